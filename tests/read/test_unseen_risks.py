"""What maps and typed ids only hint at does not pass for diversity."""

import json

import pytest
from drawing import folder, kml, kmz, path, pin

SITES = pin("A", 10, 0), pin("B", 11, 0)
TABLES = {
    "nodes": "name,latitude,longitude\nA,0,10\nB,0,11",
    "links": "id,from,to,km\nNorth,A,B,120\nSouth,A,B,130",
    "demands": "from,to,wavelengths\nA,B,1",
}
FORK = (10.928, 0)  # 8 km before B
NORTH = [(10, 0), (10.5, 0.2), FORK]
SOUTH = [(10, 0), (10.5, -0.3), FORK]
LAST_MILE = [FORK, (10.96, 0.002), (11, 0)]
WHOLE_NORTH = [*NORTH[:2], (11, 0)]
WHOLE_SOUTH = [*SOUTH[:2], (11, 0)]


def inspected(read, *arguments):
    said = read.lightplan.json("inspect", *arguments)
    return said["assumed_risk_groups"], " ".join(said["warnings"])


def on_routes(read, *features, **tables):
    return read.tables(**TABLES | tables), "--routes", read.file(kml(*features))


def designed(read, *arguments):
    out = read.fresh()
    summary = read.lightplan.json("design", *arguments, "--threads", 1, "--out", out)
    return summary, out / "design.json"


def trench_km(groups):
    return [round(group["km"]) for group in groups if group["name"].startswith("trench")]


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("name", ["South", ""])
def test_a_line_that_ends_on_another_follows_it_to_its_node(read, name, turn):
    lines = path("North", *NORTH, *LAST_MILE[1:]), path(name, *SOUTH[::turn])
    groups, warned = inspected(read, *on_routes(read, *lines, links="id,from,to\nNorth,A,B\nSouth,B,A"))
    assert trench_km(groups) == [6]
    assert "short of" not in warned


def test_a_network_whose_lines_name_their_ends_does_the_same(read):
    lines = path("N", *NORTH, *LAST_MILE[1:], start="A", end="B"), path("S", *SOUTH, start="A", end="B")
    assert trench_km(inspected(read, read.file(kml(*SITES, *lines)))[0]) == [6]


def test_lines_that_stop_at_one_point_share_the_rest(read):
    lines = path("North", *NORTH), path("South", *SOUTH)
    for arguments in (on_routes(read, *lines), [read.file(kml(*SITES, *lines))]):
        groups, warned = inspected(read, *arguments)
        assert trench_km(groups) == [6]
        assert "stop at one point" in warned
        assert trench_km(inspected(read, read(*arguments).folder)[0]) == [6]


def test_lines_that_stop_at_the_pin_of_their_node_share_nothing(read):
    lines = pin("B", *FORK), path("North", *NORTH), path("South", *SOUTH)
    assert inspected(read, *on_routes(read, *lines)) == ([], "")


def test_a_gap_that_stays_is_said_and_counted(read):
    summary, _ = designed(read, *on_routes(read, path("North", *WHOLE_NORTH), path("South", *SOUTH)))
    assert "not compared and may share a trench unseen: South (A-B) by 8 km" in " ".join(summary["warnings"])
    assert "2 of 2 links (1 only in part)" in summary["protection_rests_on"]["text"]


@pytest.mark.parametrize("pieces", [[LAST_MILE], [LAST_MILE[:2], LAST_MILE[:0:-1]]])
def test_an_entry_duct_of_its_own_is_shared(read, pieces):
    lines = path("North", *NORTH), path("South", *SOUTH), *(path("Entry", *each) for each in pieces)
    groups, warned = inspected(read, *on_routes(read, *lines))
    assert trench_km(groups) == [6]
    assert "no link's course" not in warned
    assert "short of" not in warned


