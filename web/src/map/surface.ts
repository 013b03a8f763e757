import {
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoInterpolate,
  geoNaturalEarth1,
  geoPath,
  type GeoProjection,
} from "d3-geo";
import { feature, mesh } from "topojson-client";
import world from "world-atlas/countries-50m.json";
import type { Point } from "./schematic";

/** The network is drawn into a square of this side, which the view then moves and scales. */
const side = 1000;
const square: [Point, Point] = [
  [0, 0],
  [side, side],
];

export interface Outlines {
  sea: string;
  land: string;
  borders: string;
}

/** The Earth, where a point is a longitude and a latitude, or a plain sheet. */
export interface Surface {
  project: (point: Point) => Point;
  /** An SVG path, which is in pieces where it crosses the map's edge. */
  trace: (line: Point[]) => string;
  outlines: Outlines | null;
}

export interface Metric {
  distance: (from: Point, to: Point) => number;
  between: (from: Point, to: Point, share: number) => Point;
  /** The step across the way from `from` to `to`, and as long as it. */
  across: (from: Point, to: Point) => Point;
}

/** From -180 to 180. */
function eastward(from: number, to: number): number {
  return ((to - from + 540) % 360) - 180;
}

export const sphere: Metric = {
  distance: geoDistance,
  between: (from, to, share) => geoInterpolate(from, to)(share),
  across: (from, to) => {
    const narrowing = Math.max(0.1, Math.cos(((from[1] + to[1]) * Math.PI) / 360));
    return [(from[1] - to[1]) / narrowing, eastward(from[0], to[0]) * narrowing];
  },
};

export const plane: Metric = {
  distance: (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]),
  between: (from, to, share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share],
  across: (from, to) => [from[1] - to[1], to[0] - from[0]],
};

export function boundsOf(points: Point[]): [Point, Point] {
  const corner = (pick: (a: number, b: number) => number) =>
    points.reduce((best, [x, y]): Point => [pick(best[0], x), pick(best[1], y)]);
  return [corner(Math.min), corner(Math.max)];
}

export function sheet(points: Point[]): Surface {
  const [[left, top], [right, bottom]] = boundsOf(points);
  const scale = side / (Math.max(right - left, bottom - top) || 1);
  const project = ([x, y]: Point): Point => [(x - left) * scale, (y - top) * scale];
  return { project, trace: (line) => `M${line.map(project).join("L")}`, outlines: null };
}

/** Where to cut a world map: the widest gap between nodes that no link crosses, or else the widest of all. */
function seamLongitude(nodes: Point[], lines: Point[][]): number {
  const longitudes = nodes.map(([longitude]) => longitude).sort((a, b) => a - b);
  const gaps = longitudes.map((west, at) => {
    const width = (longitudes[at + 1] ?? longitudes[0] + 360) - west;
    return { width, middle: west + width / 2 };
  });
  gaps.sort((a, b) => b.width - a.width);
  const isCrossed = (middle: number) =>
    lines.some((line) => {
      const share = eastward(line[0][0], middle) / eastward(line[0][0], line.at(-1)![0]);
      return share > 0 && share < 1;
    });
  return (gaps.slice(0, 8).find(({ middle }) => !isCrossed(middle)) ?? gaps[0]).middle;
}

function projectionFor(nodes: Point[], lines: Point[][]): GeoProjection {
  const centre = geoCentroid({ type: "MultiPoint", coordinates: nodes });
  const isRegional = nodes.every((node) => geoDistance(node, centre) < Math.PI / 4);
  const projection = isRegional
    ? geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).clipAngle(120)
    : geoNaturalEarth1().rotate([180 - seamLongitude(nodes, lines), 0]);
  // A network at one spot has no extent of its own.
  const beside: Point = [nodes[0][0] + 0.01, nodes[0][1] * 0.9999];
  return projection.fitExtent(square, { type: "MultiPoint", coordinates: [...nodes, beside] });
}

export function earth(nodes: Point[], lines: Point[][]): Surface {
  const projection = projectionFor(nodes, lines).clipExtent([
    [-4 * side, -4 * side],
    [5 * side, 5 * side],
  ]);
  const path = geoPath(projection);
  return {
    project: (point) => projection(point)!,
    trace: (line) => path({ type: "LineString", coordinates: line }) ?? "",
    outlines: {
      sea: path({ type: "Sphere" }) ?? "",
      land: path(feature(world, world.objects.land)) ?? "",
      borders: path(mesh(world, world.objects.countries, (one, other) => one !== other)) ?? "",
    },
  };
}
