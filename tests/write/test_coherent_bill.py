from collections import Counter

import openpyxl
import pytest
from test_bill import records


@pytest.fixture(scope="module")
def book(priced):
    return openpyxl.load_workbook(priced.folder / "bill.xlsx", data_only=True)


def paths_of(design):
    return [(demand, path) for demand in design["demands"] for path in demand["paths"]]


def test_the_order_has_each_part_once_with_its_number(book, priced):
    design = priced.design
    rows = records(book["Bill by item"])
    ordered = Counter()
    for row in rows:
        ordered[row["Item"], row["Type"], row["Part number"]] += row["Quantity"]
    by_mode = Counter()
    for _, path in paths_of(design):
        by_mode[path["mode"]] += 2 * path["carriers"] * len(path["segments"])
    assert design["counts"]["regenerators"] > 0
    assert ordered["Transponders", "Near", "=TRX-N"] == by_mode["Near 400"] > 0
    assert ordered["Transponders", "Far", "TRX-F"] == by_mode["Far 600"] > 0
    openings = sum(len(fibre["opened_at"]) for link in design["links"] for fibre in link["fibre_use"])
    degrees = 2 * (design["counts"]["lit_fibres"] + openings)
    assert openings > 0
    assert ordered["ROADM degrees", None, "WSS-9"] == ordered["Amplifiers", "end", "BPA-1"] == degrees
    assert ordered["Amplifiers", "line", "ILA-1"] == design["counts"]["amplifiers"] - degrees
    assert {row["Currency"] for row in rows} == {"EUR"}
    assert {row["Price is"] for row in rows} == {"yours", "not set"}
    assert "pair" in next(row["Note"] for row in rows if row["Unit"] == "km")


def test_every_total_is_the_designs_cost(book, priced):
    cost = priced.design["cost"]
    for name in ("Bill by item", "Bill by site"):
        rows = records(book[name])
        assert sum(row["Quantity"] * row["Unit price"] for row in rows) == pytest.approx(cost["total"])
        leased = sum(row["Cost"] for row in rows if row["Ownership"] == "leased")
        assert leased == pytest.approx(cost["leased"])
    summary = {row["Figure"]: row for row in records(book["Summary"])}
    assert (summary["Total cost"]["Value"], summary["Total cost"]["Unit or note"]) == (cost["total"], "EUR")
    parts = sum(row["Value"] for figure, row in summary.items() if figure.startswith("Cost: "))
    assert parts == pytest.approx(cost["total"])
    assert "Default prices" not in summary


def test_each_site_has_a_row_for_each_transponder_that_it_is_billed(book):
    billed = Counter()
    for row in records(book["Bill by site"]):
        if row["Item"] == "Transponders":
            site = row["Site"] if row["Kind of site"] == "node" else f"{row['Site']} on {row['Link']}"
            billed[site, row["Type"], row["Part number"]] += row["Quantity"]
    rows = records(book["Transponders"])
    assert Counter((row["Site"], row["Type"], row["Part number"]) for row in rows) == billed
    assert {row["Use"] for row in rows} == {"add/drop", "regeneration", "transit"}


def test_transponders_and_the_channel_plan_are_tuned_to_the_middle_of_their_slots(book, priced):
    expected = Counter()
    for demand, path in paths_of(priced.design):
        ghz = {"Near 400": 75, "Far 600": 137.5}[path["mode"]]
        for block in path["blocks"]:
            for segment, slot in enumerate(block["first_channels"], 1):
                for carrier in range(block["wavelengths"]):
                    centre = 191_300 + 12.5 * (slot - 1) + ghz * (carrier + 0.5)
                    expected[demand["id"], path["role"], segment, path["mode"], centre, ghz] += 1

    def key(row, thz, ghz):
        return row["Demand"], row["Path"], row["Segment"], row["Mode"], round(1000 * thz, 2), ghz

    rows = records(book["Transponders"])
    assert (
        Counter(key(row, row["Centre frequency (THz)"], row["Width (GHz)"]) for row in rows)
        == expected + expected
    )
    planned = Counter()
    for row in records(book["Channel plan"]):
        ghz, carriers = row["Width of each (GHz)"], row["Carriers"]
        assert (row["Last slot"] - row["First slot"] + 1) * 12.5 == carriers * ghz
        centres = [row["First frequency (THz)"] + at * ghz / 1000 for at in range(carriers)]
        assert row["Last frequency (THz)"] == pytest.approx(centres[-1], abs=1e-6)
        planned.update(key(row, thz, ghz) for thz in centres)
    assert planned == expected


