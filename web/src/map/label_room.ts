import type { Size } from "../widgets/size";
import type { Point } from "./schematic";

type Box = [left: number, top: number, right: number, bottom: number];

const cellPixels = 64;
const labelHeight = 14;
const ruler = document.createElement("canvas").getContext("2d")!;
const widths = new Map<string, number>();

function widthOf(text: string): number {
  if (!widths.has(text)) {
    ruler.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
    widths.set(text, ruler.measureText(text).width);
  }
  return widths.get(text)!;
}

/** The eight sides of a node, those furthest from its links first. Angles are in radians. */
export function freeSides(linkAngles: number[]): Point[] {
  const sides: Point[] = [
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ];
  const crowding = ([x, y]: Point) =>
    Math.max(0, ...linkAngles.map((angle) => Math.cos(angle - Math.atan2(y, x))));
  return sides.sort((a, b) => crowding(a) - crowding(b));
}

/** Hands out room on the screen, first come first served, so that no two labels overlap. */
export class LabelRoom {
  private readonly cells = new Map<number, Box[]>();

  /** `gap` is the least space around a label, in pixels. */
  constructor(
    private readonly size: Size,
    private readonly gap: number,
  ) {
    // The tools lie over the upper corners, and the legend over the foot.
    this.take([0, 0, 180, 42]);
    this.take([size.width - 170, 0, size.width, 42]);
    this.take([0, size.height - 32, 480, size.height]);
  }

  reserve([x, y]: Point, radius: number): void {
    this.take([x - radius, y - radius, x + radius, y + radius]);
  }

  /** The label's centre, on the first free side of `point`. Side [0, 0] is on the point itself. */
  place(text: string, [x, y]: Point, sides: Point[], clearance: number): Point | null {
    const [halfWidth, halfHeight] = [widthOf(text) / 2, labelHeight / 2];
    for (const [dx, dy] of sides) {
      // At a corner the label overhangs its point a little, or it would seem to belong to none.
      const centre: Point = [
        x + dx * (halfWidth + (dy === 0 ? clearance : -3)),
        y + dy * (halfHeight + clearance - 1),
      ];
      const box: Box = [
        centre[0] - halfWidth,
        centre[1] - halfHeight,
        centre[0] + halfWidth,
        centre[1] + halfHeight,
      ];
      if (!this.isFree(box)) continue;
      this.take([box[0] - this.gap, box[1] - this.gap, box[2] + this.gap, box[3] + this.gap]);
      return centre;
    }
    return null;
  }

  private isFree(box: Box): boolean {
    const [left, top, right, bottom] = box;
    if (left < 0 || top < 0 || right > this.size.width || bottom > this.size.height) return false;
    const overlaps = (other: Box) =>
      left < other[2] && other[0] < right && top < other[3] && other[1] < bottom;
    return !this.cellsUnder(box).some((cell) => cell.some(overlaps));
  }

  private take(box: Box): void {
    for (const cell of this.cellsUnder(box)) cell.push(box);
  }

  private cellsUnder(box: Box): Box[][] {
    const [left, top, right, bottom] = box.map((edge) => Math.floor(edge / cellPixels));
    const cells = [];
    for (let column = left; column <= right; ++column) {
      for (let row = top; row <= bottom; ++row) {
        const key = column * 1000 + row;
        if (!this.cells.has(key)) this.cells.set(key, []);
        cells.push(this.cells.get(key)!);
      }
    }
    return cells;
  }
}
