import { Fragment } from "preact";
import { kindTitle } from "../catalogue";
import type { Demand, Path } from "../design";
import { PathSwatch } from "../map/legend";
import { isPastItsLimit, thinPathsOf } from "../margins";
import { isSameSite, protectionOf } from "../network";
import { askedTitle, pathRole, restorationPathOf, restores, schemeTitle } from "../schemes";
import { useReport } from "../state";
import { Bars, Ends, Facts, Margin, PickButton, RiskNames, ShortList, Verdict } from "../widgets/basics";
import {
  asGiven,
  count,
  decibels,
  demandStage,
  downtime,
  hundredths,
  minutes,
  percent,
  tenths,
  whole,
} from "../wording";
import { RestorationState, Sharing } from "./restoration_details";

function Segments({ path }: { path: Path }) {
  const { network } = useReport();
  const regeneration = restores(path) ? "Regenerated from a pool" : "Regenerated";
  const hasGsnr = network.catalogue.countsEveryLoss;
  return (
    <table class="segments">
      <thead>
        <tr>
          <th>Segment to</th>
          <th class="figure">km</th>
          <th class="figure">Spans</th>
          <th class="figure">{hasGsnr ? "GSNR dB" : "Reach left"}</th>
          <th class="figure">Margin dB</th>
          <th class="figure">PMD left ps</th>
          {hasGsnr && (
            <th class="figure" title="Chromatic dispersion that the mode can still take">
              CD left ps/nm
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {path.segments.map((segment) => (
          <tr>
            <td>
              <PickButton thing={network.site(segment.to)} />
              {path.regenerate_at.some((site) => isSameSite(site, segment.to)) && (
                <span role="img" aria-label={regeneration.toLowerCase()} title={regeneration}>
                  {" "}
                  {restores(path) ? "◇" : "◆"}
                </span>
              )}
            </td>
            <td class="figure">{whole(segment.km)}</td>
            <td class="figure">{segment.spans}</td>
            <td class="figure">{hasGsnr ? decibels(segment.gsnr_db!) : percent(segment.noise_margin)}</td>
            <td class="figure">
              <Margin db={segment.margin_db} />
            </td>
            <td class="figure">{tenths(segment.pmd_margin_ps)}</td>
            {hasGsnr && <td class="figure">{whole(segment.dispersion_margin_ps_nm!)}</td>}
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
  const mode = network.design.modes?.find(({ name }) => name !== null && name === path.mode);
  return (
    <section aria-label={`${pathRole(demand, index)} path`}>
      <h3>
        <PathSwatch demand={demand} index={index} /> {pathRole(demand, index)} path{" "}
        {cuts.takesDown(path) && <Verdict tone="bad">cut</Verdict>}
      </h3>
      {restores(path) && <RestorationState demand={demand} />}
      {mode && (
        <p class="mode">
          {network.carriers(path.carriers)} in mode{" "}
          <b>
            <bdi>{mode.name}</bdi>
          </b>
          , {path.carriers > 1 && "each "}
          {asGiven(mode.gbps)} Gb/s in {asGiven(mode.slots * network.design.slot_ghz)} GHz
        </p>
      )}
      <p>
        {whole(path.km)} km · {hundredths(path.latency_ms)} ms · on its own
        {restores(path) && " and without end terminals"}, down {downtime(path.unavailability_minutes)}
      </p>
      {thinPathsOf(network.design, demand).includes(path) && (
        <p class="shortfall">
          {isPastItsLimit(path)
            ? "This path is past its noise limit."
            : "This path has next to no noise margin. Ageing or one repair may take it out of service."}
        </p>
      )}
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
      <div class="scrolls">
        <Segments path={path} />
      </div>
    </section>
  );
}

function Services({ demand }: { demand: Demand }) {
  const { network } = useReport();
  const { catalogue } = network;
  const saysNothingNew = catalogue.hasFlexibleGrid && demand.services.every(({ id }) => id === demand.id);
  if (demand.services.length === 0 || saysNothingNew) return null;
  return (
    <section aria-label="Services">
      <h3>Carries {count(demand.services.length, "service")}</h3>
      <ShortList entries={demand.services}>
        {({ id, gbps, year }) => (
          <>
            <bdi>{id}</bdi>
            <span>{year !== undefined && `from ${year}`}</span>
            <span class="note">{network.rateInWords({ id, gbps })} Gb/s</span>
          </>
        )}
      </ShortList>
    </section>
  );
}

export function DemandPanel({ demand }: { demand: Demand }) {
  const { network, cuts } = useReport();
  const target = network.targetOf(demand);
  const findings = network.design.findings.filter(
    (finding) =>
      finding.demand === demand.id && !demand.shortfalls.some(({ cause }) => cause === finding.message),
  );
  const outcome = cuts.outcomes.get(demand);
  const { links, risk_groups, nodes } = demand.shared;
  return (
    <>
      <h2>
        Demand <bdi>{demand.id}</bdi>: <Ends of={demand} />
      </h2>
      <Facts
        facts={{
          Traffic: network.traffic([demand]),
          Built: network.hasStages && demandStage(demand),
          Downtime: demand.paths.length > 0 ? downtime(demand.unavailability_minutes) : "all year",
          Target: target !== null && (
            <Verdict tone={demand.meets_target ? "good" : "bad"}>
              {asGiven(target)} min/year, {demand.meets_target ? "met" : "not met"}
            </Verdict>
          ),
          Scheme: network.showsSchemes && schemeTitle(demand),
          "Asked for": network.showsSchemes && askedTitle(demand),
          Protection: protectionOf(demand),
          "Shared links": links.join(", "),
          "Shared risk groups": risk_groups.length > 0 && <RiskNames names={risk_groups} />,
          "Shared nodes": nodes.join(", "),
          "Latency limit": demand.max_latency_ms && `${asGiven(demand.max_latency_ms)} ms`,
          "After the cuts": outcome && (
            <Verdict tone={outcome === "lost" ? "bad" : "plain"}>{cuts.outcomeInWords(demand)}</Verdict>
          ),
        }}
      />
      {demand.shortfalls.map(({ cause, remedy }) => (
        <p class="shortfall">
          {cause} {remedy}
        </p>
      ))}
      {findings.map(({ message, remedy }) => (
        <p class="shortfall">
          {message} {remedy}
        </p>
      ))}
      <Services demand={demand} />
      {demand.paths.length > 0 && (
        <section aria-label="Downtime by cause">
          <h3>
            Where the downtime comes from <span class="note">min/year</span>
          </h3>
          <Bars
            bars={Object.entries(demand.minutes_by_part).map(([part, figure]) => [
              kindTitle(network.catalogue, part),
              figure,
            ])}
            text={minutes}
          />
        </section>
      )}
      {demand.paths.map((_, index) => (
        <PathDetails key={index} demand={demand} index={index} />
      ))}
      {restorationPathOf(demand) && <Sharing demand={demand} />}
    </>
  );
}
