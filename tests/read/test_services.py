"""Services in Gb/s, and the coherent catalogue's way through `convert`."""

import pytest

LINKS = "from,to,km\nA,B,50\nB,C,50"
COHERENT = {"equipment.toml": 'catalogue = "coherent"'}


def test_inspect_counts_services_and_their_rate(read, lightplan):
    found = lightplan.json("inspect", read.sample("towns-coherent"))
    assert (found["services"], found["demands"], found["gbps"]) == (4, 3, 512.5)
    assert "4 services (512.5 Gb/s)" in lightplan("inspect", read.sample("towns-coherent")).stdout


@pytest.mark.parametrize("name", ["tables", "book.xlsx"])
def test_coherent_input_converts_without_loss(read, lightplan, name):
    got = read(read.sample("towns-coherent"))
    assert sorted((row["id"], row["gbps"]) for row in got.demands) == [
        ("S1", "400"),
        ("S2", "2.5"),
        ("S3", "100"),
        ("S4", "10"),
    ]
    assert 'part_number = "0047-11"' in got.files["equipment.toml"].decode()
    lightplan("convert", got.folder, "--out", out := read.fresh(name))
    assert read(out).files == got.files


def test_a_wavelength_counts_the_equipments_rate(read):
    got = read(read.tables(links=LINKS, demands="from,to,wavelengths\nA,C,3", **COHERENT))
    assert got.demands[0]["gbps"] == "1200"
    assert "A wavelength counts 400 Gb/s" in got.said


def test_the_report_catalogue_keeps_each_row_and_its_true_rate(read, lightplan):
    got = read(read.tables(links=LINKS, demands="from,to,wavelengths,Mb/s\nA,C,,2500\nC,A,2,"))
    assert [(row["wavelengths"], row["gbps"]) for row in got.demands] == [("1", "2.5"), ("2", "")]
    assert lightplan.json("inspect", got.folder)["gbps"] == 82.5


def test_wavelengths_and_a_rate_that_disagree(read):
    demands = "from,to,wavelengths,gbps\nA,C,2,100"
    got = read(read.tables(links=LINKS, demands=demands))
    assert (got.traffic, "the wavelengths count" in got.said) == ([("A", "C", 2)], True)
    assert "demands.csv:2" in read.refuses(read.tables(links=LINKS, demands=demands, **COHERENT))
