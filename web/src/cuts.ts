import type { Demand, Link, Path } from "./design";
import type { Network } from "./network";

/** As `lightplan fail` names them. */
export type Outcome = "lost" | "switched" | "backup_lost";

export const outcomeTitles: Record<Outcome, string> = {
  lost: "Lost",
  switched: "Switched",
  backup_lost: "Up, with a backup down",
};

/** A set of cut links, and the demands that have a path through one. */
export class Cuts {
  readonly outcomes = new Map<Demand, Outcome>();
  private readonly ids: Set<string>;

  constructor(
    network: Network,
    readonly links: Link[],
  ) {
    this.ids = new Set(links.map((link) => link.id));
    for (const demand of network.design.demands) {
      const down = demand.paths.map((path) => this.takesDown(path));
      if (!down.includes(true)) continue;
      this.outcomes.set(demand, !down.includes(false) ? "lost" : down[0] ? "switched" : "backup_lost");
    }
  }

  has(link: Link): boolean {
    return this.ids.has(link.id);
  }

  hasAll(links: Link[]): boolean {
    return links.length > 0 && links.every((link) => this.has(link));
  }

  takesDown(path: Path): boolean {
    return path.links.some((id) => this.ids.has(id));
  }

  demandsWith(outcome: Outcome): Demand[] {
    return [...this.outcomes].filter((entry) => entry[1] === outcome).map(([demand]) => demand);
  }
}
