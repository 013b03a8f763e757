import { useRef } from "preact/hooks";
import { quantityOf } from "../bill";
import type { Hut, Link } from "../design";
import { isLit } from "../network";
import { useReport } from "../state";
import { useSize } from "../widgets/size";
import { shortened, tenths, whole } from "../wording";

const frame = { height: 184, margin: 44, line: 108, typeRow: 20 };
/** Room for a span's length and loss, and for the equipment under a hut. */
const leastSpanPixels = 58;

/** Each amplified site's x. Spans are to scale, but for those that would be too short to label. */
function stationsOf(spans: number[], width: number): number[] {
  let scale =
    (width - 2 * frame.margin) /
    Math.max(
      spans.reduce((sum, km) => sum + km),
      1e-9,
    );
  const widthAt = (km: number) => Math.max(leastSpanPixels, km * scale);
  for (let round = 0; round < 30; ++round) {
    scale *= (width - 2 * frame.margin) / spans.reduce((sum, km) => sum + widthAt(km), 0);
  }
  const stations = [frame.margin];
  spans.forEach((km, at) => stations.push(stations[at] + widthAt(km)));
  return stations;
}

function HutMark({ link, hut, x }: { link: Link; hut: Hut; x: number }) {
  const { network, picked, pick } = useReport();
  const regenerates = hut.regenerated_wavelengths > 0;
  const equipment = Object.entries({
    amp: quantityOf("amplifier", hut.bill),
    [network.catalogue.muxInShort]: quantityOf("mux", hut.bill),
    reg: hut.regenerated_wavelengths,
  }).flatMap(([word, quantity]) => (quantity > 0 ? `${whole(quantity)} ${word}` : []));
  const isBuying = network.hasPurchases({ kind: "hut", link, hut });
  const text = `${hut.name}${hut.assumed ? " (assumed)" : ""}, km ${tenths(hut.km)}: ${equipment.join(", ") || "passed through"}${isBuying ? `; equipment ${network.toBuyWords}` : ""}`;
  const isPicked = picked?.thing.kind === "hut" && picked.thing.hut === hut;
  return (
    <g
      class={`hut${hut.assumed ? " assumed" : ""}${isBuying ? " buying" : ""}${isPicked ? " picked" : ""}`}
      transform={`translate(${x},${frame.line})`}
      role="button"
      tabindex={0}
      aria-label={text}
      onClick={() => pick({ kind: "hut", link, hut }, true)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        pick({ kind: "hut", link, hut }, true);
      }}
    >
      <title>{text}</title>
      <circle class="reach" r={hut.amplified ? 13 : 6} />
      {!hut.amplified ? (
        <circle class="passed" r={3} />
      ) : regenerates ? (
        <path class="regenerator" d="M0,-10l10,10l-10,10l-10,-10z" />
      ) : (
        <path class="amplifier" d="M-7,-8l15,8l-15,8z" />
      )}
      {hut.amplified && (
        <>
          <text transform="translate(2,-22) rotate(-45)">
            {shortened(hut.name, 16)}
            {hut.assumed && "*"}
          </text>
          <text class="faint" y={26} text-anchor="middle">
            {whole(hut.km)}
          </text>
          {equipment.map((line, at) => (
            <text y={41 + 13 * at} text-anchor="middle">
              {line}
            </text>
          ))}
        </>
      )}
    </g>
  );
}

function EndMark({ link, end, x }: { link: Link; end: "from" | "to"; x: number }) {
  const { catalogue } = useReport().network;
  const isFirst = end === "from";
  return (
    <g transform={`translate(${x},${frame.line})`} text-anchor="middle">
      <line class="leader" y2={22 - frame.line} />
      <rect x={-7} y={-9} width={14} height={18} />
      <text class="strong" x={isFirst ? -30 : 30} y={16 - frame.line} text-anchor={isFirst ? "start" : "end"}>
        {link[end]}
      </text>
      <text class="faint" y={26}>
        {isFirst ? "km 0" : whole(link.km)}
      </text>
      {isLit(link) &&
        ["amp", catalogue.muxInShort].map((word, at) => (
          <text y={41 + 13 * at}>
            {whole(link.fibres.length)} {word}
          </text>
        ))}
    </g>
  );
}

