import type { ComponentChildren } from "preact";
import { protectionOf, type Protection } from "../network";
import { useReport } from "../state";
import { Verdict } from "../widgets/basics";
import { asGiven, count, gap, minutes, money, whole } from "../wording";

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
  const { cost, method } = useReport().network.design;
  if (cost.gap === null || cost.lower_bound === null) {
    return (
      <Tile title="Proven gap" figure="Not known">
        {method === "sequential" ? "The sequential method proves no bound" : "This design has no lower bound"}
      </Tile>
    );
  }
  return (
    <Tile title="Proven gap" figure={`≤ ${gap(cost.gap)}`}>
      above the lower bound of {money(cost.lower_bound)}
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
        No target was set
      </Tile>
    );
  }
  const over = counts.demands_over_target;
  const figure = `${whole(targets.length - over)} of ${whole(targets.length)}`;
  return (
    <Tile title="On target" figure={<Verdict tone={over > 0 ? "bad" : "good"}>{figure}</Verdict>}>
      {new Set(targets).size === 1 ? `target ${asGiven(targets[0])}` : "own targets"}; worst{among} {worst}
      {targets.length < demands.length && `; ${whole(demands.length - targets.length)} have no target`}
    </Tile>
  );
}

export function Headline() {
  const { name, architecture, method, as_built, counts, cost } = useReport().network.design;
  return (
    <header>
      <div class="title">
        <h1>
          <bdi>{name || "Network design"}</bdi>
        </h1>
        <p>
          {architecture} design, {method} method · {count(counts.nodes, "node")} · {whole(counts.lit_links)}{" "}
          of {count(counts.links, "link")} lit · {count(counts.lit_fibres, "fibre")} ·{" "}
          {count(counts.wavelengths, "wavelength")}
        </p>
        <nav>
          <a href="#charts">Charts</a>
          <a href="#tables">Tables</a>
        </nav>
      </div>
      <div class="tiles">
        <Tile title="Cost" figure={money(cost.total)}>
          {as_built ? "with a channel plan" : "aggregate, with no channel plan"}
          {counts.leased_links > 0 &&
            `; ${money(cost.leased)} of it on ${count(counts.leased_links, "leased link")}`}
        </Tile>
        <GapTile />
        <ProtectionTile />
        <TargetTile />
      </div>
    </header>
  );
}
