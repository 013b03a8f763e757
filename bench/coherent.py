"""Cost, gap and time with the coherent catalogue."""

import csv
import random
import shutil
from pathlib import Path
from statistics import mean

from optimiser import SEEDS
from runs import CASES, design, table, timed


def rows_of(file: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))


def reference_row(program: Path, scratch: Path, reference: dict[str, str]) -> tuple[list[str], float]:
    case = f"today/{reference['case']}"
    best_known = float(reference["best_known_cost"])
    sequential = design(program, scratch, case, "--method", "sequential", "--channels", "on")
    joint = [design(program, scratch, case, "--seed", seed) for seed in SEEDS]
    cost = mean(run.cost for run in joint)
    below = [100 * (1 - run.cost / best_known) for run in joint]
    cells = [
        reference["case"],
        f"{sequential.cost:,.0f}",
        f"{cost:,.0f}",
        f"{100 * (1 - cost / sequential.cost):.1f}",
        f"{min(below):.1f} to {max(below):.1f}",
        f"{max(run.gap_percent for run in joint):.1f}",
        f"{max(run.seconds for run in joint):.1f}",
        f"{max(run.megabytes for run in joint):.0f}",
    ]
    return cells, mean(below)


def big_with_services(folder: Path) -> Path:
    """BIG's pairs, each with a rate drawn from those of CONUS."""
    shutil.copytree(CASES / "BIG", folder)
    rates = [row["gbps"] for row in rows_of(CASES / "today/CONUS/demands.csv")]
    draw = random.Random(1)
    lines = [f"{row['from']},{row['to']},{draw.choice(rates)}\n" for row in rows_of(folder / "demands.csv")]
    (folder / "demands.csv").write_text("from,to,gbps\n" + "".join(lines))
    return folder


def large_row(program: Path, scratch: Path, name: str, folder: Path) -> list[str]:
    run = timed(program, scratch, "design", folder, "--catalogue", "coherent", "--out", scratch)
    figures = [f"{run.cost:,.0f}", f"{run.gap_percent:.1f}", f"{run.seconds:.1f}", f"{run.megabytes:.0f}"]
    return [name, f"{run.count('lit_fibres'):,}", *figures]


def measure(program: Path, scratch: Path) -> str:
    references = [row for row in rows_of(CASES / "today/reference.csv") if row["protection"] == "1+1"]
    results = [reference_row(program, scratch, row) for row in references]
    large = [
        large_row(program, scratch, "BIG, with the rates of CONUS", big_with_services(scratch / "big")),
        large_row(program, scratch, "BIG, at 400 Gb/s a wavelength", CASES / "BIG"),
    ]
    headings = ["case", "sequential", "joint", "saving (%)", "below best known (%)", "gap (%)", "s", "MB"]
    return "\n".join(
        [
            table(headings, [cells for cells, _ in results]),
            f"The mean is {mean(below for _, below in results):.1f}% below the best known.\n",
            table(["case", "fibres", "cost", "gap (%)", "s", "MB"], large),
        ]
    )
