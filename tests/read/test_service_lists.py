"""Lists of services and forecasts as a carrier keeps them."""

import json

import pytest

LINKS = "from,to,km\nA,B,50\nB,C,50\nC,A,50"


def carrier(read, name):
    return read.sample("carrier") / name


@pytest.fixture
def services(read):
    def read_services(*arguments, **tables):
        return read(read.tables(links=LINKS, **tables), *arguments)

    return read_services


@pytest.fixture
def refused(read):
    return lambda *arguments, **tables: read.refuses(read.tables(links=LINKS, **tables), *arguments)


@pytest.fixture
def gbps(read, lightplan):
    return lambda *arguments, **tables: lightplan.json(
        "inspect", read.tables(links=LINKS, **tables), *arguments
    )["gbps"]


def test_rates_in_the_fields_words(services):
    rates = {
        "2x100G": 200, "4 \u00d7 100GE": 400, "100G x 3": 300, "400GE": 400, "1GbE": 1, "OTU4": 100,
        "OTUC4": 400, "STM-64": 10, "OC-192": 10, "oc48": 2.5, "1.2T": 1200, "100M": 0.1, "10GE LAN PHY": 10,
        "100GBASE-LR4": 100, "2*OTU2": 20, "100G + 2x10G": 120, "2x100": 200, "ODU2e": 10,
    }  # fmt: skip
    got = services(demands="from,to,Gb/s\n" + "".join(f"A,B,{rate}\n" for rate in rates))
    assert [float(row["gbps"]) for row in got.demands] == list(rates.values())


@pytest.mark.parametrize(
    "rate", ["100G/200G", "100-200G", "2x", "0x100G", "STM-65", "100G protected", "1.5x10G"]
)
def test_what_is_no_one_rate_is_refused(refused, rate):
    assert "nor a rate such as" in refused(demands=f"from,to,rate\nA,B,{rate}")


@pytest.mark.parametrize(
    ("columns", "cells", "total"),
    [
        ("Qty,Rate", "4,100G", 400),
        ("Count,Interface", "4,100GE", 400),
        ("Service", "OTU4", 100),
        ("Qty,Rate (Gb/s),Gb/s", "4,100,400", 400),
        ("Qty,Client,Gb/s", "4,100G,400", 400),
        ("Qty,Rate", "3,2x100G", 600),
        ("Qty,Rate", "2,2x100G", 200),
        ("Quantity", "3", 120),
        ("Wavelengths,Qty", "3,2", 240),
    ],
)
def test_a_quantity_multiplies_the_rate_of_one_service(gbps, columns, cells, total):
    assert gbps(demands=f"from,to,{columns}\nA,B,{cells}") == total


@pytest.mark.parametrize(
    ("name", "total"), [("qty-column/in.xlsx", 480), ("service-rates/units.xlsx", 1211.1)]
)
def test_workbooks_of_rates(read, lightplan, name, total):
    assert lightplan.json("inspect", carrier(read, name))["gbps"] == total


def test_protection_in_words(read, services, refused):
    words = {
        "Unprotected": "1",
        "none": "1",
        "1+0": "1",
        "1+1": "2",
        "SNCP": "2",
        "yes": "2",
        "1+1+1": "3",
        "-": "",
    }
    got = services(demands="from,to,gbps,protection\n" + "".join(f"A,B,40,{word}\n" for word in words))
    assert [row["paths"] for row in got.demands] == list(words.values())
    under_paths = read(carrier(read, "protection-column/words-under-paths.xlsx"))
    assert [row["paths"] for row in under_paths.demands] == ["2", "1"]
    listed = read(carrier(read, "protection-column/in.xlsx"))
    schemes = [row["paths"] or row["protection"] for row in listed.demands]
    assert schemes == ["2", "2", "1+R", "1", "1", "1", "2", "2"]
    assert "Restoration" not in listed.warned
    assert 'not "Gold"' in refused(demands="from,to,gbps,protection\nA,B,40,Gold")
    assert 'not "1"' in refused(demands="from,to,gbps,protection\nA,B,40,1")
    assert "disagrees" in refused(demands="from,to,gbps,protection,paths\nA,B,40,unprotected,2")


