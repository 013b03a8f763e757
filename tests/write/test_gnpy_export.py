"""The real GNPy, with its own equipment library, reads the export."""

import json
import subprocess
import sys
from math import sqrt
from pathlib import Path

import pytest


def propagated(lightplan, design_file, folder):
    """For each request: its elements in order, as GNPy holds them after its own design, and its GSNR."""
    lightplan("export", design_file, "--to", "gnpy", "--out", folder)
    command = [Path(sys.executable).with_name("gnpy-path-request"), "network.json", "requests.json"]
    run = subprocess.run(
        [*command, "-o", "answers.json", "--save-network", "built.json"],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    built = json.loads((folder / "built.json").read_bytes())
    elements = {each["uid"]: each for each in built.get("gnpy-network-topology:topology", built)["elements"]}
    assert elements.keys() == {
        each["uid"] for each in json.loads((folder / "network.json").read_bytes())["elements"]
    }
    found = {}
    for answer in json.loads((folder / "answers.json").read_bytes())["gnpy-path-computation:responses"][
        "response"
    ]:
        path = answer["path-properties"]
        hops = [each["path-route-object"].get("num-unnum-hop") for each in path["path-route-objects"]]
        metrics = {each["metric-type"]: each["accumulative-value"] for each in path["path-metric"]}
        found[answer["response-id"]] = (
            [elements[hop["node-id"]] for hop in hops if hop],
            float(metrics["SNR-0.1nm"]),
        )
    return found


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
                elements, gsnr_db = answers.pop(f"{demand['id']}/{number}/{index}")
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
        name: [float(each["params"]["length"]) for each in elements if each["type"].endswith("Fiber")]
        for name, (elements, _) in answers.items()
    }
    assert lengths == {"D1/1/1": [60], "D1/2/1": [140], "D2/1/1": [0.001]}
    assert answers["D1/1/1"][1] > answers["D1/2/1"][1]
