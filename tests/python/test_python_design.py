import html.parser
import inspect
import json
import re

import pandas as pd
import pytest


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"lease_all_pairs": True}, "--lease-all-pairs"),
        (
            {
                "lease_all_pairs": True,
                "target_minutes": 6,
                "lease_when": "cheaper",
                "seed": 7,
                "channels": False,
            },
            "--lease-all-pairs --target 6 --lease-when cheaper --seed 7 --channels off",
        ),
        (
            {"architecture": "opaque", "method": "sequential", "paths": 1, "candidates": 3, "gap": 0.01},
            "--architecture opaque --method sequential --paths 1 --candidates 3 --gap 0.01",
        ),
        (
            {"method": "sequential", "paths": 1, "relocate_regenerators": True, "path_generator": "ilp"},
            "--method sequential --paths 1 --relocate-regenerators --path-generator ilp",
        ),
    ],
)
def test_it_writes_what_the_program_writes(lp, lightplan, root, iberia, tmp_path, options, flags):
    lightplan("design", root / "examples/iberia", "--out", tmp_path / "program", *flags.split())
    files = lp.design(iberia, **options).save(tmp_path / "python")
    assert [file.name for file in files] == ["design.json", "report.html", "bill.xlsx"]
    for file in files[:2]:
        assert file.read_bytes() == (tmp_path / "program" / file.name).read_bytes()


def test_every_flag_of_design_is_an_option(lp, lightplan):
    flags = set(re.findall(r"^  --([\w-]+)", lightplan("design", "--help").stdout, re.MULTILINE))
    options = {*inspect.signature(lp.design).parameters, *inspect.signature(lp.load).parameters}
    spelt = {re.sub("_minutes|_seconds|(?<=scale)_km", "", name).replace("_", "-") for name in options}
    assert flags - {"json", "out"} == spelt - {"problem", "path"}


def test_the_version_is_the_same_everywhere(lp, lightplan, root):
    assert lightplan("--version").stdout == f"lightplan {lp.__version__}\n"
    assert f"\nversion: {lp.__version__}\n" in (root / "CITATION.cff").read_text()


def test_objects_add_up(lp, root):
    design = lp.design(lp.load(root / "examples/europe"), method="sequential")
    links = {link.id: link for link in design.links}
    loads = dict.fromkeys(links, 0)
    sites = set()
    for demand in design.demands:
        for path in demand.paths:
            assert (path.nodes[0], path.nodes[-1]) == (demand.from_node, demand.to_node)
            assert path.km == pytest.approx(sum(links[name].km for name in path.links))
            for name in path.links:
                loads[name] += demand.wavelengths
            for site in path.regenerate_at:
                assert site.name in (links[site.link].amplified_huts if site.link else path.nodes)
                sites.add(site)
    assert sites
    assert loads == {link.id: link.load for link in design.links}
    assert sum(line.cost for line in design.bill) == pytest.approx(design.cost.total)
    assert design.worst_minutes == max(demand.unavailability_minutes for demand in design.demands)


def test_a_shortfall_is_a_result(design):
    faro = design.demands[5]
    assert design.has_shortfall
    assert (faro.from_node, faro.target_minutes, faro.meets_target) == ("Faro", 10, False)
    assert [shortfall.kind for shortfall in faro.shortfalls] == ["shared", "over-target"]


def test_pandas_takes_the_rows(lp, design):
    tables = {
        name: pd.DataFrame(design.rows(name)) for name in ("demands", "paths", "links", "bill", "shortfalls")
    }
    assert list(tables["demands"].wavelengths) == [40, 30, 20, 10, 10, 5]
    assert list(tables["paths"].groupby("demand").size()) == list(tables["demands"].paths)
    assert tables["links"].km.sum() == 4850
    assert tables["bill"].cost.sum() == pytest.approx(design.cost.total)
    assert "D6" in set(tables["shortfalls"].demand)
    with pytest.raises(lp.InputError, match="one of demands"):
        design.rows("huts")


def test_simulate_gives_the_programs_figures(lp, lightplan, design, tmp_path):
    design.save(tmp_path)
    expected = lightplan.json("simulate", tmp_path, "--years", 3000, "--seed", 4, "--target", 60)["demands"]
    rows = lp.simulate(design, years=3000, seed=4, target_minutes=60).rows()
    for row, stated in zip(rows, expected, strict=True):
        assert row.pop("services") == stated["services"][0]["id"]
        assert row == pytest.approx({key: stated[key] for key in row})


def test_verify_finds_an_edit_and_open_refuses_it(lp, design, tmp_path):
    assert lp.verify(design)
    file = json.loads(design.to_json())
    file["demands"][0]["paths"][0]["links"] = ["LIS-FAR"]
    (tmp_path / "design.json").write_text(json.dumps(file))
    verification = lp.verify(tmp_path)
    assert not verification
    assert "walk" in {violation.rule for violation in verification.violations}
    with pytest.raises(lp.InputError, match="invalid"):
        lp.open_design(tmp_path)


def test_a_version_1_file_opens_and_exports(lp, root, tmp_path):
    design = lp.open_design(root / "tests/write/design_version_1.json")
    assert design.demands
    assert design.export_to("xlsx", tmp_path) == [tmp_path / "bill.xlsx"]
    with pytest.raises(lp.InputError, match="gnpy, geojson"):
        design.export_to("pdf", tmp_path)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "best"}, "method must be one of joint, sequential, not 'best'"),
        ({"paths": 9}, "from 1 to 8"),
        ({"paths": 2**40}, "paths cannot be"),
        ({"paths": 2.5}, "paths cannot be 2.5"),
        ({"seed": -1}, "seed cannot be -1"),
        ({"channels": "off"}, "channels cannot be 'off'"),
        ({"target_minutes": float("nan")}, "not nan"),
    ],
)
def test_a_bad_option_is_named(lp, iberia, options, words):
    with pytest.raises(lp.InputError, match=words):
        lp.design(iberia, **options)


def test_a_notebook_gets_one_sandboxed_frame(lp, tmp_path):
    name = "\"></iframe><script>alert('x')</script>&amp;"
    graph = {
        "graph": {"name": name},
        "nodes": [name, "B"],
        "edges": [{"source": name, "target": "B", "km": 10}],
        "demands": [{"from": name, "to": "B", "wavelengths": 1}],
    }
    (tmp_path / "graph.json").write_text(json.dumps(graph))
    design = lp.design(lp.load(tmp_path / "graph.json"))
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(design._repr_html_())
    [(tag, attributes)] = tags
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    assert attributes["srcdoc"] == design.to_html().replace("<head>", '<head><base href="about:srcdoc">')
    assert "<base " in attributes["srcdoc"]
    assert "<script>alert" not in attributes["srcdoc"]


def test_the_manual_names_all_that_is_public(lp, root):
    manual = (root / "docs/python.md").read_text()
    assert [name for name in lp.__all__ if not re.search(rf"`{name}\b", manual)] == []
