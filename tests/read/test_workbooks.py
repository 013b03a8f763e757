"""Workbooks from other writers than ours."""

import csv
import datetime
import struct
import zipfile

import openpyxl
import pytest
import xlwt


def typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell or None


def save(path, sheets):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
    else:
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    style = (
                        xlwt.easyxf(num_format_str="d-mmm")
                        if isinstance(cell, datetime.date)
                        else xlwt.Style.default_style
                    )
                    sheet.write(r, c, cell, style)
    book.save(path)
    return path


def with_sheet_xml(read, rows, after=""):
    """A workbook whose sheet of links is given as XML, with a namespace prefix as some writers use."""
    plain = save(read.fresh("plain.xlsx"), {"links": [["from"]]})
    path = read.fresh("book.xlsx")
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            sheet = f'<x:worksheet xmlns:x="urn:x"><x:sheetData>{rows}</x:sheetData>{after}</x:worksheet>'
            new.writestr(name, sheet if name.endswith("sheet2.xml") else old.read(name))
    return path


def text_cells(*texts):
    return "".join(f'<x:c t="inlineStr"><x:is><x:t>{text}</x:t></x:is></x:c>' for text in texts)


HEADINGS = f"<x:row>{text_cells('from', 'to', 'km')}</x:row>"


@pytest.mark.parametrize("ending", [".xlsx", ".xls"])
def test_a_workbook_gives_the_same_as_the_csv_files(read, ending):
    sheets = {"Read me": [["Made up"]]}
    for path in read.sample("towns").iterdir():
        rows = [[None, *map(typed, row)] for row in csv.reader(path.read_text("utf-8").splitlines())]
        sheets[path.stem.title()] = [["A title"], [], *rows]
    book = save(read.fresh("towns" + ending), sheets)
    assert read(read.file(book.read_bytes(), "no ending")).files == read(read.sample("towns")).files


@pytest.mark.parametrize("ending", [".xlsx", ".xls"])
def test_many_wide_strings_and_numbers_of_every_packing(read, ending):
    rows = [[f"Łódź {n} " + "x" * (n % 50), n, [n, n + 0.25, n / 7, n + 0.01][n % 4]] for n in range(1, 600)]
    got = read(save(read.fresh("book" + ending), {"links": [["from", "to", "km"], *rows]}))
    assert got.ends == [(row[0].strip(), str(row[1])) for row in rows]
    assert got.km == pytest.approx([row[2] for row in rows], rel=1e-14)


@pytest.mark.parametrize("ending", [".xlsx", ".xls"])
def test_a_length_that_became_a_date_is_refused(read, ending):
    book = save(
        read.fresh("book" + ending), {"links": [["from", "to", "km"], ["A", "B", datetime.date(2020, 5, 1)]]}
    )
    assert '[links]:2: column "km": "a date' in read.refuses(book)


def test_xls_formulas_give_their_saved_values(read):
    book = save(read.fresh("book.xls"), {"links": [["from", "to", "km"], ["A", "B", xlwt.Formula("7*2")]]})
    no_value = struct.pack("<Q", 0xFFFF000000000003)
    assert read(read.file(book.read_bytes().replace(no_value, struct.pack("<d", 14)))).km == [14]


def test_xlsx_formulas_runs_escapes_and_merged_cells(read):
    runs = '<x:c t="inlineStr"><x:is><x:r><x:t>Ne</x:t></x:r><x:r><x:t>w_x000A_Town</x:t></x:r></x:is></x:c>'
    rows = f"""{HEADINGS}<x:row>{runs}{text_cells("B")}
               <x:c><x:f>0.1*3</x:f><x:v>0.30000000000000004</x:v></x:c></x:row>
               <x:row r="3"><x:c r="B3" t="str"><x:f>D1</x:f><x:v>C</x:v></x:c>
               <x:c><x:v>5</x:v></x:c></x:row>"""
    got = read(with_sheet_xml(read, rows, '<x:mergeCells><x:mergeCell ref="A2:A3"/></x:mergeCells>'))
    assert (got.ends, got.km) == ([("New Town", "B"), ("New Town", "C")], [0.3, 5])


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("<x:c><x:f>1+1</x:f></x:c>", "no saved value"),
        ('<x:c t="e"><x:v>#REF!</x:v></x:c>', '"#REF!" is not a number'),
        ('<x:c t="s"><x:v>99</x:v></x:c>', "damaged"),
        ('<x:c r="ZZZ9999999999"><x:v>1</x:v></x:c>', "damaged"),
    ],
)
def test_bad_cells(read, cell, message):
    assert message in read.refuses(
        with_sheet_xml(read, f"{HEADINGS}<x:row>{text_cells('A', 'B')}{cell}</x:row>")
    )


@pytest.mark.parametrize("ending", [".xlsx", ".xls"])
def test_a_workbook_that_is_cut_short(read, ending):
    whole = save(read.fresh("book" + ending), {"links": [["from", "to", "km"], ["A", "B", 1]]}).read_bytes()
    assert "cut short" in read.refuses(read.file(whole[: len(whole) // 2]))


def test_a_workbook_may_be_one_table_of_a_folder(read):
    folder = read.tables(links="from,to,km\nA,B,1")
    save(folder / "demands.xlsx", {"Sheet1": [[None, "A", "B"], ["A", None, 3], ["B", 3]]})
    assert read(folder).traffic == [("A", "B", 3)]


def test_gnpy_workbook(read):
    got = read(read.sample("towns-gnpy.xls"))
    assert got.names == ["Aby", "Bø", "Cély", "Dun"]  # Cély is an ILA with three links
    links = dict(zip(got.ends, got.km, strict=True))
    assert links == {("Aby", "Bø"): 222, ("Bø", "Cély"): 240.125, ("Cély", "Aby"): 305, ("Cély", "Dun"): 80}
    assert [(h["name"], h["km"], h["pmd"]) for h in got.huts] == [("Mill", "100", "0.2"), ("Ford", "155", "")]
    assert got.traffic == [("Aby", "Bø", 4), ("Bø", "Dun", 1)]
    assert got.demands[0]["paths"] == "2"


def test_gnpy_workbook_without_types_in_another_order(read):
    titles = [["title"], [], [], []]
    sheets = {
        "Links": [
            *titles,
            ["Node Z", "Distance (km)", "Node A"],
            ["B", 50, "A"],
            ["C", None, "B"],
            ["A", 60, "C"],
        ],
        "Nodes": [*titles, ["Longitude", "Latitude", "City"], [0, 0, "A"], [0, 0, "B"], [0, 0, "C"]],
    }
    got = read(save(read.fresh("book.xlsx"), sheets))
    assert (got.ends, got.km) == ([("A", "B"), ("B", "C"), ("C", "A")], [50, 80, 60])
    assert got.nodes[0]["latitude"] == ""


def test_our_own_tables_may_look_like_gnpys_or_be_called_routes(read):
    links = [["title"], [], [], [], ["Node A", "Node Z", "Distance (km)", "SRLG"], ["A", "B", 50, "duct"]]
    rest = {"Nodes": [["City"], ["A"], ["B"]], "Traffic": [["from", "to", "gbps"], ["A", "B", 80]]}
    for name in ("Links", "Routes"):
        got = read(save(read.fresh("book.xlsx"), {name: links, **rest}))
        assert (got.links[0]["srlg"], got.traffic) == ("duct", [("A", "B", 2)])
