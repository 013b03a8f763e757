"""Has GNPy propagate every segment of some designs, and sets its signal-to-noise ratios against ours.

LIGHTPLAN_BENCH_EXTRA names further inputs for the report's catalogue, with colons between them.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COHERENT_CASES = [ROOT / "bench/cases/today" / name for name in ("SE", "EU", "CONUS")]
TOO_NOISY = {"NO_FEASIBLE_MODE", "MODE_NOT_FEASIBLE"}
MOST_ABOVE_DB = 0.1
MOST_BELOW_DB = 0.8


class Answer(NamedTuple):
    refusal: str
    mean_db: float
    worst_db: float


def exported(program: Path, network: Path, folder: Path) -> None:
    designed = subprocess.run([program, "design", network, "--out", folder], capture_output=True, check=False)
    if designed.returncode not in (0, 1):
        raise RuntimeError(designed.stderr.decode())
    subprocess.run(
        [program, "export", folder / "design.json", "--to", "gnpy", "--out", folder],
        check=True,
        capture_output=True,
    )


def answers_in(folder: Path) -> dict[str, Answer]:
    """By request id, without the services that it lists."""
    command = [str(Path(sys.executable).with_name("gnpy-path-request")), "network.json", "requests.json"]
    library = ["-e", "equipment.json"] if (folder / "equipment.json").exists() else []
    subprocess.run([*command, *library, "-o", "answers.json"], cwd=folder, check=True, capture_output=True)
    answers = {}
    for response in json.loads((folder / "answers.json").read_bytes())["gnpy-path-computation:responses"][
        "response"
    ]:
        # A refused request is propagated all the same, and keeps its figures.
        outcome = response.get("no-path", response)
        metrics = {
            each["metric-type"]: each["accumulative-value"]
            for each in outcome["path-properties"]["path-metric"]
        }
        refusal = outcome.get("no-path", "").split(":")[-1]
        # GNPy gives one answer to requests with the same route and mode.
        for request in response["response-id"].split(" | "):
            answers[request.split(" for ")[0]] = Answer(
                refusal, float(metrics["SNR-0.1nm"]), float(metrics["lowest_SNR-0.1nm"])
            )
    return answers


def our_gsnrs_db(design: dict[str, Any]) -> dict[str, float]:
    return {
        f"{demand['id']}/{number}/{index}": segment["gsnr_db"]
        for demand in design["demands"]
        for number, path in enumerate(demand["paths"], 1)
        for index, segment in enumerate(path["segments"], 1)
    }


def coherent_row(name: str, folder: Path) -> str:
    """Raises where GNPy refuses a request, or is further from our figure than we promise."""
    ours_db = our_gsnrs_db(json.loads((folder / "design.json").read_bytes()))
    answers = answers_in(folder)
    segments = {request: request.split(".")[0] for request in answers}
    refused = {request: answer.refusal for request, answer in answers.items() if answer.refusal}
    above_db = [ours_db[segments[request]] - answer.worst_db for request, answer in answers.items()]
    lowest_db, highest_db = min(above_db), max(above_db)
    row = f"| {name} | {len(ours_db):,} | {len(refused):,} | {lowest_db:+.2f} to {highest_db:+.2f} |\n"
    unanswered = ours_db.keys() - segments.values()
    if refused or unanswered or highest_db > MOST_ABOVE_DB or lowest_db < -MOST_BELOW_DB:
        raise RuntimeError(f"GNPy disagrees: {row}refused: {refused}\nunanswered: {unanswered}")
    return row


def report_row(name: str, folder: Path) -> str:
    answers = answers_in(folder).values()
    ratios_db = [answer.mean_db for answer in answers]
    too_noisy = sum(answer.refusal in TOO_NOISY for answer in answers)
    lowest_db, median_db = min(ratios_db), statistics.median(ratios_db)
    return f"| {name} | {len(answers):,} | {lowest_db:.1f} | {median_db:.1f} | {too_noisy:,} |\n"


def measure(program: Path, scratch: Path) -> str:
    tables = (
        "| network, coherent catalogue | segments | refused by GNPy "
        "| our GSNR less that of GNPy's worst channel (dB) |\n| --- | ---: | ---: | ---: |\n"
    )
    for network in COHERENT_CASES:
        exported(program, network, scratch / network.name)
        tables += coherent_row(network.name, scratch / network.name)
    tables += (
        "\n| network, report's catalogue | segments | lowest GSNR (dB in 0.1 nm) "
        "| median GSNR (dB in 0.1 nm) | too noisy for GNPy's 100 Gb/s mode |\n"
        "| --- | ---: | ---: | ---: | ---: |\n"
    )
    extra = [Path(path) for path in os.environ.get("LIGHTPLAN_BENCH_EXTRA", "").split(":") if path]
    for index, network in enumerate([ROOT / "examples/europe", *extra]):
        folder = scratch / f"gnpy-{index}"
        exported(program, network, folder)
        tables += report_row(network.stem, folder)
    return tables


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        print(
            measure(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build/release/lightplan", Path(temporary))
        )
