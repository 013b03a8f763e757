import html
import json
import pathlib
from functools import cached_property
from typing import Any, Literal

from . import _native, _results
from ._errors import InputError
from ._problem import FilePath, Problem
from ._results import BillLine, Cost, Demand, Link
from ._rows import TABLES


class Design:
    """A design that keeps every rule, from `design` or `open_design`. A notebook shows it as its report."""

    def __init__(self, native: _native.Design) -> None:
        self._native = native
        self._warnings = tuple(native.warnings())

    @cached_property
    def _file(self) -> _results.Record:
        record: _results.Record = json.loads(self.to_json())
        return record

    @property
    def cost(self) -> Cost:
        return _results.cost_of(self._file["cost"])

    @property
    def counts(self) -> dict[str, int]:
        """Of equipment, links, demands and paths, under design.json's keys."""
        return dict(self._file["counts"])

    @property
    def worst_minutes(self) -> float:
        """The highest unavailability of a demand that has a path."""
        return float(self._file["worst_minutes"])

    @property
    def has_shortfall(self) -> bool:
        """Whether a demand gets less than it asked for."""
        return self.counts["demands_with_shortfalls"] > 0

    @property
    def warnings(self) -> tuple[str, ...]:
        """The planner's, and for an opened design those about its file."""
        return self._warnings

    @property
    def bill(self) -> tuple[BillLine, ...]:
        return tuple(map(_results.bill_line_of, self._file["bill"]))

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Every input link, and each generated lease that is lit."""
        return tuple(map(_results.link_of, self._file["links"]))

    @cached_property
    def demands(self) -> tuple[Demand, ...]:
        links = {link.id: link for link in self.links}
        target = self._file["target_minutes"]
        return tuple(_results.demand_of(record, target, links) for record in self._file["demands"])

    def rows(self, table: Literal["demands", "paths", "links", "bill", "shortfalls"]) -> list[dict[str, Any]]:
        """Flat rows, for `pandas.DataFrame` or `csv.DictWriter`."""
        if table not in TABLES:
            raise InputError(f"table must be one of {', '.join(TABLES)}, not {table!r}")
        return list(TABLES[table](self))

    def summary(self) -> str:
        """What `lightplan design` prints."""
        return self._native.summary()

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
        self, format: Literal["gnpy", "geojson", "xlsx", "csv", "html"], path: FilePath
    ) -> list[pathlib.Path]:
        """As `lightplan export`: `path` is a folder for gnpy and csv, else a file. Returns the files."""
        return self._native.export_to(format, path)

    def __repr__(self) -> str:
        return f"<lightplan.Design of {self._file['name']!r}: cost {self.cost.total:,.0f}>"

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
) -> Design:
    """Designs the network, and verifies the design. The options are the flags of `lightplan design`.

    A demand that cannot be served is no error: see `Design.has_shortfall`.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"design takes a Problem, from load or from_networkx, not {type(problem).__name__}")
    options = {
        "architecture": architecture,
        "method": method,
        "paths": paths,
        "target_minutes": target_minutes,
        "lease_all_pairs": lease_all_pairs,
        "lease_when": lease_when,
        "channels": channels,
        "candidates": candidates,
        "gap": gap,
        "relocate_regenerators": relocate_regenerators,
        "path_generator": path_generator,
        "seed": seed,
        "threads": threads,
        "time_limit_seconds": time_limit_seconds,
    }
    return Design(_native.design(problem._native, options))


def open_design(path: FilePath) -> Design:
    """Opens a design.json, or the folder that holds one. Raises InputError where the design breaks a rule."""
    return Design(_native.open_design(path))
