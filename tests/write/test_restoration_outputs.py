"""Every output of a design with restoration paths, against counts from its decisions."""

import csv
import json
import shutil
from collections import Counter, defaultdict
from pathlib import Path

import jsonschema
import pytest
from test_design_file import closed
from test_gnpy_export import propagated
from test_growth_outputs import outputs, total

RESTORED = Path(__file__).parent / "restored"
RUNS = {
    "coherent": ["--catalogue", "coherent"],
    "report": [],
    "opaque": ["--catalogue", "coherent", "--architecture", "opaque"],
    "aggregate": ["--channels", "off"],
}
SCHEMES = {"none": 1, "1+R": 6, "1+1": 1, "1+1+R": 1}


@pytest.fixture(scope="module")
def designs(lightplan, tmp_path_factory):
    made = {}

    def design(name):
        if name not in made:
            folder = tmp_path_factory.mktemp(name)
            printed = lightplan.json("design", RESTORED, *RUNS[name], "--out", folder)
            made[name] = outputs(lightplan, folder / "design.json")
            made[name].printed = printed
        return made[name]

    return design


@pytest.fixture(params=RUNS)
def any_kind(designs, request):
    return designs(request.param)


@pytest.fixture
def coherent(designs):
    return designs("coherent")


def restored(design):
    return [demand for demand in design["demands"] if demand["paths"][-1]["role"] == "restoration"]


def claims(design, demand):
    """The failures that take a lit path, between its ends. The restoration path shares none of them."""
    links = {link["id"]: link for link in design["links"]}
    failures = set()
    for name in (name for path in demand["paths"][:-1] for name in path["links"]):
        ends = {links[name]["from"], links[name]["to"]} - {demand["from"], demand["to"]}
        failures |= {name, *ends, *links[name].get("srlg", [])}
    return failures


def site_of(place):
    return place.get("node") or place["hut"]


def pool_parts(design, demands=None):
    """The parts that the worst failure needs at each site, by type."""
    transponders = {mode["name"]: mode["transponder"] or "" for mode in design["modes"]}
    needs = defaultdict(Counter)
    for demand in restored(design) if demands is None else demands:
        path = demand["paths"][-1]
        kind = transponders[path["mode"]]
        for segment in path["segments"][:-1]:
            parts = 1 if not kind and segment["to"] in path["regenerate_at"] else 2
            for failure in claims(design, demand):
                needs[site_of(segment["to"]), kind][failure] += parts * path["carriers"]
    return Counter({pool: max(by_failure.values()) for pool, by_failure in needs.items()})


def summed(rows, *key):
    sums = Counter()
    for row in rows:
        sums[tuple(row[heading] for heading in key)] += float(row["Quantity"])
    return sums


def slots_by_link(design):
    """Those that are lit, and those that would be held if nothing were shared."""
    widths = {mode["name"]: mode["slots"] for mode in design["modes"]}
    lit, unshared = Counter(), Counter()
    for path in (path for demand in design["demands"] for path in demand["paths"]):
        for link in path["links"]:
            (unshared if path["role"] == "restoration" else lit)[link] += (
                path["carriers"] * widths[path["mode"]]
            )
    return lit, unshared


def test_the_pools_are_what_the_worst_failure_needs(any_kind):
    rows, needed = any_kind.sheet("design-pools"), pool_parts(any_kind.design)
    assert summed(rows, "Site", "Type") == needed
    assert needed
    for row in rows:
        claimed = sum(int(each.rsplit("(", 1)[1][:-1]) for each in row["Claimants"].split(", "))
        assert claimed >= float(row["Whole pool"]) == float(row["Quantity"])
        assert row["Worst failure"]
    assert not any(row["Claimants"].startswith("=") for row in rows)


def test_the_bills_buy_lit_paths_and_pools_alone(any_kind):
    design = any_kind.design
    parts = sum(pool_parts(design).values())
    for path in (path for demand in design["demands"] for path in demand["paths"]):
        if path["role"] != "restoration":
            whole_regenerators = 0 if path["mode"] else len(path["regenerate_at"])
            parts += path["carriers"] * (2 * len(path["segments"]) - whole_regenerators)
    for name in ("bill-by-item", "bill-by-site"):
        rows = any_kind.sheet(name)
        ordered = [row for row in rows if row["Item"] in ("Transponders", "Terminals", "Regenerators")]
        assert total(ordered, "Quantity") == parts
        assert total(rows, "Cost") == pytest.approx(design["cost"]["total"])


