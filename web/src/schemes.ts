// How a demand is protected, and how it asked to be.
import type { Demand, Path } from "./design";

export function restores(path: Path): boolean {
  return path.role === "restoration";
}

export function restorationPathOf({ paths }: Demand): Path | undefined {
  return paths.find(restores);
}

export function litPathsOf({ paths }: Demand): Path[] {
  return paths.filter((path) => !restores(path));
}

/** `Working`, `Protection`, `Protection 2`, `Restoration` */
export function pathRole({ paths }: Demand, index: number): string {
  if (restores(paths[index])) return "Restoration";
  return index === 0 ? "Working" : index === 1 ? "Protection" : `Protection ${index}`;
}

/** `1+R`, `one path` */
export function schemeTitle({ scheme, paths }: Demand): string | null {
  return paths.length === 0 ? null : paths.length === 1 ? "one path" : scheme;
}

/** `1+R`, `cheapest`, `one path`, `3 lit paths` */
export function askedTitle({ asked_scheme, asked_paths }: Demand): string {
  if (asked_scheme && asked_scheme !== "none") return asked_scheme;
  return asked_paths === 1 ? "one path" : asked_paths === 2 ? "1+1" : `${asked_paths} lit paths`;
}
