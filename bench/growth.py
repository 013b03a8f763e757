"""Plans over years, and additions to a design that is kept."""

import json
import math
from collections import defaultdict
from pathlib import Path
from typing import Any

from coherent import rows_of
from runs import CASES, Run, design, table, timed

YEARS_CASE = "today/SE-years"
DISCOUNT = 1.08


def cost_row(name: str, by_year: dict[int, float], seconds: float) -> list[str]:
    present_value = sum(cost / DISCOUNT ** (year - min(by_year)) for year, cost in by_year.items())
    return [name, f"{sum(by_year.values()):,.0f}", f"{present_value:,.0f}", f"{seconds:.1f}"]


def each_year_alone(program: Path, scratch: Path, years: list[int]) -> list[str]:
    runs: dict[int, Run] = {}
    for year in years:
        keep = ["--keep", scratch / str(max(runs)) / "design.json"] if runs else []
        out = scratch / str(year)
        runs[year] = timed(
            program, scratch, "design", CASES / YEARS_CASE, "--year", year, *keep, "--out", out
        )
    costs = {year: float(run.output["cost"]["new"]) for year, run in runs.items()}
    return cost_row("each year alone", costs, sum(run.seconds for run in runs.values()))


def put_off(built: dict[str, Any], year_of: dict[str, int]) -> dict[int, float]:
    """What each year pays, where a path's carriers come one by one as its services do."""
    equipment = built["equipment"]
    prices = {each["name"]: each["price"] for each in equipment["transponders"]}
    modes = {mode["name"]: mode for mode in built["modes"]}
    costs: dict[int, float] = defaultdict(float)
    fibre_years: dict[tuple[str, int], int] = {}
    for demand in built["demands"]:
        services = sorted((year_of[each["id"]], each["gbps"]) for each in demand["services"])
        for path in demand["paths"]:
            mode = modes[path["mode"]]
            carriers = [block["fibres"] for block in path["blocks"] for _ in range(block["wavelengths"])]
            gbps = bought = 0
            for year, more in services:
                gbps += more
                for fibres in carriers[bought : math.ceil(gbps / mode["gbps"])]:
                    bought += 1
                    costs[year] += 2 * prices[mode["transponder"]] * (1 + len(path["regenerate_at"]))
                    for fibre in zip(path["links"], fibres, strict=True):
                        fibre_years[fibre] = min(year, fibre_years.get(fibre, year))
    amplifiers = {link["id"]: len(link["span_km"]) + 1 for link in built["links"]}
    for (link, _), year in fibre_years.items():
        costs[year] += (
            amplifiers[link] * equipment["prices"]["amplifier"] + 2 * equipment["prices"]["roadm_degree"]
        )
    if not math.isclose(sum(costs.values()), built["cost"]["total"]):
        raise RuntimeError("the years do not add up to the design's cost")
    return costs


def last_year_staged(program: Path, scratch: Path, services: list[dict[str, str]]) -> list[str]:
    lines = [f"{row['id']},{row['from']},{row['to']},{row['gbps']}\n" for row in services]
    (scratch / "all.csv").write_text("id,from,to,gbps\n" + "".join(lines), encoding="utf-8")
    run = design(program, scratch, YEARS_CASE, "--demands", scratch / "all.csv")
    built = json.loads((scratch / "design.json").read_text(encoding="utf-8"))
    costs = put_off(built, {row["id"]: int(row["year"]) for row in services})
    return cost_row("the last year's design, staged", costs, run.seconds)


def addition_row(
    program: Path, scratch: Path, case: str, what: str, first: list[str], then: list[str]
) -> list[str]:
    """Both lists are lines of the case's table of demands, with its heading."""
    folder = scratch / case.replace("/", "-")
    folder.mkdir()
    for name, lines in (("first", first), ("then", then)):
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    timed(program, scratch, "design", CASES / case, "--demands", folder / "first.csv", "--out", folder)
    keep = ["--keep", folder / "design.json", "--demands", folder / "then.csv"]
    run = timed(program, scratch, "design", CASES / case, *keep, "--out", folder / "grown")
    figures = [
        f"{run.output['cost']['new']:,.0f}",
        f"{run.gap_percent:.1f}",
        f"{run.seconds:.1f}",
        f"{run.megabytes:.0f}",
    ]
    return [f"{case.removeprefix('today/')}, {what}", *figures]


def additions(program: Path, scratch: Path) -> list[list[str]]:
    rows = []
    for case in ("today/SE", "today/EU", "today/CONUS", "NA660", "BIG"):
        heading, *lines = (CASES / case / "demands.csv").read_text(encoding="utf-8").splitlines()
        if case == "BIG":
            what, kept, added = "one more demand", lines, ["More," + lines[0].split(",", 1)[1]]
        else:
            what, kept, added = "the second half", lines[: len(lines) // 2], lines[len(lines) // 2 :]
        rows.append(addition_row(program, scratch, case, what, [heading, *kept], [heading, *added]))
    return rows


def measure(program: Path, scratch: Path) -> str:
    services = rows_of(CASES / YEARS_CASE / "demands.csv")
    staged = design(program, scratch, YEARS_CASE)
    by_year = {each["year"]: each["cost"] for each in staged.output["cost"]["by_year"]}
    plans = [
        cost_row("the staged plan", by_year, staged.seconds),
        each_year_alone(program, scratch, sorted(by_year)),
        last_year_staged(program, scratch, services),
    ]
    return "\n".join(
        [
            table(["SE-years", "cost", "present value", "s"], plans),
            table(["case, and what is added", "to buy", "gap (%)", "s", "MB"], additions(program, scratch)),
        ]
    )
