#!/usr/bin/env python3
"""Time and memory to read a network of HUGE's size, and one ten times as large, in each main format."""

import csv
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Rows = list[dict[str, str]]


@dataclass
class Network:
    nodes: Rows
    links: Rows
    huts: Rows
    demands: Rows


def copies_of_huge(count: int) -> Network:
    """HUGE `count` times over, each copy under names of its own."""

    def table(name: str) -> Rows:
        rows = list(csv.DictReader((ROOT / f"bench/cases/HUGE/{name}.csv").read_text().splitlines()))
        names = {"id", "name", "from", "to", "link"}
        return [
            {key: f"c{copy}{value}" if key in names else value for key, value in row.items()}
            for copy in range(count)
            for row in rows
        ]

    return Network(table("nodes"), table("links"), table("huts"), table("demands"))


def filled(template: str, rows: Iterable[dict[str, str]]) -> str:
    return "".join(template.format_map(row) + "\n" for row in rows)


def gml(network: Network) -> str:
    nodes = filled('node [ id "{name}" Latitude {latitude} Longitude {longitude} ]', network.nodes)
    edges = filled('edge [ source "{from}" target "{to}" dist {km} ]', network.links)
    return f"graph [\n{nodes}{edges}]\n"


def graphml(network: Network) -> str:
    keys = "".join(f'<key id="{name}" attr.name="{name}"/>' for name in ("lat", "lon", "km"))
    nodes = filled(
        '<node id="{name}"><data key="lat">{latitude}</data><data key="lon">{longitude}</data></node>',
        network.nodes,
    )
    edges = filled('<edge source="{from}" target="{to}"><data key="km">{km}</data></edge>', network.links)
    return f"<graphml>{keys}<graph>\n{nodes}{edges}</graph></graphml>\n"


def sndlib(network: Network) -> str:
    nodes = filled("{name} ( {longitude} {latitude} )", network.nodes)
    links = filled("{id} ( {from} {to} ) 0 0 0 0 ( 40 1 )", network.links)
    demands = filled("{id} ( {from} {to} ) 1 {wavelengths} UNLIMITED", network.demands)
    return f"?SNDlib native format\nNODES (\n{nodes})\nLINKS (\n{links})\nDEMANDS (\n{demands})\n"


def position(node: dict[str, str]) -> list[float]:
    return [float(node["longitude"]), float(node["latitude"])]


def node_link(network: Network) -> str:
    nodes = [{"id": node["name"], "pos": position(node)} for node in network.nodes]
    return json.dumps({"nodes": nodes, "edges": network.links, "demands": network.demands})


def geojson(network: Network) -> str:
    """Lines that name no ends, so each must find its nodes."""
    places = {node["name"]: position(node) for node in network.nodes}
    copies = sorted({name.partition("N")[0] for name in places})
    for name, place in places.items():
        place[0] += 30 * copies.index(name.partition("N")[0]) - 50
        place[1] -= 50 * (copies.index(name.partition("N")[0]) % 2)
    points = [
        {"geometry": {"type": "Point", "coordinates": place}, "properties": {"name": name}}
        for name, place in places.items()
    ]
    lines = [
        {"geometry": {"type": "LineString", "coordinates": [places[link["from"]], places[link["to"]]]}}
        for link in network.links
    ]
    return json.dumps({"type": "FeatureCollection", "features": [*points, *lines]})


def gnpy(network: Network) -> str:
    elements: list[dict[str, object]] = [{"uid": node["name"], "type": "Roadm"} for node in network.nodes]
    connections = []
    for link in network.links:
        for start, end in ((link["from"], link["to"]), (link["to"], link["from"])):
            fibre = f"{link['id']} from {start}"
            elements.append({"uid": fibre, "type": "Fiber", "params": {"length": float(link["km"])}})
            connections += [{"from_node": start, "to_node": fibre}, {"from_node": fibre, "to_node": end}]
    return json.dumps({"elements": elements, "connections": connections})


FORMATS: dict[str, Callable[[Network], str]] = {
    "GNPy JSON": gnpy,
    "SNDlib native": sndlib,
    "GML": gml,
    "GraphML": graphml,
    "Node-link JSON": node_link,
    "GeoJSON": geojson,
}


def write_inputs(network: Network, program: Path, folder: Path) -> dict[str, Path]:
    inputs = {"CSV tables": folder / "tables", "Workbook (.xlsx)": folder / "tables.xlsx"}
    inputs["CSV tables"].mkdir(parents=True, exist_ok=True)
    for name, rows in vars(network).items():
        lines = [",".join(rows[0]), *(",".join(row.values()) for row in rows)]
        (folder / f"tables/{name}.csv").write_text("\n".join(lines) + "\n")
    subprocess.run(
        [program, "convert", folder / "tables", "--out", folder / "tables.xlsx"],
        check=True,
        capture_output=True,
    )
    for name, write in FORMATS.items():
        inputs[name] = folder / write.__name__
        inputs[name].write_text(write(network))
    return inputs


def seconds_and_megabytes(program: Path, path: Path, nodes: int) -> tuple[float, float]:
    """The best of three runs. GNU time starts them, since a child of Python inherits Python's peak."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "--format=%M", program, "inspect", path, "--json"], check=True, capture_output=True
        )
        runs.append((time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024))
        if json.loads(done.stdout)["nodes"] != nodes:
            raise RuntimeError(f"{path} was not read whole")
    return min(runs)


def measure(program: Path, scratch: Path) -> str:
    """Returns a Markdown table."""
    figures: dict[str, list[tuple[float, float]]] = {}
    for count in (1, 10):
        network = copies_of_huge(count)
        for name, path in write_inputs(network, program, scratch / f"reading-{count}").items():
            figures.setdefault(name, []).append(seconds_and_megabytes(program, path, len(network.nodes)))
    lines = [
        "| format | HUGE, s | 10 x HUGE, s | time ratio | HUGE, MB | 10 x HUGE, MB |",
        "| --- |" + " ---: |" * 5,
    ]
    for name, ((seconds, megabytes), (large_seconds, large_megabytes)) in figures.items():
        lines.append(
            f"| {name} | {seconds:.3f} | {large_seconds:.3f} | {large_seconds / seconds:.1f} "
            f"| {megabytes:.0f} | {large_megabytes:.0f} |"
        )
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        print(
            measure(
                Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "build/release/lightplan").resolve(),
                Path(temporary),
            ),
            end="",
        )
