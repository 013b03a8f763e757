import type { AssumedRiskGroup, Demand, Design, Link, Place } from "./design";
import { Outage } from "./outage";
import { restorationPathOf } from "./schemes";
import type { Spares } from "./spares";

/** Links that one cut can take down, and what that does to the demands. */
export interface Risk {
  name: string;
  basis: AssumedRiskGroup["basis"] | "stated";
  reason: string;
  km: number | null;
  /** Of a shared trench. */
  courses: Place[][];
  links: Link[];
  /** Its cut leaves them no path. */
  lost: Demand[];
  /** They lose a path there, and keep another. */
  weakened: Demand[];
}

export const riskTitles: Record<Risk["basis"], string> = {
  stated: "Risk group",
  cable: "Shared cable",
  parallel: "Parallel links",
  trench: "Shared trench",
};

/** Installed restoration paths can clash even on one failure. */
function addLosersOfContest(risk: Risk, spares: Spares): void {
  if (!risk.weakened.some(restorationPathOf)) return;
  const outage = new Outage(spares);
  outage.fail(risk.links, risk.weakened);
  const isLost = (demand: Demand) => outage.carryingPath(demand) < 0;
  risk.lost = spares.inOrder([...risk.lost, ...risk.weakened.filter(isLost)]);
  risk.weakened = risk.weakened.filter((demand) => !isLost(demand));
}

/** By name, in the design's order. */
export function risksOf(design: Design, spares: Spares): Map<string, Risk> {
  const assumed = new Map(design.assumed_risk_groups?.map((group) => [group.name, group]));
  const risks = new Map(
    design.risk_groups.map((name): [string, Risk] => {
      const {
        basis = "stated",
        reason = "stated in the input",
        km = null,
        courses = [],
      } = assumed.get(name) ?? {};
      return [name, { name, basis, reason, km, courses, links: [], lost: [], weakened: [] }];
    }),
  );
  const ofLink = new Map(
    design.links.map((link) => [link.id, (link.srlg ?? []).map((name) => risks.get(name)!)]),
  );
  for (const link of design.links) for (const risk of ofLink.get(link.id)!) risk.links.push(link);
  for (const demand of design.demands) {
    const ofPaths = demand.paths.map((path) => new Set(path.links.flatMap((id) => ofLink.get(id)!)));
    for (const risk of new Set(ofPaths.flatMap((ofPath) => [...ofPath])))
      (ofPaths.every((ofPath) => ofPath.has(risk)) ? risk.lost : risk.weakened).push(demand);
  }
  for (const risk of risks.values()) addLosersOfContest(risk, spares);
  return risks;
}

/** Those that take most demands down come first. */
export function worstFirst(risks: Iterable<Risk>): Risk[] {
  return [...risks].sort((a, b) => b.lost.length - a.lost.length || b.weakened.length - a.weakened.length);
}
