"""How long `inspect` takes to find the shared trenches of a drawn network."""

import json
import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from runs import table, timed

Point = tuple[float, float]  # Longitude and latitude.
DEGREES_A_METRE = 1 / 111_195


@dataclass(frozen=True)
class Drawn:
    sites: dict[str, Point]
    links: dict[str, tuple[str, str, list[Point]]]


def road(start: Point, end: Point, points: int, aside_metres: float = 0) -> list[Point]:
    """It winds in the same way for all who follow it, at any density of points."""
    east, north = end[0] - start[0], end[1] - start[1]
    length = math.hypot(east, north)
    line = []
    for step in range(points):
        share = step / (points - 1)
        aside = 0.02 * math.sin(3 * math.pi * share) * math.sin(math.pi * share)
        aside += aside_metres * DEGREES_A_METRE / length
        x, y = start[0] + share * east - aside * north, start[1] + share * north + aside * east
        line.append((round(x, 6), round(y, 6)))
    return line


def grid(points: int) -> Drawn:
    """2,000 links. One in five passes two sites, in the trenches of the links between them."""
    draw = random.Random(1)
    side = 29
    sites = {f"N{x}-{y}": (5 + 0.5 * x, 45 + 0.4 * y) for x in range(side) for y in range(side)}
    ways = [[(x, y), (x + 1, y)] for x in range(side - 1) for y in range(side)]
    ways += [[(x, y), (x, y + 1)] for x in range(side) for y in range(side - 1)]
    while len(ways) < 2000:
        x, y = draw.randrange(side - 2), draw.randrange(side - 1)
        ways.append([(x, y), (x + 1, y), (x + 1, y + 1), (x + 2, y + 1)])
    links = {}
    for number, way in enumerate(ways, 1):
        names = [f"N{x}-{y}" for x, y in way]
        aside_metres = draw.uniform(-15, 15)
        each = -(-points // (len(ways) * (len(way) - 1)))
        legs = [road(sites[start], sites[end], each, aside_metres) for start, end in pairwise(names)]
        links[f"L{number}"] = (names[0], names[-1], [point for leg in legs for point in leg])
    return Drawn(sites, links)


def star(points: int) -> Drawn:
    """500 links that leave one site."""
    angles = [2 * math.pi * at / 500 for at in range(500)]
    ends = {f"N{at}": (10 + 1.5 * math.cos(angle), 50 + math.sin(angle)) for at, angle in enumerate(angles)}
    links = {f"to {name}": ("Hub", name, road((10, 50), end, points // 500)) for name, end in ends.items()}
    return Drawn({"Hub": (10, 50)} | ends, links)


def bundle(points: int) -> Drawn:
    """50 links in one trench."""
    sites: dict[str, Point] = {"A": (10, 50), "B": (14, 51)}
    lines = [road(sites["A"], sites["B"], points // 50, at / 2) for at in range(50)]
    return Drawn(sites, {f"L{number}": ("A", "B", line) for number, line in enumerate(lines, 1)})


def geojson(drawn: Drawn) -> str:
    def feature(kind: str, coordinates: object, properties: dict[str, str]) -> dict[str, object]:
        geometry = {"type": kind, "coordinates": coordinates}
        return {"type": "Feature", "properties": properties, "geometry": geometry}

    features = [feature("Point", point, {"name": name}) for name, point in drawn.sites.items()]
    for name, (start, end, line) in drawn.links.items():
        features.append(feature("LineString", line, {"name": name, "from": start, "to": end}))
    return json.dumps({"type": "FeatureCollection", "features": features})


def kml(drawn: Drawn) -> str:
    def placemark(name: str, kind: str, points: list[Point]) -> str:
        coordinates = " ".join(f"{x},{y}" for x, y in points)
        geometry = f"<{kind}><coordinates>{coordinates}</coordinates></{kind}>"
        return f"<Placemark><name>{name}</name>{geometry}</Placemark>"

    marks = [placemark(name, "Point", [point]) for name, point in drawn.sites.items()]
    marks += [placemark(name, "LineString", line) for name, (_, _, line) in drawn.links.items()]
    return (
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n'
        + "\n".join(marks)
        + "\n</Document></kml>\n"
    )


CASES: list[tuple[str, Callable[[int], Drawn], Callable[[Drawn], str]]] = [
    ("2,000 links, GeoJSON", grid, geojson),
    ("2,000 links, KML", grid, kml),
    ("500 links at one site, GeoJSON", star, geojson),
    ("50 links in one trench, GeoJSON", bundle, geojson),
]


def measure(program: Path, scratch: Path) -> str:
    rows = []
    for name, draw, write in CASES:
        path = scratch / f"drawn.{write.__name__}"
        runs = []
        for points in (100_000, 1_000_000):
            path.write_text(write(draw(points)))
            runs.append(
                min((timed(program, scratch, "inspect", path) for _ in range(3)), key=lambda run: run.seconds)
            )
        small, large = runs
        rows.append(
            [
                name,
                len(large.output["assumed_risk_groups"]),
                f"{small.seconds:.2f}",
                f"{large.seconds:.2f}",
                f"{large.seconds / small.seconds:.1f}",
                f"{large.megabytes:.0f}",
            ]
        )
    headings = [
        "network",
        "groups",
        "100,000 points, s",
        "1 million points, s",
        "time ratio",
        "1 million points, MB",
    ]
    return table(headings, rows)
