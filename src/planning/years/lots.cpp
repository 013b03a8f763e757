#include "planning/years/lots.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace lightplan::core {
namespace {

struct Purchases {
  double gbps = 0;
  double value = 0;
  double first_gbps = 0;
};

double carriers_to_hold(double gbps, const CarrierOffer& offer) {
  return std::ceil(gbps / offer.gbps * (1 - 1e-12));
}

double lot_price(const std::vector<PathOffers>& paths, double gbps) {
  double price = 0;
  for (const PathOffers& offers : paths) {
    double least = infinite;
    for (const CarrierOffer& offer : offers)
      least = std::min(least, carriers_to_hold(gbps, offer) * offer.price);
    price += least;
  }
  return price;
}

/// A lot is worth buying only where it ends with some path's last carrier.
std::set<double> lots_for(const std::vector<PathOffers>& paths, double gbps) {
  constexpr int most_spare_carriers = 2;
  std::set<double> lots;
  for (const PathOffers& offers : paths) {
    for (const CarrierOffer& offer : offers) {
      for (int spare = 0; spare <= most_spare_carriers; ++spare)
        lots.insert((carriers_to_hold(gbps, offer) + spare) * offer.gbps);
    }
  }
  return lots;
}

/// Leaves those that none matches in capacity for less, the cheapest last.
void keep_unbeaten_purchases(std::vector<Purchases>& all) {
  constexpr std::size_t most_kept = 64;
  std::ranges::stable_sort(all, {}, [](const Purchases& one) { return std::pair(-one.gbps, one.value); });
  double least = infinite;
  std::erase_if(all, [&](const Purchases& one) {
    return one.value >= std::exchange(least, std::min(least, one.value));
  });
  if (all.size() > most_kept) all.erase(all.begin(), all.end() - most_kept);
}

}  // namespace

double first_lot_gbps(const std::vector<PathOffers>& paths, const std::vector<YearNeed>& needs) {
  std::vector<Purchases> ways(1);
  for (const YearNeed& need : needs) {
    std::vector<Purchases> next;
    for (const Purchases& way : ways) {
      if (way.gbps >= need.gbps * (1 - 1e-12)) {
        next.push_back(way);
        continue;
      }
      for (const double lot : lots_for(paths, need.gbps - way.gbps))
        next.push_back({way.gbps + lot, way.value + need.weight * lot_price(paths, lot),
                        way.gbps == 0 ? lot : way.first_gbps});
    }
    keep_unbeaten_purchases(ways = std::move(next));
  }
  return ways.back().first_gbps;
}

}  // namespace lightplan::core
