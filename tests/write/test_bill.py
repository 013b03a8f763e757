import csv
import re
from collections import Counter

import openpyxl
import pytest

SHEETS = {
    "Summary": "design-summary.csv",
    "Bill by item": "bill-by-item.csv",
    "Bill by site": "bill-by-site.csv",
    "Links": "design-links.csv",
    "Paths": "design-paths.csv",
    "Channel plan": "design-channel-plan.csv",
    "Availability": "design-availability.csv",
    "Services": "design-services.csv",
    "Segments": "design-segments.csv",
    "Spans": "design-spans.csv",
    "Risk groups": "design-risk-groups.csv",
}


@pytest.fixture(scope="module")
def values(awkward):
    return openpyxl.load_workbook(awkward.folder / "bill.xlsx", data_only=True)


@pytest.fixture(scope="module")
def formulas(awkward):
    return openpyxl.load_workbook(awkward.folder / "bill.xlsx")


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows if row[0] != "Total"]


def test_every_sheet_is_there_with_frozen_headings(values):
    assert values.sheetnames == list(SHEETS)
    assert {sheet.freeze_panes for sheet in values} == {"A2"}


def test_the_bill_by_site_sums_to_the_cost_and_to_the_bill_by_item(values, awkward):
    sites = records(values["Bill by site"])
    assert sum(row["Quantity"] * row["Unit price"] for row in sites) == pytest.approx(
        awkward.design["cost"]["total"]
    )
    assert (
        sum(row["Cost"] for row in sites if row["Ownership"] == "leased") == awkward.design["cost"]["leased"]
    )
    for node in awkward.design["nodes"]:
        assert sum(row["Cost"] for row in sites if row["Site"] == node["name"]) == node["cost"]

    def quantities(rows):
        sums = Counter()
        for row in rows:
            sums[row["Item"], row["Size (channels)"], row["Unit price"]] += row["Quantity"]
        return sums

    assert quantities(sites) == pytest.approx(quantities(records(values["Bill by item"])))
    assert {row["Kind of site"] for row in sites} == {"node", "hut", "assumed hut", "link"}


def calculated(formula, sheet, book):
    def cells(reference):
        name, _, span = reference.rpartition("!")
        return [cell.value for (cell,) in (book[name.strip("'")] if name else sheet)[span]]

    if match := re.fullmatch(r"=(\w+)\*(\w+)", formula):
        return sheet[match[1]].value * sheet[match[2]].value
    if match := re.fullmatch(r'=SUMIF\((.*),"(.*)",(.*)\)', formula):
        return sum(
            cost for key, cost in zip(cells(match[1]), cells(match[3]), strict=True) if key == match[2]
        )
    return sum(cells(re.fullmatch(r"=(?:SUM\(|SUBTOTAL\(9,)(.*)\)", formula)[1]))


@pytest.mark.parametrize("case", ["awkward", "priced"])
def test_totals_are_formulas_that_carry_the_values_they_would_calculate(request, case):
    made = request.getfixturevalue(case)
    values, formulas = (
        openpyxl.load_workbook(made.folder / "bill.xlsx", data_only=only) for only in (True, False)
    )
    cells = [cell for sheet in formulas for row in sheet for cell in row if cell.data_type == "f"]
    assert {cell.parent.title for cell in cells} == {
        "Summary",
        "Bill by item",
        "Bill by site",
        "Links",
        "Services",
    }
    for cell in cells:
        sheet = values[cell.parent.title]
        assert sheet[cell.coordinate].value == pytest.approx(calculated(cell.value, sheet, values)), cell
    total = pytest.approx(made.design["cost"]["total"])
    assert {row["Figure"]: row["Value"] for row in records(values["Summary"])}["Total cost"] == total
    for name in ("Bill by item", "Bill by site"):
        cost = next(values[name].values).index("Cost")
        assert list(formulas[name].values)[-1][cost].startswith("=SUBTOTAL")
        assert list(values[name].values)[-1][cost] == total


def test_the_reports_amplifiers_are_one_part_until_they_are_numbered_apart(design_of, lightplan, tmp_path):
    def amplifiers():
        rows = records(openpyxl.load_workbook(file.with_name("bill.xlsx"))["Bill by item"])
        return [
            (row["Type"], row["Part number"], row["Quantity"]) for row in rows if row["Item"] == "Amplifiers"
        ]

    file = design_of(
        "--paths",
        1,
        links="from,to,km\nA,B,400\n",
        huts="link,km\nL1,100\nL1,200\nL1,300\n",
        demands="from,to,wavelengths\nA,B,1\n",
    )
    assert amplifiers() == [("end and line", None, 5)]
    (tmp_path / "input/equipment.toml").write_text(
        '[part_numbers]\nend_amplifier = "E"\nline_amplifier = "L"\n'
    )
    lightplan("design", tmp_path / "input", "--paths", 1, "--out", file.parent)
    assert amplifiers() == [("end", "E", 2), ("line", "L", 3)]


