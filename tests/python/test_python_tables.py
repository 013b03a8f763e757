import json
import math
import pickle
import tempfile

import pandas as pd
import pytest

RING = [
    {"id": "AB", "from": "A", "to": "B", "km": 100},
    {"id": "BC", "from": "B", "to": "C", "km": 1.234},
    {"id": "CA", "from": "C", "to": "A", "km": 300},
]


def faults_of(lp, tables):
    with pytest.raises(lp.InputError) as raised:
        lp.build(tables)
    return [(fault.file, fault.row, fault.column) for fault in raised.value.diagnostics]


@pytest.mark.parametrize("catalogue", ["report", "coherent"])
@pytest.mark.parametrize(
    "source",
    [
        "examples/iberia",
        "bench/cases/EU110-ducts",
        "tests/write/awkward",
        "tests/read/samples/towns-gnpy.json",
    ],
)
def test_tables_build_the_problem_that_they_came_from(lp, root, tmp_path, source, catalogue):
    problem = lp.load(root / source, catalogue=catalogue)
    built = lp.build(pickle.loads(pickle.dumps(problem.tables())))
    for one, other in zip(problem.save(tmp_path / "loaded"), built.save(tmp_path / "built"), strict=True):
        assert one.read_bytes() == other.read_bytes()


def test_rows_get_what_a_file_gets(lp, tmp_path):
    links = pd.DataFrame(RING).assign(colour="red")
    links.to_csv(tmp_path / "links.csv", index=False)
    (tmp_path / "demands.csv").write_text("from,to,gbps\nA,B,100\n")
    built = lp.build(lp.Tables(tmp_path.name, links=links, demands=[{"from": "A", "to": "B", "gbps": 100}]))
    loaded = lp.load(tmp_path, decimal="point")
    assert built.assumptions == loaded.assumptions
    assert lp.design(built).to_json() == lp.design(loaded).to_json()


def test_an_edit_reaches_the_design_and_spares_the_original(lp, iberia):
    before = iberia.tables()
    tables = iberia.tables()
    tables.links.append({"id": "FAR-SEV", "from": "Faro", "to": "Seville", "km": 200})
    tables.link("LIS-FAR")["km"] = 300
    tables.remove_demand("D1")
    tables.equipment["prices.terminal"] = 1
    design = lp.design(lp.build(tables), method="sequential")
    assert not design.has_shortfall
    assert [demand.id for demand in design.demands] == ["D2", "D3", "D4", "D5", "D6"]
    assert {link.id: link.km for link in design.links}["LIS-FAR"] == 300
    assert design.cost.by_kind["terminals"] == design.counts["terminals"]
    assert iberia.tables() == before


def test_a_node_takes_its_links_and_huts_along_but_not_its_demands(lp):
    huts = [{"link": "CA", "km": 150}, {"link": "AB", "km": 50}]
    tables = lp.build(lp.Tables(links=RING, huts=huts, demands=[("A", "B", 1), ("A", "C", 1)])).tables()
    tables.remove_node("C")
    assert [hut["link"] for hut in tables.huts] == [link["id"] for link in tables.links] == ["AB"]
    assert faults_of(lp, tables) == [("demands", 2, "to")]
    with pytest.raises(lp.InputError, match='no link is named "CA"'):
        tables.remove_link("CA")


def test_every_fault_has_its_table_and_row(lp):
    tables = lp.Tables(
        links=[*RING, {"from": "A", "to": "B", "km": -1}],
        huts=[{"link": "AB", "km": 101}],
        demands=[("A", "B", float("inf"))],
        equipment={"prices": {"terminal": "dear"}, "prices.terminl": 1},
    )
    assert sorted(faults_of(lp, tables)) == [
        ("demands", 1, "wavelengths"),
        ("equipment", 0, "prices.terminal"),
        ("equipment", 0, "prices.terminl"),
        ("huts", 1, "km"),
        ("links", 4, "km"),
    ]


@pytest.mark.parametrize("links", [[], [{}], [("A", "B", 1)], [{"from": "A"}], [{**RING[0], "km": {"a": 1}}]])
def test_malformed_rows_are_refused(lp, links):
    assert faults_of(lp, lp.Tables(links=links))


def test_no_name_is_taken_for_a_comment_or_a_total(lp):
    names = ["# one", 2**60, "Total"]
    links = [{"from": names[at - 1], "to": names[at], "km": 10} for at in range(3)]
    problem = lp.build(lp.Tables(nodes=[{"name": name} for name in names], links=links))
    assert [node["name"] for node in problem.tables().nodes] == list(map(str, names))


def test_objects_need_no_temporary_folder(lp, root, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "/dev/null/nowhere")
    problem = lp.load(
        root / "examples/iberia", demands=[("Faro", "Porto", 3)], equipment={"prices.terminal": 7}
    )
    assert (len(problem.tables().demands), problem.tables().equipment["prices.terminal"]) == (1, 7)


def test_segments_and_blocks_are_the_files(lp):
    links = [{**link, "km": 3000} for link in RING]
    design = lp.design(lp.build(lp.Tables(links=links, demands=[("A", "B", 90)])))
    file = json.loads(design.to_json())
    for path, stated in zip(design.demands[0].paths, file["demands"][0]["paths"], strict=True):
        sites = [lp.Site("A", None), *path.regenerate_at, lp.Site("B", None)]
        assert len(sites) > 2
        assert [each.from_site for each in path.segments] == sites[:-1]
        assert [each.to_site for each in path.segments] == sites[1:]
        for segment, record in zip(path.segments, stated["segments"], strict=True):
            figures = {key: value for key, value in vars(segment).items() if not key.endswith("_site")}
            assert figures.pop("margin_db") == pytest.approx(-10 * math.log10(record["noise"]), abs=1e-4)
            assert figures == {key: record.get(key) for key in figures}
        assert sum(block.wavelengths for block in path.blocks) == 90
        for block, record in zip(path.blocks, stated["blocks"], strict=True):
            assert [list(block.fibres), list(block.first_channels)] == [
                record["fibres"],
                record["first_channels"],
            ]
    assert sum(row["km"] for row in design.rows("segments")) == pytest.approx(9000)
    assert design.rows("blocks")
    for row in design.rows("blocks"):
        channels = file["channel_thz"][row["first_channel"] - 1 :][: row["wavelengths"]]
        assert (row["first_thz"], row["last_thz"]) == (channels[0], channels[-1])


@pytest.mark.parametrize("catalogue", ["report", "coherent"])
def test_an_edit_to_a_rate_is_never_lost_to_the_wavelengths(lp, catalogue):
    demands = [{"id": "D1", "from": "A", "to": "B", "gbps": 400}]
    tables = lp.build(lp.Tables("ring", links=RING, demands=demands), catalogue=catalogue).tables()
    tables.demand("D1")["gbps"] = 1200
    assert lp.design(lp.build(tables)).demands[0].gbps == 1200
    tables.demand("D1")["wavelengths"] = 1
    assert faults_of(lp, tables) == [("demands", 1, "wavelengths")]


def test_untouched_coherent_tables_build_with_the_report_catalogue(lp):
    demands = [{"from": "A", "to": "B", "gbps": 400}]
    tables = lp.build(lp.Tables("ring", links=RING, demands=demands), catalogue="coherent").tables()
    assert lp.design(lp.build(tables, catalogue="report")).demands[0].wavelengths == 10
