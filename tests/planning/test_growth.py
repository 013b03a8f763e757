"""A network that stands: keeping a design, services in use, years and headroom."""

import csv
import json
import math
import pickle
import re

import jsonschema
import pytest

RING = "id,from,to,km,srlg\nAB,A,B,70,\nBC,B,C,70,\nCD,C,D,70,\nDA,D,A,70,\nAC,A,C,75,\n"
DECISIONS = ("links", "regenerate_at", "blocks")


@pytest.fixture
def run(lightplan, tmp_path):
    """Writes the tables that it is given, and designs them."""
    count = 0

    def designed(*options, status=0, folder=None, **tables):
        nonlocal count
        count += 1
        if folder is None:
            folder = tmp_path / f"in{count}"
            folder.mkdir()
            for name, text in ({"links": RING} | tables).items():
                (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        out = tmp_path / f"out{count}"
        done = lightplan("design", folder, "--out", out, *options, status=status)
        if status == 2:
            return done.stderr
        lightplan("verify", out)
        return json.loads((out / "design.json").read_text(encoding="utf-8")) | {
            "file": out / "design.json",
            "said": done.stdout + done.stderr,
        }

    return designed


def paths_of(design):
    return {
        demand["id"]: [[path.get(key) for key in DECISIONS] for path in demand["paths"]]
        for demand in design["demands"]
    }


def fibres_of(design):
    return {link["id"]: link["fibres"] for link in design["links"]}


def first_channel(design, demand=0):
    return design["demands"][demand]["paths"][0]["blocks"][0]["first_channels"][0]


def test_an_amplifier_that_stands_is_kept_and_not_bought(run):
    design = run(
        "--paths", "1",
        links="id,from,to,km\nL1,A,B,140\n",
        huts="link,km,name,amplified\nL1,70,Millbank,yes\n",
        demands="from,to,wavelengths\nA,B,4\n",
    )  # fmt: skip
    assert design["links"][0]["huts"][0]["amplified"]
    assert [line["item"] for line in design["bill"] if line["cost"] and not line.get("installed")] == [
        "terminal"
    ]
    assert design["cost"]["new"] == 8 * 75


@pytest.mark.parametrize("method", ["joint", "sequential"])
def test_reserved_channels_stay_free(run, method):
    links = "id,from,to,km,reserved_channels\nL1,A,B,70,1-4\n"
    design = run(
        "--paths",
        "1",
        "--channels",
        "on",
        "--method",
        method,
        links=links,
        demands="from,to,wavelengths\nA,B,4\n",
    )
    assert first_channel(design) == 5


def test_amplifiers_that_a_design_drops_are_named(run):
    tables = {
        "nodes": "name,type\nA,ROADM\nMid,ILA\nB,ROADM\n",
        "links": "from,to,km\nA,Mid,40\nMid,B,40\n",
        "demands": "from,to,wavelengths\nA,B,4\n",
    }
    assert "drops 1 of them (Mid). If they stand, give --installed" in run("--paths", "1", **tables)["said"]
    assert run("--paths", "1", "--installed", **tables)["links"][0]["huts"][0]["amplified"]


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--catalogue", "coherent"],
        ["--architecture", "opaque", "--paths", "1"],
        ["--method", "sequential"],
    ],
)
def test_keeping_or_converting_a_design_changes_nothing(run, lightplan, root, tmp_path, options):
    folder = root / ("examples/alps" if "coherent" in options else "bench/cases/EU110")
    options = [*options, "--demand-scale", "0.5" if "coherent" in options else "0.1"]
    first = run(*options, folder=folder)
    scale = options[-2:]
    lightplan("convert", first["file"], "--out", tmp_path / "tables.xlsx")
    for again in (
        run("--keep", first["file"], *scale, folder=folder),
        run(*(options[:2] if "sequential" in options else []), folder=tmp_path / "tables.xlsx"),
    ):
        assert (again["cost"]["new"], again["cost"]["total"]) == (0, first["cost"]["total"])
        assert (paths_of(again), fibres_of(again)) == (paths_of(first), fibres_of(first))


