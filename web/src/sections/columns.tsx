// What each table holds.
import { costOf, lineTitle, quantityOf } from "../bill";
import type { Cuts } from "../cuts";
import type { BillLine, Demand, Finding, Link, Pool, Service, Year } from "../design";
import { leastMarginDb } from "../margins";
import {
  isLit,
  nameOf,
  protectionOf,
  recordOf,
  type Network,
  type PathSegment,
  type Site,
  type Thing,
} from "../network";
import { sizeOf, transpondersIn, unsharedSizeOf, worstFailureOf } from "../pools";
import { riskTitles, type Risk } from "../risks";
import { askedTitle, pathRole, restorationPathOf, schemeTitle } from "../schemes";
import { carriersOf, centreThz, reservedInWords } from "../spectrum";
import { Margin, PickButton, Verdict, WorstFailure } from "../widgets/basics";
import type { Column } from "../widgets/table";
import {
  asGiven,
  availability,
  capitalised,
  decibels,
  demandStage,
  fibreSizes,
  fibreStages,
  minutes,
  money,
  ownership,
  percent,
  stageInWords,
  tenths,
  terahertz,
  whole,
} from "../wording";

export type CarriedService = Service & { demand: Demand };

const mostListed = 4;

function when<Row>(shown: boolean, ...columns: Column<Row>[]): Column<Row>[] {
  return shown ? columns : [];
}

function nameColumn<Row>(title: string, thingOf: (row: Row) => Thing): Column<Row> {
  return { title, value: (row) => nameOf(thingOf(row)), cell: (row) => <PickButton thing={thingOf(row)} /> };
}

function endColumns<Row>(endsOf: (row: Row) => Demand | Link): Column<Row>[] {
  return [
    { title: "From", value: (row) => endsOf(row).from },
    { title: "To", value: (row) => endsOf(row).to },
  ];
}

function downtimeColumns<Row>(demandOf: (row: Row) => Demand): Column<Row>[] {
  const down = (row: Row) => demandOf(row).unavailability_minutes;
  return [
    { title: "Down min/year", value: down, format: minutes },
    { title: "Available", value: (row) => -down(row), format: (up) => availability(-up) },
  ];
}

function marginColumn<Row>(marginOf: (row: Row) => number | null): Column<Row> {
  const cell = (row: Row) => {
    const db = marginOf(row);
    return db === null ? "–" : <Margin db={db} />;
  };
  return { title: "Margin dB", value: marginOf, format: decibels, cell };
}

function statusColumn<Row>(network: Network, demandOf: (row: Row) => Demand): Column<Row> {
  const value = (row: Row) => {
    const { shortfalls } = demandOf(row);
    if (shortfalls.length > 0) return shortfalls.map(({ kind }) => kind.replaceAll("-", " ")).join(", ");
    return network.targetOf(demandOf(row)) === null ? "served" : "met";
  };
  const cell = (row: Row) => (
    <Verdict tone={demandOf(row).shortfalls.length > 0 ? "bad" : "good"}>{value(row)}</Verdict>
  );
  return { title: "Status", value, cell };
}

function cutColumns<Row>(cuts: Cuts, demandOf: (row: Row) => Demand): Column<Row>[] {
  const value = (row: Row) => cuts.outcomeInWords(demandOf(row));
  return when(cuts.links.length > 0, { title: "After the cuts", value });
}

function schemeColumns<Row>(network: Network, demandOf: (row: Row) => Demand): Column<Row>[] {
  const differs = network.plan.demands.some((demand) => askedTitle(demand) !== schemeTitle(demand));
  return [
    ...when<Row>(network.showsSchemes, { title: "Scheme", value: (row) => schemeTitle(demandOf(row)) }),
    ...when<Row>(network.showsSchemes && differs, {
      title: "Asked for",
      value: (row) => askedTitle(demandOf(row)),
    }),
  ];
}

