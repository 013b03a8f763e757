"""A map that gives the courses of the links of another input."""

import random

import pytest
from drawing import DEGREE_KM, folder, kml, kmz, multi, path, pieces, pin, wavy

NODES = "name,latitude,longitude\nAsh,0,10\nSt Bay,0,11\nCray,0,12\nDun,1,11"
NORTH = [(10, 0), (10.5, 0.3), (11, 0)]  # 130 km
SOUTH = [(10, 0), (10.5, -0.05), (11, 0)]  # 112 km


def routed(read, links, *features, nodes=NODES, head="id,from,to,km", options=()):
    tables = {"links": f"{head}\n{links}"} | ({"nodes": nodes} if nodes else {})
    got = read(read.tables(**tables), "--routes", read.file(kml(*features)), *options)
    got.courses = {}
    for row in getattr(got, "routes", []):
        got.courses.setdefault(row["link"], []).append((float(row["longitude"]), float(row["latitude"])))
    return got


@pytest.mark.parametrize(
    "name",
    [
        "L1",
        "l1 (as built)",
        "Ash-St Bay",
        "ST. BAY TO ASH",
        "Ash\u2013St Bay via Dun",
        "Ash_StBay",
        "",
        "Trunk",
    ],
)
def test_a_line_finds_its_link_and_runs_from_its_first_node(read, name):
    got = routed(read, "L1,Ash,St Bay,135", path(name, *NORTH[::-1]))
    assert (got.courses, got.km, got.warned) == ({"L1": NORTH}, [135], "")


@pytest.mark.parametrize("name", ["L1", "Ash - St Bay", ""])
def test_pieces_are_joined(read, name):
    points = wavy(10, 11, 60, 0.002)
    parts = pieces(points, 3, random.Random(2))
    for lines in (
        [multi(name, parts)],
        [path(name, *p) for p in parts],
        [folder(name, *(path("", *p) for p in parts))],
    ):
        got = routed(read, "L1,Ash,St Bay,115", *lines)
        assert (got.courses, got.warned) == ({"L1": points}, "")


@pytest.mark.parametrize("off", [0, 0.001, 0.03])
def test_a_long_line_is_split_at_the_nodes_that_it_passes(read, off):
    trunk = [(10, 0), (10.5, off), (11, off), (11.5, off), (12, 0)]
    spur = [(11, 0), (11.1, -0.1), (11, 1)]
    links = "L1,Ash,St Bay,115\nL2,Cray,St Bay,115\nL3,St Bay,Dun,140"
    got = routed(read, links, path("Ash-Cray", *trunk), path("", *spur))
    lateral = [(11, 0)] if off == 0.03 else []  # Both must leave the trunk for 3 km.
    assert got.courses == {"L1": trunk[:3] + lateral, "L2": trunk[:1:-1] + lateral, "L3": spur}
    assert "stop at one point" in got.warned if lateral else not got.warned


def test_an_express_link_keeps_its_own_line(read):
    express = wavy(10, 12, 4, 0.02)
    east = [(11, 0), (11.5, -0.05), (12, 0)]
    links = "X,Ash,Cray,225\nL1,Ash,St Bay,113\nL2,St Bay,Cray,113"
    got = routed(read, links, path("", *express), path("", *SOUTH), path("", *east))
    assert (got.courses, got.warned) == ({"X": express, "L1": SOUTH, "L2": east}, "")
    got = routed(read, links, path("", *express))
    assert "X" not in got.courses
    assert "share a trench unseen: X (Ash-Cray)" in got.warned


def test_a_spur_shares_the_trunk_that_it_ends_on(read):
    lines = path("", (10, 0), (10.5, 0), (11, 0)), path("", (11, 1), (10.8, 0.5), (10.8, 0))
    tables = read.tables(nodes=NODES, links="id,from,to,km\nL1,Ash,St Bay,115\nL2,Dun,St Bay,140")
    said = read.lightplan.json("inspect", tables, "--routes", read.file(kml(*lines)))
    assert [(group["links"], round(group["km"])) for group in said["assumed_risk_groups"]] == [
        (["L1", "L2"], 20)
    ]


@pytest.mark.parametrize("names", [("", ""), ("Ash-St Bay", "St Bay-Ash")])
def test_parallel_links_go_by_their_lengths(read, names):
    lines = path(names[0], *NORTH), path(names[1], *SOUTH)
    got = routed(read, "L1,Ash,St Bay,114\nL2,St Bay,Ash,133", *lines)
    assert got.courses == {"L1": SOUTH, "L2": NORTH[::-1]}
    assert "wrong course" not in got.warned
    got = routed(read, "L1,Ash,St Bay,120\nL2,St Bay,Ash,121", *lines)
    assert len(got.courses) == 2
    assert "may have the wrong course" in got.warned


def test_parallel_links_go_by_their_ids_first(read):
    got = routed(
        read, "L1,Ash,St Bay,114\nL2,Ash,St Bay,133", path("Ash-St Bay L1", *NORTH), path("", *SOUTH)
    )
    assert got.courses == {"L1": NORTH, "L2": SOUTH}


