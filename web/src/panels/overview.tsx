import { leastMarginDb, thinPathsOf } from "../margins";
import { isLit } from "../network";
import { useReport } from "../state";
import { DemandList, LinkList, PickButton, ShortList, Verdict } from "../widgets/basics";
import { availability, count, decibels, minutes } from "../wording";

export function Overview() {
  const { design } = useReport().network;
  const { assumptions, warnings, demands, links } = design;
  const short = demands
    .filter((demand) => demand.shortfalls.length > 0)
    .sort((a, b) => a.paths.length - b.paths.length);
  const served = demands.filter((demand) => demand.paths.length > 0);
  const worst = served.sort((a, b) => b.unavailability_minutes - a.unavailability_minutes).slice(0, 5);
  const thin = served
    .filter((demand) => thinPathsOf(design, demand).length > 0)
    .sort((a, b) => leastMarginDb(a.paths) - leastMarginDb(b.paths));
  const lit = links.filter(isLit).sort((a, b) => b.carriers - a.carriers);
  const leased = lit.filter((link) => link.leased);
  return (
    <>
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
      {worst.length > 0 && <h2>Most downtime</h2>}
      <DemandList
        demands={worst}
        note={(demand) =>
          `${minutes(demand.unavailability_minutes)} min/year, ${availability(demand.unavailability_minutes)}`
        }
      />
      {leased.length > 0 && <h2>Leased links</h2>}
      <LinkList links={leased} />
      {lit.length > 0 && <h2>Busiest links</h2>}
      <LinkList links={lit.slice(0, 5)} />
      <p class="note screen-only">Pick a link or a site on the map, or any name, for its details.</p>
    </>
  );
}
