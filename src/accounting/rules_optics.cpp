#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "accounting/rules.hpp"
#include "model/fill.hpp"
#include "optics/reach_rule.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Why an entry of `regenerate_at` ends no segment.
std::string_view why_no_regeneration(const Path& path, const Trace& trace, const Site& site) {
  if (!site.is_node()) {
    return std::ranges::count(path.links, site.link) > 0 ? "which is not amplified"
                                                         : "which it does not pass";
  }
  if (site.node == trace.nodes.front() || site.node == trace.nodes.back()) return "which is one of its ends";
  if (std::ranges::count(trace.nodes, site.node) == 0) return "which it does not pass";
  return "where it has terminals, as at every opaque node and change of owner";
}

template <typename Report>
void check_regeneration(const Network& network, const Path& path, const Trace& trace, const Report& report) {
  for (auto site = path.regenerate_at.begin(); site != path.regenerate_at.end(); ++site) {
    const auto ended = std::ranges::find(trace.lightpaths, *site, &Lightpath::to);
    if (std::find(path.regenerate_at.begin(), site, *site) != site) {
      report("regeneration-site", fmt::format("regenerates twice at {}", site_label(network, *site)));
    } else if (ended == trace.lightpaths.end() || ended->conversion != Conversion::regenerators) {
      report("regeneration-site", fmt::format("regenerates at {}, {}", site_label(network, *site),
                                              why_no_regeneration(path, trace, *site)));
    } else if (!site->is_node() && !network.links[site->link].huts[site->hut].can_regenerate) {
      report("regeneration-site",
             fmt::format("regenerates at {}, which cannot hold regenerators", site_label(network, *site)));
    }
  }
}

template <typename Report>
void check_reach(const Problem& problem, const Mode& mode, const Trace& trace, const Report& report) {
  for (const Lightpath& lightpath : trace.lightpaths) {
    const Impairment& gathered = lightpath.impairment;
    const Margins& margins = lightpath.margins;
    const auto stretch = [&] {
      return fmt::format("from {} to {}", site_label(problem.network, lightpath.from),
                         site_label(problem.network, lightpath.to));
    };
    // Infinite noise comes from a span that no amplifier bridges, which is reported once, for its link.
    if (gathered.noise > mode.limit.noise && std::isfinite(gathered.noise)) {
      const double margin_db = problem.equipment.margin_db;
      const std::string kept =
          margin_db > 0 ? fmt::format(", and a margin of {:g} dB is to be kept", margin_db) : "";
      report("noise",
             margins.gsnr_db
                 ? fmt::format("has a GSNR of {:.4f} dB {}; {} needs {:g} dB{}", *margins.gsnr_db, stretch(),
                               mode.name, *margins.gsnr_db - margins.noise_db, kept)
                 : fmt::format("gathers {:.6g}% of the noise limit {}, over {}{}", 100 * (1 - margins.noise),
                               stretch(), count_of(lightpath.spans, "span"), kept));
    }
    if (gathered.pmd_ps2 > mode.limit.pmd_ps2) {
      const double pmd_ps = std::sqrt(gathered.pmd_ps2);
      report("pmd", fmt::format("gathers {:.6g} ps of PMD {}; the limit is {:g} ps", pmd_ps, stretch(),
                                pmd_ps + margins.pmd_ps));
    }
    if (gathered.dispersion_ps_nm > mode.limit.dispersion_ps_nm) {
      report("dispersion",
             fmt::format("gathers {:.6g} ps/nm of dispersion {}; {} takes {:g} ps/nm",
                         gathered.dispersion_ps_nm, stretch(), mode.name, mode.limit.dispersion_ps_nm));
    }
  }
}

template <typename Report>
void check_fill(const Link& link, const std::vector<int>& sizes, const LinkAssessment& assessed,
                const Equipment& equipment, const Report& report) {
  std::int64_t usable = 0;
  for (std::size_t fibre = 0; fibre < sizes.size(); ++fibre) {
    usable += unreserved_channels(sizes[fibre], link.reserved_channels, equipment);
    const int most = usable_channels(sizes[fibre], equipment);
    if (assessed.fibres.empty() || equipment.highest_fill == 1 || assessed.fibres[fibre].slots <= most)
      continue;
    report("fill",
           fmt::format("uses {} on fibre {}; the highest fill allows {}",
                       count_of(assessed.fibres[fibre].slots, "channel"),
                       fibre_number(static_cast<int>(fibre), !assessed.fibres[fibre].has_new_traffic), most),
           assessed.fibres[fibre].has_new_traffic);
  }
  if (!assessed.fibres.empty() || assessed.load <= usable) return;
  report(
      "fill",
      fmt::format("uses {}; the {} {}", count_of(assessed.load, "channel"),
                  link.reserved_channels.empty() ? "highest fill allows" : "reserved channels leave", usable),
      assessed.has_new_traffic);
}

