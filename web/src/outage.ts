// The rules of src/availability/outage.cpp, which `lightplan fail` plays. A test holds the two together.
import type { Demand, Link, Path, Pool } from "./design";
import { sizeOf } from "./pools";
import { restorationPathOf, restores } from "./schemes";
import type { Draw, Spares } from "./spares";

/** Links fail one lot after the other, and restoration paths go to those that come first. */
export class Outage {
  /** Those that have a path down, in the order in which they were hit. */
  readonly touched = new Set<Demand>();
  private readonly cut = new Set<string>();
  private readonly holders = new Set<Demand>();
  private readonly inUse = new Map<Pool, number>();

  constructor(private readonly spares: Spares) {}

  /** `demands` must hold all that have a path on the links, in the design's order. */
  fail(links: Link[], demands: Demand[]): void {
    for (const { id } of links) this.cut.add(id);
    for (const demand of demands) {
      if (demand.paths.some((path) => this.takesDown(path))) this.touched.add(demand);
      if (this.holders.has(demand) && this.takesDown(restorationPathOf(demand)!)) this.release(demand);
    }
    for (const demand of this.touched) if (this.isWaiting(demand)) this.claim(demand);
  }

  isCut(link: Link): boolean {
    return this.cut.has(link.id);
  }

  takesDown(path: Path): boolean {
    return path.links.some((id) => this.cut.has(id));
  }

  /** It has claimed its restoration path, and got it. */
  isRestored(demand: Demand): boolean {
    return this.holders.has(demand);
  }

  /** It needs its restoration path, which is whole, and others have what that takes. */
  isWaiting(demand: Demand): boolean {
    const path = restorationPathOf(demand);
    return !!path && this.touched.has(demand) && !this.takesDown(path) && !this.holders.has(demand);
  }

  /** The first path that is left to it, or -1. */
  carryingPath(demand: Demand): number {
    return demand.paths.findIndex(
      (path) => !this.takesDown(path) && (!restores(path) || this.holders.has(demand)),
    );
  }

  /** Those that have what its restoration path would need. */
  inTheWayOf(demand: Demand): Demand[] {
    if (this.holders.has(demand)) return [];
    const exhausted = this.spares.drawsOf(demand).filter((draw) => !this.hasRoom(draw));
    const rivals = [
      ...this.spares.channelRivalsOf(demand),
      ...exhausted.flatMap(({ pool }) => this.spares.claimantsOf(pool)),
    ];
    return this.spares.inOrder(rivals.filter((rival) => this.holders.has(rival)));
  }

  private hasRoom({ pool, quantity }: Draw): boolean {
    return (this.inUse.get(pool) ?? 0) + quantity <= sizeOf(pool);
  }

  private claim(demand: Demand): void {
    if (demand.restoration_fault === "blocked") return;
    const draws = this.spares.drawsOf(demand);
    if (this.spares.channelRivalsOf(demand).some((rival) => this.holders.has(rival))) return;
    if (!draws.every((draw) => this.hasRoom(draw))) return;
    for (const { pool, quantity } of draws) this.inUse.set(pool, (this.inUse.get(pool) ?? 0) + quantity);
    this.holders.add(demand);
  }

  private release(demand: Demand): void {
    for (const { pool, quantity } of this.spares.drawsOf(demand))
      this.inUse.set(pool, this.inUse.get(pool)! - quantity);
    this.holders.delete(demand);
  }
}
