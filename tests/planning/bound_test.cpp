#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "fixtures/varied_problems.hpp"
#include "planning/bound/link_choice.hpp"
#include "planning/relaxation/cheapest_set.hpp"

namespace lightplan::core {
namespace {

/// The least waste less tolls, over all choices among the offers from `first` on.
double least_by_enumeration(const Waste& waste, const std::vector<Offer>& offers, std::size_t first, int load,
                            double most_load = infinite) {
  if (load > most_load) return infinite;
  if (first == offers.size()) return waste.by_remainder()[load % waste.by_remainder().size()];
  std::size_t end = first;
  while (end < offers.size() && offers[end].path == offers[first].path) ++end;
  double least = least_by_enumeration(waste, offers, end, load, most_load);
  for (std::size_t at = first; at < end; ++at)
    least = std::min(least, least_by_enumeration(waste, offers, end, load + offers[at].units, most_load) -
                                offers[at].toll);
  return least;
}

Waste random_waste(Random& random) {
  Problem problem = random_problem({}, random);
  vary_modules(problem, random);
  vary_prices(problem, random);
  const Settings settings;
  const Control control;
  return {ProblemData(problem, settings, control), {0, 2}, 1};
}

std::vector<Offer> random_offers(Random& random, double most_toll) {
  std::vector<Offer> offers;
  for (int path = 0; path < 7; ++path) {
    for (int widths = random.between(1, 3); widths > 0; --widths)
      offers.push_back({path, random.between(1, 90), random.uniform(-200, most_toll)});
  }
  return offers;
}

TEST(Knapsack, EqualsEnumerationAndItsChoiceHasThatValue) {
  Random random(31);
  Knapsack knapsack;
  int changed = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Waste waste = random_waste(random);
    const std::vector<Offer> offers = random_offers(random, 100);
    std::vector<int> taken;
    const double least = knapsack.solve(waste, offers, taken);
    EXPECT_NEAR(least, least_by_enumeration(waste, offers, 0, 0), 1e-6) << trial;
    Offer sum;
    for (const int at : taken) {
      sum.units += offers[at].units;
      sum.toll += offers[at].toll;
      changed += offers[at].toll < 0 ? 1 : 0;
    }
    EXPECT_NEAR(least, least_by_enumeration(waste, {}, 0, sum.units) - sum.toll, 1e-6) << trial;
  }
  EXPECT_GT(changed, 20);
}

TEST(Knapsack, AChargeForRoomLiftsItAndNeverPastTheBestChoiceThatFits) {
  Random random(33);
  Knapsack knapsack;
  int lifted = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Waste waste = random_waste(random);
    std::vector<Offer> offers = random_offers(random, 5000);
    const int room = random.between(20, 240);
    const double best_that_fits = least_by_enumeration(waste, offers, 0, 0, room);
    std::vector<int> taken;
    const double unlimited = knapsack.solve(waste, offers, taken);
    const double refund = charge_for_room(offers, room);
    const double limited = knapsack.solve(waste, offers, taken) - refund;
    EXPECT_LE(limited, best_that_fits + 1e-6) << trial;
    lifted += limited > unlimited + 1 ? 1 : 0;
  }
  EXPECT_GT(lifted, 100);
}

TEST(SetSearch, FindsTheCheapestOfAllSetsAndNeverOverstatesWhenItsWorkRunsOut) {
  Random random(32);
  int cut_short = 0;
  for (int trial = 0; trial < 120; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem =
        random_problem({.nodes = 7, .links = 14, .most_huts = 6, .risks = 2, .leased_share = 0.2}, random);
    if (trial % 2 == 0) make_coherent(problem, random);
    const Settings settings{.architecture =
                                trial % 5 == 0 ? Architecture::opaque : Architecture::all_optical};
    const Control control;
    const ProblemData data(problem, settings, control);
    const LinearPrices linear(data, std::vector<SlotCharge>(data.link_count()), 4);
    std::vector<float> tolls(linear.classes().size());
    for (float& toll : tolls) toll = static_cast<float>(random.uniform(0, 300));
    const Heuristic heuristic(data, linear, 0, Tolls(data.carriers[0].size(), tolls.data()));
    const RouteRules rules = data.rules(0, true);
    const Overlap none;
    const auto search_with = [&](std::int64_t work) {
      return SetSearch(data, heuristic, 0, rules, none, work);
    };
    const int paths = random.between(1, 3);
    std::vector<Route> routes = every_route(problem.network, rules.from, rules.to);
    std::erase_if(routes, [&](const Route& route) { return weight_of(route, rules.km) == infinite; });
    double least = infinite;
    for (const RouteSet& set : every_disjoint_set(problem.network, rules.from, routes, paths))
      least = std::min(least, search_with(1).cost_of(set, paths));
    if (least == infinite) continue;
    const double cutoff = least * random.uniform(1.001, 1.5);
    EXPECT_NEAR(search_with(1'000'000'000).least_cost(paths, cutoff) / least, 1, 1e-9);
    for (const std::int64_t work : {200, 600, 2000, 6000}) {
      SetSearch search = search_with(work);
      const double found = search.least_cost(paths, cutoff);
      EXPECT_LE(found, least * (1 + 1e-9));
      EXPECT_TRUE(!search.was_exact() || found >= least * (1 - 1e-9));
      cut_short += search.was_exact() ? 0 : 1;
    }
  }
  EXPECT_GT(cut_short, 50);
}

}  // namespace
}  // namespace lightplan::core
