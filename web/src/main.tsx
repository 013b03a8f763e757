import { render } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Design } from "./design";
import { NetworkMap } from "./map/network_map";
import { restoreInfinities } from "./margins";
import { LineDiagram } from "./panels/line_diagram";
import { SidePanel } from "./panels/side_panel";
import { Charts } from "./sections/charts";
import { Headline } from "./sections/headline";
import { Tables } from "./sections/tables";
import { ReportContext, useReportState } from "./state";
import { useSize } from "./widgets/size";

async function unpackDesign(): Promise<Design> {
  const letters = atob(document.getElementById("design")!.textContent);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; ++at) bytes[at] = letters.charCodeAt(at);
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const design = (await new Response(text).json()) as Design;
  restoreInfinities(design);
  return design;
}

function Page({ plan }: { plan: Design }) {
  const report = useReportState(plan);
  const { network } = report;
  // The map takes what the heading leaves of the first screen.
  const heading = useRef<HTMLDivElement>(null);
  const headingHeight = `${useSize(heading).height}px`;
  const thing = report.picked?.thing;
  useEffect(() => {
    const leave = (event: KeyboardEvent) => {
      if (event.key === "Escape" && !(event.target instanceof HTMLInputElement)) report.pick(null);
    };
    addEventListener("keydown", leave);
    return () => removeEventListener("keydown", leave);
  }, []);
  return (
    <ReportContext.Provider value={report}>
      <div ref={heading}>
        <Headline />
      </div>
      <main style={{ "--heading-height": headingHeight }}>
        <section id="map" class="workspace" aria-label="Map and details">
          <div class="map-column">
            <NetworkMap />
            {thing && "link" in thing && <LineDiagram link={thing.link} />}
          </div>
          <SidePanel />
        </section>
        <Charts />
        <Tables />
      </main>
      <footer>
        Written by {network.design.written_by}. Costs are in{" "}
        <bdi>{network.design.currency || "the currency of the equipment's prices"}</bdi>. A fibre is a pair,
        one strand each way, and an amplifier serves both. An end amplifier is the booster with the
        preamplifier. A margin is how much more noise a signal can take before it fails
        {network.catalogue.countsEveryLoss && ", and GSNR is its signal-to-noise ratio in 0.1 nm"}.
        {network.showsSchemes &&
          " In a scheme such as 1+R, each 1 is a lit path. R is a restoration path, which is lit only on a failure, with the same terminals retuned, and shares its spectrum and regenerators with others."}
      </footer>
    </ReportContext.Provider>
  );
}

const root = document.getElementById("report")!;
unpackDesign()
  .then((design) => render(<Page plan={design} />, root))
  .catch((error: unknown) => {
    root.textContent =
      "This report cannot be shown. The file is damaged, or the browser is from before 2023.";
    console.error(error);
  });