def test_names_stay_text(formulas):
    cells = {cell.value: cell.data_type for cell in formulas["Bill by site"]["A"]}
    for name in ["=1+1", "-H1", "@L5", "<r>&amp;_x0041_</r>", '東京 "East", O\'Hare', "</script><!--"]:
        assert cells[name] == "s"


def test_links_paths_and_availability_hold_the_designs_figures(values, awkward):
    design = awkward.design
    columns = ["Link", "From", "Length (km)", "Load (wavelengths)", "Capacity (channels)", "Link budget (km)"]
    assert [[row[column] for column in columns] for row in records(values["Links"])] == [
        [link[key] for key in ("id", "from", "km", "load", "capacity", "budget_km")]
        for link in design["links"]
    ]
    paths = [path for demand in design["demands"] for path in demand["paths"]]
    for row, path in zip(records(values["Paths"]), paths, strict=True):
        assert row["Links"].split(" > ") == path["links"]
        assert (row["Length (km)"], row["Latency (ms)"]) == (path["km"], path["latency_ms"])
        assert row["Least PMD margin (ps)"] == pytest.approx(
            min(each["pmd_margin_ps"] for each in path["segments"]), abs=1e-5
        )
    rows = records(values["Availability"])
    for row, demand in zip(rows, design["demands"], strict=True):
        assert row["Downtime (min/year)"] == demand["unavailability_minutes"]
        for title, key in [("Fibre", "fibre"), ("Regenerators", "regenerators"), ("MUX/DMUX", "muxes")]:
            assert row[f"{title} (min/year)"] == demand["minutes_by_part"][key]
    assert [row["Protection"] for row in rows] == ["full"] * 3 + ["partial", "partial", "unserved", "full"]
    assert [row["On target"] for row in rows] == ["yes", "no", None, None, None, None, "yes"]


def test_the_channel_plan_gives_every_wavelength_its_fibres_and_frequency(values, awkward):
    listed = {}
    for row in records(values["Channel plan"]):
        for end in ("First", "Last"):
            assert row[f"{end} frequency (THz)"] == pytest.approx(191.30 + 0.05 * row[f"{end} channel"])
        fibres = dict(zip(row["Links"].split(" > "), row["Fibre on each link"].split(" > "), strict=True))
        for channel in range(row["First channel"], row["Last channel"] + 1):
            listed.setdefault((row["Demand"], row["Path"], row["Segment"]), []).append((channel, fibres))
    for demand in awkward.design["demands"]:
        for role, path in zip(["working", "protection"], demand["paths"], strict=False):
            for segment in range(len(path["segments"])):
                rows = listed.pop((demand["id"], role, segment + 1))
                assert len(rows) == demand["wavelengths"]
                for block in path["blocks"]:
                    fibres = {
                        link: str(fibre + 1)
                        for link, fibre in zip(path["links"], block["fibres"], strict=True)
                    }
                    first = block["first_channels"][segment]
                    for channel in range(first, first + block["wavelengths"]):
                        assert any(at == channel and on.items() <= fibres.items() for at, on in rows)
    assert not listed


def test_csv_holds_the_same_and_disarms_formulas(lightplan, values, awkward, tmp_path):
    lightplan("export", awkward.file, "--to", "csv", "--out", tmp_path)
    for name, file in SHEETS.items():
        with (tmp_path / file).open(encoding="utf-8-sig", newline="") as text:
            rows = list(csv.DictReader(text))
        for row, record in zip(rows, records(values[name]), strict=True):
            for heading, value in record.items():
                if isinstance(value, str):
                    assert row[heading] == ("'" + value if value[0] in "=+-@" else value)
                else:
                    assert (float(row[heading]) if row[heading] else None) == pytest.approx(value)


def test_a_design_without_a_channel_plan_sums_too(design_of):
    file = design_of(
        "--method",
        "sequential",
        links="from,to,km,pmd\nA,B,900,2\nB,C,300,1\nC,A,700,1\n",
        demands="from,to,wavelengths\nA,B,130\n",
    )
    book = openpyxl.load_workbook(file.with_name("bill.xlsx"), data_only=True)
    summary = {row["Figure"]: row["Value"] for row in records(book["Summary"])}
    assert sum(row["Cost"] for row in records(book["Bill by site"])) == summary["Total cost"] > 0
    assert (summary["Counted"], records(book["Channel plan"])) == ("aggregate", [])
    assert "Proven gap" not in summary
