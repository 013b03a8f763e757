"""A demand's protection, and the roles of the paths that stand."""

import json

import pytest

LINKS = "id,from,to,km\nAB,A,B,50\nAC,A,C,50\nCB,C,B,50\nAD,A,D,60\nDB,D,B,60\n"
ROUTES = {"direct": "AB", "north": "AC|CB", "south": "AD|DB"}


def standing(read, paths, protection=""):
    demands = f"id,from,to,gbps,status,protection\nS,A,B,40,in service,{protection}\n"
    return read.tables(links=LINKS, demands=demands, paths=paths.format(**ROUTES))


def designed(lightplan, read, *arguments, status=0):
    out = read.fresh()
    lightplan("design", *arguments, "--out", out, status=status)
    return out / "design.json", json.loads((out / "design.json").read_bytes())


def test_convert_keeps_each_scheme(read):
    words = {
        "1+R": "1+R",
        "Restoration": "1+R",
        "1 + 1 + r": "1+1+R",
        "cheapest": "cheapest",
        "1+1": "",
        "": "",
    }
    rows = "".join(f"A,B,40,{word}\n" for word in words)
    got = read(read.tables(links=LINKS, demands="from,to,gbps,protection\n" + rows))
    assert [row["protection"] for row in got.demands] == list(words.values())
    assert [row["paths"] for row in got.demands] == ["", "", "", "", "2", ""]
    assert read(got.folder).files == got.files


def test_net2plans_restoration_is_one_plus_r(read):
    text = read.sample("formats/every-field/net.n2p").read_text().replace('"NONE"', '"RESTORATION"')
    assert "1+R" in {row["protection"] for row in read(read.file(text, "net.n2p")).demands}


@pytest.mark.parametrize(
    ("protection", "paths", "scheme"),
    [
        ("1+R", "demand,path,route\nS,1,{direct}\nS,2,{north}", "1+R"),
        ("1+R", "demand,path,route,role\nS,1,{direct},working\nS,2,{north},protection", "1+1"),
        ("1+R", "demand,route,role\nS,{direct},Primary\nS,{north},Backup", "1+R"),
        ("", "demand,route,role\nS,{direct},Primary\nS,{north},Backup", "1+1"),
        ("", "demand,route,role\nS,{north},Restoration\nS,{direct},Working", "1+R"),
        ("", "demand,route,role\nS,{south},restoration\nS,{direct},working\nS,{north},protection", "1+1+R"),
    ],
)
def test_a_role_comes_before_what_the_protection_suggests(lightplan, read, protection, paths, scheme):
    folder = standing(read, paths, protection)
    for tables in (folder, read(folder).folder):
        _, design = designed(lightplan, read, tables)
        (demand,) = design["demands"]
        assert (demand["scheme"], demand["paths"][0]["links"], design["findings"]) == (scheme, ["AB"], [])


def test_a_held_path_where_a_lit_one_is_asked_for_is_a_finding(lightplan, read):
    folder = standing(read, "demand,route,role\nS,{direct},working\nS,{north},restoration", "1+1")
    assert [each["rule"] for each in designed(lightplan, read, folder)[1]["findings"]] == ["role"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("S,1,{direct},gold", 'not "gold"'),
        ("S,1,{direct},restoration", "the working path is 1"),
        ("S,1,{direct},\nS,2,{north},working", "the working path is 1"),
        ("S,1,{direct},\nS,2,{north},restoration\nS,3,{south},", "only the last path can restore"),
        ("S,1,{direct},\nS,2,{north},restoration\nS,2,{north},protection", "differs from"),
    ],
)
def test_roles_that_cannot_be_are_refused(read, rows, words):
    assert words in read.refuses(standing(read, "demand,path,route,role\n" + rows))


@pytest.mark.parametrize(
    ("rates", "lit", "held", "carriers"),
    [
        # What stays fills one lit carrier, but needs two in the restoration path's mode.
        ((350, 150), "ZR+ 400", "ZR+ 300", [2, 2]),
        # What stays rides both lit carriers, but fits into one that is held.
        ((100, 300, 100), "ZR+ 400", "ZR+ 300", [2, 1]),
        ((400, 400), "ZR+ 400", "ZR+ 400", [1, 1]),
    ],
)
def test_a_retirement_leaves_the_lit_path_enough_to_retune(lightplan, read, rates, lit, held, carriers):
    rows = "".join(f"S{at},A,B,{gbps},in service,both\n" for at, gbps in enumerate(rates))
    tables = read.tables(
        links=LINKS,
        demands="id,from,to,gbps,status,carried_by\n" + rows,
        paths=f"demand,route,mode,role\nboth,AB,{lit},working\nboth,AC|CB,{held},restoration\n",
    )
    file, before = designed(lightplan, read, tables, "--catalogue", "coherent")
    assert ([path["carriers"] for path in before["demands"][0]["paths"]], before["findings"]) == ([2, 2], [])
    retired = read.tables(links=LINKS, demands=f"id,from,to,gbps,status\nS1,A,B,{rates[1]},retired\n")
    _, after = designed(lightplan, read, retired, "--keep", file)
    assert [path["carriers"] for path in after["demands"][0]["paths"]] == carriers
    assert (after["findings"], after["cost"]["new"]) == ([], 0)


def test_a_kept_demand_with_only_its_restoration_path_left_is_planned_anew(lightplan, read):
    tables = read.tables(links=LINKS, demands="id,from,to,gbps,protection\nS,A,B,40,1+R\n")
    file, _ = designed(lightplan, read, tables)
    _, after = designed(lightplan, read, read.tables(links=LINKS.replace("AB,A,B,50\n", "")), "--keep", file)
    assert (after["demands"][0]["installed"], after["demands"][0]["scheme"]) == (False, "1+R")
    assert any("only a restoration path left" in warning for warning in after["warnings"])
