import { outcomeTitles, type Outcome } from "../cuts";
import type { Demand } from "../design";
import { useReport } from "../state";
import { DemandList, Ends, PickButton, ShortList, Verdict } from "../widgets/basics";
import { count, pathRole } from "../wording";

function Affected({ outcome }: { outcome: Outcome }) {
  const { network, cuts } = useReport();
  const demands = cuts.demandsWith(outcome);
  const carrier = (demand: Demand) => {
    const path = demand.paths.findIndex((each) => !cuts.takesDown(each));
    return `${network.traffic([demand])} on ${pathRole(path).toLowerCase()}`;
  };
  return (
    <section aria-label={outcomeTitles[outcome]}>
      <h3 aria-live="polite">
        <Verdict tone={outcome !== "lost" ? "plain" : demands.length > 0 ? "bad" : "good"}>
          {outcomeTitles[outcome]}: {count(demands.length, "demand")}, {network.traffic(demands)}
        </Verdict>
      </h3>
      <DemandList demands={demands} note={outcome === "switched" ? carrier : undefined} />
    </section>
  );
}

function RiskGroups() {
  const { network, cuts, setCut } = useReport();
  if (network.risks.size === 0) return null;
  return (
    <div class="screen-only" role="group" aria-label="Risk groups">
      <h3>Cut a whole risk group</h3>
      <ShortList entries={[...network.risks.values()]} class="chips">
        {({ name, links }) => {
          const isCut = cuts.hasAll(links);
          return (
            <button aria-pressed={isCut} onClick={() => setCut(links, !isCut)}>
              <bdi>{name}</bdi>
            </button>
          );
        }}
      </ShortList>
    </div>
  );
}

export function CutPanel() {
  const { network, cuts, setCut } = useReport();
  const any = cuts.links.length > 0;
  return (
    <>
      {any && (
        <button class="close" onClick={() => setCut(cuts.links, false)}>
          Mend all
        </button>
      )}
      <h2>{any ? `${count(cuts.links.length, "link")} cut` : "Cut links"}</h2>
      {!any && (
        <p>
          Click a link{network.trenches.length > 0 && " or a shared trench"} on the map to cut it, and again
          to mend it. Or find it by name, above.
        </p>
      )}
      <ShortList entries={cuts.links}>
        {(link) => (
          <>
            <PickButton thing={{ kind: "link", link }} />
            <span>
              <Ends of={link} />
            </span>
            <button
              class="name screen-only"
              aria-label={`Mend ${link.id}`}
              onClick={() => setCut([link], false)}
            >
              Mend
            </button>
          </>
        )}
      </ShortList>
      <RiskGroups />
      {any &&
        (["lost", "switched", "backup_lost"] as const).map((outcome) => (
          <Affected key={outcome} outcome={outcome} />
        ))}
    </>
  );
}
