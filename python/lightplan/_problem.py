import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

from . import _inputs, _native
from ._tables import Tables

FilePath: TypeAlias = str | os.PathLike[str]
Demands: TypeAlias = FilePath | Iterable[Any]
Equipment: TypeAlias = FilePath | Mapping[str, Any]
DemandUnit: TypeAlias = Literal["wavelengths", "gbps", "mbps", "tbps"]
DecimalMark: TypeAlias = Literal["point", "comma"]
Forecast: TypeAlias = Literal["totals", "additions"]
LinkPair: TypeAlias = str | tuple[str, str]
Catalogue: TypeAlias = Literal["report", "coherent"]


class Problem:
    """A validated network with its demands and equipment, from `load`, `build` or `from_networkx`."""

    def __init__(self, native: _native.Problem) -> None:
        self._native = native

    @property
    def name(self) -> str:
        return self._native.name()

    @property
    def assumptions(self) -> tuple[str, ...]:
        """All that the input left open, a sentence each."""
        return self._native.assumptions()

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the input says, bears on the design and is not used. A design repeats them."""
        return self._native.warnings()

    def summary(self) -> str:
        """What `lightplan inspect` prints."""
        return self._native.summary()

    def summary_json(self) -> str:
        """What `lightplan inspect --json` prints."""
        return self._native.summary_json()

    def tables(self) -> Tables:
        """A copy to change and give to `build`. It holds what `lightplan convert` writes."""
        return Tables(**self._native.tables())

    def save(self, path: FilePath) -> list[pathlib.Path]:
        """As `lightplan convert`: one workbook if `path` ends in .xlsx, else a folder. Returns the files."""
        return self._native.save(path)

    def save_demands(self, path: FilePath) -> None:
        """Writes the table of demands alone, as a workbook or as CSV."""
        self._native.save_demands(path)

    def __repr__(self) -> str:
        return f"<lightplan.Problem {self.name!r}>"

    def __getstate__(self) -> str:
        return self._native.snapshot()

    def __setstate__(self, snapshot: str) -> None:
        self._native = _native.restored_problem(snapshot)


def native_problem(problem: Problem, function: str) -> _native.Problem:
    if not isinstance(problem, Problem):
        raise TypeError(
            f"{function} takes a Problem, from load, build or from_networkx, not {type(problem).__name__}"
        )
    return problem._native


def _load_options(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The core takes demands and equipment that are no files under names of their own."""
    options = dict(arguments)
    if not isinstance(options.get("demands"), str | os.PathLike | None):
        options["demand_rows"] = _inputs.demand_rows(options.pop("demands"))
    if isinstance(options["equipment"], Mapping):
        options["equipment_settings"] = _inputs.equipment_settings(options.pop("equipment"))
    if isinstance(options["diverse"], Iterable) and not isinstance(options["diverse"], str):
        options["diverse"] = [
            "|".join(map(str, pair)) if isinstance(pair, tuple | list) else pair
            for pair in options["diverse"]
        ]
    return options


def load(
    path: FilePath,
    *,
    demands: Demands | None = None,
    equipment: Equipment | None = None,
    demand_unit: DemandUnit | None = None,
    demand_scale: float = 1,
    coordinate_scale_km: float | None = None,
    degrees: bool = False,
    default_km: float | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    catalogue: Catalogue | None = None,
    forecast: Forecast | None = None,
    year: int | None = None,
    no_assumed_huts: bool = False,
    installed: bool = False,
    keep: FilePath | None = None,
    routes: FilePath | None = None,
    diverse: Iterable[LinkPair] = (),
    no_assumed_risks: bool = False,
) -> Problem:
    """Reads a folder of tables, a workbook, or a file in any format that the program reads.

    `demands` and `equipment` replace the input's own. `demands` is a file, `{(from, to): wavelengths}`, a
    DataFrame with the demand table's columns, or rows: each `(from, to, wavelengths)` or a mapping with those
    columns. `equipment` is a TOML file or a mapping of the same shape. `diverse` has pairs of link ids, each
    `("L1", "L2")` or `"L1|L2"`. The other options are the program's flags.
    """
    return Problem(_native.load(path, _load_options(locals())))


def build(
    tables: Tables,
    *,
    demands: Demands | None = None,
    equipment: Equipment | None = None,
    demand_unit: DemandUnit | None = None,
    demand_scale: float = 1,
    coordinate_scale_km: float | None = None,
    degrees: bool = False,
    default_km: float | None = None,
    decimal: DecimalMark | None = None,
    catalogue: Catalogue | None = None,
    forecast: Forecast | None = None,
    year: int | None = None,
    no_assumed_huts: bool = False,
    installed: bool = False,
    keep: FilePath | None = None,
    routes: FilePath | None = None,
    diverse: Iterable[LinkPair] = (),
    no_assumed_risks: bool = False,
) -> Problem:
    """Checks the tables as it would a folder's, and fills in what they leave open. The options are `load`'s.

    An error's `file` is the table's name, and its `row` counts from 1.
    """
    options = _load_options(locals())
    if not isinstance(tables, Tables):
        raise TypeError(f"build takes Tables, not {type(tables).__name__}")
    given: dict[str, object] = {
        "name": tables.name,
        "demands": _inputs.demand_rows(tables.demands),
        "equipment": _inputs.equipment_settings(tables.equipment),
    }
    given |= {
        name: _inputs.table_rows(name, rows) for name, rows in vars(tables).items() if name not in given
    }
    return Problem(_native.build(given, options))


def from_networkx(
    graph: Any,
    *,
    demands: Demands | None = None,
    equipment: Equipment | None = None,
    demand_unit: DemandUnit | None = None,
    demand_scale: float = 1,
    coordinate_scale_km: float | None = None,
    degrees: bool = False,
    default_km: float | None = None,
    catalogue: Catalogue | None = None,
    forecast: Forecast | None = None,
    year: int | None = None,
    no_assumed_huts: bool = False,
    installed: bool = False,
    keep: FilePath | None = None,
    routes: FilePath | None = None,
    diverse: Iterable[LinkPair] = (),
    no_assumed_risks: bool = False,
) -> Problem:
    """Takes a Graph, MultiGraph, DiGraph or MultiDiGraph. The options are those of `load`.

    Nodes may have `name`, `latitude` and `longitude`. Edges take the link table's columns, such as `km`,
    `pmd` and `srlg`.
    """
    return Problem(_native.load_text(_inputs.node_link_json(graph), "graph", _load_options(locals())))


def generate_network(
    *,
    nodes: int = 18,
    links: int | None = None,
    mean_km: float | None = None,
    max_hut_km: float = 90,
    max_pmd: float | None = None,
    seed: int = 1,
    catalogue: Catalogue = "report",
) -> Problem:
    """A random network without demands. The options are the flags of `lightplan generate`."""
    return Problem(_native.generate_network(locals()))


def generate_demands(
    problem: Problem,
    *,
    count: int | None = None,
    min_wavelengths: int | None = None,
    max_wavelengths: int | None = None,
    seed: int = 1,
) -> Problem:
    """The problem with random demands in place of its own."""
    return Problem(_native.generate_demands(native_problem(problem, "generate_demands"), locals()))
