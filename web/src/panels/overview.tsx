import { leastMarginDb, thinPathsOf } from "../margins";
import { isLit } from "../network";
import { worstFirst } from "../risks";
import { useReport } from "../state";
import { DemandList, LinkList, PickButton, ShortList, Verdict } from "../widgets/basics";
import { BillTable } from "../widgets/bill_table";
import { availability, count, decibels, minutes, tenths } from "../wording";

function Audit() {
  const { network } = useReport();
  const { demands, findings } = network.design;
  const assumed = demands.filter((demand) => demand.paths_assumed).length;
  return (
    <section aria-label="Audit of what is installed">
      <h2>
        Audit of what is installed:{" "}
        <Verdict tone={findings.length > 0 ? "bad" : "good"}>
          {findings.length > 0 ? count(findings.length, "finding") : "no finding"}
        </Verdict>
      </h2>
      <ShortList entries={findings} first={3} class="sentences">
        {(finding) => {
          const demand = network.demand(finding.demand);
          return (
            <>
              {finding.message} <b>{finding.remedy}</b>{" "}
              {demand && (
                <span class="screen-only">
                  Show <PickButton thing={{ kind: "demand", demand }} />
                </span>
              )}
            </>
          );
        }}
      </ShortList>
      {assumed > 0 && (
        <p class="note">
          For {count(assumed, "demand")} it rests on routes, modes or frequencies that were assumed.
        </p>
      )}
    </section>
  );
}

function AssumedRisks() {
  const risks = worstFirst(useReport().network.risks.values()).filter(({ basis }) => basis !== "stated");
  if (risks.length === 0) return null;
  return (
    <section aria-label="Shared trenches and cables">
      <h2>Shared trenches and cables</h2>
      <ShortList entries={risks} first={5}>
        {(risk) => (
          <>
            <PickButton thing={{ kind: "risk", risk }} />
            <span>{risk.km !== null && `${tenths(risk.km)} km`}</span>
            <Verdict tone={risk.lost.length > 0 ? "bad" : "plain"}>
              a cut loses {risk.lost.length > 0 ? count(risk.lost.length, "demand") : "no demand"}
            </Verdict>
          </>
        )}
      </ShortList>
    </section>
  );
}

function Purchases() {
  const { network } = useReport();
  const { bill, links } = network.design;
  const bought = network.toBuy(bill);
  const lit = links.filter((link) => network.fibresToLight(link) > 0);
  const spent = links.filter(
    (link) => link.runs_out_in !== undefined && link.runs_out_in <= (network.year ?? Infinity),
  );
  return (
    <section aria-label="Purchases">
      {bought.length > 0 ? <BillTable bill={bought} /> : <h2>Nothing {network.toBuyWords}</h2>}
      {lit.length > 0 && <h2>Fibre to light on {count(lit.length, "link")}</h2>}
      <LinkList links={lit} />
      {spent.length > 0 && (
        <h2>
          <Verdict tone="bad">Out of fibre</Verdict>
        </h2>
      )}
      <LinkList links={spent} />
    </section>
  );
}

export function Overview() {
  const { design, year } = useReport().network;
  const { warnings, demands, links } = design;
  const assumptions = [...design.assumptions, design.assumed_huts_notice].filter(Boolean);
  const short = demands
    .filter((demand) => demand.shortfalls.length > 0)
    .sort((a, b) => a.paths.length - b.paths.length);
  const served = demands.filter((demand) => demand.paths.length > 0);
  const worst = served.sort((a, b) => b.unavailability_minutes - a.unavailability_minutes).slice(0, 5);
  const thin = served
    .filter((demand) => thinPathsOf(design, demand).length > 0)
    .sort((a, b) => leastMarginDb(a.paths) - leastMarginDb(b.paths));
  const lit = links.filter(isLit).sort((a, b) => b.carriers - a.carriers);
  const busiest = lit.filter((link) => link.carriers > 0).slice(0, 5);
  const leased = lit.filter((link) => link.leased);
  return (
    <>
      {year !== null && <Purchases />}
      {design.has_installed && <Audit />}
      <AssumedRisks />
      <h2>Assumed</h2>
      {assumptions.length === 0 && <p>No length, hut or place had to be assumed.</p>}
      <ShortList entries={assumptions} class="sentences">
        {(sentence) => sentence}
      </ShortList>
      {short.length > 0 && (
        <>
          <h2>
            <Verdict tone="bad">
              {count(short.length, "demand")} {short.length === 1 ? "falls" : "fall"} short
            </Verdict>
          </h2>
          <ShortList entries={short} first={3} class="sentences">
            {(demand) => (
              <>
                {demand.shortfalls[0].cause} {demand.shortfalls[0].remedy}{" "}
                <span class="screen-only">
                  Show <PickButton thing={{ kind: "demand", demand }} />
                </span>
              </>
            )}
          </ShortList>
        </>
      )}
      {warnings.length > 0 && <h2>Warnings</h2>}
      <ShortList entries={warnings} first={3} class="sentences">
        {(sentence) => sentence}
      </ShortList>
      {thin.length > 0 && (
        <section aria-label="Next to no margin">
          <h2>
            <Verdict tone="bad">{count(thin.length, "demand")} with next to no noise margin</Verdict>
          </h2>
          <p class="note">
            Ageing or one repair may take such a path out of service. A design can be asked to keep a margin.
          </p>
          <DemandList demands={thin} first={5} note={({ paths }) => `${decibels(leastMarginDb(paths))} dB`} />
        </section>
      )}
      {year === null && design.has_installed && <Purchases />}
      {worst.length > 0 && <h2>Most downtime</h2>}
      <DemandList
        demands={worst}
        note={(demand) =>
          `${minutes(demand.unavailability_minutes)} min/year, ${availability(demand.unavailability_minutes)}`
        }
      />
      {leased.length > 0 && <h2>Leased links</h2>}
      <LinkList links={leased} />
      {busiest.length > 0 && <h2>Busiest links</h2>}
      <LinkList links={busiest} />
      <p class="note screen-only">Pick a link or a site on the map, or any name, for its details.</p>
    </>
  );
}
