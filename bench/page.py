"""Measures how long the report page of the BIG network takes to open in headless Chromium."""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def measure(program: Path, scratch: Path) -> str:
    out = scratch / "page"
    subprocess.run(
        [program, "design", ROOT / "bench/cases/BIG", "--out", out], check=True, capture_output=True
    )
    page = (out / "report.html").resolve()
    npm = ["npm", "--silent", "--prefix", str(ROOT / "web")]
    if not (ROOT / "web/node_modules").exists():
        subprocess.run([*npm, "ci"], check=True)
    seconds = json.loads(subprocess.check_output([*npm, "run", "open-time", "--", str(page)]))
    return (
        f"| network | report.html (MB) | opens in (s), median of {len(seconds)} | slowest (s) |\n"
        "| --- | ---: | ---: | ---: |\n"
        f"| BIG | {page.stat().st_size / 1e6:.1f} | {statistics.median(seconds):.2f} | {max(seconds):.2f} |\n"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(measure(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build/release/lightplan", Path(folder)))
