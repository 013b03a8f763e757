"""Python's objects, in the plain forms that the core takes. The core does all the checking."""

import json
import math
import numbers
from collections.abc import Iterator, Mapping
from typing import Any

from ._errors import InputError


def _plain(value: Any) -> Any:
    """As JSON holds it. NaN, which is how pandas marks an empty cell, becomes None."""
    if hasattr(value, "tolist"):  # NumPy's scalars and arrays.
        value = value.tolist()
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, numbers.Real):
        number = float(value)
        if math.isnan(number):
            return None
        return number if math.isfinite(number) else str(number)
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(_plain, value), key=str)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if type(value).__name__ == "NAType" else str(value)


def _node_records(graph: Any) -> list[dict[str, Any]]:
    records = [{**_plain(data), "id": str(node)} for node, data in graph.nodes(data=True)]
    ids = {record["id"] for record in records}
    other_names = {
        str(value).strip()
        for record in records
        for key, value in record.items()
        if key.lower() in ("name", "label", "city") and str(value) != record["id"]
    }
    if ids.isdisjoint(other_names):
        return records
    # One node's name is another node, so a demand could reach the wrong one.
    return [
        {key: value for key, value in record.items() if key.lower() != "name"} | {"name": record["id"]}
        for record in records
    ]


def node_link_json(graph: Any) -> str:
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"a NetworkX graph is needed, not {type(graph).__name__}")
    head = {key: graph.graph[key] for key in ("name", "demands") if key in graph.graph}
    return json.dumps(
        {
            "directed": graph.is_directed(),
            "multigraph": graph.is_multigraph(),
            "graph": _plain(head),
            "nodes": _node_records(graph),
            "edges": [
                {**_plain(data), "source": str(source), "target": str(target)}
                for source, target, data in graph.edges(data=True)
            ],
        }
    )


def _cell(heading: str, value: Any) -> Any:
    plain = _plain(value)
    # A node may be any object, a tuple too, and is called by its str().
    if heading in ("from", "to", "name") and plain is not None:
        return str(value)
    if isinstance(plain, list):
        return "|".join(map(str, plain))
    # As a number, a long id would lose its last digits.
    is_long = isinstance(plain, int) and abs(plain) > 2**53
    return str(plain) if is_long or isinstance(plain, dict) else plain


def table_rows(name: str, table: Any) -> list[dict[str, Any]]:
    """From a DataFrame, or from mappings."""
    rows = table.to_dict("records") if hasattr(table, "columns") else list(table)
    for number, row in enumerate(rows, 1):
        if not isinstance(row, Mapping):
            raise InputError(f"row {number} of {name} is no mapping from headings to values: {row!r}")
    return [{str(key): _cell(str(key), value) for key, value in row.items()} for row in rows]


def _demand_row(number: int, demand: Any) -> Any:
    if isinstance(demand, Mapping):
        return demand
    if not isinstance(demand, tuple | list) or len(demand) != 3:
        raise InputError(f"demand {number} is neither a mapping nor (from, to, wavelengths): {demand!r}")
    return dict(zip(("from", "to", "wavelengths"), demand, strict=True))


def demand_rows(demands: Any) -> list[dict[str, Any]]:
    """Also from `{(from, to): wavelengths}`, and from rows of those three."""
    if hasattr(demands, "columns"):
        return table_rows("demands", demands)
    if hasattr(demands, "tolist"):
        demands = demands.tolist()
    elif isinstance(demands, Mapping):
        demands = [(*ends, size) if isinstance(ends, tuple) else ends for ends, size in demands.items()]
    return table_rows("demands", [_demand_row(number, demand) for number, demand in enumerate(demands, 1)])


def _settings(path: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _settings(f"{path}.{key}" if path else key, item)
    elif isinstance(value, list) and value:
        for at, item in enumerate(value):
            yield from _settings(f"{path}[{at}]", item)
    elif value is None or value == []:
        raise InputError(f'the equipment gives no value for "{path}"')
    else:
        yield path, value


def equipment_settings(equipment: Mapping[str, Any]) -> dict[str, Any]:
    """By paths such as `prices.modules[0].mux`."""
    return dict(_settings("", _plain(equipment)))
