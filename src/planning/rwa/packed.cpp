#include "planning/rwa/packed.hpp"

#include <algorithm>

namespace lightplan::core {
namespace {

bool overlap(const Seat& one, const Seat& other) {
  return one.part.link == other.part.link && one.fibre == other.fibre &&
         one.first_slot < other.first_slot + other.slots && other.first_slot < one.first_slot + one.slots &&
         one.part.first_section < other.part.end_section && other.part.first_section < one.part.end_section;
}

}  // namespace

Packed::Packed(const ProblemData& data, SlotMap& map) : data_(data), map_(map), paths_(data.demand_count()) {}

RouteSet Packed::routes_of(DemandIndex demand) const {
  RouteSet routes;
  routes.reserve(paths_[demand].size() + 1);
  for (const FittedPath& fitted : paths_[demand]) routes.push_back(fitted.path.links);
  return routes;
}

std::vector<std::pair<DemandIndex, LinkIndex>> Packed::add(DemandIndex demand, FittedPath path) {
  std::vector<std::pair<DemandIndex, LinkIndex>> ejected;
  for (const Seat& seat : path.seats) {
    for (DemandIndex owner = 0; (owner = map_.owner_of(seat)) != SlotMap::nobody;) {
      const auto in_the_way = std::ranges::find_if(paths_[owner], [&](const FittedPath& other) {
        return std::ranges::any_of(other.seats, [&](const Seat& its) { return overlap(seat, its); });
      });
      remove(owner, static_cast<int>(in_the_way - paths_[owner].begin()));
      ejected.emplace_back(owner, seat.part.link);
    }
    map_.take(seat, demand);
  }
  for (const auto& [hut, fibre] : path.openings) map_.regenerate(hut.link, fibre, hut.hut, 1);
  conversions_ += path.cost;
  paths_[demand].push_back(std::move(path));
  return ejected;
}

FittedPath Packed::release(DemandIndex demand, int index) {
  FittedPath path = std::move(paths_[demand][index]);
  paths_[demand].erase(paths_[demand].begin() + index);
  for (const Seat& seat : path.seats) map_.release(seat);
  for (const auto& [hut, fibre] : path.openings) map_.regenerate(hut.link, fibre, hut.hut, -1);
  conversions_ -= path.cost;
  return path;
}

FittedPath Packed::remove(DemandIndex demand, int index) {
  FittedPath path = release(demand, index);
  if (!data_.network.demands[demand].via.empty() && !data_.keeps_via(demand, routes_of(demand))) {
    while (!paths_[demand].empty()) release(demand, 0);
  }
  return path;
}

void Packed::set_worth(DemandIndex demand, double worth) {
  for (const FittedPath& path : paths_[demand]) {
    for (const Seat& seat : path.seats) map_.set_worth(seat, static_cast<float>(worth / path.path.carriers));
  }
}

void Packed::restore(const std::vector<std::vector<FittedPath>>& paths) {
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    while (!paths_[demand].empty()) release(demand, 0);
  }
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    for (const FittedPath& path : paths[demand]) add(demand, path);
  }
}

}  // namespace lightplan::core
