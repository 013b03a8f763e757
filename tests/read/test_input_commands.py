"""inspect, convert and generate."""

import json

import pytest

SAMPLES = ["towns", "towns.gml", "towns.n2p", "towns-gnpy.json", "towns-gnpy.xls", "equator-ofds.json"]


def design(lightplan, read, *arguments):
    out = read.fresh()
    lightplan("design", *arguments, "--method", "sequential", "--out", out)
    return out / "design.json"


@pytest.mark.parametrize("name", SAMPLES)
def test_converted_tables_and_workbook_read_back_the_same(read, lightplan, name):
    first = read(read.sample(name))
    book = read.fresh("network.xlsx")
    lightplan("convert", read.sample(name), "--out", book)
    assert read(first.folder).files == first.files
    assert read(book).files == first.files
    counts = [lightplan.json("inspect", path) for path in (read.sample(name), book)]
    assert len({(c["huts"], c["assumed_huts"], c["estimated_lengths"], c["km"]) for c in counts}) == 1


def test_a_converted_input_gives_the_same_design(read, lightplan):
    equipment = read.file(
        "[prices]\nterminal = 80.12345678901234\nmodules = [{channels = 96, amplifier = 5, mux = 7}]"
    )
    given = [read.sample("towns.json"), "--equipment", equipment]
    book = read.fresh("network.xlsx")
    lightplan("convert", *given, "--out", book)
    original = design(lightplan, read, *given)
    expected = json.loads(original.read_text("utf-8"))
    for path in (book, read(*given).folder, original):
        again = json.loads(design(lightplan, read, path).read_text("utf-8"))
        for key in ("cost", "links", "demands", "equipment"):
            assert again[key] == expected[key]


def test_names_that_look_like_formulas_stay_text_and_read_back(read, lightplan):
    names = ["=1+1", "+A", "-B", "@C", "'=D", "'E", 'a, "b"; c', "007", "_x0041_", "# 1"]
    source = read.file(
        {
            "nodes": [{"id": name} for name in names],
            "edges": [{"source": name, "target": "007", "km": 1} for name in names],
        }
    )
    first = read(source)
    assert first.names[:5] == ["'=1+1", "'+A", "'-B", "'@C", "''=D"]
    book = read.fresh("network.xlsx")
    lightplan("convert", source, "--out", book)
    for path in (first.folder, book):
        assert lightplan.json("inspect", path)["parts"] == [names]


def test_convert_leaves_no_stale_routes_and_spares_its_input(read, lightplan):
    folder = read(read.sample("equator-ofds.json")).folder
    lightplan("convert", read.sample("towns"), "--out", folder)
    assert read(folder).files == read(read.sample("towns")).files
    assert "overwritten" in lightplan("convert", folder, "--out", folder, status=2).stderr
    assert "--out" in lightplan("convert", folder, status=2).stderr


def test_inspect_finds_each_weak_point(read, lightplan):
    folder = read.tables(
        nodes="name,lat,lon\nA,50,10\nB,50,11\nC,51,10\nD,11,51\nE,52,10\nF,40,0\nG,40,0.1",
        links="from,to,km\nA,B,90\nB,C,50\nC,A,600\nD,B,150\nD,C,100\nC,E,150\nF,G,12\nF,G,12",
        huts="link,km\nL3,100\nL3,450",
    )
    found = lightplan.json("inspect", folder)
    assert [found[key] for key in ("nodes", "links", "huts", "demands", "wavelengths", "km")] == [
        7,
        8,
        2,
        0,
        0,
        1164,
    ]
    assert found["parts"] == [["A", "B", "C", "D", "E"], ["F", "G"]]
    assert (found["bridges"], found["cut_nodes"], found["swapped_nodes"]) == (["L6"], ["C"], ["D"])
    assert found["hut_gaps"] == [
        {"link": "L3", "from_km": 100, "to_km": 450, "cause": "the longest link budget is 162 km"}
    ]
    assert [entry["link"] for entry in found["short_links"]] == ["L2", "L4", "L5"]
    assert [entry["link"] for entry in found["long_links"]] == ["L3"]
    text = lightplan("inspect", folder).stdout
    for line in [
        "L6 (C-E)",
        "L3 (C-A): 350.0 km, from km 100.0 to 450.0",
        "1 node whose latitude and longitude",
    ]:
        assert line in text


