import type { Demand, Link } from "./design";
import type { Network } from "./network";
import { Outage } from "./outage";

/** As `lightplan fail` names them. */
export type Outcome = "lost" | "switched" | "backup_lost";

export const outcomeTitles: Record<Outcome, string> = {
  lost: "Lost",
  switched: "Switched",
  backup_lost: "Up, with a backup down",
};

/** What the reader has cut, and what becomes of the demands that have a path through it. */
export class Cuts extends Outage {
  readonly links: Link[];
  readonly outcomes = new Map<Demand, Outcome>();

  constructor(
    network: Network,
    /** In the order of cutting. The links of a risk group fail at once. */ readonly failures: Link[][],
  ) {
    super(network.spares);
    const { demands } = network.design;
    this.links = failures.flat();
    for (const links of failures)
      this.fail(links, network.spares.inOrder(links.flatMap((link) => network.demandsOn(link))));
    for (const demand of demands.filter((each) => this.touched.has(each))) {
      const path = this.carryingPath(demand);
      this.outcomes.set(demand, path < 0 ? "lost" : path > 0 ? "switched" : "backup_lost");
    }
  }

  hasAll(links: Link[]): boolean {
    return links.length > 0 && links.every((link) => this.isCut(link));
  }

  demandsWith(outcome: Outcome): Demand[] {
    return [...this.outcomes].filter((entry) => entry[1] === outcome).map(([demand]) => demand);
  }

  /** Whether its restoration path is what carries it. */
  isOnRestoration(demand: Demand): boolean {
    return this.isRestored(demand) && this.carryingPath(demand) === demand.paths.length - 1;
  }

  /** The outcome's title, and how the contest for its restoration path went. */
  outcomeInWords(demand: Demand): string | null {
    const outcome = this.outcomes.get(demand);
    if (!outcome) return null;
    const title = outcomeTitles[outcome];
    if (this.isWaiting(demand)) return `${title}, restoration path taken`;
    if (!this.isRestored(demand)) return title;
    return this.isOnRestoration(demand) ? `${title}, restored` : `${title}, restoration path lit`;
  }
}
