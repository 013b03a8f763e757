import type { Link, Node } from "../design";
import { isLit, type Site } from "../network";
import type { Size } from "../widgets/size";
import { shortened, whole } from "../wording";
import type { Drawing } from "./drawing";
import { freeSides, LabelRoom } from "./label_room";
import type { Point } from "./schematic";

/** What is on the screen, and where. Each list has first what most needs a label. */
export interface Scene {
  nodes: { node: Node; at: Point; sides: Point[] }[];
  links: { link: Link; at: Point; pixels: number }[];
  regenerators: { site: Site; at: Point }[];
  crosses: { at: Point }[];
  focus: Set<Node>;
  /** Whether all but the focus is faint. */
  dimmed: boolean;
  isCrowded: boolean;
  radius: number;
}

const longestLabel = 40;

function Label({ text, at: [x, y], kind }: { text: string; at: Point; kind: string }) {
  const plate = 6.5 * text.length + 4;
  return (
    <>
      {kind === "load" && <rect x={x - plate / 2} y={y - 6.5} width={plate} height={13} rx={4} />}
      <text class={kind} x={x} y={y} dy="0.35em">
        {text}
      </text>
    </>
  );
}

function sidesOfHut(drawing: Drawing, { link, hut }: Site & { kind: "hut" }): Point[] {
  const [before, after] = [0.99, 1].map((share) => drawing.pointAlong(link, (share * hut.km) / link.km));
  const angle = Math.atan2(after[1] - before[1], after[0] - before[0]);
  return freeSides([angle, angle + Math.PI]);
}

export function Labels({ scene, drawing, size }: { scene: Scene; drawing: Drawing; size: Size }) {
  const { nodes, links, regenerators, focus, dimmed, isCrowded, radius } = scene;
  const room = new LabelRoom(size, isCrowded ? 14 : 2);
  const label = (name: string, at: Point, sides: Point[], kind: string, clearance = 9) => {
    const text = shortened(name, longestLabel);
    const centre = room.place(text, at, sides, clearance);
    return centre && <Label text={text} at={centre} kind={kind} />;
  };
  const nodeLabel = ({ node, at, sides }: Scene["nodes"][number]) =>
    focus.has(node)
      ? label(node.name, at, sides, "strong")
      : label(node.name, at, sides, dimmed ? "faint" : "", radius + 2);
  const ordered = [
    ...[...focus].flatMap((wanted) => nodes.filter(({ node }) => node === wanted)),
    ...nodes.filter(({ node }) => !focus.has(node)),
  ];
  // On a crowded map the first few labels may cover other nodes, or they would find no room.
  const urgent = isCrowded ? 12 : 0;
  for (const { at } of [...regenerators, ...scene.crosses]) room.reserve(at, 6);
  const first = ordered.slice(0, urgent).map(nodeLabel);
  for (const { at } of nodes) room.reserve(at, radius);
  const roomy = dimmed ? [] : links.filter(({ link, pixels }) => isLit(link) && pixels > 60);
  return (
    <g class={isCrowded ? "labels crowded" : "labels"} text-anchor="middle">
      {first}
      {ordered
        .slice(urgent)
        .filter(({ node }) => focus.has(node))
        .map(nodeLabel)}
      {regenerators.map(
        ({ site, at }) => site.kind === "hut" && label(site.hut.name, at, sidesOfHut(drawing, site), "hut"),
      )}
      {ordered
        .slice(urgent)
        .filter(({ node }) => !focus.has(node))
        .map(nodeLabel)}
      {roomy.map(({ link, at }) =>
        label(whole(link.carriers) + (link.held > 0 ? "†" : ""), at, [[0, 0]], "load"),
      )}
    </g>
  );
}
