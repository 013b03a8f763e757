import { createContext } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { Cuts } from "./cuts";
import type { Design, Link } from "./design";
import { Network, type Thing } from "./network";
import { designIn } from "./years";

export interface Picked {
  thing: Thing;
  /** What was picked on the map is in view already, so the page holds still. */
  onMap: boolean;
}

/** What the reader has picked and cut. */
export interface Report {
  /** That of the year that is shown. */
  network: Network;
  /** Null for the whole plan. */
  showYear: (year: number | null) => void;
  picked: Picked | null;
  pick: (thing: Thing | null, onMap?: boolean) => void;
  /** Whether a click on a link cuts it. */
  cutting: boolean;
  setCutting: (cutting: boolean) => void;
  cuts: Cuts;
  setCut: (links: Link[], cut: boolean) => void;
}

export const ReportContext = createContext<Report | null>(null);

export function useReport(): Report {
  return useContext(ReportContext)!;
}

export function useReportState(plan: Design): Report {
  const [network, setNetwork] = useState(() => new Network(plan));
  const [picked, setPicked] = useState<Picked | null>(null);
  const [cutting, setCutting] = useState(false);
  const [cutLinks, setCutLinks] = useState<Link[]>([]);
  const cuts = useMemo(() => new Cuts(network, cutLinks), [network, cutLinks]);
  return {
    network,
    showYear: (year) => {
      const next = new Network(year === null ? plan : designIn(plan, year), year, plan);
      const thing = picked && next.twinOf(picked.thing);
      setNetwork(next);
      setPicked(thing && { thing, onMap: true });
      setCutLinks(cutLinks.map((link) => next.link(link.id)));
    },
    picked,
    pick: (thing, onMap = false) => setPicked(thing && { thing, onMap }),
    cutting,
    setCutting: (now) => {
      setCutting(now);
      if (now) setPicked(null);
    },
    cuts,
    setCut: (links, cut) => {
      setCutLinks((before) => [...before.filter((link) => !links.includes(link)), ...(cut ? links : [])]);
      setPicked(null);
    },
  };
}