/** A bar under each run of spans of one fibre type. */
function FibreTypes({ types, stations }: { types: string[]; stations: number[] }) {
  const starts = [...types.keys()].filter((at) => types[at] !== types[at - 1]);
  return (
    <g class="fibre-types" transform={`translate(0,${frame.height})`}>
      {starts.map((start, at) => {
        const [left, right] = [stations[start], stations[starts[at + 1] ?? types.length]];
        return (
          <g>
            <title>{types[start]}</title>
            <rect x={left + 1} width={right - left - 2} height={15} />
            <text x={(left + right) / 2} y={11} text-anchor="middle">
              {shortened(types[start], 2 * Math.floor((right - left) / 13))}
            </text>
          </g>
        );
      })}
    </g>
  );
}

/** A link as a straight line, with its huts, spans and equipment. */
export function LineDiagram({ link }: { link: Link }) {
  const { network } = useReport();
  const showsLoss = network.showsLoss(link);
  const isUniform = new Set(link.span_fibre_type).size <= 1;
  const height = frame.height + (isUniform ? 0 : frame.typeRow);
  const box = useRef<HTMLDivElement>(null);
  const spans = isLit(link) ? link.span_km : [link.km];
  const stations = stationsOf(spans, Math.max(useSize(box).width - 1, 300));
  const posts = [0, ...link.huts.filter((hut) => hut.amplified).map((hut) => hut.km), link.km];
  const xOf = (km: number) => {
    const span = posts.findIndex((post) => post > km) - 1;
    return (
      stations[span] +
      ((stations[span + 1] - stations[span]) * (km - posts[span])) / (posts[span + 1] - posts[span])
    );
  };
  const width = stations.at(-1)! + frame.margin;
  return (
    <figure class="line-diagram" aria-label="Straight-line diagram">
      <figcaption>
        <b>
          <bdi>{link.id}</bdi>
        </b>{" "}
        <span class="note">
          {showsLoss && isUniform && (
            <>
              <bdi>{link.span_fibre_type[0]}</bdi> fibre ·{" "}
            </>
          )}
          spans in km{showsLoss && " above, loss in dB below"}
          {showsLoss &&
            link.span_loss_source.some((source) => source !== "measured") &&
            " (≈: not measured on its own)"}{" "}
          · ▷ amplified · ◆ regenerates · ○ passed through
          {link.huts.some((hut) => hut.assumed) && " · dashed and *: assumed hut"}
          {network.partlyStands && ` · green: equipment ${network.toBuyWords}. Counts include what stands`}
        </span>
      </figcaption>
      <div class="scrolls" ref={box}>
        <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
          <line
            class={isLit(link) ? "fibre" : "fibre dark"}
            x1={stations[0]}
            x2={stations.at(-1)}
            y1={frame.line}
            y2={frame.line}
          />
          {spans.map((km, at) => (
            <text
              class="span"
              x={(stations[at] + stations[at + 1]) / 2}
              y={frame.line - 8}
              text-anchor="middle"
            >
              {tenths(km)}
            </text>
          ))}
          {showsLoss &&
            link.span_loss_db.map((db, at) => (
              <text
                class="loss"
                x={(stations[at] + stations[at + 1]) / 2}
                y={frame.line + 15}
                text-anchor="middle"
              >
                {link.span_loss_source[at] !== "measured" && "≈"}
                {tenths(db)}
              </text>
            ))}
          {!isUniform && <FibreTypes types={link.span_fibre_type} stations={stations} />}
          <EndMark link={link} end="from" x={stations[0]} />
          {link.huts.map((hut) => (
            <HutMark key={hut} link={link} hut={hut} x={xOf(hut.km)} />
          ))}
          <EndMark link={link} end="to" x={stations.at(-1)!} />
        </svg>
      </div>
    </figure>
  );
}