function idsColumn<Row>(title: string, idsOf: (row: Row) => string[]): Column<Row> {
  const listed = (ids: string[]) =>
    ids.length > mostListed
      ? `${ids.slice(0, mostListed).join(", ")} and ${whole(ids.length - mostListed)} more`
      : ids.join(", ");
  return {
    title,
    value: (row) => idsOf(row).join(", "),
    cell: (row) => <bdi>{listed(idsOf(row)) || "–"}</bdi>,
  };
}

/** As text, so that the filter finds it. */
function yearColumns<Row>(
  { design }: Network,
  yearOf: (row: Row) => number | null | undefined,
): Column<Row>[] {
  return when<Row>(design.years.length > 0, {
    title: "Year",
    value: (row) => yearOf(row)?.toString() ?? null,
  });
}

export function demandColumns(network: Network, cuts: Cuts): Column<Demand>[] {
  const itself = (demand: Demand) => demand;
  return [
    nameColumn("Demand", (demand) => ({ kind: "demand", demand })),
    ...endColumns(itself),
    { title: network.catalogue.trafficTitle, value: network.catalogue.trafficOf, format: asGiven },
    { title: "Paths", value: (demand) => demand.paths.length, format: whole },
    { title: "Working km", value: (demand) => demand.paths[0]?.km ?? null, format: whole },
    { title: "Latency ms", value: (demand) => demand.paths[0]?.latency_ms ?? null, format: tenths },
    ...downtimeColumns(itself),
    { title: "Target", value: (demand) => network.targetOf(demand), format: asGiven },
    marginColumn(({ paths }) => (paths.length > 0 ? leastMarginDb(paths) : null)),
    ...schemeColumns(network, itself),
    ...when<Demand>(network.hasRestoration, {
      title: "Rivals",
      value: (demand) => (restorationPathOf(demand) ? network.spares.rivalsOf(demand).length : null),
      format: whole,
    }),
    { title: "Protection", value: protectionOf },
    statusColumn(network, itself),
    ...when<Demand>(network.hasStages, { title: "Built", value: demandStage }),
    ...cutColumns(cuts, itself),
  ];
}

export function riskColumns(): Column<Risk>[] {
  return [
    nameColumn("Risk group", (risk) => ({ kind: "risk", risk })),
    { title: "Kind", value: ({ basis }) => riskTitles[basis] },
    { title: "Reason", value: ({ reason }) => reason },
    { title: "km", value: ({ km }) => km, format: tenths },
    idsColumn("Links", ({ links }) => links.map(({ id }) => id)),
    { title: "Lost in a cut", value: ({ lost }) => lost.length, format: whole },
    idsColumn("Demands lost", ({ lost }) => lost.map(({ id }) => id)),
    { title: "Up, with a path down", value: ({ weakened }) => weakened.length, format: whole },
  ];
}

export function serviceColumns(network: Network, cuts: Cuts): Column<CarriedService>[] {
  const demandOf = ({ demand }: CarriedService) => demand;
  return [
    { title: "Service", value: ({ id }) => id },
    {
      title: "Gb/s",
      value: ({ gbps }) => gbps,
      format: asGiven,
      cell: (service) => network.rateInWords(service),
    },
    nameColumn("In demand", ({ demand }) => ({ kind: "demand", demand })),
    ...endColumns(demandOf),
    ...downtimeColumns(demandOf),
    ...schemeColumns(network, demandOf),
    { title: "Protection", value: ({ demand }) => protectionOf(demand) },
    statusColumn(network, demandOf),
    ...when<CarriedService>(network.design.has_installed, {
      title: "Its carriers",
      value: ({ demand }) => stageInWords(demand.installed, null),
    }),
    ...yearColumns<CarriedService>(network, ({ year, demand }) => year ?? demand.year),
    ...cutColumns(cuts, demandOf),
  ];
}

