import { useLayoutEffect, useRef } from "preact/hooks";
import { nameOf, type Thing } from "../network";
import { useReport } from "../state";
import { CutPanel } from "./cut_panel";
import { DemandPanel } from "./demand_panel";
import { Finder } from "./finder";
import { LinkPanel } from "./link_panel";
import { Overview } from "./overview";
import { RiskPanel } from "./risk_panel";
import { SitePanel } from "./site_panel";

function Details({ thing }: { thing: Thing }) {
  if (thing.kind === "demand") return <DemandPanel demand={thing.demand} />;
  if (thing.kind === "risk") return <RiskPanel risk={thing.risk} />;
  return thing.kind === "link" ? <LinkPanel link={thing.link} /> : <SitePanel site={thing} />;
}

export function SidePanel() {
  const { picked, pick, cutting, cuts } = useReport();
  const body = useRef<HTMLDivElement>(null);
  const everPicked = useRef(false);
  useLayoutEffect(() => {
    const panel = body.current!;
    panel.scrollTop = 0;
    everPicked.current ||= picked !== null;
    // On a phone the panel is below the map, and both do not fit the screen.
    if (picked && !picked.onMap) document.querySelector(".map-column")!.scrollIntoView({ block: "nearest" });
    // The button that was pressed may be far away, or gone: bring the keyboard along.
    const focusIsLost = everPicked.current && document.activeElement === document.body;
    if ((picked && !picked.onMap) || focusIsLost) panel.focus({ preventScroll: true });
  }, [picked, cuts]);
  const showsCuts = cutting || cuts.links.length > 0;
  return (
    <aside>
      <Finder />
      <div class="panel" ref={body} tabIndex={0} role="region" aria-label="Details">
        {picked ? (
          <>
            <button class="close" onClick={() => pick(null)}>
              {showsCuts ? "Back to the cuts" : "Close"}
            </button>
            <Details key={`${picked.thing.kind} ${nameOf(picked.thing)}`} thing={picked.thing} />
          </>
        ) : showsCuts ? (
          <CutPanel />
        ) : (
          <Overview />
        )}
      </div>
    </aside>
  );
}
