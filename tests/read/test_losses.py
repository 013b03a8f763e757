"""Measured loss and fibre type in our own tables and in graphs."""

import pytest

COHERENT = {"equipment.toml": 'catalogue = "coherent"'}


def losses(rows):
    return [float(row["loss_db"]) if row["loss_db"] else None for row in rows]


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ("from,to,km,loss_db\nA,B,80,17.5", 17.5),
        ("from,to,km,Span loss (dB)\nA,B,80,17.5", 17.5),
        ("from,to,km,Loss 1310 nm (dB),Loss @ 1550 nm (dB)\nA,B,80,28,17.5", 17.5),
        ("from;to;km;Loss\nA;B;80;17,5 dB", 17.5),
        ("from,to,km,Attenuation (dB/km)\nA,B,80,0.25", 20),
        ("from,to,km,loss\nA,B,80,0.25 dB/km", 20),
        ("from,to,length,loss\n,,km,dB/km\nA,B,80,0.25", 20),
        ("from,to,km,Loss (dB/km),Total loss (dB)\nA,B,80,0.2,17.5", 17.5),
        ("from,to,km,loss_db\nA,B,80,n/a", None),
        ("from,to,km,attenuation\nA,B,80,0.25", None),
    ],
)
def test_a_loss_is_read_in_its_unit(read, links, expected):
    assert losses(read(read.tables(links=links)).links) == [expected]


def test_a_coefficient_covers_the_sections_that_give_no_loss(read):
    got = read(read.tables(links="from,to,km,loss dB/km\nA,B,150,0.2", huts="link,km,loss_db\nL1,50,15"))
    assert (losses(got.links), losses(got.huts)) == ([35], [15])


def test_huts_may_not_lose_more_than_their_link(read):
    tables = read.tables(links="from,to,km,loss_db\nA,B,150,30", huts="link,km,loss_db\nL1,50,11\nL1,99,22")
    assert 'links.csv:2: column "loss_db": link "L1" loses 30 dB in all, but its huts' in read.refuses(tables)


def test_fibre_types_get_the_equipments_spelling(read):
    names = ["ssmf", "ITU-T G.652.D", "SMF-28e+", "G655", "TrueWave RS", "NZDSF (G.655)", "G.654.E", "-"]
    got = read(read.tables(links="from,to,km,Fiber Type\n" + "".join(f"A,B,9,{name}\n" for name in names)))
    assert [link["fibre_type"] for link in got.links] == [*["SSMF"] * 3, *["NZDF"] * 3, "LOF", ""]
    assert '"TrueWave RS" as NZDF' in got.said


def test_an_unknown_fibre_type_stops_only_a_design_that_depends_on_it(read):
    links = "from,to,km,fibre_type\nA,B,80,SSMF\nB,C,80,G.653"
    assert 'links.csv:3: column "fibre_type": no fibre type is named "G.653"' in read.refuses(
        read.tables(links=links, **COHERENT)
    )
    assert 'are not used: "G.653"' in read(read.tables(links=links)).said


def test_the_coherent_catalogue_assumes_huts_by_its_own_gain(read, lightplan):
    links = "from,to,km,loss_db\nA,B,100,\nB,C,158,\nC,D,161,\nD,E,190,34\nE,F,190,40"
    tables = read.tables(links=links, huts="link,km\nL1,50", **COHERENT)
    assert lightplan.json("inspect", tables)["assumed_huts"] == 4


def test_a_loss_far_off_its_length_is_a_weak_point_and_a_warning(read, lightplan, tmp_path):
    tables = read.tables(
        links="from,to,km,loss_db\nA,B,150,45\nB,C,150,0.22\nC,A,150,36",
        huts="link,km,loss_db\nL1,40,22\nL2,50,\nL2,100,\nL3,70,17",
        demands="from,to,wavelengths\nA,B,1",
    )
    assert lightplan.json("inspect", tables)["doubtful_losses"] == [
        {"link": "L1", "from_km": 0, "to_km": 40, "loss_db": 22},
        {"link": "L2", "from_km": 0, "to_km": 150, "loss_db": 0.22},
    ]
    assert "L1 (A-B): 22 dB over 40.0 km (0.55 dB/km)" in lightplan("inspect", tables).stdout
    assert "loss of 2 spans is far off" in lightplan("design", tables, "--out", tmp_path / "out").stderr


def test_the_worse_direction_of_a_graphs_edge_counts(read):
    edges = [
        {"source": "A", "target": "B", "km": 80, "loss_db": 17, "fibre_type": "G.655"},
        {"source": "B", "target": "A", "km": 80, "loss_db": 19, "fibre_type": "G.652", "loss": 0.01},
    ]
    got = read(read.file({"directed": True, "nodes": [{"id": "A"}, {"id": "B"}], "edges": edges}))
    assert (losses(got.links), got.links[0]["fibre_type"]) == ([19], "NZDF")
