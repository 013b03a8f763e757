import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Picked } from "../state";
import type { Size } from "../widgets/size";
import type { Drawing } from "./drawing";
import type { Point } from "./schematic";

type Bounds = [Point, Point];

export interface View {
  transform: ZoomTransform;
  /** 1 where the whole network just fits. */
  magnification: number;
  /** Up to 1. Lines and nodes are drawn finer where links are short on the screen. */
  weight: number;
  zoomBy: (factor: number) => void;
  panBy: (x: number, y: number) => void;
  showAll: () => void;
}

/** Room for labels, the tools and the legend. */
const padding = { x: 70, top: 56, bottom: 56 };

function fitting([[left, top], [right, bottom]]: Bounds, size: Size, mostScale: number): ZoomTransform {
  const width = Math.max(size.width - 2 * padding.x, size.width * 0.75, 1);
  const height = Math.max(size.height - padding.top - padding.bottom, size.height / 2, 1);
  const scale = Math.min(width / (right - left), height / (bottom - top), mostScale);
  return zoomIdentity
    .translate(size.width / 2, size.height / 2)
    .scale(scale)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

/** Pan and zoom. The view goes to what is picked off the map, and keeps it framed until the reader moves it. */
export function useView(
  svg: RefObject<SVGSVGElement>,
  size: Size,
  drawing: Drawing,
  picked: Picked | null,
): View {
  const [transform, setTransform] = useState(zoomIdentity);
  const whole = useMemo(() => drawing.bounds(null), [drawing]);
  const framed = useRef<Bounds | null>(whole);
  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .clickDistance(4)
        .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
          if (event.sourceEvent) framed.current = null;
          setTransform(event.transform);
        }),
    [],
  );
  const target = () => select(svg.current!);
  const home = fitting(whole, size, 5);
  const homeScale = home.k;
  const frame = (bounds: Bounds) => {
    framed.current = bounds;
    // A picked thing fills only part of the view, so that the reader sees where it is.
    const filling = fitting(bounds, size, homeScale * 400).k;
    const scale = Math.min(0.7 * filling, Math.max(3 * homeScale, 0.25 * filling));
    behaviour.transform(
      target(),
      bounds !== whole && scale > 1.2 * homeScale ? fitting(bounds, size, scale) : home,
    );
  };

  useLayoutEffect(() => {
    // Two quick clicks cut and mend a link, and must not zoom as well.
    target().call(behaviour).on("dblclick.zoom", null);
  }, []);
  useLayoutEffect(() => {
    behaviour
      .extent([
        [0, 0],
        [size.width, size.height],
      ])
      .scaleExtent([homeScale / 2, homeScale * 1000])
      .translateExtent([
        [-4000, -4000],
        [5000, 5000],
      ]);
    if (framed.current) frame(framed.current);
  }, [size]);
  useLayoutEffect(() => {
    if (picked && !picked.onMap) frame(drawing.bounds(picked.thing));
    else if (!picked && framed.current) frame(whole);
  }, [picked]);

  return {
    transform,
    magnification: transform.k / homeScale,
    // In steps, because each change restyles every link.
    weight: Math.min(1, 0.4 + Math.floor((drawing.medianLinkLength * transform.k) / 10) / 10) || 1,
    zoomBy: (factor) => {
      framed.current = null;
      behaviour.scaleBy(target(), factor);
    },
    panBy: (x, y) => {
      framed.current = null;
      const { k } = zoomTransform(svg.current!);
      behaviour.translateBy(target(), x / k, y / k);
    },
    showAll: () => frame(whole),
  };
}
