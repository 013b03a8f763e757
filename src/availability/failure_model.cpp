#include "availability/failure_model.hpp"

#include <algorithm>

namespace lightplan::core {
namespace {

using DuctShares = std::vector<std::vector<DuctShare>>;

void share_link(LinkIndex link, const RouteSet& routes, DuctShares& shares) {
  double uncounted = 1;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      if (routes[path][hop] != link) continue;
      shares[path][hop] = {.own = 0, .common = uncounted};
      uncounted = 0;
    }
  }
}

void share_risk(RiskIndex risk, const Problem& problem, const RouteSet& routes, DuctShares& shares) {
  struct Member {
    std::size_t path = 0;
    std::vector<DuctShare*> links;
    double exposure = 0;  ///< Km, weighed by how much of the time a km is cut.
    double km = 0;
  };
  std::vector<Member> members;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    Member member{.path = path};
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      const Link& link = problem.network.links[routes[path][hop]];
      if (!std::ranges::binary_search(link.risks, risk)) continue;
      const FailureRate rate = fibre_rate(link, problem.equipment);
      member.links.push_back(&shares[path][hop]);
      member.exposure += shares[path][hop].own * link.km * rate.per_hour * rate.repair_hours;
      member.km += shares[path][hop].own * link.km;
    }
    if (!member.links.empty()) members.push_back(std::move(member));
  }
  // A trench of known length is cut as often as the path that is cut more often there says.
  const std::optional<double> km = problem.network.risks[risk].km;
  const Member& least = *std::ranges::min_element(members, {}, &Member::exposure);
  if (least.exposure <= 0) return;
  double per_km = 0;
  for (const Member& member : members) per_km = std::max(per_km, member.exposure / member.km);
  const double common = km ? std::min(least.exposure, *km * per_km) : least.exposure;
  for (const Member& member : members) {
    for (DuctShare* share : member.links) {
      if (member.path == least.path) share->common += share->own * common / least.exposure;
      share->own *= 1 - common / member.exposure;
    }
  }
}

}  // namespace

FailureRate fibre_rate(const Link& link, const Equipment& equipment) {
  return {.per_hour = link.cuts_per_1000_km_year ? *link.cuts_per_1000_km_year / 1000 / hours_per_year
                                                 : equipment.fibre_km.per_hour,
          .repair_hours = link.repair_hours.value_or(equipment.fibre_km.repair_hours)};
}

Tolerance tolerance_of(int wavelengths, const Equipment& equipment) {
  // The slack keeps 0.29 x 100 from rounding down to 28.
  const int spare = static_cast<int>(equipment.tolerated_wavelength_share * wavelengths + 1e-9);
  return {.wavelengths = wavelengths,
          .spare_wavelengths = std::min(spare, wavelengths - 1),
          .spare_amplifiers = equipment.tolerated_amplifiers};
}

DuctShares duct_shares(const Problem& problem, const RouteSet& routes, const Overlap& overlap) {
  DuctShares shares;
  shares.reserve(routes.size());
  for (const Route& route : routes) shares.emplace_back(route.size());
  for (const LinkIndex link : overlap.links) share_link(link, routes, shares);
  for (const RiskIndex risk : overlap.risks) share_risk(risk, problem, routes, shares);
  return shares;
}

}  // namespace lightplan::core