def test_one_line_is_not_given_to_two_parallel_links(read):
    got = routed(read, "L1,Ash,St Bay,131\nL2,Ash,St Bay,132", path("", *NORTH))
    assert list(got.courses) == ["L1"]
    assert "wrong course" in got.warned
    assert "unseen: L2" in got.warned


def test_a_name_does_not_outweigh_the_map(read):
    got = routed(read, "L1,St Bay,Cray,115\nL2,Ash,St Bay,131", path("L1", *NORTH))
    assert got.courses == {"L2": NORTH}
    got = routed(read, "L1,St Bay,Cray,115", path("L1", *NORTH))
    assert got.courses == {}
    assert 'do not run between its nodes, are not its course: "L1"' in got.warned


def test_what_is_left_over_or_far_off_is_a_warning(read):
    lines = path("", *NORTH), path("Other", *wavy(20, 21, 2, 0)), path("L2", (11, 0), (12, 0))
    got = routed(read, "L1,Ash,St Bay,200\nL2,St Bay,Cray,115", *lines)
    assert (got.km, list(got.courses)) == ([200, 115], ["L1"])
    for words in ("has 200 km and a course of 130", '"Other" (111.2 km)', "unseen: L2 (St Bay-Cray)"):
        assert words in got.warned


def test_a_named_line_with_a_gap_or_short_of_its_node(read):
    got = routed(read, "L1,Ash,St Bay,115", path("L1", *wavy(10, 10.4, 2)), path("L1", *wavy(10.5, 10.85, 2)))
    assert len(got.courses["L1"]) == 6
    assert "have gaps" in got.warned
    assert "L1 (Ash-St Bay) by 17 km" in got.warned


def test_nodes_take_their_places_from_points_and_links_their_lengths_from_lines(read):
    features = pin("ASH", 10, 0), pin("St. Bay", 11, 0), pin("MH 1", 10.5, 0), path("", *wavy(10, 11, 2, 0))
    got = routed(read, "L1,Ash,St Bay", *features, nodes=None, head="id,from,to")
    assert ([node["longitude"] for node in got.nodes], got.km) == (["10", "11"], [DEGREE_KM])


def test_nodes_take_their_places_from_named_lines(read):
    lines = path("L1", *NORTH[::-1]), path("St Bay-Cray", *wavy(12, 11, 2))
    got = routed(read, "L1,Ash,St Bay,131\nL2,St Bay,Cray,115", *lines, nodes=None)
    assert [node["longitude"] for node in got.nodes] == ["10", "11", "12"]
    assert got.courses["L1"] == NORTH


def test_lines_end_at_the_point_of_a_nodes_name(read):
    got = routed(read, "L1,Ash,St Bay,135", pin("St Bay", 11.2, 0), path("", *wavy(10, 11.2, 2)))
    assert (list(got.courses), got.nodes[1]["longitude"]) == (["L1"], "11")
    assert '"Ash" (1112 km)' in routed(read, "L1,Ash,St Bay,135", pin("Ash", 20, 0), path("", *NORTH)).warned


@pytest.mark.parametrize("names", [("S1", "S2"), ("Ash-Mill", "St Bay-Mill")])
def test_the_spans_of_a_chained_link(read, names):
    nodes = "name,latitude,longitude,type\nAsh,0,10,\nSt Bay,0,11,\nMill,0,10.25,ILA"
    lines = path(names[0], *wavy(10, 10.25, 2, 0)), path(names[1], *wavy(11, 10.26, 2, 0.0001))
    got = routed(read, "S1,Ash,Mill\nS2,Mill,St Bay", *lines, nodes=nodes, head="id,from,to")
    assert len(got.courses["Ash-St Bay"]) == 6
    assert (got.km, float(got.huts[0]["km"])) == ([DEGREE_KM], pytest.approx(DEGREE_KM / 4, abs=0.01))


def test_routes_in_each_format_for_input_of_another(read):
    graph = {
        "nodes": [{"id": "A", "lat": 0, "lon": 10}, {"id": "B", "lat": 0, "lon": 11}],
        "edges": [{"source": "A", "target": "B", "km": 131}],
    }
    shape = {"type": "LineString", "coordinates": NORTH}
    files = [
        read.file({"features": [{"geometry": shape, "properties": {"colour": "red"}}]}),
        read.file({"networks": [{"spans": [{"id": "x", "start": "7", "end": "8", "route": shape}]}]}),
        kmz(read.fresh("map.kmz"), **{"doc.kml": kml(path("", *NORTH))}),
    ]
    for file in files:
        got = read(read.file(graph), "--routes", file)
        assert (len(got.routes), got.warned) == (3, "")
    assert "no lines in it" in read.refuses(read.file(graph), "--routes", read.file("link,lat,lon"))
    assert "No such file" in read.refuses(read.file(graph), "--routes", read.fresh("missing.kml"))
