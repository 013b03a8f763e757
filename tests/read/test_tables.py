"""Our own tables as people save them: the same network as the clean files, or a message with the cause."""

import csv
import io
import re
import unicodedata

import pytest

NAMES = ["nodes", "links", "huts", "demands"]
LINKS = "from,to,km\nA,B,100\nB,C,100\nC,A,100\n"


def rewritten(text, change=lambda rows: rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(change(list(csv.reader(text.splitlines()))))
    return out.getvalue()


def decimal_commas(rows):
    return [[cell.replace(".", ",") for cell in row] for row in rows]


def other_headings(text):
    head, body = text.split("\n", 1)
    others = {
        "from": "A End",
        "to": "Z-end",
        "latitude": "Lat",
        "longitude": "Lng (deg)",
        "km": "Distance [km]",
        "pmd": "PMD (ps/√km)",
        "max_fibres": "Max. fibers",
        "wavelengths": "Lambdas",
        "srlg": "Risk groups",
    }
    return ",".join(others.get(name, name) for name in head.split(",")) + "\n" + body


SAVED_AS = {
    "byte-order mark": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: rewritten(t, delimiter="\t").encode("utf-16"),
    "utf-16 big-endian, no mark": lambda t: t.encode("utf-16-be"),
    "windows-1252": lambda t: t.encode("cp1252"),
    "decomposed accents": lambda t: unicodedata.normalize("NFD", t),
    "old Mac line ends": lambda t: t.replace("\n", "\r"),
    "semicolons and decimal commas": lambda t: rewritten(t, decimal_commas, delimiter=";"),
    "quoted decimal commas": lambda t: rewritten(t, decimal_commas),
    "sep line": lambda t: "sep=;\n" + rewritten(t, delimiter=";"),
    "titles and empty rows": lambda t: "Plan 2031, draft\n\n,,\n" + t.replace("\n", "\n\n"),
    "comments": lambda t: "# made up\n" + t + "# the end\n",
    "repeated headings": lambda t: t + t.split("\n")[0],
    "extra columns": lambda t: rewritten(
        t, lambda rows: [["Remark", *rows[0], "Checked by"], *(["a\nb", *r, "me"] for r in rows[1:])]
    ),
    "reversed columns": lambda t: rewritten(t, lambda rows: [row[::-1] for row in rows]),
    "capitals and spaces": lambda t: rewritten(
        t, lambda rows: [[f" {c.upper()}\u00a0" for c in rows[0]], *([f" {c} " for c in r] for r in rows[1:])]
    ),
    "other headings": other_headings,
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_gives_the_same_network_however_it_is_saved(read, way):
    clean = read.sample("towns")
    tables = {name: SAVED_AS[way]((clean / f"{name}.csv").read_text("utf-8")) for name in NAMES}
    assert read(read.tables(**tables)).files == read(clean).files


def test_reads_every_column(read):
    got = read(read.sample("towns"))
    for name in NAMES:
        given = csv.DictReader((read.sample("towns") / f"{name}.csv").read_text("utf-8").splitlines())
        for row, written in zip(given, getattr(got, name), strict=True):
            expected = {key: {"yes": ""}.get(value, value.removesuffix(".0")) for key, value in row.items()}
            assert {key: written[key] for key in row} == expected


def test_finds_tables_by_other_names_and_by_headings(read):
    got = read(
        read.tables(
            **{
                "Sites.TSV": "name\nC\nB\nA",
                "fibre plan.csv": LINKS,
                "Traffic 2031.txt": "source\ttarget\tgbps\nA\tB\t41",
                "todo.csv": "buy milk",
            }
        )
    )
    assert (got.names, got.traffic) == (["C", "B", "A"], [("A", "B", 2)])
    assert '"todo" is not read' in got.said
    assert "could be the links table" in read.refuses(read.tables(old=LINKS, new=LINKS))


@pytest.mark.parametrize(
    ("table", "km"),
    [
        ("from,to,Length (miles)\nA,B,100", [160.9344]),
        ("from,to,miles,km\nA,B,100,161", [161]),
        ("from,to,length_m\nA,B,1500", [1.5]),
        ("from,to,length\n,,miles\nA,B,100", [160.9344]),
        ("from,to,length\nA,B,100 mi\nB,C,7km", [160.9344, 7]),
        ("from;to;km\nA;B;1.234,5\nB;C;1.234", [1234.5, 1234]),
        ("from;to;km\nA;B;1\u202f234,5\nB;C;1,234", [1234.5, 1.234]),
        ("from;to;km\nA;B;336,951\nB;C;12,345", [336.951, 12.345]),
        ('from,to,km,pmd\nA,B,"1,234",0.5', [1234]),
        ("from,to,km\nA,B,1.234\nB,C,1'234\nC,D,1.5e3", [1.234, 1234, 1500]),
        ("from,to,km\nA,B,0\nTotal,,0", [0]),
    ],
)
def test_lengths(read, table, km):
    assert read(read.file(table)).km == km


@pytest.mark.parametrize("table", ["from;to;km\nA;B;1.234", "from\tto\tkm\nA\tB\t1.234\nB\tC\t850"])
def test_asks_where_a_number_has_two_readings(read, table):
    path = read.file(table)
    assert re.search(r':2: column "km": "1.234" is 1.234 .* 1234 .* --decimal', read.refuses(path))
    assert read(path, "--decimal", "comma").km[0] == 1234
    assert read(path, "--decimal", "point").km[0] == 1.234


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("from,to,km\nA,B,12,5", ":2: the row has 4 cells under 3 headings"),
        ('from,to,km\nA,B,1\n"B,C,2\nC,A,3', ":3: a quote"),
        ("from,to,length,distance\nA,B,1,2", 'both "length" and "distance"'),
        ("from,km\nA,1", 'the column "to" is missing'),
        ("from,to,km\nA,A,5", "starts and ends at"),
        ("id,from,to,km\nL,A,B,5\nL,B,C,5", ':3: column "id": there is already a link'),
        ("from,to,km,ownership\nA,B,5,rented", "owned or leased"),
        ("from,to,km,srlg\nA,B,5,up;down\nB,C,5,down;out", "one group or several"),
        ("from,to,km\nA,B,5\nB,C,", ':3: column "km": the link has no length'),
        ("from,to,Fibre\nA,B,48", "no lengths and the nodes no coordinates"),
        ("from,to,km\n", "no links"),
        *(
            (f"from,to,Length\nA,B,{bad}", ':2: column "Length"')
            for bad in ["NaN", "inf", "-1", "1e9", "1e999", "5 kg", "1.2.3"]
        ),
    ],
)
def test_faults_have_a_place_and_a_cause(read, links, message):
    assert message in read.refuses(read.tables(links=links))


