import json

import pytest

SERVICES = ["video", "=cmd()", "voice", "backup", "spur", "spur-2", "island", "island-2"]


def ids_in(demands):
    return [service["id"] for demand in demands for service in demand["services"]]


def test_the_summary_counts_services_and_parts(lp, priced):
    design = lp.open_design(priced.file)
    text, summary = design.summary(), json.loads(design.summary_json())
    counts = priced.design["counts"]
    assert text.startswith("priced: all-optical design with coherent equipment")
    assert "4 demands of 8 services (1,812 Gb/s)" in text
    assert f"Cost {summary['cost']['total']:,.0f} EUR" in text
    assert f"{2 * counts['regenerators']} of the transponders regenerate" in text
    assert "It carries island, island-2." in text
    assert "wavelength" not in text
    assert (summary["catalogue"], summary["currency"], summary["default_prices"]) == ("coherent", "EUR", [])
    assert (summary["services"], summary["gbps"]) == (8, 1812.5)
    transponders = sum(each["quantity"] for each in summary["transponders"])
    assert transponders == counts["terminals"] + 2 * counts["regenerators"]
    assert summary["end_amplifiers"] == counts["muxes"] == counts["amplifiers"] - summary["line_amplifiers"]
    margins = [
        min(each["margin_db"] for each in path["segments"])
        for demand in priced.design["demands"]
        for path in demand["paths"]
    ]
    assert summary["margins"]["least_db"] == pytest.approx(min(margins), abs=0.01)
    assert summary["margins"]["thin_paths"] == sum(margin < 2.5 for margin in margins)


def test_spent_margins_are_said_and_the_setting_keeps_one(lightplan, tmp_path):
    (tmp_path / "links.csv").write_text("from,to,km\nA,B,2400\nB,C,100\n")
    (tmp_path / "huts.csv").write_text("link,km\n" + "".join(f"L1,{100 * at}\n" for at in range(1, 24)))
    (tmp_path / "demands.csv").write_text("from,to,wavelengths\nA,B,80\nB,C,80\n")
    run = ["design", tmp_path, "--paths", 1, "--out", tmp_path / "out"]
    text = lightplan(*run).stdout
    assert text.startswith("Default prices are in use (terminal, ")
    assert "1 of 2 paths has under 0.5 dB left for ageing and repairs (1 with none at all)" in text
    assert "reach.margin_db = 2" in text
    (tmp_path / "equipment.toml").write_text("[reach]\nmargin_db = 2\n")
    margins = lightplan.json(*run)["margins"]
    assert margins["least_db"] >= margins["kept_db"] == 2


def test_only_a_run_that_fell_back_hears_of_the_modern_catalogue(lightplan, root, tmp_path):
    def mentions(network, *options):
        run = lightplan("design", network, "--paths", 1, "--out", tmp_path / "out", *options)
        return run.stdout.count("--catalogue coherent")

    iberia = root / "examples/iberia"
    (tmp_path / "prices.toml").write_text("[prices]\nterminal = 1\n")
    (tmp_path / "chosen.toml").write_text('catalogue = "report"\n')
    lightplan("convert", iberia, "--out", tmp_path / "chosen.xlsx")
    assert mentions(iberia) == mentions(iberia, "--equipment", tmp_path / "prices.toml") == 1
    assert (
        mentions(iberia, "--equipment", tmp_path / "chosen.toml") == mentions(tmp_path / "chosen.xlsx") == 0
    )
    assert mentions(iberia, "--catalogue", "report") == mentions(iberia, "--catalogue", "coherent") == 0


@pytest.mark.parametrize("command", [["availability"], ["simulate", "--years", 20]])
def test_availability_is_in_per_cent_for_every_service(lightplan, priced, command):
    demands = lightplan.json(*command, priced.file)["demands"]
    assert ids_in(demands) == SERVICES
    for demand in demands:
        minutes = demand.get("mean_minutes", demand.get("unavailability_minutes"))
        assert 0 <= 100 - minutes / 5259.6 - demand["availability_percent"] + 1e-7 < 2e-6
    text = lightplan(*command, priced.file).stdout
    assert all(service in text for service in SERVICES)
    assert f"{int(demands[0]['availability_percent'] * 1e4) / 1e4:.4f}%" in text


def test_a_demand_is_found_by_any_of_its_services(lightplan, priced):
    chosen = ["availability", priced.file, "--demand", "voice", "--demand", "video"]
    assert [demand["id"] for demand in lightplan.json(*chosen)["demands"]] == ["video"]
    assert lightplan(*chosen).stdout.startswith("video A-B, 3 services (1,002 Gb/s)\nIt carries video, ")
    assert 'Did you mean "voice"' in lightplan(*chosen, "--demand", "voic", status=2).stderr


