import json
import pickle

import pytest


@pytest.fixture(scope="module")
def problem(lp, root):
    return lp.load(root / "tests/write/restored", catalogue="coherent")


@pytest.fixture(scope="module")
def restored(lp, problem):
    return lp.design(problem)


def test_demands_have_their_schemes_roles_and_rivals(restored):
    by_id = {demand.id: demand for demand in restored.demands}
    assert [by_id[name].scheme for name in ("lone", "ab", "pair", "gold")] == ["none", "1+R", "1+1", "1+1+R"]
    assert [path.role for path in by_id["gold"].paths] == ["working", "protection", "restoration"]
    assert by_id["pair"].rivals == 0
    for pool in restored.pools:
        assert all(by_id[claim.demand].rivals >= len(pool.claims) - 1 for claim in pool.claims)
    assert [row["scheme"] for row in restored.rows("demands")] == [each.scheme for each in restored.demands]


def test_pools_and_lit_paths_make_up_the_regenerators(lp, restored):
    lit = [path for demand in restored.demands for path in demand.paths if path.role != "restoration"]
    pooled = sum(pool.quantity for pool in restored.pools)
    assert pooled > 0
    assert (
        pooled + sum(path.carriers * len(path.regenerate_at) for path in lit)
        == restored.counts["regenerators"]
    )
    assert restored.counts["terminals"] == sum(2 * path.carriers for path in lit)
    by_id = {demand.id: demand for demand in restored.demands}
    for pool, row in zip(restored.pools, restored.rows("pools"), strict=True):
        assert isinstance(pool, lp.Pool)
        assert (row["site"], row["quantity"], row["item"]) == (pool.site.name, pool.quantity, "regenerator")
        for claim in pool.claims:
            held = by_id[claim.demand].paths[-1]
            assert pool.site in held.regenerate_at
            assert claim.quantity == held.carriers
    assert pickle.loads(pickle.dumps(restored)).pools == restored.pools


def test_links_tell_held_from_lit(restored):
    stated = json.loads(restored.to_json())["links"]
    assert [link.held for link in restored.links] == [link["held"] for link in stated]
    assert sum(row["held"] for row in restored.rows("links")) > 0


def test_a_design_without_restoration_has_no_pools(design):
    assert (design.pools, design.rows("pools")) == ((), [])
    assert {link.held for link in design.links} == {0}


def test_tables_keep_protection_and_roles(lp, problem, restored, tmp_path):
    tables = problem.tables()
    assert [tables.demand(name).get("protection") for name in ("ab", "gold", "pair")] == [
        "1+R",
        "1+1+R",
        None,
    ]
    assert lp.build(tables).tables() == tables
    restored.save(tmp_path)
    standing = lp.load(tmp_path / "design.json", installed=True).tables()
    assert {row["role"] for row in standing.paths if row["demand"] == "ab"} == {"working", "restoration"}
    again = lp.design(lp.build(standing))
    assert (again.cost.to_buy, again.pools) == (0, restored.pools)