@pytest.mark.parametrize("name", ["coherent", "opaque"])
def test_each_site_lists_the_transponders_that_it_is_billed(designs, name):
    made = designs(name)
    rows = made.sheet("design-transponders")
    billed = [row for row in made.sheet("bill-by-site") if row["Item"] == "Transponders"]
    assert summed(rows, "Site", "Type") == summed(billed, "Site", "Type")
    spares = [row for row in rows if row["Path"] == "restoration"]
    assert summed(spares, "Site", "Type") == pool_parts(made.design)
    assert {(row["Use"], row["Centre frequency (THz)"]) for row in spares} == {("pool", "")}
    assert [row["Site"] for row in rows] == sorted(row["Site"] for row in rows)
    assert float(made.summary["Transponders in pools"]) == len(spares)


def test_held_slots_count_once_and_apart_from_lit_ones(coherent):
    held = defaultdict(set)
    for row in coherent.sheet("design-channel-plan"):
        assert (row["Lit or held"] == "held") == (row["Path"] == "restoration")
        for link, fibre in zip(
            row["Links"].split(" > "), row["Fibre on each link"].split(" > "), strict=True
        ):
            if row["Lit or held"] == "held":
                held[link] |= {
                    (fibre, slot) for slot in range(int(row["First slot"]), int(row["Last slot"]) + 1)
                }
    lit, unshared = slots_by_link(coherent.design)
    for row in coherent.sheet("design-links"):
        figures = [int(row[heading]) for heading in ("Of the load, lit", "Of the load, held", "Load (slots)")]
        assert figures == [lit[row["Link"]], len(held[row["Link"]]), figures[0] + figures[1]]
    said = coherent.printed["restoration"]
    assert (said["lit"], said["held_unshared"]) == (lit.total(), unshared.total())
    assert said["held"] == sum(map(len, held.values())) == int(coherent.summary["Held slots"])


def test_demands_and_services_have_their_schemes(any_kind):
    assert any_kind.printed["schemes"] == SCHEMES
    assert {name: int(any_kind.summary[f"Scheme: {name}"]) for name in SCHEMES} == SCHEMES
    for name in ("design-availability", "design-services"):
        assert Counter(row["Scheme"] for row in any_kind.sheet(name)) == SCHEMES
    for row, demand in zip(any_kind.sheet("design-availability"), any_kind.design["demands"], strict=True):
        assert row["Rivals"] == (str(demand["rivals"]) if "R" in row["Scheme"] else "")
    for row in any_kind.sheet("design-services"):
        assert bool(row["On the restoration path"]) == ("R" in row["Scheme"])
        assert bool(row["On the protection paths"]) == row["Scheme"].startswith("1+1")
    roles = Counter(row["Path"] for row in any_kind.sheet("design-paths"))
    assert roles == {"working": 9, "protection": 2, "restoration": 7}


def test_the_schema_describes_every_key(any_kind, root):
    schema = json.loads((root / "docs/design.schema.json").read_bytes())
    jsonschema.validate(any_kind.design, closed(schema))


def test_pools_grow_with_the_years_and_what_stands_is_not_bought_again(lightplan, designs, tmp_path):
    shutil.copytree(RESTORED, tmp_path / "input")
    (tmp_path / "input/demands.csv").write_text(
        "id,from,to,gbps,year\nmore,A,B,1600,2030\nyet more,A,B,1600,2031\nfar,A,D,800,2031\n"
    )
    lightplan(
        "design",
        tmp_path / "input",
        "--keep",
        designs("opaque").file,
        "--protection",
        "1+R",
        "--out",
        tmp_path,
    )
    grown = outputs(lightplan, tmp_path / "design.json")
    pools = grown.sheet("design-pools")
    assert {row["Year"] for row in pools} == {"", "2030", "2031"}
    for year in (0, 2030, 2031):
        demands = [demand for demand in restored(grown.design) if (demand["year"] or 0) <= year]
        rows = [row for row in pools if int(row["Year"] or 0) <= year]
        assert summed(rows, "Site", "Type") == pool_parts(grown.design, demands)
    listed = grown.sheet("design-transponders")
    billed = [row for row in grown.sheet("bill-by-site") if row["Item"] == "Transponders"]
    key = ("Site", "Type", "Year")
    assert summed([row for row in listed if row["Status"] == "new"], *key) == summed(billed, *key)
    assert {row["Lit or held"] for row in grown.sheet("design-segments")} == {"lit", "held"}


