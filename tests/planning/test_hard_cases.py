"""Small inputs whose right result is known, and large ones that a stop must not hold up."""

import json
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture
def design(lightplan, tmp_path):
    def run(folder, *options, status):
        lightplan("design", folder, "--out", tmp_path / "out", *options, status=status)
        return json.loads((tmp_path / "out/design.json").read_text())

    return run


def tables(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text)
    return folder


def test_the_bound_lets_a_partly_protected_pair_take_two_routes(design):
    cost = design(SAMPLES / "three-ducts", "--architecture", "opaque", "--channels", "off", status=1)["cost"]
    assert cost["total"] == 25760
    assert 0.99 * 25760 < cost["lower_bound"] <= 25760


def test_the_bound_counts_the_detours_that_a_full_link_forces(design, tmp_path):
    folder = tables(
        tmp_path,
        links="from,to,km,max_fibres\nA,B,70,1\nA,C,900,\nC,B,900,\n",
        demands="id,from,to,wavelengths\n" + "".join(f"D{at},A,B,20\n" for at in range(8)),
    )
    cost = design(folder, "--paths", "1", "--channels", "off", status=0)["cost"]
    assert 0.97 * cost["total"] < cost["lower_bound"] <= cost["total"]


@pytest.mark.parametrize("method", ["joint", "sequential"])
def test_a_small_demand_gets_a_path_before_a_large_one_is_protected(design, method):
    demands = design(SAMPLES / "big-and-small", "--method", method, status=1)["demands"]
    assert [len(demand["paths"]) for demand in demands] == [1, 1]


@pytest.mark.parametrize("method", ["joint", "sequential"])
def test_partial_protection_takes_the_cheapest_of_equal_overlaps(design, method):
    result = design(SAMPLES / "dear-lease", "--lease-when", "cheaper", "--method", method, status=1)
    assert result["cost"]["total"] == 3880
    assert result["demands"][0]["shared"]["risk_groups"] == ["r23"]


def test_module_prices_in_proportion_give_a_design(design):
    assert design(SAMPLES / "proportional-prices", status=0)["cost"]["total"] == 309.2


@pytest.mark.parametrize("channels", ["on", "off"])
def test_two_paths_on_one_link_regenerate_apart_to_meet_their_target(design, channels):
    demand = design(SAMPLES / "common-huts", "--channels", channels, "--target", 707, status=1)["demands"][0]
    assert demand["meets_target"]
    assert [shortfall["kind"] for shortfall in demand["shortfalls"]] == ["shared"]


@pytest.mark.parametrize(("catalogue", "amplifiers"), [("report", 25), ("coherent", None)])
def test_a_link_with_two_thousand_huts_is_designed_with_a_true_bound(design, tmp_path, catalogue, amplifiers):
    tables(
        tmp_path,
        links="id,from,to,km\nAB,A,B,2001\nBC,B,C,300\nCA,C,A,300\n",
        huts="link,km,can_regenerate\n" + "".join(f"AB,{km},yes\n" for km in range(1, 2001)),
        demands="from,to,wavelengths\nA,B,10\n",
    )
    result = design(tmp_path, "--catalogue", catalogue, status=0)
    assert 0.8 * result["cost"]["total"] < result["cost"]["lower_bound"] <= result["cost"]["total"]
    assert amplifiers in (None, result["counts"]["amplifiers"])


def test_carriers_that_fill_whole_fibres_each_get_their_own(design, tmp_path):
    tables(
        tmp_path,
        links="id,from,to,km\nAB,A,B,300\nBC,B,C,300\nCA,C,A,300\n",
        demands="from,to,wavelengths\n" + "A,B,99999\n" * 4,
    )
    assert [len(link["fibres"]) for link in design(tmp_path, status=0)["links"]] == [5000] * 3


@pytest.mark.parametrize("options", [[], ["--method", "sequential", "--gap", 0, "--channels", "on"]])
def test_a_time_limit_of_next_to_nothing_gives_a_valid_design(design, lightplan, root, tmp_path, options):
    result = design(root / "bench/cases/NA510", "--time-limit", 0.05, *options, status=0)
    assert result["counts"]["protected_demands"] == 100
    lightplan("verify", tmp_path / "out")