def test_a_design_of_release_1_0_can_be_kept(run, root):
    stored = root / "tests/compatibility/1.0.0/channel_plan.json"
    old = json.loads(stored.read_text(encoding="utf-8"))
    again = run(
        "--keep", stored, folder=stored, status=int(any(each["shortfalls"] for each in old["demands"]))
    )
    assert (again["cost"]["new"], paths_of(again)) == (0, paths_of(old))


def test_a_new_service_takes_spare_gbps_first(run):
    first = run("--catalogue", "coherent", demands="id,from,to,gbps\nS1,A,C,100\nS2,A,C,400\n")
    spare = (
        min(path["carriers"] * int(path["mode"].split()[1]) for path in first["demands"][0]["paths"]) - 500
    )
    grown = run("--keep", first["file"], demands=f"id,from,to,gbps\nS3,C,A,{spare + 100}\n")
    assert spare > 0
    assert [[(each["id"], each["gbps"]) for each in demand["services"]] for demand in grown["demands"]] == [
        [("S1", 100), ("S2", 400), ("S3", spare)],
        [("S3", 100)],
    ]


def test_a_retired_service_frees_its_channels(run):
    links = "id,from,to,km,max_fibres\nL1,A,B,70,1\n"
    first = run("--paths", "1", links=links, demands="id,from,to,wavelengths\nOld,A,B,70\n")
    demands = "id,from,to,wavelengths,status\nOld,A,B,70,{}\nNew,A,B,70,\n"
    run("--paths", "1", "--keep", first["file"], links=links, demands=demands.format(""), status=1)
    after = run("--paths", "1", "--keep", first["file"], links=links, demands=demands.format("retired"))
    assert (list(paths_of(after)), after["cost"]["new"]) == (["New"], 140 * 75)


def test_retiring_one_of_two_services_frees_only_its_carriers(run):
    rows = "id,from,to,gbps,status\nS1,A,B,800,{}\nS2,A,B,800,\n"
    first = run("--catalogue", "coherent", "--paths", "1", demands=rows.format(""))
    after = run("--keep", first["file"], demands=rows.format("retired"))
    before_path, after_path = (each["demands"][0]["paths"][0] for each in (first, after))
    assert after_path["carriers"] == before_path["carriers"] // 2
    assert first_channel(after) > first_channel(first)


def test_what_contradicts_the_kept_design_is_said_and_no_service_is_dropped(run):
    demands = "id,from,to,wavelengths,paths\nBoth,A,B,4,2\nOne,A,B,4,1\n"
    first = run(demands=demands)
    longer = run("--keep", first["file"], links=RING.replace("A,B,70", "A,B,72"), demands=demands)
    assert "is 72 km long, but 70 km in the kept design" in longer["said"]
    assert paths_of(longer) == paths_of(first)
    cut = run("--keep", first["file"], links=RING.replace("AB,A,B,70,\n", ""), demands=demands, status=1)
    assert "Link AB (A-B) of the kept design is not in the input" in cut["said"]
    assert "That affects Both and One" in cut["said"]
    assert paths_of(cut)["Both"] == paths_of(first)["Both"][1:]
    assert [(demand["installed"], len(demand["paths"])) for demand in cut["demands"]] == [
        (True, 1),
        (False, 1),
    ]
    gone = run(
        "--keep",
        first["file"],
        links="from,to,km\nA,C,75\n",
        demands="from,to,wavelengths\nA,C,1\n",
        status=2,
    )
    assert 'Both ends at "B", which is not in the input' in gone


def test_rows_without_ids_are_the_whole_list_or_all_new(run):
    rows = "from,to,wavelengths\nA,B,4\nB,D,5\nA,C,6\n"
    first = run(demands=rows)
    assert len(run("--keep", first["file"], demands=rows.replace("A,B", "C,D,7\nA,B"))["demands"]) == 4
    only_new = run("--keep", first["file"], demands="from,to,wavelengths\nA,B,4\n")
    assert len(only_new["demands"]) == 4
    assert "so all are added" in only_new["said"]


