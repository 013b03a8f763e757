"""Networks with one fibre on each link: regenerators, the fewest channels, and what is served."""

import json
import random
import shutil
from pathlib import Path

import tomllib
from coherent import rows_of
from runs import CASES, Run, design, table

SHORTFALL = (0, 1)


def ends_of(file: Path) -> list[tuple[str, str]]:
    return [(row["from"], row["to"]) for row in rows_of(file)]


def cut_bound(folder: Path) -> int:
    """The channels that the busiest cut needs, of those that grow from a node by random neighbours."""
    links, demands = ends_of(folder / "links.csv"), ends_of(folder / "demands.csv")
    nodes = sorted({node for link in links for node in link})
    draw = random.Random(1)
    most = 0
    for start in nodes * 10:
        inside = {start}
        while border := [link for link in links if (link[0] in inside) != (link[1] in inside)]:
            crossing = sum((one in inside) != (other in inside) for one, other in demands)
            most = max(most, -(-crossing // len(border)))
            # The node with most links to the inside keeps the cut narrow.
            outside = [node for link in border for node in link if node not in inside]
            inside.add(max(outside, key=lambda node: outside.count(node) + draw.random()))
    return most


def copy_of(case: str, scratch: Path) -> Path:
    return Path(shutil.copytree(CASES / case, scratch / "input" / case, dirs_exist_ok=True))


def with_channels(program: Path, scratch: Path, case: str, channels: int) -> Run:
    folder = copy_of(case, scratch)
    (folder / "equipment.toml").write_text(
        f"[prices]\nmodules = [{{ channels = {channels}, amplifier = 1, mux = 1 }}]\n"
    )
    return design(program, scratch, folder, statuses=SHORTFALL)


def is_transparent(run: Run) -> bool:
    return run.count("regenerators") == run.count("demands_with_shortfalls") == 0


def fewest_row(program: Path, scratch: Path, name: str) -> list[str]:
    case = f"today/{name}"
    channels = tomllib.loads((CASES / case / "equipment.toml").read_text())["prices"]["modules"][0][
        "channels"
    ]
    run = design(program, scratch, case)
    fewest = channels
    while is_transparent(with_channels(program, scratch, case, fewest - 1)):
        fewest -= 1
    counts = [run.count("demands"), channels, run.count("demands_with_shortfalls"), run.count("regenerators")]
    return [name, *map(str, counts), f"{run.seconds:.1f}", str(fewest), str(cut_bound(CASES / case))]


def served_row(program: Path, scratch: Path, name: str, method: str) -> list[str]:
    folder = copy_of(f"today/{name}", scratch)
    heading, *rows = (folder / "links.csv").read_text().splitlines()
    (folder / "links.csv").write_text(f"{heading},max_fibres\n" + "".join(f"{row},1\n" for row in rows))
    run = design(program, scratch, folder, "--method", method, "--channels", "on", statuses=SHORTFALL)
    demands = json.loads((scratch / "design.json").read_bytes())["demands"]
    gbps = [sum(demand["gbps"] for demand in demands if len(demand["paths"]) >= paths) for paths in (0, 1, 2)]
    return [
        name,
        method,
        *(f"{figure:,.0f}" for figure in (*gbps, run.count("regenerators"), run.cost)),
        f"{run.gap_percent:.1f}" if method == "joint" else "",
        f"{run.seconds:.1f}",
    ]


def measure(program: Path, scratch: Path) -> str:
    fewest = [fewest_row(program, scratch, f"scarce-{name}") for name in ("US", "NA", "CONUS")]
    served = [
        served_row(program, scratch, name, method)
        for name in ("SE", "EU", "CONUS")
        for method in ("sequential", "joint")
    ]
    return "\n".join(
        [
            table(
                [
                    "case",
                    "demands",
                    "channels",
                    "unserved",
                    "regenerators",
                    "s",
                    "fewest channels",
                    "a cut needs",
                ],
                fewest,
            ),
            table(
                [
                    "`max_fibres` 1",
                    "method",
                    "Gb/s asked",
                    "served",
                    "protected",
                    "regenerators",
                    "cost",
                    "gap (%)",
                    "s",
                ],
                served,
                text_columns=2,
            ),
        ]
    )
