import { catalogues, type Catalogue } from "./catalogue";
import type {
  BillLine,
  Demand,
  Design,
  FailureName,
  Hut,
  Link,
  Node,
  Path,
  Pool,
  Segment,
  Service,
  SiteName,
} from "./design";
import { isEquipment } from "./pools";
import { risksOf, worstFirst, type Risk } from "./risks";
import { restorationPathOf } from "./schemes";
import { Spares } from "./spares";
import { asGiven, count, money } from "./wording";

export type Site = { kind: "node"; node: Node } | { kind: "hut"; link: Link; hut: Hut };
/** Whatever can be picked. */
export type Thing =
  Site | { kind: "link"; link: Link } | { kind: "demand"; demand: Demand } | { kind: "risk"; risk: Risk };
export type Protection = "full" | "partial" | "none" | "unserved";

/** The part of a path's segment that lies on one link, in km from the link's `from` node. */
export interface Leg {
  link: Link;
  hop: number;
  segment: number;
  lowKm: number;
  highKm: number;
}

export interface PathSegment {
  demand: Demand;
  path: Path;
  index: number;
  segment: Segment;
  from: Site;
  to: Site;
}

/** A design, or one year of it, with its names looked up. */
export class Network {
  readonly catalogue: Catalogue;
  readonly spares: Spares;
  /** In any year. */
  readonly hasRestoration: boolean;
  /** Whether a count of paths no longer tells how a demand is protected, or why. */
  readonly showsSchemes: boolean;
  readonly risks: Map<string, Risk>;
  /** The risks that have a course, the worst first. */
  readonly trenches: Risk[];
  private readonly nodes: Map<string, Node>;
  private readonly links: Map<string, Link>;
  private readonly incident: Map<string, Link[]>;
  private readonly carried: Map<string, Demand[]>;
  private readonly serviceGbps = new Map<string, number>();

  constructor(
    readonly design: Design,
    readonly year: number | null = null,
    /** The design of all years. */ readonly plan: Design = design,
  ) {
    this.catalogue = catalogues[design.catalogue];
    this.spares = new Spares(design, plan);
    this.hasRestoration = plan.demands.some(restorationPathOf);
    this.showsSchemes =
      this.hasRestoration || plan.demands.some(({ asked_scheme }) => asked_scheme === "cheapest");
    this.risks = risksOf(design, this.spares);
    this.trenches = worstFirst(this.risks.values()).filter((risk) => risk.courses.length > 0);
    this.nodes = new Map(design.nodes.map((node) => [node.name, node]));
    this.links = new Map(design.links.map((link) => [link.id, link]));
    this.incident = new Map(design.nodes.map((node) => [node.name, []]));
    this.carried = new Map(design.links.map((link) => [link.id, []]));
    for (const link of design.links) {
      for (const end of [link.from, link.to]) this.incident.get(end)!.push(link);
    }
    for (const demand of design.demands) {
      for (const id of new Set(demand.paths.flatMap((path) => path.links)))
        this.carried.get(id)!.push(demand);
      for (const { id, gbps } of demand.services)
        this.serviceGbps.set(id, (this.serviceGbps.get(id) ?? 0) + gbps);
    }
  }

  /** Whether some of what is shown may be there already, and so is not to be bought. */
  get partlyStands(): boolean {
    return this.design.has_installed || this.year !== null;
  }

  /** Whether anything is installed or dated. */
  get hasStages(): boolean {
    return this.design.has_installed || this.design.years.length > 0;
  }

  /** `to buy`, `to buy in 2029` */
  get toBuyWords(): string {
    return this.year === null ? "to buy" : `to buy in ${this.year}`;
  }

  get standingTitle(): string {
    return this.year === null ? "Installed" : "There before";
  }

  isBought(installed: boolean | undefined, year: number | null | undefined): boolean {
    return !installed && (this.year === null || year === this.year);
  }

