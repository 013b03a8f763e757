"""Lists of sites and spans as a carrier keeps them."""

import itertools
import json
import random

import pytest

SITES = "name,type\nA,ROADM\nB,ROADM\nX,ILA\nY,ILA\n"


def carrier(read, name):
    return read.sample("carrier") / name


def csv_text(headings, rows):
    return "\n".join(",".join(map(str, row)) for row in [headings.split(), *rows]) + "\n"


def sections_by_link(got):
    """Each link from its lesser end: its terms, its huts, and each section's figures."""
    links = []
    for link in got.links:
        huts = [hut for hut in got.huts if hut["link"] == link["id"]]
        places = [0, *(float(hut["km"]) for hut in huts), float(link["km"])]
        losses = [float(hut["loss_db"]) for hut in huts]
        losses.append(float(link["loss_db"]) - sum(losses))
        sections = [
            (
                round(places[at + 1] - places[at], 3),
                round(losses[at], 3),
                float(row["pmd"] or link["pmd"]),
                row["fibre_type"] or link["fibre_type"],
            )
            for at, row in enumerate([*huts, link])
        ]
        sites = [link["from"], *(hut["name"] for hut in huts), link["to"]]
        if sites[-1] < sites[0]:
            sites.reverse()
            sections.reverse()
        links.append((sites, sections, link["max_fibres"], sorted(link["srlg"].split("|"))))
    return sorted(links)


@pytest.mark.parametrize("seed", range(25))
def test_a_shuffled_and_turned_span_list_is_the_same_problem(read, seed):
    draw = random.Random(seed)
    nodes = [f"N{number}" for number in range(draw.randint(3, 8))]
    pairs = [*itertools.pairwise(nodes), *(draw.sample(nodes, 2) for _ in range(5))]
    sites, spans, links, huts = [[node, "ROADM"] for node in nodes], [], [], []
    for number, (start, end) in enumerate(pairs):
        inner = [f"H{number}.{at}" for at in range(draw.randint(0, 5))]
        sites += [[name, draw.choice(["ILA", "OLA", "Line Amplifier", "hut", "Repeater"])] for name in inner]
        km = loss = 0
        limits, risks = [], set()
        for one, other in zip([start, *inner], [*inner, end], strict=True):
            length, pairs_free, risk = (
                draw.randint(200, 1100) / 10,
                draw.randint(1, 6),
                f"R{draw.randint(0, 30)}",
            )
            figures = [
                round(length * draw.uniform(0.2, 0.3), 2),
                draw.randint(1, 9) / 20,
                draw.choice(["SSMF", "NZDF"]),
            ]
            spans.append([*draw.sample([one, other], 2), length, *figures, pairs_free, risk])
            km, loss = round(km + length, 1), round(loss + figures[0], 2)
            limits.append(pairs_free)
            risks.add(risk)
            if other != end:
                huts.append([f"K{number}", other, km, *figures])
        links.append([f"K{number}", start, end, km, loss, *figures[1:], min(limits), "|".join(sorted(risks))])
    draw.shuffle(sites)
    draw.shuffle(spans)
    demands = csv_text("from to gbps", [[*draw.sample(nodes, 2), 100] for _ in range(4)])
    columns = "km loss_db pmd fibre_type"
    listed = read(
        read.tables(
            sites=csv_text("name type", sites),
            spans=csv_text(f"from to {columns} fibre_pairs srlg", spans),
            demands=demands,
        )
    )
    direct = read(
        read.tables(
            links=csv_text(f"id from to {columns} max_fibres srlg", links),
            huts=csv_text(f"link name {columns}", huts),
            demands=demands,
        )
    )
    assert sorted(listed.names) == nodes
    assert sections_by_link(listed) == sections_by_link(direct)
    assert listed.demands == direct.demands


def test_amplifier_sites_give_the_links_and_huts_of_our_own_tables(read):
    listed, direct = (read(carrier(read, f"span-list-ilas/{name}.xlsx")) for name in ("in", "as-huts"))
    assert (listed.names, listed.ends, listed.km) == (direct.names, direct.ends, direct.km)
    assert [(hut["link"], hut["km"]) for hut in listed.huts] == [
        (hut["link"], hut["km"]) for hut in direct.huts
    ]


def test_a_link_has_every_risk_and_the_tightest_limit_of_its_spans(read):
    spans = (
        "id,from,to,km,srlg,fibre pairs,ownership,lease_cost,cuts_per_1000_km_year,repair_hours\n"
        "S1,A,X,50,a,4,owned,,1,10\nS2,Y,X,50,b,2,leased,7,3,20\nS3,Y,B,100,a,,leased,5,2,5\nS4,A,B,90"
    )
    demands = "from,to,gbps,avoid_links,avoid_nodes\nA,B,40,S2,\nA,B,40,,Y"
    got = read(read.tables(nodes=SITES, links=spans, demands=demands))
    link = got.links[0]
    assert (link["id"], link["srlg"], link["max_fibres"], link["ownership"]) == ("A-B", "a|b", "2", "leased")
    assert [float(link[key]) for key in ("lease_cost", "cuts_per_1000_km_year", "repair_hours")] == [
        12,
        2,
        11.25,
    ]
    assert [demand["avoid_links"] for demand in got.demands] == ["A-B", "A-B"]
    assert "Only some spans from A to B are leased" in got.warned


