"""Paths are not called diverse where one cut takes both."""

import csv
import json
import pickle

import pytest

ONE_DEMAND = "from,to,wavelengths\nA,B,4"
TRENCH_ROUTES = (
    "link,latitude,longitude\n"
    "L1,50,8\nL1,50.1,8.3\nL1,50.1,8.6\nL1,50,9\n"
    "L2,50,8\nL2,50.2,8.3\nL2,50.1,8.3\nL2,50.1,8.6\nL2,50.2,8.6\nL2,50,9\n"
)


def groups(read, *arguments):
    found = read.lightplan.json("inspect", *arguments)["assumed_risk_groups"]
    assert all(group["reason"] for group in found)
    return {group["name"]: group["links"] for group in found}


def designed(read, *arguments, status=0):
    """The summary, the design and its file."""
    out = read.fresh()
    summary = read.lightplan.json("design", *arguments, "--threads", 1, "--out", out, status=status)
    return summary, json.loads((out / "design.json").read_text()), out / "design.json"


def trench(read, **tables):
    given = {
        "nodes": "name,latitude,longitude\nA,50,8\nB,50,9",
        "links": "id,from,to,km\nL1,A,B,78\nL2,A,B,110",
        "routes": TRENCH_ROUTES,
        "demands": ONE_DEMAND,
    }
    return read.tables(**{name: text for name, text in (given | tables).items() if text})


def ring(read, heading, cells):
    rows = [f'N{at},N{(at + 1) % len(cells)},50,"{cell}"' for at, cell in enumerate(cells)]
    return read.tables(links="\n".join([f"from,to,km,{heading}", *rows]))


def test_two_pairs_of_one_cable_do_not_protect_each_other(read):
    summary, design, _ = designed(read, read.sample("diversity/fibre-pairs-same-cable/in.xlsx"))
    assert ["HAM-BER/1", "HAM-BER/2"] in [group["links"] for group in summary["assumed_risk_groups"]]
    assert "Parallel links of the same length" in " ".join(summary["warnings"])
    for demand in design["demands"]:
        working, protection = ({link[:-2] for link in path["links"]} for path in demand["paths"])
        assert not working & protection


def test_two_spans_in_one_trench_do_not_protect_each_other(read):
    folder = read.sample("diversity/ofds-same-trench")
    summary, design, _ = designed(read, folder / "net.json", "--demands", folder / "demands.csv")
    (group,) = summary["assumed_risk_groups"]
    assert (group["links"], group["km"]) == (["s1", "s1b"], pytest.approx(62.6, abs=0.1))
    assert design["demands"][0]["paths"][1]["links"] == ["s2", "s3"]


@pytest.mark.parametrize("file", ["in", "slash", "bar"])
def test_groups_parted_by_a_space_or_a_slash(read, file):
    summary, design, _ = designed(read, read.sample(f"diversity/srlg-space-or-slash/{file}.xlsx"), status=1)
    assert design["risk_groups"] == ["101", "102"]
    assert summary["worst_minutes"] == pytest.approx(63.3, abs=0.1)


@pytest.mark.parametrize(
    ("file", "words", "stated"),
    [
        ("in", ['"Duct"', '"Own" (10 of 15 links)', '"Rented"'], []),
        ("tbd", ['"SRLG"', '"TBD" (13 of 15 links)'], ["101"]),
        ("zero", ['"0" (13 of 15 links)'], ["101"]),
    ],
)
def test_placeholders_are_no_groups(read, file, words, stated):
    got = read(read.sample(f"diversity/srlg-placeholders/{file}.xlsx"))
    assert [word for word in words if word not in got.warned] == []
    assert sorted({link["srlg"] for link in got.links} - {""}) == stated


@pytest.mark.parametrize(
    ("cells", "expected", "warning"),
    [
        (["1, 2", "2;3", "3 and 4"], ["1|2", "2|3", "3|4"], ""),
        (["101/102", "102/103", "104 + 101"], ["101|102", "102|103", "101|104"], ""),
        (["SRLG 1, SRLG 2", "SRLG 2", ""], ["SRLG 1|SRLG 2", "SRLG 2", ""], ""),
        (["North duct; River", "river", "-"], ["North duct|River", "River", ""], ""),
        (["Madrid duct", "Madrid duct", "Lisbon duct"], None, ""),
        (["Madrid, north", "Madrid, north", "Route 66"], None, ""),
        (["Duct 1", "Duct 10", "Duct 11"], None, ""),
        (["aerial", "aerial", ""], None, ""),
        (["Madrid duct", "Madrid", ""], None, '"Madrid duct" beside "Madrid"'),
        (["Duct-07", "duct 7", ""], None, '"Duct-07" beside "duct 7"'),
        (["101-103", "101", ""], None, '"101-103" beside "101"'),
        (["MAD/BCN", "MAD/LIS", ""], None, '"MAD/BCN" beside "MAD/LIS"'),
        (["7, TBD", "7", "?"], ["7", "7", ""], "placeholder"),
        (["0", "0", "1", "1", ""], None, "0 is read as a risk group"),
        (["East"] * 4 + ["West"], None, '"East" (4 of 5 links)'),
    ],
)
def test_risk_groups_as_people_type_them(read, cells, expected, warning):
    got = read(ring(read, "srlg", cells))
    assert [link["srlg"] for link in got.links] == (expected or cells)
    assert warning in got.warned if warning else not got.warned


