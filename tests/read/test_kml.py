"""KML and KMZ as a network, and what all maps do with lines that name no ends."""

import random
import re

import pytest
from drawing import DEGREE_KM, folder, kml, kmz, multi, path, pieces, pin, placemark, wavy

A, B, C = pin("A", 10, 0), pin("B", 11, 0), pin("C", 12, 0)


def network(read, *features):
    return read(read.file(kml(*features)))


def pairs(got):
    return sorted("-".join(sorted(ends)) for ends in got.ends)


def test_a_carriers_file(read):
    got = read(read.sample("valley.kml"))
    assert [(node["name"], node["longitude"]) for node in got.nodes] == [
        ("Aby", "10"),
        ("Bø", "11"),
        ("Cray & Dun", "12"),
    ]
    assert got.ends == [("Aby", "Bø"), ("Bø", "Cray & Dun"), ("Aby", "Cray & Dun")]
    assert [(link["id"], link["srlg"]) for link in got.links[:2]] == [
        ("South/1", "River"),
        ("South/2", "River"),
    ]
    assert got.km[:2] == [80, 80]
    assert [(hut["name"], hut["fibre_type"]) for hut in got.huts] == [("Mill", "NZDF")]
    for words in ('not sites: "17" and "MH#18"', 'not read: "Licence area"', 'not read: "Logo"'):
        assert words in got.said
    assert 'never fetched, so their lines are missing: "phase-2.kmz"' in got.warned


def test_prefixes_and_a_kmz_change_nothing(read):
    text = read.sample("valley.kml").read_text("utf-8")
    plain = read(read.sample("valley.kml")).files
    assert read(read.file(re.sub(r"<(/?)(\w+[ >])", r"<\1k:\2", text).replace("k:t", "t"))).files == plain
    parts = {"files/a.png": "", "__MACOSX/._doc.kml": "x", "doc.kml": text, "files/old.kml": kml(A)}
    got = read(kmz(read.fresh("map.kmz"), **parts))
    assert got.files == plain
    assert 'and not: "files/old.kml"' in got.warned
    assert read(read.tables(**{"map.kml": text})).files == plain


@pytest.mark.parametrize(
    "text",
    [
        "10,0 10.5,0 11,0",
        "\n\t10,0,12.5\r\n\t+10.5,0,3\n1.1e1,0\n",
        "10, 0, 0 10.5 , 0 , 0 11, 0, 0",
        "10,0, 10.5,0, 11,0,",
        "10,0,0,10.5,0,0,11,0,0",
        "10,0\u00a010.5,0 <!-- bridge --> <![CDATA[11,0]]>",
    ],
)
def test_coordinates_as_they_are_written(read, text):
    line = placemark("x", f"<LineString><coordinates>{text}</coordinates></LineString>")
    assert network(read, A, B, line).km == [DEGREE_KM]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("10,5,50,2,0 11,5,50,2,0", '"10,5,50,2,0" are not longitude,latitude'),
        ("10 0 11 0", '"10" are not longitude,latitude'),
        ("10,0 11°E,0", '"11°E" are no number'),
        ("10,0 nan,0", "are no number"),
        ("35,139 36,140", '"35,139" are not a longitude and then a latitude'),
    ],
)
def test_bad_coordinates_name_their_line(read, text, words):
    line = placemark("x", f"<LineString>\n\n<coordinates>{text}</coordinates></LineString>")
    message = read.refuses(read.file(kml(line), "map.kml"))
    assert "map.kml:3:" in message
    assert words in message


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("size", [1, 7])
def test_pieces_make_the_links_of_the_whole_line(read, seed, size):
    points = wavy(10, 12, 600, 0.001)
    whole = network(read, A, B, C, path("Trunk", *points))
    assert whole.ends == [("A", "B"), ("B", "C")]
    parts = pieces(points, size, random.Random(seed))
    for lines in ([multi("", parts)], [path("Untitled Path", *part) for part in parts]):
        got = network(read, A, B, C, *lines)
        assert (got.names, pairs(got), got.warned) == (["A", "B", "C"], ["A-B", "B-C"], "")
        assert got.km == pytest.approx(whole.km, abs=0.3)


