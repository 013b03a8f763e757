"""Time and memory as networks grow, and those of the availability studies."""

from pathlib import Path
from statistics import mean

from optimiser import SEEDS
from runs import Run, design, table, timed


def cells(case: str, what: str, runs: list[Run], baseline: Run | None = None) -> list[str]:
    cost = mean(run.cost for run in runs)
    return [
        case,
        what,
        f"{cost:,.0f}",
        f"{100 * (1 - cost / baseline.cost):.1f}" if baseline else "",
        f"{max(run.gap_percent for run in runs):.1f}" if baseline else "",
        f"{max(run.seconds for run in runs):.2f}",
        f"{max(run.megabytes for run in runs):.0f}",
    ]


def measure(program: Path, scratch: Path) -> str:
    rows = []
    studies = []
    for case in ("NA660", "MID", "BIG", "HUGE"):
        sequential = design(program, scratch, case, "--method", "sequential", "--gap", 0.005)
        joint = [design(program, scratch, case, "--channels", "off", "--seed", seed) for seed in SEEDS]
        rows += [
            cells(case, "sequential, `--gap 0.005`", [sequential]),
            cells(case, "joint, `--channels off`", joint, sequential),
            cells(case, "joint, with a channel plan", [design(program, scratch, case)], sequential),
        ]
        saved = scratch / "design.json"
        if case == "NA660":
            studies.append(
                (
                    "`simulate --years 10000`",
                    case,
                    timed(program, scratch, "simulate", saved, "--years", 10000),
                )
            )
            rows.insert(
                0, cells(case, "sequential", [design(program, scratch, case, "--method", "sequential")])
            )
        if case == "BIG":
            failures = timed(program, scratch, "fail", saved, "--all")
            lost = failures.output["protected_demands_lost"]
            studies.append((f"`fail --all`: single cuts lose {lost} protected demands", case, failures))
    return "\n".join(
        [
            table(["case", "method", "cost", "saving (%)", "gap (%)", "s", "MB"], rows, text_columns=2),
            table(
                ["study", "case", "s", "MB"],
                [(what, case, f"{run.seconds:.2f}", f"{run.megabytes:.0f}") for what, case, run in studies],
                text_columns=2,
            ),
        ]
    )
