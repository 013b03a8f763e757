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


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("xls-formula-no-value/f0.xls", "a formula with no saved value"),
        ("xlsx-formula-placeholder-zero/f0.xlsx", "a formula with no saved value"),
        ("xlsx-formula-placeholder-zero/f0m.xlsx", "a formula with no saved value"),
        ("xlsx-east-asian-date/date56.xlsx", "a date"),
        ("xlsx-east-asian-date/date58.xlsx", "a date"),
    ],
)
def test_a_cell_with_no_true_value_is_refused(read, name, fault):
    assert fault in read.refuses(read.sample("carrier") / name)


@pytest.mark.parametrize(
    "cell",
    [
        '<x:c t="e"><x:v>#REF!</x:v></x:c>',
        '<x:c t="d"><x:v>2026-01-02</x:v></x:c>',
        "<x:c><x:f>A1</x:f></x:c>",
    ],
)
def test_nor_does_it_name_a_node(read, cell):
    book = with_sheet_xml(read, f"{HEADINGS}<x:row>{cell}{text_cells('B', '5')}</x:row>")
    assert 'column "from": the cell has no true value' in read.refuses(book)


def test_an_xls_formula_may_give_empty_text(read):
    rows = [["from", "to", "km", "pmd"], ["A", "B", 5, xlwt.Formula('IF(C2>9,1,"")')]]
    assert read(save(read.fresh("book.xls"), {"links": rows})).km == [5]


def test_a_date_gives_a_services_year_but_no_channels(read):
    day = datetime.date(2028, 1, 4)
    links = [["from", "to", "km"], ["A", "B", 5]]
    demands = [["id", "from", "to", "gbps", "year"], ["S1", "A", "B", 40, 2027], ["S2", "A", "B", 40, day]]
    assert "2027 to 2028" in read(save(read.fresh("book.xlsx"), {"links": links, "demands": demands})).said
    reserved = [[*links[0], "reserved_channels"], [*links[1], day]]
    assert "Format it as text" in read.refuses(save(read.fresh("book.xlsx"), {"links": reserved}))


@pytest.mark.parametrize(
    ("shown", "km"), [('0" mi"', 160.9344), ("General\\ \\k\\m", 100), ("0.0;[Red]-0.0", 100)]
)
def test_a_unit_in_a_numbers_format_counts(read, shown, km):
    path = save(read.fresh("book.xlsx"), {"links": [["from", "to", "length"], ["A", "B", 100]]})
    book = openpyxl.load_workbook(path)
    book["links"]["C2"].number_format = shown
    book.save(path)
    assert read(path).km == [km]


def test_a_heading_may_be_merged_over_its_unit(read):
    assert read(read.sample("carrier/xlsx-merged-heading-over-units/mh.xlsx")).km == [160.9344]


def test_a_visible_sheet_comes_before_a_hidden_one(read):
    got = read(read.sample("carrier/xlsx-hidden-sheet/hid.xlsx"))
    assert got.traffic == [("A", "C", 4)]
    assert 'The hidden table "Demands" is not read' in got.warned


def test_hidden_and_struck_rows_are_read_and_named(read):
    book = xlwt.Workbook()
    sheet = book.add_sheet("links")
    sheet.visibility = 1
    for number, row in enumerate([["from", "to", "km"], ["A", "B", 5], ["B", "C", 5], ["C", "A", 5]]):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell, xlwt.easyxf("font: struck_out on" if number == 1 else ""))
    sheet.row(2).hidden = True
    book.save(path := read.fresh("book.xls"))
    old, new = read(path), read(read.sample("carrier/hidden-rows/in.xlsx"))
    assert (len(old.links), len(new.demands)) == (3, 8)
    assert '"links" is hidden' in old.warned
    for got in (old, new):
        assert "struck through is read like the rest: row 2." in got.warned
        assert "hidden is read like the rest: row 3." in got.warned


def test_parts_are_found_by_their_relationships(read):
    plain = save(read.fresh("plain.xlsx"), {"links": [["from", "to", "km"], ["A", "B", 5]]})
    path = read.fresh("book.xlsx")
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = (
                old.read(name).replace(b"workbook.xml", b"main.xml").replace(b"sheet2.xml", b"my%20sheet.xml")
            )
            new.writestr(
                name.replace("workbook.xml", "main.xml").replace("sheet2.xml", "my sheet.xml"), content
            )
    assert read(path).km == [5]


def test_the_highest_fill_may_be_typed_in_per_cent(read):
    sheets = {
        "links": [["from", "to", "km"], ["A", "B", 5]],
        "equipment": [["setting", "value"], ["channels.highest_fill", "60%"]],
    }
    assert b"highest_fill = 0.6" in read(save(read.fresh("book.xlsx"), sheets)).files["equipment.toml"]
