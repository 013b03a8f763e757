"""Other programs' formats, and the quirks that public files have."""

import itertools
import json
import math
import re

import pytest
from forms import edited, warned

DEGREE_KM = 6371.0088 * math.pi / 180
TOWNS = [(50, 10), (50.5, 12), (52, 12.5), (51.5, 9.5)]
TOWN_LINKS = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]


def haversine_km(one, other):
    a, b, c, d = map(math.radians, (*one, *other))
    return (
        2
        * 6371.0088
        * math.asin(
            math.sqrt(math.sin((c - a) / 2) ** 2 + math.cos(a) * math.cos(c) * math.sin((d - b) / 2) ** 2)
        )
    )


def graph(edges, nodes=(), **top):
    return {
        "nodes": list(nodes),
        "links": [{"source": a, "target": b, **more} for a, b, more in edges],
        **top,
    }


@pytest.mark.parametrize("name", ["towns.gml", "towns.graphml", "towns.json", "towns.sndlib", "towns.xml"])
def test_each_format_is_known_by_its_content_and_gives_the_same_network(read, name):
    got = read(read.file(read.sample(name).read_bytes(), "network.dat"))
    assert got.names[:2] == ["Aby", "Bø"]
    assert got.names[2] == ("Cély" if name.endswith(("sndlib", ".xml")) else "Cély & Co")
    assert got.ends == [(got.names[a], got.names[b]) for a, b in TOWN_LINKS]
    assert got.km == pytest.approx([1.4 * haversine_km(TOWNS[a], TOWNS[b]) for a, b in TOWN_LINKS], abs=1e-3)


@pytest.mark.parametrize("name", ["towns.json", "towns.sndlib", "towns.xml", "towns.n2p"])
def test_demands_both_ways_are_one_of_the_larger_size(read, name):
    got = read(read.sample(name))
    assert got.traffic == [("Aby", got.names[2], 5), ("Bø", "Dun", 1)]
    assert "no unit and are taken as Gb/s" in got.said
    scaled = read(read.sample(name), "--demand-unit", "wavelengths", "--demand-scale", "0.1")
    assert [size for *_, size in scaled.traffic] == [17, 4]


def test_zoo_quirks(read):
    got = read(
        read.file("""graph [ multigraph 1
        node [ id 0 label "A" Latitude 0.5 Longitude 179 ] node [ id 1 label "None" hyperedge 1 ]
        node [ id 2 label "A" Latitude 0.5 Longitude -177 ]
        node [ id 3 label "Twin" Latitude 0.5 Longitude -177 Internal 0 ]
        node [ id 4 label "Far" ] node [ id 5 label "Away" ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]
        edge [ source 3 target 2 ] edge [ source 3 target 3 ] edge [ source 4 target 5 ] ]""")
    )
    assert got.names == ["A", "None", "A (2)", "Twin", "Far", "Away"]
    assert (got.nodes[1]["longitude"], got.nodes[1]["place_estimated"]) == ("-179", "yes")
    step = 1.4 * haversine_km((0.5, 0), (0.5, 2))
    assert got.km == pytest.approx([step, step, 0, 0, step / 2], abs=0.1)
    for words in ["Junctions", "outside the network", "from a node to itself", "the mean of the others"]:
        assert words in got.said


def test_no_lengths_and_no_coordinates(read):
    path = read.file('graph [ node [ id 0 label "A" ] node [ id 1 label "B" ] edge [ source 0 target 1 ] ]')
    assert "--default-km" in read.refuses(path)
    assert read(path, "--default-km", "50").km == [50]


