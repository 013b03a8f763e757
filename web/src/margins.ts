// How much noise a path can still take.
import type { Demand, Design, Path } from "./design";

export function leastMarginDb(paths: Path[]): number {
  let least = Infinity;
  for (const path of paths) for (const segment of path.segments) least = Math.min(least, segment.margin_db);
  return least;
}

export function thinPathsOf(design: Design, demand: Demand): Path[] {
  return demand.paths.filter((path) => leastMarginDb([path]) < design.thin_margin_db);
}
