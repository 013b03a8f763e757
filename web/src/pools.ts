// What restoration paths draw on at one place.
import type { FailureName, Pool } from "./design";
import { count } from "./wording";

export function sizeOf(pool: Pool): number {
  return pool.growth.reduce((sum, { added }) => sum + added, 0);
}

/** One that needs all of it. */
export function worstFailureOf(pool: Pool): FailureName | undefined {
  return pool.growth.at(-1)?.worst_failure;
}

/** What its demands would need if each had its own. */
export function unsharedSizeOf(pool: Pool): number {
  return pool.claims.reduce((sum, { quantity }) => sum + quantity, 0);
}

export function isEquipment({ of }: Pool): boolean {
  return of === "regenerators" || of === "terminals";
}

/** As they are ordered: a regenerator is two, back to back. */
export function transpondersIn(pool: Pool): number | null {
  return pool.transponder ? sizeOf(pool) * (pool.of === "regenerators" ? 2 : 1) : null;
}

/** `26 regenerators`, `2 regenerators (4 LH transponders)`, `3 LH transponders` */
export function equipmentInWords(pool: Pool): string {
  const parts = count(sizeOf(pool), pool.of === "regenerators" ? "regenerator" : "terminal");
  const leased = pool.leased ? ", leased" : "";
  if (!pool.transponder) return parts + leased;
  const transponders = count(transpondersIn(pool)!, `${pool.transponder} transponder`);
  return (pool.of === "regenerators" ? `${parts} (${transponders})` : transponders) + leased;
}
