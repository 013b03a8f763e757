"""What `compare` says has changed."""

import pytest

LINKS = "id,from,to,km\nL1,A,B,80\nL2,B,C,80\nL3,A,C,90\n"
IN_SERVICE = "id,from,to,gbps,paths,status,route,mode,frequency_thz\n"


@pytest.fixture
def design(lightplan, tmp_path):
    def designed(name, demands, *options):
        folder = tmp_path / name
        folder.mkdir()
        (folder / "links.csv").write_text(LINKS)
        (folder / "demands.csv").write_text(demands)
        lightplan("design", folder, "--catalogue", "coherent", "--out", folder / "out", *options)
        return folder / "out/design.json"

    return designed


def kinds_by_demand(changes):
    return {demand["id"]: demand["changes"] for demand in changes["demands"]}


def test_growth_is_shown_by_demand_site_and_link(design, lightplan):
    first = "id,from,to,gbps,paths\nOld,A,B,50,1\n"
    old = design("old", first)
    new = design("new", first + "Small,A,B,10,1\nFar,B,C,400,1\n", "--keep", old)
    (changes,) = lightplan.json("compare", old, new)["changes"]
    assert list(kinds_by_demand(changes).items()) == [
        ("Far", ["added"]),
        ("Old", ["services-joined", "rate"]),
    ]
    assert changes["links"] == [{"id": "L2", "fibres_before": [], "fibres_after": [384]}]
    sites = {
        site["name"]: {line["item"]: (line["before"], line["after"]) for line in site["equipment"]}
        for site in changes["sites"]
    }
    assert {name: parts["mux"] for name, parts in sites.items()} == {"B": (1, 2), "C": (0, 1)}
    text = lightplan("compare", old, new).stdout
    assert "Small joined; 60 Gb/s, not 50 Gb/s" in text
    assert "To buy" in text
    (back,) = lightplan.json("compare", new, old)["changes"]
    assert kinds_by_demand(back) == {"Far": ["gone"], "Old": ["services-left", "rate"]}


@pytest.mark.parametrize(
    ("path", "kinds"),
    [
        ("L1,LH 400,193.1", {}),
        ("L1,LH 400,194.1", {"S": ["channels"]}),
        ("L3|L2,LH 400,193.1", {"S": ["rerouted", "downtime"]}),
    ],
)
def test_a_path_that_moves_is_named_for_how(design, lightplan, path, kinds):
    old = design("old", IN_SERVICE + "S,A,B,100,1,in service,L1,LH 400,193.1\n")
    new = design("new", IN_SERVICE + f"S,A,B,100,1,in service,{path}\n")
    assert kinds_by_demand(lightplan.json("compare", old, new)["changes"][0]) == kinds
    assert ("No demand, site or link changed" in lightplan("compare", old, new).stdout) == (not kinds)


def test_the_text_has_the_largest_and_the_json_all(design, lightplan):
    first = "id,from,to,gbps,paths,max_latency_ms\nOld,A,B,100,1,\n"
    added = "".join(f"N{size},A,B,{size}00,1,{10 + size}\n" for size in range(1, 11))
    old, new = design("old", first), design("new", first + added)
    assert (
        len(
            [
                each
                for each in lightplan.json("compare", old, new)["changes"][0]["demands"]
                if each["before"] is None
            ]
        )
        == 10
    )
    text = lightplan("compare", old, new).stdout
    assert text.index("N10 A-B") < text.index("N3 A-B")
    assert "N2 A-B" not in text
    assert "more; --json lists all" in text
