import type { BillLine, Item } from "./design";

/** Of one type, or else of all. */
export function quantityOf(item: Item, bill: BillLine[], type?: string): number {
  const lines = bill.filter((line) => line.item === item && (type === undefined || line.type === type));
  return lines.reduce((sum, line) => sum + line.quantity, 0);
}

export function costOf(bill: BillLine[]): number {
  return bill.reduce((sum, line) => sum + line.cost, 0);
}

/** `Transponders, HB` */
export function lineTitle({ title, type }: BillLine): string {
  return type ? `${title}, ${type}` : title;
}
