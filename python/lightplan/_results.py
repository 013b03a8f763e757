"""design.json's records as objects. Minutes are a year's."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Record: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class Cost:
    """`gap` is total / lower_bound - 1: the most by which the design can be above the optimum."""

    total: float
    leased: float
    lower_bound: float | None
    gap: float | None
    by_kind: Mapping[str, float]


@dataclass(frozen=True)
class BillLine:
    """`size` is in channels, for amplifiers and MUX/DMUX. `quantity` is in km for fibre."""

    item: str
    size: int | None
    leased: bool
    quantity: float
    unit_price: float
    cost: float


@dataclass(frozen=True)
class Link:
    """`load` is in wavelengths, `capacity` in channels, and `fibres` has the lit fibres' sizes."""

    id: str
    from_node: str
    to_node: str
    km: float
    leased: bool
    load: int
    capacity: int
    fibres: tuple[int, ...]
    amplified_huts: tuple[str, ...]


@dataclass(frozen=True)
class Site:
    """A node, or a hut of `link`."""

    name: str
    link: str | None


@dataclass(frozen=True)
class Path:
    """`links` and `nodes` run from the demand's `from_node` to its `to_node`."""

    links: tuple[str, ...]
    nodes: tuple[str, ...]
    regenerate_at: tuple[Site, ...]
    km: float
    latency_ms: float
    unavailability_minutes: float


@dataclass(frozen=True)
class Shortfall:
    """A way in which a demand gets less than it asked for."""

    kind: Literal["unserved", "too-few-paths", "shared", "over-target"]
    cause: str
    remedy: str


@dataclass(frozen=True)
class Demand:
    """The working path comes first. `target_minutes` is its own, or else the design's."""

    id: str
    from_node: str
    to_node: str
    wavelengths: int
    unavailability_minutes: float
    target_minutes: float | None
    meets_target: bool
    paths: tuple[Path, ...]
    shortfalls: tuple[Shortfall, ...]


def cost_of(record: Record) -> Cost:
    return Cost(
        record["total"], record["leased"], record["lower_bound"], record["gap"], dict(record["by_kind"])
    )


def bill_line_of(record: Record) -> BillLine:
    return BillLine(
        item=record["item"],
        size=record.get("size"),
        leased=record["leased"],
        quantity=record["quantity"],
        unit_price=record["unit_price"],
        cost=record["cost"],
    )


def link_of(record: Record) -> Link:
    return Link(
        id=record["id"],
        from_node=record["from"],
        to_node=record["to"],
        km=record["km"],
        leased=record["leased"],
        load=record["load"],
        capacity=record["capacity"],
        fibres=tuple(record["fibres"]),
        amplified_huts=tuple(hut["name"] for hut in record["huts"] if hut["amplified"]),
    )


def _path_of(record: Record, start: str, links: Mapping[str, Link]) -> Path:
    nodes = [start]
    for link in map(links.__getitem__, record["links"]):
        nodes.append(link.to_node if nodes[-1] == link.from_node else link.from_node)
    return Path(
        links=tuple(record["links"]),
        nodes=tuple(nodes),
        regenerate_at=tuple(
            Site(site.get("node") or site["hut"], site.get("link")) for site in record["regenerate_at"]
        ),
        km=record["km"],
        latency_ms=record["latency_ms"],
        unavailability_minutes=record["unavailability_minutes"],
    )


def demand_of(record: Record, design_target: float | None, links: Mapping[str, Link]) -> Demand:
    return Demand(
        id=record["id"],
        from_node=record["from"],
        to_node=record["to"],
        wavelengths=record["wavelengths"],
        unavailability_minutes=record["unavailability_minutes"],
        target_minutes=record.get("target_minutes", design_target),
        meets_target=record["meets_target"],
        paths=tuple(_path_of(path, record["from"], links) for path in record["paths"]),
        shortfalls=tuple(
            Shortfall(each["kind"], each["cause"], each["remedy"]) for each in record["shortfalls"]
        ),
    )
