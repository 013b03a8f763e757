"""Design of protected long-haul DWDM networks.

    problem = lightplan.load("network.xlsx")
    design = lightplan.design(problem, target_minutes=5, lease_all_pairs=True)
    design.save("results")

Every object is constant, pickles, and may be shared between threads.
"""

from . import _native
from ._checks import SimulatedDemand, Simulation, Verification, Violation, simulate, verify
from ._design import Design, design, open_design
from ._errors import Diagnostic, InputError
from ._problem import Problem, from_networkx, load
from ._results import BillLine, Cost, Demand, Link, Path, Shortfall, Site

__version__ = _native.version()

__all__ = [
    "BillLine",
    "Cost",
    "Demand",
    "Design",
    "Diagnostic",
    "InputError",
    "Link",
    "Path",
    "Problem",
    "Shortfall",
    "SimulatedDemand",
    "Simulation",
    "Site",
    "Verification",
    "Violation",
    "design",
    "from_networkx",
    "load",
    "open_design",
    "simulate",
    "verify",
]

# Pickles and tracebacks then name `lightplan.Design`, and not a private module that may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