@pytest.mark.parametrize("cell", ["99.99", "99.99%", '"99,99 %"', "0.9999", "four nines"])
def test_availability_in_per_cent_is_a_target(services, cell):
    got = services(demands=f"from,to,gbps,Availability\nA,B,40,{cell}")
    assert float(got.demands[0]["target_minutes"]) == 52.596


@pytest.mark.parametrize(
    ("column", "cell", "fault"),
    [
        ("availability", "100%", "under 100%"),
        ("availability", "5", "from 50%"),
        ("status", "on hold", "must be in service, planned or retired"),
        ("year", "2027/28", "must be one year"),
        ("year", "2027-2029", "must be one year"),
        ("year", "after 2027", "must be one year"),
        ("frequency", "31", "is not an optical frequency"),
        ("qty", "1.5", "whole number of services"),
        ("qty", "0", "must be above 0"),
        ("id", "#REF!", "no true value"),
    ],
)
def test_cells_that_are_not_clear_are_refused(refused, column, cell, fault):
    assert fault in refused(demands=f"from,to,gbps,{column}\nA,B,40,{cell}")


def test_years_in_the_fields_words(services):
    got = services(demands="id,from,to,gbps,year\nS1,A,B,40,FY27\nS2,A,B,40,2028 Q3\nS3,A,B,40,Mar 2029")
    assert [row["year"] for row in got.demands] == ["2027", "2028", "2029"]
    assert "years 2027 to 2029 are taken as additions" in got.said


@pytest.mark.parametrize(
    ("name", "totals", "additions"),
    [
        ("year-columns/in.xlsx", 2000, 2800),
        ("year-columns/sheets.xlsx", 2000, 2200),
        ("year-columns/existing-and-forecast.xlsx", 2000, 2200),
        ("year-rows/in.xlsx", 1200, 2400),
    ],
)
def test_the_user_says_whether_years_are_totals(read, lightplan, name, totals, additions):
    assert "--forecast totals or --forecast additions" in read.refuses(carrier(read, name))
    for answer, total in (("totals", totals), ("additions", additions)):
        got = lightplan.json("inspect", carrier(read, name), "--forecast", answer)
        assert got["gbps"] == total
        assert f"taken as {answer}" in " ".join(got["assumptions"])


def test_totals_become_additions_with_ids_of_their_own(read, services):
    got = services(
        "--forecast",
        "totals",
        demands="id,from,to,Gb/s 2028,Gb/s 2026,Gb/s 2027\nS1,A,B,400,200,120\nS2,A,C,,,80",
    )
    assert sorted((row["id"], float(row["gbps"])) for row in got.demands) == [
        ("S1", 200),
        ("S1/2028", 200),
        ("S2", 80),
    ]
    assert "Totals fall or end" in got.warned
    assert "S1 in 2027" in got.warned
    assert read(got.folder).demands == got.demands


@pytest.mark.parametrize(
    ("tables", "total"),
    [
        ({"demands": "from,to,Total Gb/s 2026,Total Gb/s 2027\nA,B,100,300"}, 300),
        ({"demands": "from,to,Gb/s,New Gb/s 2027\nA,B,100,300"}, 400),
        ({"demands": "from,to,Gb/s 2026,Total 2027 (Gb/s),New 2027 (Gb/s)\nA,B,100,300,200"}, 300),
        ({"demands": "from,to,gbps,Revenue 2027\nA,B,100,300"}, 100),
        ({"demands": "from,to,gbps,year\nA,B,100,2027\nA,C,300,2028"}, 400),
        ({"services": "from,to,gbps\nA,B,100", "new services": "from,to,gbps\nA,B,300"}, 400),
    ],
)
def test_no_flag_is_needed_where_nothing_is_open(gbps, tables, total):
    assert gbps(**tables) == total


