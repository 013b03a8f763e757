// How much noise a path can still take.
import type { Demand, Design, Path } from "./design";

export function leastMarginDb(paths: Path[]): number {
  let least = Infinity;
  for (const path of paths) for (const segment of path.segments) least = Math.min(least, segment.margin_db);
  return least;
}

/** Only an installed path can be. A hair below 0 is within the reach rule's tolerance. */
export function isPastItsLimit(path: Path): boolean {
  return leastMarginDb([path]) < -1e-4;
}

export function thinPathsOf(design: Design, demand: Demand): Path[] {
  return demand.paths.filter((path) => leastMarginDb([path]) < design.thin_margin_db);
}

/** An installed span that no amplifier can bridge has endless noise, which JSON can only write as null. */
export function restoreInfinities(design: Design): void {
  for (const segment of design.demands.flatMap(({ paths }) => paths.flatMap((path) => path.segments))) {
    for (const key of ["margin_db", "noise_margin", "gsnr_db"] as const) {
      if (key in segment && !Number.isFinite(segment[key])) segment[key] = -Infinity;
    }
  }
}
