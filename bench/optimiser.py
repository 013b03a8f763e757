"""The joint method's cost, saving and gap on the reference runs, and what a channel plan adds."""

import json
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from runs import Reference, Run, design, references, table

SEEDS = (1, 2, 3)


@dataclass(frozen=True)
class Result:
    reference: Reference
    sequential: Run
    tight_sequential: Run
    joint: list[Run]
    with_channels: Run
    blocks_a_path: float

    @property
    def cost(self) -> float:
        return mean(run.cost for run in self.joint)

    @property
    def saving_percent(self) -> float:
        return 100 * (1 - self.cost / self.tight_sequential.cost)

    @property
    def channels_percent(self) -> float:
        return 100 * (self.with_channels.cost / self.joint[0].cost - 1)

    def above_best_known(self) -> list[float]:
        best = self.reference.best_known_cost
        return [100 * (run.cost / best - 1) for run in self.joint] if best else []


def result_of(program: Path, scratch: Path, reference: Reference) -> Result:
    def run(*options: object) -> Run:
        return design(program, scratch, reference.case, *reference.options, *options)

    sequential = run("--method", "sequential")
    tight = run("--method", "sequential", "--gap", 0.005)
    joint = [run("--channels", "off", "--seed", seed) for seed in SEEDS]
    with_channels = run("--seed", SEEDS[0])
    demands = json.loads((scratch / "design.json").read_text())["demands"]
    blocks = mean(len(path["blocks"]) for demand in demands for path in demand["paths"])
    return Result(reference, sequential, tight, joint, with_channels, blocks)


def cells(result: Result) -> list[str]:
    costs = [run.cost for run in result.joint]
    above = result.above_best_known()
    return [
        result.reference.name,
        f"{result.tight_sequential.cost:,.0f}",
        f"{result.cost:,.0f}",
        f"{100 * (max(costs) / min(costs) - 1):.2f}",
        f"{result.saving_percent:.1f}",
        f"{max(above):+.2f}" if above else "",
        f"{max(run.gap_percent for run in result.joint):.2f}",
        f"{max(run.seconds for run in result.joint):.1f}",
        f"{max(run.megabytes for run in result.joint):.0f}",
        f"{result.channels_percent:+.2f}",
        f"{result.blocks_a_path:.1f}",
    ]


def spread(name: str, percents: list[float]) -> list[str]:
    return [name, *(f"{figure:.2f}" for figure in (min(percents), mean(percents), max(percents)))]


def measure(program: Path, scratch: Path) -> str:
    results = [result_of(program, scratch, reference) for reference in references()]
    light = [result for result in results if result.reference.architecture == "all-optical"]
    opaque = [result for result in results if result.reference.architecture == "opaque"]

    def gaps(among: list[Result], with_target: bool) -> list[float]:
        chosen = [result for result in among if ("--target" in result.reference.options) == with_target]
        return [run.gap_percent for result in chosen for run in result.joint]

    summary = [
        spread("saving, all-optical", [result.saving_percent for result in light]),
        spread("saving, opaque", [result.saving_percent for result in opaque]),
        spread("above the best known", [above for result in results for above in result.above_best_known()]),
        spread("proven gap, all-optical", gaps(light, with_target=False)),
        spread("proven gap, opaque", gaps(opaque, with_target=False)),
        spread("proven gap, all-optical with a target", gaps(light, with_target=True)),
        spread("proven gap, opaque with a target", gaps(opaque, with_target=True)),
        spread("with a channel plan, above aggregate", [result.channels_percent for result in results]),
        spread(
            "all-optical with leases, below the reference's sequential cost",
            [100 * (1 - one.cost / one.reference.sequential_cost) for one in light if one.reference.leases],
        ),
        spread(
            "our sequential method above the reference's",
            [100 * (one.sequential.cost / one.reference.sequential_cost - 1) for one in results],
        ),
    ]
    headings = ["case", "sequential", "joint", "spread (%)", "saving (%)", "above best known (%)", "gap (%)"]
    headings += ["s", "MB", "channel plan (%)", "blocks a path"]
    return "\n".join(
        [
            table(["in % of cost", "least", "mean", "most"], summary),
            "**All-optical**\n",
            table(headings, map(cells, light)),
            "**Opaque**\n",
            table(headings, map(cells, opaque)),
        ]
    )
