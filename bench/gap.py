"""The gap that is proven by default, and the one that --gap and --time-limit buy."""

from pathlib import Path

from runs import CASES, Run, design, is_coherent, references, table, timed

WANTED_GAP = 0.01
LIMIT_SECONDS = 60


def proven_row(program: Path, scratch: Path, case: str) -> list[str]:
    run = design(program, scratch, case, "--channels", "off", "--gap", WANTED_GAP)
    return [case, f"{run.cost:,.0f}", f"{run.gap_percent:.2f}", f"{run.seconds:.1f}"]


def limited_row(program: Path, scratch: Path, name: str, case: str | Path, *options: object) -> list[str]:
    def run(*more: object) -> Run:
        # One outside checker knows no fee for generated leases, and the other needs a channel plan.
        if options or ("off" in more and is_coherent(CASES / case)):
            return timed(program, scratch, "design", CASES / case, "--out", scratch, *options, *more)
        return design(program, scratch, case, *more)

    cells = [name]
    for channels in ("off", "on"):
        usual = run("--channels", channels)
        long = run("--channels", channels, "--time-limit", LIMIT_SECONDS)
        cells += [f"{usual.gap_percent:.1f}", f"{long.gap_percent:.1f}", f"{long.cost:,.0f}"]
    return cells


def measure(program: Path, scratch: Path) -> str:
    plain = [each.case for each in references() if each.options == ("--architecture", "all-optical")]
    fees = scratch / "fees.toml"
    fees.write_text("[lease]\ncost = 20000\n")
    light = scratch / "light"
    timed(program, scratch, "convert", CASES / "EU110", "--demand-scale", 0.05, "--out", light)
    hard: list[tuple[str, str | Path, tuple[object, ...]]] = [
        ("EU110 at a twentieth of its load", light, ()),
        (
            "EU110, target 5, leases at 20,000",
            "EU110",
            ("--target", 5, "--lease-all-pairs", "--equipment", fees),
        ),
        *((f"{case}, coherent", f"today/{case}", ()) for case in ("SE", "EU", "CONUS")),
    ]
    after = f"after {LIMIT_SECONDS} s (%)"
    headings = [
        "case",
        "aggregate, by default (%)",
        after,
        "cost",
        "channel plan, by default (%)",
        after,
        "cost",
    ]
    return "\n".join(
        [
            table(
                [f"`--gap {WANTED_GAP}`", "cost", "gap (%)", "s"],
                [proven_row(program, scratch, case) for case in plain],
            ),
            table(
                headings,
                [limited_row(program, scratch, name, case, *options) for name, case, options in hard],
            ),
        ]
    )
