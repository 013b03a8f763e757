import type { Demand, Link, Path } from "../design";
import { isLit } from "../network";
import { pathRole, restores } from "../schemes";
import { reservedInWords } from "../spectrum";
import { useReport } from "../state";
import { DemandList, Ends, Facts, RiskNames, WorstFailure } from "../widgets/basics";
import { BillTable } from "../widgets/bill_table";
import { asGiven, count, fibreSizes, fibreStages, ownership, percent, tenths, whole } from "../wording";
import { SpectrumUse } from "./spectrum_use";

export function LinkPanel({ link }: { link: Link }) {
  const { network, cuts, setCut } = useReport();
  const demandsWith = (test: (path: Path) => boolean) =>
    network
      .demandsOn(link)
      .filter(({ paths }) => paths.some((path) => test(path) && path.links.includes(link.id)));
  const [demands, holders] = [demandsWith((path) => !restores(path)), demandsWith(restores)];
  const pool = network.design.spare_pools.find(
    ({ of, place }) => of === "link_slots" && "link" in place && place.link === link.id,
  );
  const { hasFlexibleGrid } = network.catalogue;
  const rolesOf = (demand: Demand) =>
    demand.paths
      .flatMap((path, index) =>
        path.links.includes(link.id)
          ? `${whole(path.carriers)} ${pathRole(demand, index).toLowerCase()}`
          : [],
      )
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
          Loss:
            network.showsLoss(link) &&
            `${tenths(link.span_loss_db.reduce((sum, db) => sum + db))} dB${link.span_loss_source.every((source) => source === "assumed") ? ", assumed" : ""}; worst span ${tenths(Math.max(...link.span_loss_db))} dB`,
          "Lit fibre pairs": !isLit(link)
            ? "none"
            : hasFlexibleGrid
              ? whole(link.fibres.length)
              : `${fibreSizes(link)} channels`,
          Built: network.hasStages && fibreStages(link),
          "Runs out": link.runs_out_in !== undefined && `of fibre in ${link.runs_out_in}`,
          [hasFlexibleGrid ? "Reserved slots" : "Reserved channels"]: reservedInWords(link),
          "Fibre limit": link.max_fibres !== undefined && whole(link.max_fibres),
          Load:
            isLit(link) &&
            `${hasFlexibleGrid ? `${network.carriers(link.carriers)}, ` : ""}${network.spectrumUse(link.load, link.capacity)} (${percent(link.load / link.capacity)})`,
          "Of that, lit": link.held > 0 && network.spectrum(link.load - link.held),
          "Of that, held": link.held > 0 && (
            <>
              {network.spectrum(link.held)}, for restoration
              {pool && (
                <>
                  ; sized by the failure of <WorstFailure pool={pool} />
                </>
              )}
            </>
          ),
          "Link budget":
            link.budget_km &&
            `${asGiven(link.budget_km)} km a span, for up to ${count(link.max_spans!, "span")}`,
          "Risk groups": link.srlg?.length && <RiskNames names={link.srlg} />,
        }}
      />
      <button onClick={() => setCut([link], !cuts.isCut(link))}>
        {cuts.isCut(link) ? "Mend this link" : "Cut this link"}
      </button>
      {isLit(link) && (
        <>
          <h3>Spectrum</h3>
          {network.design.as_built ? (
            <SpectrumUse link={link} />
          ) : (
            <p>
              This design has no channel plan: it counts the room on each fibre, but assigns no frequencies.
            </p>
          )}
          <h3>Carries {count(demands.length, "demand")}</h3>
          <DemandList demands={demands} note={rolesOf} />
          {holders.length > 0 && <h3>Holds spectrum for {count(holders.length, "demand")}</h3>}
          <DemandList demands={holders} note={rolesOf} />
        </>
      )}
      {link.cost > 0 && (
        <>
          <h3>Costs that belong to no site</h3>
          <BillTable bill={link.bill} />
        </>
      )}
    </>
  );
}
