import html
import json
import shutil
from xml.etree import ElementTree

import pytest

SPACES = {"": "http://www.opengis.net/kml/2.2"}
NODES = "name,latitude,longitude\nA,0,10\nB,0,11\nC,0,14\nD,1,11"
LINKS = "id,from,to,km,srlg\nL1,A,B,120,x\nL2,B,A,125,\nL3,B,C,340,\nL4,A,C,450,\nL5,A,D,170,\nL6,D,B,120,"
HUTS = "link,name,km,latitude,longitude\nL3,H1,100,0,12\nL3,H2,220,0,13\nL4,H1,210,0,12\nL4,H2,330,0,13"
ROUTES = (
    "link,latitude,longitude\nL1,0,10\nL1,0.1,10.3\nL1,0.1,10.6\nL1,0,11\n"
    "L2,0.2,10.9\nL2,0.1001,10.6\nL2,0.1001,10.3\nL2,-0.1,10.1\nL5,0.3,10.1\nL5,0.9,10.8"
)


def exported(lightplan, design, folder):
    lightplan("export", design, "--to", "kml", "--out", folder)
    return folder / "design.kml"


def placemarks(file, folder):
    folders = ElementTree.parse(file).iterfind("Document/Folder", SPACES)
    return next(f for f in folders if f.findtext("name", "", SPACES) == folder).findall(
        ".//Placemark", SPACES
    )


def name_of(mark):
    return mark.findtext("name", "", SPACES)


def keys_of(mark):
    return {data.get("name"): data[0].text for data in mark.iterfind("ExtendedData/Data", SPACES)}


def redesigned(lightplan, folder, *arguments, status=0):
    lightplan("design", *arguments, "--out", folder, status=status)
    return json.loads((folder / "design.json").read_bytes())


@pytest.fixture
def trenched(design_of):
    """L1 and L2 share a trench. L3 and L4 have no course, and are drawn through the same huts."""
    demands = "id,from,to,wavelengths\nD1,A,B,10"
    return design_of(nodes=NODES, links=LINKS, huts=HUTS, routes=ROUTES, demands=demands)


def test_folders_and_styles(lightplan, trenched, tmp_path):
    file = exported(lightplan, trenched, tmp_path)
    root = ElementTree.parse(file)
    assert [name_of(f) for f in root.iterfind("Document/Folder", SPACES)] == [
        "Links",
        "Sites",
        "Paths",
        "Shared trenches",
    ]
    styles = {"#" + style.get("id") for style in root.iterfind("Document/Style", SPACES)}
    assert {url.text for url in root.iterfind(".//styleUrl", SPACES)} <= styles
    paths = placemarks(file, "Paths")
    assert [(name_of(p), p.findtext("visibility", "", SPACES)) for p in paths] == [
        ("D1 working", "0"),
        ("D1 protection", "0"),
    ]
    (trench,) = placemarks(file, "Shared trenches")
    assert (keys_of(trench)["links"], round(float(keys_of(trench)["km"]))) == ("L1|L2", 34)


@pytest.mark.parametrize("form", ["kml", "geojson"])
def test_links_without_a_course_gain_none(lightplan, trenched, tmp_path, form):
    lightplan("export", trenched, "--to", form, "--out", tmp_path)
    said = lightplan.json("inspect", tmp_path / f"design.{form}")
    assert [group["links"] for group in said["assumed_risk_groups"]] == [["L1", "L2"]]


def test_given_back_as_routes_it_has_the_same_courses(lightplan, trenched, tmp_path):
    (tmp_path / "input/routes.csv").unlink()
    first = json.loads(trenched.read_bytes())
    again = redesigned(
        lightplan, tmp_path / "again", tmp_path / "input", "--routes", exported(lightplan, trenched, tmp_path)
    )
    assert again["links"] == first["links"]
    assert again["assumed_risk_groups"] == first["assumed_risk_groups"]
    assert "no link's course" not in " ".join(again["warnings"])


def test_awkward_names_and_places_come_back(lightplan, awkward, tmp_path):
    file = exported(lightplan, awkward.file, tmp_path)
    tables = shutil.copytree(awkward.input, tmp_path / "input", ignore=shutil.ignore_patterns("routes.csv"))
    again = redesigned(lightplan, tmp_path / "again", tables, "--routes", file, status=1)
    assert [link.get("route") for link in again["links"]] == [
        link.get("route") for link in awkward.design["links"]
    ]
    again = redesigned(lightplan, tmp_path / "net", file, "--demands", tables / "demands.csv", status=1)
    keys = ("id", "from", "to", "km", "pmd", "leased", "lease_cost", "srlg")
    assert [[link.get(key) for key in keys] for link in again["links"]] == [
        [link.get(key) for key in keys] for link in awkward.design["links"]
    ]
    assert [node["name"] for node in again["nodes"]] == [node["name"] for node in awkward.design["nodes"]]


def test_names_stay_text(lightplan, awkward, tmp_path):
    file = exported(lightplan, awkward.file, tmp_path)
    nodes = [mark for mark in placemarks(file, "Sites") if keys_of(mark)["kind"] == "node"]
    assert [name_of(mark) for mark in nodes] == [node["name"] for node in awkward.design["nodes"]]
    root = ElementTree.parse(file)
    for mark in root.iterfind(".//Placemark", SPACES):
        balloon = ElementTree.fromstring(f"<p>{mark.findtext('description', '', SPACES)}</p>")
        assert {element.tag for element in balloon.iter()} <= {"p", "b", "table", "tr", "td"}
        assert balloon[0].text == name_of(mark)
    assert {text.text for text in root.iterfind(".//BalloonStyle/text", SPACES)} == {"$[description]"}


def test_what_xml_cannot_hold_and_a_balloon_would_replace(lightplan, design_of, tmp_path):
    name = "$[name]]]>\uffff"
    design = design_of(
        "--paths",
        1,
        nodes=f"name,lat,lon\nA,0,10\n{name},0,11",
        links=f"from,to\nA,{name}",
        demands=f"from,to,wavelengths\nA,{name},1",
    )
    balloon = placemarks(exported(lightplan, design, tmp_path), "Sites")[1].findtext(
        "description", "", SPACES
    )
    assert "$[" not in balloon
    assert "$[name]]]> " in html.unescape(balloon)


def test_it_needs_coordinates(lightplan, design_of, tmp_path):
    design = design_of("--paths", 1, links="from,to,km\nA,B,50", demands="from,to,wavelengths\nA,B,1")
    assert (
        "KML needs coordinates"
        in lightplan("export", design, "--to", "kml", "--out", tmp_path, status=2).stderr
    )
