from dataclasses import asdict, dataclass
from typing import Any

from . import _native
from ._design import Design
from ._problem import FilePath


@dataclass(frozen=True)
class Violation:
    rule: str
    message: str


@dataclass(frozen=True)
class Verification:
    """True if the design is valid. `total_cost` is by its decisions, unless some paths cannot be followed."""

    violations: tuple[Violation, ...]
    warnings: tuple[str, ...]
    total_cost: float | None

    @property
    def valid(self) -> bool:
        return not self.violations

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class SimulatedDemand:
    """Minutes are a year's. `low_minutes` to `high_minutes` is the mean's 95% interval."""

    id: str
    formula_minutes: float
    mean_minutes: float
    low_minutes: float
    high_minutes: float
    outages_per_year: float
    p95_minutes: float
    p99_minutes: float
    worst_year_minutes: float
    target_minutes: float | None
    chance_over_target: float | None


@dataclass(frozen=True)
class Simulation:
    years: int
    demands: tuple[SimulatedDemand, ...]

    def rows(self) -> list[dict[str, Any]]:
        """A row for each demand, for `pandas.DataFrame` or `csv.DictWriter`."""
        return [asdict(demand) for demand in self.demands]


def verify(design: Design | FilePath) -> Verification:
    """Checks a design, a design.json or the folder that holds one against every rule."""
    violations, warnings, total_cost = (
        _native.verify_design(design._native) if isinstance(design, Design) else _native.verify_file(design)
    )
    return Verification(tuple(Violation(*each) for each in violations), tuple(warnings), total_cost)


def simulate(
    design: Design,
    *,
    years: int = 10_000,
    target_minutes: float | None = None,
    seed: int = 1,
    threads: int = 0,
) -> Simulation:
    """Draws years of failures and repairs. `target_minutes` replaces the design's targets."""
    if not isinstance(design, Design):
        raise TypeError(f"simulate takes a Design, from design or open_design, not {type(design).__name__}")
    options = {"years": years, "target_minutes": target_minutes, "seed": seed, "threads": threads}
    return Simulation(
        years, tuple(SimulatedDemand(*seen) for seen in _native.simulate(design._native, options))
    )
