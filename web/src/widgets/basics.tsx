// The small pieces that every panel is made of.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { BillLine, Demand, Link } from "../design";
import { nameOf, type Thing } from "../network";
import { useReport } from "../state";
import { asGiven, count, lineTitle, money, whole } from "../wording";

/** A name that picks its thing. */
export function PickButton({ thing }: { thing: Thing }) {
  const { pick } = useReport();
  return (
    <button class="name" onClick={() => pick(thing)}>
      <bdi>{nameOf(thing)}</bdi>
    </button>
  );
}

export function Ends({ of }: { of: Demand | Link }) {
  return (
    <>
      <bdi>{of.from}</bdi> – <bdi>{of.to}</bdi>
    </>
  );
}

export type Tone = "good" | "bad" | "plain";

/** A sign goes with the colour. */
export function Verdict({ tone, children }: { tone: Tone; children: ComponentChildren }) {
  return (
    <span class={`verdict ${tone}`}>
      {tone !== "plain" && (
        <span aria-hidden="true" class="sign">
          {tone === "good" ? "✓ " : "▲ "}
        </span>
      )}
      {children}
    </span>
  );
}

/** Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }) {
  return (
    <dl class="facts">
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([title, value]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** The first few of a list that may be very long, and a button for more. */
export function ShortList<Entry>(props: {
  entries: Entry[];
  first?: number;
  class?: string;
  children: (entry: Entry) => ComponentChildren;
}) {
  const [shown, setShown] = useState(props.first ?? 12);
  const hidden = props.entries.length - shown;
  return (
    <>
      <ul class={props.class ?? "rows"}>
        {props.entries.slice(0, shown).map((entry) => (
          <li>{props.children(entry)}</li>
        ))}
      </ul>
      {hidden > 0 && (
        <button class="name more" onClick={() => setShown(shown + 500)}>
          and {whole(hidden)} more
        </button>
      )}
    </>
  );
}

/** Each with its wavelengths, or else with `note`. */
export function DemandList({ demands, note }: { demands: Demand[]; note?: (demand: Demand) => string }) {
  return (
    <ShortList entries={demands}>
      {(demand) => (
        <>
          <PickButton thing={{ kind: "demand", demand }} />
          <span>
            <Ends of={demand} />
          </span>
          <span class="note">{note ? note(demand) : count(demand.wavelengths, "wavelength")}</span>
        </>
      )}
    </ShortList>
  );
}

export function LinkList({ links }: { links: Link[] }) {
  return (
    <ShortList entries={links}>
      {(link) => (
        <>
          <PickButton thing={{ kind: "link", link }} />
          <span>{!link.generated && <Ends of={link} />}</span>
          <span class="note">{link.load > 0 ? count(link.load, "wavelength") : "dark"}</span>
        </>
      )}
    </ShortList>
  );
}

/** Largest first, each with its figure in words. */
export function Bars({ bars, text }: { bars: [string, number][]; text: (figure: number) => string }) {
  const most = Math.max(...bars.map(([, figure]) => figure));
  return (
    <table class="bars">
      <tbody>
        {bars
          .filter(([, figure]) => figure > 0)
          .sort((a, b) => b[1] - a[1])
          .map(([title, figure]) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              <td class="track">
                <div style={{ width: `${(100 * figure) / most}%` }} />
              </td>
              <td class="figure">{text(figure)}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

export function BillTable({ bill, cost }: { bill: BillLine[]; cost: number }) {
  if (bill.length === 0) return <p>No equipment.</p>;
  return (
    <table class="bill">
      <thead>
        <tr>
          <th>Item</th>
          <th class="figure">Quantity</th>
          <th class="figure">Unit price</th>
          <th class="figure">Cost</th>
        </tr>
      </thead>
      <tbody>
        {bill.map((line) => (
          <tr>
            <td>{lineTitle(line)}</td>
            <td class="figure">{whole(line.quantity)}</td>
            <td class="figure">{asGiven(line.unit_price)}</td>
            <td class="figure">{money(line.cost)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th colSpan={3}>Total</th>
          <th class="figure">{money(cost)}</th>
        </tr>
      </tfoot>
    </table>
  );
}
