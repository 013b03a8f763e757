#include "planning/years/foresight.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "accounting/assessment.hpp"
#include "model/fill.hpp"
#include "model/stages.hpp"
#include "optics/lightpaths.hpp"
#include "planning/grouping.hpp"
#include "planning/growth.hpp"
#include "planning/joint/path_pricer.hpp"
#include "planning/outcome.hpp"

namespace lightplan::core {
namespace {

/// The service that makes a demand as large as its lot while it is planned. No user's id is empty.
const std::string padding_id;

/// With every module taken as full.
PathOffers offers_on(const ProblemData& data, const std::vector<LitLink>& links, DemandIndex demand,
                     const Route& route) {
  double slot_price = 0;
  for (const LinkIndex link : route) slot_price += links[link].fibres->unit_price();
  const double opening_price = Packing::of_openings(false, data.equipment).unit_price();
  const auto opening_prices = [&](int slots) {
    return [=](LinkIndex, HutIndex) { return slots * opening_price; };
  };
  PathPricer pricer(data);
  PathOffers offers;
  for (const Carriers& carrier : data.carriers[demand]) {
    Usage usage;
    if (pricer.place(
            links, {demand, &route, PathPricer::Aim::cheapest, only_mode(carrier.mode)},
            [](int) { return 0.0; }, opening_prices, usage)) {
      offers.push_back({data.modes[carrier.mode].gbps,
                        usage.cost + carrier.slots * (slot_price + usage.openings * opening_price)});
    }
  }
  return offers;
}

/// Takes back the fibres that were lit ahead and that nothing came to use.
void darken_unused(const Plan& before, Design& design) {
  const Assessment assessment = assess(design);
  for (std::size_t index = 0; index < before.links.size(); ++index) {
    LinkPlan& link = design.plan.links[index];
    const LinkAssessment& assessed = assessment.links[index];
    const auto is_unused = [&](std::size_t fibre) {
      return assessed.fibres.empty() ? assessed.load == 0 : assessed.fibres[fibre].slots == 0;
    };
    while (link.fibres.size() > before.links[index].fibres.size() && is_unused(link.fibres.size() - 1)) {
      link.fibres.pop_back();
      link.fibre_years.pop_back();
    }
    if (link.fibres.empty()) link.amplified.clear();
    if (std::ranges::none_of(link.fibre_years, &std::optional<int>::has_value)) link.fibre_years.clear();
  }
}

}  // namespace

Foresight::Foresight(const Standing& standing, std::vector<Demand> services, const Control& control)
    : first_new_(standing.design.plan.demands.size()) {
  const bool shares_carriers = standing.design.problem.equipment.catalogue == CatalogueKind::coherent;
  std::map<std::string, int> years;
  for (Demand& demand : services) {
    for (Service& service : demand.services) service.year = demand.year;
    years[demand.id] = *std::exchange(demand.year, std::nullopt);
  }
  if (shares_carriers)
    merge_like_demands(services, standing.design.problem.equipment, &standing.design.settings);
  last_ = with_services(standing, std::move(services), control);
  for (Demand& demand : std::span(last_.problem.network.demands).subspan(first_new_)) {
    demand.year = demand.services.empty() ? years[demand.id]
                                          : std::ranges::min(demand.services, {}, &Service::year).year;
    for (Service& service : demand.services) {
      if (service.year == demand.year) service.year.reset();
    }
  }
  lines_ = line_sites_of(last_.plan);
  fibre_years_ = years_by_load();
  look_at_demands(standing, control);
}

void Foresight::look_at_demands(const Standing& standing, const Control& control) {
  const std::vector<Demand>& demands = last_.problem.network.demands;
  const Problem problem =
      standing.problem_with({demands.begin() + static_cast<std::ptrdiff_t>(first_new_), demands.end()});
  const ProblemData data(problem, last_.settings, control, {.standing = &standing, .fractional = true});
  std::vector<LitLink> links = data.safest_links;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    if (!last_.plan.links[link].fibres.empty())
      links[link] = data.prices.lit_link(link, data.rule->line(data.optics[link].profile, lines_[link]));
  }
  for (DemandIndex index = 0; index < data.demand_count(); ++index) {
    const Demand& demand = problem.network.demands[index];
    const DemandPlan& plan = last_.plan.demands[first_new_ + index];
    Outlook& outlook = outlooks_.emplace_back();
    for (const Path& path : plan.paths) {
      // One that falls short is not held to its routes, so that the cause is told truly.
      if (plan.shortfalls.empty()) std::ranges::copy(path.links, std::back_inserter(outlook.links));
      if (!path.restores) outlook.offers.push_back(offers_on(data, links, index, path.links));
    }
    std::ranges::sort(outlook.links);
    by_service_.emplace(demand.id, index);
    for (const Service& service : demand.services) {
      by_service_.emplace(service.id, index);
      if (service.year) outlook.added_gbps[*service.year] += service.gbps;
    }
  }
}

