// The parts of design.json that the page shows. docs/design-file.md describes the file.

export type Item = "terminal" | "regenerator" | "amplifier" | "mux" | "oxc" | "hut" | "fibre" | "lease";
export type Part = "fibre" | "amplifiers" | "terminals" | "regenerators" | "muxes" | "oxcs";

export interface BillLine {
  item: Item;
  size?: number;
  leased: boolean;
  quantity: number;
  unit_price: number;
  cost: number;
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
  load: number;
  capacity: number;
  budget_km: number | null;
  max_spans: number | null;
  span_km: number[];
  fibre_use: { wavelengths: number; opened_at: string[] }[];
  huts: Hut[];
}

export type SiteName = { node: string } | { link: string; hut: string };

export interface Segment {
  to: SiteName;
  km: number;
  spans: number;
  noise_margin: number;
  pmd_margin_ps: number;
}

export interface Path {
  links: string[];
  regenerate_at: SiteName[];
  blocks?: { wavelengths: number; fibres: number[]; first_channels: number[] }[];
  km: number;
  latency_ms: number;
  unavailability_minutes: number;
  segments: Segment[];
}

export interface Demand {
  id: string;
  from: string;
  to: string;
  wavelengths: number;
  target_minutes?: number;
  max_latency_ms?: number;
  unavailability_minutes: number;
  meets_target: boolean;
  minutes_by_part: Record<Part, number>;
  shared: { links: string[]; risk_groups: string[]; nodes: string[] };
  shortfalls: { kind: string; cause: string; remedy: string }[];
  paths: Path[];
}

export interface Design {
  written_by: string;
  name: string;
  architecture: string;
  method: string;
  target_minutes: number | null;
  as_built: boolean;
  cost: {
    total: number;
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
    | "wavelengths"
    | "paths"
    | "protected_demands"
    | "demands_over_target",
    number
  >;
  worst_minutes: number;
  assumptions: string[];
  warnings: string[];
  bill: BillLine[];
  channel_thz: number[];
  risk_groups: string[];
  nodes: Node[];
  links: Link[];
  demands: Demand[];
}
