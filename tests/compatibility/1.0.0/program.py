"""Uses all that the package of release 1.0.0 offers. It takes the folder of that release's files."""

import dataclasses
import json
import pickle
import sys
from pathlib import Path

import lightplan as lp
import networkx as nx

stored = Path(sys.argv[1])
FIELDS = {
    lp.Cost: "total leased lower_bound gap by_kind",
    lp.BillLine: "item size leased quantity unit_price cost",
    lp.Link: "id from_node to_node km leased load capacity fibres amplified_huts",
    lp.Site: "name link",
    lp.Path: "links nodes regenerate_at km latency_ms unavailability_minutes",
    lp.Shortfall: "kind cause remedy",
    lp.Demand: "id from_node to_node wavelengths unavailability_minutes target_minutes meets_target paths "
    "shortfalls",
    lp.Diagnostic: "file row column message",
    lp.Violation: "rule message",
    lp.Verification: "violations warnings total_cost",
    lp.Simulation: "years demands",
    lp.SimulatedDemand: "id formula_minutes mean_minutes low_minutes high_minutes outages_per_year "
    "p95_minutes p99_minutes worst_year_minutes target_minutes chance_over_target",
}
COLUMNS = {
    "demands": "id from to wavelengths paths unavailability_minutes target_minutes meets_target",
    "paths": "demand path nodes links regenerations km latency_ms unavailability_minutes",
    "links": "id from to km leased load capacity fibres amplified_huts",
    "bill": FIELDS[lp.BillLine],
    "shortfalls": "demand kind cause remedy",
}


def starts_with(names, words):
    return list(names)[: len(words.split())] == words.split()


assert lp.__version__.startswith("1.")
for kind, words in FIELDS.items():
    assert starts_with((field.name for field in dataclasses.fields(kind)), words), kind
    assert kind(*words.split()) == kind(**{word: word for word in words.split()})

problem = lp.load(
    path=stored / "network.xlsx",
    demands={("Ast", "Bex"): 400},
    equipment=stored / "equipment.toml",
    demand_unit="gbps",
    demand_scale=0.1,
    coordinate_scale_km=None,
    degrees=True,
    default_km=10,
    encoding="windows-1252",
    decimal="point",
)
assert isinstance(problem, lp.Problem)
assert problem.name == "network"
assert isinstance(problem.assumptions, tuple)
assert "4 nodes" in pickle.loads(pickle.dumps(problem)).summary()

graph = nx.cycle_graph("ABC")
drawn = lp.from_networkx(
    graph=graph,
    demands=[("A", "B", 2), {"from": "A", "to": "C", "wavelengths": 1, "avoid_nodes": ["B"], "paths": 1}],
    equipment={"prices": {"terminal": 7, "modules": [{"channels": 96, "amplifier": 1.5, "mux": 2}]}},
    demand_unit=None,
    demand_scale=1,
    coordinate_scale_km=None,
    degrees=False,
    default_km=50,
)
assert lp.design(drawn).cost.by_kind["terminals"] == (2 * 2 + 1) * 2 * 7

made = lp.design(
    problem=problem,
    architecture="all-optical",
    method="sequential",
    paths=2,
    target_minutes=500,
    lease_all_pairs=True,
    lease_when="needed",
    channels=True,
    candidates=3,
    gap=0.05,
    relocate_regenerators=True,
    path_generator="flow",
    seed=2,
    threads=1,
    time_limit_seconds=600,
)
assert isinstance(made, lp.Design)
assert made.demands[0].wavelengths == 40
assert not made.has_shortfall
assert [file.name for file in made.save(folder="out")] == ["design.json", "report.html", "bill.xlsx"]
for name in ("gnpy", "geojson", "xlsx", "csv", "html"):
    assert all(file.is_file() for file in made.export_to(format=name, path=f"as-{name}"))
assert lp.verify(design="out").valid
assert lp.verify(made).total_cost == made.cost.total
assert "<iframe" in made._repr_html_()
assert "<html" in made.to_html()

design = pickle.loads(pickle.dumps(lp.open_design(path=stored / "shortfalls.json")))
file = json.loads((stored / "shortfalls.json").read_text(encoding="utf-8"))
assert json.loads(design.to_json())["cost"] == file["cost"]
assert dataclasses.asdict(design.cost).items() >= file["cost"].items()
assert starts_with(design.cost.by_kind, " ".join(file["cost"]["by_kind"]))
assert list(design.counts.items())[: len(file["counts"])] == list(file["counts"].items())
assert (design.worst_minutes, list(design.warnings)) == (file["worst_minutes"], file["warnings"])
assert [repr(line.quantity) for line in design.bill] == [repr(line["quantity"]) for line in file["bill"]]
assert design.has_shortfall
assert "D3" in design.summary()
assert len({*design.bill, *design.links, *design.demands}) == len(file["bill"]) + 5 + 3
assert design.demands[2].paths[0].nodes[:2] == ("Dun", "Cöln")
for table, words in COLUMNS.items():
    assert starts_with(design.rows(table=table)[0], words), table

simulation = lp.simulate(design=design, years=30, target_minutes=1e6, seed=3, threads=1)
assert (simulation.years, simulation.demands[0].chance_over_target) == (30, 0)
assert starts_with(simulation.rows()[0], FIELDS[lp.SimulatedDemand])

try:
    lp.load(stored / "network.xlsx", demands=[("Ast", "Bez", 1)])
except lp.InputError as error:
    [fault] = pickle.loads(pickle.dumps(error)).diagnostics
    assert isinstance(error, ValueError)
    assert (fault.file, fault.row, fault.column) == ("demands.csv", 2, "to")
    print("done")