def test_the_audit_finds_each_fault_of_what_stands_with_a_remedy(run):
    design = run(
        "--catalogue", "coherent",
        links="id,from,to,km,srlg\nAB,A,B,70,duct\nBC,B,C,70,\nAC,A,C,75,duct\nAD,A,D,600,\nDC,D,C,600,\n",
        demands="id,from,to,gbps,route,backup_route,mode,frequency_thz,target_minutes,paths\n"
        "Duct,A,C,400,A-C,C > B > A,ZR+ 400,193.1,,\n"
        "Far,A,C,400,AD|DC,,ZR+400,193.1,,1\n"
        "Clash,A,B,100,A-C-B,,ZR+ 100,193.125,10,1\n",
        status=1,
    )  # fmt: skip
    found = {(each["rule"], each["demand"]): each["remedy"] for each in design["findings"]}
    assert set(found) == {
        ("risk-group", "Duct"), ("noise", "Far"), ("dispersion", "Far"),
        ("target", "Clash"), ("channel-clash", "Clash"),
    }  # fmt: skip
    assert "A-D-C" in found["risk-group", "Duct"]
    assert all(found.values())
    assert design["cost"]["new"] == 0
    assert first_channel(design) == round((193.1 - 0.0375 - 191.3) / 0.0125) + 1


def test_a_route_and_a_frequency_that_are_missing_are_assumed_and_said(run):
    design = run(demands="id,from,to,wavelengths,status\nLive,A,C,4,in service\nNew,A,C,4,planned\n")
    assert [len(demand["paths"]) for demand in design["demands"]] == [2, 2]
    assert design["cost"]["new"] == 16 * 75
    for what in ("a route is not given", "a frequency is not given"):
        assert any(what in line and line.endswith("Live.") for line in design["assumptions"])


@pytest.mark.parametrize(
    ("route", "fault"), [("A-X-C", 'no node or link is named "X"'), ("A-B-D-C", "no link joins B and D")]
)
def test_a_route_that_is_none_is_refused(run, route, fault):
    said = run(demands=f"id,from,to,wavelengths,route\nS,A,C,4,{route}\n", status=2)
    assert 'demands.csv:2: column "route"' in said
    assert fault in said


YEARS = "id,from,to,wavelengths,year\nY1,A,B,50,2027\nY2,A,B,50,2028\nY3,A,B,70,2030\n"


def test_a_staged_plan_says_when_a_link_needs_a_fibre_and_runs_out(run, root):
    links = "id,from,to,km,max_fibres\nL1,A,B,70,2\n"
    design = run("--paths", "1", "--discount", "0.1", links=links, demands=YEARS, status=1)
    assert (design["links"][0]["fibre_years"], design["links"][0]["runs_out_in"]) == ([2027, 2028], 2030)
    by_year = {each["year"]: each["cost"] for each in design["cost"]["by_year"]}
    assert (by_year[2027], by_year[2030]) == (100 * 75 + 880, 0)
    assert design["cost"]["present_value"] == pytest.approx(by_year[2027] + by_year[2028] / 1.1)
    schema = json.loads((root / "docs/design.schema.json").read_text(encoding="utf-8"))
    jsonschema.validate(json.loads(design["file"].read_text(encoding="utf-8")), schema)
    assert list(paths_of(run("--paths", "1", "--year", "2028", links=links, demands=YEARS))) == ["Y1", "Y2"]


@pytest.mark.parametrize("channels", ["on", "off"])
def test_verify_finds_a_fibre_that_comes_too_late(run, lightplan, channels):
    file = run("--paths", "1", "--channels", channels, links="id,from,to,km\nL1,A,B,70\n", demands=YEARS)[
        "file"
    ]
    design = json.loads(file.read_text(encoding="utf-8"))
    design["links"][0]["fibre_years"] = [2030] * len(design["links"][0]["fibres"])
    file.write_text(json.dumps(design), encoding="utf-8")
    assert "year" in {each["rule"] for each in lightplan.json("verify", file, status=1)["violations"]}


