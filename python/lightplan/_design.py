import html
import pathlib
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._errors import InputError
from ._problem import Catalogue, FilePath, Problem, native_problem
from ._results import BillLine, Cost, Demand, Finding, Link, Pool, RiskGroup
from ._rows import TABLES


class Design:
    """A design that keeps every rule, from `design` or `open_design`. A notebook shows it as its report."""

    def __init__(self, native: _native.Design) -> None:
        self._native = native
        self._warnings = native.warnings()

    @property
    def name(self) -> str:
        """The network's."""
        return self._native.name()

    @property
    def catalogue(self) -> Catalogue:
        return self._native.catalogue()

    @property
    def currency(self) -> str:
        """Of every price and cost. Empty where the equipment names none."""
        return self._native.currency()

    @property
    def default_prices(self) -> tuple[str, ...]:
        """The parts whose prices are still Lightplan's placeholders."""
        return self._native.default_prices()

    @property
    def cost(self) -> Cost:
        return self._native.cost()

    @property
    def counts(self) -> dict[str, int]:
        """Of equipment, links, demands and paths, under design.json's keys."""
        return self._native.counts()

    @property
    def worst_minutes(self) -> float:
        """The highest unavailability of a demand that has a path."""
        return self._native.worst_minutes()

    @property
    def has_shortfall(self) -> bool:
        """Whether a demand gets less than it asked for."""
        return self._native.has_shortfall()

    @property
    def warnings(self) -> tuple[str, ...]:
        """The planner's, and for an opened design those about its file."""
        return self._warnings

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The audit of what is installed."""
        return self._native.findings()

    @property
    def risk_groups(self) -> tuple[RiskGroup, ...]:
        """Those that the input states, and then those that are assumed."""
        return self._native.risk_groups()

    @property
    def pools(self) -> tuple[Pool, ...]:
        """The spares that restoration paths share. The bill includes them."""
        return self._native.pools()

    @property
    def bill(self) -> tuple[BillLine, ...]:
        return self._native.bill()

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Every input link, and each generated lease that is lit."""
        return self._native.links()

    @cached_property
    def demands(self) -> tuple[Demand, ...]:
        return self._native.demands()

    def rows(
        self,
        table: Literal[
            "demands",
            "services",
            "paths",
            "links",
            "spans",
            "bill",
            "shortfalls",
            "segments",
            "blocks",
            "findings",
            "years",
            "risk_groups",
            "pools",
        ],
    ) -> list[dict[str, Any]]:
        """Flat rows, for `pandas.DataFrame` or `csv.DictWriter`."""
        if table not in TABLES:
            raise InputError(f"table must be one of {', '.join(TABLES)}, not {table!r}")
        return list(TABLES[table](self))

    def summary(self) -> str:
        """What `lightplan design` prints."""
        return self._native.summary()

    def summary_json(self) -> str:
        """What `lightplan design --json` prints, but for the `files`."""
        return self._native.summary_json()

    def to_json(self) -> str:
        """The text of design.json, which holds every detail."""
        return self._native.to_json()

    def to_html(self) -> str:
        """The text of report.html."""
        return self._native.to_html()

    def save(self, folder: FilePath) -> list[pathlib.Path]:
        """Writes design.json, report.html and bill.xlsx, and returns them."""
        return self._native.save(folder)

    def export_to(
        self, format: Literal["gnpy", "geojson", "xlsx", "csv", "html", "kml"], path: FilePath
    ) -> list[pathlib.Path]:
        """As `lightplan export`: `path` is a folder for gnpy and csv, else a file. Returns the files."""
        return self._native.export_to(format, path)

    def __repr__(self) -> str:
        return f"<lightplan.Design of {self.name!r}: cost {self.cost.total:,.0f}>"

    def _repr_html_(self) -> str:
        try:
            page = self.to_html()
        except InputError:  # Built without the page.
            return f"<pre>{html.escape(self.summary())}</pre>"
        # Links within the page would otherwise lead to the notebook's own address.
        page = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
        # Without allow-same-origin, the page cannot reach the notebook around it.
        return (
            '<iframe title="Lightplan report" sandbox="allow-scripts" '
            f'style="width:100%;height:800px;border:0" srcdoc="{html.escape(page)}"></iframe>'
        )

    def __getstate__(self) -> tuple[str, tuple[str, ...]]:
        return self.to_json(), self._warnings

    def __setstate__(self, state: tuple[str, tuple[str, ...]]) -> None:
        text, self._warnings = state
        self._native = _native.design_from_json(text)


def design(
    problem: Problem,
    *,
    architecture: Literal["all-optical", "opaque"] = "all-optical",
    method: Literal["joint", "sequential"] = "joint",
    paths: int = 2,
    target_minutes: float | None = None,
    lease_all_pairs: bool = False,
    lease_when: Literal["needed", "cheaper", "never"] = "needed",
    channels: bool | None = None,
    candidates: int | None = None,
    gap: float | None = None,
    relocate_regenerators: bool = False,
    path_generator: Literal["flow", "ilp"] = "flow",
    seed: int = 1,
    threads: int = 0,
    time_limit_seconds: float | None = None,
    discount: float = 0.08,
    protection: Literal["none", "1+1", "1+R", "1+1+R", "cheapest"] | None = None,
) -> Design:
    """Designs the network, and verifies the design. The options are the flags of `lightplan design`.

    A demand that cannot be served is no error: see `Design.has_shortfall`.
    """
    return Design(_native.design(native_problem(problem, "design"), locals()))


def check_destination(folder: FilePath) -> None:
    """Raises InputError where `Design.save` could not write there, so that a long run is not lost to it."""
    _native.check_destination(folder)


def open_design(path: FilePath) -> Design:
    """Opens a design.json, or the folder that holds one. Raises InputError where the design breaks a rule."""
    return Design(_native.open_design(path))
