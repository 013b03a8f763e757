import json

import pytest

TABLE_A1 = [
    *("--path", "km=1500,amplifiers=14,muxes=2,terminals=80,wavelengths=40"),
    *("--path", "km=2000,amplifiers=19,muxes=6,oxcs=1,regenerators=40,terminals=80,wavelengths=40"),
]
PARTIAL_FAILURES = "[partial_failures]\nwavelength_share = 0.25\namplifiers = 1\n"


@pytest.fixture(scope="module")
def europe(lightplan, root, tmp_path_factory):
    out = tmp_path_factory.mktemp("europe")
    lightplan(
        "design", root / "bench/cases/EU110-ducts", "--method", "sequential", "--channels", "on", "--out", out
    )
    return out / "design.json"


@pytest.fixture(scope="module")
def partly_protected(root):
    return root / "tests/write/design_version_1.json"


def demands_of(path):
    return json.loads(path.read_text(encoding="utf-8"))["demands"]


def test_typed_paths_give_the_reports_tables(lightplan, tmp_path):
    def minutes(*options):
        return round(lightplan.json("availability", *TABLE_A1, *options)["unavailability_minutes"], 3)

    (tmp_path / "equipment.toml").write_text(PARTIAL_FAILURES)
    assert minutes() == 18.393
    assert minutes("--additive") == 18.468
    assert minutes("--equipment", tmp_path / "equipment.toml") == 14.384
    assert "Down 18.393 min/year" in lightplan("availability", *TABLE_A1).stdout


def test_availability_splits_each_demands_minutes(lightplan, europe):
    shown = lightplan.json("availability", europe)["demands"]
    for demand, stated in zip(shown, demands_of(europe), strict=True):
        assert demand["unavailability_minutes"] == stated["unavailability_minutes"]
        assert sum(demand["minutes_by_part"].values()) == pytest.approx(stated["unavailability_minutes"])
    assert [
        demand["id"] for demand in lightplan.json("availability", europe, "--demand", "D7")["demands"]
    ] == ["D7"]
    worst = max(shown, key=lambda demand: demand["unavailability_minutes"])
    assert lightplan("availability", europe).stdout.splitlines()[3].split()[0] == worst["id"]


def test_design_plans_with_partial_failures(lightplan, root, tmp_path):
    (tmp_path / "equipment.toml").write_text(PARTIAL_FAILURES)
    run = [
        "design",
        root / "bench/cases/EB710",
        "--method",
        "sequential",
        "--target",
        "15",
        "--out",
        tmp_path,
    ]
    strict = lightplan.json(*run)["counts"]["added_paths"]
    assert lightplan.json(*run, "--equipment", tmp_path / "equipment.toml")["counts"]["added_paths"] < strict


def test_simulated_intervals_hold_the_formula(lightplan, europe, partly_protected):
    for design, years, seeds in [(europe, 300, 12), (partly_protected, 2000, 60)]:
        stated = {
            demand["id"]: demand["unavailability_minutes"] for demand in demands_of(design) if demand["paths"]
        }
        held = [
            demand["low_minutes"] <= stated[demand["id"]] <= demand["high_minutes"]
            for seed in range(seeds)
            for demand in lightplan.json("simulate", design, "--years", years, "--seed", seed)["demands"]
            if demand["id"] in stated
        ]
        assert 0.9 <= sum(held) / len(held) < 1


def test_simulate_prints_the_same_on_any_threads(lightplan, partly_protected):
    one, three = (
        lightplan("simulate", partly_protected, "--target", 5, "--threads", n).stdout for n in (1, 3)
    )
    assert one == three
    assert "% over 5\n" in one


def test_no_single_failure_loses_a_protected_demand(lightplan, europe):
    study = lightplan.json("fail", europe, "--all", "--top", 3)
    assert study["protected_demands_lost"] == 0
    assert {single["kind"] for single in study["single_failures"]} == {"link", "node", "risk-group"}
    assert {single["kind"] for single in study["single_failures"] if single["demands_lost"]} == {"node"}
    assert len(study["pairs_by_expected_loss"]) == 3
    worst = study["pairs_by_wavelengths"][0]
    cut = lightplan.json("fail", "--link", worst["links"][0], "--link", worst["links"][1], europe)
    assert cut["wavelengths_lost"] == worst["wavelengths_lost"] > 0
    assert lightplan("fail", europe, "--all").stdout.startswith(
        "No single failure loses a fully protected demand"
    )


def test_fail_names_the_demands_that_switch_and_are_lost(lightplan, partly_protected):
    cut = lightplan.json("fail", partly_protected, "--link", "L1")
    assert [(demand["id"], demand["carrying_path"]) for demand in cut["switched"]] == [("D1", 1)]
    assert [demand["id"] for demand in cut["backup_lost"]] == ["D2"]
    assert "Lost: 2 demands, 15 wavelengths" in lightplan("fail", partly_protected, "--risk", "tunnel").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["availability", "--path", "km=1"], "Give either"),
        (["availability", "--demand", "D11"], 'Did you mean "D1"'),
        (["availability", "--equipment", "other.toml"], "goes with --path"),
        (["simulate", "--years", "0"], "--years must be from 1"),
        (["fail"], "Give either"),
        (["fail", "--all", "--link", "L1"], "Give either"),
        (["fail", "--node", "Zurich"], 'Did you mean "Zürich"'),
    ],
)
def test_bad_usage_is_explained(lightplan, partly_protected, arguments, words):
    assert words in lightplan(*arguments, partly_protected, status=2).stderr