@pytest.mark.parametrize("catalogue", ["report", "coherent"])
def test_headroom_is_taken_at_its_word(run, lightplan, root, tmp_path, catalogue):
    with (root / "examples/alps/demands.csv").open(encoding="utf-8") as file:
        services = list(csv.DictReader(file))
    folder = root / "examples/alps"
    (tmp_path / "equipment.toml").write_text(f'catalogue = "{catalogue}"\n')
    options = ["--equipment", tmp_path / "equipment.toml"]
    if catalogue == "report":
        options += ["--installed"]
    built = run(*options, folder=folder)
    room = lightplan.json("headroom", built["file"], "--from", "Frankfurt", "--to", "Milan")

    def fibres_after(rows):
        (tmp_path / "more.csv").write_text("id,from,to,gbps\n" + "".join(rows), encoding="utf-8")
        grown = run(*options, "--keep", built["file"], "--demands", tmp_path / "more.csv", folder=folder)
        return grown["counts"]["lit_fibres"]

    lit = built["counts"]["lit_fibres"]
    assert room["gbps"] > 0
    assert fibres_after([f"More,Frankfurt,Milan,{room['gbps']}\n"]) == lit
    assert fibres_after([f"More,Frankfurt,Milan,{2 * room['gbps']}\n"]) > lit
    assert room["blocked_by"]["to_light"]
    assert len(room["routes"]) >= 2
    if math.isclose(room["growth"], 1):
        assert catalogue == "report"
        return
    more = room["growth"] - 1
    assert (
        fibres_after([f"+{s['id']},{s['from']},{s['to']},{more * float(s['gbps']):.6f}\n" for s in services])
        == lit
    )


def test_python_grows_a_design(run, lp, tmp_path):
    first = run(demands="id,from,to,wavelengths\nOld,A,C,4\n")
    rows = [{"id": "New", "from": "A", "to": "C", "wavelengths": 4, "year": 2030}]
    problem = pickle.loads(pickle.dumps(lp.load(tmp_path / "in1", keep=first["file"], demands=rows)))
    for design in (lp.design(problem), lp.design(lp.build(problem.tables()))):
        assert design.cost.to_buy == design.cost.present_value == 16 * 75
        assert design.cost.by_year == (lp.YearCost(2030, 16 * 75),)
        assert [(demand.installed, demand.year) for demand in design.demands] == [(True, None), (False, 2030)]
        assert design.findings == ()
    assert lp.headroom(design, from_node="A", to_node="C").gbps == 12 * 40


def test_a_regenerator_to_change_channel_is_bought_where_fibres_cost_more(run):
    """Each link has channels free, but not the same ones."""
    tables = {
        "links": "id,from,to,km,lit_fibres\nAB,A,B,70,1\nBC,B,C,70,1\n",
        "demands": "id,from,to,wavelengths\nLow,A,B,79\nHigh,B,C,79\nNew,A,C,1\n",
        "paths": "demand,route,carriers,first_channels\nLow,AB,79,1\nHigh,BC,79,2\n",
    }
    design = run("--paths", "1", **tables)
    assert design["demands"][2]["paths"][0]["regenerate_at"] == [{"node": "B"}]
    assert design["cost"]["new"] == 2 * 75 + 130


def test_a_designs_own_tables_beside_it_add_nothing(run, lightplan, tmp_path):
    rows = "id,from,to,gbps,year\nS1,A,C,100,2027\nS2,A,C,400,2027\nS3,A,C,700,2028\n"
    first = run("--catalogue", "coherent", demands=rows)
    lightplan("convert", first["file"], "--out", tmp_path / "tables")
    again = run("--keep", first["file"], folder=tmp_path / "tables")
    assert (again["cost"]["new"], again["findings"], paths_of(again)) == (0, [], paths_of(first))


