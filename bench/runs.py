"""Runs the program as a user would, and times it."""

import csv
import json
import os
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomllib

CASES = Path(__file__).resolve().parent / "cases"


@dataclass(frozen=True)
class Run:
    output: dict[str, Any]
    seconds: float
    megabytes: float

    @property
    def cost(self) -> float:
        return float(self.output["cost"]["total"])

    @property
    def gap_percent(self) -> float:
        return 100 * float(self.output["cost"]["gap"])

    @property
    def worst_minutes(self) -> float:
        return float(self.output["worst_minutes"])

    def count(self, name: str) -> int:
        return int(self.output["counts"][name])


@dataclass(frozen=True)
class Reference:
    case: str
    architecture: str
    options: tuple[str, ...]
    sequential_cost: float
    best_known_cost: float | None

    @property
    def leases(self) -> bool:
        return "--lease-all-pairs" in self.options

    @property
    def name(self) -> str:
        return self.case.replace("EU", "EL") if self.leases else self.case


def references() -> list[Reference]:
    return [
        Reference(
            row["case"],
            row["architecture"],
            ("--architecture", row["architecture"], *row["options"].split()),
            float(row["sequential_cost"]),
            float(row["best_known_cost"]) if row["best_known_cost"] else None,
        )
        for row in csv.DictReader((CASES / "reference.csv").read_text().splitlines())
    ]


def timed(program: Path, scratch: Path, *arguments: object, statuses: Sequence[int] = (0,)) -> Run:
    # GNU time, because a child of this process would start with its peak memory.
    usage = scratch / "usage"
    command = ["time", "--quiet", "-f", "%M", "-o", usage, program, *arguments, "--json"]
    start = time.perf_counter()
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if result.returncode not in statuses:
        raise RuntimeError(f"{arguments} ended with {result.returncode}: {result.stderr}")
    return Run(json.loads(result.stdout), seconds, int(usage.read_text()) * 1024 / 1e6)


def is_coherent(folder: Path) -> bool:
    equipment = folder / "equipment.toml"
    return equipment.exists() and tomllib.loads(equipment.read_text()).get("catalogue") == "coherent"


def design(
    program: Path, scratch: Path, case: str | Path, *options: object, statuses: Sequence[int] = (0,)
) -> Run:
    """Leaves the design in `scratch`. The environment may name a second opinion on it."""
    run = timed(program, scratch, "design", CASES / case, "--out", scratch, *options, statuses=statuses)
    variable = "LIGHTPLAN_BENCH_COHERENT_CHECKER" if is_coherent(CASES / case) else "LIGHTPLAN_BENCH_CHECKER"
    if checker := os.environ.get(variable):
        subprocess.run([checker, CASES / case, scratch / "design.json"], check=True, stdout=subprocess.PIPE)
    return run


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> str:
    rule = ["---"] * text_columns + ["---:"] * (len(headings) - text_columns)
    return "".join("| " + " | ".join(map(str, row)) + " |\n" for row in [headings, rule, *rows])