def test_the_summary_says_what_the_figures_leave_out(lightplan, tmp_path):
    text = lightplan("design", RESTORED, "--out", tmp_path).stdout
    for words in (
        "the true gap is smaller",
        "retune and redirect",
        "The pools at",
        "1 demand asks for no more",
    ):
        assert words in text
    assert "short" not in text


@pytest.mark.parametrize("scheme", ["none", "cheapest"])
def test_one_path_by_choice_is_no_lack(lightplan, design_of, scheme):
    file = design_of(
        *("--protection", scheme, "--target", 10_000),
        links="from,to,km\nA,B,50\nB,C,50\nC,A,50\n",
        demands="from,to,gbps\nA,B,40\nB,C,40\n",
    )
    text = lightplan("verify", file).stdout
    assert "2 demands ask for no more than one path" in text
    assert "short" not in text
    assert "Held channels" not in outputs(lightplan, file).summary


def test_the_lines_of_availability_add_up(lightplan, coherent):
    demands = {each["id"]: each for each in lightplan.json("availability", coherent.file)["demands"]}
    assert {name for name, each in demands.items() if "restoration" not in each} == {"pair", "lone"}
    for demand in restored(coherent.design):
        figures = demands[demand["id"]]
        lines = [
            figures["restoration"][f"{key}_minutes"] for key in ("end_terminals", "not_restored", "switching")
        ]
        assert sum(lines) == pytest.approx(figures["all_paths_down_minutes"])
        whole = sum(lines) + figures["common"]["unavailability_minutes"]
        assert whole == pytest.approx(demand["unavailability_minutes"], rel=1e-4)
        if demand["scheme"] == "1+R":
            terminal_minutes = 3.35521e-6 * 2 * 8766 * 60
            assert lines[0] == pytest.approx(2 * demand["paths"][0]["carriers"] * terminal_minutes, rel=1e-3)
    busiest = max(demands.values(), key=lambda each: each["rivals"])
    (chosen,) = lightplan.json("availability", coherent.file, "--demand", busiest["id"])["demands"]
    assert len(chosen["restoration"]["rival_demands"]) == busiest["rivals"] > 0
    text = lightplan("availability", coherent.file, "--demand", busiest["id"]).stdout
    for words in (", restoration", "End terminals", "Switching", chosen["restoration"]["rival_demands"][0]):
        assert words in text


def test_simulate_holds_only_exact_formulas_to_their_intervals(lightplan, coherent):
    demands = lightplan.json("simulate", coherent.file, "--years", 200)["demands"]
    assert {each["id"] for each in demands if not each["formula_overstates"]} == {"pair", "lone"}
    above = sum(
        each["formula_overstates"] and each["low_minutes"] > each["formula_minutes"] for each in demands
    )
    text = lightplan("simulate", coherent.file, "--years", 200).stdout
    assert "of 2 demands with no restoration path" in text
    assert f"above it for {above} of 7 such demands" in text


def test_pairs_of_cuts_name_those_that_lose_to_a_rival(lightplan, coherent):
    study = lightplan.json("fail", coherent.file, "--all", "--top", 100)
    assert study["protected_demands_lost"] == 0
    contests = [pair for pair in study["pairs_by_gbps"] if pair["services_lost_in_contest"]]
    assert study["pairs_that_lose_a_contest"] == len(contests) == len(study["pairs_by_contest"]) > 0
    first, second = contests[0]["links"]
    lost = lightplan.json("fail", coherent.file, "--link", first, "--link", second)["lost"]
    assert [each["id"] for each in lost if each["lost_to"]] == contests[0]["services_lost_in_contest"]
    text = lightplan("fail", coherent.file, "--all", "--top", 100).stdout
    for words in (f"needs: {len(contests)} pairs", "is cut first"):
        assert words in text


def test_compare_names_schemes_and_pools(lightplan, coherent, tmp_path):
    demands = tmp_path / "demands.csv"
    demands.write_text((RESTORED / "demands.csv").read_text().replace(",1+R", ",1+1").replace("+R", "+1"))
    lightplan("design", RESTORED, *RUNS["coherent"], "--demands", demands, "--out", tmp_path)
    (changes,) = lightplan.json("compare", tmp_path, coherent.file)["changes"]
    changed = {each["id"] for each in changes["demands"] if "scheme" in each["changes"]}
    assert changed == {demand["id"] for demand in restored(coherent.design)}
    pools = {
        (site["name"], part["transponder"]): 2 * (part["after"] - part["before"])
        for site in changes["pools"]
        for part in site["equipment"]
    }
    assert pools == pool_parts(coherent.design)
    text = lightplan("compare", tmp_path, coherent.file).stdout
    for words in ("1+R, not 1+1", "with other pools", "slots held", "with scheme 1+1+R"):
        assert words in text


