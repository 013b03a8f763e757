#include "planning/joint/path_pricer.hpp"

#include "accounting/dependence.hpp"

namespace lightplan::core {

LitLink::LitLink(const ProblemData& data, LinkIndex index, Line design)
    : from(data.network.links[index].from),
      to(data.network.links[index].to),
      leased(data.network.links[index].leased),
      line(std::move(design)),
      fibres(
          Packing::of_fibres(data.network.links[index], static_cast<int>(line.huts.size()), data.equipment)),
      fixed_cost(line.huts.size() * data.equipment.hut_price +
                 (leased ? data.network.links[index].lease_cost : 0)) {}

PathPricer::PathPricer(const ProblemData& data) : data_(&data), limit_(reach_limit(data.equipment)) {
  for (const Link& link : data.network.links) hazards_.push_back(fibre_hazard(link, data.equipment));
}

void PathPricer::count_conversions(const std::vector<LitLink>& links, const Demand& demand,
                                   const Route& route, Conversions& conversions) {
  placer_.place(stops_, limit_, chosen_);
  work_ += 20 + std::ssize(stops_);
  conversions.regenerators.clear();
  conversions.handovers.clear();
  conversions.terminal_pairs = 0;
  double per_wavelength = 0;
  std::size_t hop = 0;
  int first_stop = 0;
  for (const int at : chosen_) {
    while (at > first_stop + std::ssize(links[route[hop]].line.huts)) {
      first_stop += static_cast<int>(links[route[hop++]].line.huts.size()) + 1;
    }
    const bool leased = links[route[hop]].leased;
    if (!stops_[at].terminals) {
      conversions.regenerators.push_back(stops_[at].site);
      per_wavelength += regenerator_price(leased);
      continue;
    }
    // Between two sets of terminals all links have one owner.
    per_wavelength += 2 * data_->equipment.terminal_price * data_->equipment.price_factor(leased);
    ++conversions.terminal_pairs;
    if (hop + 1 < route.size() && links[route[hop + 1]].leased != leased)
      conversions.handovers.push_back(stops_[at].site.node);
  }
  conversions.cost = demand.wavelengths * per_wavelength;
}

double PathPricer::minutes(const std::vector<LitLink>& links, const Demand& demand, const CandidatePool& pool,
                           const RouteSet& routes, const std::vector<Conversions>& conversions) {
  const int fibres = (demand.wavelengths - 1) / data_->equipment.largest_size() + 1 + pool.spare_fibres;
  parts_.wavelengths = demand.wavelengths;
  parts_.shared = {.oxcs = 2};
  parts_.paths.clear();
  for (std::size_t path = 0; path < routes.size(); ++path) {
    const Conversions& own = conversions[path];
    const int hops = static_cast<int>(routes[path].size());
    const auto openings = static_cast<int>(std::ranges::count(own.regenerators, false, &Site::is_node));
    Parts parts{.amplifiers = fibres * (2 * hops + openings),
                .muxes = 2 * fibres * (hops + openings),
                .oxcs = hops - 1 + static_cast<int>(own.handovers.size()),
                .regenerators = demand.wavelengths * static_cast<int>(own.regenerators.size()),
                .terminals = 2 * demand.wavelengths * own.terminal_pairs};
    for (const LinkIndex link : routes[path]) {
      parts.fibre_hazard += hazards_[link];
      parts.amplifiers += fibres * static_cast<int>(links[link].line.huts.size());
    }
    parts_.paths.push_back(parts);
    work_ += 15;
  }
  if (!pool.goal.protection.shared.empty()) move_shared_parts(links, demand, routes, fibres);
  return downtime_minutes(parts_, data_->equipment);
}

void PathPricer::move_shared_parts(const std::vector<LitLink>& links, const Demand& demand,
                                   const RouteSet& routes, int fibres) {
  const Overlap overlap = overlap_of(data_->network, demand.from, routes);
  Parts common{.oxcs = static_cast<int>(overlap.nodes.size())};
  for (const LinkIndex link : overlap.links) {
    common.amplifiers += fibres * (2 + static_cast<int>(links[link].line.huts.size()));
    common.muxes += 2 * fibres;
  }
  const auto shares = duct_shares(data_->problem, routes, overlap);
  for (std::size_t path = 0; path < routes.size(); ++path) {
    Parts& own = parts_.paths[path];
    own.amplifiers -= common.amplifiers;
    own.muxes -= common.muxes;
    own.oxcs -= common.oxcs;
    own.fibre_hazard = 0;
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      own.fibre_hazard += shares[path][hop].own * hazards_[routes[path][hop]];
      common.fibre_hazard += shares[path][hop].common * hazards_[routes[path][hop]];
    }
  }
  common.oxcs += parts_.shared.oxcs;
  parts_.shared = common;
  work_ += 200;
}

}  // namespace lightplan::core
