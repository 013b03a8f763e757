import { useMemo, useRef, useState } from "preact/hooks";
import { costOf } from "../bill";
import { kindTitle } from "../catalogue";
import { useReport } from "../state";
import { Bars, Ends } from "../widgets/basics";
import { useSize } from "../widgets/size";
import { asGiven, count, downtime, percent, whole } from "../wording";

const plot = { height: 230, left: 52, right: 10, top: 10, bottom: 24 };

/** Round figures on a logarithmic axis, from below `low` to above `high`. */
function ticksAround(low: number, high: number): number[] {
  const ratio = high / low;
  const steps = ratio < 4 ? [1, 1.5, 2, 3, 4, 5, 6, 8] : ratio < 300 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(low)) - 1; power <= Math.log10(high) + 1; ++power) {
    ticks.push(...steps.map((step) => step * 10 ** power));
  }
  const first = ticks.filter((tick) => tick < low).length - 1;
  return ticks.slice(first, ticks.filter((tick) => tick <= high).length + 1);
}

function DowntimeChart() {
  const { network, pick } = useReport();
  const box = useRef<HTMLDivElement>(null);
  const width = Math.max(useSize(box).width, 200);
  const [pointedAt, setPointedAt] = useState<number | null>(null);
  const chart = useMemo(() => {
    const served = network.design.demands.filter((demand) => demand.paths.length > 0);
    served.sort((a, b) => b.unavailability_minutes - a.unavailability_minutes);
    // A logarithmic axis has no 0, which parts that never fail would give.
    const visible = (figure: number) => Math.max(figure, 0.001);
    const figures = served
      .flatMap((demand) => [
        demand.unavailability_minutes,
        network.targetOf(demand) ?? demand.unavailability_minutes,
      ])
      .map(visible)
      .sort((a, b) => a - b);
    const ticks = ticksAround(figures[0] ?? 1, figures.at(-1) ?? 1);
    const [low, high] = [ticks[0], ticks.at(-1)!];
    const step = (width - plot.left - plot.right) / served.length;
    const y = (figure: number) =>
      plot.top +
      ((plot.height - plot.top - plot.bottom) * Math.log(high / visible(figure))) / Math.log(high / low);
    const marks = { within: "", over: "", targets: "" };
    served.forEach((demand, rank) => {
      const [x, target] = [plot.left + rank * step, network.targetOf(demand)];
      const point = `M${x + step / 2},${y(demand.unavailability_minutes)}`;
      if (demand.meets_target) marks.within += `${point}h0`;
      else marks.over += `${point}m0,-4l4,7h-8z`;
      if (target !== null) marks.targets += `M${x},${y(target)}h${step}`;
    });
    return { served, ticks, step, y, marks };
  }, [network, width]);
  const { served, y, marks } = chart;
  const rankAt = (event: MouseEvent) => {
    const x = event.clientX - box.current!.getBoundingClientRect().left;
    return Math.max(0, Math.min(served.length - 1, Math.floor((x - plot.left) / chart.step)));
  };
  const pointed = pointedAt === null ? undefined : served[pointedAt];
  const unserved = network.design.demands.length - served.length;
  return (
    <div ref={box}>
      <svg
        class="downtime"
        viewBox={`0 0 ${width} ${plot.height}`}
        role="img"
        aria-label="Each demand's downtime against its target. The table of demands has the figures."
        onPointerMove={(event) => setPointedAt(rankAt(event))}
        onPointerLeave={() => setPointedAt(null)}
        onClick={(event) => served.length > 0 && pick({ kind: "demand", demand: served[rankAt(event)] })}
      >
        {chart.ticks.map((tick) => (
          <g transform={`translate(0,${y(tick)})`}>
            <line class="grid" x1={plot.left} x2={width - plot.right} />
            <text x={plot.left - 6} dy="0.35em" text-anchor="end">
              {asGiven(tick)}
            </text>
          </g>
        ))}
        <path class="within" d={marks.within} />
        <path class="over" d={marks.over} />
        <path class="target" d={marks.targets} />
        {pointed && (
          <circle
            class="pointed"
            r={6}
            cx={plot.left + (pointedAt! + 0.5) * chart.step}
            cy={y(pointed.unavailability_minutes)}
          />
        )}
        <text x={(plot.left + width) / 2} y={plot.height - 5} text-anchor="middle">
          {count(served.length, "demand")}, the most downtime first
        </text>
      </svg>
      <p class="note">
        {pointed ? (
          <>
            <bdi>{pointed.id}</bdi> <Ends of={pointed} />: {downtime(pointed.unavailability_minutes)}
          </>
        ) : marks.targets ? (
          "● not over target   ▲ over target   ━ target. "
        ) : (
          "No target was set. "
        )}
        {!pointed && unserved > 0 && `Left out: ${whole(unserved)} unserved.`}
      </p>
    </div>
  );
}

/** Where part of the network stands, only of what is to buy. */
function CostByKind() {
  const { network } = useReport();
  const { bill, cost } = network.design;
  const bought = network.toBuy(bill);
  const bars: [string, number][] = network.partlyStands
    ? [...new Set(bought.map(({ title }) => title))].map((title) => [
        title,
        costOf(bought.filter((line) => line.title === title)),
      ])
    : Object.entries(cost.by_kind).map(([kind, figure]) => [kindTitle(network.catalogue, kind), figure]);
  const total = costOf(bought);
  return (
    <>
      <h2>Cost by kind {network.partlyStands && <span class="note">{network.toBuyWords}</span>}</h2>
      {bought.length === 0 && <p>There is nothing to buy.</p>}
      <Bars bars={bars} text={(figure) => `${network.price(figure)} (${percent(figure / total)})`} />
    </>
  );
}

export function Charts() {
  const { demands } = useReport().network.design;
  return (
    <section id="charts" class="charts" aria-label="Charts">
      <figure aria-label="Cost by kind">
        <CostByKind />
      </figure>
      <figure aria-label="Downtime">
        <h2>
          Downtime against the target <span class="note">min/year, logarithmic</span>
        </h2>
        {demands.length > 0 ? <DowntimeChart /> : <p>There are no demands.</p>}
      </figure>
    </section>
  );
}
