#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "fixtures/brute_force.hpp"
#include "fixtures/varied_problems.hpp"
#include "planning/bound/lower_bound.hpp"
#include "planning/installed/standing_design.hpp"
#include "planning/planner.hpp"

namespace lightplan::core {
namespace {

using Variation = void (*)(Problem&, Random&);

/// A kind of tiny problem.
struct Family {
  std::string name;
  std::vector<Variation> variations;
  NetworkShape shape;
  bool has_targets = false;
  bool must_overlap = false;   ///< Only problems in which some demand has partial protection count.
  bool has_installed = false;  ///< The first two demands stand, as the sequential method built them.
  bool shares = false;         ///< Only problems in which restoration paths have something in common count.
};

/// Short reaches, so that noise and PMD both force regenerators on paths of a few spans.
Problem tiny_problem(const Family& family, Random& random) {
  for (;;) {
    NetworkShape shape = family.shape;
    shape.nodes = random.between(3, 4);
    shape.links = random.between(family.must_overlap ? 4 : 5, 6);
    shape.demands = (family.shares ? 3 : random.between(1, 3)) + (family.has_installed ? 2 : 0);
    shape.most_pmd = 2.4;
    Problem problem = random_problem(shape, random);
    std::size_t huts = 0;
    for (const Link& link : problem.network.links) huts += link.huts.size();
    if (huts < 4 || huts > 6) continue;
    problem.equipment.link_budgets = {{80, 6}, {100, 4}, {130, 3}, {160, 2}, {200, 1}};
    for (const Variation vary : family.variations) vary(problem, random);
    return problem;
  }
}

/// Each a little off what the demand's cheapest design gives it, so that some bind and some can be met.
void set_targets(Problem& problem, const Settings& settings, Random& random) {
  const Assessment free = design_network(problem, settings).assessment;
  const double floor_minutes = downtime_minutes({{.oxcs = 2}, {Parts()}}, problem.equipment);
  for (std::size_t demand = 0; demand < free.demands.size(); ++demand) {
    const double share =
        free.demands[demand].overlap.empty() ? random.uniform(0.6, 1.2) : random.uniform(0.985, 1.03);
    problem.network.demands[demand].target_minutes =
        floor_minutes + share * (free.demands[demand].minutes - floor_minutes);
  }
}

/// Returns whether they are served.
bool install_first_demands(Problem& problem, Settings settings) {
  const std::vector<Demand> added(problem.network.demands.begin() + 2, problem.network.demands.end());
  problem.network.demands.resize(2);
  settings.method = Method::sequential;
  problem = keeping(design_network(problem, settings), added);
  return problem.network.demands[0].installed && problem.network.demands[1].installed;
}

/// The bound with tolls that aim well past the optimum, so that a fault in them would show.
double bound_that_aims_too_high(const Problem& whole, const Settings& settings, const Design& design) {
  const Control control;
  auto [kept, services] = standing_design(whole, settings, control);
  const Standing standing(std::move(kept));
  const Problem problem = standing.problem_with(services);
  const ProblemData data(problem, settings, control, {&standing});
  const std::vector<DemandPlan>& plans = design.plan.demands;
  Outcome outcome =
      judged(data, {design.plan.links, {plans.end() - data.demand_count(), plans.end()}}, false);
  LowerBound bound(data, link_loads(problem, outcome.plan));
  bound.tighten(outcome, 1'000'000);
  outcome.cost *= 1.1;
  bound.add_tolls(outcome, 0, {.work = 1e8, .steps = 200});
  return bound.value();
}

class TrueOptimum : public testing::TestWithParam<Family> {};

TEST_P(TrueOptimum, TheSearchReachesItAndTheBoundStaysJustBelow) {
  const Family& family = GetParam();
  constexpr int trials = 30;
  Random random(family.name.size());
  double bound_shares = 0;
  double strained_shares = 0;
  for (int compared = 0, trial = 0; compared < trials; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = tiny_problem(family, random);
    const Settings settings{
        .architecture = random.chance(0.3) ? Architecture::opaque : Architecture::all_optical,
        .lease_when = LeaseWhen::cheaper,
        .channels = false};
    if (family.has_installed && !install_first_demands(problem, settings)) continue;
    Optimum optimum = true_optimum(problem, settings);
    const auto overlaps = [](const Protection& best) { return !best.shared.empty(); };
    if (optimum.cost == infinite || (family.must_overlap && std::ranges::none_of(optimum.best, overlaps)))
      continue;
    if (family.has_targets) {
      set_targets(problem, settings, random);
      optimum = true_optimum(problem, settings);
      if (optimum.cost == infinite) continue;
    }
    const AssessedDesign result = design_network(problem, settings);
    if (family.shares && std::ranges::none_of(result.assessment.demands, &DemandAssessment::rivals)) continue;
    ++compared;
    for (std::size_t demand = 0; demand < optimum.best.size(); ++demand) {
      const DemandAssessment& given = result.assessment.demands[demand + (family.has_installed ? 2 : 0)];
      EXPECT_GE(std::ssize(given.paths), optimum.best[demand].paths());
      EXPECT_FALSE(optimum.best[demand].shared.less_than(given.overlap));
      EXPECT_TRUE(given.meets_target);
    }
    EXPECT_NEAR(result.assessment.new_cost, optimum.cost, 1e-6);
    const double least = family.shares ? true_optimum(problem, settings, true).cost : optimum.cost;
    EXPECT_LE(*result.design.lower_bound, least);
    if (result.design.plan.demands.size() == problem.network.demands.size()) {
      const double strained = bound_that_aims_too_high(problem, settings, result.design);
      EXPECT_LE(strained, least);
      strained_shares += strained / optimum.cost;
    }
    // The bound does not know which sets a target rules out, and halves a link's fee where both paths may
    // take it. Nor does it charge for a fibre beside one that stands and has some room, or for restoration
    // paths.
    EXPECT_GE(*result.design.lower_bound, (family.has_installed || family.shares       ? 0.25
                                           : family.has_targets || family.must_overlap ? 0.5
                                                                                       : 0.7) *
                                              optimum.cost);
    bound_shares += *result.design.lower_bound / optimum.cost;
  }
  EXPECT_GE(bound_shares / trials, family.shares ? 0.5 : family.has_installed ? 0.8 : 0.94);
  EXPECT_GE(strained_shares / trials, 0.5);
}

std::vector<Family> families() {
  const NetworkShape leases{.leased_share = 0.4};
  const NetworkShape risks{.risks = 3, .leased_share = 0.25};
  return {{"Plain", {}, {}},
          {"Prices", {vary_prices}, leases},
          {"Modules", {vary_modules}, {}},
          {"Sections", {vary_sections}, {}},
          {"FibreLimits", {limit_fibres, vary_modules}, {.most_wavelengths = 60}},
          {"PartialProtection", {vary_prices}, risks, false, true},
          {"AvoidableOverlap",
           {put_each_two_links_in_a_duct, vary_prices},
           {.most_wavelengths = 60, .leased_share = 0.3},
           false,
           true},
          {"Targets", {}, {}, true},
          {"PartialFailures", {tolerate_failures}, {}, true},
          {"TargetsWithPartialProtection", {tolerate_failures, vary_sections}, risks, true, true},
          {"Coherent", {make_coherent}, {}},
          {"CoherentWithPricesAndRisks", {make_coherent, vary_prices}, risks},
          {"CoherentWithFibreLimits", {make_coherent, limit_fibres}, {}},
          {"CoherentWithTargets", {make_coherent}, {}, true},
          {"ReservedChannels", {vary_modules, reserve_channels}, {}},
          {.name = "Installed",
           .variations = {vary_prices, vary_sections},
           .shape = leases,
           .has_installed = true},
          {.name = "InstalledWithLimits",
           .variations = {vary_modules, limit_fibres, reserve_channels},
           .shape = {.most_wavelengths = 30},
           .has_installed = true},
          {.name = "Restoration", .variations = {restore_most, vary_prices}, .shape = risks, .shares = true},
          {.name = "RestorationWithLimits",
           .variations = {restore_most, limit_fibres, vary_modules},
           .shape = {.most_wavelengths = 40},
           .shares = true},
          {.name = "CoherentRestoration", .variations = {make_coherent, restore_most}, .shares = true},
          {.name = "CoherentInstalled", .variations = {make_coherent, vary_prices}, .has_installed = true}};
}

INSTANTIATE_TEST_SUITE_P(TinyNetworks, TrueOptimum, testing::ValuesIn(families()),
                         [](const auto& family) { return family.param.name; });

TEST(Provisioning, ReachesTheTrueOptimumWhereLinesLeaveNoChoice) {
  Random random(7);
  for (int compared = 0; compared < 40;) {
    const Problem problem = random_problem(
        {.nodes = 5, .links = 8, .demands = 5, .most_huts = 0, .most_wavelengths = 30}, random);
    const Settings settings{
        .architecture = Architecture::opaque, .method = Method::sequential, .candidates = 1000, .gap = 0};
    const Optimum optimum = true_optimum(problem, settings);
    if (!std::ranges::all_of(optimum.best, [](const Protection& best) { return best.is_full(2); })) continue;
    EXPECT_NEAR(design_network(problem, settings).assessment.total_cost, optimum.cost, 1e-6) << compared;
    ++compared;
  }
}

}  // namespace
}  // namespace lightplan::core
