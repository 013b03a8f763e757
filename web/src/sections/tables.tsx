import { useEffect, useMemo, useState } from "preact/hooks";
import { outcomeTitles, type Cuts } from "../cuts";
import type { BillLine, Demand, Item, Link } from "../design";
import { isLit, nameOf, protectionOf, recordOf, type Network, type Site, type Thing } from "../network";
import { useReport } from "../state";
import { PickButton, Verdict } from "../widgets/basics";
import { Table, type Column } from "../widgets/table";
import {
  asGiven,
  fibreSizes,
  itemTitles,
  minutes,
  money,
  ownership,
  percent,
  quantityOf,
  tenths,
  whole,
} from "../wording";

function nameColumn<Row>(title: string, thingOf: (row: Row) => Thing): Column<Row> {
  return { title, value: (row) => nameOf(thingOf(row)), cell: (row) => <PickButton thing={thingOf(row)} /> };
}

const endColumns: Column<Demand | Link>[] = [
  { title: "From", value: (row) => row.from },
  { title: "To", value: (row) => row.to },
];

function statusOf(network: Network, demand: Demand): string {
  if (demand.shortfalls.length > 0)
    return demand.shortfalls.map(({ kind }) => kind.replaceAll("-", " ")).join(", ");
  return network.targetOf(demand) === null ? "served" : "met";
}

function demandColumns(network: Network, cuts: Cuts): Column<Demand>[] {
  const columns: Column<Demand>[] = [
    nameColumn("Demand", (demand) => ({ kind: "demand", demand })),
    ...endColumns,
    { title: "Wavelengths", value: (demand) => demand.wavelengths, format: whole },
    { title: "Paths", value: (demand) => demand.paths.length, format: whole },
    { title: "Working km", value: (demand) => demand.paths[0]?.km ?? null, format: whole },
    { title: "Latency ms", value: (demand) => demand.paths[0]?.latency_ms ?? null, format: tenths },
    { title: "Down min/year", value: (demand) => demand.unavailability_minutes, format: minutes },
    { title: "Target", value: (demand) => network.targetOf(demand), format: asGiven },
    { title: "Protection", value: protectionOf },
    {
      title: "Status",
      value: (demand) => statusOf(network, demand),
      cell: (demand) => (
        <Verdict tone={demand.shortfalls.length > 0 ? "bad" : "good"}>{statusOf(network, demand)}</Verdict>
      ),
    },
  ];
  const outcomeOf = (demand: Demand) => {
    const outcome = cuts.outcomes.get(demand);
    return outcome ? outcomeTitles[outcome] : null;
  };
  return cuts.links.length > 0 ? [...columns, { title: "After the cuts", value: outcomeOf }] : columns;
}

const linkColumns: Column<Link>[] = [
  nameColumn("Link", (link) => ({ kind: "link", link })),
  ...endColumns,
  {
    title: "km",
    value: (link) => link.km,
    format: tenths,
    cell: (link) => `${link.km_estimated ? "≈ " : ""}${tenths(link.km)}`,
  },
  { title: "Ownership", value: ownership },
  { title: "Fibres × channels", value: (link) => fibreSizes(link) || "dark" },
  { title: "Load", value: (link) => link.load, format: whole },
  { title: "Capacity", value: (link) => link.capacity, format: whole },
  { title: "Fill", value: (link) => (isLit(link) ? link.load / link.capacity : null), format: percent },
  { title: "Spans", value: (link) => link.span_km.length || null, format: whole },
  { title: "Budget km", value: (link) => link.budget_km, format: asGiven },
  { title: "Risk groups", value: (link) => link.srlg?.join(", ") ?? null },
];

const siteItems: Item[] = ["terminal", "regenerator", "amplifier", "mux"];
const siteColumns: Column<Site>[] = [
  nameColumn("Site", (site) => site),
  { title: "Kind", value: (site) => (site.kind === "hut" && site.hut.assumed ? "assumed hut" : site.kind) },
  { title: "Link", value: (site) => (site.kind === "hut" ? site.link.id : null) },
  ...siteItems.map((item): Column<Site> => ({
    title: itemTitles[item],
    value: (site) => quantityOf(item, recordOf(site).bill),
    format: whole,
  })),
  { title: "Cost", value: (site) => recordOf(site).cost, format: money },
];

const billColumns: Column<BillLine>[] = [
  { title: "Item", value: (line) => itemTitles[line.item] },
  { title: "Ownership", value: (line) => (line.leased ? "leased" : "owned") },
  { title: "Channels", value: (line) => line.size ?? null, format: whole },
  { title: "Quantity", value: (line) => line.quantity, format: whole },
  { title: "Unit price", value: (line) => line.unit_price, format: asGiven },
  { title: "Cost", value: (line) => line.cost, format: money },
];

function usePrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    addEventListener("beforeprint", () => setPrinting(true));
    addEventListener("afterprint", () => setPrinting(false));
  }, []);
  return printing;
}

export function Tables() {
  const { network, cuts } = useReport();
  const { design } = network;
  const printing = usePrinting();
  const [open, setOpen] = useState("Demands");
  const sites = useMemo(() => network.equippedSites(), [network]);
  const columns = useMemo(() => demandColumns(network, cuts), [network, cuts]);
  const tables = {
    Demands: <Table title="Demands" rows={design.demands} columns={columns} printing={printing} />,
    Links: <Table title="Links" rows={design.links} columns={linkColumns} printing={printing} />,
    Sites: <Table title="Sites" rows={sites} columns={siteColumns} printing={printing} />,
    Bill: <Table title="Bill" rows={design.bill} columns={billColumns} printing={printing} />,
  };
  return (
    <section id="tables" class="tables" aria-label="Tables">
      <div class="switch" role="group" aria-label="Table to show">
        {Object.keys(tables).map((title) => (
          <button key={title} aria-pressed={title === open} onClick={() => setOpen(title)}>
            {title}
          </button>
        ))}
      </div>
      {Object.entries(tables).map(([title, table]) => (
        <div key={title} class={title === open ? "" : "print-only"}>
          {table}
        </div>
      ))}
    </section>
  );
}