@pytest.mark.parametrize("ends", [{}, {"start": "A", "end": "B"}])
def test_lines_of_one_course_are_one_link_only_with_one_name_and_the_same_keys(read, ends):
    def line(name, **keys):
        return path(name, *WHOLE_NORTH, **keys, **ends)

    got = read(read.file(kml(*SITES, line("X", srlg="D1"), line("X", srlg="D2"), line("Y"), line("Y"))))
    assert sorted(link["srlg"] for link in got.links) == ["", "D1", "D2"]
    assert 'is the same link: "Y"' in got.said
    assert "drawn in one trench" in got.warned


def parallel(read, heading, *cells):
    quoted = [cell.replace('"', '""') for cell in cells]
    rows = [f'A,B,100,"{cell}"' for cell in quoted]
    return read.tables(links="\n".join([f"from,to,km,{heading}", *rows]))


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("cable", ["C7 pair 1", "C7 fibre pair 2"], ["C7", "C7"]),
        ("cable", ["C7 (f 1-2)", "C7 (f 3-4)"], ["C7", "C7"]),
        ("cable", ["Metro core 1", "Metro core 2"], ["Metro core 1", "Metro core 2"]),
        ("cable", ["C7", "ditto", '"'], ["C7"] * 3),
        ("cable", ["OPGW-1", "OPGW\u20111", "OPGW\u20131"], ["OPGW-1"] * 3),
        ("cable", ["C7->C8", "C9 \u2192 C8"], ["C7|C8", "C9|C8"]),
        ("cable", ["Same as L2", "C7"], ["C7", "C7"]),
        ("cable", ["", "same as L1"], ["of L1", "of L1"]),
        ("srlg", ["[101, 102]", "['102', '103']"], ["101|102", "102|103"]),
        ("srlg", ["SRLG 101, 102", "SRLG 102, 103"], ["SRLG 101|SRLG 102", "SRLG 102|SRLG 103"]),
    ],
)
def test_shorthand_is_read(read, heading, cells, expected):
    assert [link[heading] for link in read(parallel(read, heading, *cells)).links] == expected


@pytest.mark.parametrize("heading", ["cable", "srlg"])
@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        (["C7:1", "C7:2"], '"C7:1" beside "C7:2"'),
        (["C7", "C7 west"], '"C7" beside "C7 west"'),
        (["C7-1", "C7-2"], "Parallel links"),
        (["same as L1", "C7"], "not clear what these refer to"),
        (["ditto", "C7"], "not clear what these refer to"),
    ],
)
def test_doubtful_names_do_not_tell_parallel_links_apart(read, heading, cells, warning):
    groups, warned = inspected(read, parallel(read, heading, *cells))
    assert [group["name"] for group in groups] == ["parallel L1+L2"]
    assert warning in warned


def test_a_kept_designs_groups_are_not_forgotten(read):
    def tables(*groups):
        rows = [f"A,B,{100 + 10 * at},{group}" for at, group in enumerate(groups)]
        return read.tables(links="\n".join(["from,to,km,srlg", *rows]), demands=TABLES["demands"])

    _, kept = designed(read, tables("Bridge", "Bridge", ""))
    summary, file = designed(read, tables("", "", ""), "--keep", kept)
    assert json.loads(file.read_text())["risk_groups"] == ["Bridge"]
    assert 'kept design count: "Bridge"' in " ".join(summary["assumptions"])
    assert 'pass for diverse: "Bridge"' in inspected(read, tables("", "", "Dam"), "--keep", kept)[1]
    assert "pass for diverse" not in inspected(read, tables("Dam", "Dam", ""), "--keep", kept)[1]


def test_a_kept_course_is_not_missed(read):
    north = path("North", *WHOLE_NORTH)
    _, kept = designed(read, *on_routes(read, north, path("South", *WHOLE_SOUTH)))
    assert "no course" not in inspected(read, *on_routes(read, north), "--keep", kept)[1]


