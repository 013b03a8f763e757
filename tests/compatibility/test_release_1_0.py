"""What release 1.0.0 stored still opens whole, and what it offered to programs still works.

1.0.0/ holds what record.py wrote with that release, and two programs that ran against it. None may change.
"""

import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import tomllib
from record import DESIGNS, objects_of, surface_of

STORED = Path(__file__).resolve().parent / "1.0.0"


def assert_holds(new, old, place="the file"):
    """An object may have gained keys."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{place} has lost {key}"
            assert_holds(new[key], value, f"{place}.{key}")
    elif isinstance(old, list):
        for at, (one, other) in enumerate(zip(new, old, strict=True)):
            assert_holds(one, other, f"{place}[{at}]")
    else:
        assert new == old, place


def stored_design(name):
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


def succeeds(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_stored_designs_differ_in_kind():
    assert {stored_design(name)["written_by"] for name in DESIGNS} == {"lightplan 1.0.0"}
    assert stored_design("channel_plan")["demands"][0]["paths"][0]["blocks"]
    assert not stored_design("aggregate")["as_built"]
    assert any(link.get("generated") for link in stored_design("leases")["links"])
    assert stored_design("shortfalls")["counts"]["demands_over_target"] > 0


@pytest.mark.parametrize("name", DESIGNS)
def test_a_design_opens_whole(lp, lightplan, name):
    file = STORED / f"{name}.json"
    assert lightplan("verify", file).stderr == ""
    old = stored_design(name)
    del old["written_by"]
    assert_holds(json.loads(lp.open_design(file).to_json()), old)


def test_the_workbook_holds_the_problem_that_was_designed(lp):
    from_workbook = lp.load(STORED / "network.xlsx").tables()
    from_design = lp.load(STORED / "channel_plan.json").tables()
    from_workbook.name = from_design.name
    assert from_workbook == from_design
    assert from_workbook.link("AB")["repair_hours"] == 20
    assert from_workbook.equipment["prices.regenerator"] == 140.5


def test_the_equipment_file_keeps_every_setting(lp, root):
    problem = lp.load(root / "examples/iberia", equipment=STORED / "equipment.toml")
    read = json.loads(lp.design(problem, method="sequential").to_json())["equipment"]
    assert_holds(read, tomllib.loads((STORED / "equipment.toml").read_text(encoding="utf-8")))
    assert read["prices"]["terminal"] == 81


def test_pickles_load(lp):
    problem, design, results, simulation, error = pickle.loads((STORED / "objects.pickle").read_bytes())
    today = objects_of(lp, STORED)
    assert problem.tables() == today[0].tables()
    assert design.to_json() == today[1].to_json()
    assert results == today[2]
    assert results[3][0].paths[0].segments == ()
    assert [row["id"] for row in simulation.rows()] == ["D1", "D2", "D3"]
    assert error.diagnostics == today[4].diagnostics


def test_flags_keys_and_columns_stay(lightplan, tmp_path):
    old = json.loads((STORED / "surface.json").read_text())
    new = surface_of(lightplan.path, STORED, tmp_path)
    for kind in ("flags", "keys"):
        for command, names in old[kind].items():
            assert set(names) - set(new[kind][command]) == set(), command
    for file, columns in old["columns"].items():
        assert new["columns"][file][: len(columns)] == columns, file


def test_a_python_program_runs(lightplan, tmp_path):
    environment = {**os.environ, "PYTHONPATH": str(lightplan.path.parent / "python")}
    assert succeeds(sys.executable, STORED / "program.py", STORED, cwd=tmp_path, env=environment) == "done\n"


def test_a_cpp_program_builds_and_runs(lightplan, root, tmp_path):
    folder = lightplan.path.parent
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", f"-I{root / 'include'}"]
    library = [f"-L{folder}", "-llightplan", f"-Wl,-rpath,{folder}"]
    succeeds("c++", *flags, STORED / "program.cpp", "-o", tmp_path / "program", *library)
    assert succeeds(tmp_path / "program", STORED, cwd=tmp_path) == "done\n"
