#include "resources/usage.hpp"

#include <algorithm>

#include "model/fill.hpp"

namespace lightplan::core {

void UsageCounter::count(const std::vector<LitLink>& links, NodeIndex from, const Route& route,
                         Usage& usage) const {
  usage.handovers.clear();
  usage.terminal_pairs = usage.openings = usage.line_amplifiers = 0;
  usage.hops = static_cast<int>(route.size());
  usage.fibre_hazard = usage.cuts_per_hour = 0;
  usage.spares.clear();
  // Each is weighed by the price factor of its link.
  double terminal_pairs = 0;
  double regenerators = 0;
  auto next = usage.regenerators.begin();
  for (std::size_t hop = 0; hop < route.size(); ++hop) {
    const LitLink& link = links[route[hop]];
    from = from == link.from ? link.to : link.from;
    usage.line_amplifiers += static_cast<int>(link.line.huts.size());
    usage.fibre_hazard += link.fibre_hazard;
    usage.cuts_per_hour += link.cuts_per_hour;
    for (; next != usage.regenerators.end() && (next->link == route[hop] || next->node == from); ++next) {
      regenerators += link.price_factor;
      usage.openings += next->is_node() ? 0 : 1;
      if (usage.restores()) usage.spares.push_back({*next, false, link.leased});
    }
    if (!terminates(links, route, hop)) continue;
    const bool is_last = hop + 1 == route.size();
    if (!is_last && links[route[hop + 1]].leased != link.leased) usage.handovers.push_back(from);
    if (usage.restores() && is_last) continue;
    // Between two sets of terminals all links have one owner.
    terminal_pairs += link.price_factor;
    ++usage.terminal_pairs;
    if (!usage.restores()) continue;
    for (const LinkIndex side : {route[hop], route[hop + 1]})
      usage.spares.push_back({Site::at_node(from), true, links[side].leased});
  }
  const Mode& mode = (*modes_)[usage.carriers.mode];
  usage.cost = usage.carriers.count *
               (2 * terminal_pairs * mode.terminal_price + regenerators * mode.regenerator_price);
}

Parts UsageCounter::parts_of(const Usage& usage, int spare_fibres) const {
  const int fibres = fibres_for_slots(usage.carriers.slots, problem_->equipment) + spare_fibres;
  const int carriers = usage.carriers.count;
  return {.fibre_hazard = usage.fibre_hazard,
          .amplifiers = fibres * (2 * usage.hops + usage.line_amplifiers + usage.openings),
          .muxes = 2 * fibres * (usage.hops + usage.openings),
          .oxcs = usage.hops - 1 + static_cast<int>(usage.handovers.size()),
          .regenerators = carriers * static_cast<int>(usage.regenerators.size()),
          .terminals = 2 * carriers * usage.terminal_pairs,
          .wavelengths = carriers,
          .cuts_per_hour = usage.cuts_per_hour};
}

Parts UsageCounter::parts_of_link(LinkIndex link, int huts, int carriers, bool has_terminals) const {
  return parts_of({.carriers = {.count = carriers, .slots = 1},
                   .terminal_pairs = has_terminals ? 1 : 0,
                   .hops = 1,
                   .line_amplifiers = huts,
                   .fibre_hazard = fibre_hazard(problem_->network.links[link], problem_->equipment)});
}

void UsageCounter::separate_common_parts(const std::vector<LitLink>& links, NodeIndex from,
                                         const RouteSet& routes, const std::vector<Usage>& usages,
                                         int spare_fibres, DemandParts& parts) const {
  const Overlap overlap = overlap_of(problem_->network, from, routes);
  if (overlap.empty()) return;
  const auto in_both = [](const auto& one, const auto& other, auto counts) {
    return static_cast<int>(std::ranges::count_if(
        one, [&](const auto& item) { return counts(item) && std::ranges::count(other, item) > 0; }));
  };
  const int openings = in_both(usages[0].regenerators, usages[1].regenerators,
                               [](const Site& site) { return !site.is_node(); });
  const int handovers = in_both(usages[0].handovers, usages[1].handovers, [](NodeIndex) { return true; });
  const int fibres =
      fibres_for_slots(std::min(usages[0].carriers.slots, usages[1].carriers.slots), problem_->equipment) +
      spare_fibres;
  Parts common{.amplifiers = fibres * openings,
               .muxes = 2 * fibres * openings,
               .oxcs = static_cast<int>(overlap.nodes.size()) + handovers};
  for (const LinkIndex link : overlap.links) {
    common.amplifiers += fibres * (2 + static_cast<int>(links[link].line.huts.size()));
    common.muxes += 2 * fibres;
  }

  const auto shares = duct_shares(*problem_, routes, overlap);
  for (std::size_t path = 0; path < routes.size(); ++path) {
    Parts& own = parts.paths[path];
    own.amplifiers -= common.amplifiers;
    own.muxes -= common.muxes;
    own.oxcs -= common.oxcs;
    own.fibre_hazard = own.cuts_per_hour = 0;
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      own.fibre_hazard += shares[path][hop].own * links[routes[path][hop]].fibre_hazard;
      own.cuts_per_hour += shares[path][hop].own * links[routes[path][hop]].cuts_per_hour;
      common.fibre_hazard += shares[path][hop].common * links[routes[path][hop]].fibre_hazard;
    }
  }
  common.oxcs += parts.shared.oxcs;
  parts.shared = common;
}

}  // namespace lightplan::core
