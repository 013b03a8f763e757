"""The forms that GraphML, GML, node-link JSON, SNDlib and Net2Plan allow."""

import pytest
from forms import designed, edited, sample, warned

NIW = "net2plan-anycast-nodes/niw.n2p"
FIRST_LINK = '<link id="12" originNodeId="3" destinationNodeId="4" lengthInKm="450.0"'
DEMAND = 'offeredTraffic="100.0"'


def graphml(*edges):
    body = "".join(f'<edge id="{name}" source="{a}" target="{b}"/>' for name, a, b in edges)
    key = '<key id="k" for="edge" attr.name="km"><default>100</default></key>'
    return f'<graphml>{key}<graph edgedefault="undirected">{body}</graph></graphml>'


def test_graphml_edges_with_ids_of_their_own_are_parallel_links(read):
    path = sample(read, "graphml-edge-ids/eid.graphml")
    assert [link["id"] for link in read(path).links] == ["north", "south"]
    assert '"north" and "south"' in warned(read, path)


@pytest.mark.parametrize(
    ("edges", "ids"),
    [(["1AB", "2BA", "3BC", "4CB"], ["1", "3"]), (["0AB", "0BA", "0BC"], ["L1", "L2"])],
    ids=["all both ways", "multigraph keys"],
)
def test_ids_do_not_double_a_graph_that_is_written_both_ways(read, edges, ids):
    assert [link["id"] for link in read(read.file(graphml(*edges))).links] == ids


@pytest.mark.parametrize(
    ("of_graph", "of_edge", "km"),
    [
        ('units "miles"', "length 100", 160.934),
        ("", 'length 9000 unit "m"', 9),
        ("", "length 9 length_m 7000", 7),
    ],
)
def test_a_length_has_the_unit_that_the_file_states(read, of_graph, of_edge, km):
    got = read(read.file(f"graph [ edge [ source 0 target 1 {of_edge} ] {of_graph} ]"))
    assert got.km == [km]
    assert "have no unit" not in got.said


def test_keys_that_are_not_read_are_named_and_the_telling_ones_first(read):
    edge = {"source": "a", "target": "b", "km": 5, "colour": "red", "loss": 3, "optics": {"pmd": 2}}
    demand = {"from": "a", "to": "b", "gbps": 10, "protection": "none"}
    path = read.file({"links": [edge], "demands": [demand]})
    assert 'edges that are not read: "colour".' in read(path).said
    assert '"loss" and "optics.pmd"' in warned(read, path)
    assert '"protection"' in warned(read, path)


def test_edges_may_name_nodes_by_position(read):
    edges = [{"source": 2, "target": 0, "km": 5}]
    assert read(read.file({"nodes": [{"id": name} for name in "abc"], "links": edges})).ends == [("c", "a")]
    assert 'the id "0"' in read.refuses(read.file({"nodes": [{"id": n} for n in (1, 2, 3)], "links": edges}))


@pytest.mark.parametrize("name", ["ru.txt", "ru.xml"])
def test_sndlib_demands_count_in_their_routing_unit(read, name):
    assert read(sample(read, "sndlib-routing-unit") / name).traffic == [("Ash", "Elm", 10)]


def test_sndlib_nodes_may_have_more_brackets_and_a_comma(read):
    path = sample(read, "sndlib-node-options/par.txt")
    got = read(path)
    assert got.ends == [("Ash", "Elm")]
    assert read(edited(read, path, "8.5 50.2", "8.5, 50.2", "9.5 51.2", "9.5,51.2")).km == got.km
    assert ":6: a node's place is two numbers" in read.refuses(edited(read, path, "8.5 50.2", "8,5,50,2"))
    assert ":6: " in read.refuses(edited(read, path, "8.5 50.2", "8,5 50,2"))


@pytest.mark.parametrize(("unit", "routing_unit"), [("KBITPERSEC", "1e8"), ("BITPERSEC", "1e11")])
def test_small_units(read, unit, routing_unit):
    path = edited(read, sample(read, "sndlib-routing-unit/ru.txt"), "GBITPERSEC", unit, "100", routing_unit)
    assert read(path).traffic == [("Ash", "Elm", 10)]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("ru.txt", "UNLIMITED", "3", 'links is not kept for: "D1"'),
        ("ru.txt", ") 0 0", ") 40 0", 'is bought for: "L1"'),
        ("ru.txt", "DEMANDS", "ADMISSIBLE_PATHS ( D1 ( P ( L1 ) ) ) DEMANDS", "admissible paths"),
        ("ru.txt", "GBITPERSEC", "STM1", '"STM1" is not known'),
        ("ru.xml", "<max", "<max", 'links is not kept for: "D1"'),
        (
            "ru.xml",
            "</link>",
            "<preInstalledModule><capacity>4</capacity></preInstalledModule></link>",
            '"L1"',
        ),
        (
            "ru.xml",
            "</demand>",
            "<admissiblePaths><admissiblePath/></admissiblePaths></demand>",
            "admissible",
        ),
    ],
)
def test_sndlib_rules_that_are_not_kept_are_warnings(read, name, old, new, words):
    assert words in warned(read, edited(read, sample(read, "sndlib-routing-unit") / name, old, new))


