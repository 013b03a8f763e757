import base64
import json
import re
import zlib

import pytest

FILES = {"html": "report.html", "xlsx": "bill.xlsx", "geojson": "design.geojson"}


def test_export_makes_the_page_that_design_made(lightplan, awkward, tmp_path):
    file = tmp_path / "new folder/page.html"
    assert lightplan.json("export", awkward.file, "--to", "html", "--out", file) == {
        "format": "html",
        "files": [str(file)],
    }
    assert file.read_bytes() == (awkward.folder / "report.html").read_bytes()


def test_the_page_holds_the_design_a_summary_as_text_and_its_licences(awkward):
    page = (awkward.folder / "report.html").read_text(encoding="utf-8")
    packed = re.search(r'<script id="design"[^>]*>([^<]*)</script>', page)[1]
    held = json.loads(zlib.decompress(base64.b64decode(packed, validate=True)))
    assert held["cost"].items() >= awkward.design["cost"].items()
    for kind, key in [("nodes", "name"), ("links", "span_km"), ("demands", "unavailability_minutes")]:
        assert [each[key] for each in held[kind]] == [each[key] for each in awkward.design[kind]]
    summary = re.search(r"<pre>([^<]*)</pre></noscript>", page)[1]
    assert "&lt;img src=x onerror=alert(1)>-{{design}} has no path" in summary
    assert "Copyright (c) 2015-present Jason Miller" in page
    assert "Mike Bostock" in page


@pytest.mark.parametrize("kind", FILES)
def test_a_folder_gets_the_usual_file_name(lightplan, awkward, tmp_path, kind):
    lightplan("export", awkward.file, "--to", kind, "--out", tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == [FILES[kind]]


@pytest.mark.parametrize("kind", [*FILES, "csv", "gnpy"])
def test_a_path_that_cannot_be_written_is_bad_input(lightplan, awkward, tmp_path, kind):
    (tmp_path / "file").touch()
    assert (
        "cannot write"
        in lightplan("export", awkward.file, "--to", kind, "--out", tmp_path / "file/out", status=2).stderr
    )


def test_format_and_path_must_be_given(lightplan, awkward):
    assert "--out" in lightplan("export", awkward.file, "--to", "html", status=2).stderr
    assert "geojson" in lightplan("export", awkward.file, "--to", "pdf", "--out", "x", status=2).stderr


def test_a_design_that_lights_nothing_is_written_too(lightplan, design_of, tmp_path):
    file = design_of(links="from,to,km\nA,B,50\nC,D,50\n", demands="from,to,wavelengths\nA,C,1\n", status=1)
    assert {each.name for each in file.parent.iterdir()} == {"design.json", "report.html", "bill.xlsx"}
    assert "lights no link" in lightplan("export", file, "--to", "gnpy", "--out", tmp_path, status=2).stderr
