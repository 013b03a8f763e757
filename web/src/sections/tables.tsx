import { useEffect, useMemo, useState } from "preact/hooks";
import type { Network } from "../network";
import { isEquipment } from "../pools";
import { worstFirst } from "../risks";
import { useReport } from "../state";
import { Table, type Column } from "../widgets/table";
import {
  billColumns,
  demandColumns,
  findingColumns,
  linkColumns,
  planColumns,
  poolColumns,
  riskColumns,
  segmentColumns,
  serviceColumns,
  siteColumns,
} from "./columns";

function rowsOf(network: Network) {
  return {
    services: network.design.demands.flatMap((demand) =>
      demand.services.map((service) => ({ ...service, demand })),
    ),
    segments: network.allSegments(),
    risks: worstFirst(network.risks.values()),
    sites: network.equippedSites(),
    pools: network.equipmentPools(),
  };
}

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
  const [chosen, choose] = useState(design.demands.length > 0 ? "Demands" : "Links");
  const rows = useMemo(() => rowsOf(network), [network]);
  const tables = useMemo(() => {
    const table = <Row,>(title: string, tableRows: Row[], columns: Column<Row>[]) => ({
      [title]: <Table title={title} rows={tableRows} columns={columns} printing={printing} />,
    });
    return {
      ...table("Demands", design.demands, demandColumns(network, cuts)),
      ...(network.plan.demands.some(({ services }) => services.length > 0) &&
        table("Services", rows.services, serviceColumns(network, cuts))),
      ...table("Segments", rows.segments, segmentColumns(network)),
      ...table("Links", design.links, linkColumns(network)),
      ...(rows.risks.length > 0 && table("Risk groups", rows.risks, riskColumns())),
      ...table("Sites", rows.sites, siteColumns(network)),
      ...(network.plan.spare_pools.some(isEquipment) && table("Pools", rows.pools, poolColumns(network))),
      ...table("Bill", network.toBuy(design.bill), billColumns(network, true)),
      ...(network.partlyStands &&
        table(network.standingTitle, network.standing(design.bill), billColumns(network, false))),
      ...(design.years.length > 0 && table("Years", design.years, planColumns())),
      ...(design.findings.length > 0 && table("Audit", design.findings, findingColumns(network))),
    };
  }, [rows, cuts, printing]);
  const open = chosen in tables ? chosen : "Bill";
  return (
    <section id="tables" class="tables" aria-label="Tables">
      <div class="switch" role="group" aria-label="Table to show">
        {Object.keys(tables).map((title) => (
          <button key={title} aria-pressed={title === open} onClick={() => choose(title)}>
            {title}
          </button>
        ))}
      </div>
      {Object.entries(tables).map(([title, table]) => (
        <div key={title} class={title === open ? "" : "print-only"}>
          {title === "Bill" && network.partlyStands && <p class="note">Only what is {network.toBuyWords}.</p>}
          {title === "Pools" && (
            <p class="note">
              Spares for restoration paths. The bill and the sites include them, so do not order them again.
            </p>
          )}
          {table}
        </div>
      ))}
    </section>
  );
}
