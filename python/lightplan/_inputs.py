"""Python's objects, written in the formats that the core reads. The core does all the checking."""

import csv
import io
import json
import math
import numbers
import re
from collections.abc import Iterable, Mapping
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


def _cell(value: Any) -> str:
    value = _plain(value)
    if isinstance(value, list):
        return "|".join(map(str, value))
    if isinstance(value, float):
        # In a table, 1.234 could also be a thousand and more.
        return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value)).removesuffix(".0")
    # The reader drops one apostrophe from before what looks like a formula.
    return "" if value is None else re.sub(r"^(?='+[=+@-])", "'", str(value))


def _demand_record(number: int, demand: Any) -> dict[str, Any]:
    if not isinstance(demand, Mapping):
        if not isinstance(demand, tuple | list) or len(demand) != 3:
            raise InputError(f"demand {number} is neither a mapping nor (from, to, wavelengths): {demand!r}")
        demand = dict(zip(("from", "to", "wavelengths"), demand, strict=True))
    # A node may be any object, a tuple too, and is called by its str().
    return {
        str(key): str(value) if key in ("from", "to") and _plain(value) is not None else value
        for key, value in demand.items()
    }


def _demand_rows(demands: Any) -> Iterable[Any]:
    if hasattr(demands, "columns"):
        demands = demands.to_dict("records")
    elif hasattr(demands, "tolist"):
        demands = demands.tolist()
    elif isinstance(demands, Mapping):
        return [(*ends, size) if isinstance(ends, tuple) else ends for ends, size in demands.items()]
    return list(demands)


def demands_csv(demands: Any) -> str:
    records = [_demand_record(number, demand) for number, demand in enumerate(_demand_rows(demands), 1)]
    if not records:
        raise InputError("demands is empty")
    # An empty first column, so that no name is taken for a comment or a total.
    columns = list(dict.fromkeys(key for record in records for key in record))
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(["", *columns])
    writer.writerows(["", *(_cell(record.get(column)) for column in columns)] for record in records)
    return text.getvalue()


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return "nan" if value is None else json.dumps(value, ensure_ascii=False)


def equipment_toml(equipment: Mapping[str, Any]) -> str:
    return "".join(f"{_toml(key)} = {_toml(value)}\n" for key, value in _plain(equipment).items())
