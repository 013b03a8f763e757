"""Loss and fibre type from GNPy's topologies and workbooks, and its equipment library."""

import itertools
import json

import openpyxl
import pytest
import tomllib


def fibre(km, variety="SSMF", **params):
    return {"type": "Fiber", "type_variety": variety, "params": {"length": km, "loss_coef": 0.2} | params}


def amplifier(**operational):
    return {"type": "Edfa", "operational": operational}


def topology(east, west=()):
    elements = [{"uid": name, "type": "Roadm"} for name in "AB"]
    connections = []
    for (start, end), line in {"AB": east, "BA": west}.items():
        uids = [f"{start}{end}{at}" for at in range(len(line))]
        elements += [element | {"uid": uid} for element, uid in zip(line, uids, strict=True)]
        steps = itertools.pairwise([start, *uids, end]) if line else []
        connections += [{"from_node": a, "to_node": b} for a, b in steps]
    return {"elements": elements, "connections": connections}


def section_losses(got):
    huts = [float(hut["loss_db"]) for hut in got.huts]
    return pytest.approx([*huts, float(got.links[0]["loss_db"]) - sum(huts)])


def test_every_kind_of_loss_adds_to_its_section(read):
    line = [
        {"type": "Fused", "params": {"loss": 9}},
        amplifier(in_voa=9, out_voa=9),
        fibre(50, con_in=0.5, con_out=0.25, att_in=2, lumped_losses=[{"position": 7, "loss": 1.5}]),
        amplifier(in_voa=3),
        fibre(30_000, length_units="m", loss_coef=0.3),
        {"type": "Fused"},
        fibre(20, "NZDF"),
        amplifier(),
        {"type": "Fused", "params": {"loss": 9}},
    ]
    got = read(read.file(topology(line)))
    assert section_losses(got) == [10 + 0.75 + 2 + 1.5 + 3, 9 + 1 + 4]
    assert (got.huts[0]["fibre_type"], got.links[0]["fibre_type"]) == ("SSMF", "NZDF")
    assert "several fibre types counts as its noisiest" in got.said


def test_a_loss_by_frequency_counts_at_its_highest_in_the_band(read):
    curve = {186e12: 0.4, 191e12: 0.2, 193e12: 0.25, 197e12: 0.21}
    listed = [{"frequency": hz, "loss_coef_value": str(db)} for hz, db in curve.items()]
    for params in [
        {"loss_coef": {"frequency": list(curve), "value": list(curve.values())}},
        {"loss_coef": None, "loss_coef_per_frequency": listed},
    ]:
        assert section_losses(read(read.file(topology([fibre(60, **params)])))) == [15]
    uneven = fibre(60, loss_coef={"frequency": [193e12], "value": [0.2, 0.3]})
    assert "elements[2].params.loss_coef" in read.refuses(read.file(topology([uneven])))


def test_each_section_takes_its_worse_direction(read):
    east = [fibre(40, con_in=2), amplifier(), fibre(90)]
    west = [fibre(90, "NZDF", con_in=3), amplifier(), fibre(40)]
    got = read(read.file(topology(east, west)))
    assert section_losses(got) == [10, 21]
    assert (got.huts[0]["fibre_type"], got.links[0]["fibre_type"]) == ("SSMF", "NZDF")


def test_a_direction_without_the_hut_still_counts(read):
    east = [fibre(120, loss_coef=0.25, pmd_coef=1.264911e-13)]
    west = [fibre(80, loss_coef=0.3, pmd_coef=1.265e-15), amplifier(), fibre(40, pmd_coef=1.265e-15)]
    got = read(read.file(topology(east, west)))
    assert (got.huts[0]["km"], section_losses(got)) == ("40", [10, 24])
    assert (float(got.links[0]["pmd"]), got.huts[0]["pmd"]) == (pytest.approx(4), "")


def test_assumed_huts_share_their_sections_loss(read):
    got = read(read.file(topology([fibre(240, "LOF", con_in=3), amplifier(), fibre(50)])))
    assert section_losses(got) == [17, 17, 17, 10]
    assert [hut["fibre_type"] for hut in got.huts] == ["LOF"] * 3
    assert read(got.folder).files == got.files