PIXELS = [
    """graph [ node [ id 0 graphics [ x 1.5 y 2 ] ] node [ id 1 graphics [ x 31.5 y 42 ] ]
       edge [ source 0 target 1 ] ]""",
    "graph [ node [ id 0 lon 100 lat 200 ] node [ id 1 lon 130 lat 240 ] edge [ source 0 target 1 ] ]",
    "?SNDlib native format\nNODES ( a ( 10.00 20.00 ) b ( 40.00 60.00 ) )\nLINKS ( l ( a b ) 0 0 0 0 ( ) )",
    """<network><networkStructure><nodes coordinatesType="pixel">
       <node id="a"><coordinates><x>1.5</x><y>2</y></coordinates></node>
       <node id="b"><coordinates><x>31.5</x><y>42</y></coordinates></node></nodes>
       <links><link id="l"><source>a</source><target>b</target></link></links>
       </networkStructure></network>""",
    """<network version="6"><node id="1" xCoord="100.5" yCoord="-200"/>
       <node id="2" xCoord="130.5" yCoord="-240"/>
       <layer><link id="3" originNodeId="1" destinationNodeId="2" lengthInKm="0.0"/></layer></network>""",
    graph([(0, 1, {})], [{"id": 0, "pos": [145.5, 454]}, {"id": 1, "pos": [175.5, 494]}]),
]


@pytest.mark.parametrize("content", PIXELS, ids=range(len(PIXELS)))
def test_pixels_are_never_taken_for_degrees(read, content):
    path = read.file(content)
    assert "--coordinate-scale" in read.refuses(path)
    got = read(path, "--coordinate-scale", "2")
    assert got.km == [1.4 * 2 * 50]
    assert got.nodes[0]["latitude"] == ""


def test_whole_degrees_on_request(read):
    assert read(read.file(PIXELS[2]), "--degrees").km == pytest.approx(
        [1.4 * haversine_km((20, 10), (60, 40))], abs=1e-3
    )


@pytest.mark.parametrize("key", ["dist", "distance", "length", "weight", "km"])
def test_node_link_lengths_ids_and_names(read, key):
    nodes = [{"id": 1, "name": "A"}, {"id": "b"}, {"id": [0, 1], "name": "A"}]
    got = read(read.file(graph([(1, "b", {key: 70.5}), ("b", [0, 1], {key: 0})], nodes)))
    assert (got.names, got.km) == (["A", "b", "A (2)"], [70.5, 0])


def test_graph_lengths_are_checked_against_the_coordinates(read):
    nodes = [{"id": 0, "lon": 10.5, "lat": 0}, {"id": 1, "lon": 11.5, "lat": 0}]
    assert read(read.file(graph([(0, 1, {"length": 130000})], nodes))).km == [130]
    assert read(read.file(graph([(0, 1, {"weight": 10})], nodes))).km == [round(1.4 * DEGREE_KM, 3)]
    assert read(read.file(graph([(0, 1, {"weight": 10, "miles": 100})], nodes))).km == [160.934]


def test_edges_take_the_columns_of_the_link_table(read):
    more = {
        "id": "X",
        "km": 5,
        "pmd": 0.3,
        "srlg": ["p", "q"],
        "max_fibres": 2,
        "leased": True,
        "lease_cost": 9,
    }
    got = read(read.file(graph([("a", "b", more)], demands=[{"from": "a", "to": "b", "wavelengths": 3}])))
    assert list(got.links[0].values())[:9] == ["X", "a", "b", "5", "0.3", "p|q", "2", "leased", "9"]
    assert got.traffic == [("a", "b", 3)]


@pytest.mark.parametrize(
    ("top", "km"),
    [({"directed": True}, [10, 31]), ({}, [10, 30, 31]), ({"multigraph": True}, [10, 30, 31, 10])],
)
def test_both_directions_are_one_link_and_parallel_links_stay(read, top, km):
    edges = [("a", "b", {"km": 10}), ("a", "b", {"km": 30}), ("b", "a", {"km": 31}), ("b", "a", {"km": 10})]
    assert read(read.file(graph(edges, **top))).km == km