export function segmentColumns({ design, catalogue }: Network): Column<PathSegment>[] {
  const centres = ({ path, index }: PathSegment) =>
    (path.blocks ?? [])
      .flatMap((block) => carriersOf(design, path, block, index))
      .map((slots) => terahertz(centreThz(design, slots)))
      .join(", ");
  return [
    nameColumn("Demand", ({ demand }) => ({ kind: "demand", demand })),
    {
      title: "Path",
      value: ({ demand, path }) => pathRole(demand, demand.paths.indexOf(path)).toLowerCase(),
    },
    nameColumn("From", ({ from }) => from),
    nameColumn("To", ({ to }) => to),
    ...when<PathSegment>(catalogue.hasFlexibleGrid, { title: "Mode", value: ({ path }) => path.mode }),
    { title: `${capitalised(catalogue.carrier)}s`, value: ({ path }) => path.carriers, format: whole },
    { title: "km", value: ({ segment }) => segment.km, format: whole },
    { title: "Spans", value: ({ segment }) => segment.spans, format: whole },
    ...when<PathSegment>(catalogue.countsEveryLoss, {
      title: "GSNR dB",
      value: ({ segment }) => segment.gsnr_db!,
      format: decibels,
    }),
    marginColumn(({ segment }) => segment.margin_db),
    ...when(catalogue.hasFlexibleGrid && design.as_built, { title: "Centres THz", value: centres }),
  ];
}

export function linkColumns(network: Network): Column<Link>[] {
  const { design, catalogue } = network;
  const spectrum = (title: string, slotsOf: (link: Link) => number): Column<Link> => ({
    title: `${title}, ${catalogue.spectrumUnit}`,
    value: (link) => catalogue.spectrumOf(slotsOf(link), design),
    format: asGiven,
  });
  return [
    nameColumn("Link", (link) => ({ kind: "link", link })),
    ...endColumns((link: Link) => link),
    {
      title: "km",
      value: (link) => link.km,
      format: tenths,
      cell: (link) => `${link.km_estimated ? "≈ " : ""}${tenths(link.km)}`,
    },
    { title: "Ownership", value: ownership },
    catalogue.hasFlexibleGrid
      ? {
          title: "Fibre pairs",
          value: (link) => link.fibres.length,
          format: (lit) => (lit > 0 ? whole(lit) : "dark"),
        }
      : { title: "Fibre pairs × channels", value: (link) => fibreSizes(link) || "dark" },
    ...when<Link>(network.hasStages, { title: "Built", value: (link) => fibreStages(link) || null }),
    ...when<Link>(
      design.links.some((link) => link.runs_out_in !== undefined),
      { title: "Runs out in", value: (link) => link.runs_out_in?.toString() ?? null },
    ),
    ...when<Link>(
      design.links.some((link) => link.reserved_channels),
      { title: "Reserved", value: (link) => reservedInWords(link) || null },
    ),
    spectrum("Load", (link) => link.load),
    ...when(
      network.hasRestoration,
      spectrum("Of that, held", (link) => link.held),
    ),
    spectrum("Capacity", (link) => link.capacity),
    { title: "Fill", value: (link) => (isLit(link) ? link.load / link.capacity : null), format: percent },
    { title: "Spans", value: (link) => link.span_km.length || null, format: whole },
    ...when<Link>(
      design.links.some((link) => network.showsLoss(link)),
      {
        title: "Worst span dB",
        value: (link) => (network.showsLoss(link) ? Math.max(...link.span_loss_db) : null),
        format: tenths,
      },
    ),
    ...when<Link>(!catalogue.countsEveryLoss, {
      title: "Budget km",
      value: (link) => link.budget_km,
      format: asGiven,
    }),
    { title: "Risk groups", value: (link) => link.srlg?.join(", ") ?? null },
  ];
}

export function siteColumns(network: Network): Column<Site>[] {
  const { catalogue, partlyStands } = network;
  const bought = (site: Site) => network.toBuy(recordOf(site).bill);
  const titled = (title: string) => (partlyStands ? `${title} ${network.toBuyWords}` : title);
  return [
    nameColumn("Site", (site) => site),
    { title: "Kind", value: (site) => (site.kind === "hut" && site.hut.assumed ? "assumed hut" : site.kind) },
    { title: "Link", value: (site) => (site.kind === "hut" ? site.link.id : null) },
    ...catalogue.siteParts.map(({ title, item, type }): Column<Site> => ({
      title: titled(title),
      value: (site) => quantityOf(item, bought(site), type),
      format: whole,
    })),
    { title: titled("Cost"), value: (site) => costOf(bought(site)), format: money },
    ...when<Site>(partlyStands, {
      title: `${network.standingTitle}, worth`,
      value: (site) => costOf(network.standing(recordOf(site).bill)),
      format: money,
    }),
  ];
}