@pytest.mark.parametrize(
    "tables",
    [
        {"demands": "from,to,Gb/s,\n,,2026,2027\nA,B,100,300"},
        {"demands": "from,to,2026A (Gb/s),2027F (Gb/s)\nA,B,100,300"},
        {"demands": "from,to,Rate,2026,2027\nA,B,100G,1,3"},
        {"demands": "from,to,Rate,Qty FY26,Qty FY27\nA,B,10G,10,30"},
        {"demands": "from,to,gbps,year\nA,B,100,Q1 2027\nB,A,300,Q3 2027"},
        {"demands": "from,to,gbps,year,paths\nA,B,50,2026,2\nA,B,50,2026,1\nA,B,250,2027,2\nA,B,50,2027,1"},
        {"traffic 2026": "id,from,to,gbps\nD1,A,B,100", "traffic 2027": "id,from,to,Tb/s\nD2,A,B,0.3"},
        {"traffic 2026": "Gb/s,A,B\nA,,100\nB,,", "traffic 2027": "Gb/s,A,B\nA,,300\nB,,"},
        {"services": "id,from,to,gbps\nS1,A,B,100", "forecast": "from,to,gbps\nA,B,300"},
    ],
)
def test_each_layout_of_a_forecast_is_asked_about(gbps, refused, tables):
    assert "--forecast" in refused(**tables)
    assert gbps("--forecast", "totals", **tables) == 300
    assert gbps("--forecast", "additions", **tables) == 400


def test_figures_that_may_be_counts_or_traffic_are_refused(refused):
    assert '"Gb/s 2026" or as "Qty 2026"' in refused(demands="from,to,rate,2026,2027\nA,B,100G,200,400")


def test_the_first_workbook_is_designed_with_the_one_flag_that_it_is_told(read, lightplan, tmp_path):
    book = carrier(read, "first-workbook/in.xlsx")
    (fault,) = read.refuses(book).splitlines()
    assert "--forecast totals" in fault
    got = lightplan.json("inspect", book, "--forecast", "totals")
    assert [got[key] for key in ("nodes", "links", "huts", "gbps")] == [12, 15, 25, 3360]
    done = lightplan("design", book, "--forecast", "totals", "--out", tmp_path / "out")
    assert "taken as totals" in done.stdout + done.stderr


@pytest.mark.parametrize("heading", ["slrg", "Conduit", "Status", "Spare fibres"])
def test_an_unread_column_that_may_matter_is_a_warning_at_the_top(read, lightplan, heading):
    tables = read.tables(links=f"from,to,km,{heading},Customer,Fibre notes\nA,B,5,x,y,z")
    got = read(tables)
    assert f'"{heading}" is not read' in got.warned
    assert '"Customer" and "Fibre notes" are not read' in got.said
    text = lightplan("inspect", tables).stdout
    assert text.index(heading) < text.index("Assumed")


def test_a_table_that_is_passed_over_gets_its_reason(services, refused):
    listed = "from,to,gbps\nA,B,40"
    got = services(demands=listed, forecast=listed, ducts="duct,span\nNorth,L1", todo="call Ann")
    assert '"forecast" is not read: it looks like a table of demands' in got.warned
    assert '"ducts" is not read: it lacks the headings' in got.warned
    assert '"todo" is not read' in got.said
    assert '"wavelengths" or "gbps" is missing' in refused(services="from,to,customer\nA,B,Ann")
    assert "could be the demands table" in refused(
        **{"traffic 2027 low": listed, "traffic 2027 high": listed}
    )


def test_a_count_needs_its_rate(services, refused):
    assert 'column "rate": the cell is empty' in refused(demands="from,to,rate,2026\nA,B,100G,2\nA,C,,3")
    assert "not multiplied" in services(demands="from,to,waves,rate\nA,B,4,100G").warned


@pytest.mark.parametrize(
    ("heading", "cell"), [("Stage", "Cancelled"), ("Class", "unprotected"), ("In", "Mb/s"), ("2026/27", "5")]
)
def test_what_an_unread_column_holds_may_tell_that_it_matters(services, heading, cell):
    assert f'"{heading}" is not read' in services(demands=f"from,to,gbps,{heading}\nA,B,40,{cell}").warned


