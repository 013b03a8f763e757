"""The forms that RFC 7946 and the Open Fibre Data Standard allow."""

import json
import random

import pytest
from forms import designed, loaded, sample, warned

DEAD_SPAN = "ofds-dead-span-used/net.json"


def feature(kind, coordinates, **properties):
    return {
        "type": "Feature",
        "geometry": {"type": kind, "coordinates": coordinates},
        "properties": properties,
    }


def line(west, east, **properties):
    return feature("LineString", [[west, 0], [(west + east) / 2, 0], [east, 0]], **properties)


def collection(*features, **members):
    return {"type": "FeatureCollection", "features": features, **members}


def vale(read, node=None, **first_span):
    data = loaded(read, DEAD_SPAN)
    data["networks"][0]["spans"][0] |= {"status": "operational"} | first_span
    data["networks"][0]["nodes"][2] |= node or {}
    return read.file(data)


def test_lines_meet_at_the_antimeridian(read):
    got = read(sample(read, "geojson-antimeridian-two-lines/anti2.geojson"))
    assert got.ends == [("A", "B")]


def test_ends_a_metre_apart_meet_wherever_they_lie(read):
    got = read(read.file(collection(line(10, 11.000046), line(11.000054, 12))))
    assert got.ends == [("End 1", "End 2"), ("End 2", "End 3")]


def test_ends_are_names_or_ids_whichever_fits_the_lines(read):
    name = "geojson-feature-id-shadows-name/ids.geojson"
    assert read(sample(read, name)).ends == [("1", "2"), ("2", "3")]
    data = loaded(read, name)
    data["features"][3]["properties"] = {"from": "0", "to": "1"}
    data["features"][4]["properties"] = {"from": "1", "to": "2"}
    assert read(read.file(data)).ends == [("1", "2"), ("2", "3")]


def test_a_short_length_has_the_unit_of_the_others(read):
    assert read(sample(read, "geojson-metres-short-span/m.geojson")).km == [0.08, 75]
    assert read(read.file(collection(line(10, 10.001, length=80), line(11, 12, length=120)))).km == [80, 120]
    assert "feet" in warned(read, read.file(collection(line(10, 11, length=380_000))))
    assert read(read.file(collection(line(10, 11, length_ft=380_000)))).km == [115.824]


@pytest.mark.parametrize("name", ["mls.geojson", "mls_ok.geojson"])
def test_the_parts_of_a_line_come_in_any_order(read, name):
    assert read(sample(read, "geojson-multilinestring-order") / name).km == [285.897]


@pytest.mark.parametrize("seed", range(3))
def test_shuffled_and_turned_parts_give_the_whole_line(read, seed):
    draw = random.Random(seed)
    points = [[10 + at / 50, draw.uniform(0, 0.1)] for at in range(41)]
    parts = [points[at : at + 3][:: draw.choice([1, -1])] for at in range(0, 40, 2)]
    draw.shuffle(parts)
    whole = read(read.file(feature("LineString", points))).km
    assert read(read.file(feature("MultiLineString", parts))).km == pytest.approx(whole, abs=1e-3)


def test_a_gap_in_a_line_is_named(read):
    parts = [[[10, 0], [10.5, 0]], [[11, 0], [12, 0]]]
    assert '"Trunk" (56 km of gaps)' in warned(
        read, read.file(feature("MultiLineString", parts, name="Trunk"))
    )


def test_collections_of_geometries_and_bare_ones(read):
    halves = {
        "type": "GeometryCollection",
        "geometries": [line(10, 11)["geometry"], line(11, 12)["geometry"]],
    }
    sites = feature("MultiPoint", [[10, 0], [12, 0]], name="Site")
    got = read(read.file(collection(sites, {"type": "Feature", "geometry": halves, "properties": None})))
    assert (got.ends, got.km) == ([("Site", "Site (2)")], [222.39])
    assert read(read.file(halves)).km == [111.195] * 2
    assert read(read.file(line(10, 11)["geometry"])).km == [111.195]


def test_another_reference_system_is_a_warning(read):
    for name, is_other in [
        ("urn:ogc:def:crs:OGC:1.3:CRS84", False),
        ("EPSG:4326", False),
        ("EPSG:4807", True),
    ]:
        path = read.file(collection(line(10, 11), crs={"type": "name", "properties": {"name": name}}))
        assert (name in warned(read, path)) == is_other


def test_lines_take_the_columns_of_the_link_table(read):
    keys = {
        "loss_db": 25,
        "fiber_type": "G.655",
        "max_fibres": 3,
        "mttr": "4h",
        "duct_owner": "X",
        "colour": "red",
    }
    path = read.file(collection(line(10, 11, **keys)))
    got = read(path)
    assert [got.links[0][key] for key in ("loss_db", "fibre_type", "max_fibres")] == ["25", "NZDF", "3"]
    assert 'not read: "colour"' in got.said
    assert 'known word: "mttr"' in warned(read, path)
    assert 'not read: "duct_owner"' in warned(read, path)


