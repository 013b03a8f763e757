// What is drawn once and then moved and scaled as a whole. Strokes keep their width on the screen.
import type { Demand, Link } from "../design";
import { isLit } from "../network";
import { restores } from "../schemes";
import { useReport } from "../state";
import { fibreStages, ownership, whole } from "../wording";
import type { Drawing } from "./drawing";

export function Outlines({ drawing }: { drawing: Drawing }) {
  const { outlines } = drawing.surface;
  return (
    outlines && (
      <g aria-hidden="true">
        <path class="sea" d={outlines.sea} />
        <path class="land" d={outlines.land} />
        <path class="borders" d={outlines.borders} />
      </g>
    )
  );
}

/** The widest stroke is for the busiest link. */
export function loadScale(links: Link[]): { mostLoad: number; widthOf: (load: number) => number } {
  const mostLoad = links.reduce((most, link) => Math.max(most, link.carriers), 1);

  return { mostLoad, widthOf: (load) => 1.5 + (6.5 * load) / mostLoad };
}

/** Dashes grow with the stroke, or a wide one would close its gaps. */
export function leasedDashes(width: number): string {
  return `${5 + width} ${3 + width / 3}`;
}

export function Links({ drawing }: { drawing: Drawing }) {
  const { network, pick, cutting, cuts, setCut } = useReport();
  const { links } = network.design;
  const { widthOf } = loadScale(network.plan.links);
  const fibresToLight = (link: Link) => (network.partlyStands ? network.fibresToLight(link) : 0);
  const isAllNew = (link: Link) => isLit(link) && fibresToLight(link) === link.fibres.length;
  const choose = (link: Link) =>
    cutting ? setCut([link], !cuts.isCut(link)) : pick({ kind: "link", link }, true);
  // Owned links lie over leased ones, and those over dark ones.
  const layerOf = (link: Link) => (!isLit(link) ? 0 : link.leased ? 1 : 2);
  const ordered = [...links].sort((a, b) => layerOf(a) - layerOf(b));
  return (
    <g class="links">
      {ordered.map((link) => (
        <g
          key={link.id}
          class={`link ${ownership(link)}${isLit(link) ? "" : " dark"}${isAllNew(link) ? " new" : ""}${cuts.isCut(link) ? " cut" : ""}`}
          data-link={link.id}
          onClick={() => choose(link)}
        >
          <title>{`${link.id}: ${link.from} – ${link.to}\n${whole(link.km)} km, ${ownership(link)}, ${network.loadInWords(link)}${network.hasStages ? `\n${fibreStages(link)}` : ""}`}</title>
          {fibresToLight(link) > 0 && (
            <path class="halo" d={drawing.trace(link)} style={{ "--width": `${widthOf(link.carriers)}px` }} />
          )}
          <path class="reach" d={drawing.trace(link)} />
          <path
            class="stroke"
            d={drawing.trace(link)}
            style={{ "--width": `${widthOf(link.carriers)}px` }}
            stroke-dasharray={
              link.leased ? leasedDashes(widthOf(link.carriers)) : isLit(link) ? undefined : "2 3"
            }
          />
        </g>
      ))}
    </g>
  );
}

const pathDashes = [undefined, "12 5", "3 4", "14 4 3 4", "7 7", "20 5", "3 9", "14 4 3 4 3 4"];

/** Each lit path has its own dashes as well as its own colour. A restoration path is hollow until it is lit. */
export function PathLine({ demand, index, trace }: { demand: Demand; index: number; trace: string }) {
  const { cuts } = useReport();
  if (!restores(demand.paths[index]))
    return <path class={`path path-${index % 4}`} stroke-dasharray={pathDashes[index]} d={trace} />;
  return (
    <>
      <path class="path restoration" d={trace} />
      <path class={cuts.isRestored(demand) ? "core lit" : "core"} d={trace} />
    </>
  );
}

export function PickedLink({ drawing }: { drawing: Drawing }) {
  const thing = useReport().picked?.thing;
  const links = thing?.kind === "risk" ? thing.risk.links : thing && "link" in thing ? [thing.link] : [];
  return links.length > 0 ? (
    <path class="picked-link" d={links.map((link) => drawing.trace(link)).join("")} />
  ) : null;
}

export function PickedPaths({ drawing }: { drawing: Drawing }) {
  const { network, picked } = useReport();
  const thing = picked?.thing;
  if (thing?.kind !== "demand") return null;
  const traces = thing.demand.paths.map((path) =>
    path.links.map((id) => drawing.trace(network.link(id))).join(""),
  );
  return (
    <g class="paths">
      <path class="casing" d={traces.join("")} />
      {traces.map((trace, index) => (
        <PathLine key={index} demand={thing.demand} index={index} trace={trace} />
      ))}
    </g>
  );
}
