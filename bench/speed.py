"""Time, cost and gap beside release 1.0.0, and how time grows with the input."""

import os
import random
import shutil
import subprocess
from pathlib import Path

from runs import CASES, Run, design, table, timed

FIRST_RELEASE = "74cbf6f"
ROOT = Path(__file__).resolve().parent.parent


def first_release() -> Path:
    """Builds it from the history, unless the environment names a build."""
    if given := os.environ.get("LIGHTPLAN_BENCH_FIRST_RELEASE"):
        return Path(given)
    folder = ROOT / "build/first-release"
    if not folder.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", FIRST_RELEASE], check=True)
    subprocess.run(["make", "-C", folder, "build"], check=True, stdout=subprocess.PIPE)
    return folder / "build/release/lightplan"


def compared_row(old_program: Path, program: Path, scratch: Path, case: str, repeats: int) -> list[str]:
    # They take turns, as a shared machine's speed drifts.
    pairs = [(design(old_program, scratch, case), design(program, scratch, case)) for _ in range(repeats)]
    old, new = (min(runs, key=lambda run: run.seconds) for runs in zip(*pairs, strict=True))
    times = [f"{old.seconds:.2f}", f"{new.seconds:.2f}", f"{old.seconds / new.seconds:.1f}"]
    return [
        case,
        *times,
        f"{100 * (new.cost / old.cost - 1):+.2f}",
        f"{old.gap_percent:.2f}",
        f"{new.gap_percent:.2f}",
    ]


def with_demands(program: Path, scratch: Path, count: int) -> Path:
    folder = Path(shutil.copytree(CASES / "NA660", scratch / f"demands-{count}"))
    (folder / "demands.csv").unlink()
    sizes = ["--min-wavelengths", 1, "--max-wavelengths", 8]
    timed(program, scratch, "generate", folder, "--count", count, *sizes, "--out", folder / "demands.csv")
    return folder


def with_nodes(program: Path, scratch: Path, count: int) -> Path:
    folder = scratch / f"nodes-{count}"
    timed(program, scratch, "generate", "--nodes", count, "--count", 1000, "--out", folder)
    return folder


def ring(_: Path, scratch: Path, count: int) -> Path:
    folder = scratch / f"ring-{count}"
    folder.mkdir(exist_ok=True)
    draw = random.Random(1)
    links = "".join(f"N{node},N{(node + 1) % count},60\n" for node in range(count))
    demands = "".join("N{},N{},10\n".format(*draw.sample(range(count), 2)) for _ in range(10))
    (folder / "links.csv").write_text("from,to,km\n" + links)
    (folder / "demands.csv").write_text("from,to,wavelengths\n" + demands)
    return folder


def growth_rows(program: Path, scratch: Path) -> list[list[str]]:
    def run_on(folder: Path, *options: str) -> Run:
        return timed(program, scratch, "design", folder, "--out", scratch, *options)

    rows = []
    for name, make, counts in (
        ("NA660 with {:,} demands of 1 to 8 wavelengths", with_demands, (1_000, 10_000, 100_000)),
        ("1,000 demands on {:,} drawn nodes", with_nodes, (100, 1_000, 10_000)),
        ("10 demands on a ring of {:,} nodes", ring, (300, 3_000)),
    ):
        before = None
        for count in counts:
            run = run_on(make(program, scratch, count))
            ratio = f"{run.seconds / before.seconds:.1f}" if before else ""
            rows.append(
                [
                    name.format(count),
                    f"{run.seconds:.1f}",
                    ratio,
                    f"{run.megabytes:,.0f}",
                    f"{run.gap_percent:.1f}",
                ]
            )
            before = run
    sequential = run_on(ring(program, scratch, 3_000), "--method", "sequential")
    return [
        *rows,
        ["the same, sequential", f"{sequential.seconds:.1f}", "", f"{sequential.megabytes:,.0f}", ""],
    ]


def measure(program: Path, scratch: Path) -> str:
    old_program = first_release()
    compared = [
        compared_row(old_program, program, scratch, case, repeats)
        for case, repeats in (("NA660", 7), ("BIG", 2), ("HUGE", 1))
    ]
    headings = ["case", "1.0.0 (s)", "now (s)", "times as fast", "cost (%)", "1.0.0's gap (%)", "gap now (%)"]
    return table(headings, compared)


def measure_growth(program: Path, scratch: Path) -> str:
    return table(["input", "s", "times the row above", "MB", "gap (%)"], growth_rows(program, scratch))
