// What the page shows of a design: the newest records of design.json, which docs/design-file.md describes,
// and what src/write/page/page_data.cpp adds.

export type Item = "terminal" | "regenerator" | "amplifier" | "mux" | "oxc" | "hut" | "fibre" | "lease";
export type Part = "fibre" | "amplifiers" | "terminals" | "regenerators" | "muxes" | "oxcs";

/** As it is ordered: a regenerator that is two transponders is listed as those. */
export interface BillLine {
  item: Item;
  title: string;
  type?: string;
  part_number?: string;
  /** In the whole network's bill alone. */
  note?: string;
  size?: number;
  transponder?: string;
  leased: boolean;
  quantity: number;
  unit_price: number;
  cost: number;
  installed?: boolean;
  year?: number;
}

export interface Place {
  latitude?: number;
  longitude?: number;
}

export interface Billed {
  cost: number;
  bill: BillLine[];
}

export interface Node extends Place, Billed {
  name: string;
  place_estimated?: boolean;
}

export interface Hut extends Place, Billed {
  name: string;
  km: number;
  amplified: boolean;
  assumed: boolean;
  can_regenerate?: boolean;
  regenerated_wavelengths: number;
}

export interface Link extends Billed {
  id: string;
  from: string;
  to: string;
  km: number;
  km_estimated?: boolean;
  pmd: number;
  leased: boolean;
  /** Its id names its ends. */
  generated?: boolean;
  srlg?: string[];
  max_fibres?: number;
  route?: Place[];
  fibres: number[];
  /** The first so many of `fibres`. */
  installed_fibres: number;
  fibre_years: (number | null)[];
  runs_out_in?: number;
  reserved_channels?: number[];
  /** The lit ones. */
  carriers: number;
  /** In slots, which on a fixed grid are channels. */
  load: number;
  /** The part of `load` that restoration paths hold. A slot counts once, however many hold it. */
  held: number;
  capacity: number;
  budget_km: number | null;
  max_spans: number | null;
  span_km: number[];
  span_loss_db: number[];
  span_loss_source: ("measured" | "estimated" | "assumed")[];
  span_fibre_type: string[];
  fibre_use: { wavelengths: number; slots: number; held: number; opened_at: string[] }[];
  huts: Hut[];
}

export type SiteName = { node: string } | { link: string; hut: string };

export type FailureName = { node: string } | { link: string } | { risk: string };

/** As large as the worst one failure needs. Slots are pooled only where there is no channel plan. */
export interface Pool {
  of: "regenerators" | "terminals" | "link_slots" | "opened_slots";
  /** A site, or a link for its slots. */
  place: SiteName | { link: string };
  transponder?: string;
  leased: boolean;
  /** In the order of time. Each step has a failure that needs all that is there by then. */
  growth: { added: number; worst_failure: FailureName; installed?: boolean; year?: number }[];
  claims: { demand: string; quantity: number }[];
}

export interface Segment {
  to: SiteName;
  km: number;
  spans: number;
  noise_margin: number;
  margin_db: number;
  pmd_margin_ps: number;
  gsnr_db?: number;
  dispersion_margin_ps_nm?: number;
}

export interface Block {
  wavelengths: number;
  fibres: number[];
  first_channels: number[];
}

export interface Path {
  /** Only a last path restores. It is held, and lit on a failure. */
  role: "working" | "protection" | "restoration";
  links: string[];
  regenerate_at: SiteName[];
  mode: string | null;
  carriers: number;
  blocks?: Block[];
  km: number;
  latency_ms: number;
  unavailability_minutes: number;
  segments: Segment[];
}

export interface Service {
  id: string;
  gbps: number;
  /** Where it comes later than its demand's carriers. */
  year?: number;
}

export interface Demand {
  id: string;
  from: string;
  to: string;
  /** Nominal where carriers differ in rate. */
  wavelengths: number;
  gbps: number;
  services: Service[];
  installed: boolean;
  paths_assumed?: boolean;
  year: number | null;
  target_minutes?: number;
  max_latency_ms?: number;
  unavailability_minutes: number;
  /** What it has: `none`, `1+R`, `1+1+1` and so on. */
  scheme: string;
  /** Absent where it asked for a number of lit paths. */
  asked_scheme?: "none" | "1+1" | "1+R" | "1+1+R" | "cheapest";
  /** At the least. */
  asked_paths: number;
  /** When all is built. */
  rivals: number;
  /** Those that hold one of its slots too, by their places among the demands of all years. */
  channel_rivals?: number[];
  /** Of one that is installed: it can never be lit, or one failure makes another claim its channel too. */
  restoration_fault?: "blocked" | "contested";
  meets_target: boolean;
  minutes_by_part: Record<Part, number>;
  shared: { links: string[]; risk_groups: string[]; nodes: string[] };
  shortfalls: { kind: string; cause: string; remedy: string }[];
  paths: Path[];
}

/** A rule that the installed network breaks. */
export interface Finding {
  rule: string;
  demand: string | null;
  message: string;
  remedy: string;
}

export interface AssumedRiskGroup {
  name: string;
  basis: "cable" | "parallel" | "trench";
  reason: string;
  km: number | null;
  courses?: Place[][];
}

export interface Year {
  year: number;
  cost: number;
  added_gbps: number;
  links_first_lit: string[];
  links_with_another_fibre: string[];
  links_out_of_fibre: string[];
}

export interface Design {
  written_by: string;
  name: string;
  catalogue: "report" | "coherent";
  architecture: string;
  method: string;
  target_minutes: number | null;
  as_built: boolean;
  cost: {
    total: number;
    new: number;
    present_value: number;
    by_year: { year: number; cost: number }[];
    leased: number;
    lower_bound: number | null;
    gap: number | null;
    by_kind: Record<string, number>;
  };
  counts: Record<
    | "nodes"
    | "links"
    | "lit_links"
    | "leased_links"
    | "lit_fibres"
    | "demands"
    | "paths"
    | "protected_demands"
    | "demands_over_target",
    number
  >;
  worst_minutes: number;
  assumptions: string[];
  warnings: string[];
  assumed_huts_notice: string;
  has_installed: boolean;
  findings: Finding[];
  years: Year[];
  discount: number;
  bill: BillLine[];
  currency: string;
  default_prices: string[];
  modes?: { name: string | null; gbps: number; slots: number }[];
  kept_margin_db: number;
  /** A path with less has next to none. */
  thin_margin_db: number;
  slot_ghz: number;
  channel_thz: number[];
  risk_groups: string[];
  assumed_risk_groups?: AssumedRiskGroup[];
  /** What the input gives to tell that two links are apart. */
  protection_rests_on: string;
  spare_pools: Pool[];
  nodes: Node[];
  links: Link[];
  demands: Demand[];
}
