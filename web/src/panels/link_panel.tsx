import type { Demand, Link } from "../design";
import { isLit } from "../network";
import { useReport } from "../state";
import { BillTable, DemandList, Ends, Facts } from "../widgets/basics";
import { asGiven, count, fibreSizes, ownership, pathRole, percent, tenths, whole } from "../wording";
import { ChannelUse } from "./channel_use";

export function LinkPanel({ link }: { link: Link }) {
  const { network, cuts, setCut } = useReport();
  const demands = network.demandsOn(link);
  const rolesOf = (demand: Demand) =>
    demand.paths
      .flatMap((path, index) => (path.links.includes(link.id) ? pathRole(index).toLowerCase() : []))
      .join(" and ");
  return (
    <>
      <h2>
        {link.generated ? (
          <bdi>{link.id}</bdi>
        ) : (
          <>
            Link <bdi>{link.id}</bdi>: <Ends of={link} />
          </>
        )}
      </h2>
      <Facts
        facts={{
          Length: `${tenths(link.km)} km${link.km_estimated ? ", estimated" : ""}`,
          Ownership: ownership(link),
          PMD: `${asGiven(link.pmd)} ps/√km`,
          "Lit fibres": isLit(link) ? `${fibreSizes(link)} channels` : "none",
          "Fibre limit": link.max_fibres !== undefined && whole(link.max_fibres),
          Load:
            isLit(link) &&
            `${whole(link.load)} of ${count(link.capacity, "channel")} (${percent(link.load / link.capacity)})`,
          "Link budget":
            link.budget_km &&
            `${asGiven(link.budget_km)} km a span, for up to ${count(link.max_spans!, "span")}`,
          "Risk groups": link.srlg?.join(", "),
        }}
      />
      <button onClick={() => setCut([link], !cuts.has(link))}>
        {cuts.has(link) ? "Mend this link" : "Cut this link"}
      </button>
      {isLit(link) && (
        <>
          <h3>Channel use</h3>
          {network.design.as_built ? (
            <ChannelUse link={link} />
          ) : (
            <p>
              This design has no channel plan. <code>--channels on</code> makes one.
            </p>
          )}
          <h3>Carries {count(demands.length, "demand")}</h3>
          <DemandList
            demands={demands}
            note={(demand) => `${whole(demand.wavelengths)} ${rolesOf(demand)}`}
          />
        </>
      )}
      {link.cost > 0 && (
        <>
          <h3>Costs that belong to no site</h3>
          <BillTable bill={link.bill} cost={link.cost} />
        </>
      )}
    </>
  );
}
