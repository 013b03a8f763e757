import dataclasses
import os
import pathlib
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias

from . import _inputs, _native
from ._errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]
Demands: TypeAlias = FilePath | Iterable[Any]
Equipment: TypeAlias = FilePath | Mapping[str, Any]
DemandUnit: TypeAlias = Literal["wavelengths", "gbps", "mbps", "tbps"]
DecimalMark: TypeAlias = Literal["point", "comma"]


class Problem:
    """A validated network with its demands and equipment, from `load` or `from_networkx`."""

    def __init__(self, native: _native.Problem) -> None:
        self._native = native

    @property
    def name(self) -> str:
        return self._native.name()

    @property
    def assumptions(self) -> tuple[str, ...]:
        """All that the input left open, a sentence each."""
        return tuple(self._native.assumptions())

    def summary(self) -> str:
        """What `lightplan inspect` prints."""
        return self._native.summary()

    def __repr__(self) -> str:
        return f"<lightplan.Problem {self.name!r}>"

    def __getstate__(self) -> str:
        return self._native.snapshot()

    def __setstate__(self, snapshot: str) -> None:
        self._native = _native.restored_problem(snapshot)


def _read(reader: Callable[[Mapping[str, object]], _native.Problem], **options: Any) -> Problem:
    """Demands and equipment that were given as objects reach the core as files, to be read like any other."""
    texts = {}
    if not isinstance(options["demands"], str | os.PathLike | None):
        texts["demands.csv"] = _inputs.demands_csv(options["demands"])
    if isinstance(options["equipment"], Mapping):
        texts["equipment.toml"] = _inputs.equipment_toml(options["equipment"])
    if not texts:
        return Problem(reader(options))
    with tempfile.TemporaryDirectory(prefix="lightplan-") as folder:
        for name, text in texts.items():
            file = pathlib.Path(folder, name)
            file.write_bytes(text.encode("utf-8-sig"))
            options[file.stem] = file
        try:
            return Problem(reader(options))
        except InputError as error:
            prefix = folder + os.sep
            faults = [
                dataclasses.replace(each, file=each.file.removeprefix(prefix)) for each in error.diagnostics
            ]
            raise InputError(str(error).replace(prefix, ""), faults) from None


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
) -> Problem:
    """Reads a folder of tables, a workbook, or a file in any format that the program reads.

    `demands` and `equipment` replace the input's own. `demands` is a file, `{(from, to): wavelengths}`, a
    DataFrame with the demand table's columns, or rows: each `(from, to, wavelengths)` or a mapping with those
    columns. `equipment` is a TOML file or a mapping of the same shape. The other options are the
    program's flags.
    """
    return _read(
        lambda options: _native.load(path, options),
        demands=demands,
        equipment=equipment,
        demand_unit=demand_unit,
        demand_scale=demand_scale,
        coordinate_scale_km=coordinate_scale_km,
        degrees=degrees,
        default_km=default_km,
        encoding=encoding,
        decimal=decimal,
    )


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
) -> Problem:
    """Takes a Graph, MultiGraph, DiGraph or MultiDiGraph. The options are those of `load`.

    Nodes may have `name`, `latitude` and `longitude`. Edges take the link table's columns, such as `km`,
    `pmd` and `srlg`.
    """
    text = _inputs.node_link_json(graph)
    return _read(
        lambda options: _native.load_text(text, "graph", options),
        demands=demands,
        equipment=equipment,
        demand_unit=demand_unit,
        demand_scale=demand_scale,
        coordinate_scale_km=coordinate_scale_km,
        degrees=degrees,
        default_km=default_km,
        encoding=None,
        decimal=None,
    )
