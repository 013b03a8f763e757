import { useMemo, useState } from "preact/hooks";
import { nameOf, type Network, type Thing } from "../network";
import { riskTitles } from "../risks";
import { useReport } from "../state";
import { folded, matcher } from "../wording";

interface Entry {
  thing: Thing;
  note: string;
  label: string;
  name: string;
  text: string;
}

function entriesOf(network: Network): Entry[] {
  const { nodes, links, demands } = network.design;
  const entry = (thing: Thing, note: string, label = nameOf(thing)): Entry => {
    const name = folded(label);
    return { thing, note, label, name, text: `${name}\n${folded(note)}` };
  };
  return [
    ...nodes.map((node) => entry({ kind: "node", node }, "node")),
    ...links.map((link) => entry({ kind: "link", link }, `link ${link.from} – ${link.to}`)),
    ...demands.map((demand) => entry({ kind: "demand", demand }, `demand ${demand.from} – ${demand.to}`)),
    ...demands.flatMap((demand) =>
      demand.services
        .filter(({ id }) => id !== demand.id)
        .map((service) =>
          entry(
            { kind: "demand", demand },
            `service of ${network.rateInWords(service)} Gb/s, ${demand.from} – ${demand.to}`,
            service.id,
          ),
        ),
    ),
    ...[...network.risks.values()].map((risk) =>
      entry({ kind: "risk", risk }, riskTitles[risk.basis].toLowerCase()),
    ),
    ...links.flatMap((link) =>
      link.huts.map((hut) => entry({ kind: "hut", link, hut }, `hut on ${link.id}`)),
    ),
  ];
}

/** The keyboard's way to everything on the map. Enter picks the first match. */
export function Finder() {
  const { network, pick } = useReport();
  const [query, setQuery] = useState("");
  const entries = useMemo(() => entriesOf(network), [network]);
  const wanted = folded(query.trim());
  const matches = matcher(wanted);
  const all = wanted === "" ? [] : entries.filter(({ text }) => matches(text));
  const found = [
    ...all.filter(({ name }) => name === wanted),
    ...all.filter(({ name }) => name !== wanted),
  ].slice(0, 10);
  const choose = (thing: Thing) => {
    setQuery("");
    pick(thing);
  };
  return (
    <div class="finder" role="search">
      <input
        type="search"
        placeholder="Find a service, demand, link or site"
        aria-label="Find a service, demand, link or site"
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && found.length > 0 && choose(found[0].thing)}
      />
      {wanted !== "" && (
        <div class="found">
          {found.length === 0 && <p role="status">Nothing has that name.</p>}
          {found.map(({ thing, note, label }) => (
            <button onClick={() => choose(thing)}>
              <bdi>{label}</bdi> <span class="note">{note}</span>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
