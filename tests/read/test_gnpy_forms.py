"""The forms that GNPy's converter, loader and YANG models allow."""

import itertools

import openpyxl
import pytest
from forms import designed, loaded, sample, warned

RING = "gnpy-route-rules-dropped/net.json"


def service(name, source, destination, passes=(), avoids=(), **traffic):
    hops = [("route-include-ero", uid) for uid in passes] + [("m:route-exclude-ero", uid) for uid in avoids]
    route = [
        {"index": at, "explicit-route-usage": usage, "num-unnum-hop": {"node-id": uid}}
        for at, (usage, uid) in enumerate(hops)
    ]
    return {
        "request-id": name,
        "src-tp-id": f"trx {source}",
        "dst-tp-id": f"trx {destination}",
        "path-constraints": {"te-bandwidth": {"path_bandwidth": "100000000000"} | traffic},
        "explicit-route-objects": {"route-object-include-exclude": route[::-1]},
    }


def ring_with(read, *requests, disjoint=()):
    services = {"path-request": requests, "synchronization": [{"svec": {"request-id-number": disjoint}}]}
    parts = {"gnpy-network-topology:topology": loaded(read, RING), "gnpy-path-computation:services": services}
    return read.file({"gnpy-api:api": parts})


def patched(*lines, cities=None):
    """Each line is a row of uids, whose first letters give their types."""
    kinds = {"t": "Transceiver", "r": "Roadm", "f": "Fiber", "e": "Edfa", "s": "Fused"}
    uids = dict.fromkeys(uid for line in lines for uid in line.split())
    elements = [
        {
            "uid": uid,
            "type": kinds[uid[0]],
            "params": {"length": 50} if uid[0] == "f" else {},
            "metadata": {"location": {"city": (cities or {}).get(uid)}},
        }
        for uid in uids
    ]
    steps = [step for line in lines for step in itertools.pairwise(line.split())]
    return {"elements": elements, "connections": [{"from_node": a, "to_node": b} for a, b in steps]}


def workbook(read, sites, links, services=(), west="west (from z to a", **others):
    sheets = {
        "Nodes": [[], ["City", "Type"], *sites.items()],
        "Links": [
            [None, None, "east cable (from a to z)", None, west],
            ["Node A", "Node Z", "Distance (km)", "Cable id", "Con_in", "PMD"],
            *links,
        ],
        "Service": [[], ["route id", "Source", "Destination", "routing: path", "path bandwidth"], *services],
    }
    book = openpyxl.Workbook()
    for name, rows in (sheets | others).items():
        sheet = book.create_sheet(name)
        for row in [[], [], [], *rows]:
            sheet.append(row)
    book.save(path := read.fresh("book.xlsx"))
    return path


@pytest.mark.parametrize("name", ["yangapi.json", "yangq.json"])
def test_yang_wrappers_and_prefixed_identities(read, name):
    assert read(sample(read, "gnpy-yang-forms") / name).km == [120]


def test_the_worse_direction_gives_the_pmd(read):
    got = read(sample(read, "gnpy-worse-direction-pmd/pmdworse.json"))
    assert float(got.links[0]["pmd"]) == pytest.approx(4, abs=1e-4)


def test_an_add_drop_roadm_is_part_of_its_site(read):
    folder = sample(read, "add-drop-roadm-splits-site")
    arguments = [folder / "net.json", "--demands", folder / "services.json"]
    got = read(*arguments)
    assert (got.names, got.km) == (["Ashby", "Brenton", "Corfe"], [70, 70, 70])
    assert got.traffic == [("Ashby", "Corfe", 3)]
    assert designed(read, *arguments)["cost"]["total"] == 2220


def test_degrees_and_splitters_are_one_site(read):
    lines = ["tA rAdd s1 rEast f1 rB tB", "s1 rWest f2 rC tC"]
    got = read(read.file(patched(*lines)))
    assert (len(got.names), got.km) == (3, [50, 50])
    assert got.ends[0][0] == got.ends[1][0]


@pytest.mark.parametrize("cities", [{}, {"rA": "Ash", "rB": "Ash"}])
def test_patched_roadms_that_each_have_lines_and_traffic_stay_two_nodes(read, cities):
    path = read.file(patched("tA rA e1 rB tB", "rA f1 rC", "rB f2 rC", cities=cities))
    assert sorted(read(path).km) == [0, 50, 50]
    assert 'a link of 0 km: "rA-rB"' in warned(read, path)


def test_a_link_without_fibre_between_far_nodes_has_no_length(read):
    path = sample(read, "gnpy-link-without-fibre/net.json")
    assert read(path).km == [pytest.approx(778.4, abs=0.1)]
    assert 'its length is estimated: "Ashby-Brenton"' in warned(read, path)


@pytest.mark.parametrize(
    ("element", "words"),
    [
        ({"type": "Multiband_amplifier"}, "one band"),
        ({"type": "Roadm", "params": {"design_bands": [{"f_min": 186e12}]}}, "one band"),
        ({"type": "RamanFiber", "params": {"length": 9}, "operational": {"raman_pumps": [{}]}}, "Raman"),
        ({"type": "Fiber", "params": {"length": 9, "dispersion": 4e-6}}, "own dispersion"),
    ],
)
def test_optics_that_are_not_read_are_warnings(read, element, words):
    data = patched("rA f1 e1 f2 rB")
    assert warned(read, read.file(data)) == ""
    data["elements"][2] |= element
    assert words in warned(read, read.file(data))


