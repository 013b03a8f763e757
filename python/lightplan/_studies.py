from collections.abc import Iterable, Mapping, Sequence

from . import _native
from ._design import Design
from ._problem import FilePath
from ._results import Headroom, Report, Simulation, Verification


def _native_of(design: Design, function: str) -> _native.Design:
    if not isinstance(design, Design):
        raise TypeError(f"{function} takes a Design, from design or open_design, not {type(design).__name__}")
    return design._native


def verify(design: Design | FilePath) -> Verification:
    """Checks a design, a design.json or the folder that holds one against every rule."""
    return _native.verify(design._native if isinstance(design, Design) else design)


def simulate(
    design: Design,
    *,
    years: int = 10_000,
    target_minutes: float | None = None,
    seed: int = 1,
    threads: int = 0,
) -> Simulation:
    """Draws years of failures and repairs. `target_minutes` replaces the design's targets."""
    return _native.simulate(_native_of(design, "simulate"), locals())


def headroom(
    design: Design, *, from_node: str | None = None, to_node: str | None = None, threads: int = 0
) -> Headroom:
    """How much a design that keeps this one can add before it lights a fibre."""
    return _native.headroom(_native_of(design, "headroom"), locals())


def compare(designs: Mapping[str, Design]) -> Report:
    """Two or more designs side by side under their names, each against the first."""
    return _native.compare([(str(name), _native_of(each, "compare")) for name, each in designs.items()])


def fail(
    design: Design, *, links: Iterable[str] = (), nodes: Iterable[str] = (), risks: Iterable[str] = ()
) -> Report:
    """Which demands switch, and which are lost, when all that is named fails at once."""
    return _native.fail(_native_of(design, "fail"), locals())


def rank_failures(design: Design, *, top: int = 10) -> Report:
    """Every single failure and every pair of cuts, the worst first."""
    return _native.rank_failures(_native_of(design, "rank_failures"), locals())


def availability(design: Design, *, demands: Iterable[str] = (), additive: bool = False) -> Report:
    """Downtime, and where it comes from: a line for each demand, or the named ones part by part."""
    return _native.availability(_native_of(design, "availability"), locals())


def path_availability(
    paths: Sequence[str], *, equipment: FilePath | None = None, additive: bool = False
) -> Report:
    """The downtime of a demand with these paths, each such as `km=2000,amplifiers=18/19,terminals=80`."""
    return _native.path_availability(paths, locals())
