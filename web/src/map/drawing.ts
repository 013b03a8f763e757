import type { Link, Node, Place } from "../design";
import type { Network, Site, Thing } from "../network";
import type { Risk } from "../risks";
import { schematicPlaces, type Point } from "./schematic";
import { boundsOf, earth, plane, sheet, sphere, type Metric, type Surface } from "./surface";

/** A point of a link, with its km of fibre from the `from` node. */
interface Waypoint {
  point: Point;
  km: number;
}

export interface DrawnTrench {
  trace: string;
  /** Half way along its longest part. */
  middle: Point;
  bounds: [Point, Point];
}

function pointOf({ longitude, latitude }: Place): Point | null {
  return longitude === undefined || latitude === undefined ? null : [longitude, latitude];
}

/** The few nodes that have no coordinates, on a map of those that do, go in a row below it. */
function mapPlaces(nodes: Node[]): Point[] {
  const [[west, south], [east, north]] = boundsOf(
    nodes.flatMap((node) => (pointOf(node) ? [pointOf(node)!] : [])),
  );
  const unplaced = nodes.filter((node) => !pointOf(node));
  const latitude = Math.max(-85, south - 0.1 * Math.max(north - south, 1));
  return nodes.map(
    (node) =>
      pointOf(node) ?? [
        west + (Math.max(east - west, 1) * (unplaced.indexOf(node) + 0.5)) / unplaced.length,
        latitude,
      ],
  );
}

/** Where each node, link and hut is drawn, before the view moves and scales it. It serves every year. */
export class Drawing {
  readonly surface: Surface;
  /** Nodes that are on a real map without coordinates of their own. */
  readonly unplaced: number;
  readonly medianLinkLength: number;
  private readonly metric: Metric;
  private readonly places: Map<string, Point>;
  private readonly courses = new Map<string, Waypoint[]>();
  private readonly traces = new Map<string, string>();
  private readonly trenches = new Map<string, DrawnTrench>();

  constructor(private readonly network: Network) {
    const { nodes, links } = network.design;
    const placed = nodes.filter(pointOf).length;
    const onEarth = placed > 0 && 2 * placed >= nodes.length;
    const places = onEarth ? mapPlaces(nodes) : schematicPlaces(network);
    this.unplaced = onEarth ? nodes.length - placed : 0;
    this.metric = onEarth ? sphere : plane;
    this.places = new Map(nodes.map((node, at) => [node.name, places[at]]));
    for (const link of links) this.courses.set(link.id, this.courseOf(link, onEarth));
    const lines = links.map((link) => this.courses.get(link.id)!.map(({ point }) => point));
    this.surface = onEarth ? earth(places, lines) : sheet(places);
    links.forEach((link, at) => this.traces.set(link.id, this.surface.trace(lines[at])));
    for (const risk of onEarth ? network.trenches : []) this.trenches.set(risk.name, this.drawTrench(risk));
    this.medianLinkLength = links.map((link) => this.length(link)).sort((a, b) => a - b)[links.length >> 1];
  }

  trace(link: Link): string {
    return this.traces.get(link.id)!;
  }

  /** A schematic has none. */
  trench(risk: Risk): DrawnTrench | undefined {
    return this.trenches.get(risk.name);
  }

  /** From end to end. */
  length(link: Link): number {
    return plane.distance(this.pointAlong(link, 0), this.pointAlong(link, 1));
  }

  nodePoint(node: Node): Point {
    return this.surface.project(this.places.get(node.name)!);
  }

  sitePoint(site: Site): Point {
    if (site.kind === "node") return this.nodePoint(site.node);
    const own = this.surface.outlines && pointOf(site.hut);
    return own ? this.surface.project(own) : this.pointAlong(site.link, site.hut.km / site.link.km);
  }

  pointAlong(link: Link, share: number): Point {
    return this.pointOn(this.courses.get(link.id)!, share);
  }

