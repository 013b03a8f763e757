"""Writes what a release stores and offers, for later releases to be held to.

    PYTHONPATH=BUILD/python python record.py BUILD/lightplan FOLDER

Run it with the release's own build, once. The tests use `surface_of` on today's program.
"""

import csv
import json
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path

INPUT = {
    "nodes.csv": "name,latitude,longitude\nAst,45,8\nBex,45,12\nCöln,47,10\nDun,47.3,10.2\n",
    "links.csv": "id,from,to,km,pmd,srlg,max_fibres,ownership,lease_cost,cuts_per_1000_km_year,repair_hours\n"
    "AB,Ast,Bex,400,0.5,duct,4,,,3,20\nBC,Bex,Cöln,330,1.6,,,,,,\nCA,Cöln,Ast,320,0.9,,,,,,\n"
    "CD,Cöln,Dun,50,0.2,duct|bridge,,,,,\nAB2,Ast,Bex,420,0.1,,,leased,500,,\n",
    "huts.csv": "link,name,km,pmd,regenerators\nAB,Mill,130,0.3,no\nAB,Ford,270,,\n",
    "demands.csv": "id,from,to,wavelengths,paths,target_minutes,avoid_links,max_latency_ms\n"
    "D1,Ast,Bex,50,,,,\nD2,Bex,Cöln,12,1,900,AB2,9\nD3,Dun,Ast,3,,,,\n",
    "equipment.toml": "[prices]\nterminal = 81\nregenerator = 140.5\n",
}
DESIGNS = {
    "channel_plan": "",
    "aggregate": "--method sequential --architecture opaque --paths 1",
    "leases": "--lease-all-pairs --lease-when cheaper",
    "shortfalls": "--target 4.5 --lease-when never --channels off",
}
COMMANDS = [
    "design {0}/network.xlsx --out out",
    "inspect {0}/network.xlsx",
    "convert {0}/network.xlsx --out tables",
    "generate --nodes 5 --out drawn",
    "verify {0}/shortfalls.json",
    "compare {0}/leases.json {0}/aggregate.json",
    "availability {0}/leases.json",
    "availability --path km=100 --path km=200",
    "simulate {0}/shortfalls.json --years 20",
    "fail {0}/leases.json --link AB",
    "fail {0}/leases.json --all",
    "export {0}/channel_plan.json --to csv --out bill",
    "inspect missing",
]


def run(program, *arguments, cwd):
    return subprocess.run([program, *arguments], cwd=cwd, capture_output=True, encoding="utf-8").stdout


def keys_in(value, above=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_in(item, above)}
    if isinstance(value, dict):
        return {
            key for name, item in value.items() for key in {above + name, *keys_in(item, f"{above}{name}.")}
        }
    return set()


def surface_of(program, stored, scratch):
    """Each command's flags, the keys of its JSON, and the columns of each CSV file."""
    surface = {"flags": {}, "keys": {}, "columns": {}}
    for command in COMMANDS:
        words = [word.format(stored) for word in command.split()]
        usage = run(program, words[0], "--help", cwd=scratch)
        surface["flags"][words[0]] = re.findall(r"^  (--[\w-]+)", usage, re.MULTILINE)
        surface["keys"][command] = sorted(keys_in(json.loads(run(program, *words, "--json", cwd=scratch))))
    for file in sorted([*scratch.glob("bill/*.csv"), *scratch.glob("tables/*.csv")]):
        lines = file.read_text(encoding="utf-8-sig").splitlines()
        surface["columns"][file.relative_to(scratch).as_posix()] = next(csv.reader(lines))
    return surface


def objects_of(lightplan, stored):
    problem = lightplan.load(stored / "network.xlsx")
    design = lightplan.open_design(stored / "channel_plan.json")
    error = lightplan.InputError("bad", [lightplan.Diagnostic("links.csv", 2, "km", "bad")])
    results = [design.cost, design.bill, design.links, design.demands, lightplan.verify(design)]
    return problem, design, results, lightplan.simulate(design, years=5), error


def record(program, stored, scratch):
    import lightplan

    (scratch / "input").mkdir()
    for name, text in INPUT.items():
        (scratch / "input" / name).write_text(text, encoding="utf-8")
    run(program, "convert", "input", "--out", stored / "network.xlsx", cwd=scratch)
    for name, flags in DESIGNS.items():
        run(program, "design", "input", "--out", name, *flags.split(), cwd=scratch)
        (stored / f"{name}.json").write_bytes((scratch / name / "design.json").read_bytes())
    (stored / "surface.json").write_text(json.dumps(surface_of(program, stored, scratch)) + "\n")
    (stored / "equipment.toml").write_bytes((scratch / "tables/equipment.toml").read_bytes())
    (stored / "objects.pickle").write_bytes(pickle.dumps(objects_of(lightplan, stored)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        record(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(folder))
