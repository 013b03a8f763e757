"""Runs the benchmarks and prints their tables."""

import argparse
import re
import tempfile
from pathlib import Path

import coherent
import gap
import gnpy_check
import growth
import optimiser
import page
import protection
import reading
import report_tables
import scale
import scarce
import speed
import stopping
import trenches

ROOT = Path(__file__).resolve().parent.parent
PARTS = {
    "coherent": coherent.measure,
    "protection": protection.measure,
    "growth": growth.measure,
    "report": report_tables.measure,
    "joint": optimiser.measure,
    "gap": gap.measure,
    "scarce": scarce.measure,
    "speed": speed.measure,
    "largest": speed.measure_growth,
    "scale": scale.measure,
    "stopping": stopping.measure,
    "reading": reading.measure,
    "trenches": trenches.measure,
    "page": page.measure,
    "gnpy": gnpy_check.measure,
}


def write_to_docs(part: str, tables: str) -> None:
    docs = ROOT / "docs/benchmarks.md"
    place = re.compile(rf"(<!-- {part} -->\n).*?(<!-- end -->)", re.DOTALL)
    docs.write_text(place.sub(lambda found: f"{found[1]}\n{tables}\n{found[2]}", docs.read_text(), count=1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--write-docs", action="store_true", help="put the tables into docs/benchmarks.md")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    for part in arguments.parts or PARTS:
        print(f"## {part}\n", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            tables = PARTS[part](ROOT / "build/release/lightplan", Path(scratch))
        print(tables, flush=True)
        if arguments.write_docs:
            write_to_docs(part, tables)


if __name__ == "__main__":
    main()
