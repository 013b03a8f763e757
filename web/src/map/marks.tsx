// What keeps its size on the screen, and so is placed anew at each move: sites, labels and cuts.
import { useMemo } from "preact/hooks";
import type { Link, Node } from "../design";
import { isLit, nameOf, recordOf, type Network, type Site, type Thing } from "../network";
import { restores } from "../schemes";
import { useReport } from "../state";
import type { Size } from "../widgets/size";
import type { Drawing } from "./drawing";
import { freeSides } from "./label_room";
import { Labels } from "./labels";
import type { Point } from "./schematic";
import { TrenchBadges } from "./trenches";
import type { View } from "./view";

export const regeneratorShape = "M0,-8l8,8l-8,8l-8,-8z";
export const buyingShape = (half: number) => `M${-half},${-half}H${half}V${half}H${-half}z`;
export const cutShape = "M-6,-6l12,12m0,-12l-12,12";

interface Anchors {
  /** The nodes with most equipment come first, and so get their labels first. */
  nodes: { node: Node; point: Point; sides: Point[] }[];
  /** The busiest come first. */
  links: { link: Link; middle: Point; length: number }[];
  meanSpan: number;
}

function anchorsOf(network: Network, drawing: Drawing): Anchors {
  const nodes = network.design.nodes.map((node) => {
    const point = drawing.nodePoint(node);
    const angles = network.linksAt(node).map((link) => {
      const [x, y] = drawing.pointAlong(link, link.from === node.name ? 0.1 : 0.9);
      return Math.atan2(y - point[1], x - point[0]);
    });
    return { node, point, sides: freeSides(angles) };
  });
  const links = network.design.links.map((link) => ({
    link,
    middle: drawing.pointAlong(link, 0.5),
    length: drawing.length(link),
  }));
  const lit = links.filter(({ link }) => isLit(link));
  const spans = lit.reduce((sum, { link }) => sum + link.span_km.length, 0);
  return {
    meanSpan: lit.reduce((sum, { length }) => sum + length / spans, 0),
    nodes: nodes.sort((a, b) => b.node.cost - a.node.cost),
    links: links.sort((a, b) => b.link.carriers - a.link.carriers),
  };
}

interface Focus {
  nodes: Set<Node>;
  regenerators: { site: Site; isPooled: boolean }[];
}

/** The nodes that the picked thing is about, the most telling first, and where it is regenerated. */
function focusOf(network: Network, thing: Thing | undefined): Focus {
  if (!thing) return { nodes: new Set(), regenerators: [] };
  if (thing.kind === "node") return { nodes: new Set([thing.node]), regenerators: [] };
  if (thing.kind === "risk") {
    const ends = thing.risk.links.flatMap(({ from, to }) => [network.node(from), network.node(to)]);
    return { nodes: new Set(ends), regenerators: [] };
  }
  const { from, to } = thing.kind === "demand" ? thing.demand : thing.link;
  const ends = [network.node(from), network.node(to)];
  if (thing.kind !== "demand") return { nodes: new Set(ends), regenerators: [] };
  const { demand } = thing;
  const regenerators = demand.paths.flatMap((path) =>
    path.regenerate_at.map((name) => ({ site: network.site(name), isPooled: restores(path) })),
  );
  const regenerating = regenerators.flatMap(({ site }) => (site.kind === "node" ? site.node : []));
  return {
    nodes: new Set([
      ...ends,
      ...regenerating,
      ...demand.paths.flatMap((path) => network.nodesOn(demand, path)),
    ]),
    regenerators,
  };
}

