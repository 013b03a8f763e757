import type { Demand } from "../design";
import { riskTitles, type Risk } from "../risks";
import { pathRole } from "../schemes";
import { useReport } from "../state";
import { DemandList, Facts, LinkList, Verdict, type Tone } from "../widgets/basics";
import { count, tenths } from "../wording";

function Endangered(props: { title: string; tone: Tone; risk: Risk; demands: Demand[] }) {
  const { network } = useReport();
  const { title, demands } = props;
  const ids = new Set(props.risk.links.map((link) => link.id));
  const pathsInIt = (demand: Demand) =>
    demand.paths.length === 1
      ? "its only path"
      : demand.paths
          .flatMap((path, index) =>
            path.links.some((id) => ids.has(id)) ? pathRole(demand, index).toLowerCase() : [],
          )
          .join(" and ");
  return (
    <section aria-label={title}>
      <h3>
        <Verdict tone={props.tone}>
          {title}: {count(demands.length, "demand")}
          {demands.length > 0 && `, ${network.traffic(demands)}`}
        </Verdict>
      </h3>
      <DemandList demands={demands} note={pathsInIt} />
    </section>
  );
}

export function RiskPanel({ risk }: { risk: Risk }) {
  const { cuts, setCut } = useReport();
  const isCut = cuts.hasAll(risk.links);
  return (
    <>
      <h2>
        <bdi>{risk.name}</bdi>
      </h2>
      <Facts
        facts={{
          Kind: `${riskTitles[risk.basis]}, ${risk.basis === "stated" ? "stated in the input" : "assumed"}`,
          Reason: risk.basis !== "stated" && <bdi>{risk.reason}</bdi>,
          "In common": risk.km !== null && `${tenths(risk.km)} km`,
        }}
      />
      <button onClick={() => setCut(risk.links, !isCut)}>
        {isCut ? "Mend" : "Cut"} this {risk.basis === "trench" ? "trench" : "group"}
      </button>
      <Endangered
        title="Lost in a cut"
        tone={risk.lost.length > 0 ? "bad" : "good"}
        risk={risk}
        demands={risk.lost}
      />
      <Endangered title="Up, with a path down" tone="plain" risk={risk} demands={risk.weakened} />
      <h3>Holds {count(risk.links.length, "link")}</h3>
      <LinkList links={risk.links} />
    </>
  );
}
