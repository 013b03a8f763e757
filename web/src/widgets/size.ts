import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

export interface Size {
  width: number;
  height: number;
}

/** The element's size on the screen, so that a drawing's text need not be scaled. 0 until it is laid out. */
export function useSize(element: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const box = element.current!;
    const measure = () => {
      if (matchMedia("print").matches && size.width > 0) return;
      const [width, height] = [box.clientWidth, box.clientHeight];
      if (width !== size.width || height !== size.height) setSize({ width, height });
    };
    measure();
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(box);
    return () => observer.disconnect();
  }, [size]);
  return size;
}
