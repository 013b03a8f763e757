"""What is installed, and years, in the bill and the exports."""

import csv
import json
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

STANDING = Path(__file__).parent / "standing"


def outputs(lightplan, file):
    lightplan("export", file, "--to", "csv", "--out", file.parent)

    def sheet(name):
        with (file.parent / f"{name}.csv").open(encoding="utf-8-sig", newline="") as text:
            return list(csv.DictReader(text))

    summary = {row["Figure"]: row["Value"] for row in sheet("design-summary")}
    return SimpleNamespace(file=file, design=json.loads(file.read_bytes()), sheet=sheet, summary=summary)


@pytest.fixture(scope="module", params=["coherent", "report"])
def standing(request, lightplan, tmp_path_factory):
    folder = tmp_path_factory.mktemp("standing")
    lightplan("design", STANDING, "--catalogue", request.param, "--out", folder, status=1)
    return outputs(lightplan, folder / "design.json")


def total(rows, heading):
    return sum(float(row[heading]) for row in rows)


def test_no_bill_holds_what_is_installed(standing):
    cost = standing.design["cost"]
    assert 0 < cost["new"] < cost["total"]
    for name in ("bill-by-item", "bill-by-site", "bill-by-year"):
        assert total(standing.sheet(name), "Cost") == pytest.approx(cost["new"])
    assert not {"Ash", "Mill"} & {row["Site"] for row in standing.sheet("bill-by-site")}
    figures = [float(standing.summary[name]) for name in ("To buy", "Installed", "Total cost")]
    assert figures == pytest.approx([cost["new"], cost["total"] - cost["new"], cost["total"]])


def test_what_is_installed_and_what_is_to_buy_make_the_whole(standing):
    def amplifiers(name, heading):
        return total([row for row in standing.sheet(name) if row["Item"] == "Amplifiers"], heading)

    installed, bought = amplifiers("design-installed", "Installed"), amplifiers("bill-by-item", "Quantity")
    assert installed + bought == standing.design["counts"]["amplifiers"]
    for part, count in (("installed", installed), ("to buy", bought)):
        assert sum(float(standing.summary[f"{kind} amplifiers {part}"]) for kind in ("End", "Line")) == count


def test_each_year_has_its_cost_by_item_and_by_site(standing):
    cost = standing.design["cost"]
    expected = {str(each["year"]): each["cost"] for each in cost["by_year"]}
    for name, heading in (("design-years", "To buy"), ("bill-by-year", "Cost"), ("bill-by-site", "Cost")):
        sums = Counter()
        for row in standing.sheet(name):
            sums[row["Year"]] += float(row[heading])
        assert sums == pytest.approx(expected)
    years = standing.sheet("design-years")
    assert total(years, "Present value") == pytest.approx(cost["present_value"])
    assert [row["Links first lit"] for row in years] == ["", "L5, L6", ""]


def test_the_workbooks_formulas_point_at_their_own_rows(standing):
    book = openpyxl.load_workbook(standing.file.parent / "bill.xlsx")
    assert book.sheetnames[-6:] == ["Spans", "Years", "Bill by year", "Installed", "Audit", "Risk groups"]
    for name in ("Bill by site", "Bill by year"):
        letters = {cell.value: cell.column_letter for cell in book[name][1]}
        for row in range(2, book[name].max_row):
            formula = book[name][f"{letters['Cost']}{row}"].value
            assert formula == f"={letters['Quantity']}{row}*{letters['Unit price']}{row}"
    assert {cell.data_type for cell in book["Installed"]["A"]} == {"s"}


def test_rows_say_what_stands(standing):
    expected = {
        demand["id"]: ("installed", "") if demand["installed"] else ("new", str(demand["year"]))
        for demand in standing.design["demands"]
    }
    names = ["paths", "segments", "channel-plan", "availability"]
    for name in names + ["transponders"] * (standing.design["catalogue"] == "coherent"):
        rows = standing.sheet(f"design-{name}")
        assert {row["Demand"]: (row["Status"], row["Year"]) for row in rows} == expected
    links = {row["Link"]: list(row.values())[-5:] for row in standing.sheet("design-links")}
    assert links["L1"] == ["1", "0", "", "", "1 to 4, 9"]
    assert links["L5"] == ["0", "1", "1 in 2028", "", ""]