def test_gives_every_fault_at_once(read, lightplan):
    folder = read.tables(
        nodes="name,lat,lon\nZurich,47,8\nParis,120,2\nZurich,,",
        links="id,from,to,km\nL1,Zurich,Paris,500\nL2,Paris,Zurch,-4",
        huts="link,km\nL1,500\nL3,20",
        demands="from,to,wavelengths,avoid_nodes\nZurich,Paris,2.5,\nZurich,Paris,1,Paris\nZurich,Paris,0,",
        **{"equipment.toml": "[prices]\nterminl = 3"},
    )
    errors = lightplan.json("inspect", folder, status=2)["errors"]
    assert sorted((e["file"].rpartition("/")[2], e["row"], e["column"]) for e in errors) == [
        ("demands.csv", 2, "wavelengths"),
        ("demands.csv", 3, "avoid_nodes"),
        ("demands.csv", 4, "wavelengths"),
        ("equipment.toml", 2, ""),
        ("huts.csv", 2, "km"),
        ("huts.csv", 3, "link"),
        ("links.csv", 3, "km"),
        ("links.csv", 3, "to"),
        ("nodes.csv", 3, "lat"),
        ("nodes.csv", 4, "name"),
    ]
    assert 'no node is named "Zurch". Did you mean "Zurich"?' in [e["message"] for e in errors]


def test_says_what_it_did_not_read_or_had_to_guess(read):
    assert 'Did you mean "max_fibres"?' in read(read.file("from,to,km,max_fibrs\nA,B,1,2")).warned
    assert "taken as km" in read(read.file("from,to,length\nA,B,1")).said
    mirrored = read(read.file("from,to,km\nA,B,1\nB,A,1"))
    assert len(mirrored.links) == 2
    assert "listed from both ends" in mirrored.warned
    assert "Give its folder" in read(read.sample("towns/links.csv")).said


def test_nodes_go_by_name_id_or_another_letter_case(read):
    got = read(read.tables(nodes="id,name\n1,Århus\n2,Bø\n3,a\n4,A", links="from,to,km\nåRHUS,2,1\na,A,1"))
    assert got.ends == [("Århus", "Bø"), ("a", "A")]


def test_coordinates_as_people_write_them(read):
    nodes = "name;lat;lon\nA;48°51'36\"N;2.5 W\nB;\u221233,5;E 18,25"
    got = read(read.tables(nodes=nodes, links="from,to\nA,B"))
    assert [(n["latitude"], n["longitude"]) for n in got.nodes] == [("48.86", "-2.5"), ("-33.5", "18.25")]


