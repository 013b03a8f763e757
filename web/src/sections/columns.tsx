// What each table holds.
import { lineTitle, quantityOf } from "../bill";
import { outcomeTitles, type Cuts } from "../cuts";
import type { BillLine, Demand, Link, Service } from "../design";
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
import { carriersOf, centreThz } from "../spectrum";
import { Margin, PickButton, Verdict } from "../widgets/basics";
import type { Column } from "../widgets/table";
import {
  asGiven,
  availability,
  capitalised,
  decibels,
  fibreSizes,
  minutes,
  money,
  ownership,
  pathRole,
  percent,
  tenths,
  terahertz,
  whole,
} from "../wording";

export type CarriedService = Service & { demand: Demand };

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
  const value = (row: Row) => {
    const outcome = cuts.outcomes.get(demandOf(row));
    return outcome ? outcomeTitles[outcome] : null;
  };
  return when(cuts.links.length > 0, { title: "After the cuts", value });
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
    { title: "Protection", value: protectionOf },
    statusColumn(network, itself),
    ...cutColumns(cuts, itself),
  ];
}

export function serviceColumns(network: Network, cuts: Cuts): Column<CarriedService>[] {
  const demandOf = ({ demand }: CarriedService) => demand;
  return [
    { title: "Service", value: ({ id }) => id },
    { title: "Gb/s", value: ({ gbps }) => gbps, format: asGiven },
    nameColumn("In demand", ({ demand }) => ({ kind: "demand", demand })),
    ...endColumns(demandOf),
    ...downtimeColumns(demandOf),
    { title: "Protection", value: ({ demand }) => protectionOf(demand) },
    statusColumn(network, demandOf),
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
    { title: "Path", value: ({ demand, path }) => pathRole(demand.paths.indexOf(path)).toLowerCase() },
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
    spectrum("Load", (link) => link.load),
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

export function siteColumns({ catalogue }: Network): Column<Site>[] {
  return [
    nameColumn("Site", (site) => site),
    { title: "Kind", value: (site) => (site.kind === "hut" && site.hut.assumed ? "assumed hut" : site.kind) },
    { title: "Link", value: (site) => (site.kind === "hut" ? site.link.id : null) },
    ...catalogue.siteParts.map(({ title, item, type }): Column<Site> => ({
      title,
      value: (site) => quantityOf(item, recordOf(site).bill, type),
      format: whole,
    })),
    { title: "Cost", value: (site) => recordOf(site).cost, format: money },
  ];
}

export function billColumns({ design, catalogue }: Network): Column<BillLine>[] {
  const partNumber = (line: BillLine) => line.part_number ?? null;
  const inCurrency = design.currency && `, ${design.currency}`;
  return [
    { title: "Item", value: lineTitle },
    ...when(design.bill.some(partNumber), { title: "Part number", value: partNumber }),
    { title: "Note", value: (line) => line.note ?? "" },
    { title: "Ownership", value: (line) => (line.leased ? "leased" : "owned") },
    ...when<BillLine>(!catalogue.hasFlexibleGrid, {
      title: "Channels",
      value: (line) => line.size ?? null,
      format: whole,
    }),
    { title: "Quantity", value: (line) => line.quantity, format: whole },
    { title: `Unit price${inCurrency}`, value: (line) => line.unit_price, format: asGiven },
    { title: `Cost${inCurrency}`, value: (line) => line.cost, format: money },
  ];
}
