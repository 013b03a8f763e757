// The small pieces that every panel is made of.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Demand, Link, Pool } from "../design";
import { isLit, nameOf, type Thing } from "../network";
import { worstFailureOf } from "../pools";
import { useReport } from "../state";
import { decibels, whole } from "../wording";

/** A name that picks its thing. */
export function PickButton({ thing }: { thing: Thing }) {
  const { pick } = useReport();
  return (
    <button class="name" onClick={() => pick(thing)}>
      <bdi>{nameOf(thing)}</bdi>
    </button>
  );
}

export function RiskNames({ names }: { names: string[] }) {
  const { risks } = useReport().network;
  return (
    <>
      {names.map((name, at) => (
        <>
          {at > 0 && ", "}
          <PickButton thing={{ kind: "risk", risk: risks.get(name)! }} />
        </>
      ))}
    </>
  );
}

export function DemandNames({ demands }: { demands: Demand[] }) {
  return (
    <>
      {demands.map((demand, at) => (
        <>
          {at > 0 && ", "}
          <PickButton thing={{ kind: "demand", demand }} />
        </>
      ))}
    </>
  );
}

/** `link L3`: a failure that needs all of the pool. */
export function WorstFailure({ pool }: { pool: Pool }) {
  const { network } = useReport();
  const failure = worstFailureOf(pool);
  if (!failure) return <>nothing</>;
  const thing = network.thingNamed(failure);
  return (
    <>
      {thing.kind === "risk" ? "risk group" : thing.kind} <PickButton thing={thing} />
    </>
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

/** In dB, marked where it is next to none. */
export function Margin({ db }: { db: number }) {
  const { thin_margin_db } = useReport().network.design;
  return <Verdict tone={db < thin_margin_db ? "bad" : "plain"}>{decibels(db)}</Verdict>;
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

/** Each with its traffic, or else with `note`. A `remark` gets a line of its own. */
export function DemandList({
  demands,
  first,
  note,
  remark,
}: {
  demands: Demand[];
  first?: number;
  note?: (demand: Demand) => string;
  remark?: (demand: Demand) => ComponentChildren;
}) {
  const { network } = useReport();
  return (
    <ShortList entries={demands} first={first}>
      {(demand) => (
        <>
          <PickButton thing={{ kind: "demand", demand }} />
          <span>
            <Ends of={demand} />
          </span>
          <span class="note">{note ? note(demand) : network.traffic([demand])}</span>
          {remark?.(demand)}
        </>
      )}
    </ShortList>
  );
}

export function LinkList({ links }: { links: Link[] }) {
  const { network } = useReport();
  return (
    <ShortList entries={links}>
      {(link) => (
        <>
          <PickButton thing={{ kind: "link", link }} />
          <span>{!link.generated && <Ends of={link} />}</span>
          <span class="note">{isLit(link) ? network.loadInWords(link) : "dark"}</span>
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