def workbook(read, sites, links, amplifiers=()):
    def two_way(headings, rows):
        labels = [None, None, "east", *[None] * (len(headings) - 1), "west"]
        return [labels, ["Node A", "Node Z", *headings, *headings], *rows]

    book = openpyxl.Workbook()
    for name, rows in {
        "Nodes": [[], ["City", "Type"], *sites.items()],
        "Links": two_way(["Distance (km)", "Fiber type", "lineic att", "Con_in", "Con_out"], links),
        "Eqpt": two_way(["amp type", "att_in", "att_out"], amplifiers),
    }.items():
        sheet = book.create_sheet(name)
        for row in [[], [], [], *rows]:
            sheet.append(row)
    book.save(path := read.fresh("book.xlsx"))
    return path


def test_a_workbooks_directions_follow_each_row(read):
    sites = {"A": "ROADM", "F": "FUSED", "M": "ILA", "B": "ROADM"}
    links = [
        ["A", "F", 30, None, None, 2, None, None, None, None, 0],
        ["M", "F", 20, None, None, None, None, None, None, 0.3],
        ["M", "B", 60, "NZDF", 0.25, 0.5, 0.5],
    ]
    amplifiers = [["M", "B", None, 1, 9, None, 4, 9], ["B", "M", None, 9, 9, None, 2, 9]]
    got = read(workbook(read, sites, links, amplifiers))
    assert section_losses(got) == [(6 + 2) + 1 + 6 + 1, 16 + 4]
    assert got.links[0]["fibre_type"] == "NZDF"


@pytest.mark.parametrize(("west", "huts"), [("fused", 0), (None, 1)])
def test_a_site_that_is_fused_both_ways_is_no_hut(read, lightplan, west, huts):
    sites = {"A": "ROADM", "M": "ILA", "B": "ROADM"}
    path = workbook(read, sites, [["A", "M", 70], ["M", "B", 70]], [["M", "B", "fused", None, None, west]])
    found = lightplan.json("inspect", path)
    assert (found["km"], found["huts"] - found["assumed_huts"]) == (140, huts)


def test_a_library_gives_modes_fibre_types_margin_and_connectors(read):
    line = [fibre(50, "Thin"), amplifier(), fibre(50, con_in=0)]
    got = read(read.file(topology(line)), "--equipment", read.sample("gnpy-library.json"))
    assert section_losses(got) == [10 + 0.75 + 1, 10 + 0.5 + 1]
    equipment = tomllib.loads(got.files["equipment.toml"].decode())
    assert equipment["catalogue"] == "coherent"
    assert (equipment["reach"]["margin_db"], equipment["roadm"]["add_drop_osnr_db"]) == (1.5, 36)
    assert [list(entry.values()) for entry in equipment["transponders"] + equipment["modes"]] == [
        ["Box", 140, ""],
        ["Box slow", "Box", 100, 34, 50, 11, 39, 1e6, 1000],
        ["Box fast", "Box", 400, 90, 112.5, 20.75, 37, 30000, 20],
    ]
    assert [list(entry.values()) for entry in equipment["fibre"]["types"]] == [
        ["SSMF", 17, 80],
        ["Thin", 4, pytest.approx(52.7, abs=0.01)],
    ]
    for said in ["prices are placeholders", '"Box dream"', '"Long"', '"Shifted"', "Widened", "from 192 to"]:
        assert said in got.said


def test_a_faulty_library_is_refused_at_its_key(read):
    library = json.loads(read.sample("gnpy-library.json").read_text())
    del library["Transceiver"][0]["mode"][1]["OSNR"]
    towns = read.sample("towns")
    assert "Transceiver[0].mode[1].OSNR" in read.refuses(towns, "--equipment", read.file(library))
    assert "no GNPy equipment library" in read.refuses(towns, "--equipment", read.sample("towns-gnpy.json"))
