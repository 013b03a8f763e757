// All that reads differently from one catalogue to the other.
import type { Demand, Design, Item } from "./design";
import { asGiven, count, whole } from "./wording";

export interface Catalogue {
  /** What a transponder sends. */
  carrier: string;
  terminals: string;
  muxes: string;
  /** What the table of sites counts. */
  siteParts: { title: string; item: Item; type?: string }[];
  /** Under a site of the line diagram. */
  muxInShort: string;
  trafficTitle: string;
  trafficOf: (demand: Demand) => number;
  trafficInWords: (figure: number) => string;
  spectrumUnit: string;
  /** In that unit. */
  spectrumOf: (slots: number, design: Design) => number;
  /** Whether carriers differ in width, while fibres come in one size. */
  hasFlexibleGrid: boolean;
  /** Whether its reach rule counts a loss that was only assumed. */
  countsEveryLoss: boolean;
}

export const catalogues: Record<Design["catalogue"], Catalogue> = {
  report: {
    carrier: "wavelength",
    terminals: "Terminals",
    muxes: "MUX/DMUX",
    siteParts: [
      { title: "Terminals", item: "terminal" },
      { title: "Regenerators", item: "regenerator" },
      { title: "Amplifiers", item: "amplifier" },
      { title: "MUX/DMUX", item: "mux" },
    ],
    muxInShort: "mux",
    trafficTitle: "Wavelengths",
    trafficOf: (demand) => demand.wavelengths,
    trafficInWords: (figure) => count(figure, "wavelength"),
    spectrumUnit: "channels",
    spectrumOf: (slots) => slots,
    hasFlexibleGrid: false,
    countsEveryLoss: false,
  },
  coherent: {
    carrier: "carrier",
    terminals: "End transponders",
    muxes: "ROADM degrees",
    siteParts: [
      { title: "Transponders", item: "terminal" },
      { title: "End amplifiers", item: "amplifier", type: "end" },
      { title: "Line amplifiers", item: "amplifier", type: "line" },
      { title: "ROADM degrees", item: "mux" },
    ],
    muxInShort: "deg",
    trafficTitle: "Gb/s",
    trafficOf: (demand) => demand.gbps,
    trafficInWords: (figure) => `${figure < 1000 ? asGiven(figure) : whole(figure)} Gb/s`,
    spectrumUnit: "GHz",
    spectrumOf: (slots, design) => slots * design.slot_ghz,
    hasFlexibleGrid: true,
    countsEveryLoss: true,
  },
};

/** By the keys of `minutes_by_part` and `cost.by_kind`. */
export function kindTitle(catalogue: Catalogue, kind: string): string {
  const titles: Record<string, string> = {
    fibre: "Fibre",
    amplifiers: "Amplifiers",
    terminals: catalogue.terminals,
    regenerators: "Regenerators",
    muxes: catalogue.muxes,
    oxcs: "Switches (OXC)",
    huts: "Huts",
    leases: "Lease fees",
  };
  return titles[kind];
}