@pytest.mark.parametrize(
    ("spans", "demand", "nodes", "reason"),
    [
        ("A,X X,Y Y,B", "A,X", "ABX", "a demand ends there: X"),
        ("A,X X,Y Y,B X,B", "A,B", "ABX", "more than two spans meet there: X"),
        ("A,B B,X X,Y", "A,B", "ABY", "only one span ends there: Y"),
        ("A,B B,X X,Y Y,B", "A,B", "ABX", "its ring has no two other nodes: X"),
        ("A,B X,Y Y,X", "A,B", "ABXY", "its ring has no two other nodes: X and Y"),
        ("A,X X,B", "A,B", "AB", "no span reaches are left out: Y"),
    ],
)
def test_a_hut_that_cannot_lie_inside_a_link_is_named(read, spans, demand, nodes, reason):
    links = "from,to,km\n" + "".join(f"{span},50\n" for span in spans.split())
    got = read(read.tables(nodes=SITES, links=links, demands=f"from,to,gbps\n{demand},40"))
    assert got.names == list(nodes)
    assert sum(got.km) == 50 * len(spans.split())
    assert reason in got.warned


def test_a_joint_holds_nothing_and_a_turned_span_keeps_its_own_huts(read):
    got = read(
        read.tables(
            nodes="name,type\nA,PoP\nB,PoP\nJ,Splice\nR,3R",
            links="id,from,to,km,loss_db\nS1,A,J,30,7\nS2,J,R,40,9\nS3,B,R,100,25",
            huts="link,name,km,loss_db\nS3,H,20,6",
        ),
        "--catalogue",
        "coherent",
    )
    assert [
        (hut["name"], float(hut["km"]), float(hut["loss_db"]), hut["regenerators"]) for hut in got.huts
    ] == [
        ("R", 70, 16, "yes"),
        ("H", 150, 19, ""),
    ]
    assert float(got.links[0]["loss_db"]) == 41


def test_spans_that_share_an_id_give_it_to_their_link(read):
    got = read(read.tables(ilas="name\nX\nY", links="link,from,to,km\nEast,A,X,5\nEast,X,Y,6\nEast,Y,B,7"))
    assert [(link["id"], float(link["km"])) for link in got.links] == [("East", 18)]


def test_a_hut_is_no_node_to_pass(read):
    tables = read.tables(
        nodes=SITES, links="from,to,km\nA,X,5\nX,Y,5\nY,B,5", demands="from,to,gbps,via\nA,B,40,X"
    )
    assert '"X" is a hut between A and B' in read.refuses(tables)


def test_sites_without_a_known_type_are_pointed_out(read):
    tables = {"links": "from,to,km\nA,X,50\nX,B,50", "demands": "from,to,gbps\nA,B,40"}
    assert (
        "two links and no traffic count as nodes, with a node's equipment: X"
        in read(read.tables(**tables)).said
    )
    assert '"Type 7"' in read(read.tables(nodes="name,type\nA,\nB,\nX,Type 7", **tables)).warned


@pytest.mark.parametrize(
    "links",
    [
        "from,to,km,PMD (ps)\nA,B,400,36",
        "from,to,km,PMD\nA,B,400,36 ps",
        "from,to,km,PMD,loss\n,,km,ps,-\nA,B,400,36",
    ],
)
def test_pmd_in_ps_becomes_a_coefficient(read, links):
    assert float(read(read.tables(links=links)).links[0]["pmd"]) == 1.8


def test_measured_pmd_needs_regenerators(read, lightplan, tmp_path):
    design = lightplan.json("design", carrier(read, "pmd-in-ps"), "--paths", 1, "--out", tmp_path / "out")
    assert design["counts"]["regenerators"] == 4


def test_an_iru_is_fibre_in_hand(read):
    got = read(read.tables(links="from,to,km,ownership\nA,B,5,IRU\nA,B,5,Dark fibre (IRU)"))
    assert [link["ownership"] for link in got.links] == ["owned", "owned"]
    assert {
        link["ownership"]
        for link in read(carrier(read, "first-workbook/in.xlsx"), "--forecast", "totals").links
    } == {"owned"}


def test_a_span_whose_loss_is_far_off_is_named(read, lightplan):
    (doubt,) = lightplan.json("inspect", carrier(read, "span-loss/in.xlsx"))["doubtful_losses"]
    assert doubt["loss_db"] == 38.5


def test_the_input_can_say_that_there_are_no_other_huts(read, lightplan):
    def huts(*arguments):
        return lightplan.json("inspect", *arguments)["huts"]

    short, long = "from,to,km\nA,B,148", "from,to,km\nA,B,200"
    assert huts(carrier(read, "no-huts-cannot-be-said/net.json")) == 0
    assert huts(read.tables(links=short)) == 1
    assert huts(read.tables(links=short, huts="link,km")) == 0
    assert huts(read.tables(links=short, huts="link,name,km,assumed")) == 1
    assert huts(read.tables(links=long, huts="link,km")) == 2
    assert huts(read.tables(links="from,to,km,assume_huts\nA,B,200,no")) == 0
    bare = lightplan.json("inspect", read.tables(links=long), "--no-assumed-huts")
    assert (bare["huts"], len(bare["hut_gaps"])) == (0, 1)


