import { useMemo, useState } from "preact/hooks";
import type { Demand, Link } from "../design";
import type { Network } from "../network";
import { carriersOf, centreThz, reservedRuns, slotThz, type Slots } from "../spectrum";
import { useReport } from "../state";
import { PickButton, ShortList } from "../widgets/basics";
import { asGiven, pathRole, stageInWords, terahertz, whole } from "../wording";

/** A carrier, or on a fixed grid a block of them, over a stretch of one fibre. */
interface Run extends Slots {
  demand: Demand;
  path: number;
  lowKm: number;
  highKm: number;
}

function runsByFibre(network: Network, link: Link): Run[][] {
  const fibres = link.fibre_use.map((): Run[] => []);
  for (const demand of network.demandsOn(link)) {
    demand.paths.forEach((path, index) => {
      const legs = network.legsOf(demand, path).filter((leg) => leg.link === link);
      for (const { hop, segment, lowKm, highKm } of legs) {
        for (const block of path.blocks ?? []) {
          const carriers = carriersOf(network.design, path, block, segment);
          const joined = [{ first: carriers[0].first, last: carriers.at(-1)!.last }];
          for (const slots of network.catalogue.hasFlexibleGrid ? carriers : joined)
            fibres[block.fibres[hop]].push({ ...slots, demand, path: index, lowKm, highKm });
        }
      }
    });
  }
  return fibres.map((runs) => runs.sort((a, b) => a.first - b.first));
}

function placeOf({ design, catalogue }: Network, run: Run): string {
  const { first, last } = run;
  if (!catalogue.hasFlexibleGrid) {
    const [low, high] = [first, last].map((channel) => terahertz(slotThz(design, channel)));
    return `channels ${first}–${last}, ${low}–${high} THz`;
  }
  const width = asGiven((last - first + 1) * design.slot_ghz);
  return `${terahertz(centreThz(design, run))} THz, ${width} GHz wide, ${run.demand.paths[run.path].mode}`;
}

function placeInStrip({ first, last }: Slots, size: number) {
  return { left: `${(100 * (first - 1)) / size}%`, width: `${(100 * (last - first + 1)) / size}%` };
}

function RunButton({ run, size }: { run: Run; size: number }) {
  const { network, pick } = useReport();
  const share = (run.last - run.first + 1) / size;
  const { installed, year } = run.demand;
  const stage = network.hasStages ? `, ${stageInWords(installed, year)}` : "";
  const isNew = network.partlyStands && network.isBought(installed, year);
  const text = `${run.demand.id} ${pathRole(run.path).toLowerCase()}: ${placeOf(network, run)}${stage}`;
  return (
    <button
      class={`run${run.path === 0 ? "" : " spare"}${isNew ? " new" : ""}`}
      title={text}
      aria-label={text}
      style={placeInStrip(run, size)}
      onClick={() => pick({ kind: "demand", demand: run.demand })}
    >
      {share > 0.019 * run.demand.id.length && run.demand.id}
    </button>
  );
}

/** Narrow carriers have no room for a name, and a finger cannot hover. */
function RunList({ runs }: { runs: Run[] }) {
  const { network } = useReport();
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="note">Whose they are</summary>
      {open && (
        <table class="runs">
          <tbody>
            {runs.map((run) => (
              <tr>
                <td>
                  <PickButton thing={{ kind: "demand", demand: run.demand }} />
                </td>
                <td>{pathRole(run.path).toLowerCase()}</td>
                <td>{placeOf(network, run)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </details>
  );
}

/** Round frequencies, under a strip of `size` slots. */
function FrequencyAxis({ size }: { size: number }) {
  const { channel_thz, slot_ghz } = useReport().network.design;
  const [lowGhz, bandGhz] = [1000 * channel_thz[0] - slot_ghz / 2, size * slot_ghz];
  const stepGhz = [50, 100, 200, 500, 1000, 2000, 5000].find((step) => bandGhz / step <= 5) ?? 10_000;
  const ticks: number[] = [];
  // A label at the very edge would be cut off.
  for (
    let step = Math.ceil((lowGhz + 0.06 * bandGhz) / stepGhz);
    step * stepGhz < lowGhz + 0.99 * bandGhz;
    ++step
  )
    ticks.push(step * stepGhz);
  return (
    <div class="axis" aria-hidden="true">
      {ticks.map((ghz) => (
        <span style={{ right: `${100 - (100 * (ghz - lowGhz)) / bandGhz}%` }}>{asGiven(ghz / 1000)}</span>
      ))}
    </div>
  );
}

/** With the fibres of all years, since each keeps its number. */
function plannedLink({ plan }: Network, link: Link): Link {
  return plan.links.find(({ id }) => id === link.id)!;
}

/** A carrier may move where it is regenerated, so a fibre has a strip between each two openings. */
function Fibre({ link, fibre, runs }: { link: Link; fibre: number; runs: Run[] }) {
  const { network } = useReport();
  const { wavelengths, slots, opened_at } = link.fibre_use[fibre];
  const { fibres, fibre_years } = plannedLink(network, link);
  const size = fibres[fibre];
  const openings = link.huts.filter((hut) => opened_at.includes(hut.name));
  const starts = [{ name: link.from, km: 0 }, ...openings];
  return (
    <div role="group" aria-label={`Fibre pair ${whole(fibre + 1)}`}>
      <b>Fibre pair {whole(fibre + 1)}</b>{" "}
      <span class="note">
        {network.catalogue.hasFlexibleGrid && `${network.carriers(wavelengths)}, `}
        {network.spectrumUse(slots, size)}
        {network.hasStages && `, ${stageInWords(fibre < link.installed_fibres, fibre_years[fibre])}`}
      </span>
      {starts.map(({ name, km }, at) => {
        const here = runs.filter((run) => run.lowKm <= km && (km < run.highKm || link.km === 0));
        return (
          <>
            {at > 0 && (
              <div class="note">
                ◆ opened at <bdi>{name}</bdi>
              </div>
            )}
            <div style={{ width: `${(100 * size) / Math.max(...link.fibres)}%` }}>
              <div class="strip">
                {reservedRuns(link).map((reserved) => (
                  <span
                    class="reserved"
                    role="img"
                    aria-label={`Reserved: ${reserved.first} to ${reserved.last}`}
                    style={placeInStrip(reserved, size)}
                  />
                ))}
                {here.map((run) => (
                  <RunButton run={run} size={size} />
                ))}
              </div>
              {network.catalogue.hasFlexibleGrid && <FrequencyAxis size={size} />}
            </div>
            {network.catalogue.hasFlexibleGrid && <RunList runs={here} />}
          </>
        );
      })}
    </div>
  );
}

export function SpectrumUse({ link }: { link: Link }) {
  const { network } = useReport();
  const runs = useMemo(() => runsByFibre(network, link), [network, link]);
  const lit = plannedLink(network, link).fibre_years.flatMap((year, fibre) =>
    (year ?? 0) <= (network.year ?? Infinity) ? fibre : [],
  );
  return (
    <>
      <p class="note">
        {network.catalogue.hasFlexibleGrid ? "Frequencies are in THz." : "Channel 1 is on the left."} Solid:
        working. Hatched: protection. Blank: free.{link.reserved_channels && " Grey dots: reserved."}
        {network.partlyStands && ` Green, underlined: ${network.toBuyWords}.`}
      </p>
      <ShortList entries={lit} class="fibres">
        {(fibre) => <Fibre link={link} fibre={fibre} runs={runs[fibre]} />}
      </ShortList>
    </>
  );
}