def coherent_pair(tmp_path, links, demands, equipment=""):
    (tmp_path / "equipment.toml").write_text(f'catalogue = "coherent"\n{equipment}')
    return tables(tmp_path, links=links, demands=f"id,from,to,gbps,paths\n{demands}")


def with_modes(*modes):
    listed = ", ".join(
        f'{{ name = "{name}", transponder = "T", gbps = {gbps}, gbaud = 60, width_ghz = 75, osnr_db = 15,'
        f" tx_osnr_db = 36, dispersion_limit_ps_nm = {dispersion}, pmd_limit_ps = {pmd} }}"
        for name, gbps, dispersion, pmd in modes
    )
    return f'transponders = [{{ name = "T", price = 100 }}]\nmodes = [{listed}]\n'


def only_mode(gbps, width_ghz):
    return (
        'transponders = [{ name = "T", price = 100 }]\n'
        f'modes = [{{ name = "M", transponder = "T", gbps = {gbps}, gbaud = 60, width_ghz = {width_ghz},'
        " osnr_db = 20, tx_osnr_db = 36, dispersion_limit_ps_nm = 10000, pmd_limit_ps = 20 }]\n"
    )


@pytest.mark.parametrize(("width_ghz", "carriers", "status"), [(75, 128, 0), (162.5, 58, 0), (162.5, 59, 1)])
def test_two_fibres_hold_as_many_whole_carriers_as_fit_each(design, tmp_path, width_ghz, carriers, status):
    # 59 carriers of 13 slots are 767 of the 768 slots, but each fibre holds only 29.
    links = "from,to,km,max_fibres\nA,B,50,2\n"
    demands = f"S1,A,B,{400 * (carriers - 1)},1\nS2,A,C,400,1\n"
    folder = coherent_pair(tmp_path, links + "B,C,50,2\n", demands, only_mode(400, width_ghz))
    result = design(folder, status=status)
    assert result["links"][0]["fibres"] == [384, 384]
    assert status == 0 or "no room left" in json.dumps(result["demands"])


def test_a_span_past_the_amplifiers_gain_is_named_with_a_remedy(design, tmp_path):
    folder = coherent_pair(tmp_path, "id,from,to,km,loss_db\nL1,A,B,70,36\n", "S1,A,B,100,1\n")
    (shortfall,) = design(folder, status=1)["demands"][0]["shortfalls"]
    assert "the 70 km from A to B have no hut, and its 36 dB are past the amplifier's gain of 35" in str(
        shortfall
    )
    assert shortfall["remedy"].startswith("Add a hut")


def test_a_service_that_no_mode_can_carry_is_told_which_limit_stops_it(design, tmp_path):
    folder = coherent_pair(tmp_path, "id,from,to,km\nL1,A,B,700\n", "S1,A,B,100,1\n", only_mode(400, 75))
    (shortfall,) = design(folder, status=1)["demands"][0]["shortfalls"]
    assert "the 700 km from A to B are over the dispersion limit of M" in shortfall["cause"]
    assert "regenerators" in shortfall["remedy"]


def test_a_route_whose_links_have_no_mode_in_common_is_named(design, tmp_path):
    links = "id,from,to,km,pmd\nLong,A,B,400,0.1\nOld,B,C,80,2\n"
    equipment = with_modes(("far", 400, 50000, 5), ("near", 400, 2000, 30))
    result = design(coherent_pair(tmp_path, links, "S1,A,C,100,1\n", equipment), status=1)
    assert "Long (A-B) and Old (B-C), and no one mode" in result["demands"][0]["shortfalls"][0]["cause"]
    detour = design(
        coherent_pair(tmp_path, links + "New,B,C,200,0.1\n", "S1,A,C,100,1\n", equipment), status=0
    )
    assert detour["demands"][0]["paths"][0]["links"] == ["Long", "New"]


def test_an_amplifier_stays_between_two_lossy_spans(design, tmp_path):
    tables(
        tmp_path,
        links="id,from,to,km,loss_db\nL1,A,B,140,49\n",
        huts="link,km,loss_db\nL1,70,24.5\n",
        demands="from,to,wavelengths,paths\nA,B,4,1\n",
    )
    for catalogue in ("report", "coherent"):
        assert design(tmp_path, "--catalogue", catalogue, status=0)["links"][0]["huts"][0]["amplified"]