@pytest.mark.parametrize("length_heading", ["km", "unread"])
def test_inspect_sees_swapped_columns_with_or_without_lengths(read, lightplan, root, length_heading):
    nodes, links = ((root / f"examples/europe/{name}.csv").read_text() for name in ("nodes", "links"))
    links = links.replace(",km,", f",{length_heading},")
    right = lightplan.json("inspect", read.tables(nodes=nodes, links=links))
    assert (right["all_swapped"], right["swapped_nodes"]) == (False, [])
    wrong = lightplan.json(
        "inspect", read.tables(nodes=nodes.replace("latitude,longitude", "longitude,latitude"), links=links)
    )
    assert wrong["all_swapped"]
    assert "seem swapped" in wrong["assumptions"][-1]


def test_generated_demands_can_be_designed(read, lightplan):
    demands = read.fresh("demands.csv")
    lightplan("generate", read.sample("towns.gml"), "--max-wavelengths", 4, "--out", demands)
    got = read(read.sample("towns.gml"), "--demands", demands)
    assert len({frozenset(ends) for *ends, _ in got.traffic}) == len(got.traffic) == 6
    assert {size for *_, size in got.traffic} == {4}
    lightplan("verify", design(lightplan, read, read.sample("towns.gml"), "--demands", demands))


def test_a_generated_network_can_be_designed(read, lightplan):
    folder = read.fresh()
    made = lightplan.json("generate", "--nodes", 12, "--links", 20, "--count", 15, "--out", folder)
    assert (made["nodes"], made["links"], made["demands"]) == (12, 20, 15)
    assert lightplan.json("inspect", folder)["assumptions"] == []
    lightplan("verify", design(lightplan, read, folder))


def test_a_coherent_network_gets_services_and_huts_without_regenerators(read, lightplan, lp):
    folder, options = read.fresh(), ["--catalogue", "coherent", "--nodes", 6, "--count", 40]
    made = lightplan.json("generate", *options, "--out", folder)
    assert (made["services"], made["demands"]) == (40, 15)
    tables = lp.load(folder).tables()
    assert {row["gbps"] for row in tables.demands} == {10, 100, 200, 400, 800}
    in_memory = lp.generate_demands(lp.generate_network(nodes=6, catalogue="coherent"), count=40).tables()
    assert (tables.demands, tables.huts) == (in_memory.demands, in_memory.huts)
    lightplan("design", folder, "--method", "sequential", "--out", folder / "out")
    links = json.loads((folder / "out/design.json").read_bytes())["links"]
    assert {hut["can_regenerate"] for link in links for hut in link["huts"]} == {False}
    drawn = lp.generate_demands(lp.load(folder), max_wavelengths=2).tables().demands
    assert {row["gbps"] for row in drawn} == {400, 800}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--nodes"),
        (["--nodes", 5, "--links", 11], "from 5 to 10"),
        (["--nodes", 900, "--mean-km", 3000], "would not fit"),
        (["--nodes", 5, "--min-wavelengths", 9, "--max-wavelengths", 2], "at most"),
        (["network", "--nodes", 5], "cannot go with an INPUT"),
    ],
)
def test_generate_refuses_what_cannot_be(read, lightplan, arguments, message):
    assert message in lightplan("generate", *arguments, "--out", read.fresh(), status=2).stderr


def test_the_example_needs_no_assumption_and_is_protected(read, lightplan, root):
    assert lightplan.json("inspect", root / "examples/europe")["assumptions"] == []
    design(lightplan, read, root / "examples/europe")
