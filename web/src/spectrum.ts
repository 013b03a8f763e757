// Where carriers lie in the band.
import type { Block, Design, Path } from "./design";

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

export function centreThz(design: Design, { first, last }: Slots): number {
  return (design.channel_thz[first - 1] + design.channel_thz[last - 1]) / 2;
}
