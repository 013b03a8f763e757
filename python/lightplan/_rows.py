"""Results as flat rows: every value is a number, a truth value, text or None."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from ._results import Path

if TYPE_CHECKING:
    from ._design import Design

Rows = Iterator[dict[str, Any]]


def _demands(design: "Design") -> Rows:
    for demand in design.demands:
        yield {
            "id": demand.id,
            "from": demand.from_node,
            "to": demand.to_node,
            "wavelengths": demand.wavelengths,
            "paths": len(demand.paths),
            "unavailability_minutes": demand.unavailability_minutes,
            "target_minutes": demand.target_minutes,
            "meets_target": demand.meets_target,
            "gbps": demand.gbps,
            "services": "|".join(service.id for service in demand.services),
            "availability_percent": demand.availability_percent,
            "installed": demand.installed,
            "year": demand.year,
            "scheme": demand.scheme,
            "rivals": demand.rivals,
        }


def _services(design: "Design") -> Rows:
    for demand in design.demands:
        for service in demand.services:
            yield {
                "id": service.id,
                "gbps": service.gbps,
                "demand": demand.id,
                "from": demand.from_node,
                "to": demand.to_node,
                "unavailability_minutes": demand.unavailability_minutes,
                "availability_percent": demand.availability_percent,
                "year": demand.year if service.year is None else service.year,
            }


def _numbered_paths(design: "Design") -> Iterator[tuple[dict[str, Any], Path]]:
    for demand in design.demands:
        for number, path in enumerate(demand.paths, 1):
            yield {"demand": demand.id, "path": number}, path


def _paths(design: "Design") -> Rows:
    for place, path in _numbered_paths(design):
        yield {
            **place,
            "nodes": "|".join(path.nodes),
            "links": "|".join(path.links),
            "regenerations": len(path.regenerate_at),
            "km": path.km,
            "latency_ms": path.latency_ms,
            "unavailability_minutes": path.unavailability_minutes,
            "role": path.role,
            "mode": path.mode,
            "carriers": path.carriers,
        }


def _links(design: "Design") -> Rows:
    for link in design.links:
        yield {
            "id": link.id,
            "from": link.from_node,
            "to": link.to_node,
            "km": link.km,
            "leased": link.leased,
            "load": link.load,
            "capacity": link.capacity,
            "fibres": len(link.fibres),
            "amplified_huts": len(link.amplified_huts),
            "installed_fibres": link.installed_fibres,
            "fibre_years": "|".join(str(year) for year in link.fibre_years if year is not None),
            "runs_out_in": link.runs_out_in,
            "reserved_channels": "|".join(map(str, link.reserved_channels)),
            "held": link.held,
        }


def _spans(design: "Design") -> Rows:
    for link in design.links:
        spans = zip(link.span_km, link.span_loss_db, link.span_fibre_type, strict=True)
        for number, (km, loss_db, fibre_type) in enumerate(spans, 1):
            yield {"link": link.id, "span": number, "km": km, "loss_db": loss_db, "fibre_type": fibre_type}


def _bill(design: "Design") -> Rows:
    return map(asdict, design.bill)


def _shortfalls(design: "Design") -> Rows:
    for demand in design.demands:
        for shortfall in demand.shortfalls:
            yield {"demand": demand.id, **asdict(shortfall)}


def _segments(design: "Design") -> Rows:
    for place, path in _numbered_paths(design):
        for number, segment in enumerate(path.segments, 1):
            figures = {key: value for key, value in vars(segment).items() if not key.endswith("_site")}
            yield {
                **place,
                "segment": number,
                "from": segment.from_site.name,
                "to": segment.to_site.name,
                **figures,
            }


def _blocks(design: "Design") -> Rows:
    for place, path in _numbered_paths(design):
        for number, block in enumerate(path.blocks, 1):
            for at, channel in enumerate(block.first_channels):
                yield {
                    **place,
                    "block": number,
                    "segment": at + 1,
                    "wavelengths": block.wavelengths,
                    "first_channel": channel,
                    "first_thz": block.first_thz[at],
                    "last_thz": block.last_thz[at],
                    "width_ghz": block.width_ghz,
                }


def _findings(design: "Design") -> Rows:
    return map(asdict, design.findings)


def _years(design: "Design") -> Rows:
    return map(asdict, design.cost.by_year)


def _risk_groups(design: "Design") -> Rows:
    for group in design.risk_groups:
        yield asdict(group) | {"links": "|".join(group.links), "demands": "|".join(group.demands)}


def _pools(design: "Design") -> Rows:
    for pool in design.pools:
        figures = {key: value for key, value in vars(pool).items() if key not in ("site", "claims")}
        claimants = "|".join(claim.demand for claim in pool.claims)
        yield {"site": pool.site.name, "link": pool.site.link, **figures, "claimants": claimants}


TABLES: dict[str, Callable[["Design"], Rows]] = {
    "demands": _demands,
    "services": _services,
    "paths": _paths,
    "links": _links,
    "spans": _spans,
    "bill": _bill,
    "shortfalls": _shortfalls,
    "segments": _segments,
    "blocks": _blocks,
    "findings": _findings,
    "years": _years,
    "risk_groups": _risk_groups,
    "pools": _pools,
}