def test_more_shuffled_pieces_than_are_compared(read):
    points = wavy(10, 11, 5000, 0.0002)
    got = network(read, A, B, multi("x", pieces(points, 1, random.Random(1))))
    assert got.km == network(read, A, B, path("x", *points)).km


def test_one_placemark_may_hold_a_whole_network(read):
    parts = [wavy(10, 12, 4), [(11, 0), (11.1, 0.5), (11, 1)], wavy(14, 15, 2)]
    got = network(read, A, B, C, pin("D", 11, 1), pin("E", 14, 0), pin("F", 15, 0), multi("All", parts))
    assert (pairs(got), got.warned) == (["A-B", "B-C", "B-D", "E-F"], "")


def test_lines_that_miss_or_overlap_each_other_a_little_are_one(read):
    for start in (10.503, 10.498):
        got = network(read, A, B, path("1", *wavy(10, 10.5, 2, 0)), path("2", *wavy(11, start, 2, 0)))
        assert got.ends == [("A", "B")]
        assert got.km == pytest.approx([DEGREE_KM], abs=0.5)


def test_lines_that_stop_side_by_side_end_at_the_site(read):
    west, east = path("1", (10, 0), (10.9, 0.03), (11, 0.03)), path("2", (12, 1), (10.9, 0.032), (11, 0.032))
    got = network(read, A, B, C, pin("D", 12, 1), west, east, path("3", *wavy(11, 12, 2)))
    assert pairs(got) == ["A-B", "B-C", "B-D"]


def test_a_ring_that_starts_between_sites(read):
    ring = path("Ring", (10.5, 0.5), (11, 0), (10.5, -0.5), (10, 0), (10.5, 0.5))
    got = network(read, A, B, ring)
    assert (got.names, pairs(got)) == (["A", "B"], ["A-B", "A-B"])
    assert got.km[0] == pytest.approx(got.km[1], abs=0.01)


def test_lines_that_cross_do_not_meet_but_a_spur_does(read):
    sites = [A, B, pin("N", 10.25, 1), pin("S", 10.25, -1)]
    trunk = path("Trunk", *wavy(10, 11, 2, 0))
    assert pairs(network(read, *sites, trunk, path("x", (10.25, 1), (10.25, 0.1), (10.25, -1)))) == [
        "A-B",
        "N-S",
    ]
    got = network(read, *sites, trunk, path("Spur", (10.25, 1), (10.25, 0.1), (10.25, 0.0002)))
    assert pairs(got) == ["A-End 1", "B-End 1", "End 1-N"]
    assert "branch without a site" in got.warned
    assert 'without links: "S"' in got.warned


def test_two_cables_through_one_manhole_stay_two(read):
    halves = [
        path(name, (end, 0), ((end + 10.5) / 2, swing), (10.5, 0))
        for name, swing in (("North", 0.1), ("South", -0.1))
        for end in (10, 11)
    ]
    assert pairs(network(read, A, B, pin("MH 4", 10.5, 0), *halves)) == ["A-B", "A-B"]


def test_a_gap_in_a_shared_trench_is_no_branch(read):
    halves = (
        path("x", (10, 0), (10.3, 0.0001), (10.5, 0.0001)),
        path("x", (10.501, 0.0001), (10.7, 0.0001), (11, 0)),
    )
    assert pairs(network(read, A, B, path("y", *wavy(10, 11, 2, 0)), *halves)) == ["A-B", "A-B"]


