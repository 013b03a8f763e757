// Who has which slots of a link's fibres.
import type { Demand, Link } from "./design";
import type { Network } from "./network";
import { carriersOf, type Slots } from "./spectrum";

/** A carrier, or on a fixed grid a block of them, over a stretch of one fibre. */
export interface Run extends Slots {
  demand: Demand;
  path: number;
  lowKm: number;
  highKm: number;
}

/** Neighbouring slots that the same demands hold for restoration. */
export interface Holding extends Slots {
  demands: Demand[];
}

export function runsByFibre(network: Network, link: Link): Run[][] {
  const fibres = link.fibre_use.map((): Run[] => []);
  for (const demand of network.demandsOn(link)) {
    demand.paths.forEach((path, index) => {
      const legs = network.legsOf(demand, path).filter((leg) => leg.link === link);
      for (const { hop, segment, lowKm, highKm } of legs) {
        for (const block of path.blocks ?? []) {
          const carriers = carriersOf(network.design, path, block, segment);
          const joined = [{ first: carriers[0].first, last: carriers.at(-1)!.last }];
          for (const slots of network.catalogue.hasFlexibleGrid ? carriers : joined)
            fibres[block.fibres[hop]].push({ ...slots, demand, path: index, lowKm, highKm });
        }
      }
    });
  }
  return fibres.map((runs) => runs.sort((a, b) => a.first - b.first));
}

/** Runs of restoration paths overlap. Holdings do not. */
export function holdingsOf(network: Network, runs: Run[]): Holding[] {
  const edges = [...new Set(runs.flatMap(({ first, last }) => [first, last + 1]))].sort((a, b) => a - b);
  const holdings: Holding[] = [];
  edges.forEach((first, at) => {
    const over = runs.filter((run) => run.first <= first && first <= run.last);
    if (over.length === 0) return;
    const demands = network.spares.inOrder(over.map(({ demand }) => demand));
    const [before, last] = [holdings.at(-1), edges[at + 1] - 1];
    const goesOn =
      before?.last === first - 1 &&
      before.demands.length === demands.length &&
      before.demands.every((demand, place) => demand === demands[place]);
    if (goesOn) before.last = last;
    else holdings.push({ first, last, demands });
  });
  return holdings;
}
