// The part of a design that is there in a year. Nothing is ever moved, so it is the whole less what comes later.
import { costOf } from "./bill";
import type { Billed, Demand, Design, Link, Path, Pool } from "./design";
import { Network, protectionOf } from "./network";
import { sizeOf } from "./pools";
import { litPathsOf, restorationPathOf } from "./schemes";
import { carriersOf, slotsPerCarrier } from "./spectrum";

type IsThere = (year: number | null | undefined) => boolean;

function sumOf<Entry>(entries: Entry[], figureOf: (entry: Entry) => number): number {
  return entries.reduce((sum, entry) => sum + figureOf(entry), 0);
}

function withBillThen<Holder extends Billed>(holder: Holder, isThere: IsThere): Holder {
  const bill = holder.bill.filter((line) => isThere(line.year));
  return { ...holder, bill, cost: costOf(bill) };
}

function demandThen(demand: Demand, isThere: IsThere): Demand {
  const services = demand.services.filter((service) => isThere(service.year));
  if (services.length === demand.services.length) return demand;
  return { ...demand, services, gbps: sumOf(services, ({ gbps }) => gbps) };
}

/** With the fibres that are lit by then, and nothing on them yet. */
function unloadedLinkThen(link: Link, isThere: IsThere): Link {
  const lit = [...link.fibres.keys()].filter((fibre) => isThere(link.fibre_years[fibre]));
  const fibres = lit.map((fibre) => link.fibres[fibre]);
  const dark = { span_km: [], span_loss_db: [], span_loss_source: [], span_fibre_type: [], budget_km: null };
  return {
    ...withBillThen(link, isThere),
    ...(lit.length === 0 && dark),
    fibres,
    fibre_years: lit.map((fibre) => link.fibre_years[fibre]),
    capacity: sumOf(fibres, (size) => size),
    carriers: 0,
    load: 0,
    held: 0,
    // Blocks name a fibre by its place in the whole plan, so each keeps its entry here.
    fibre_use: link.fibre_use.map(() => ({ wavelengths: 0, slots: 0, held: 0, opened_at: [] })),
    huts: link.huts.map((hut) => ({
      ...withBillThen(hut, isThere),
      amplified: hut.amplified && lit.length > 0,
      regenerated_wavelengths: 0,
    })),
  };
}

function loadLinks(links: Map<string, Link>, path: Path, carrierSlots: number): void {
  path.links.forEach((id, hop) => {
    const link = links.get(id)!;
    const huts = path.regenerate_at.flatMap((site) => ("link" in site && site.link === id ? site.hut : []));
    link.carriers += path.carriers;
    link.load += path.carriers * carrierSlots;
    for (const name of huts)
      link.huts.find((hut) => hut.name === name)!.regenerated_wavelengths += path.carriers;
    for (const block of path.blocks ?? []) {
      const use = link.fibre_use[block.fibres[hop]];
      use.wavelengths += block.wavelengths;
      use.slots += block.wavelengths * carrierSlots;
      use.opened_at.push(...huts);
    }
  });
}

function poolsThen(pools: Pool[], demands: Demand[], isThere: IsThere): Pool[] {
  const ids = new Set(demands.map(({ id }) => id));
  return pools
    .map((pool) => ({
      ...pool,
      growth: pool.growth.filter(({ year }) => isThere(year)),
      claims: pool.claims.filter(({ demand }) => ids.has(demand)),
    }))
    .filter(({ claims }) => claims.length > 0);
}

/** A slot of a fibre counts once, however many hold it and on whichever spans. */
function holdChannels(network: Network): void {
  const counted = new Set<string>();
  for (const demand of network.design.demands) {
    const path = restorationPathOf(demand);
    if (!path?.blocks) continue;
    for (const { link, hop, segment } of network.legsOf(demand, path)) {
      const end = path.segments[segment].to;
      for (const block of path.blocks) {
        const use = link.fibre_use[block.fibres[hop]];
        if ("link" in end && end.link === link.id) use.opened_at.push(end.hut);
        for (const { first, last } of carriersOf(network.design, path, block, segment)) {
          for (let slot = first; slot <= last; ++slot) {
            const key = `${slot} ${block.fibres[hop]} ${link.id}`;
            if (counted.has(key)) continue;
            counted.add(key);
            ++use.held;
            ++use.slots;
            ++link.held;
            ++link.load;
          }
        }
      }
    }
  }
}

function addPools(network: Network): void {
  for (const pool of network.design.spare_pools) {
    const place = network.thingNamed(pool.place);
    if (place.kind === "hut" && pool.of === "regenerators") place.hut.regenerated_wavelengths += sizeOf(pool);
    if (place.kind !== "link") continue;
    place.link.held += sizeOf(pool);
    place.link.load += sizeOf(pool);
  }
}

function withLitLoadIn(design: Design, year: number): Design {
  const isThere: IsThere = (from) => (from ?? year) <= year;
  const demands = design.demands
    .filter((demand) => isThere(demand.year))
    .map((demand) => demandThen(demand, isThere));
  const links = design.links.map((link) => unloadedLinkThen(link, isThere));
  const linksById = new Map(links.map((link) => [link.id, link]));
  for (const path of demands.flatMap(litPathsOf)) loadLinks(linksById, path, slotsPerCarrier(design, path));
  const lit = links.filter((link) => link.fibres.length > 0);
  const served = demands.filter((demand) => demand.paths.length > 0);
  const hasTarget = (demand: Demand) => (demand.target_minutes ?? design.target_minutes) !== null;
  return {
    ...design,
    demands,
    links,
    spare_pools: poolsThen(design.spare_pools, demands, isThere),
    nodes: design.nodes.map((node) => withBillThen(node, isThere)),
    bill: design.bill.filter((line) => isThere(line.year)),
    worst_minutes: served.reduce((most, demand) => Math.max(most, demand.unavailability_minutes), 0),
    counts: {
      ...design.counts,
      lit_links: lit.length,
      leased_links: lit.filter((link) => link.leased).length,
      lit_fibres: sumOf(lit, (link) => link.fibres.length),
      demands: demands.length,
      paths: sumOf(demands, (demand) => demand.paths.length),
      protected_demands: demands.filter((demand) => protectionOf(demand) === "full").length,
      demands_over_target: demands.filter((demand) => hasTarget(demand) && !demand.meets_target).length,
    },
  };
}

/** `cost` stays that of the whole plan, and so does each demand's downtime. */
export function networkIn(plan: Design, year: number): Network {
  const network = new Network(withLitLoadIn(plan, year), year, plan);
  holdChannels(network);
  addPools(network);
  return network;
}
