import { useMemo, useRef } from "preact/hooks";
import { useReport } from "../state";
import { useSize } from "../widgets/size";
import { Drawing } from "./drawing";
import { Legend } from "./legend";
import { Links, Outlines, PickedLink, PickedPaths } from "./lines";
import { Marks } from "./marks";
import { TrenchBands } from "./trenches";
import { useView, type View } from "./view";

const zoomStep = 1.6;
const panPixels = 80;

function moveByKey(event: KeyboardEvent, view: View) {
  const moves: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => view.panBy(panPixels, 0),
    ArrowRight: () => view.panBy(-panPixels, 0),
    ArrowUp: () => view.panBy(0, panPixels),
    ArrowDown: () => view.panBy(0, -panPixels),
    "+": () => view.zoomBy(zoomStep),
    "=": () => view.zoomBy(zoomStep),
    "-": () => view.zoomBy(1 / zoomStep),
    "0": view.showAll,
  };
  const move = moves[event.key];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move();
}

export function NetworkMap() {
  const { network, picked, cutting, setCutting } = useReport();
  const box = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const size = useSize(box);
  const drawing = useMemo(() => new Drawing(network), [network.plan]);
  const view = useView(svg, size, drawing, picked);
  // The same elements each time, so a move of the view does not go through them again.
  const lines = useMemo(
    () => [Outlines, PickedLink, TrenchBands, Links, PickedPaths].map((Layer) => <Layer drawing={drawing} />),
    [drawing],
  );
  return (
    <div
      class={`map${cutting ? " cutting" : ""}${picked?.thing.kind === "demand" ? " dimmed" : ""}`}
      style={{ "--weight": view.weight }}
      ref={box}
    >
      <div class="map-tools">
        <div class="switch" role="group" aria-label="What a click on a link does">
          <button aria-pressed={!cutting} onClick={() => setCutting(false)}>
            Inspect
          </button>
          <button aria-pressed={cutting} onClick={() => setCutting(true)}>
            Cut links
          </button>
        </div>
        <div class="switch">
          <button aria-label="Zoom in" onClick={() => view.zoomBy(zoomStep)}>
            +
          </button>
          <button aria-label="Zoom out" onClick={() => view.zoomBy(1 / zoomStep)}>
            −
          </button>
          <button onClick={view.showAll}>Show all</button>
        </div>
      </div>
      <svg
        ref={svg}
        class="canvas"
        viewBox={`0 0 ${size.width} ${size.height}`}
        tabindex={0}
        role="application"
        aria-label="Map. Arrow keys pan, plus and minus zoom, and 0 shows all."
        onKeyDown={(event) => moveByKey(event, view)}
      >
        <g class="lines" transform={view.transform.toString()}>
          {lines}
        </g>
        {size.width > 0 && <Marks drawing={drawing} view={view} size={size} />}
      </svg>
      <Legend drawing={drawing} />
    </div>
  );
}
