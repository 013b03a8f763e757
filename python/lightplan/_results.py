"""The structs of the C++ library, which fills them in by name. Minutes are a year's.

A field that a release adds has a default and is not compared, so that older pickles and calls still fit.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from json import loads
from typing import Any, Literal


@dataclass(frozen=True)
class YearCost:
    year: int
    cost: float


@dataclass(frozen=True)
class Cost:
    """`to_buy` is the total less what is installed, and design.json's `new`.

    `gap` is to_buy / lower_bound - 1: the most by which the design can be above the optimum.
    """

    total: float
    leased: float
    lower_bound: float | None
    gap: float | None
    by_kind: Mapping[str, float]
    to_buy: float = field(default=0, compare=False)
    present_value: float = field(default=0, compare=False)
    by_year: tuple[YearCost, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class BillLine:
    """`size` is in channels, for amplifiers and MUX/DMUX. `quantity` is in km for fibre.

    A terminal is one `transponder` of that type, and a regenerator two.
    """

    item: str
    size: int | None
    leased: bool
    quantity: float
    unit_price: float
    cost: float
    transponder: str | None = field(default=None, compare=False)
    installed: bool = field(default=False, compare=False)
    year: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Link:
    """`load`, `capacity` and the lit `fibres` are in channels, or slots. Spans run from `from_node`.

    `held` is the part of the load that is held for restoration, and not lit.
    """

    id: str
    from_node: str
    to_node: str
    km: float
    leased: bool
    load: int
    capacity: int
    fibres: tuple[int, ...]
    amplified_huts: tuple[str, ...]
    span_km: tuple[float, ...] = field(default=(), compare=False)
    span_loss_db: tuple[float, ...] = field(default=(), compare=False)
    span_fibre_type: tuple[str, ...] = field(default=(), compare=False)
    installed_fibres: int = field(default=0, compare=False)
    fibre_years: tuple[int | None, ...] = field(default=(), compare=False)
    reserved_channels: tuple[int, ...] = field(default=(), compare=False)
    runs_out_in: int | None = field(default=None, compare=False)
    held: int = field(default=0, compare=False)


@dataclass(frozen=True)
class Site:
    """A node, or a hut of `link`."""

    name: str
    link: str | None


@dataclass(frozen=True)
class Segment:
    """A lightpath: the stretch of a path between two conversions. `noise` is a share of the limit.

    `margin_db` is what is left before that limit, with the margin that the equipment keeps. Only the coherent
    catalogue has `gsnr_db`, in 0.1 nm, and dispersion.
    """

    from_site: Site
    to_site: Site
    km: float
    spans: int
    noise: float
    noise_margin: float
    pmd_ps: float
    pmd_margin_ps: float
    margin_db: float = field(default=0, compare=False)
    gsnr_db: float | None = field(default=None, compare=False)
    dispersion_ps_nm: float | None = field(default=None, compare=False)
    dispersion_margin_ps_nm: float | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Block:
    """Neighbouring carriers that stay together from end to end. Only a channel plan has them.

    `fibres` has an index (from 0) for each link of the path. For each segment, `first_channels` has the
    lowest slot (from 1), and `first_thz` and `last_thz` the centres of the first carrier and the last.
    """

    wavelengths: int
    fibres: tuple[int, ...]
    first_channels: tuple[int, ...]
    first_thz: tuple[float, ...]
    last_thz: tuple[float, ...]
    width_ghz: float = field(default=0, compare=False)


@dataclass(frozen=True)
class Path:
    """`links` and `nodes` run from the demand's `from_node` to its `to_node`.

    `role` is `working`, `protection` or `restoration`.
    """

    links: tuple[str, ...]
    nodes: tuple[str, ...]
    regenerate_at: tuple[Site, ...]
    km: float
    latency_ms: float
    unavailability_minutes: float
    segments: tuple[Segment, ...] = field(default=(), compare=False)
    blocks: tuple[Block, ...] = field(default=(), compare=False)
    role: str = field(default="", compare=False)
    mode: str | None = field(default=None, compare=False)
    carriers: int = field(default=0, compare=False)


@dataclass(frozen=True)
class Shortfall:
    """A way in which a demand gets less than it asked for."""

    kind: Literal["unserved", "too-few-paths", "shared", "over-target"]
    cause: str
    remedy: str


@dataclass(frozen=True)
class Service:
    """A row of the demand table. It has a `year` where it comes later than its demand's carriers."""

    id: str
    gbps: float
    year: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Demand:
    """The working path comes first. `target_minutes` is its own, or else the design's.

    With the coherent catalogue `wavelengths` is only nominal: see `gbps`, and each path's `carriers`.
    `scheme` is what its paths are, such as `1+R`. Its `rivals` share a channel or a pool with it.
    """

    id: str
    from_node: str
    to_node: str
    wavelengths: int
    unavailability_minutes: float
    target_minutes: float | None
    meets_target: bool
    paths: tuple[Path, ...]
    shortfalls: tuple[Shortfall, ...]
    gbps: float = field(default=0, compare=False)
    services: tuple[Service, ...] = field(default=(), compare=False)
    availability_percent: float = field(default=0, compare=False)
    installed: bool = field(default=False, compare=False)
    year: int | None = field(default=None, compare=False)
    scheme: str = field(default="", compare=False)
    rivals: int = field(default=0, compare=False)