template <typename Report>
void check_spans(const Link& link, const LinkAssessment& assessed, const Equipment& equipment,
                 const Report& report) {
  const Line& line = assessed.line;
  if (std::isfinite(line.noise())) return;
  const auto rule = reach_rule_of(equipment);
  const LinkProfile profile = rule->profile_of(link);
  for (int span = 0; span < std::ssize(line.spans); ++span) {
    if (const auto fault = rule->span_fault(profile, line.start_of(span), line.end_of(span, profile))) {
      report("span", fmt::format("has a span of {:g} km; {}", line.spans[span].km, *fault),
             assessed.has_new_traffic);
      return;
    }
  }
}

template <typename Report>
void check_planner_rules(const Network& network, const Demand& demand, const Path& path,
                         const PathAssessment& assessed, const Report& report) {
  for (const NodeIndex node : demand.avoid_nodes) {
    if (std::ranges::count(assessed.trace.nodes, node) == 0) continue;
    report("avoid", fmt::format("passes {}, which it must avoid", network.nodes[node].name));
  }
  for (const LinkIndex link : demand.avoid_links) {
    if (std::ranges::count(path.links, link) == 0) continue;
    report("avoid", fmt::format("takes {}, which it must avoid", label(network, network.links[link])));
  }
  if (demand.max_latency_ms && assessed.latency_ms > *demand.max_latency_ms + reach_tolerance) {
    report("latency", fmt::format("takes {:.6g} ms; the most allowed is {:g} ms", assessed.latency_ms,
                                  *demand.max_latency_ms));
  }
}

}  // namespace

void check_link(const Design& design, const Assessment& assessment, LinkIndex link,
                std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  const Link& given = network.links[link];
  const std::vector<int>& fibres = design.plan.links[link].fibres;
  const LinkAssessment& assessed = assessment.links[link];
  if (fibres.empty() && assessed.load == 0) return;
  const bool has_new_fibres = fibres.size() > given.lit_fibres.size();
  const auto report = [&](const char* rule, const std::string& fault, bool concerns_new) {
    violations.push_back({rule, fmt::format("{} {}", label(network, given), fault),
                          !concerns_new && !given.lit_fibres.empty()});
  };
  for (const int size : std::set(fibres.begin(), fibres.end())) {
    if (std::ranges::count(equipment.modules, size, &Module::channels) > 0) continue;
    report("fibre-size",
           fmt::format("has a fibre of {} channels, a size that the equipment does not have", size), true);
  }
  // With a channel plan, what stands may clash on one fibre and leave room on another.
  const bool counts_slots = assessed.fibres.empty() || given.lit_fibres.empty();
  if (assessed.load > assessed.capacity && counts_slots) {
    report("capacity",
           fmt::format("carries {} on fibres with {}",
                       count_of(assessed.load, equipment.modes.empty() ? "wavelength" : "slot"),
                       count_of(assessed.capacity, equipment.modes.empty() ? "channel" : "slot")),
           assessed.has_new_traffic);
  } else {
    check_fill(given, fibres, assessed, equipment, report);
  }
  if (given.max_fibres && std::ssize(fibres) > *given.max_fibres) {
    report("max-fibres",
           fmt::format("has {}; the most allowed is {}", count_of(std::ssize(fibres), "lit fibre"),
                       *given.max_fibres),
           has_new_fibres);
  }
  check_spans(given, assessed, equipment, report);
  if (given.leased && design.settings.lease_when == LeaseWhen::never &&
      (assessed.has_new_traffic || has_new_fibres))
    report("lease", "is leased and in use, but the settings allow no lease", true);
}

void check_paths(const Design& design, const Assessment& assessment, DemandIndex demand,
                 std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    const PathAssessment& assessed = assessment.demands[demand].paths[at];
    const auto report = [&](const char* rule, const std::string& fault) {
      violations.push_back({rule, fmt::format("{} {}", path_label(network, demand, at), fault)});
    };
    check_regeneration(network, paths[at], assessed.trace, report);
    check_reach(design.problem, assessment.modes[paths[at].mode], assessed.trace, report);
    check_planner_rules(network, network.demands[demand], paths[at], assessed, report);
  }
  const Demand& given = network.demands[demand];
  const auto passes_all = [&](const Path& path) {
    return !path.restores && passes_in_order(network, given.from, path.links, given.via);
  };
  if (paths.empty() || std::ranges::any_of(paths, passes_all)) return;
  violations.push_back(
      {"via", fmt::format("{} has no {}path that passes {}", label(network, given),
                          has_restoration(paths) ? "lit " : "", list_of(node_names(network, given.via)))});
}

}  // namespace lightplan::core
