import type { ComponentChildren } from "preact";
import { costOf } from "../bill";
import type { Demand } from "../design";
import { isPastItsLimit, leastMarginDb, thinPathsOf } from "../margins";
import { protectionOf, type Protection } from "../network";
import { schemeTitle } from "../schemes";
import { useReport } from "../state";
import { Verdict } from "../widgets/basics";
import {
  asGiven,
  availability,
  capitalised,
  count,
  decibels,
  downtime,
  gap,
  minutes,
  whole,
} from "../wording";
import { YearSelector } from "./year_selector";

function Tile(props: { title: string; figure: ComponentChildren; children: ComponentChildren }) {
  return (
    <div class="tile" role="group" aria-label={props.title}>
      <h2>{props.title}</h2>
      <strong>{props.figure}</strong>
      <p>{props.children}</p>
    </div>
  );
}

function CostTile() {
  const { network } = useReport();
  const { as_built, bill, cost, counts } = network.design;
  const counted = as_built ? "with a channel plan" : "an estimate, with no channel plan";
  if (network.partlyStands) {
    return (
      <Tile title={capitalised(network.toBuyWords)} figure={network.price(costOf(network.toBuy(bill)))}>
        {counted}; {network.price(costOf(network.standing(bill)))} more is{" "}
        {network.standingTitle.toLowerCase()}
      </Tile>
    );
  }
  return (
    <Tile title="Cost" figure={network.price(cost.total)}>
      {counted}
      {counts.leased_links > 0 &&
        `; ${network.price(cost.leased)} of it on ${count(counts.leased_links, "leased link")}`}
    </Tile>
  );
}

function PresentValueTile() {
  const { network } = useReport();
  const { cost, discount, years } = network.design;
  if (years.length === 0) return null;
  return (
    <Tile title="Present value" figure={network.price(cost.present_value)}>
      of all years' purchases, in {years[0].year} at {asGiven(100 * discount)}% a year
    </Tile>
  );
}

function AuditTile() {
  const { findings, has_installed } = useReport().network.design;
  if (!has_installed) return null;
  const figure = findings.length > 0 ? count(findings.length, "finding") : "No finding";
  return (
    <Tile title="Audit" figure={<Verdict tone={findings.length > 0 ? "bad" : "good"}>{figure}</Verdict>}>
      in what is installed
    </Tile>
  );
}

function GapTile() {
  const { network } = useReport();
  const { cost, method } = network.design;
  if (network.design.has_installed && cost.new === 0) return null;
  if (cost.gap === null || cost.lower_bound === null) {
    return (
      <Tile title="Above the cheapest possible" figure="Not known">
        {method === "sequential" ? "The sequential method proves no least cost" : "No least cost was proved"}
      </Tile>
    );
  }
  return (
    <Tile title="Above the cheapest possible" figure={`at most ${gap(cost.gap)}`}>
      {network.partlyStands ? "in all, no design can buy for" : "no design can cost"} less than{" "}
      {network.price(cost.lower_bound)}
      {network.hasRestoration &&
        ". That bound charges only for lit paths, so the true gap may be far smaller"}
    </Tile>
  );
}

/** `12 with 1+R`, the commonest first. */
function schemeCounts(demands: Demand[]): string[] {
  const counts = new Map<string | null, number>();
  for (const scheme of demands.filter(({ paths }) => paths.length > 1).map(schemeTitle))
    counts.set(scheme, (counts.get(scheme) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([scheme, number]) => `${whole(number)} with ${scheme}`);
}

function ProtectionTile() {
  const { network } = useReport();
  const { counts, demands, protection_rests_on } = network.design;
  const isSingleByChoice = ({ paths, asked_paths }: Demand) => paths.length === 1 && asked_paths === 1;
  const singles = demands.filter(isSingleByChoice);
  const cheapest = singles.filter(({ asked_scheme }) => asked_scheme === "cheapest").length;
  const asked = singles.length - cheapest;
  const lacks: [Protection, string][] = [
    ["unserved", "unserved"],
    ["none", "on one path"],
    ["partial", "partly protected"],
  ];
  const notes = lacks.flatMap(([protection, words]) => {
    const number = demands.filter(
      (demand) => protectionOf(demand) === protection && !isSingleByChoice(demand),
    ).length;
    return number > 0 ? `${whole(number)} ${words}` : [];
  });
  const tooFew = demands.filter(
    (demand) =>
      protectionOf(demand) === "full" && demand.shortfalls.some(({ kind }) => kind === "too-few-paths"),
  );
  if (tooFew.length > 0) notes.push(`${whole(tooFew.length)} with fewer paths than asked`);
  const choices = [
    ...(network.showsSchemes ? schemeCounts(demands) : []),
    ...(asked > 0 ? [`${whole(asked)} on one path as asked`] : []),
    ...(cheapest > 0 ? [`${whole(cheapest)} on one path as the cheapest`] : []),
  ];
  const words = [choices.join(", "), notes.join(", ")].filter(Boolean).join("; ");
  const figure = `${whole(counts.protected_demands)} of ${whole(counts.demands)}`;
  return (
    <Tile
      title="Fully protected"
      figure={
        <Verdict tone={notes.length > 0 ? "bad" : singles.length > 0 ? "plain" : "good"}>{figure}</Verdict>
      }
    >
      {words || `demands, on ${count(counts.paths, "path")}`}
      {counts.protected_demands > 0 && `. Protection rests on ${protection_rests_on}`}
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
  const broken = demands.flatMap((demand) => demand.paths).filter(isPastItsLimit).length;
  return (
    <Tile title="Least noise margin" figure={<Verdict tone={thin > 0 ? "bad" : "good"}>{least}</Verdict>}>
      {broken > 0
        ? `${whole(broken)} of ${count(counts.paths, "path")} ${broken === 1 ? "is" : "are"} past the limit`
        : thin > 0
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
  const { name, architecture, method, counts, demands } = network.design;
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
      <YearSelector />
      <div class="tiles">
        <CostTile />
        <PresentValueTile />
        <GapTile />
        {demands.length > 0 && <ProtectionTile />}
        {demands.length > 0 && <TargetTile />}
        <MarginTile />
        <AuditTile />
      </div>
    </header>
  );
}