def test_net2plan_virtual_nodes_are_no_way_round(read):
    got = read(sample(read, NIW))
    assert (got.ends, got.km) == ([("Ash", "Elm")], [450])
    assert len(designed(read, sample(read, NIW), status=1)["demands"][0]["paths"]) == 1


def test_net2plan_version_3_counts_links_in_each_layer(read):
    got = read(sample(read, "net2plan-v3-layer-ids/v3.n2p"))
    assert (got.km, got.traffic) == ([150, 150], [("A", "C", 3)])


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("AmplifierPositionsFromOriginNode_km", "100.0 220.0 340.0"),
        ("OpticalLineAmplifiersInfo", " ".join(f"{km} 20 6 0 0.5 15 30 -10 20" for km in (340, 100, 220))),
    ],
)
def test_net2plan_fibres_of_the_niw_library(read, key, value):
    values = {key: value, "FiberAttenuationCoefficient_dbPerKm": 0.2, "FiberPmdCoef_psPerSqrKm": 0.4}
    inner = "".join(f'<attribute key="NIW_Fiber_{key}" value="{value}"/>' for key, value in values.items())
    got = read(edited(read, sample(read, NIW), f"{FIRST_LINK}/>", f"{FIRST_LINK}>{inner}</link>"))
    assert [(hut["km"], hut["loss_db"]) for hut in got.huts] == [("100", "20"), ("220", "24"), ("340", "24")]
    assert (got.links[0]["loss_db"], got.links[0]["pmd"]) == ("90", "0.4")


@pytest.mark.parametrize(("back", "paths"), [("NONE", "1"), ("NOTSPECIFIED", ""), ("PROTECTION_REVERT", "2")])
def test_net2plan_demands_keep_the_stricter_rules_of_their_two_directions(read, back, paths):
    other = f'ingressNodeId="4" egressNodeId="3" {DEMAND} maximumAcceptableE2EWorstCaseLatencyInMs="7"'
    new = f'{DEMAND} intendedRecoveryType="NONE"/><demand {other} intendedRecoveryType="{back}"'
    got = read(edited(read, sample(read, NIW), DEMAND, new))
    assert [(d["paths"], d["max_latency_ms"]) for d in got.demands] == [(paths, "7")]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (FIRST_LINK, f'{FIRST_LINK} isUp="false"', "counts as working: the link on line 6"),
        ('4" lengthInKm="450.0"', '4" lengthInKm="0"', "0 km is taken as given: the link on line 6"),
        ('ingressNodeId="3"', 'ingressNodeId="2"', "Anycast demands"),
        ("</layer>", "<multicastDemand/></layer>", "Multicast demands are left out"),
        ("</layer>", "<sourceRouting><route/></sourceRouting></layer>", "routes are not read"),
        ("</layer>", '</layer><srg nodes="3" links="12"/>', "only its links: SRG 1"),
        ("</layer>", '</layer><srg meanTimeToFailInHours="9" links="12"/>', "times to fail"),
        (DEMAND, f'{DEMAND} offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth="0.3"', "growth"),
        ('"Gbps"', '"Frequency slots"', '"Frequency slots" is not known'),
    ],
)
def test_net2plan_fields_that_are_not_used_are_warnings(read, old, new, words):
    assert warned(read, sample(read, NIW)) == ""
    assert words in warned(read, edited(read, sample(read, NIW), old, new))


def test_net2plan_directions_with_other_amplifiers_and_a_bundle(read):
    path = sample(read, "every-field/net.n2p")
    got = read(path)
    assert (got.km, [hut["km"] for hut in got.huts], got.traffic) == (
        [212],
        ["70", "140"],
        [("Ash", "Elm", 3)],
    )
    for words in ['fail together: "West"', '"OpticalSlotRanges"', "service chain"]:
        assert words in warned(read, path)


def test_a_node_typed_as_an_amplifier_site_is_a_hut(read):
    got = read(sample(read, "every-field/net.gml"))
    assert (got.names, got.km) == (["Ash", "Elm"], [144.841, 96.561, 96.561])
    assert [(hut["name"], hut["km"], hut["loss_db"]) for hut in got.huts] == [("Mill", "80.467", "17")]
    assert float(got.huts[0]["pmd"]) == pytest.approx(2 / 80.467**0.5, abs=1e-5)


def test_net2plan_traffic_files_go_by_position(read):
    folder = sample(read, "n2p-traffic-by-position")
    assert read(folder / "net.n2p", "--demands", folder / "traffic.n2p").traffic == [("Ashby", "Corfe", 2)]
    assert "the network has 4" in read.refuses(read.sample("towns"), "--demands", folder / "traffic.n2p")