@dataclass(frozen=True)
class PoolClaim:
    """What a demand takes from a pool while it is restored."""

    demand: str
    quantity: int


@dataclass(frozen=True)
class Pool:
    """Spares of one kind at one site, all of which `worst_failure` needs.

    A terminal is one `transponder` of that type, and a regenerator two.
    """

    site: Site
    item: Literal["regenerator", "terminal"]
    transponder: str | None
    leased: bool
    quantity: int
    worst_failure: str
    claims: tuple[PoolClaim, ...]


@dataclass(frozen=True)
class RiskGroup:
    """Links that one cut can take down. `demands` have more than one path in it, and a trench has `km`."""

    name: str
    basis: Literal["stated", "cable", "parallel", "trench"]
    reason: str
    links: tuple[str, ...]
    km: float | None
    demands: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """A rule that the installed network breaks."""

    rule: str
    demand: str | None
    message: str
    remedy: str


@dataclass(frozen=True)
class Report:
    """What a command prints: its `text`, and with `--json` its `json`."""

    text: str
    json: str = field(repr=False)

    @property
    def data(self) -> dict[str, Any]:
        """The JSON, parsed."""
        return dict(loads(self.json))

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Headroom:
    """The factor by which all traffic can grow, and the Gb/s that a pair can add, with no new fibre."""

    growth: float | None
    gbps: float | None
    report: Report = field(compare=False, repr=False)


@dataclass(frozen=True)
class Violation:
    rule: str
    message: str


@dataclass(frozen=True)
class Verification:
    """True if the design is valid. `total_cost` is by its decisions, unless some paths cannot be followed."""

    violations: tuple[Violation, ...]
    warnings: tuple[str, ...]
    total_cost: float | None
    report: Report = field(default=Report("", ""), compare=False, repr=False)

    @property
    def valid(self) -> bool:
        return not self.violations

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class SimulatedDemand:
    """Minutes are a year's. `low_minutes` to `high_minutes` is the mean's 95% interval."""

    id: str
    formula_minutes: float
    mean_minutes: float
    low_minutes: float
    high_minutes: float
    outages_per_year: float
    p95_minutes: float
    p99_minutes: float
    worst_year_minutes: float
    target_minutes: float | None
    chance_over_target: float | None
    availability_percent: float = field(default=0, compare=False)
    services: tuple[Service, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Simulation:
    years: int
    demands: tuple[SimulatedDemand, ...]
    report: Report = field(default=Report("", ""), compare=False, repr=False)

    def rows(self) -> list[dict[str, Any]]:
        """A row for each demand, for `pandas.DataFrame` or `csv.DictWriter`."""
        return [
            asdict(demand) | {"services": "|".join(each.id for each in demand.services)}
            for demand in self.demands
        ]