def test_an_excluded_fibre_is_an_avoided_link(read):
    fibre = next(e["uid"] for e in loaded(read, RING)["elements"] if e["type"] == "Fiber")
    got = read(ring_with(read, service("1", "Ashby", "Corfe", avoids=[fibre, "roadm Dunmere"])))
    assert (got.demands[0]["avoid_links"], got.demands[0]["avoid_nodes"]) == ("L1", "Dunmere")


def test_what_a_service_asks_and_does_not_get_is_named(read):
    slots = {"effective-freq-slot": [{"N": 8, "M": 4}], "trx_type": "Box"}
    path = ring_with(
        read,
        service("a", "Ashby", "Corfe", ["roadm Nowhere"], ["trx Ashby"], **slots),
        service("b", "Ashby", "Brenton"),
        service("c", "Ashby", "Dunmere", path_bandwidth=0),
        disjoint=["a", "b", "z"],
    )
    said = warned(read, path)
    for words in [
        '"roadm Nowhere" of "a" and "trx Ashby" of "a"',
        'slots that services ask for are not kept: "a"',
        "transceivers, modes",
        '"b" from "a"',
        'there is not: "z"',
        'left out: "c"',
    ]:
        assert words in said


def test_opposite_services_are_one_unless_their_routes_differ(read):
    out = service("1", "Ashby", "Corfe", avoids=["roadm Brenton"])
    for avoids, kept in [([], 1), (["roadm Brenton"], 1), (["roadm Dunmere"], 2)]:
        got = read(ring_with(read, service("2", "Corfe", "Ashby", avoids=avoids), out))
        assert (len(got.demands), got.demands[-1]["avoid_nodes"]) == (kept, "Brenton")


def test_what_one_of_two_disjoint_services_excludes_does_not_bind_the_other(read):
    pair = [service("1", "Ashby", "Corfe", avoids=["roadm Brenton"]), service("2", "Ashby", "Corfe")]
    path = ring_with(read, *pair, disjoint=["1", "2"])
    assert [(d["paths"], d["avoid_nodes"]) for d in read(path).demands] == [("2", "")]
    assert "only what all of them exclude" in warned(read, path)


def test_a_site_fused_both_ways_is_no_listed_hut(read):
    found = read.lightplan.json("inspect", sample(read, "gnpy-eqpt-fused/eqfused.xlsx"))
    assert (found["links"], found["km"], found["huts"] - found["assumed_huts"]) == (1, 140, 0)


def test_a_row_with_an_empty_first_cell_is_skipped_and_named(read):
    path = sample(read, "gnpy-note-row/note2.xlsx")
    assert read(path).km == [70]
    assert "skipped, as in GNPy: row 7" in warned(read, path)


def test_a_cable_listed_in_both_directions_is_no_backup(read):
    design = designed(read, sample(read, "reverse-row-becomes-backup/net.xlsx"), status=1)
    assert (len(design["links"]), len(design["demands"][0]["paths"])) == (1, 1)


def test_reverse_rows_merge_before_sites_become_huts(read):
    rows = [["A", "M", 60], ["M", "B", 70], ["B", "M", 72], ["M", "A", 60, None, 3]]
    got = read(workbook(read, {"A": "ROADM", "M": "ILA", "B": "ROADM"}, rows))
    assert (got.km, got.huts[0]["name"], got.huts[0]["loss_db"]) == ([132], "M", "15")


def test_cable_ids_tell_cables_apart_and_shared_ones_are_named(read):
    sites = dict.fromkeys("ABC", "ROADM")
    path = workbook(read, sites, [["A", "B", 70, "north"], ["B", "A", 70, "south"], ["B", "C", 9, "south"]])
    assert read(path).km == [70, 70, 9]
    assert 'as 1 assumed risk group: "cable south".' in warned(read, path)
    assert "parallel link" in warned(read, workbook(read, sites, [["A", "B", 70], ["A", "B", 70]]))


def test_columns_under_a_long_west_label_are_the_other_direction(read):
    sites = {"A": "ROADM", "M": "FUSED", "B": "ROADM"}
    # Each connector is in another direction, so only one counts. A PMD of 0 is a blank.
    got = read(workbook(read, sites, [["A", "M", 50, None, 3, 0], ["B", "M", 50, None, 3, 0]]))
    assert (got.links[0]["loss_db"], got.links[0]["pmd"]) == ("24", "")


def test_unknown_types_and_our_own_sheets_in_a_workbook_are_named(read):
    sites = {"A": "ROADM", "M": "OADM", "B": "ROADM"}
    said = warned(read, workbook(read, sites, [["A", "M", 50], ["M", "B", 50]], Demands=[["from", "to"]]))
    assert 'is ILA: "OADM"' in said
    assert 'not read: "Demands"' in said


def test_an_excluded_node_is_avoided(read):
    arguments = [sample(read, RING), "--demands", sample(read, "gnpy-route-rules-dropped/exclude.json")]
    assert designed(read, *arguments, "--paths", 1)["demands"][0]["paths"][0]["links"] == ["L4", "L3"]


def test_a_node_to_include_is_passed(read):
    arguments = [sample(read, RING), "--demands", sample(read, "gnpy-route-rules-dropped/include.json")]
    assert designed(read, *arguments, "--paths", 1)["demands"][0]["paths"][0]["links"] == ["L4", "L3"]


@pytest.mark.parametrize("route", ["C", "roadm A | roadm C | roadm B", "M", "east edfa in M to C"])
def test_a_workbooks_route_names_cities_or_their_elements(read, route):
    sites = dict.fromkeys("ABC", "ROADM") | {"M": "ILA"}
    links = [["A", "B", 50], ["A", "M", 50], ["M", "C", 50], ["C", "B", 50]]
    assert read(workbook(read, sites, links, [["1", "A", "B", route, 100]])).demands[0]["via"] == "C"
