import { useEffect, useMemo, useState } from "preact/hooks";
import type { Network } from "../network";
import { useReport } from "../state";
import { Table } from "../widgets/table";
import {
  billColumns,
  demandColumns,
  linkColumns,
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
    sites: network.equippedSites(),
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
  const [open, setOpen] = useState("Demands");
  const rows = useMemo(() => rowsOf(network), [network]);
  const tables = useMemo(() => {
    const { services, segments, sites } = rows;
    return {
      Demands: (
        <Table
          title="Demands"
          rows={design.demands}
          columns={demandColumns(network, cuts)}
          printing={printing}
        />
      ),
      ...(services.length > 0 && {
        Services: (
          <Table
            title="Services"
            rows={services}
            columns={serviceColumns(network, cuts)}
            printing={printing}
          />
        ),
      }),
      Segments: (
        <Table title="Segments" rows={segments} columns={segmentColumns(network)} printing={printing} />
      ),
      Links: <Table title="Links" rows={design.links} columns={linkColumns(network)} printing={printing} />,
      Sites: <Table title="Sites" rows={sites} columns={siteColumns(network)} printing={printing} />,
      Bill: <Table title="Bill" rows={design.bill} columns={billColumns(network)} printing={printing} />,
    };
  }, [rows, cuts, printing]);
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
