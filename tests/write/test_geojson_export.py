import json
from itertools import pairwise
from math import acos, cos, radians, sin

import pytest


@pytest.fixture(scope="module")
def layers(lightplan, awkward, tmp_path_factory):
    file = tmp_path_factory.mktemp("geojson") / "map.geojson"
    lightplan("export", awkward.file, "--to", "geojson", "--out", file)
    collection = json.loads(file.read_bytes())
    assert collection["type"] == "FeatureCollection"
    found = {}
    for feature in collection["features"]:
        assert not any(isinstance(value, list | dict) for value in feature["properties"].values())
        found.setdefault(feature["properties"]["kind"], {})[feature["properties"]["name"]] = feature
    return found


def pieces_of(feature):
    geometry = feature["geometry"]
    return [geometry["coordinates"]] if geometry["type"] == "LineString" else geometry["coordinates"]


def km_between(one, other):
    (x1, y1), (x2, y2) = map(radians, one), map(radians, other)
    return 6371 * acos(min(1, sin(y1) * sin(y2) + cos(y1) * cos(y2) * cos(x1 - x2)))


def test_features_carry_the_designs_figures(layers, awkward):
    design = awkward.design
    assert {name: feature["geometry"]["coordinates"] for name, feature in layers["node"].items()} == {
        node["name"]: [node["longitude"], node["latitude"]] for node in design["nodes"]
    }
    assert len(layers["hut"]) == sum(len(link["huts"]) for link in design["links"])
    assert [each["properties"]["load"] for each in layers["link"].values()] == [
        link["load"] for link in design["links"]
    ]
    equipped = [each["properties"] for kind in ("node", "hut", "link") for each in layers[kind].values()]
    assert sum(each["cost"] for each in equipped) == pytest.approx(design["cost"]["total"])
    for item in ("amplifiers", "muxes", "regenerators", "terminals"):
        assert sum(each.get(item, 0) for each in equipped) == design["counts"][item]


def test_a_path_runs_unbroken_from_its_origin_to_its_end(layers, awkward):
    assert len(layers["path"]) == awkward.design["counts"]["paths"]
    for path in layers["path"].values():
        points = [point for piece in pieces_of(path) for point in piece]
        ends = [layers["node"][path["properties"][end]]["geometry"]["coordinates"] for end in ("from", "to")]
        assert [points[0], points[-1]] == ends
        assert max(km_between(*step) for step in pairwise(points)) <= 200


def test_lines_are_cut_at_the_date_line(layers):
    east, west = pieces_of(layers["link"]["L3"])
    assert (east[-1][0], west[0][0]) == (-180, 180)
    assert -14 < east[-1][1] == west[0][1] < -13
    for line in [*layers["link"].values(), *layers["path"].values()]:
        assert all(abs(a[0] - b[0]) < 5 for piece in pieces_of(line) for a, b in pairwise(piece))


def test_links_follow_their_routes_and_huts_and_other_huts_are_placed_by_km(layers):
    assert [-174.2, -18] in pieces_of(layers["link"]["L4"])[0]
    assert [175.4, -12.9] in pieces_of(layers["link"]["L1"])[0]
    placed, between = layers["hut"]["<i>H2</i>"], layers["hut"]["-H1"]
    assert (placed["properties"]["place_estimated"], between["properties"]["place_estimated"]) == (
        False,
        True,
    )
    half = km_between([173, -14], [175.4, -12.9]) / 2
    for end in ([173, -14], [175.4, -12.9]):
        assert km_between(end, between["geometry"]["coordinates"]) == pytest.approx(half, abs=0.01)


def test_a_network_without_coordinates_is_refused(lightplan, design_of, tmp_path):
    file = design_of("--paths", 1, links="from,to,km\nA,B,50\n", demands="from,to,wavelengths\nA,B,1\n")
    refusal = lightplan("export", file, "--to", "geojson", "--out", tmp_path / "map.geojson", status=2)
    assert "needs coordinates" in refusal.stderr
    assert not (tmp_path / "map.geojson").exists()
