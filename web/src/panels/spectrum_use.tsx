import { useMemo, useState } from "preact/hooks";
import type { Link } from "../design";
import type { Network } from "../network";
import { holdingsOf, runsByFibre, type Holding, type Run } from "../runs";
import { pathRole, restores } from "../schemes";
import { centreThz, reservedRuns, slotThz, type Slots } from "../spectrum";
import { useReport } from "../state";
import { DemandNames, PickButton, ShortList } from "../widgets/basics";
import { asGiven, stageInWords, terahertz, whole } from "../wording";

function channelsInWords({ design }: Network, { first, last }: Slots): string {
  const [low, high] = [first, last].map((channel) => terahertz(slotThz(design, channel)));
  return `channels ${first}–${last}, ${low}–${high} THz`;
}

function placeOf(network: Network, run: Run): string {
  const { design, catalogue } = network;
  if (!catalogue.hasFlexibleGrid) return channelsInWords(network, run);
  const width = network.spectrum(run.last - run.first + 1);
  return `${terahertz(centreThz(design, run))} THz, ${width} wide, ${run.demand.paths[run.path].mode}`;
}

/** By its edges, as it may be part of a carrier or several. */
function placeOfHolding(network: Network, holding: Holding): string {
  if (!network.catalogue.hasFlexibleGrid) return channelsInWords(network, holding);
  const { first, last } = holding;
  const [low, high] = [first - 0.5, last + 0.5].map((edge) => terahertz(slotThz(network.design, edge)));
  return `${low}–${high} THz, ${network.spectrum(last - first + 1)} wide`;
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
  const text = `${run.demand.id} ${pathRole(run.demand, run.path).toLowerCase()}: ${placeOf(network, run)}${stage}`;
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

function HoldingButton(props: { holding: Holding; size: number; isOpen: boolean; toggle: () => void }) {
  const { network } = useReport();
  const { holding, size } = props;
  const { demands, first, last } = holding;
  const isNew =
    network.partlyStands && demands.every(({ installed, year }) => network.isBought(installed, year));
  const text = `Held for ${demands.map(({ id }) => id).join(", ")}: ${placeOfHolding(network, holding)}`;
  return (
    <button
      class={isNew ? "held new" : "held"}
      title={text}
      aria-label={text}
      aria-expanded={props.isOpen}
      style={placeInStrip(holding, size)}
      onClick={props.toggle}
    >
      {(last - first + 1) / size > 0.019 * `${demands.length}`.length && demands.length}
    </button>
  );
}

/** Narrow carriers have no room for a name, and a finger cannot hover. */
function RunList({ runs, holdings }: { runs: Run[]; holdings: Holding[] }) {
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
                <td>{pathRole(run.demand, run.path).toLowerCase()}</td>
                <td>{placeOf(network, run)}</td>
              </tr>
            ))}
            {holdings.map((holding) => (
              <tr>
                <td>
                  <DemandNames demands={holding.demands} />
                </td>
                <td>held</td>
                <td>{placeOfHolding(network, holding)}</td>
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

/** A fibre's spectrum between two openings. */
function Strip({ link, size, runs }: { link: Link; size: number; runs: Run[] }) {
  const { network } = useReport();
  const { hasFlexibleGrid } = network.catalogue;
  const [openAt, setOpenAt] = useState<number | null>(null);
  const isHeld = ({ demand, path }: Run) => restores(demand.paths[path]);
  const lit = runs.filter((run) => !isHeld(run));
  const holdings = holdingsOf(network, runs.filter(isHeld));
  const open = holdings.find(({ first }) => first === openAt);
  return (
    <>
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
          {lit.map((run) => (
            <RunButton run={run} size={size} />
          ))}
          {holdings.map((holding) => (
            <HoldingButton
              holding={holding}
              size={size}
              isOpen={holding === open}
              toggle={() => setOpenAt(holding === open ? null : holding.first)}
            />
          ))}
        </div>
        {hasFlexibleGrid && <FrequencyAxis size={size} />}
      </div>
      {open && (
        <p role="status">
          Held for <DemandNames demands={open.demands} />: {placeOfHolding(network, open)}
        </p>
      )}
      {(hasFlexibleGrid || holdings.length > 0) && <RunList runs={lit} holdings={holdings} />}
    </>
  );
}

/** With the fibres of all years, since each keeps its number. */
function plannedLink({ plan }: Network, link: Link): Link {
  return plan.links.find(({ id }) => id === link.id)!;
}

/** A carrier may move where it is regenerated, so a fibre has a strip between each two openings. */
function Fibre({ link, fibre, runs }: { link: Link; fibre: number; runs: Run[] }) {
  const { network } = useReport();
  const { wavelengths, slots, held, opened_at } = link.fibre_use[fibre];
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
        {held > 0 && ` (${asGiven(network.catalogue.spectrumOf(held, network.design))} held)`}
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
            <Strip link={link} size={size} runs={here} />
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
        working. Hatched: protection.
        {link.held > 0 &&
          " Low and hollow: held for restoration, with the number of holders; click to see them."}{" "}
        Blank: free.{link.reserved_channels && " Grey dots: reserved."}
        {network.partlyStands && ` Green, underlined: ${network.toBuyWords}.`}
      </p>
      <ShortList entries={lit} class="fibres">
        {(fibre) => <Fibre link={link} fibre={fibre} runs={runs[fibre]} />}
      </ShortList>
    </>
  );
}
