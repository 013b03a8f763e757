import { Fragment } from "preact";
import { outcomeTitles } from "../cuts";
import type { Demand, Path } from "../design";
import { PathSwatch } from "../map/legend";
import { isSameSite, protectionOf } from "../network";
import { useReport } from "../state";
import { Bars, Ends, Facts, PickButton, Verdict } from "../widgets/basics";
import {
  asGiven,
  count,
  hundredths,
  kindTitles,
  minutes,
  pathRole,
  percent,
  tenths,
  whole,
} from "../wording";

function Segments({ path }: { path: Path }) {
  const { network } = useReport();
  return (
    <table class="segments">
      <thead>
        <tr>
          <th>Segment to</th>
          <th class="figure">km</th>
          <th class="figure">Spans</th>
          <th class="figure">Noise margin</th>
          <th class="figure">PMD margin</th>
        </tr>
      </thead>
      <tbody>
        {path.segments.map((segment) => (
          <tr>
            <td>
              <PickButton thing={network.site(segment.to)} />
              {path.regenerate_at.some((site) => isSameSite(site, segment.to)) && (
                <span role="img" aria-label="regenerated" title="Regenerated">
                  {" "}
                  ◆
                </span>
              )}
            </td>
            <td class="figure">{whole(segment.km)}</td>
            <td class="figure">{segment.spans}</td>
            <td class="figure">{percent(segment.noise_margin)}</td>
            <td class="figure">{tenths(segment.pmd_margin_ps)} ps</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function PathDetails({ demand, index }: { demand: Demand; index: number }) {
  const { network, cuts } = useReport();
  const path = demand.paths[index];
  const nodes = network.nodesOn(demand, path);
  return (
    <section aria-label={`${pathRole(index)} path`}>
      <h3>
        <PathSwatch index={index} /> {pathRole(index)} path{" "}
        {cuts.takesDown(path) && <Verdict tone="bad">cut</Verdict>}
      </h3>
      <p>
        {whole(path.km)} km · {hundredths(path.latency_ms)} ms · down {minutes(path.unavailability_minutes)}{" "}
        min/year on its own
      </p>
      <p class="route">
        <bdi>{demand.from}</bdi>
        {path.links.map((id, hop) => (
          <Fragment key={id}>
            {" "}
            <span class="hop">
              –<PickButton thing={{ kind: "link", link: network.link(id) }} />→
            </span>{" "}
            <bdi>{nodes[hop + 1].name}</bdi>
          </Fragment>
        ))}
      </p>
      <Segments path={path} />
    </section>
  );
}

export function DemandPanel({ demand }: { demand: Demand }) {
  const { network, cuts } = useReport();
  const target = network.targetOf(demand);
  const outcome = cuts.outcomes.get(demand);
  const { links, risk_groups, nodes } = demand.shared;
  return (
    <>
      <h2>
        Demand <bdi>{demand.id}</bdi>: <Ends of={demand} />
      </h2>
      <Facts
        facts={{
          Traffic: count(demand.wavelengths, "wavelength"),
          Downtime:
            demand.paths.length > 0 ? `${minutes(demand.unavailability_minutes)} min/year` : "all year",
          Target: target !== null && (
            <Verdict tone={demand.meets_target ? "good" : "bad"}>
              {asGiven(target)} min/year, {demand.meets_target ? "met" : "not met"}
            </Verdict>
          ),
          Protection: protectionOf(demand),
          "Shared links": links.join(", "),
          "Shared risk groups": risk_groups.join(", "),
          "Shared nodes": nodes.join(", "),
          "Latency limit": demand.max_latency_ms && `${asGiven(demand.max_latency_ms)} ms`,
          "After the cuts": outcome && (
            <Verdict tone={outcome === "lost" ? "bad" : "plain"}>{outcomeTitles[outcome]}</Verdict>
          ),
        }}
      />
      {demand.shortfalls.map(({ cause, remedy }) => (
        <p class="shortfall">
          {cause} {remedy}
        </p>
      ))}
      {demand.paths.length > 0 && (
        <section aria-label="Downtime by cause">
          <h3>
            Where the downtime comes from <span class="note">min/year</span>
          </h3>
          <Bars
            bars={Object.entries(demand.minutes_by_part).map(([part, figure]) => [kindTitles[part], figure])}
            text={minutes}
          />
        </section>
      )}
      {demand.paths.map((_, index) => (
        <PathDetails key={index} demand={demand} index={index} />
      ))}
    </>
  );
}
