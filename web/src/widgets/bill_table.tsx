import { costOf, lineTitle } from "../bill";
import type { BillLine } from "../design";
import { useReport } from "../state";
import { asGiven, capitalised, money, whole } from "../wording";

function Lines({ lines, caption, priced }: { lines: BillLine[]; caption?: string; priced: boolean }) {
  const { network } = useReport();
  if (lines.length === 0) return null;
  const kindOf = ({ size, leased, year }: BillLine) =>
    (size && !network.catalogue.hasFlexibleGrid ? `, ${size} ch` : "") +
    (leased ? ", leased" : "") +
    (year !== undefined && year !== network.year ? `, in ${year}` : "");
  return (
    <table class="bill">
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          <th>Item</th>
          {(priced ? ["Quantity", "Unit price", "Cost"] : ["Quantity"]).map((title) => (
            <th class="figure">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <tr>
            <td>{lineTitle(line) + kindOf(line)}</td>
            <td class="figure">{whole(line.quantity)}</td>
            {priced && <td class="figure">{asGiven(line.unit_price)}</td>}
            {priced && <td class="figure">{money(line.cost)}</td>}
          </tr>
        ))}
      </tbody>
      {priced && (
        <tfoot>
          <tr>
            <th colSpan={3}>Total</th>
            <th class="figure">{network.price(costOf(lines))}</th>
          </tr>
        </tfoot>
      )}
    </table>
  );
}

/** What is to buy, and apart from it and without prices, what stands. */
export function BillTable({ bill }: { bill: BillLine[] }) {
  const { network } = useReport();
  if (bill.length === 0) return <p>No equipment.</p>;
  if (!network.partlyStands) return <Lines lines={bill} priced />;
  const bought = network.toBuy(bill);
  return (
    <>
      {bought.length === 0 && <p>Nothing {network.toBuyWords}.</p>}
      <Lines lines={bought} caption={capitalised(network.toBuyWords)} priced />
      <Lines lines={network.standing(bill)} caption={network.standingTitle} priced={false} />
    </>
  );
}