def test_gnpy_topology(read):
    got = read(read.sample("towns-gnpy.json"))
    assert (got.ends, got.km) == ([("Aby", "Bø"), ("Bø", "Cély"), ("Cély", "Aby")], [210, 240, 400])
    assert [(h["name"], h["km"], h["assumed"]) for h in got.huts] == [
        ("Mill", "90", ""),
        ("Ford", "100", ""),
        ("L3-H2", "175", "yes"),
        ("L3-H3", "250", "yes"),
        ("L3-H4", "325", "yes"),
    ]
    assert float(got.huts[0]["pmd"]) == pytest.approx(0.04, abs=1e-5)


def test_gnpy_keeps_the_direction_with_the_worse_pmd(read):
    data = json.loads(read.sample("towns-gnpy.json").read_text("utf-8"))
    next(e for e in data["elements"] if e["uid"] == "Bø>Aby 4")["params"]["pmd_coef"] = 0.5e-12 / math.sqrt(
        1000
    )
    got = read(read.file(data))
    assert (got.huts[0]["km"], got.huts[0]["pmd"], got.links[0]["pmd"]) == ("90", "0.5", "")


def test_gnpy_yang_style(read):
    text = re.sub(r"(?<=: )(\d[\d.e-]*)", r'"\1"', read.sample("towns-gnpy.json").read_text("utf-8")).replace(
        "null", "[null]"
    )
    assert (
        read(read.file(f'{{"gnpy-network-topology:topology": {text}}}')).files
        == read(read.sample("towns-gnpy.json")).files
    )


def test_gnpy_one_way_line_without_roadms_or_places(read):
    nowhere = {"location": {"latitude": 0, "longitude": 0}}
    elements = [
        {"uid": uid, "type": kind, "params": {"length": 70}, "metadata": nowhere}
        for uid, kind in [
            ("A", "Transceiver"),
            ("f", "Fiber"),
            ("amp", "Edfa"),
            ("g", "RamanFiber"),
            ("B", "Transceiver"),
            ("loose", "Fiber"),
        ]
    ]
    connections = [{"from_node": a["uid"], "to_node": b["uid"]} for a, b in itertools.pairwise(elements[:5])]
    got = read(path := read.file({"elements": elements, "connections": connections}))
    assert (got.ends, got.km, got.huts[0]["km"], got.nodes[0]["latitude"]) == ([("A", "B")], [140], "70", "")
    assert 'left out: "loose"' in warned(read, path)
    assert 'taken to run both ways: "A-B"' in got.said


@pytest.mark.parametrize("network", ["towns-gnpy.json", "towns-gnpy.xls", "towns"])
def test_gnpy_services(read, network):
    got = read(read.sample(network), "--demands", read.sample("towns-services.json"))
    assert got.traffic == [("Aby", "Bø", 4), ("Bø", "Cély", 2), ("Aby", "Cély", 1), ("Aby", "Cély", 1)]


def test_sndlib_unit_and_huge_values(read):
    assert (
        read(
            edited(
                read,
                read.sample("towns.sndlib"),
                "granularity = 6month",
                "unit = MBITPERSEC",
                "170.00",
                "80001",
            )
        ).traffic[0][2]
        == 3
    )
    got = read(edited(read, read.sample("towns.sndlib"), "170.00", "8000000"))
    assert got.traffic[0][2] == 200
    assert "taken as Mb/s" in got.said


def test_net2plan_layers_and_risk_groups(read):
    got = read(read.sample("towns.n2p"))
    assert got.km == [210, 240, 300, 235, 400]
    assert [link["srlg"] for link in got.links] == ["SRG 2", "", "", "", "SRG 2"]


def test_net2plan_first_dialect_and_unsigned_longitudes(read):
    text = """<network><physicalTopology><node name="{}" xCoord="87.6" yCoord="41.9"/>
        <node name="{}" xCoord="105" yCoord="39.7"/>
        <link originNodeId="0" destinationNodeId="1" linkLengthInKm="1800"/>
        <link originNodeId="1" destinationNodeId="0" linkLengthInKm="1800"/>
        </physicalTopology><demandSet>
        <demandEntry ingressNodeId="1" egressNodeId="0" offeredTrafficInErlangs="50"/>
        </demandSet></network>"""
    got = read(read.file(text.format("Chicago", "Denver")))
    assert (got.km, got.traffic, got.nodes[0]["longitude"]) == ([1800], [("Denver", "Chicago", 2)], "-87.6")
    assert read(read.file(text.format("Urumqi", "Alxa"))).nodes[0]["longitude"] == "87.6"


