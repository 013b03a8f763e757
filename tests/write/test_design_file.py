import json

import jsonschema
import pytest

RUNS = {
    "opaque": ["--architecture", "opaque"],
    "optical": [],
    "leased": ["--lease-all-pairs", "--target", "5", "--channels", "on"],
}


@pytest.fixture(scope="module")
def saved(lightplan, root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("designs")
    for name, options in RUNS.items():
        lightplan(
            "design", root / "bench/cases/EU110", "--method", "sequential", "--out", folder / name, *options
        )
    return {name: folder / name / "design.json" for name in RUNS}


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def edited(path, folder, change):
    design = read(path)
    change(design)
    (folder / "edited.json").write_text(json.dumps(design), encoding="utf-8")
    return folder / "edited.json"


def closed(schema):
    """The schema with no room for keys that it does not describe."""
    if isinstance(schema, list):
        return [closed(entry) for entry in schema]
    if not isinstance(schema, dict):
        return schema
    extra = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | extra


def test_the_schema_describes_every_key_that_is_written(saved, priced, root):
    schema = read(root / "docs/design.schema.json")
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(closed(schema))
    for path in [saved["opaque"], saved["leased"], priced.file, root / "tests/write/design_version_1.json"]:
        validator.validate(read(path))
    assert not validator.is_valid(read(saved["opaque"]) | {"architecture": "clear"})


def test_the_bills_of_all_sites_sum_to_the_cost(saved):
    design = read(saved["leased"])
    sites = design["nodes"] + design["links"] + [hut for link in design["links"] for hut in link["huts"]]
    lines = [line for site in sites for line in site["bill"]]
    assert sum(line["quantity"] * line["unit_price"] for line in lines) == pytest.approx(
        design["cost"]["total"]
    )
    assert sum(line["cost"] for line in lines if line["leased"]) == pytest.approx(design["cost"]["leased"])
    assert design["cost"]["leased"] > 0


def test_verify_accepts_what_design_writes(lightplan, saved):
    for path in saved.values():
        verdict = lightplan.json("verify", path)
        assert verdict["valid"]
        assert verdict["cost"] == read(path)["cost"]
    assert "is valid" in lightplan("verify", saved["opaque"].parent).stdout


def test_verify_prints_declared_shortfalls_and_exits_with_0(lightplan, root):
    assert "D4 is unserved" in lightplan("verify", root / "tests/write/design_version_1.json").stdout


def test_a_broken_design_is_invalid_and_other_commands_refuse_it(lightplan, saved, tmp_path):
    def drop_regenerators(design):
        for demand in design["demands"]:
            demand["paths"][0]["regenerate_at"] = []

    broken = edited(saved["optical"], tmp_path, drop_regenerators)
    rules = {violation["rule"] for violation in lightplan.json("verify", broken, status=1)["violations"]}
    assert {"noise", "stated-figure"} <= rules
    for command in [["availability"], ["simulate"], ["fail", "--all"], ["compare", saved["opaque"]]]:
        assert "lightplan verify" in lightplan(*command, broken, status=2).stderr


def test_a_coherent_design_reads_back_whole(lp, priced):
    design = lp.open_design(priced.file)
    assert design.to_json() == priced.file.read_text(encoding="utf-8")
    assert list(design.warnings) == priced.design["warnings"]


@pytest.mark.parametrize(
    ("place", "value", "rule", "words"),
    [
        ("demands/0/paths/0/role", "protection", "stated-figure", 'role is "protection"'),
        ("demands/0/paths/0/mode", "Far 900", "unknown-name", 'no mode is named "Far 900"'),
        ("demands/0/paths/0/carriers", 1, "carriers", "video A-B, path 1"),
        ("demands/0/paths/0/carriers", 9, "blocks", "video A-B, path 1"),
        ("demands/2/paths/0/mode", "Far 600", "stated-figure", "spur: "),
        ("demands/0/paths/0/segments/0/gsnr_db", 40, "stated-figure", "gsnr_db is 40"),
        ("demands/0/paths/0/segments/0/margin_db", 40, "stated-figure", "margin_db is 40"),
        ("links/3/span_loss_db/0", 9, "stated-figure", "span_loss_db[0] is 9"),
        ("links/3/fibre_use/0/slots", 1, "stated-figure", "slots is 1"),
        ("modes/0/slots", 5, "stated-figure", "modes[0].slots is 5"),
        ("equipment/modes/0/osnr_db", 28, "noise", "spur D-A"),
        ("equipment/modes/0/dispersion_limit_ps_nm", 100, "dispersion", "Near 400 takes 100"),
        ("equipment/channels/highest_fill", 0.04, "fill", "highest fill"),
    ],
)
def test_verify_catches_a_wrong_coherent_figure(lightplan, priced, tmp_path, place, value, rule, words):
    def change(tree):
        *above, last = (int(key) if key.isdigit() else key for key in place.split("/"))
        for key in above:
            tree = tree[key]
        tree[last] = value

    violations = lightplan.json("verify", edited(priced.file, tmp_path, change), status=1)["violations"]
    assert any(each["rule"] == rule and words in each["message"] for each in violations), violations


def test_stale_figures_are_recomputed_with_a_warning(lightplan, saved, tmp_path):
    stale = edited(
        saved["optical"], tmp_path, lambda design: design["equipment"]["prices"].update(terminal=76)
    )
    lightplan("verify", stale, status=1)
    result = lightplan("compare", saved["optical"], stale, "--json")
    before, after = json.loads(result.stdout)["designs"]
    assert after["cost"]["total"] == before["cost"]["total"] + before["counts"]["terminals"]
    assert "stale" in result.stderr
    assert "other equipment" in json.loads(result.stdout)["notes"][0]


def test_a_file_that_is_no_design_is_bad_input(lightplan, saved, tmp_path):
    (tmp_path / "cut.json").write_bytes(saved["opaque"].read_bytes()[:5000])
    assert "not valid JSON" in lightplan("verify", tmp_path / "cut.json", status=2).stderr
    assert "absent.json" in lightplan.json("verify", tmp_path / "absent.json", status=2)["errors"][0]["file"]


def test_compare_sets_designs_against_the_first(lightplan, saved):
    costs = [read(path)["cost"]["total"] for path in saved.values()]
    compared = lightplan.json("compare", *saved.values())
    assert [design["cost_change"] for design in compared["designs"]] == pytest.approx(
        [c / costs[0] - 1 for c in costs]
    )
    assert len(compared["notes"]) == 1
    text = lightplan("compare", *saved.values()).stdout
    assert f"{costs[1]:,.0f}" in text
    assert f"{costs[1] / costs[0] - 1:+.2%}" in text
    lightplan("compare", saved["opaque"], status=2)
