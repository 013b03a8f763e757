// Where carriers lie in the band.
import type { Block, Design, Link, Path } from "./design";

/** Slots are counted from 1. */
export interface Slots {
  first: number;
  last: number;
}

export function slotsPerCarrier(design: Design, path: Path): number {
  return design.modes?.find(({ name }) => name === path.mode)?.slots ?? 1;
}

export function carriersOf(design: Design, path: Path, block: Block, segment: number): Slots[] {
  const width = slotsPerCarrier(design, path);
  return Array.from({ length: block.wavelengths }, (_, carrier) => {
    const first = block.first_channels[segment] + carrier * width;
    return { first, last: first + width - 1 };
  });
}

/** An installed carrier may lie past the band's last slot. */
export function slotThz(design: Design, slot: number): number {
  return design.channel_thz[0] + ((slot - 1) * design.slot_ghz) / 1000;
}

export function centreThz(design: Design, { first, last }: Slots): number {
  return slotThz(design, (first + last) / 2);
}

export function reservedRuns({ reserved_channels = [] }: Link): Slots[] {
  const runs: Slots[] = [];
  for (const slot of reserved_channels) {
    const run = runs.at(-1);
    if (run?.last === slot - 1) run.last = slot;
    else runs.push({ first: slot, last: slot });
  }
  return runs;
}

/** `1–4, 9` */
export function reservedInWords(link: Link): string {
  return reservedRuns(link)
    .map(({ first, last }) => (first === last ? first : `${first}–${last}`))
    .join(", ");
}