@pytest.mark.parametrize("name", ["equator-ofds.json", "equator-spans.geojson"])
def test_ofds_routes(read, name):
    got = read(read.sample(name))
    assert got.ends == [("West", "Mid"), ("Mid", "Mid (2)")]  # without the repeat and the loop
    assert got.km == [round(DEGREE_KM, 3), 130]  # on to the node; and metres
    assert [point["longitude"] for point in got.routes if point["link"] == "s1"] == ["10", "10.5", "10.96"]


def test_plain_geojson_in_two_files(read):
    def collection(*features):
        return json.dumps(
            {
                "features": [
                    {"geometry": {"type": t, "coordinates": c}, "properties": p} for t, c, p in features
                ]
            }
        )

    points = collection(("Point", [10, 0], {"name": "A"}), ("Point", [11, 0, 250], {"name": "B"}))
    lines = collection(
        ("MultiLineString", [[[10.5, 0], [10.03, 0]], [[11, 0], [10.5, 0]]], {"source": "a survey"}),
        ("LineString", [[11, 0], [11.5, 0], [12, 0]], None),
        ("Polygon", [], {}),
    )
    got = read(read.tables(**{"points.geojson": points, "lines.geojson": lines}))
    assert (got.ends, got.km) == ([("A", "B"), ("B", "End 1")], [round(DEGREE_KM, 3)] * 2)
    assert "give the file of spans" in read.refuses(read.file(points))
    assert "WGS 84" in read.refuses(read.file(collection(("Point", [500000, 4000000], {}))))


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("towns.gml", "source 3", "source 9", ':12: no node has the id "9"'),
        ("towns.gml", "Latitude 50.0", "Latitude NaN", ':5: "Latitude": "NaN" is not a number'),
        ("towns.gml", '[leased]" ]\n]', '" ]', ":3: a list opens here and is never closed"),
        ("towns.gml", "id 3", "id 2", "already a node with the id"),
        ("towns.graphml", "</graph>", "", "not valid XML"),
        ("towns.json", '"target": 3', '"target": 3, "dist": -5', 'dist": must be from 0 to 50,000, not -5'),
        ("towns.json", '"target": 3', '"target": 3, "dist": NaN', ":14: NaN"),
        ("towns.json", '"target": 3', '"target": 3, "dist": 1e999', ":14: this is not valid JSON"),
        ("towns.json", '"2": 100', '"2": -1', '"graph.demands.0.2"'),
        ("equator-ofds.json", "130000", "-3", 'fibreLength": must be from 0 to 50,000, not -3'),
        ("towns.sndlib", "100.00", "lots", ':26: "demand value": "lots" is not a number'),
        ("towns.sndlib", "( Dun Aby )", "( Dun )", ":20: a name or a number"),
        ("towns.sndlib", "type: network", "type: solution", "a model or a solution"),
        ("towns.n2p", 'lengthInKm="240"', 'lengthInKm="Infinity"', "is not a number"),
        ("towns-gnpy.json", '"length_units": "m"', '"length_units": "yd"', "must be km or m"),
        ("towns-gnpy.json", '"to_node": "trx Aby"', '"to_node": "trx Abi"', 'Did you mean "trx Aby"?'),
        ("towns-services.json", "svec", "svec", "demands here but no network"),
        ("towns-services.json", "path-request", "$schema", "JSON Schema"),
    ],
)
def test_faults_have_a_place_and_a_cause(read, name, old, new, message):
    assert message in read.refuses(edited(read, read.sample(name), old, new))
