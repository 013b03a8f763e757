#include "accounting/dependence.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "model/fill.hpp"

namespace lightplan::core {
namespace {

/// Equipment that two paths either both depend on or do not.
struct Unit {
  Site site;      ///< A node, a hut, or a link with no hut.
  int index = 0;  ///< The fibre of a link; or 1 for the OXC that a node has for changes of owner.
  std::int64_t amplifiers = 0;
  std::int64_t muxes = 0;
  int oxcs = 0;
};

void add_count(int& count, std::int64_t more) {
  count = static_cast<int>(std::clamp<std::int64_t>(count + more, 0, std::numeric_limits<int>::max()));
}

void add_unit(Parts& parts, const Unit& unit) {
  add_count(parts.amplifiers, unit.amplifiers);
  add_count(parts.muxes, unit.muxes);
  parts.oxcs += unit.oxcs;
}

void add_fibre(Parts& parts, const Link& link, double share, const Equipment& equipment) {
  parts.km += share * link.km;
  parts.fibre_hazard += share * fibre_hazard(link, equipment);
  parts.cuts_per_hour += share * cuts_per_hour(link, equipment);
}

std::vector<Unit> units_of(const Design& design, const std::vector<LinkAssessment>& links, const Path& path,
                           const PathAssessment& assessed) {
  const Trace& trace = assessed.trace;
  const Network& network = design.problem.network;
  const std::int64_t aggregate_fibres = fibres_for_slots(assessed.slots, design.problem.equipment);
  std::vector<Unit> units;
  units.reserve(path.links.size() * (2 + path.blocks.size()));
  std::vector<int> fibres;
  for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
    const LinkIndex link = path.links[hop];
    if (hop > 0) {
      const Site node = Site::at_node(trace.nodes[hop]);
      units.push_back({.site = node, .oxcs = 1});
      if (network.links[path.links[hop - 1]].leased != network.links[link].leased) {
        units.push_back({.site = node, .index = 1, .oxcs = 1});
      }
    }
    const std::int64_t amplifiers = 2 + std::ssize(links[link].line.huts);
    if (!design.settings.has_channel_plan()) {
      units.push_back({{.link = link}, 0, aggregate_fibres * amplifiers, aggregate_fibres * 2});
      continue;
    }
    fibres.clear();
    for (const Block& block : path.blocks) fibres.push_back(block.fibres[hop]);
    std::ranges::sort(fibres);
    fibres.erase(std::ranges::unique(fibres).begin(), fibres.end());
    for (const int fibre : fibres) {
      const std::int64_t openings = std::ssize(links[link].fibres[fibre].opened_at);
      units.push_back({{.link = link}, fibre, amplifiers + openings, 2 + 2 * openings});
    }
  }
  if (design.settings.has_channel_plan()) return units;
  for (const Lightpath& segment : trace.lightpaths) {
    if (!segment.to.is_node()) units.push_back({segment.to, 0, aggregate_fibres, aggregate_fibres * 2});
  }
  return units;
}

Parts converters_of(const Trace& trace, const Path& path) {
  const int wavelengths = path.carriers;
  Parts parts{.wavelengths = wavelengths};
  for (const Lightpath& segment : trace.lightpaths) {
    // The path's last segment stands for the terminals at both of its ends.
    if (segment.conversion == Conversion::regenerators) {
      add_count(parts.regenerators, wavelengths);
    } else if (segment.conversion == Conversion::terminals || !path.restores) {
      add_count(parts.terminals, std::int64_t{2} * wavelengths);
    }
  }
  return parts;
}

void separate_shared_parts(const Problem& problem, const std::vector<Path>& paths, const RouteSet& routes,
                           const std::vector<std::vector<Unit>>& units, DemandAssessment& assessed) {
  // Paths of different widths have in common only the fibres of the narrower.
  std::map<std::pair<Site, int>, std::pair<int, Unit>> common;
  for (const std::vector<Unit>& of_path : units) {
    for (const Unit& unit : of_path) {
      auto& [users, least] = common[{unit.site, unit.index}];
      if (++users == 1 || unit.amplifiers < least.amplifiers) least = unit;
    }
  }
  std::erase_if(common, [](const auto& entry) { return entry.second.first == 1; });
  DemandParts& parts = assessed.parts;
  for (const auto& [key, entry] : common) add_unit(parts.shared, entry.second);

  const auto shares = duct_shares(problem, routes, assessed.overlap);
  for (std::size_t path = 0; path < routes.size(); ++path) {
    Parts& own = parts.paths[path] = converters_of(assessed.paths[path].trace, paths[path]);
    for (const Unit& unit : units[path]) {
      const auto found = common.find({unit.site, unit.index});
      const Unit shared = found == common.end() ? Unit() : found->second.second;
      add_unit(own, {.amplifiers = unit.amplifiers - shared.amplifiers,
                     .muxes = unit.muxes - shared.muxes,
                     .oxcs = unit.oxcs - shared.oxcs});
    }
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      const Link& link = problem.network.links[routes[path][hop]];
      add_fibre(own, link, shares[path][hop].own, problem.equipment);
      add_fibre(parts.shared, link, shares[path][hop].common, problem.equipment);
    }
  }
}

}  // namespace

void count_parts(const Design& design, const std::vector<LinkAssessment>& links, DemandIndex demand,
                 DemandAssessment& assessed) {
  const Network& network = design.problem.network;

  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  assessed.parts = {.shared = {.oxcs = 2}, .restores = has_restoration(paths)};
  const RouteSet routes = routes_of(paths);
  std::vector<std::vector<Unit>> units;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    PathAssessment& path = assessed.paths[at];
    units.push_back(units_of(design, links, paths[at], path));
    path.parts = converters_of(path.trace, paths[at]);
    for (const Unit& unit : units.back()) add_unit(path.parts, unit);
    for (const LinkIndex link : paths[at].links)
      add_fibre(path.parts, network.links[link], 1, design.problem.equipment);
    assessed.parts.paths.push_back(path.parts);
  }
  assessed.overlap = overlap_of(network, network.demands[demand].from, routes);
  if (!assessed.overlap.empty()) separate_shared_parts(design.problem, paths, routes, units, assessed);
}

}  // namespace lightplan::core