function SiteMark(props: { site: Site; at: Point; class: string; radius?: number }) {
  const { network, pick, picked } = useReport();
  const { site, radius } = props;
  const isBuying = picked?.thing.kind !== "demand" && network.hasPurchases(site);
  const isPicked = picked?.thing.kind === site.kind && recordOf(picked.thing) === recordOf(site);
  return (
    <g
      class={`site ${props.class}${isBuying ? " buying" : ""}`}
      transform={`translate(${props.at.join()})`}
      data-site={nameOf(site)}
      onClick={() => pick(site, true)}
    >
      <title>{nameOf(site)}</title>
      {isPicked && <circle class="ring" r={11} />}
      {!radius ? (
        <path d={regeneratorShape} />
      ) : isBuying ? (
        <path d={buyingShape(radius)} />
      ) : (
        <circle r={radius} />
      )}
    </g>
  );
}

export function Marks({ drawing, view, size }: { drawing: Drawing; view: View; size: Size }) {
  const { network, picked, cuts } = useReport();
  const thing = picked?.thing;
  const anchors = useMemo(() => anchorsOf(network, drawing), [network, drawing]);
  const focus = useMemo(() => focusOf(network, thing), [network, thing]);
  const onScreen = (point: Point) => view.transform.apply(point);
  const isInView = ([x, y]: Point, margin = 0) =>
    x > -margin && y > -margin && x < size.width + margin && y < size.height + margin;

  const nodes = anchors.nodes
    .map((anchor) => ({ ...anchor, at: onScreen(anchor.point) }))
    .filter(({ at }) => isInView(at));
  const links = anchors.links.map(({ link, middle, length }) => ({
    link,
    at: onScreen(middle),
    pixels: length * view.transform.k,
  }));
  const regenerators = focus.regenerators.map((each) => ({
    ...each,
    at: onScreen(drawing.sitePoint(each.site)),
  }));
  const crosses = links.filter(({ link, at }) => cuts.isCut(link) && isInView(at));
  const isCrowded = nodes.length > 150;
  const radius = 4.5 * view.weight;
  const ends = thing?.kind === "risk" ? [] : [...focus.nodes].slice(0, 2);

  const pickedLink = thing && "link" in thing ? thing.link : null;
  // All links or none, or a link without them would seem to have none.
  const hutsHaveRoom =
    thing?.kind !== "demand" && view.magnification > 2 && anchors.meanSpan * view.transform.k > 36;
  const showsHuts = ({ link, at, pixels }: (typeof links)[number]) =>
    link === pickedLink || (hutsHaveRoom && isInView(at, pixels));
  const huts = links
    .filter(showsHuts)
    .flatMap(({ link }) =>
      link.huts
        .filter((hut) => hut.amplified || (thing?.kind === "hut" && thing.hut === hut))
        .map((hut) => {
          const site: Site = { kind: "hut", link, hut };
          return { site, at: onScreen(drawing.sitePoint(site)) };
        }),
    )
    .filter(({ at }) => isInView(at));

  const scene = {
    nodes,
    links,
    regenerators,
    crosses,
    focus: focus.nodes,
    dimmed: thing?.kind === "demand",
    isCrowded,
    radius,
  };

  return (
    <g class="marks">
      {huts.map(({ site, at }) => (
        <SiteMark
          key={site.hut}
          site={site}
          at={at}
          class={site.hut.assumed ? "hut assumed" : "hut"}
          radius={2.8}
        />
      ))}
      <TrenchBadges
        drawing={drawing}
        place={(point) => (isInView(onScreen(point)) ? onScreen(point) : null)}
      />
      {nodes.map(({ node, at }) => (
        <SiteMark
          key={node}
          site={{ kind: "node", node }}
          at={at}
          class={focus.nodes.has(node) ? "node strong" : scene.dimmed ? "node faint" : "node"}
          radius={ends.includes(node) ? 7.5 : focus.nodes.has(node) ? 5 : radius}
        />
      ))}
      {regenerators.map(({ site, at, isPooled }) => (
        <SiteMark site={site} at={at} class={isPooled ? "regenerator pooled" : "regenerator"} />
      ))}
      {crosses.map(({ at }) => (
        <g class="cross" transform={`translate(${at.join()})`}>
          <circle r={10} />
          <path d={cutShape} />
        </g>
      ))}
      <Labels scene={scene} drawing={drawing} size={size} />
    </g>
  );
}