def test_one_hut_or_manhole_on_two_links(read):
    halves = [
        path(name, (end, 0), ((end + 10.5) / 2, swing), (10.5, 0))
        for name, swing in (("North", 0.1), ("South", -0.15))
        for end in (10, 11)
    ]
    assert (
        'North with South at "ILA 1"' in inspected(read, *on_routes(read, pin("ILA 1", 10.5, 0), *halves))[1]
    )
    got = read(read.file(kml(*SITES, pin("MH 1", 10.5, 0), *halves)))
    assert "state a risk group" in got.warned
    assert "and 1 joint." in got.said
    for name, place, is_one in (("H1", "1,1", True), ("Hilltop", ",", True), ("ILA 1", ",", False)):
        huts = f"link,km,name,latitude,longitude\nNorth,60,{name},{place}\nSouth,62,{name},{place}"
        assert ("single point of failure" in read(read.tables(**TABLES, huts=huts)).warned) == is_one


def test_lines_of_the_routes_give_their_groups_and_cables(read):
    lines = (
        path("North", *WHOLE_NORTH, cable="C7", srlg="1, 2"),
        path("", *WHOLE_SOUTH, cable="C7", srlg="TBD"),
    )
    got = read(*on_routes(read, *lines))
    assert [(link["cable"], link["srlg"]) for link in got.links] == [("C7", "1|2"), ("C7", "")]
    assert '"cable C7"' in got.warned


def test_a_link_without_km_takes_its_direct_line_and_is_measured(read):
    ring = path("Ring", (10, 0), (10.5, 0.35), (11, 0), (10.5, -0.1), (10, 0))
    lateral = path("Lateral", (10.5, 0.35), (10.501, 0.38), (10.5, 0.41))
    tables = {"nodes": TABLES["nodes"] + "\nC,0.41,10.5", "links": "id,from,to\nL1,A,C\nL2,C,B\nL3,B,A"}
    got = read(*on_routes(read, ring, lateral, **tables))
    assert [row["latitude"] for row in got.routes if row["link"] == "L3"] == ["0", "-0.1", "0"]
    assert "times the straight line" not in got.said
    assert "given for 2 links: estimated" in read(*on_routes(read, path("L3", *WHOLE_SOUTH), **tables)).said


@pytest.mark.parametrize(
    "name", ["Iron Vault DC", "North Pole", "Chamber of Commerce", "Joint Base Lewis", "Shelter Bay"]
)
def test_a_word_in_an_ordinary_name_makes_no_manhole(read, name):
    assert name in read(read.file(kml(*SITES, pin(name, *NORTH[1]), path("x", *WHOLE_NORTH)))).names


def test_a_demand_at_a_manhole_is_told_so(read):
    network = read.file(kml(*SITES, pin("Mill Road vault 7", *NORTH[1]), path("x", *WHOLE_NORTH)))
    demands = read.file("from,to,wavelengths\nA,Mill Road vault 7,1")
    assert "is taken for a manhole" in read.refuses(network, "--demands", demands)


def test_namesakes_a_little_apart_get_a_warning(read):
    got = read(read.file(kml(*SITES, pin("B", 11, 0.005), path("x", *WHOLE_NORTH))))
    assert 'keep one point: "B" (0.6 km)' in got.warned


def test_a_column_of_what_links_share_gets_a_warning(read):
    assert '"Shares with" is not read' in read(parallel(read, "Shares with", "L2", "L1")).warned


def test_links_inside_a_kmz_are_followed_once(read):
    def link(href):
        return f"<NetworkLink><Link><href>{href}</href></Link></NetworkLink>"

    parts = {
        "doc.kml": kml(link("files/a%20b.kml"), folder("Abandoned", link("files/old.kml"))),
        "files/a b.kml": kml(*SITES, link("../doc.kml"), link("lines.kml"), link("lines.kml")),
        "files/lines.kml": kml(path("North", *WHOLE_NORTH)),
        "files/old.kml": kml(path("South", *WHOLE_SOUTH)),
    }
    file = kmz(read.fresh("map.kmz"), **parts)
    assert [link["id"] for link in read(file).links] == ["North"]
    assert len(read(read.tables(**TABLES), "--routes", file).routes) == 3
    chain = {f"{at}.kml": kml(link(f"{at + 1}.kml")) for at in range(12)}
    assert "linked from within each other" in read.refuses(kmz(read.fresh("map.kmz"), **chain))