  /** Of the thing and what gives it context, or of the whole network. */
  bounds(thing: Thing | null): [Point, Point] {
    const { network } = this;
    let { nodes, links } = network.design;
    if (thing?.kind === "demand") {
      nodes = [network.node(thing.demand.from), network.node(thing.demand.to)];
      links = thing.demand.paths.flatMap((path) => path.links.map((id) => network.link(id)));
    } else if (thing?.kind === "node") {
      [nodes, links] = [[thing.node], network.linksAt(thing.node)];
    } else if (thing?.kind === "risk") {
      const trench = this.trench(thing.risk);
      if (trench) return trench.bounds;
      if (thing.risk.links.length > 0) [nodes, links] = [[], thing.risk.links];
    } else if (thing) {
      [nodes, links] = [[], [thing.link]];
    }
    const shares = Array.from({ length: 17 }, (_, step) => step / 16);
    return boundsOf([
      ...nodes.map((node) => this.nodePoint(node)),
      ...links.flatMap((link) => shares.map((share) => this.pointAlong(link, share))),
    ]);
  }

  private pointOn(course: Waypoint[], share: number): Point {
    const km = share * course.at(-1)!.km;
    const at = Math.max(
      1,
      course.findIndex((waypoint) => waypoint.km >= km),
    );
    const [before, after] = [course[at - 1], course[at]];
    return this.surface.project(
      this.metric.between(before.point, after.point, (km - before.km) / (after.km - before.km) || 0),
    );
  }

  /** In the metric's own unit. */
  private measured(points: Point[]): Waypoint[] {
    let drawn = 0;
    return points.map((point, at) => ({
      point,
      km: (drawn += at && this.metric.distance(points[at - 1], point)),
    }));
  }

  private drawTrench({ courses }: Risk): DrawnTrench {
    const lines = courses.map((course) => course.map((place) => pointOf(place)!));
    const longest = lines
      .map((line) => this.measured(line))
      .reduce((one, other) => (other.at(-1)!.km > one.at(-1)!.km ? other : one));
    return {
      trace: lines.map((line) => this.surface.trace(line)).join(""),
      middle: this.pointOn(longest, 0.5),
      bounds: boundsOf(lines.flat().map((point) => this.surface.project(point))),
    };
  }

  private courseOf(link: Link, onEarth: boolean): Waypoint[] {
    const [from, to] = [this.places.get(link.from)!, this.places.get(link.to)!];
    const length = link.km || 1;
    const huts = link.huts.filter(pointOf).map((hut) => ({ point: pointOf(hut)!, km: hut.km }));
    const route = onEarth ? (link.route ?? []).map((place) => pointOf(place)!) : [];
    if (onEarth && route.length === 0 && huts.length > 0)
      return [{ point: from, km: 0 }, ...huts, { point: to, km: length }];
    const points = [from, ...(route.length > 0 ? route : this.bow(link, from, to)), to];
    const course = this.measured(points);
    const drawn = course.at(-1)!.km;
    return course.map(({ point, km }) => ({ point, km: (km / drawn) * length || 0 }));
  }

  /** Parallel links bow apart, so that each can be seen and picked. */
  private bow(link: Link, from: Point, to: Point): Point[] {
    const start = this.network.node(link.from);
    const parallel = this.network
      .linksAt(start)
      .filter((other) => this.network.otherEnd(other, start).name === link.to);
    if (parallel.length === 1) return [];
    const side =
      (parallel.indexOf(link) - (parallel.length - 1) / 2) * (link.from === parallel[0].from ? 1 : -1);
    const [dx, dy] = this.metric.across(from, to);
    return Array.from({ length: 15 }, (_, step): Point => {
      const share = (step + 1) / 16;
      const [x, y] = this.metric.between(from, to, share);
      const swing = (side * share * (1 - share) * 1.2) / parallel.length;
      return [x + dx * swing, y + dy * swing];
    });
  }
}
