import type { ComponentChildren } from "preact";
import { leastMarginDb, thinPathsOf } from "../margins";
import { protectionOf, type Protection } from "../network";
import { useReport } from "../state";
import { Verdict } from "../widgets/basics";
import { asGiven, availability, count, decibels, downtime, gap, minutes, whole } from "../wording";

function Tile(props: { title: string; figure: ComponentChildren; children: ComponentChildren }) {
  return (
    <div class="tile" role="group" aria-label={props.title}>
      <h2>{props.title}</h2>
      <strong>{props.figure}</strong>
      <p>{props.children}</p>
    </div>
  );
}

function GapTile() {
  const { network } = useReport();
  const { cost, method } = network.design;
  if (cost.gap === null || cost.lower_bound === null) {
    return (
      <Tile title="Above the cheapest possible" figure="Not known">
        {method === "sequential" ? "The sequential method proves no least cost" : "No least cost was proved"}
      </Tile>
    );
  }
  return (
    <Tile title="Above the cheapest possible" figure={`at most ${gap(cost.gap)}`}>
      no design can cost less than {network.price(cost.lower_bound)}
    </Tile>
  );
}

function ProtectionTile() {
  const { counts, demands } = useReport().network.design;
  const lacks: [Protection, string][] = [
    ["unserved", "unserved"],
    ["none", "on one path"],
    ["partial", "partly protected"],
  ];
  const notes = lacks.flatMap(([protection, words]) => {
    const number = demands.filter((demand) => protectionOf(demand) === protection).length;
    return number > 0 ? `${whole(number)} ${words}` : [];
  });
  const tooFew = demands.filter(
    (demand) =>
      protectionOf(demand) === "full" && demand.shortfalls.some(({ kind }) => kind === "too-few-paths"),
  );
  if (tooFew.length > 0) notes.push(`${whole(tooFew.length)} with fewer paths than asked`);
  const figure = `${whole(counts.protected_demands)} of ${whole(counts.demands)}`;
  return (
    <Tile
      title="Fully protected"
      figure={<Verdict tone={notes.length > 0 ? "bad" : "good"}>{figure}</Verdict>}
    >
      {notes.length > 0 ? notes.join(", ") : `demands, on ${count(counts.paths, "path")}`}
    </Tile>
  );
}

function TargetTile() {
  const { network } = useReport();
  const { counts, demands, worst_minutes } = network.design;
  const targets = demands.flatMap((demand) => network.targetOf(demand) ?? []);
  const worst = counts.paths > 0 ? `${minutes(worst_minutes)} min/year` : "all year";
  const among =
    demands.some((demand) => demand.paths.length === 0) && counts.paths > 0 ? " of those served" : "";
  if (targets.length === 0) {
    return (
      <Tile title={`Most downtime${among}`} figure={worst}>
        {counts.paths > 0 && `${availability(worst_minutes)} available. `}No target was set
      </Tile>
    );
  }
  const over = counts.demands_over_target;
  const figure = `${whole(targets.length - over)} of ${whole(targets.length)}`;
  return (
    <Tile title="On target" figure={<Verdict tone={over > 0 ? "bad" : "good"}>{figure}</Verdict>}>
      {new Set(targets).size === 1 ? `target ${asGiven(targets[0])} min/year` : "own targets"}; worst{among}{" "}
      {counts.paths > 0 ? downtime(worst_minutes) : worst}
      {targets.length < demands.length && `; ${whole(demands.length - targets.length)} have no target`}
    </Tile>
  );
}

function MarginTile() {
  const { design } = useReport().network;
  const { counts, demands, kept_margin_db, thin_margin_db } = design;
  if (counts.paths === 0) return null;
  const least = `${decibels(leastMarginDb(demands.flatMap((demand) => demand.paths)))} dB`;
  const thin = demands.flatMap((demand) => thinPathsOf(design, demand)).length;
  return (
    <Tile title="Least noise margin" figure={<Verdict tone={thin > 0 ? "bad" : "good"}>{least}</Verdict>}>
      {thin > 0
        ? `${whole(thin)} of ${count(counts.paths, "path")} ${thin === 1 ? "has" : "have"} next to none (under ${thin_margin_db} dB) for ageing and repairs`
        : `${kept_margin_db > 0 ? `${asGiven(kept_margin_db)} dB is kept` : "left"} for ageing and repairs`}
    </Tile>
  );
}

function DefaultPrices() {
  const parts = useReport().network.design.default_prices;
  if (parts.length === 0) return null;
  return (
    <p class="notice" role="note">
      <b>Default prices are in use, so do not budget or order from these costs.</b> Your own prices are needed
      for: <bdi>{parts.join(", ")}</bdi>.
    </p>
  );
}

export function Headline() {
  const { network } = useReport();
  const { name, architecture, method, as_built, counts, cost, demands } = network.design;
  return (
    <header>
      <div class="title">
        <h1>
          <bdi>{name || "Network design"}</bdi>
        </h1>
        <p>
          {architecture} design, {method} method · {count(counts.nodes, "node")} · {whole(counts.lit_links)}{" "}
          of {count(counts.links, "link")} lit · {count(counts.lit_fibres, "fibre pair")} ·{" "}
          {network.traffic(demands)}
        </p>
        <nav>
          <a href="#charts">Charts</a>
          <a href="#tables">Tables</a>
        </nav>
      </div>
      <DefaultPrices />
      <div class="tiles">
        <Tile title="Cost" figure={network.price(cost.total)}>
          {as_built ? "with a channel plan" : "an estimate, with no channel plan"}
          {counts.leased_links > 0 &&
            `; ${network.price(cost.leased)} of it on ${count(counts.leased_links, "leased link")}`}
        </Tile>
        <GapTile />
        <ProtectionTile />
        <TargetTile />
        <MarginTile />
      </div>
    </header>
  );
}
