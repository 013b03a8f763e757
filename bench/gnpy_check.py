"""Has GNPy propagate every segment of the example's design, and gives the signal-to-noise ratios it finds.

LIGHTPLAN_BENCH_EXTRA names further inputs, with colons between them.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOO_NOISY = {"NO_FEASIBLE_MODE", "MODE_NOT_FEASIBLE"}


def exported(program: Path, network: Path, folder: Path) -> None:
    designed = subprocess.run([program, "design", network, "--out", folder], capture_output=True, check=False)
    if designed.returncode not in (0, 1):
        raise RuntimeError(designed.stderr.decode())
    subprocess.run(
        [program, "export", folder / "design.json", "--to", "gnpy", "--out", folder],
        check=True,
        capture_output=True,
    )


def row_of(name: str, folder: Path) -> str:
    command = [str(Path(sys.executable).with_name("gnpy-path-request")), "network.json", "requests.json"]
    subprocess.run([*command, "-o", "answers.json"], cwd=folder, check=True, capture_output=True)
    answers = json.loads((folder / "answers.json").read_bytes())["gnpy-path-computation:responses"][
        "response"
    ]
    ratios_db = []
    too_noisy = 0
    for answer in answers:
        # A refused request is propagated all the same, and keeps its figures.
        outcome = answer.get("no-path", answer)
        too_noisy += outcome.get("no-path", "").split(":")[-1] in TOO_NOISY
        metrics = {
            each["metric-type"]: each["accumulative-value"]
            for each in outcome["path-properties"]["path-metric"]
        }
        ratios_db.append(float(metrics["SNR-0.1nm"]))
    lowest_db, median_db = min(ratios_db), statistics.median(ratios_db)
    return f"| {name} | {len(answers):,} | {lowest_db:.1f} | {median_db:.1f} | {too_noisy:,} |\n"


def measure(program: Path, scratch: Path) -> str:
    extra = [Path(path) for path in os.environ.get("LIGHTPLAN_BENCH_EXTRA", "").split(":") if path]
    table = (
        "| network | segments | lowest GSNR (dB in 0.1 nm) | median GSNR (dB in 0.1 nm) "
        "| too noisy for GNPy's 100 Gb/s mode |\n| --- | ---: | ---: | ---: | ---: |\n"
    )
    for index, network in enumerate([ROOT / "examples/europe", *extra]):
        folder = scratch / f"gnpy-{index}"
        exported(program, network, folder)
        table += row_of(network.stem, folder)
    return table


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        print(
            measure(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build/release/lightplan", Path(temporary))
        )