def test_the_audit_and_the_assumed_huts_are_there(standing):
    rows = standing.sheet("design-audit")
    assert {row["Rule"] for row in rows} == {"risk-group", "channel-clash"}
    assert [row["Remedy"] for row in rows] == [each["remedy"] for each in standing.design["findings"]]
    assumed = [row for row in standing.sheet("bill-by-site") if row["Kind of site"] == "assumed hut"]
    assert float(standing.summary["In assumed huts"]) == total(assumed, "Cost") > 0


def test_the_map_and_the_requests_say_what_stands(standing, lightplan, tmp_path):
    for kind in ("geojson", "gnpy"):
        lightplan("export", standing.file, "--to", kind, "--out", tmp_path)
    features = [
        each["properties"] for each in json.loads((tmp_path / "design.geojson").read_bytes())["features"]
    ]
    stages = {each["name"]: (each["installed"], each["year"]) for each in features}
    assert [stages[name] for name in ("Ash", "Mill", "L1", "Bank working")] == [(True, None)] * 4
    assert [stages[name] for name in ("Elm", "Gate", "L5", "Grid working")] == [(False, 2028)] * 4
    assert sum(each.get("cost_to_buy", 0) for each in features) == standing.design["cost"]["new"]
    requests = json.loads((tmp_path / "requests.json").read_bytes())["path-request"]
    assert {"Bank/1/1 (installed)", "Grid/1/1 (2028)"} <= {each["request-id"] for each in requests}


def test_python_has_the_findings_and_years(standing, lp):
    design = lp.open_design(standing.file)
    assert design.rows("years") == standing.design["cost"]["by_year"]
    assert design.rows("findings") == standing.design["findings"]
    assert [row["installed"] for row in design.rows("demands")].count(True) == 3
    assert design.rows("links")[0]["reserved_channels"] == "1|2|3|4|9"


def test_a_split_service_counts_once(design_of, lightplan):
    demands = "id,from,to,gbps,status,mode,paths\nOld,A,B,100,in service,LH 400,1\nNew,A,B,700,planned,,1\n"
    split = outputs(
        lightplan, design_of("--catalogue", "coherent", links="from,to,km\nA,B,80\n", demands=demands)
    )
    parts = [row for row in split.sheet("design-services") if row["Service"] == "New"]
    assert [(row["Rate (Gb/s)"], row["Whole service (Gb/s)"]) for row in parts] == [
        ("300", "700"),
        ("400", "700"),
    ]
    assert (split.summary["Services"], split.summary["Total rate"]) == ("2", "800")


def test_an_installed_path_shows_how_far_it_is_past_its_limit(design_of, lightplan):
    file = design_of(
        *("--catalogue", "coherent", "--installed"),
        links="from,to,km\nA,B,1500\n",
        demands="id,from,to,gbps,status,mode,paths\nOld,A,B,800,in service,HB 800,1\n",
        paths="demand,path,regenerate_at\nOld,1,none\n",
    )
    short = outputs(lightplan, file)
    margin_db = short.design["demands"][0]["paths"][0]["segments"][0]["margin_db"]
    assert margin_db < -1
    shown = [short.summary["Least noise margin"], short.sheet("design-paths")[0]["Least margin (dB)"]]
    assert list(map(float, shown)) == pytest.approx([margin_db] * 2, abs=0.01)
    assert short.sheet("bill-by-item") == []


def test_a_span_that_nothing_bridges_is_put_in_words(lightplan, tmp_path):
    lightplan("design", STANDING, "--no-assumed-huts", "--out", tmp_path, status=1)
    rows = outputs(lightplan, tmp_path / "design.json").sheet("design-paths")
    assert [row["Demand"] for row in rows if row["Least margin (dB)"] == "out of reach"] == ["Bank"]