def test_segments_have_their_gsnr_and_spans_their_loss(book, priced):
    segments = [each for _, path in paths_of(priced.design) for each in path["segments"]]
    for row, segment in zip(records(book["Segments"]), segments, strict=True):
        assert row["GSNR (dB)"] == pytest.approx(segment["gsnr_db"], abs=1e-5)
        assert row["OSNR needed (dB)"] == {"Near 400": 21.5, "Far 600": 22.5}[row["Mode"]]
        assert 2 <= row["Margin (dB)"] == pytest.approx(segment["margin_db"], abs=0.01)
    spans = [
        (row["To"], round(row["Loss (dB)"], 2), row["Loss is"], row["Fibre type"])
        for row in records(book["Spans"])
        if row["Link"] in ("BC", "CD")
    ]
    assert spans == [
        ("Mill", 25, "measured", "SSMF"),
        ("Ford", 25.44, "share of the link's", "NZDF"),
        ("Weir", 25.44, "share of the link's", "NZDF"),
        ("C", 23.12, "share of the link's", "NZDF"),
        ("D", 14.5, "measured", "LOF"),
    ]
    assert [(row["Loss (dB)"], row["Loss is"], row["Fibre type"]) for row in records(book["Links"])[:3]] == [
        (19 * 17 + 75 * 0.22, "partly assumed", "SSMF"),
        (99, "measured", "SSMF + NZDF"),
        (94.6, "assumed", "SSMF"),
    ]


def test_every_service_has_a_row_and_its_carriers(book, priced):
    rows = {row["Service"]: row for row in records(book["Services"])}
    assert {name: (row["Rate (Gb/s)"], row["Demand"]) for name, row in rows.items()} == {
        service["id"]: (service["gbps"], demand["id"])
        for demand in priced.design["demands"]
        for service in demand["services"]
    }
    assert (rows["island-2"]["Protection"], rows["island-2"]["Availability (%)"]) == ("unserved", 0)
    voice = rows["voice"]
    assert voice["Availability (%)"] == pytest.approx(100 - voice["Downtime (min/year)"] / 5259.6, abs=2e-6)
    tuned = {
        f"carrier {row['Carrier']} of "
        for row in records(book["Transponders"])
        if row["Path"] == "working" and "voice" in row["Services"].split(", ")
    }
    assert len(tuned) == 1
    assert voice["On the working path"].startswith(tuned.pop())


def test_no_sheet_speaks_of_wavelengths_and_users_text_stays_text(lightplan, priced, tmp_path):
    formulas = openpyxl.load_workbook(priced.folder / "bill.xlsx")
    assert not [cell for sheet in formulas for cell in sheet[1] if "avelength" in cell.value]
    hostile = [
        cell for sheet in formulas for row in sheet for cell in row if cell.value in ("=TRX-N", "=cmd()")
    ]
    assert {(cell.value, cell.data_type) for cell in hostile} == {("=TRX-N", "s"), ("=cmd()", "s")}
    lightplan("export", priced.file, "--to", "csv", "--out", tmp_path)
    assert ",'=TRX-N," in (tmp_path / "design-transponders.csv").read_text()


def test_default_prices_are_said_at_the_top_and_on_their_lines(design_of, tmp_path):
    (tmp_path / "quote.toml").write_text('catalogue = "coherent"\n[prices]\namplifier = 99\n')
    file = design_of(
        *("--equipment", tmp_path / "quote.toml", "--paths", 1, "--channels", "off"),
        links="from,to,km\nA,B,50\n",
        demands="from,to,gbps\nA,B,200\n",
    )
    book = openpyxl.load_workbook(file.with_name("bill.xlsx"), data_only=True)
    top = records(book["Summary"])[0]
    assert top["Figure"] == "Default prices"
    assert "ROADM degree" in top["Value"]
    assert "amplifier" not in top["Value"]
    assert [row["Price is"] for row in records(book["Bill by item"])[:3]] == [
        "a default",
        "yours",
        "a default",
    ]
    assert [row["Centre frequency (THz)"] for row in records(book["Transponders"])] == [None, None]


def test_very_many_transponders_are_listed_in_runs(lightplan, tmp_path):
    (tmp_path / "links.csv").write_text("from,to,km\nA,B,50\nA,B,60\n")
    (tmp_path / "demands.csv").write_text("id,from,to,wavelengths\nS1,A,B,30000\nS2,A,B,801\n")
    summary = lightplan.json("design", tmp_path, "--catalogue", "coherent", "--out", tmp_path / "out")
    rows = records(openpyxl.load_workbook(tmp_path / "out/bill.xlsx", data_only=True)["Transponders"])
    assert sum(row["Quantity"] for row in rows) == summary["counts"]["terminals"] > 50_000
    assert len(rows) < 3000
    assert {"S1", "S2"} <= {row["Services"] for row in rows}