@pytest.mark.parametrize("heading", ["cable", "Cable ID", "Cable no.", "CableName", "Sheath"])
def test_links_with_one_cable_id(read, heading):
    folder = ring(read, heading, ["C7", "c7, C8", "C8", "TBD", "TBD", "G.652", "G.652"])
    assert groups(read, folder) == {"cable C7": ["L1", "L2"], "cable C8": ["L2", "L3"]}


def test_cables_go_through_span_chains_and_graph_formats(read):
    spans = read.tables(
        nodes="name,type\nA,ROADM\nB,ROADM\nC,ROADM\nH,ILA",
        links="id,from,to,km,cable\ns1,A,H,50,K1\ns2,H,B,60,K2\ns3,B,C,70,K2\ns4,C,A,80,K1",
    )
    assert groups(read, spans) == {"cable K1": ["A-B", "s4"], "cable K2": ["A-B", "s3"]}
    assert groups(read, spans, "--diverse", "s2,s3") == {"cable K1": ["A-B", "s4"]}
    edges = [
        {"source": "A", "target": "B", "km": 5, "cableId": ["K1", "K2"]},
        {"source": "B", "target": "C", "km": 5, "cable": "K2"},
    ]
    graph = read.file({"nodes": [{"id": name} for name in "ABC"], "links": edges})
    assert groups(read, graph) == {"cable K2": ["L1", "L2"]}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["A,B,100,,", "B,A,101,,"], ["parallel L1+L2"]),
        (["A,B,100,,", "A,B,101.1,,"], []),
        (["A,B,100,,", "A,B,100.9,,", "A,B,101.8,,"], ["parallel L1+L2", "parallel L2+L3"]),
        (["A,B,100,,"] * 5, ["parallel L1+L2+3 more"]),
        (["A,B,100,K1,", "A,B,100,K2,"], []),
        (["A,B,100,K1,", "A,B,100,K1,"], ["cable K1"]),
        (["A,B,100,K1,", "A,B,100,,"], ["parallel L1+L2"]),
        (["A,B,100,,north", "A,B,100,,south"], []),
        (["A,B,100,,north", "A,B,100,,TBD"], ["parallel L1+L2"]),
        (["A,B,100,Own,", "A,B,100,Rented,"], ["parallel L1+L2"]),
        (["A,B,100,,parallel L1+L2", "A,B,100,,"], ["parallel L1+L2 (2)"]),
        (["A,B,0,,", "A,B,0,,"], []),
    ],
)
def test_parallel_links(read, rows, expected):
    assert list(groups(read, read.tables(links="\n".join(["from,to,km,cable,srlg", *rows])))) == expected


def test_a_row_listed_again_from_its_other_end_is_never_a_silent_backup(read):
    same = read.tables(links="from,to,km\nA,B,70\nB,A,70", demands=ONE_DEMAND)
    assert designed(read, same, status=1)[0]["counts"]["protected_demands"] == 0
    remeasured = read.tables(links="from,to,km\nA,B,70\nB,A,72")
    assert "listed again from its far end: L1 with L2" in read(remeasured).warned
    assert "far end" not in read(remeasured, "--diverse", "L1|L2").warned


def test_estimated_lengths_do_not_tell_links_apart_unsaid(read):
    both = trench(read, routes="", links="from,to\nA,B\nA,B")
    assert list(groups(read, both)) == ["parallel L1+L2"]
    assert (
        "only an estimated length" in read(trench(read, routes="", links="from,to,km\nA,B,\nA,B,80")).warned
    )


def test_courses_tell_parallel_links_apart_only_where_they_are_apart(read):
    def drawn(*courses):
        rows = [f"L{link},{point}" for link, points in enumerate(courses, 1) for point in points.split()]
        routes = "\n".join(["link,latitude,longitude", *rows])
        return list(groups(read, read.tables(links="from,to,km\nA,B,4\nA,B,4", routes=routes)))

    north, south = "50,8 50.01,8.02 50,8.04", "50,8 49.99,8.02 50,8.04"
    assert drawn(north, south) == []
    assert drawn(north, north) == ["parallel L1+L2"]
    assert drawn(north, "50,8 50,8.04") == ["parallel L1+L2"]