@pytest.mark.parametrize(
    ("names", "page"),
    [
        (["Łódź", "Poznań"], "cp1250"),
        (["Košice", "Plzeň"], "cp1250"),
        (["Москва", "Новосибирск"], "cp1251"),
        (["Tromsø", "Liège"], "cp1252"),
    ],
)
def test_code_pages_are_guessed_and_said(read, names, page):
    got = read(read.file(f"from,to,km\n{names[0]},{names[1]},5".encode(page)))
    assert got.names == names
    assert page[2:] in got.said


def test_encoding_can_be_given_and_mixed_text_is_refused(read):
    assert read(
        read.file("from,to,km\nİzmir,Muş,5".encode("cp1254")), "--encoding", "windows-1254"
    ).names == ["İzmir", "Muş"]
    assert ":3: the file is UTF-8, but" in read.refuses(
        read.file("from,to,km\nBø,Cély,5\n".encode() + b"A\xe9,B,5")
    )


@pytest.mark.parametrize(
    ("table", "options", "sizes"),
    [
        ("from,to,gbps\nA,B,80\nA,C,80.5", [], [2, 3]),
        ("from,to,Bandwidth (Mb/s)\nA,B,40000\nA,C,1", [], [1, 1]),
        ("from,to,rate\nA,B,100G\nA,C,1 Tb/s", [], [3, 25]),
        ("from,to,demand\nA,B,80\nA,C,3", [], [80, 3]),
        ("from,to,demand\nA,B,80\nA,C,3", ["--demand-unit", "gbps"], [2, 1]),
        ("from,to,wavelengths\nA,B,10\nA,C,3", ["--demand-scale", "1.1"], [11, 4]),
        (",A,B,C\nA,0,4,5\nB,4,0,0\nC,5,0,0", [], [4, 5]),
        ("from/to,A,B,C,Total\nA,-,4,5,9\nB,6,x,,6\nC,,,-,0\nTotal,6,4,5,15", [], [6, 5]),
        ("Traffic in Gb/s\n\n;B;C\nA;80,5;40\nB;;", [], [3, 1]),
    ],
)
def test_demands_as_a_list_or_a_matrix(read, table, options, sizes):
    got = read(read.file(LINKS), "--demands", read.file(table), *options)
    assert got.traffic == [("A", "B", sizes[0]), ("A", "C", sizes[1])]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (",A,B,C\nA,0,4,-5\nB,4,0,0\nC,5,0,0", ':2: column "C": must be from 0'),
        (",A,B,C\nA,0,4.5,0\nB,4,0,0\nC,0,0,0", "--demand-unit gbps"),
        ("A,B,C\nA,0\nB,4,0\nC,5,0", "one column too far left"),
        ("from,to,stuff\nA,B,4\nB,C,4", '"wavelengths" or "gbps" is missing'),
        ("from,to,wavelengths\n", "no demands in it"),
    ],
)
def test_faulty_demands(read, table, message):
    assert message in read.refuses(read.file(LINKS), "--demands", read.file(table))


def test_missing_lengths_and_huts_follow_the_model(read, lightplan):
    nodes = "name,latitude,longitude\nA,0,0\nB,0,2\nC,,"
    got = read(read.tables(nodes=nodes, links="from,to\nA,B\nA,C\nC,B"))
    assert got.km == pytest.approx([1.4 * 222.390, 1.4 * 111.195, 1.4 * 111.195], abs=0.002)
    assert [link["km_estimated"] for link in got.links] == ["yes"] * 3
    assert got.nodes[2] == {"name": "C", "latitude": "0", "longitude": "1", "place_estimated": "yes"}
    links = "from,to,km\nA,B,80\nB,C,162\nC,D,240\nD,A,500"
    assert lightplan.json("inspect", read.tables(links=links))["assumed_huts"] == 0 + 2 + 2 + 6
    assert lightplan.json("inspect", read.tables(links=links, huts="link,km\nL4,100"))["assumed_huts"] == 2


def test_no_demands_says_how_to_get_some(read, lightplan):
    message = lightplan("design", read.file(LINKS), "--out", read.fresh(), status=2).stderr
    assert "--demands" in message
    assert "lightplan generate" in message


def test_japanese_text_as_windows_and_mail_save_it(read):
    got = read(read.sample("carrier/csv-cp932/jp.csv"))
    assert len(got.links) == 5
    assert "名古屋センター①" in got.names
    for options in ([], ["--encoding", "iso-2022-jp"]):
        assert read(read.sample("carrier/encoding-option-ignored/jis.csv"), *options).names == [
            "東京",
            "大阪",
            "福岡",
        ]
