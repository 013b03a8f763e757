import { outcomeTitles, type Outcome } from "../cuts";
import type { Demand, Link } from "../design";
import { pathRole } from "../schemes";
import { useReport } from "../state";
import { DemandList, DemandNames, Ends, PickButton, ShortList, Verdict } from "../widgets/basics";
import { count, whole } from "../wording";

function Affected({ outcome }: { outcome: Outcome }) {
  const { network, cuts } = useReport();
  const demands = cuts.demandsWith(outcome);
  const isOnRestoration = (demand: Demand) => cuts.isOnRestoration(demand);
  const carrier = (demand: Demand) =>
    `${network.traffic([demand])} on ${pathRole(demand, cuts.carryingPath(demand)).toLowerCase()}`;
  const contest = (demand: Demand) =>
    cuts.isWaiting(demand) ? (
      <span class="remark">
        <DemandNames demands={cuts.inTheWayOf(demand)} /> came first to what its restoration path needs
      </span>
    ) : (
      cuts.isRestored(demand) &&
      !isOnRestoration(demand) && <span class="remark">Its restoration path is lit, as a backup</span>
    );
  const restored = demands.filter(isOnRestoration).length;
  const beaten = outcome === "lost" ? demands.filter((demand) => cuts.isWaiting(demand)).length : 0;
  return (
    <section aria-label={outcomeTitles[outcome]}>
      <h3 aria-live="polite">
        <Verdict tone={outcome !== "lost" ? "plain" : demands.length > 0 ? "bad" : "good"}>
          {outcomeTitles[outcome]}: {count(demands.length, "demand")}, {network.traffic(demands)}
        </Verdict>
      </h3>
      {restored > 0 && <p class="note">{whole(restored)} restored, each down until its path is lit.</p>}
      {beaten > 0 && <p class="note">{whole(beaten)} lost the contest for held spectrum or a pool.</p>}
      <DemandList demands={demands} note={outcome === "switched" ? carrier : undefined} remark={contest} />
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
  const orderMatters = network.hasRestoration && cuts.failures.length > 1;
  const turnOf = (link: Link) => cuts.failures.findIndex((links) => links.includes(link)) + 1;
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
      {orderMatters && <p class="note">In the order of cutting. Restoration is first come, first served.</p>}
      <ShortList entries={cuts.links}>
        {(link) => (
          <>
            <PickButton thing={{ kind: "link", link }} />
            <span>
              <Ends of={link} />
              {orderMatters && <span class="note"> · cut {turnOf(link)}</span>}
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
