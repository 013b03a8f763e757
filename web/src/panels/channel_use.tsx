import { useMemo } from "preact/hooks";
import type { Demand, Link } from "../design";
import type { Network } from "../network";
import { useReport } from "../state";
import { ShortList } from "../widgets/basics";
import { pathRole, whole } from "../wording";

/** A block of channels, over a stretch of one fibre. */
interface Run {
  demand: Demand;
  path: number;
  first: number;
  wavelengths: number;
  lowKm: number;
  highKm: number;
}

function runsByFibre(network: Network, link: Link): Run[][] {
  const fibres = link.fibres.map((): Run[] => []);
  for (const demand of network.demandsOn(link)) {
    demand.paths.forEach((path, index) => {
      for (const { hop, segment, lowKm, highKm } of network
        .legsOf(demand, path)
        .filter((leg) => leg.link === link)) {
        for (const { wavelengths, fibres: fibreOn, first_channels } of path.blocks ?? []) {
          fibres[fibreOn[hop]].push({
            demand,
            path: index,
            first: first_channels[segment],
            wavelengths,
            lowKm,
            highKm,
          });
        }
      }
    });
  }
  return fibres.map((runs) => runs.sort((a, b) => a.first - b.first));
}

function RunButton({ run, size }: { run: Run; size: number }) {
  const { network, pick } = useReport();
  const last = run.first + run.wavelengths - 1;
  const terahertz = (channel: number) => network.design.channel_thz[channel - 1].toFixed(3);
  const text = `${run.demand.id} ${pathRole(run.path).toLowerCase()}: channels ${run.first}–${last}, ${terahertz(run.first)}–${terahertz(last)} THz`;
  return (
    <button
      class={run.path === 0 ? "run" : "run spare"}
      title={text}
      aria-label={text}
      style={{ left: `${(100 * (run.first - 1)) / size}%`, width: `${(100 * run.wavelengths) / size}%` }}
      onClick={() => pick({ kind: "demand", demand: run.demand })}
    >
      {run.wavelengths / size > 0.019 * run.demand.id.length && run.demand.id}
    </button>
  );
}

/** A wavelength may change channel where it is regenerated, so a fibre has a strip between each two openings. */
function Fibre({ link, fibre, runs }: { link: Link; fibre: number; runs: Run[] }) {
  const { wavelengths, opened_at } = link.fibre_use[fibre];
  const size = link.fibres[fibre];
  const openings = link.huts.filter((hut) => opened_at.includes(hut.name));
  const starts = [{ name: link.from, km: 0 }, ...openings];
  return (
    <div role="group" aria-label={`Fibre ${fibre + 1}`}>
      <b>Fibre {fibre + 1}</b>{" "}
      <span class="note">
        {whole(wavelengths)} of {whole(size)} channels
      </span>
      {starts.map(({ name, km }, at) => (
        <>
          {at > 0 && (
            <div class="note">
              ◆ opened at <bdi>{name}</bdi>
            </div>
          )}
          <div class="strip" style={{ width: `${(100 * size) / Math.max(...link.fibres)}%` }}>
            {runs
              .filter((run) => run.lowKm <= km && (km < run.highKm || link.km === 0))
              .map((run) => (
                <RunButton run={run} size={size} />
              ))}
          </div>
        </>
      ))}
    </div>
  );
}

export function ChannelUse({ link }: { link: Link }) {
  const { network } = useReport();
  const runs = useMemo(() => runsByFibre(network, link), [network, link]);
  return (
    <>
      <p class="note">Channel 1 is on the left. Solid: working. Hatched: protection. Blank: free.</p>
      <ShortList entries={[...link.fibres.keys()]} class="fibres">
        {(fibre) => <Fibre link={link} fibre={fibre} runs={runs[fibre]} />}
      </ShortList>
    </>
  );
}