@pytest.mark.parametrize("seed", range(4))
def test_a_seeded_mesh_drawn_carelessly_is_that_mesh(read, seed):
    """Each row and column is one cable, in pieces that neither meet exactly nor end at the sites."""
    draw = random.Random(seed)

    def near(x, y, degrees):
        return x + draw.uniform(-degrees, degrees), y + draw.uniform(-degrees, degrees)

    features = [pin(f"T{x}x{y}", *near(10 + x, y, 0.0005)) for x in range(4) for y in range(4)]
    links = []
    for fixed in range(4):
        for turn in (1, -1):
            points = [
                (at / 10, fixed + (draw.uniform(-0.02, 0.02) if at % 10 else 0))[::turn] for at in range(31)
            ]
            for part in pieces([(10 + x, y) for x, y in points], draw.choice([3, 7, 30]), draw):
                features.append(path("", near(*part[0], 0.0004), *part[1:]))
            links += [
                "-".join("T{}x{}".format(*(at + step, fixed)[::turn]) for step in (0, 1)) for at in range(3)
            ]
    draw.shuffle(features)
    got = network(read, *features)
    assert (pairs(got), got.warned) == (sorted(links), "")
    table = read.file("from,to\n" + "\n".join(link.replace("-", ",") for link in links))
    routed = read(table, "--routes", read.file(kml(*features)))
    assert (sorted(routed.km), routed.warned) == (pytest.approx(sorted(got.km), abs=0.2), "")


def test_a_line_passes_by_a_site_that_another_serves(read):
    express = path("Express", (10, 0), (11, 0.01), (12, 0))
    got = network(read, A, B, C, express, path("Local", (10, 0), (10.5, -0.2), (11, 0)))
    assert pairs(got) == ["A-B", "A-C"]
    assert 'without stopping: "B" (1.1 km)' in got.said
    got = network(read, A, B, C, express)
    assert pairs(got) == ["A-B", "B-C"]
    assert 'taken to be on the nearest: "B" (1.1 km)' in got.warned


def test_a_tail_past_the_last_site_is_no_link(read):
    tail = [path(str(at), (11 + at / 100, 0), (11.01 + at / 100, 0)) for at in range(4)]
    got = network(read, A, B, path("x", *wavy(10, 11, 2, 0)), *tail)
    assert (got.names, got.km) == (["A", "B"], [DEGREE_KM])


def test_straight_lines_are_neither_courses_nor_split(read):
    got = network(
        read, A, B, C, path("1", (10, 0), (11, 0)), path("2", (11, 0), (12, 0)), path("3", (10, 0), (12, 0))
    )
    assert pairs(got) == ["A-B", "A-C", "B-C"]
    assert not getattr(got, "routes", [])


@pytest.mark.parametrize(("east", "north"), [(180, 0), (20, 70)])
def test_a_site_between_two_points_anywhere_on_the_globe(read, east, north):
    sites = [
        pin(name, (east + step + 180) % 360 - 180, north)
        for name, step in (("W", -0.3), ("M", 0), ("E", 0.3))
    ]
    line = path("x", *[(east + step, north) for step in (-0.3, -0.1, 0.1, 0.3)])
    got = network(read, *sites, line)
    assert got.ends == [("W", "M"), ("M", "E")]
    assert got.km[0] == pytest.approx(got.km[1], abs=0.002)


def test_a_split_shares_out_the_lines_figures(read):
    line = path("x", *wavy(10, 14, 8, 0), km=480, loss_db=100, pmd_ps=4, leased="yes", lease_cost=400)
    got = network(read, A, B, pin("E", 14, 0), line)
    assert got.km == [120, 360]
    assert [(link["loss_db"], link["lease_cost"]) for link in got.links] == [("25", "100"), ("75", "300")]
    assert [float(link["pmd"]) for link in got.links] == pytest.approx([4 / 480**0.5] * 2, abs=1e-5)


def test_geojson_is_split_unless_it_names_its_ends(read):
    def features(**properties):
        shapes = [("Point", [10 + at, 0], {"name": name}) for at, name in enumerate("ABC")]
        shapes += [("Point", [10.5, 0], {"name": "HH 3"}), ("LineString", wavy(10, 12, 4, 0), properties)]
        return {
            "features": [{"geometry": {"type": t, "coordinates": c}, "properties": p} for t, c, p in shapes]
        }

    assert read(read.file(features())).ends == [("A", "B"), ("B", "C")]
    assert read(read.file(features(start="A", end="C"))).ends == [("A", "C")]