def test_a_stretch_that_needs_a_hut_is_a_gap(read, lightplan):
    (gap,) = lightplan.json("inspect", carrier(read, "invented-hut-beats-real/net.xlsx"))["hut_gaps"]
    assert (gap["from_km"], gap["to_km"]) == (30, 200)
    assert lightplan.json("inspect", read.tables(links="from,to,km\nA,B,200"))["hut_gaps"] == []


@pytest.mark.parametrize(
    ("name", "hut"),
    [("invented-hut-beats-real/net.xlsx", "Millbank"), ("span-loss-ignored/net.json", "Midfield")],
)
def test_a_real_amplifier_site_that_is_needed_stays(read, lightplan, tmp_path, name, hut):
    demands = read.file("from,to,wavelengths\nAshby,Brenton,3", "demands.csv")
    lightplan("design", carrier(read, name), "--demands", demands, "--paths", 1, "--out", tmp_path / "out")
    (link,) = json.loads((tmp_path / "out/design.json").read_text("utf-8"))["links"]
    assert any(hut in each["name"] and each["amplified"] for each in link["huts"])


@pytest.mark.parametrize(
    ("column", "cell", "fault"),
    [
        ("reserved_channels", "4-1", "runs backwards"),
        ("reserved_channels", "04-Jan", "is not a list such as 1-4|9"),
        ("reserved_channels", "2026-01-04", "to 1,000, not 2026"),
        ("reserved_channels", "0-4", "from 1 to"),
        ("lit_fibres", "1.5", "whole number"),
        ("lit_fibre_sizes", "80|big", "is not a list such as 80|20"),
    ],
)
def test_bad_cells_of_what_stands_are_refused(read, column, cell, fault):
    assert fault in read.refuses(read.tables(links=f"from,to,km,{column}\nA,B,5,{cell}"))


def test_one_table_may_hold_the_spans_and_their_sites_types(read):
    spans = (
        "A End,A Type,Z End,Z Type,Length\uff08km\uff09,Loss A-Z (dB),Loss Z-A (dB)\n"
        "A,ROADM,X,ILA (no add/drop),50,11,12\nB,ROADM,x,OLA,60,14,13"
    )
    got = read(read.file(spans))
    assert (got.ends, got.km, float(got.links[0]["loss_db"])) == ([("A", "B")], [110], 26)
    assert "typed as a node in one place" in read.refuses(read.file(spans.replace("OLA", "PoP")))


def test_tables_and_site_codes_in_other_spellings(read):
    tables = {
        "site list": "code,site,type\nASH,Ashby,ROADM\nBRE,Brenton,ROADM\nI1,Millbank,ILA",
        "service list": "from,to,service\nash,bre,100GE",
    }
    got = read(read.tables(links="from,to,km\nASH,i1,5\nI1,BRE,5", **tables))
    assert (got.km, got.traffic) == ([10], [("Ashby", "Brenton", 3)])


@pytest.mark.parametrize("cell", ["1-4|9", "9; 1\u20134", '"1 - 3, 2 to 4, 9"'])
def test_reserved_channels_in_any_spelling(read, cell):
    got = read(read.tables(links=f"from,to,km,reserved_channels\nA,B,5,{cell}"))
    assert got.links[0]["reserved_channels"] == "1-4|9"


def test_a_live_network_as_lists(read, lightplan):
    got = lightplan.json("inspect", read.sample("towns-lists"))
    assert [got[key] for key in ("lit_fibres", "installed_demands", "years", "gbps")] == [
        3,
        1,
        [2027, 2028],
        440,
    ]
    assert read(read.sample("towns-lists")).links[0]["reserved_channels"] == "1-4|9|12"


def test_a_site_is_what_it_is_today(read):
    nodes = "name,type\nA,Future ROADM\nH,ILA (future ROADM)\nB,ROADM (ex ILA)"
    got = read(read.tables(nodes=nodes, links="from,to,km\nA,H,50\nH,B,50"))
    assert (got.names, got.warned) == (["A", "B"], "")


def test_a_span_list_in_a_surveys_words(read):
    links = (
        "from,to,km,Measured loss A-B (dB),Measured loss B-A (dB),Fibre,Ownership\nA,B,70,16,17,LEAF,IRU 20y"
    )
    got = read(read.tables(links=links), "--catalogue", "coherent")
    assert [got.links[0][key] for key in ("loss_db", "fibre_type", "ownership")] == ["17", "NZDF", "owned"]
    assert not got.warned


def test_other_things_under_fibre_stay_unread(read):
    assert '"Fibre" is not read' in read(read.tables(links="from,to,km,Fibre\nA,B,70,LEAF\nB,C,9,48")).warned