def test_failures_lose_services_and_are_ranked_by_rate(lightplan, priced):
    cut = lightplan.json("fail", priced.file, "--link", "CD")
    assert (cut["gbps_lost"], ids_in(cut["lost"])) == (110, ["spur", "spur-2"])
    assert "Lost: 1 demand, 2 services (110 Gb/s)" in lightplan("fail", priced.file, "--link", "CD").stdout
    study = lightplan.json("fail", priced.file, "--all")
    for failures in (study["single_failures"], study["pairs_by_gbps"]):
        rates = [failure["gbps_lost"] for failure in failures]
        assert rates == sorted(rates, reverse=True)
        assert rates[0] > 1000
    for pair in study["pairs_by_gbps"]:
        both = lightplan.json("fail", priced.file, *(f"--link={link}" for link in pair["links"]))
        assert (pair["gbps_lost"], pair["services_lost"]) == (both["gbps_lost"], ids_in(both["lost"]))
    assert "avelength" not in lightplan("fail", priced.file, "--all").stdout


def test_verify_names_the_services_that_fall_short(lightplan, priced):
    assert ids_in(lightplan.json("verify", priced.file)["shortfalls"]) == SERVICES[4:]
    assert "It carries spur, spur-2." in lightplan("verify", priced.file).stdout


def test_compare_warns_across_currencies_and_catalogues(lightplan, priced, tmp_path):
    for catalogue in ("report", "coherent"):
        (tmp_path / "choice.toml").write_text(f'catalogue = "{catalogue}"\n')
        options = ["--equipment", tmp_path / "choice.toml", "--out", tmp_path / catalogue]
        lightplan("design", priced.input, *options, status=1)
    compared = lightplan.json("compare", tmp_path / "coherent", tmp_path / "report", priced.file)
    assert [design["cost_change"] is None for design in compared["designs"]] == [False, False, True]
    notes = " ".join(compared["notes"])
    assert "other demands" not in notes
    assert notes.count("another catalogue") == notes.count("is priced in EUR") == 1
    assert "MUX/DMUX or ROADM degrees" in lightplan("compare", tmp_path / "report", priced.file).stdout


def test_geojson_has_losses_modes_and_services(lightplan, priced, tmp_path):
    lightplan("export", priced.file, "--to", "geojson", "--out", tmp_path)
    features = json.loads((tmp_path / "design.geojson").read_bytes())["features"]
    named = {each["properties"]["name"]: each["properties"] for each in features}
    assert (named["BC"]["loss_db"], named["BC"]["fibre_type"]) == (99, "SSMF + NZDF")
    assert [(named[hut]["loss_db"], named[hut]["fibre_type"]) for hut in ("Mill", "Ford")] == [
        (25, "SSMF"),
        (None, "NZDF"),
    ]
    billed = [line for line in priced.design["nodes"][3]["bill"] if "transponder" in line]
    assert named["D"]["transponders"].split(" + ") == [
        f"{line['quantity']} x {line['transponder']}" for line in billed
    ]
    shown, path = named["video protection"], priced.design["demands"][0]["paths"][1]
    assert (shown["mode"], shown["wavelengths"], shown["gbps"]) == (path["mode"], path["carriers"], 1002.5)
    assert shown["services"] == "video, =cmd(), voice"
    assert shown["gsnr_db"] == pytest.approx(min(each["gsnr_db"] for each in path["segments"]))


def test_python_has_the_designs_figures_with_types(lp, priced):
    design = lp.open_design(priced.file)
    assert (design.catalogue, design.currency, design.default_prices) == ("coherent", "EUR", ())
    assert {line.transponder for line in design.bill} == {"Near", "Far", None}
    assert design.links[3].span_loss_db == (14.5,)
    assert design.rows("spans")[-1] == {
        "link": "CD",
        "span": 1,
        "km": 60,
        "loss_db": 14.5,
        "fibre_type": "LOF",
    }
    assert [row["id"] for row in design.rows("services")] == SERVICES
    assert design.demands[0].services[2] == lp.Service("voice", 2.5)
    assert lp.simulate(design, years=5).rows()[2]["services"] == "spur|spur-2"
    for path, stated in zip(design.demands[0].paths, priced.design["demands"][0]["paths"], strict=True):
        assert (path.role, path.mode, path.carriers) == (stated["role"], stated["mode"], stated["carriers"])
        assert [(each.gsnr_db, each.margin_db) for each in path.segments] == [
            (each["gsnr_db"], each["margin_db"]) for each in stated["segments"]
        ]
        for block in path.blocks:
            assert block.width_ghz == {"Near 400": 75, "Far 600": 137.5}[path.mode]
            edge, width = 191.3 + 0.0125 * (block.first_channels[0] - 1), block.width_ghz / 1000
            assert block.first_thz[0] == pytest.approx(edge + width / 2, abs=1e-6)
            assert block.last_thz[0] == pytest.approx(edge + width * (block.wavelengths - 0.5), abs=1e-6)
