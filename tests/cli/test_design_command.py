import csv
import json
import os
import pty
import signal
import subprocess

import pytest


def test_the_sequential_method_matches_another_implementation(lightplan, root, tmp_path):
    cases = root / "bench/cases"
    for row in csv.DictReader((cases / "reference.csv").read_text().splitlines()):
        options = ["--architecture", row["architecture"], *row["options"].split(), "--method", "sequential"]
        summary = lightplan.json("design", cases / row["case"], "--out", tmp_path, *options)
        assert summary["cost"]["total"] == pytest.approx(float(row["sequential_cost"]), rel=0.015), row
        assert summary["counts"]["paths"] == pytest.approx(int(row["sequential_paths"]), abs=3), row


def test_the_joint_method_reaches_the_best_known_cost_with_a_small_gap(lightplan, root, tmp_path):
    for architecture, best_known, most_gap in [("all-optical", 1644400, 0.05), ("opaque", 2552690, 0.005)]:
        options = ["--architecture", architecture, "--channels", "off", "--out", tmp_path]
        cost = lightplan.json("design", root / "bench/cases/EU110", *options)["cost"]
        assert cost["lower_bound"] < cost["total"] <= 1.003 * best_known
        assert cost["gap"] <= most_gap


def test_both_path_generators_give_one_design(lightplan, root, tmp_path):
    def cost(generator):
        options = ["--method", "sequential", "--path-generator", generator, "--out", tmp_path]
        return lightplan.json("design", root / "bench/cases/EU110", *options)["cost"]["total"]

    assert cost("ilp") == cost("flow")


def test_the_design_file_is_the_same_on_any_thread_count(lightplan, root, tmp_path):
    for threads in (1, 3):
        options = ["--target", 5, "--lease-all-pairs", "--threads", threads, "--out", tmp_path / str(threads)]
        lightplan("design", root / "examples/europe", *options)
    assert (tmp_path / "1/design.json").read_bytes() == (tmp_path / "3/design.json").read_bytes()


def test_ducts_and_scarce_fibre_leave_every_demand_protected(lightplan, root, tmp_path):
    for method in ("joint", "sequential"):
        options = ["--method", method, "--channels", "on", "--out", tmp_path]
        summary = lightplan.json("design", root / "bench/cases/EU110-ducts", *options)
        assert summary["counts"]["protected_demands"] == 50
        lightplan("verify", tmp_path / "design.json")


def test_a_channel_plan_costs_little_and_keeps_paths_in_few_blocks(lightplan, root, tmp_path):
    options = ["design", root / "bench/cases/EU110", "--method", "sequential", "--out", tmp_path]
    aggregate = lightplan.json(*options)["cost"]["total"]
    as_built = lightplan.json(*options, "--channels", "on")["cost"]["total"]
    assert aggregate <= as_built < 1.02 * aggregate
    demands = json.loads((tmp_path / "design.json").read_text())["demands"]
    blocks = [len(path["blocks"]) for demand in demands for path in demand["paths"]]
    assert sum(blocks) / len(blocks) < 4


def test_a_terminal_shows_progress_and_ctrl_c_writes_the_best_design(lightplan, root, tmp_path):
    ours, theirs = pty.openpty()
    command = [lightplan.path, "design", root / "examples/europe", "--time-limit", "3600", "--out", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
        shown = b""
        while b"optimising" not in shown:
            shown += os.read(ours, 1024)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) == 0
    os.close(ours)
    os.close(theirs)
    assert "interrupted" in json.loads((tmp_path / "design.json").read_text())["warnings"][-1]
    lightplan("verify", tmp_path / "design.json")


def test_a_gap_that_cannot_be_proven_is_said(lightplan, tmp_path):
    # The bound does not charge for a fibre that is opened at a hut and left nearly empty.
    (tmp_path / "links.csv").write_text("from,to,km\nA,B,3000\nB,C,1500\nA,C,400\n")
    (tmp_path / "demands.csv").write_text("from,to,wavelengths\nA,C,3\n")
    result = lightplan("design", tmp_path, "--gap", 0.001, "--out", tmp_path / "out")
    assert "before it proved a gap of 0.1%" in result.stderr
    assert lightplan("design", tmp_path, "--gap", 1, "--out", tmp_path / "out").stderr == ""


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--paths", "0"], "--paths must be from 1 to 8, not 0"),
        (["--paths", "2.5"], "--paths takes a whole number"),
        (["--seed", "-1"], "--seed takes a whole number from 0"),
        (["--time-limit", "1e9"], "--time-limit must be from 0"),
        (["--target", "nan"], "--target must be from 0.001"),
        (["--architecture", "grey"], "grey"),
        (["--relocate-regenerators"], "--method sequential"),
        (["--out", "/dev/null/results"], "not a folder"),
    ],
)
def test_bad_usage_is_refused_with_its_cause(lightplan, root, tmp_path, options, message):
    assert message in lightplan("design", root / "examples/europe", *options, status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
