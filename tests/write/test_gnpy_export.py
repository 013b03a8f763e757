"""The real GNPy reads the export."""

import csv
import json
import subprocess
import sys
from math import sqrt
from pathlib import Path
from typing import NamedTuple

import pytest

OWN_EQUIPMENT = Path(__file__).parent / "awkward-coherent"


class Answer(NamedTuple):
    elements: list  # In order, as GNPy holds them after its own design.
    gsnr_db: float  # Of the worst channel.
    slots: list  # Each carrier's N and M.


def elements_in(file):
    topology = json.loads(file.read_bytes())
    return {
        each["uid"]: each for each in topology.get("gnpy-network-topology:topology", topology)["elements"]
    }


def propagated(lightplan, design_file, folder):
    """GNPy's answer to each request. It must refuse none, and add no element."""
    written = lightplan.json("export", design_file, "--to", "gnpy", "--out", folder)["files"]
    library = ["-e", "equipment.json"] if str(folder / "equipment.json") in written else []
    command = [Path(sys.executable).with_name("gnpy-path-request"), "network.json", "requests.json"]
    run = subprocess.run(
        [*command, *library, "-o", "answers.json", "--save-network", "built.json"],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    elements = elements_in(folder / "built.json")
    assert elements.keys() == elements_in(folder / "network.json").keys()
    found = {}
    for answer in json.loads((folder / "answers.json").read_bytes())["gnpy-path-computation:responses"][
        "response"
    ]:
        assert "no-path" not in answer, (answer["response-id"], answer["no-path"]["no-path"])
        path = answer["path-properties"]
        route = [each["path-route-object"] for each in path["path-route-objects"]]
        metrics = {each["metric-type"]: each["accumulative-value"] for each in path["path-metric"]}
        # GNPy gives one answer to requests with the same route and mode.
        for request in answer["response-id"].split(" | "):
            found[request] = Answer(
                [elements[each["num-unnum-hop"]["node-id"]] for each in route if "num-unnum-hop" in each],
                float(metrics["lowest_SNR-0.1nm"]),
                [(each["N"], each["M"]) for each in route[1].get("label-hop", [])],
            )
    return found


def fibres_of(answer):
    return [each for each in answer.elements if each["type"].endswith("Fiber")]


def loss_db(fibre):
    params = fibre["params"]
    return float(params["length"]) * float(params["loss_coef"]) + float(params["con_out"])


def stops_on(design, demand, path):
    """Each amplified site after the origin, with the link that leads there."""
    node = demand["from"]
    for name in path["links"]:
        link = next(link for link in design["links"] if link["id"] == name)
        huts = [hut["name"] for hut in link["huts"] if hut["amplified"]]
        forward = link["from"] == node
        node = link["to"] if forward else link["from"]
        yield from ((name, site) for site in [*(huts if forward else reversed(huts)), node])


def test_gnpy_propagates_every_segment_along_our_route(lightplan, awkward, tmp_path):
    answers = propagated(lightplan, awkward.file, tmp_path)
    for demand in awkward.design["demands"]:
        for number, path in enumerate(demand["paths"], 1):
            stops = stops_on(awkward.design, demand, path)
            for index, segment in enumerate(path["segments"], 1):
                elements, gsnr_db, _ = answers.pop(f"{demand['id']}/{number}/{index}")
                assert 10 < gsnr_db < 40
                fibres = [each["params"] for each in elements if each["type"].endswith("Fiber")]
                assert sum(float(each["length"]) for each in fibres) == pytest.approx(segment["km"], abs=0.01)
                pmd_s = sqrt(
                    sum(float(each["pmd_coef"]) ** 2 * float(each["length"]) * 1000 for each in fibres)
                )
                assert pmd_s * 1e12 == pytest.approx(segment["pmd_ps"], abs=0.02)
                receivers = [each for each in elements if each["uid"].startswith(("amp ", "preamp "))]
                assert len(receivers) == segment["spans"]
                for amplifier, (link, site) in zip(receivers, stops, strict=False):
                    assert f" {link} to " in amplifier["uid"]
                    assert amplifier["metadata"]["location"]["city"] in (site, f"{site} on {link}")
            assert next(stops, None) is None
    assert not answers


def test_gnpy_takes_the_longer_of_parallel_links_and_names_that_collide(lightplan, design_of, tmp_path):
    # "A" + " to B to C" and "A to B" + " to C" would give one uid.
    file = design_of(
        "--architecture",
        "opaque",
        links="id,from,to,km\nA,C,B to C,60\nA to B,C,B to C,140\nX,C,D,0\n",
        demands="from,to,wavelengths,paths\nC,B to C,3,2\nC,D,1,1\n",
    )
    answers = propagated(lightplan, file, tmp_path / "gnpy")
    lengths = {
        name: [float(each["params"]["length"]) for each in fibres_of(answer)]
        for name, answer in answers.items()
    }
    assert lengths == {"D1/1/1": [60], "D1/2/1": [140], "D2/1/1": [0.001]}
    assert answers["D1/1/1"].gsnr_db > answers["D1/2/1"].gsnr_db


def test_the_reports_catalogue_exports_measured_losses_and_fibre_types(lightplan, design_of, tmp_path):
    file = design_of(
        links="id,from,to,km,loss_db,fibre_type\nOld,A,B,150,49,G.655\nNew,C,D,75,,\n",
        huts="link,name,km\nOld,Midfield,75\n",
        demands="from,to,wavelengths,paths\nA,B,1,1\nC,D,1,1\n",
    )
    answers = propagated(lightplan, file, tmp_path / "gnpy")
    assert not (tmp_path / "gnpy/equipment.json").exists()
    spans = {
        name: [(each["type_variety"], pytest.approx(loss_db(each))) for each in fibres_of(answer)]
        for name, answer in answers.items()
    }
    assert spans == {"D1/1/1": [("NZDF", 24.5), ("NZDF", 24.5)], "D2/1/1": [("SSMF", 15)]}


def planned_slots(path, segment):
    """The band starts at 192 THz, which is N = -176."""
    width = {"Käfer 200": 6, "Wal 600": 9}[path["mode"]]
    return {
        (-176 + 2 * (block["first_channels"][segment] - 1 + carrier * width) + width, width)
        for block in path["blocks"]
        for carrier in range(block["wavelengths"])
    }


def dispersion_ps_nm(fibre):
    of_type = {"Old": 17.5e-6, "Shifted": 4.2e-6, "Wide": 21e-6}[fibre["type_variety"]]
    return fibre["params"].get("dispersion", of_type) * fibre["params"]["length"] * 1e6


@pytest.mark.parametrize("architecture", ["all-optical", "opaque"])
def test_gnpy_accepts_a_coherent_design_as_it_stands(lightplan, architecture, tmp_path):
    lightplan("design", OWN_EQUIPMENT, "--architecture", architecture, "--out", tmp_path)
    design = json.loads((tmp_path / "design.json").read_bytes())
    answers = propagated(lightplan, tmp_path / "design.json", tmp_path)
    written = elements_in(tmp_path / "network.json")
    assert {"roadm Keep on L3", "degree L1 fibre 2 at Aby"} <= written.keys()
    assert "Bank/1/1.2 for Bank, Campus" in answers

    for uid, built in elements_in(tmp_path / "built.json").items():
        for setting, figure in written[uid].get("operational", {}).items():
            assert float(built["operational"][setting]) == pytest.approx(figure, abs=0.01), (uid, setting)

    for demand in design["demands"]:
        for number, path in enumerate(demand["paths"], 1):
            for index, segment in enumerate(path["segments"]):
                name = f"{demand['id']}/{number}/{index + 1}"
                parts = [answers.pop(each) for each in list(answers) if each.startswith(name)]
                assert planned_slots(path, index) <= {slot for part in parts for slot in part.slots}
                for part in parts:
                    assert -0.8 <= segment["gsnr_db"] - part.gsnr_db <= 0.1, name
                    found_ps_nm = sum(dispersion_ps_nm(written[each["uid"]]) for each in fibres_of(part))
                    assert found_ps_nm == pytest.approx(segment["dispersion_ps_nm"], abs=0.1)
    assert not answers


@pytest.mark.parametrize(
    ("stated", "stricter"),
    [
        ('"sys_margins": 1.5', '"sys_margins": 9'),
        ('"chromatic_dispersion": 9000', '"chromatic_dispersion": 900'),
    ],
)
def test_the_margin_and_the_dispersion_limit_bind_in_gnpy(lightplan, stated, stricter, tmp_path):
    lightplan("design", OWN_EQUIPMENT, "--channels", "off", "--out", tmp_path)
    lightplan("export", tmp_path / "design.json", "--to", "gnpy", "--out", tmp_path)
    library = tmp_path / "equipment.json"
    library.write_text(library.read_text(encoding="utf-8").replace(stated, stricter), encoding="utf-8")
    command = [Path(sys.executable).with_name("gnpy-path-request"), "network.json", "requests.json"]
    subprocess.run([*command, "-e", library, "-o", "answers.json"], cwd=tmp_path, check=True)
    assert "MODE_NOT_FEASIBLE" in (tmp_path / "answers.json").read_text(encoding="utf-8")


def test_an_export_reads_back_with_its_losses(lightplan, tmp_path):
    lightplan("design", OWN_EQUIPMENT, "--out", tmp_path)
    lightplan("export", tmp_path / "design.json", "--to", "gnpy", "--out", tmp_path / "gnpy")
    library = ["--equipment", tmp_path / "gnpy/equipment.json"]
    lightplan("convert", tmp_path / "gnpy/network.json", *library, "--out", tmp_path / "back")
    with (tmp_path / "back/links.csv").open(encoding="utf-8-sig") as table:
        links = {
            (*sorted((row["from"], row["to"])), round(float(row["loss_db"]), 2))
            for row in csv.DictReader(table)
        }
    assert links == {
        ("Aby", "Bø", 36.5),
        ("Aby", "Bø", 30),
        ("Bø", "Keep on L3", 79.2),
        ("Cély", "Keep on L3", 79.2),
        ("Cély", "Dun --seed", 0),
        ("Dun --seed", "Eke", 2.5),
        ("Aby", "Eke", 13.2),
        ("Eke", "Fez", 0.44),
        ("Bø", "Gao", 30.5),
    }
