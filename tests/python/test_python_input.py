import json
import os

import networkx as nx
import numpy as np
import pandas as pd
import pytest


def designed(lp, problem):
    return json.loads(lp.design(problem, method="sequential").to_json())


def ring(names):
    graph = nx.cycle_graph(names)
    nx.set_edge_attributes(graph, 100, "km")
    return graph


def test_parallel_links_protect_each_other(lp):
    graph = nx.MultiGraph([("A", "B", {"km": 100}), ("B", "A", {"km": 120})])
    design = lp.design(lp.from_networkx(graph, demands=[("A", "B", 3)]))
    assert not design.has_shortfall
    assert {path.links for path in design.demands[0].paths} == {("L1",), ("L2",)}


def test_a_directed_graph_has_one_link_for_both_ways(lp):
    problem = lp.from_networkx(ring("ABC").to_directed(), demands=[("A", "B", 3)])
    assert len(designed(lp, problem)["links"]) == 3


@pytest.mark.parametrize(
    "names",
    [[0, 1, 2], [(0, 0), (0, 1), (1, 1)], ["#1", "Total", "x"], ["=A", "'=B", "'C"], ['a,"b', "Łódź", "c;d"]],
)
def test_any_object_is_a_node(lp, names):
    pairs = [(names[0], names[1]), (names[1], names[2]), (names[2], names[0])]
    file = designed(lp, lp.from_networkx(ring(names), demands=[(*pair, 2) for pair in pairs]))
    assert [(each["from"], each["to"]) for each in file["demands"]] == [
        tuple(map(str, pair)) for pair in pairs
    ]


def test_nodes_that_print_alike_are_refused(lp):
    with pytest.raises(lp.InputError):
        lp.from_networkx(ring([1, "1", 2]))


def test_numpy_values_and_sets_are_attributes(lp):
    graph = ring("ABC")
    graph.edges["A", "B"].update(km=np.float32(120.5), srlg={"duct", "bridge"}, pmd=np.nan, shape=object())
    graph.edges["A", "B"]["max_fibres"] = np.int64(3)
    link = designed(lp, lp.from_networkx(graph, demands=[("A", "B", np.int64(1))]))["links"][0]
    assert (link["km"], sorted(link["srlg"]), link["pmd"], link["max_fibres"]) == (
        120.5,
        ["bridge", "duct"],
        0.1,
        3,
    )


def test_a_graph_may_hold_its_demands(lp):
    graph = ring(range(3))
    graph.graph["demands"] = [{"from": 0, "to": 2, "gbps": 100}]
    assert designed(lp, lp.from_networkx(graph))["demands"][0]["wavelengths"] == 3


def test_a_data_frame_keeps_every_column_of_the_demand_table(lp):
    frame = pd.DataFrame(
        [
            {
                "from": 0,
                "to": 1,
                "wavelengths": 4,
                "paths": 1,
                "target_minutes": 123.456,
                "avoid_nodes": [2, 3],
            },
            {"from": 1, "to": 2, "wavelengths": 5},
        ]
    )
    first, second = designed(lp, lp.from_networkx(ring(range(4)), demands=frame))["demands"]
    assert (first["min_paths"], first["target_minutes"], first["avoid_nodes"]) == (1, 123.456, ["2", "3"])
    assert (second["wavelengths"], len(second["paths"])) == (5, 2)


def test_demands_between_the_same_nodes_stay_apart(lp):
    demands = [("A", "B", 1), ("B", "A", 2), ("A", "B", 1)]
    file = designed(lp, lp.from_networkx(ring("ABC"), demands=iter(demands)))
    assert [each["wavelengths"] for each in file["demands"]] == [1, 2, 1]


def test_equipment_may_be_a_mapping(lp, root):
    modules = [{"channels": 96, "amplifier": 1.5, "mux": 2}]
    problem = lp.load(root / "examples/iberia", equipment={"prices": {"terminal": 7, "modules": modules}})
    prices = designed(lp, problem)["equipment"]["prices"]
    assert (prices["terminal"], prices["modules"], prices["regenerator"]) == (7, modules, 130)
    with pytest.raises(lp.InputError, match=r"^equipment\.toml.*terminl"):
        lp.load(root / "examples/iberia", equipment={"prices": {"terminl": 7}})


def test_load_options_reach_the_reader(lp, tmp_path):
    (tmp_path / "links.csv").write_bytes("from;to;km\nŁódź;B;1,234\nB;C;\n".encode("cp1250"))
    (tmp_path / "demands.csv").write_text("from,to,size\nB,C,1\n")
    options = {"encoding": "windows-1250", "default_km": 9, "demand_unit": "tbps", "demand_scale": 2}
    file = designed(lp, lp.load(tmp_path, decimal="comma", **options))
    assert [(link["from"], link["km"]) for link in file["links"]] == [("Łódź", 1.234), ("B", 9)]
    assert file["demands"][0]["wavelengths"] == 50


def test_an_error_carries_every_fault(lp, root):
    with pytest.raises(lp.InputError) as raised:
        lp.load(root / "examples/iberia", demands=[("Madrid", "Lisbom", 1), ("Madrid", "Porto", -1)])
    places = {(fault.file, fault.row, fault.column) for fault in raised.value.diagnostics}
    assert places == {("demands.csv", 2, "to"), ("demands.csv", 3, "wavelengths")}
    assert 'Did you mean "Lisbon"' in str(raised.value)


@pytest.mark.parametrize("demands", [[], [("A", "B")], ["ABC"], [("A", "B", None)], [("A", "B", np.inf)]])
def test_malformed_demands_are_refused(lp, demands):
    with pytest.raises(lp.InputError):
        lp.from_networkx(ring("ABC"), demands=demands)


def test_a_file_name_need_not_be_unicode(lp, tmp_path):
    with pytest.raises(lp.InputError, match="missing"):
        lp.load(tmp_path / os.fsdecode(b"missing\xff.csv"))


@pytest.mark.parametrize(("labels", "ends"), [("ABC", ("B", "C")), ("123", ("1", "2"))])
def test_a_demand_reaches_its_node_whatever_the_names(lp, labels, ends):
    graph = ring(range(3))
    nx.set_node_attributes(graph, dict(enumerate(labels)), "label")
    graph.edges[1, 2]["km"] = 7
    demand = lp.design(lp.from_networkx(graph, demands=[(1, 2, 1)])).demands[0]
    assert ((demand.from_node, demand.to_node), demand.paths[0].km) == (ends, 7)


@pytest.mark.parametrize("demands", [{(0, 2): 6}, np.array([[0, 2, 6]])])
def test_demands_may_be_a_mapping_or_an_array(lp, demands):
    problem = lp.from_networkx(ring(range(3)), demands=demands, degrees=np.False_)
    [demand] = designed(lp, problem)["demands"]
    assert (demand["from"], demand["to"], demand["wavelengths"]) == ("0", "2", 6)
