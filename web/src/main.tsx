import { render } from "preact";
import { useEffect } from "preact/hooks";
import type { Design } from "./design";
import { NetworkMap } from "./map/network_map";
import { Network } from "./network";
import { LineDiagram } from "./panels/line_diagram";
import { SidePanel } from "./panels/side_panel";
import { Charts } from "./sections/charts";
import { Headline } from "./sections/headline";
import { Tables } from "./sections/tables";
import { ReportContext, useReportState } from "./state";

async function unpackDesign(): Promise<Design> {
  const letters = atob(document.getElementById("design")!.textContent);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; ++at) bytes[at] = letters.charCodeAt(at);
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return (await new Response(text).json()) as Design;
}

function Page({ network }: { network: Network }) {
  const report = useReportState(network);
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
      <Headline />
      <main>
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
        Written by {network.design.written_by}. Costs are in the currency of the equipment's prices.
      </footer>
    </ReportContext.Provider>
  );
}

const root = document.getElementById("report")!;
unpackDesign()
  .then((design) => render(<Page network={new Network(design)} />, root))
  .catch((error: unknown) => {
    root.textContent =
      "This report cannot be shown. The file is damaged, or the browser is from before 2023.";
    console.error(error);
  });