  toBuy(bill: BillLine[]): BillLine[] {
    return bill.filter((line) => this.isBought(line.installed, line.year));
  }

  standing(bill: BillLine[]): BillLine[] {
    return bill.filter((line) => !this.isBought(line.installed, line.year));
  }

  fibresToLight(link: Link): number {
    return link.fibre_years.filter((year, fibre) => this.isBought(fibre < link.installed_fibres, year))
      .length;
  }

  /** Whether the map marks it out from what stands. */
  hasPurchases(site: Site): boolean {
    return this.partlyStands && this.toBuy(recordOf(site).bill).length > 0;
  }

  /** Its twin here, for a thing of another year. A demand may have none. */
  twinOf(thing: Thing): Thing | null {
    if (thing.kind === "node") return this.site({ node: thing.node.name });
    if (thing.kind === "hut") return this.site({ link: thing.link.id, hut: thing.hut.name });
    if (thing.kind === "link") return { kind: "link", link: this.link(thing.link.id) };
    if (thing.kind === "risk") return { kind: "risk", risk: this.risks.get(thing.risk.name)! };
    const demand = this.demand(thing.demand.id);
    return demand ? { kind: "demand", demand } : null;
  }

  /** `300`, or `300 of 700` where other demands carry the rest of the service. */
  rateInWords({ id, gbps }: Service): string {
    const wholeGbps = this.serviceGbps.get(id)!;
    return wholeGbps > gbps ? `${asGiven(gbps)} of ${asGiven(wholeGbps)}` : asGiven(gbps);
  }

  demand(id: string | null): Demand | undefined {
    return this.design.demands.find((demand) => demand.id === id);
  }

  node(name: string): Node {
    return this.nodes.get(name)!;
  }

  link(id: string): Link {
    return this.links.get(id)!;
  }

  linksAt(node: Node): Link[] {
    return this.incident.get(node.name)!;
  }

  demandsOn(link: Link): Demand[] {
    return this.carried.get(link.id)!;
  }

  otherEnd(link: Link, node: Node): Node {
    return this.node(link.from === node.name ? link.to : link.from);
  }

  site(name: SiteName): Site {
    if ("node" in name) return { kind: "node", node: this.node(name.node) };
    const link = this.link(name.link);
    return { kind: "hut", link, hut: link.huts.find((hut) => hut.name === name.hut)! };
  }

  thingNamed(name: SiteName | FailureName): Thing {
    if ("risk" in name) return { kind: "risk", risk: this.risks.get(name.risk)! };
    return "node" in name || "hut" in name ? this.site(name) : { kind: "link", link: this.link(name.link) };
  }

  /** Those of a site are together. */
  equipmentPools(): Pool[] {
    const siteOf = (pool: Pool) => nameOf(this.thingNamed(pool.place));
    return this.design.spare_pools
      .filter(isEquipment)
      .sort((a, b) => siteOf(a).localeCompare(siteOf(b), "en", { numeric: true }));
  }

  equipmentPoolsAt(site: SiteName): Pool[] {
    return this.design.spare_pools.filter(
      (pool) => isEquipment(pool) && isSameSite(pool.place as SiteName, site),
    );
  }

  /** The nodes, then each link's amplified huts. */
  equippedSites(): Site[] {
    return [
      ...this.design.nodes.map((node): Site => ({ kind: "node", node })),
      ...this.design.links.flatMap((link) =>
        link.huts.filter((hut) => hut.amplified).map((hut): Site => ({ kind: "hut", link, hut })),
      ),
    ];
  }

  allSegments(): PathSegment[] {
    return this.design.demands.flatMap((demand) =>
      demand.paths.flatMap((path) =>
        path.segments.map((segment, index) => {
          const from = this.site(path.segments[index - 1]?.to ?? { node: demand.from });
          return { demand, path, index, segment, from, to: this.site(segment.to) };
        }),
      ),
    );
  }

