import type { Node } from "../design";
import type { Network } from "../network";

export type Point = [number, number];

interface Spring {
  one: Point;
  other: Point;
  length: number;
}

const mostPivots = 60;
const rounds = 60;

/** The drawn length of the shortest route to each node that `start` can reach. */
function distancesFrom(network: Network, start: Node, lengthOf: (km: number) => number): Map<Node, number> {
  const distances = new Map([[start, 0]]);
  // A set's loop also visits what is added to it, so it serves as the queue.
  const waiting = new Set([start]);
  for (const node of waiting) {
    waiting.delete(node);
    for (const link of network.linksAt(node)) {
      const next = network.otherEnd(link, node);
      const distance = distances.get(node)! + lengthOf(link.km);
      if (distance >= (distances.get(next) ?? Infinity)) continue;
      distances.set(next, distance);
      waiting.add(next);
    }
  }
  return distances;
}

/** Each pivot is the node furthest from those before it. Parts that no link joins are held a little apart. */
function pivotsOf(network: Network, lengthOf: (km: number) => number): { at: number; distances: number[] }[] {
  const { nodes } = network.design;
  const nearest = nodes.map(() => Infinity);
  const found = [];
  while (found.length < Math.min(mostPivots, nodes.length)) {
    const at = nearest.reduce((best, distance, index) => (distance > nearest[best] ? index : best), 0);
    const reached = distancesFrom(network, nodes[at], lengthOf);
    const distances = nodes.map((node) => reached.get(node) ?? Infinity);
    distances.forEach((distance, index) => (nearest[index] = Math.min(nearest[index], distance)));
    found.push({ at, distances });
  }
  const apart = found
    .flatMap(({ distances }) => distances.filter(isFinite))
    .reduce((a, b) => Math.max(a, b), 1);
  return found.map(({ at, distances }) => ({
    at,
    distances: distances.map((distance) => Math.min(distance, apart)),
  }));
}

/** Turns the points so that they spread most from left to right, as a screen does. */
function level(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [x0, y0] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle =
    Math.atan2(
      2 * mean(([x, y]) => (x - x0) * (y - y0)),
      mean(([x, y]) => (x - x0) ** 2 - (y - y0) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/**
 * Places nodes that have no coordinates, so that distances on the page follow those along the fibre. It lowers
 * the stress by stochastic gradient descent, to a few pivots alone. The same network gives the same picture.
 */
export function schematicPlaces(network: Network): Point[] {
  const { nodes, links } = network.design;
  const medianKm = links.map((link) => link.km).sort((a, b) => a - b)[links.length >> 1] || 1;
  // A very short link would hide its ends, and a very long one would shrink all the rest.
  const lengthOf = (km: number) => Math.min(Math.max(km / medianKm, 0.4), 5);
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const points = nodes.map((): Point => [random(), random()]);
  const pointOf = new Map(nodes.map((node, at) => [node.name, points[at]]));
  const springs: Spring[] = [
    ...links.map((link) => ({
      one: pointOf.get(link.from)!,
      other: pointOf.get(link.to)!,
      length: lengthOf(link.km),
    })),
    ...pivotsOf(network, lengthOf).flatMap(({ at, distances }) =>
      distances.flatMap((length, other) =>
        other === at ? [] : { one: points[at], other: points[other], length },
      ),
    ),
  ];
  const firstStep = springs.reduce((most, { length }) => Math.max(most, length), 1) ** 2;
  for (let round = 0; round < rounds; ++round) {
    const step = firstStep * (0.02 / firstStep) ** (round / (rounds - 1));
    for (let left = springs.length; left > 0; --left) {
      const { one, other, length } = springs[Math.floor(random() * springs.length)];
      const [dx, dy] = [one[0] - other[0], one[1] - other[1]];
      const pull = (Math.min(1, step / length ** 2) * (1 - length / (Math.sqrt(dx * dx + dy * dy) || 1))) / 2;
      one[0] -= pull * dx;
      one[1] -= pull * dy;
      other[0] += pull * dx;
      other[1] += pull * dy;
    }
  }
  return level(points);
}
