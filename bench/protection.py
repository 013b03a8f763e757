"""Cost against downtime for each protection scheme, and the formula against simulation."""

import json
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from coherent import rows_of
from optimiser import SEEDS
from runs import CASES, Run, design, table, timed

# Each with a target, in minutes a year, that about half of its demands meet with 1+R.
TARGETS = {"today/SE": 20, "today/EU": 120, "today/CONUS": 300, "EU110": 500, "US310": 750, "NA510": 900}
SCHEMES = ("none", "1+R", "1+1", "1+1+R", "cheapest")
SIMULATED_YEARS = 20_000


@dataclass(frozen=True)
class Trial:
    case: str
    scheme: str
    run: Run
    minutes: list[float]
    overstatement: list[str] | None


def overstatement_cells(program: Path, scratch: Path) -> list[str]:
    """Of the demands that have a restoration path."""
    ratios, above = [], []
    for seed in SEEDS:
        simulated = timed(program, scratch, "simulate", scratch, "--years", SIMULATED_YEARS, "--seed", seed)
        demands = [each for each in simulated.output["demands"] if each["formula_overstates"]]
        ratios.append(
            sum(each["mean_minutes"] for each in demands) / sum(each["formula_minutes"] for each in demands)
        )
        above += [each["low_minutes"] > each["formula_minutes"] for each in demands]
    return [
        f"{len(above) // len(SEEDS):,}",
        f"{min(ratios):.2f} to {max(ratios):.2f}",
        f"{100 * mean(above):.1f}",
    ]


def trial(program: Path, scratch: Path, case: str, scheme: str) -> Trial:
    """Raises where the design is invalid, or one failure loses a protected demand."""
    target = ["--target", TARGETS[case]] if scheme == "cheapest" else []
    options = ["--protection", scheme, *target]
    # A node with two links has no third path, which is a shortfall. The outside checkers know fewer schemes.
    if case.startswith("today/") and scheme in ("1+R", "1+1"):
        run = design(program, scratch, case, *options)
    else:
        run = timed(program, scratch, "design", CASES / case, "--out", scratch, *options, statuses=(0, 1))
    timed(program, scratch, "verify", scratch)
    if lost := timed(program, scratch, "fail", scratch, "--all").output["protected_demands_lost"]:
        raise RuntimeError(f"{case} with {scheme}: single failures lose {lost} protected demands")
    demands = json.loads((scratch / "design.json").read_bytes())["demands"]
    minutes = [demand["unavailability_minutes"] for demand in demands]
    overstatement = overstatement_cells(program, scratch) if run.output.get("restoration") else None
    return Trial(
        case.removeprefix("today/"),
        f"cheapest for {TARGETS[case]}" if target else scheme,
        run,
        minutes,
        overstatement,
    )


def cost_row(each: Trial, dedicated_cost: float) -> list[str]:
    schemes = each.run.output.get("schemes", {})
    return [
        each.case,
        each.scheme,
        ", ".join(f"{count} {name}" for name, count in schemes.items())
        if list(schemes) != [each.scheme]
        else "",
        f"{each.run.cost:,.0f}",
        f"{100 * each.run.cost / dedicated_cost:.0f}",
        f"{mean(each.minutes):,.1f}",
        f"{max(each.minutes):,.1f}",
        str(each.run.count("demands_with_shortfalls")),
        str(each.run.count("lit_fibres")),
        f"{each.run.gap_percent:.1f}",
        f"{each.run.seconds:.1f}",
    ]


def best_known_text(trials: list[Trial]) -> str:
    references = rows_of(CASES / "today/reference.csv")
    best = {(row["case"], row["protection"]): float(row["best_known_cost"]) for row in references}
    below = {
        each.case: 100 * (1 - each.run.cost / best[each.case, "1+R"])
        for each in trials
        if each.scheme == "1+R" and (each.case, "1+R") in best
    }
    cases = ", ".join(f"{case} {percent:.1f}%" for case, percent in below.items())
    return f"Below the best known with 1+R: {cases}; {mean(below.values()):.1f}% on average.\n"


def measure(program: Path, scratch: Path) -> str:
    trials = [trial(program, scratch, case, scheme) for case in TARGETS for scheme in SCHEMES]
    dedicated = {each.case: each.run.cost for each in trials if each.scheme == "1+1"}
    costs = [
        "case",
        "asked",
        "got",
        "cost",
        "% of 1+1",
        "mean (min/year)",
        "worst (min/year)",
        "short",
        "fibres",
        "gap (%)",
        "s",
    ]
    simulated = ["case", "asked", "restored demands", "simulated / stated", "interval above it (%)"]
    return "\n".join(
        [
            table(costs, [cost_row(each, dedicated[each.case]) for each in trials], text_columns=3),
            best_known_text(trials),
            table(
                simulated,
                [[each.case, each.scheme, *each.overstatement] for each in trials if each.overstatement],
                text_columns=2,
            ),
        ]
    )
