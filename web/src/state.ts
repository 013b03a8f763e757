import { createContext } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { Cuts } from "./cuts";
import type { Design, Link } from "./design";
import { Network, type Thing } from "./network";
import { networkIn } from "./years";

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

/** A link that is cut already keeps its turn. */
function withCut(failures: Link[][], links: Link[]): Link[][] {
  const fresh = links.filter((link) => !failures.some((failure) => failure.includes(link)));
  return fresh.length > 0 ? [...failures, fresh] : failures;
}

/** As if they had never been cut. */
function withMended(failures: Link[][], links: Link[]): Link[][] {
  return failures
    .map((failure) => failure.filter((link) => !links.includes(link)))
    .filter((failure) => failure.length > 0);
}

export function useReportState(plan: Design): Report {
  const [network, setNetwork] = useState(() => new Network(plan));
  const [picked, setPicked] = useState<Picked | null>(null);
  const [cutting, setCutting] = useState(false);
  const [failures, setFailures] = useState<Link[][]>([]);
  const cuts = useMemo(() => new Cuts(network, failures), [network, failures]);
  return {
    network,
    showYear: (year) => {
      const next = year === null ? new Network(plan) : networkIn(plan, year);
      const thing = picked && next.twinOf(picked.thing);
      setNetwork(next);
      setPicked(thing && { thing, onMap: true });
      setFailures(failures.map((links) => links.map((link) => next.link(link.id))));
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
      setFailures((before) => (cut ? withCut(before, links) : withMended(before, links)));
      setPicked(null);
    },
  };
}