export function poolColumns(network: Network): Column<Pool>[] {
  const bought = ({ growth }: Pool) =>
    growth.reduce(
      (sum, { added, installed, year }) => sum + (network.isBought(installed, year) ? added : 0),
      0,
    );
  const worst = (pool: Pool) => {
    const failure = worstFailureOf(pool);
    return failure ? nameOf(network.thingNamed(failure)) : null;
  };
  return [
    nameColumn("Site", ({ place }) => network.thingNamed(place)),
    { title: "Link", value: ({ place }) => ("link" in place ? place.link : null) },
    { title: "Pool of", value: ({ of, leased }) => of + (leased ? ", leased" : "") },
    { title: "Quantity", value: sizeOf, format: whole },
    ...when<Pool>(network.partlyStands, {
      title: `Of those, ${network.toBuyWords}`,
      value: bought,
      format: whole,
    }),
    { title: "If unshared", value: unsharedSizeOf, format: whole },
    ...when<Pool>(
      network.catalogue.hasFlexibleGrid,
      { title: "Type", value: ({ transponder }) => transponder ?? null },
      { title: "Transponders in all", value: transpondersIn, format: whole },
    ),
    { title: "Sized by the failure of", value: worst, cell: (pool) => <WorstFailure pool={pool} /> },
    idsColumn("Demands", ({ claims }) => claims.map(({ demand }) => demand)),
  ];
}

/** What stands gets no prices, so that its table cannot pass for an order. */
export function billColumns(network: Network, priced: boolean): Column<BillLine>[] {
  const { design, catalogue } = network;
  const partNumber = (line: BillLine) => line.part_number ?? null;
  const inCurrency = design.currency && `, ${design.currency}`;
  return [
    { title: "Item", value: lineTitle },
    ...yearColumns<BillLine>(network, (line) => line.year),
    ...when(design.bill.some(partNumber), { title: "Part number", value: partNumber }),
    { title: "Note", value: (line) => line.note ?? "" },
    { title: "Ownership", value: (line) => (line.leased ? "leased" : "owned") },
    ...when<BillLine>(!catalogue.hasFlexibleGrid, {
      title: "Channels",
      value: (line) => line.size ?? null,
      format: whole,
    }),
    { title: "Quantity", value: (line) => line.quantity, format: whole },
    ...when<BillLine>(
      priced,
      { title: `Unit price${inCurrency}`, value: (line) => line.unit_price, format: asGiven },
      { title: `Cost${inCurrency}`, value: (line) => line.cost, format: money },
    ),
  ];
}

export function planColumns(): Column<Year>[] {
  const links = (title: string, idsOf: (year: Year) => string[]): Column<Year> => ({
    title,
    value: (year) => idsOf(year).join(", ") || null,
  });
  return [
    { title: "Year", value: ({ year }) => `${year}` },
    { title: "Added Gb/s", value: (year) => year.added_gbps, format: asGiven },
    { title: "To buy", value: (year) => year.cost, format: money },
    links("Links first lit", (year) => year.links_first_lit),
    links("Another fibre on", (year) => year.links_with_another_fibre),
    links("Out of fibre", (year) => year.links_out_of_fibre),
  ];
}

export function findingColumns(network: Network): Column<Finding>[] {
  const cell = (finding: Finding) => {
    const demand = network.demand(finding.demand);
    return demand ? <PickButton thing={{ kind: "demand", demand }} /> : "–";
  };
  return [
    { title: "Rule", value: ({ rule }) => rule },
    { title: "Demand", value: ({ demand }) => demand, cell },
    { title: "Finding", value: ({ message }) => message },
    { title: "Remedy", value: ({ remedy }) => remedy },
  ];
}
