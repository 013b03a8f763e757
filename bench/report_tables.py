"""The report's Tables 5 and 7 to 9 for our cases, beside its own figures."""

import csv
from pathlib import Path

from runs import CASES, Run, design, table

Row = dict[str, str]


def beside(ours: float, theirs: str, digits: int = 0) -> str:
    return f"{ours:,.{digits}f} ({float(theirs):,.{digits}f})"


def millions(run: Run, theirs: str) -> str:
    return beside(run.cost / 1e6, theirs, 2)


def relocation_cells(row: Row, plain: Run, moved: Run) -> list[str]:
    rise = 100 * (float(row["final_cost"]) / float(row["cost"]) - 1)
    return [
        row["case"],
        millions(plain, row["cost"]),
        beside(plain.worst_minutes, row["minutes"]),
        millions(moved, row["final_cost"]),
        beside(moved.worst_minutes, row["final_minutes"]),
        beside(100 * (moved.cost / plain.cost - 1), str(rise), 1),
    ]


def target_cells(row: Row, plain: Run, final: Run) -> list[str]:
    if row["table"] == "9":
        detail = [
            row["architecture"],
            beside(final.count("leased_links"), row["leased_links"]),
            beside(final.output["cost"]["leased"] / 1e6, row["leased_cost"], 2),
        ]
    else:
        detail = [
            beside(plain.count(kind), row[kind]) for kind in ("amplifiers", "regenerators", "terminals")
        ]
    return [
        row["case"],
        *detail,
        millions(plain, row["cost"]),
        beside(plain.worst_minutes, row["minutes"]),
        beside(final.count("added_paths"), row["added_paths"]),
        beside(final.worst_minutes, row["final_minutes"], 2),
        millions(final, row["final_cost"]),
    ]


def finding(claim: str, cases: list[bool]) -> str:
    return f"- {claim}: in {sum(cases)} of {len(cases)} runs.\n"


def measure(program: Path, scratch: Path) -> str:
    rows = list(csv.DictReader((CASES / "report_tables.csv").read_text().splitlines()))
    runs: dict[tuple[str, str], tuple[Run, Run]] = {}
    for row in rows:
        case = row["case"].replace("EL", "EU")
        options = ["--method", "sequential", "--architecture", row["architecture"]]
        changed = ["--relocate-regenerators"] if row["table"] == "5" else ["--target", "5"]
        changed += ["--lease-all-pairs"] if row["table"] == "9" else []
        runs[row["table"], row["case"] + row["architecture"]] = (
            design(program, scratch, case, *options),
            design(program, scratch, case, *options, *changed, statuses=(0, 1)),
        )

    def of(numbers: str, prefix: str = "") -> list[tuple[Row, Run, Run]]:
        chosen = [row for row in rows if row["table"] in numbers and row["case"].startswith(prefix)]
        return [(row, *runs[row["table"], row["case"] + row["architecture"]]) for row in chosen]

    outcome = ["cost (M)", "worst min/year", "paths added", "final worst", "final cost (M)"]
    counts = ["case", "amplifiers", "regenerators", "terminals", *outcome]
    pairs = zip(of("7"), of("8"), strict=True)
    return "\n".join(
        [
            "**Table 5: all-optical, without and with relocation**\n",
            table(
                ["case", "cost (M)", "worst min/year", "relocated cost (M)", "relocated worst", "rise (%)"],
                [relocation_cells(*entry) for entry in of("5")],
            ),
            "**Table 7: opaque, before and after a target of 5 min/year**\n",
            table(counts, [target_cells(*entry) for entry in of("7")]),
            "**Table 8: all-optical, before and after a target of 5 min/year**\n",
            table(counts, [target_cells(*entry) for entry in of("8")]),
            "**Table 9: EU with leases and a target of 5 min/year**\n",
            table(
                ["case", "architecture", "links leased", "leased cost (M)", *outcome],
                [target_cells(*entry) for entry in of("9")],
                text_columns=2,
            ),
            finding(
                "All-optical is cheaper than opaque", [light[1].cost < dark[1].cost for dark, light in pairs]
            )
            + finding("Relocation costs more", [moved.cost > plain.cost for _, plain, moved in of("5")])
            + finding("EB meets 5 min/year", [final.worst_minutes <= 5 for *_, final in of("78", "EB")])
            + finding(
                "EU misses it on its own links", [final.worst_minutes > 5 for *_, final in of("78", "EU")]
            )
            + finding("EU meets it with leases", [final.worst_minutes <= 5 for *_, final in of("9")]),
        ]
    )