def test_headroom_tells_held_from_lit(lightplan, design_of):
    file = design_of(
        "--protection",
        "1+R",
        links="id,from,to,km\nAB,A,B,50\nBC,B,C,50\nCA,C,A,50\n",
        demands="from,to,wavelengths\nA,B,8\n",
    )
    links = lightplan.json("headroom", file)["links"]
    assert {link["id"]: (link["load"], link["held"]) for link in links} == {
        "AB": (8, 0),
        "BC": (8, 8),
        "CA": (8, 8),
    }


def test_geojson_has_roles_pools_and_held_slots(lightplan, coherent, tmp_path):
    lightplan("export", coherent.file, "--to", "geojson", "--out", tmp_path / "map.geojson")
    layers = defaultdict(list)
    for feature in json.loads((tmp_path / "map.geojson").read_bytes())["features"]:
        layers[feature["properties"]["kind"]].append(feature["properties"])
    assert [(each["role"], each["scheme"]) for each in layers["path"]] == [
        (path["role"], demand["scheme"]) for demand in coherent.design["demands"] for path in demand["paths"]
    ]
    lit, _ = slots_by_link(coherent.design)
    assert all(link["load"] - link["held"] == lit[link["name"]] for link in layers["link"])
    pooled = sum(2 * node["pooled_regenerators"] for node in layers["node"])
    assert pooled == pool_parts(coherent.design).total()


@pytest.mark.parametrize("name", ["coherent", "report"])
def test_gnpy_judges_every_held_segment_and_books_none(lightplan, designs, name, tmp_path):
    design = designs(name).design
    answers = propagated(lightplan, designs(name).file, tmp_path)
    for demand in restored(design):
        for index, segment in enumerate(demand["paths"][-1]["segments"], 1):
            answer = answers[f"{demand['id']}/{len(demand['paths'])}/{index} (restoration)"]
            if name == "coherent":
                assert -0.8 <= segment["gsnr_db"] - answer.gsnr_db <= 0.1
    for request in json.loads((tmp_path / "requests.json").read_bytes())["path-request"]:
        is_held = request["request-id"].endswith("(restoration)")
        assert (request["path-constraints"]["te-bandwidth"]["path_bandwidth"] == 0) == is_held


def test_a_converted_design_is_the_same_installed_network(lightplan, any_kind, tmp_path):
    lightplan("convert", any_kind.file, "--out", tmp_path / "tables")
    with (tmp_path / "tables/paths.csv").open(encoding="utf-8-sig") as table:
        assert {row["role"] for row in csv.DictReader(table)} == {"working", "protection", "restoration"}
    aggregate = [] if any_kind.design["as_built"] else ["--channels", "off"]
    lightplan("design", tmp_path / "tables", *aggregate, "--out", tmp_path)
    again = json.loads((tmp_path / "design.json").read_bytes())
    assert (again["cost"]["new"], again["cost"]["total"]) == (0, any_kind.design["cost"]["total"])
    assert (again["pools"], again["findings"]) == (any_kind.design["pools"], [])
    for key in ("id", "scheme", "rivals", "paths", "unavailability_minutes"):
        assert [each[key] for each in again["demands"]] == [each[key] for each in any_kind.design["demands"]]


def test_a_kept_pool_that_a_new_risk_outgrows_is_bought_up(lightplan, designs, tmp_path):
    kept = designs("opaque")
    shutil.copytree(RESTORED, tmp_path / "in")
    with (RESTORED / "links.csv").open() as file:
        links = [row | {"srlg": "bridge" * (row["id"] in ("AB", "BC"))} for row in csv.DictReader(file)]
    with (tmp_path / "in/links.csv").open("w") as file:
        writer = csv.DictWriter(file, links[0])
        writer.writeheader()
        writer.writerows(links)
    lightplan("design", tmp_path / "in", "--keep", kept.file, "--out", tmp_path / "out", status=1)
    design = json.loads((tmp_path / "out/design.json").read_text())
    assert design["cost"]["new"] == design["cost"]["total"] - kept.design["cost"]["total"] > 0
    assert any("pools are too small" in line and "risk group bridge" in line for line in design["warnings"])
    lightplan("verify", tmp_path / "out/design.json")