  /** A loss that the reach rule never looked at would mislead. */
  showsLoss(link: Link): boolean {
    return link.span_loss_source.some((source) => this.catalogue.countsEveryLoss || source !== "assumed");
  }

  /** `40 wavelengths`, `800 Gb/s` */
  traffic(demands: Demand[]): string {
    const { trafficOf, trafficInWords } = this.catalogue;
    return trafficInWords(demands.reduce((sum, demand) => sum + trafficOf(demand), 0));
  }

  carriers(number: number): string {
    return count(number, this.catalogue.carrier);
  }

  /** `1 channel`, `300 GHz` */
  spectrum(slots: number): string {
    const { hasFlexibleGrid, spectrumOf, spectrumUnit } = this.catalogue;
    return hasFlexibleGrid
      ? `${asGiven(spectrumOf(slots, this.design))} ${spectrumUnit}`
      : count(slots, "channel");
  }

  /** `4 carriers`, `4 carriers, 300 GHz held` */
  loadInWords({ carriers, held }: Link): string {
    return this.carriers(carriers) + (held > 0 ? `, ${this.spectrum(held)} held` : "");
  }

  /** `40 of 80 channels`, `1,350 of 4,800 GHz` */
  spectrumUse(usedSlots: number, slots: number): string {
    const [used, all] = [usedSlots, slots].map((each) =>
      asGiven(this.catalogue.spectrumOf(each, this.design)),
    );
    return `${used} of ${all} ${this.catalogue.spectrumUnit}`;
  }

  price(cost: number): string {
    return `${money(cost)}\u00a0${this.design.currency}`.trim();
  }

  targetOf(demand: Demand): number | null {
    return demand.target_minutes ?? this.design.target_minutes;
  }

  /** Both ends too. */
  nodesOn(demand: Demand, path: Path): Node[] {
    const nodes = [this.node(demand.from)];
    path.links.forEach((id, hop) => nodes.push(this.otherEnd(this.link(id), nodes[hop])));
    return nodes;
  }

  legsOf(demand: Demand, path: Path): Leg[] {
    const nodes = this.nodesOn(demand, path);
    const ends = path.segments.map((segment) => this.site(segment.to));
    const legs: Leg[] = [];
    let segment = 0;
    path.links.forEach((id, hop) => {
      const link = this.link(id);
      const forward = link.from === nodes[hop].name;
      let km = forward ? 0 : link.km;
      const goTo = (nextKm: number) => {
        legs.push({ link, hop, segment, lowKm: Math.min(km, nextKm), highKm: Math.max(km, nextKm) });
        km = nextKm;
      };
      let end = ends[segment];
      while (end.kind === "hut" && end.link === link) {
        goTo(end.hut.km);
        end = ends[++segment];
      }
      goTo(forward ? link.km : 0);
      if (end.kind === "node" && end.node === nodes[hop + 1]) ++segment;
    });
    return legs;
  }
}

export function isLit(link: Link): boolean {
  return link.fibres.length > 0;
}

export function protectionOf(demand: Demand): Protection {
  if (demand.paths.length < 2) return demand.paths.length === 0 ? "unserved" : "none";
  if (demand.restoration_fault && demand.paths.length === 2) return "partial";
  return Object.values(demand.shared).some((names) => names.length > 0) ? "partial" : "full";
}

export function recordOf(site: Site): Node | Hut {
  return site.kind === "node" ? site.node : site.hut;
}

export function nameOf(thing: Thing): string {
  if (thing.kind === "demand") return thing.demand.id;
  if (thing.kind === "risk") return thing.risk.name;
  return thing.kind === "link" ? thing.link.id : recordOf(thing).name;
}

export function isSameSite(one: SiteName, other: SiteName): boolean {
  return "node" in one
    ? "node" in other && one.node === other.node
    : "link" in other && one.link === other.link && one.hut === other.hut;
}