@pytest.mark.parametrize("cell", ["193100", "1552.52 nm", '"193,1 THz"'])
def test_a_frequency_tells_its_own_unit(services, cell):
    table = "from,to,wavelengths,status,route,frequency\nA,B,1,Live,A|B,"
    assert services(demands=table + cell).files == services(demands=table + "193.1").files


def test_a_saved_design_cannot_pass_its_own_end(read, lightplan, tmp_path):
    tables = read.tables(links=LINKS, demands="from,to,gbps,via\nA,B,40,C")
    lightplan("design", tables, "--out", tmp_path / "out")
    design = json.loads((tmp_path / "out/design.json").read_text("utf-8"))
    design["demands"][0]["via"] = ["A"]
    assert "must be no end" in read.refuses(read.file(design, "design.json"))


@pytest.mark.parametrize(
    ("table", "total"),
    [
        ("from,to,10G,# 100GE,Wavelengths (400G)\nA,B,4,2,1\nB,C,0,1,", 740),
        ("from,to,Qty,Total capacity (Gbps)\nA,B,4,400", 400),
        ("from,to,10G,100G,Qty\nA,B,4,2,6", 240),
        ("Services 2027 (Mbps)\nfrom,to,bandwidth\nA,B,2000", 2),
        ("from,to,Total Gb/s\nA,B,300", 300),
        ("from,to,bandwidth,Unit\nA,B,2000,Mbps\nA,C,10,Gb/s\nB,C,100G,", 112),
        ("from,to,bandwidth,Units\nA,B,2000,Mbps", 2),
        ("Services (all figures in Mbps)\nfrom,to,bandwidth\nA,B,1000\nA,C,10G", 11),
        ("Services over 100 Mbps\nfrom,to,bandwidth\nA,B,1000", 1000),
        ("All in Mbps\nfrom,to,bandwidth (Gb/s)\nA,B,1000", 1000),
        ("from,to,rate\nA,B,FC32\nA,B,2xFC-16", 64),
    ],
)
def test_sizes_and_units_wherever_a_list_states_them(gbps, table, total):
    assert gbps(demands=table) == total


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        ("from,to,100G\nA,B,1.5", "whole number of services"),
        ("from,to,100G\nA,B,many", 'column "100G"'),
        ("from,to,100G,10G\nA,B,,", "the cell is empty"),
        ("from,to,100G,100G\nA,B,1,2", "two columns are headed"),
    ],
)
def test_bad_counts_under_a_rate(refused, table, fault):
    assert fault in refused(demands=table)


def test_protection_with_its_layer(services):
    words = {"1+1 OCh": "2", "Client 1+1": "2", "OMSP": "2", "0:1": "1", "1+0 (line)": "1"}
    got = services(demands="from,to,rate,protection\n" + "".join(f"A,B,10G,{word}\n" for word in words))
    assert [row["paths"] for row in got.demands] == list(words.values())


def test_blanks_among_ticks_are_warned_of(services):
    table = "from,to,rate,Protected\nA,B,10G,x\nA,C,10G,\n"
    assert "does not mean unprotected" in services(demands=table).warned
    assert not services(demands=table + "B,C,10G,no").warned


@pytest.mark.parametrize("heading", ["#", "No.", "Current", "End date", "Max RTD (ms)"])
def test_unread_figures_that_may_count_are_warned_of(services, heading):
    assert heading in services(demands=f"from,to,rate,{heading}\nA,B,10G,2\nA,C,10G,2").warned


def test_numbered_rows_are_not_warned_of(services):
    assert not services(demands="#,from,to,rate\n1,A,B,10G\n2,A,C,10G").warned


def test_footnotes_are_passed_over_and_quoted(services):
    got = services(
        nodes="name,type\nA,ROADM\nB,ROADM\nC,ROADM\n* as surveyed",
        demands="from,to,rate\nA,B,10G\n\nNote: C3 was cancelled",
    )
    assert (got.names, len(got.demands)) == (["A", "B", "C"], 1)
    assert "C3 was cancelled" in got.warned


def test_a_retired_row_without_a_size_needs_no_unit(services):
    assert "no unit" not in services(demands="from,to,100G,status\nA,B,4,cancelled\nA,C,1,live").said