def test_a_forecast_of_totals_that_is_rolled_on_buys_only_its_new_year(run):
    first = run("--forecast", "totals", demands="id,from,to,Gb/s 2027,Gb/s 2028\nS1,A,C,400,800\n")
    rolled = run(
        "--forecast",
        "totals",
        "--keep",
        first["file"],
        demands="id,from,to,Gb/s 2028,Gb/s 2029\nS1,A,C,800,1000\n",
    )
    assert [(demand["year"], demand["gbps"]) for demand in rolled["demands"]] == [
        (None, 400),
        (None, 400),
        (2029, 200),
    ]


def test_what_a_row_says_against_a_kept_service_is_not_lost_unsaid(run):
    links = "id,from,to,km,reserved_channels\nAB,A,B,70,1-4\nBC,B,C,70,\nAC,A,C,75,\n"
    first = run("--paths", "1", links=links, demands="id,from,to,wavelengths\nS1,A,B,4\n")
    again = run(
        "--paths", "1", "--keep", first["file"],
        links=links.replace("1-4", ""),
        demands="id,from,to,wavelengths,status,route\ns-1,A,B,4,live,A-C-B\nS11,A,B,4,retired,\nNew,A,B,1,,\n",
    )  # fmt: skip
    assert list(paths_of(again)) == ["S1", "New"]
    assert first_channel(again, 1) > 4
    assert fibres_of(again) == fibres_of(first)
    assert "frequencies are not used: s-1" in again["said"]
    assert "free nothing: S11" in again["said"]


@pytest.mark.parametrize("channels", ["on", "off"])
def test_a_links_only_fibre_is_lit_large_enough_for_later_years(run, channels):
    # Built at once, the network would serve the largest demand and one more, and never the early one.
    design = run(
        "--paths", "1", "--channels", channels,
        links="id,from,to,km,max_fibres\nL1,A,B,70,1\nL2,B,C,70,1\nL3,C,D,70,1\n",
        demands="id,from,to,wavelengths,year\nEarly,A,C,10,2026\nLong,A,D,80,2027\nLate,A,B,60,2027\n",
        status=1,
    )  # fmt: skip
    assert [demand["id"] for demand in design["demands"] if demand["paths"]] == ["Early", "Late"]
    assert fibres_of(design) == {"L1": [80], "L2": [20] if channels == "on" else [80], "L3": []}


def test_a_staged_plan_leaves_as_much_room_for_the_next_year_as_the_sequential_method(run):
    # The cheapest routes for 2027 would leave no room for B-A in 2028.
    design = run(
        "--channels", "off",
        links="from,to,km,max_fibres\nA,B,77,1\nB,C,69,1\nC,D,76,1\nD,E,72,1\nE,A,30,1\nB,E,49,1\nA,C,23,1\nD,A,60,1\n",
        demands="from,to,wavelengths,paths,year\nE,C,42,1,2028\nB,A,39,2,2028\nE,B,23,2,2029\nE,A,38,2,2029\n"
        "A,C,17,2,2028\nD,A,30,2,2027\nB,C,42,1,2028\nE,D,17,2,2027\n",
        status=1,
    )  # fmt: skip
    assert all(demand["paths"] for demand in design["demands"] if demand["year"] < 2029)
    assert design["method"] == "joint"
    served_gbps = 40 * sum(d["wavelengths"] for d in design["demands"] if d["year"] == 2029 and d["paths"])
    assert re.search(rf"2029 +{served_gbps:,} ", design["said"])
    assert 0 < design["cost"]["lower_bound"] <= design["cost"]["total"]


def test_a_gap_that_is_asked_of_a_plan_over_years_does_not_starve_its_later_runs(run):
    tables = {"demands": "from,to,gbps,year\nA,C,100,2026\nA,B,300,2027\nB,D,200,2027\n"}
    usual = run("--catalogue", "coherent", **tables)
    asked = run("--catalogue", "coherent", "--gap", "0", **tables)
    assert paths_of(asked) == paths_of(usual)
    assert asked["cost"]["lower_bound"] >= usual["cost"]["lower_bound"]
    assert "A gap of 0% was not proven" in asked["warnings"][-1]