def test_services_that_do_not_fit_together_are_carried_as_far_as_they_fit(design, tmp_path):
    services = "".join(f"S{number},A,B,400,1\n" for number in range(70))
    folder = coherent_pair(tmp_path, "from,to,km,max_fibres\nA,B,50,1\n", services, only_mode(400, 75))
    result = design(folder, status=1)
    assert sum(len(demand["services"]) for demand in result["demands"] if demand["paths"]) == 384 // 6
    assert sum(len(demand["services"]) for demand in result["demands"]) == 70
    assert "max_fibres is 1, and 2 would hold" in str(result["warnings"])
    folder = coherent_pair(
        tmp_path, "from,to,km,max_fibres\nA,B,50,1\nA,B,60,1\n", services, only_mode(400, 75)
    )
    assert design(folder, status=0)["counts"]["terminals"] == 2 * 70


def test_a_service_that_states_the_default_shares_carriers_with_one_that_does_not(design, tmp_path):
    folder = coherent_pair(tmp_path, "from,to,km\nA,B,50\nA,B,60\n", "S1,A,B,100,\nS2,B,A,100,2\n")
    assert design(folder, status=0)["counts"]["terminals"] == 4
    assert design(folder, "--paths", 1, status=0)["counts"]["terminals"] == 6


@pytest.mark.parametrize(
    ("nodes", "demands", "message"),
    [
        (3, 100_001, "it has 100,001 demands, and the limit is 100,000"),
        (10_001, 1, "it has 10,001 nodes, and the limit is 10,000"),
        (5_000, 40_001, "demands times links (40,001 x 5,000), and the limit is 200,000,000"),
    ],
)
def test_an_input_that_is_too_large_is_refused_but_can_be_inspected(
    lightplan, tmp_path, nodes, demands, message
):
    ring = "".join(f"N{node},N{(node + 1) % nodes},50\n" for node in range(nodes))
    folder = tables(
        tmp_path, links="from,to,km\n" + ring, demands="from,to,wavelengths\n" + "N0,N1,1\n" * demands
    )
    assert message in lightplan("design", folder, "--out", tmp_path / "out", status=2).stderr
    lightplan("inspect", folder)


def test_a_gap_of_one_per_cent_is_proven_on_the_reports_europe(design, root):
    cost = design(root / "bench/cases/EU110", "--channels", "off", "--gap", 0.01, status=0)["cost"]
    best_known = 1_644_400
    assert cost["total"] / 1.01 <= cost["lower_bound"] < best_known


@pytest.mark.parametrize("effort", [[], ["--gap", "0.05"]])
def test_services_fill_a_short_link_and_only_the_rest_go_round(design, tmp_path, effort):
    folder = tables(
        tmp_path,
        links="from,to,km,max_fibres\nA,B,80,1\nA,C,1500,\nC,B,1500,\n",
        demands="id,from,to,gbps\n" + "".join(f"S{at},A,B,800\n" for at in range(50)),
    )
    result = design(folder, "--catalogue", "coherent", "--paths", "1", *effort, status=0)
    direct_gbps = sum(demand["gbps"] for demand in result["demands"] if len(demand["paths"][0]["links"]) == 1)
    # The fibre's 384 slots hold 64 carriers of 400 Gb/s.
    assert 0.9 * 25_600 <= direct_gbps <= 25_600
    assert any("around full links" in text for text in result["assumptions"])


def test_a_route_whose_only_mode_is_too_wide_for_a_full_link_blames_the_room(design, tmp_path):
    links = "id,from,to,km,max_fibres\nShort,A,B,60,1\nLong,B,C,400,\n"
    equipment = with_modes(("far", 100, 50000, 30), ("near", 400, 2000, 30))
    result = design(coherent_pair(tmp_path, links, "S1,A,C,8000,1\n", equipment), status=1)
    (shortfall,) = result["demands"][0]["shortfalls"]
    assert "need more room than there is on Short (A-B)" in shortfall["cause"]
    assert shortfall["remedy"].startswith("Raise max_fibres")