const Foresight::Outlook* Foresight::outlook_of(const Demand& demand) const {
  const auto found = by_service_.find(demand.services.empty() ? demand.id : demand.services.back().id);
  return found == by_service_.end() ? nullptr : &outlooks_[found->second];
}

double Foresight::lot_gbps(const Demand& demand, const Outlook& outlook) const {
  std::vector<YearNeed> needs = {{gbps_of(demand, last_.problem.equipment)}};
  for (const auto& [year, gbps] : outlook.added_gbps) {
    if (year > demand.year)
      needs.push_back({needs.back().gbps + gbps, discount_factor(last_.settings, *demand.year, year)});
  }
  if (needs.size() == 1 || outlook.offers.empty()) return needs.front().gbps;
  return std::min(first_lot_gbps(outlook.offers, needs), needs.back().gbps);
}

std::vector<std::vector<std::optional<int>>> Foresight::years_by_load() const {
  const Network& network = last_.problem.network;
  std::vector<std::map<std::optional<int>, int>> added_slots(network.links.size());
  std::vector<std::optional<int>> all_years = {std::nullopt};
  std::ranges::copy(years_of(network), std::back_inserter(all_years));
  std::vector<int> before(network.links.size());
  for (const std::optional<int>& year : all_years) {
    Plan until{.demands = last_.plan.demands};
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
      if (network.demands[demand].year > year) until.demands[demand].paths.clear();
    }
    const std::vector<int> loads = link_loads(last_.problem, until);
    for (std::size_t link = 0; link < loads.size(); ++link) {
      if (loads[link] > before[link])
        added_slots[link][year] = loads[link] - std::exchange(before[link], loads[link]);
    }
  }
  std::vector<std::vector<std::optional<int>>> all(network.links.size());
  for (std::size_t index = 0; index < all.size(); ++index) {
    const Link& link = network.links[index];
    const std::vector<int>& fibres = last_.plan.links[index].fibres;
    std::vector<std::optional<int>>& years = all[index];
    int room = 0;
    const auto light = [&](std::optional<int> year) {
      room += unreserved_channels(fibres[years.size()], link.reserved_channels, last_.problem.equipment);
      years.push_back(year);
    };
    while (years.size() < link.lit_fibres.size()) light(std::nullopt);
    for (const auto& [year, slots] : added_slots[index]) {
      for (room -= slots; year && room < 0 && years.size() < fibres.size();) light(year);
    }
  }
  return all;
}

