#include "optics/lightpaths.hpp"

#include <algorithm>

#include "optics/reach_rule.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {

std::vector<LineSites> line_sites_of(const Plan& plan) {
  std::vector<LineSites> all;
  all.reserve(plan.links.size());
  for (const LinkPlan& link : plan.links) all.push_back({link.amplified});
  for (const DemandPlan& demand : plan.demands) {
    for (const Path& path : demand.paths) {
      for (const Site& site : path.regenerate_at) {
        if (!site.is_node()) insert_once(all[site.link].regenerating, site.hut);
      }
    }
  }
  return all;
}

std::vector<Line> lines_of(const Design& design) {
  const auto rule = reach_rule_of(design.problem.equipment);
  std::vector<Line> lines;
  for (LineSites& sites : line_sites_of(design.plan))
    lines.push_back(
        rule->line(rule->profile_of(design.problem.network.links[lines.size()]), std::move(sites)));
  return lines;
}

Trace trace_path(const Design& design, const std::vector<Line>& lines, NodeIndex from, const Path& path) {
  const std::vector<Link>& links = design.problem.network.links;
  const int hops = static_cast<int>(path.links.size());
  Trace trace;
  trace.nodes.reserve(hops + 1);
  trace.legs.reserve(hops + path.regenerate_at.size());
  trace.nodes.push_back(from);
  Lightpath open{.from = Site::at_node(from)};
  const auto regenerates_at = [&](const Site& site) {
    return std::ranges::find(path.regenerate_at, site) != path.regenerate_at.end();
  };
  const auto convert = [&](const Site& site, Conversion conversion, int hop) {
    open.to = site;
    open.conversion = conversion;
    open.last_hop = hop;
    trace.lightpaths.push_back(open);
    open = {.from = site, .first_hop = site.is_node() ? hop + 1 : hop};
  };
  for (int hop = 0; hop < hops; ++hop) {
    const LinkIndex link = path.links[hop];
    const Line& line = lines[link];
    const bool forward = links[link].from == trace.nodes.back();
    const int spans = static_cast<int>(line.spans.size());
    int leg_start = 0;
    const auto end_leg = [&](int passed) {
      trace.legs.push_back({.hop = hop,
                            .segment = static_cast<int>(trace.lightpaths.size()),
                            .first_span = forward ? leg_start : spans - passed,
                            .end_span = forward ? passed : spans - leg_start});
      leg_start = passed;
    };
    for (int passed = 1; passed <= spans; ++passed) {
      const int span = forward ? passed - 1 : spans - passed;
      ++open.spans;
      open.km += line.spans[span].km;
      open.impairment = open.impairment + line.spans[span].impairment;
      if (passed == spans) break;
      const Site hut = Site::at_hut(link, line.huts[forward ? span : span - 1]);
      if (!regenerates_at(hut)) continue;
      end_leg(passed);
      convert(hut, Conversion::regenerators, hop);
    }
    end_leg(spans);
    trace.nodes.push_back(links[link].other_end(trace.nodes.back()));
    const Site node = Site::at_node(trace.nodes.back());
    if (hop + 1 == hops) {
      convert(node, Conversion::path_end, hop);
    } else if (terminates_between(links[link].leased, links[path.links[hop + 1]].leased,
                                  design.settings.architecture)) {
      convert(node, Conversion::terminals, hop);
    } else if (regenerates_at(node)) {
      convert(node, Conversion::regenerators, hop);
    }
  }
  return trace;
}

}  // namespace lightplan::core
