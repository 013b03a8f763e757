"""Design of protected long-haul DWDM networks.

    problem = lightplan.load("network.xlsx")
    design = lightplan.design(problem, target_minutes=5, lease_all_pairs=True)
    design.save("results")

Every object pickles. All but `Tables` are constant, and may be shared between threads.
"""

from . import _native
from ._design import Design, check_destination, design, open_design
from ._errors import Diagnostic, InputError
from ._problem import Problem, build, from_networkx, generate_demands, generate_network, load
from ._results import (
    BillLine,
    Block,
    Cost,
    Demand,
    Finding,
    Headroom,
    Link,
    Path,
    Pool,
    PoolClaim,
    Report,
    RiskGroup,
    Segment,
    Service,
    Shortfall,
    SimulatedDemand,
    Simulation,
    Site,
    Verification,
    Violation,
    YearCost,
)
from ._studies import (
    availability,
    compare,
    fail,
    headroom,
    path_availability,
    rank_failures,
    simulate,
    verify,
)
from ._tables import Tables

__version__ = _native.version()

__all__ = [
    "BillLine",
    "Block",
    "Cost",
    "Demand",
    "Design",
    "Diagnostic",
    "Finding",
    "Headroom",
    "InputError",
    "Link",
    "Path",
    "Pool",
    "PoolClaim",
    "Problem",
    "Report",
    "RiskGroup",
    "Segment",
    "Service",
    "Shortfall",
    "SimulatedDemand",
    "Simulation",
    "Site",
    "Tables",
    "Verification",
    "Violation",
    "YearCost",
    "availability",
    "build",
    "check_destination",
    "compare",
    "design",
    "fail",
    "from_networkx",
    "generate_demands",
    "generate_network",
    "headroom",
    "load",
    "open_design",
    "path_availability",
    "rank_failures",
    "simulate",
    "verify",
]

# Pickles and tracebacks then name `lightplan.Design`, and not a private module that may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