def test_a_route_that_ends_far_from_its_node_is_named(read):
    path = vale(read, route={"type": "LineString", "coordinates": [[20, 10], [20.1, 10], [20.2, 10]]})
    assert 'the node that they name: "s1"' in warned(read, path)


def test_a_decommissioned_span_carries_nothing(read):
    demands = sample(read, "ofds-dead-span-used/demands.csv")
    design = designed(read, sample(read, DEAD_SPAN), "--demands", demands, status=1)
    assert [path["links"] for path in design["demands"][0]["paths"]] == [["s2", "s3"]]
    assert 'Decommissioned spans are left out: "s1"' in warned(read, sample(read, DEAD_SPAN))


@pytest.mark.parametrize(
    ("fields", "links", "words"),
    [
        ({"transmissionMedium": ["microwave"]}, 2, 'not of fibre are left out: "s1"'),
        ({"transmissionMedium": ["fibre", "copper"]}, 3, 'count as all fibre: "s1"'),
        ({"fibreCount": 1}, 3, 'cannot be lit: "s1"'),
        ({"status": "proposed"}, 3, '"s1" is "proposed"'),
        ({"node": {"status": "decommissioned"}}, 3, '"Corfe" is "decommissioned"'),
        ({"node": {"power": False}}, 3, 'no power: "Corfe"'),
    ],
)
def test_ofds_codes_that_bear_on_the_design(read, fields, links, words):
    path = vale(read, **fields)
    assert len(read(path).links) == links
    assert words in warned(read, path)


def test_ofds_fibre_type_and_count(read):
    link = read(vale(read, fibreType="G.655", fibreCount=5)).links[0]
    assert (link["fibre_type"], link["max_fibres"]) == ("NZDF", "2")


@pytest.mark.parametrize("name", ["sep", "sep2"])
def test_ofds_nodes_and_spans_in_files_of_their_own(read, name):
    got = read(sample(read, "ofds-separate-files") / name)
    assert [(node["name"], node["longitude"]) for node in got.nodes] == [
        ("Town a", "10"),
        ("Town b", "10.5"),
        ("Town c", "10.2"),
    ]


def test_ofds_that_is_not_all_there(read):
    assert 'spans are in "spans.json"' in read.refuses(sample(read, "ofds-separate-files/sep/network.json"))
    page = loaded(read, DEAD_SPAN) | {"links": {"next": "page-2.json"}}
    assert "one page of several" in warned(read, read.file(page))
    text = json.dumps(page)
    assert "several networks" in read.refuses(read.tables(**{"a.json": text, "b.json": text}))


def test_files_beside_a_network_are_named_unless_they_are_given(read):
    folder = sample(read, "ofds-repeater-site-as-node")
    assert 'not read: "demands.csv"' in warned(read, folder)
    assert "demands.csv" not in warned(read, folder, "--demands", folder / "demands.csv")


def test_a_repeater_site_is_a_hut(read):
    folder = sample(read, "ofds-repeater-site-as-node")
    design = designed(read, folder / "net.json", "--demands", folder / "demands.csv", "--paths", 1)
    assert [(hut["name"], hut["km"]) for hut in design["links"][0]["huts"]] == [("Millbank", 70)]
    assert (design["counts"]["muxes"], design["cost"]["total"]) == (2, 1040)


@pytest.mark.parametrize(
    "fields",
    [{"type": ["repeaterSite", "ixp"]}, {"type": ["addDropSite", "repeaterSite"]}, {"accessPoint": True}],
)
def test_a_repeater_site_that_does_more_is_a_node(read, fields):
    data = loaded(read, "ofds-repeater-site-as-node/net.json")
    data["networks"][0]["nodes"][1] |= fields
    assert read(read.file(data)).names == ["Ashby", "Millbank", "Brenton"]


def test_lines_that_end_at_a_repeater_are_one_link(read):
    got = read(sample(read, "every-field/net.geojson"))
    assert (got.km, [hut["name"] for hut in got.huts], got.links[0]["max_fibres"]) == (
        [231.195],
        ["Mill"],
        "12",
    )


def test_directed_spans_on_one_route_are_one_link_of_the_longer_length(read):
    ahead = line(10, 11, start="A", end="B", directed=True, fibreLength=120)
    back = line(11, 10, start="B", end="A", directed=True, fibreLength=125)
    assert read(read.file(collection(ahead, back))).km == [125]
