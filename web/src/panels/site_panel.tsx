import type { Hut, Link, Node } from "../design";
import { isSameSite, nameOf, recordOf, type Site } from "../network";
import { sizeOf } from "../pools";
import { litPathsOf } from "../schemes";
import { useReport } from "../state";
import { DemandList, Facts, LinkList, PickButton } from "../widgets/basics";
import { BillTable } from "../widgets/bill_table";
import { count, tenths, whole } from "../wording";
import { PoolList } from "./pool_list";

function HutFacts({ link, hut }: { link: Link; hut: Hut }) {
  const { network } = useReport();
  const pooled = network
    .equipmentPoolsAt({ link: link.id, hut: hut.name })
    .reduce((sum, pool) => sum + sizeOf(pool), 0);
  return (
    <Facts
      facts={{
        Link: <PickButton thing={{ kind: "link", link }} />,
        Place: (
          <>
            {tenths(hut.km)} km from <bdi>{link.from}</bdi>
            {hut.assumed && ", assumed"}
          </>
        ),
        Amplified: hut.amplified ? "yes" : "no",
        Regenerates:
          hut.can_regenerate === false
            ? "it cannot"
            : network.carriers(hut.regenerated_wavelengths) +
              (pooled > 0 ? `, ${whole(pooled)} of them only on a failure` : ""),
      }}
    />
  );
}

function NodeTraffic({ node }: { node: Node }) {
  const { network } = useReport();
  const ending = network.design.demands.filter(({ from, to }) => from === node.name || to === node.name);
  return (
    <>
      <h3>{count(network.linksAt(node).length, "link")}</h3>
      <LinkList links={network.linksAt(node)} />
      <h3>An end of {count(ending.length, "demand")}</h3>
      <DemandList demands={ending} />
    </>
  );
}

export function SitePanel({ site }: { site: Site }) {
  const { network } = useReport();
  const { demands } = network.design;
  const { bill } = recordOf(site);
  const name = site.kind === "node" ? { node: site.node.name } : { link: site.link.id, hut: site.hut.name };
  const regenerated = demands.filter((demand) =>
    litPathsOf(demand).some((path) => path.regenerate_at.some((at) => isSameSite(at, name))),
  );
  return (
    <>
      <h2>
        {site.kind === "node" ? "Node" : "Hut"} <bdi>{nameOf(site)}</bdi>
      </h2>
      {site.kind === "hut" && <HutFacts link={site.link} hut={site.hut} />}
      {site.kind === "node" && site.node.place_estimated && <p>Its place on the map is estimated.</p>}
      <h3>Equipment</h3>
      <BillTable bill={bill} />
      <PoolList pools={network.equipmentPoolsAt(name)} />
      {site.kind === "node" && <NodeTraffic node={site.node} />}
      {regenerated.length > 0 && <h3>Regenerates {count(regenerated.length, "demand")}</h3>}
      <DemandList demands={regenerated} />
    </>
  );
}