def test_a_trench_counts_with_its_length_and_is_shown(read, lightplan):
    summary, _, file = designed(read, trench(read), status=1)
    (group,) = summary["assumed_risk_groups"]
    assert (group["name"], group["km"]) == ("trench L1+L2", pytest.approx(21.5, abs=0.1))
    whole = designed(read, trench(read, links="from,to,km,srlg\nA,B,78,x\nA,B,110,x"), status=1)[0]
    apart = designed(read, trench(read, routes=""))[0]
    added = [each["worst_minutes"] - apart["worst_minutes"] for each in (summary, whole)]
    assert added[0] / added[1] == pytest.approx(group["km"] / 78, rel=0.01)
    assert "D1" in lightplan("fail", file, "--risk", group["name"]).stdout
    assert '"trench L1+L2": L1 and L2; both run within 50 m' in lightplan("inspect", trench(read)).stdout

    out = read.fresh()
    lightplan("export", file, "--to", "csv", "--out", out)
    (row,) = csv.DictReader(next(out.glob("*risk-groups.csv")).read_text("utf-8-sig").splitlines())
    assert (row["Basis"], row["Links"], row["Demands endangered"]) == ("trench", "L1|L2", "D1")
    lightplan("export", file, "--to", "geojson", "--out", out / "map.geojson")
    features = json.loads((out / "map.geojson").read_text())["features"]
    assert [each["properties"]["srlg"] for each in features if "srlg" in each["properties"]] == ["", ""]
    assert (features[-1]["properties"]["kind"], features[-1]["properties"]["demands"]) == ("trench", "D1")
    assert [8.3, 50.1] in features[-1]["geometry"]["coordinates"]


def test_the_summary_says_what_protection_rests_on(read, lightplan):
    def rests_on(folder, *options):
        return lightplan("design", folder, "--out", read.fresh(), *options).stdout

    three = "id,from,to,km,srlg\nL1,A,B,78,x\nL2,A,B,110,\nL3,A,B,120,"
    assert "rests on neither stated risk groups nor drawn courses" in rests_on(trench(read, routes=""))
    assert "1 stated risk group and the drawn courses of 2 of 3 links." in rests_on(trench(read, links=three))
    assert "rests on neither" in rests_on(trench(read), "--no-assumed-risks")


def test_overruling_is_said_and_lasts(read):
    for options in (["--diverse", "L1|L2"], ["--diverse", "l2, l1"], ["--no-assumed-risks"]):
        summary, _, file = designed(read, trench(read), *options)
        assert "As asked" in " ".join(summary["warnings"])
        assert groups(read, file) == groups(read, read(trench(read), *options).folder) == {}
    column = trench(read, links="from,to,km,Diverse from\nA,B,78,\nA,B,110,L1")
    assert "L1 with L2 (though both run within 50 m of each other for 21.5 km)" in read(column).warned


def test_overruling_one_pair_leaves_the_others_and_what_is_stated(read):
    cable = ring(read, "cable", ["K"] * 3)
    assert list(groups(read, cable, "--diverse", "L1,L2").values()) == [["L1", "L3"], ["L2", "L3"]]
    assert "stay in the risk group" in read(ring(read, "srlg", ["x", "x", ""]), "--diverse", "L1,L2").warned


def test_faults_in_overruling(read):
    folder = trench(read)
    assert 'no link is named "L22"' in read.refuses(folder, "--diverse", "L1|L22")
    assert "two links" in read.refuses(folder, "--diverse", "L1")
    assert "both are the link" in read.refuses(folder, "--diverse", "L1,L1")
    column = read.tables(links="from,to,km,diverse_from\nA,B,5,L9")
    assert 'links.csv:2: column "diverse_from": no link is named "L9"' in read.refuses(column)


def test_groups_are_derived_afresh_from_tables_and_designs(read):
    folder = trench(read, links="id,from,to,km,cable\nL1,A,B,78,K1\nL2,A,B,110,K2\nL3,A,B,120,K2|K3")
    expected = {"cable K2": ["L2", "L3"], "trench L1+L2": ["L1", "L2"]}
    converted = read(folder)
    assert [(link["srlg"], link["cable"]) for link in converted.links] == [
        ("", "K1"),
        ("", "K2"),
        ("", "K2|K3"),
    ]
    file = designed(read, folder)[2]
    assert groups(read, converted.folder) == groups(read, file) == expected
    assert read.lightplan.json("inspect", file)["risk_groups"] == 0
    bare = trench(read, routes="", links="id,from,to,km\nL1,B,A,78\nL2,A,B,110\nL3,A,B,120")
    assert groups(read, bare, "--keep", file) == expected


def test_installed_paths_in_one_trench_are_a_finding(read):
    file = designed(read, trench(read, routes=""))[2]
    summary = designed(read, trench(read), "--keep", file, status=1)[0]
    assert [finding["rule"] for finding in summary["findings"]] == ["risk-group"]


def test_python_has_the_groups_and_overrules_them(read, lp):
    problem = pickle.loads(pickle.dumps(lp.load(trench(read))))
    design = lp.design(problem)
    (group,) = design.risk_groups
    assert (group.basis, group.links, group.demands) == ("trench", ("L1", "L2"), ("D1",))
    assert design.rows("risk_groups")[0]["links"] == "L1|L2"
    assert lp.design(lp.build(problem.tables())).risk_groups == (group,)
    assert lp.design(lp.build(problem.tables(), diverse=[("L1", "L2")])).risk_groups == ()
    assert lp.design(lp.load(trench(read), no_assumed_risks=True)).risk_groups == ()