@pytest.mark.parametrize(
    ("point", "names", "huts"),
    [
        *[
            (pin(name, 11, 0), [], [])
            for name in ("MH#12", "HH", "hh-0042", "Pole 7", "Ash Junction (Phase 3 HH)")
        ],
        (folder("Splice closures", folder("2019", pin("K7", 11, 0))), [], []),
        (pin("K7", 11, 0, type="Handhole"), [], []),
        (pin("Mill ILA", 11, 0), [], ["Mill ILA"]),
        (folder("Repeaters", pin("Mill", 11, 0)), [], ["Mill"]),
        (folder("PoPs", pin("HH", 11, 0)), ["HH"], []),
        (folder("Sites and manholes", pin("Mill", 11, 0)), ["Mill"], []),
        (pin("La Paz", 11, 0), ["La Paz"], []),
    ],
    ids=range(12),
)
def test_what_a_point_is(read, point, names, huts):
    got = read(read.file(kml(A, C, point, path("x", *wavy(10, 12, 4)))), "--no-assumed-huts")
    assert (got.names[2:], [hut["name"] for hut in getattr(got, "huts", [])]) == (names, huts)


def test_points_that_crowd_a_line_are_doubted(read):
    codes = [pin(f"KK{at}", 10.5 + at / 200, 0) for at in range(9)]
    assert "If they are manholes" in network(read, A, B, *codes, path("x", *wavy(10, 11, 2, 0))).warned


def test_repeated_names_ids_and_lines(read):
    line = path("x", *wavy(10, 12, 4), Id=0)
    sites = [
        pin("A", 10, 0, Id=0),
        pin("A", 10.0005, 0, Id=0),
        pin("Mill", 11, 0, Id=0),
        pin("Mill", 12, 0, Id=0),
    ]
    got = network(read, *sites, line, folder("Copy", line))
    assert got.ends == [("A", "Mill"), ("Mill", "Mill (2)")]


def test_keys_for_the_ends_count_where_they_fit(read):
    points = wavy(10, 12, 4)
    assert network(read, A, B, C, path("x", *points, From="C", To="A")).ends == [("C", "A")]
    assert pairs(network(read, A, B, C, path("x", *points, From="km 0", To="km 240"))) == ["A-B", "B-C"]


def test_without_points_lines_of_one_name_are_one_link(read):
    halves = [path("", *wavy(10, 10.5, 2)), path("", *wavy(11, 10.5, 2))]
    assert len(network(read, folder("West", *halves), path("East", *wavy(11, 12, 2))).links) == 2


def test_a_folder_may_give_a_status(read):
    lines = [
        folder("Abandoned", path("Old", *wavy(10, 11, 2))),
        folder("Planned 2030", path("New", *wavy(11, 12, 2))),
    ]
    got = network(read, A, B, C, *lines)
    assert got.ends == [("B", "C")]
    assert '"New" is "planned"' in got.warned


def test_what_is_no_network(read):
    link = "<NetworkLink><Link><href>all.kmz</href></Link></NetworkLink>"
    assert 'never fetched: "all.kmz"' in read.refuses(read.file(kml(link)))
    assert "no lines" in read.refuses(read.file(kml(A)))
    assert "no .kml file" in read.refuses(kmz(read.fresh("map.kmz"), **{"a.png": ""}))
    whole = kmz(read.fresh("map.kmz"), **{"doc.kml": kml(A)}).read_bytes()
    assert "KMZ file is damaged" in read.refuses(read.file(whole[:-30], "map.kmz"))
    assert "map.kmz(doc.kml):1" in read.refuses(kmz(read.fresh("map.kmz"), **{"doc.kml": "<kml><a></kml>"}))


def test_limits(read):
    assert "nested more than 64 deep" in read.refuses(read.file(kml("<Folder>" * 99 + "</Folder>" * 99)))
    assert "never expanded" in read.refuses(read.file('<!DOCTYPE kml [<!ENTITY a "b">]>' + kml(A)))
    file = read.zip_bomb("map.kmz", "doc.kml")
    assert "KMZ file unzips to more than 256 MB" in read.refuses(file)