std::optional<Design> Foresight::staged_as_it_is() const {
  Design design = last_;
  const Network& network = design.problem.network;
  const auto spans_years = [](const Demand& demand) {
    return !demand.installed && std::ranges::any_of(demand.services, [](const Service& service) {
      return service.year.has_value();
    });
  };
  const bool could_run_out =
      std::ranges::any_of(network.links, [](const Link& link) { return link.max_fibres.has_value(); }) &&
      std::ranges::any_of(design.plan.demands,
                          [](const DemandPlan& plan) { return !plan.shortfalls.empty(); });
  if (could_run_out || std::ranges::any_of(network.demands, spans_years)) return std::nullopt;
  const std::vector<int> years = years_of(network);
  for (std::size_t index = 0; index < network.links.size(); ++index) {
    LinkPlan& link = design.plan.links[index];
    if (link.fibres.size() == network.links[index].lit_fibres.size()) continue;
    link.fibre_years = fibre_years_[index];
    if (design.settings.has_channel_plan()) link.fibre_years.resize(network.links[index].lit_fibres.size());
    link.fibre_years.resize(link.fibres.size(), years.back());
  }
  for (std::size_t demand = first_new_; demand < network.demands.size(); ++demand) {
    for (const Path& path : design.plan.demands[demand].paths) {
      for (const Block& block : path.blocks) {
        for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
          std::vector<std::optional<int>>& bought = design.plan.links[path.links[hop]].fibre_years;
          if (!bought.empty())
            bought[block.fibres[hop]] = std::min(bought[block.fibres[hop]], network.demands[demand].year);
        }
      }
    }
  }
  return design;
}

// A year by itself would buy small fibres, which cost more in the end, and use up a link's limit.
void Foresight::light_ahead(Design& built, int year, bool only_where_limited) const {
  for (std::size_t index = 0; index < fibre_years_.size(); ++index) {
    if (only_where_limited && !last_.problem.network.links[index].max_fibres) continue;
    LinkPlan& link = built.plan.links[index];
    const std::vector<std::optional<int>>& years = fibre_years_[index];
    while (link.fibres.size() < years.size() && years[link.fibres.size()] <= year) {
      link.amplified = lines_[index].amplified;
      link.fibre_years.resize(link.fibres.size());
      link.fibre_years.emplace_back(year);
      link.fibres.push_back(last_.plan.links[index].fibres[link.fibres.size()]);
    }
  }
}

std::optional<Design> Foresight::with_year(Design built, std::vector<Demand> services, bool keeps_routes,
                                           const Control& control) const {
  const Equipment& equipment = last_.problem.equipment;
  const Plan before{built.plan.links};
  const bool lights_ahead = equipment.modules.size() > 1;
  if (lights_ahead) light_ahead(built, *services.front().year, !keeps_routes);
  Standing standing(std::move(built));
  for (std::size_t link = 0; link < lines_.size(); ++link) {
    if (last_.plan.links[link].fibres.empty()) continue;
    standing.links[link].line = lines_[link];
    standing.links[link].is_fixed = true;
    standing.links[link].takes_more_noise = false;
  }
  group_services(standing, services, control);
  std::vector<Demand> lots = services;
  for (Demand& lot : lots) {
    const Outlook* outlook = outlook_of(lot);
    if (outlook == nullptr) continue;
    if (const double spare = lot_gbps(lot, *outlook) - gbps_of(lot, equipment); spare > 0)
      lot.services.push_back({padding_id, spare});
    if (!keeps_routes || outlook->links.empty()) continue;
    lot.avoid_links.clear();
    for (LinkIndex link = 0; link < std::ssize(lines_); ++link) {
      if (!std::ranges::binary_search(outlook->links, link)) lot.avoid_links.push_back(link);
    }
  }
  Design design = with_demands(standing, lots, control);
  for (std::size_t at = 0, index = standing.design.plan.demands.size(); at < lots.size(); ++at, ++index) {
    if (lots[at].avoid_links != services[at].avoid_links && !design.plan.demands[index].shortfalls.empty())
      return std::nullopt;
    design.problem.network.demands[index] = std::move(services[at]);
  }
  if (lights_ahead) darken_unused(before, design);
  return design;
}

}  // namespace lightplan::core
