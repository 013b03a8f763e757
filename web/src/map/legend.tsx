import type { ComponentChildren } from "preact";
import type { Demand } from "../design";
import { isLit } from "../network";
import { litPathsOf, pathRole, restorationPathOf, restores } from "../schemes";
import { useReport } from "../state";
import { whole } from "../wording";
import type { Drawing } from "./drawing";
import { leasedDashes, loadScale, PathLine } from "./lines";
import { buyingShape, cutShape, regeneratorShape } from "./marks";
import { TrenchBadge } from "./trenches";

const dash = "M-16,0h32";

function Swatch({ class: kind, children }: { class?: string; children: ComponentChildren }) {
  return (
    <svg class="swatch" width={32} height={20} viewBox="-16 -10 32 20" aria-hidden="true">
      <g class={kind}>{children}</g>
    </svg>
  );
}

export function PathSwatch({ demand, index }: { demand: Demand; index: number }) {
  return (
    <Swatch>
      <PathLine demand={demand} index={index} trace={dash} />
    </Swatch>
  );
}

function LinkSwatch({ kind, width, dashes }: { kind: string; width: number; dashes?: string }) {
  return (
    <Swatch class={`link ${kind}`}>
      {kind.includes("growing") && <path class="halo" d={dash} style={{ "--width": `${width}px` }} />}
      <path class="stroke" d={dash} style={{ "--width": `${width}px` }} stroke-dasharray={dashes} />
    </Swatch>
  );
}

function LinkKeys() {
  const { network } = useReport();
  const { links } = network.design;
  const { mostLoad, widthOf } = loadScale(network.plan.links);
  const light = Number((mostLoad / 5).toPrecision(1));
  const has = (leased: boolean, lit: boolean) =>
    links.some((link) => link.leased === leased && isLit(link) === lit);
  return (
    <>
      {light >= 1 && (
        <span>
          <LinkSwatch kind="owned" width={widthOf(light)} /> {whole(light)}
        </span>
      )}
      <span>
        <LinkSwatch kind="owned" width={widthOf(mostLoad)} /> {network.carriers(mostLoad)}
        {network.hasRestoration && " lit"}
      </span>
      {links.some(({ held }) => held > 0) && (
        <span>
          <b>†</b> also holds spectrum for restoration
        </span>
      )}
      {has(true, true) && (
        <span>
          <LinkSwatch kind="leased" width={3} dashes={leasedDashes(3)} /> Leased
        </span>
      )}
      {has(true, false) && (
        <span>
          <LinkSwatch kind="offer dark" width={widthOf(0)} dashes={leasedDashes(widthOf(0))} /> Offer not
          taken
        </span>
      )}
      {has(false, false) && (
        <span>
          <LinkSwatch kind="dark" width={widthOf(0)} dashes="2 3" /> Dark
        </span>
      )}
    </>
  );
}

function PurchaseKeys() {
  const { network } = useReport();
  const { bill, links } = network.design;
  if (!network.partlyStands) return null;
  const growing = links.filter((link) => network.fibresToLight(link) > 0);
  const fresh = growing.filter((link) => network.fibresToLight(link) === link.fibres.length);
  return (
    <>
      {fresh.length > 0 && (
        <span>
          <LinkSwatch kind="growing new" width={3} /> Newly lit
        </span>
      )}
      {growing.length > fresh.length && (
        <span>
          <LinkSwatch kind="growing" width={3} /> Another fibre
        </span>
      )}
      {network.toBuy(bill).length > 0 && (
        <span>
          <Swatch class="site buying">
            <path d={buyingShape(4.5)} />
          </Swatch>
          Equipment {network.toBuyWords}
        </span>
      )}
    </>
  );
}

function TrenchKeys({ drawing }: { drawing: Drawing }) {
  const trenches = useReport().network.trenches.filter((risk) => drawing.trench(risk));
  return (
    <>
      {[false, true].map(
        (isDanger) =>
          trenches.some((risk) => risk.lost.length > 0 === isDanger) && (
            <span>
              <Swatch>
                <path class="trench" d={dash} />
                <TrenchBadge isDanger={isDanger} />
              </Swatch>{" "}
              {isDanger ? "Shared trench whose cut loses demands" : "Shared trench"}
            </span>
          ),
      )}
    </>
  );
}

export function Legend({ drawing }: { drawing: Drawing }) {
  const { picked, cuts } = useReport();
  const demand = picked?.thing.kind === "demand" ? picked.thing.demand : null;
  return (
    <div class="legend" role="group" aria-label="Legend">
      {demand ? (
        demand.paths.map((path, index) => (
          <span>
            <PathSwatch demand={demand} index={index} /> {pathRole(demand, index)}
            {restores(path) && (cuts.isRestored(demand) ? ", now lit" : ", not lit")}
          </span>
        ))
      ) : (
        <>
          <LinkKeys />
          <PurchaseKeys />
        </>
      )}
      <TrenchKeys drawing={drawing} />
      {demand && litPathsOf(demand).some((path) => path.regenerate_at.length > 0) && (
        <span>
          <Swatch class="site regenerator">
            <path d={regeneratorShape} />
          </Swatch>
          Regenerators
        </span>
      )}
      {demand && !!restorationPathOf(demand)?.regenerate_at.length && (
        <span>
          <Swatch class="site regenerator pooled">
            <path d={regeneratorShape} />
          </Swatch>
          Pooled regenerators
        </span>
      )}
      {cuts.links.length > 0 && (
        <span>
          <Swatch class="cross">
            <path d={cutShape} />
          </Swatch>
          Cut
        </span>
      )}
      {!drawing.surface.outlines && <i>Schematic, for want of coordinates</i>}
      {drawing.unplaced > 0 && <i>Nodes without coordinates are in a row at the foot</i>}
    </div>
  );
}
