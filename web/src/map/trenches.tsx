// A shared trench is a band under its links, and a badge that stays in sight however short the band is.
import { riskTitles, type Risk } from "../risks";
import { useReport } from "../state";
import { count, tenths } from "../wording";
import type { Drawing } from "./drawing";
import type { Point } from "./schematic";

const mostBadges = 60;

export function TrenchBadge({ isDanger }: { isDanger: boolean }) {
  return (
    <g class={isDanger ? "badge danger" : "badge"}>
      <path d="M0,-9l9,15h-18z" />
      <path class="sign" d="M0,-3.5v4.5m0,1.2v1.8" />
    </g>
  );
}

/** What a band and a badge have in common. */
function useTrenchProps() {
  const { pick, picked, cutting, cuts, setCut } = useReport();
  return (risk: Risk) => {
    const isCut = cuts.hasAll(risk.links);
    const isPicked = picked?.thing.kind === "risk" && picked.thing.risk === risk;
    return {
      class: `trench${isCut ? " cut" : ""}${isPicked ? " picked" : ""}`,
      "data-trench": risk.name,
      onClick: () => (cutting ? setCut(risk.links, !isCut) : pick({ kind: "risk", risk }, true)),
    };
  };
}

function TrenchTitle({ risk }: { risk: Risk }) {
  return (
    <title>{`${risk.name}\n${riskTitles.trench} of ${tenths(risk.km ?? 0)} km. A cut takes down ${count(risk.lost.length, "demand")}`}</title>
  );
}

export function TrenchBands({ drawing }: { drawing: Drawing }) {
  const { network } = useReport();
  const propsOf = useTrenchProps();
  return (
    <g class="trenches">
      {network.trenches.map(
        (risk) =>
          drawing.trench(risk) && (
            <path key={risk.name} {...propsOf(risk)} d={drawing.trench(risk)!.trace}>
              <TrenchTitle risk={risk} />
            </path>
          ),
      )}
    </g>
  );
}

/** `place` gives a point's place on the screen, or null beyond its edges. */
export function TrenchBadges({
  drawing,
  place,
}: {
  drawing: Drawing;
  place: (point: Point) => Point | null;
}) {
  const { network, picked } = useReport();
  const propsOf = useTrenchProps();
  const demand = picked?.thing.kind === "demand" ? picked.thing.demand : null;
  const badges = network.trenches
    .filter((risk) => !demand || demand.shared.risk_groups.includes(risk.name))
    .flatMap((risk) => {
      const trench = drawing.trench(risk);
      const at = trench && place(trench.middle);
      return at ? { risk, at } : [];
    });
  return (
    <>
      {badges
        .slice(0, mostBadges)
        .reverse()
        .map(({ risk, at }) => (
          <g key={risk.name} {...propsOf(risk)} transform={`translate(${at.join()})`}>
            <TrenchTitle risk={risk} />
            <circle r={14} />
            <TrenchBadge isDanger={risk.lost.length > 0} />
          </g>
        ))}
    </>
  );
}
