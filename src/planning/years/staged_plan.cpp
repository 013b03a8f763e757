#include "planning/years/staged_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "model/stages.hpp"
#include "planning/growth.hpp"
#include "planning/joint/joint.hpp"
#include "planning/years/foresight.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using ServicesByYear = std::map<int, std::vector<Demand>>;

ServicesByYear by_year(std::vector<Demand>& services, Problem& problem) {
  int first = last_year;
  for (const Demand& demand : services) first = std::min(first, demand.year.value_or(last_year));
  std::vector<std::string> undated;
  for (Demand& demand : services) {
    if (!demand.year) undated.push_back(demand.id);
    demand.year = demand.year.value_or(first);
  }
  if (!undated.empty())
    problem.assumptions.push_back(
        fmt::format("What has no year is added in the first, {}: {}.", first, list_of(undated)));
  std::ranges::stable_sort(services, {}, &Demand::year);
  ServicesByYear years;
  for (const Demand& demand : services) years[*demand.year].push_back(demand);
  return years;
}

/// Keeps the plan that falls short by the fewest Gb/s, the earliest year and the gravest kind first, and then
/// has the least present value.
class Shortlist {
 public:
  void offer(std::optional<Design> design) {
    if (!design) return;
    const Network& network = design->problem.network;
    const std::vector<int> years = years_of(network);
    Rank rank{std::vector<ShortGbps>(years.size()), assess(*design).present_value};
    for (std::size_t demand = 0; demand < design->plan.demands.size(); ++demand) {
      for (const Shortfall& shortfall : design->plan.demands[demand].shortfalls) {
        for (const Service& service : services_of(network.demands[demand], design->problem.equipment)) {
          const std::optional<int> year = service.year ? service.year : network.demands[demand].year;
          if (year)
            rank.by_year[std::ranges::find(years, year) - years.begin()]
                        [static_cast<std::size_t>(shortfall.kind)] += service.gbps;
        }
      }
    }
    if (best_ && rank >= best_rank_) return;
    best_ = std::move(design);
    best_rank_ = rank;
  }

  [[nodiscard]] Design best() && { return std::move(best_).value(); }

 private:
  using ShortGbps = std::array<double, shortfall_names.size()>;
  struct Rank {
    std::vector<ShortGbps> by_year;
    double present_value = 0;
    auto operator<=>(const Rank&) const = default;
  };

  std::optional<Design> best_;
  Rank best_rank_;
};

/// Later openings can change which of a demand's paths is the most reliable, and the bound must hold however
/// services are split over the years. So the whole is judged once more.
void judge_as_a_whole(const Standing& standing, Design& design, const Control& control) {
  const auto first_new = std::ssize(standing.design.plan.demands);
  const std::vector<Demand>& demands = design.problem.network.demands;
  design.lower_bound.reset();
  if (std::ssize(demands) == first_new) return;
  const Problem problem = standing.problem_with({demands.begin() + first_new, demands.end()});
  const ProblemData data(
      problem, standing.design.settings, control,
      {.standing = &standing, .fractional = problem.equipment.catalogue == CatalogueKind::coherent});
  const Outcome outcome =
      judged(data, {design.plan.links, {design.plan.demands.begin() + first_new, design.plan.demands.end()}},
             design.settings.has_channel_plan());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand)
    design.plan.demands[first_new + demand].paths = outcome.plan.demands[demand].paths;
  if (design.settings.method == Method::joint) design.lower_bound = lower_bound_for(data, outcome);
}

}  // namespace

Design staged_plan(Standing standing, std::vector<Demand> services, const Control& control) {
  const ServicesByYear years = by_year(services, standing.design.problem);
  // The control still ends the work. But with a limit in its settings, the first search would use all the
  // time.
  const std::optional<double> time_limit =
      std::exchange(standing.design.settings.time_limit_seconds, std::nullopt);
  std::optional<Foresight> foresight;
  if (years.size() > 1 && !control.should_stop()) foresight.emplace(standing, std::move(services), control);
  control.report("planning the years");
  const Control quiet{.interrupted = control.interrupted, .deadline = control.deadline};
  enum Way { each_year_alone, on_last_routes, on_last_lines, ways };
  std::array<std::optional<Design>, ways> designs;
  parallel_for(foresight ? ways : 1, standing.design.settings.threads, [&](int way) {
    std::optional<Design>& built = designs[way] = standing.design;
    for (const auto& [year, added] : years) {
      if (way == each_year_alone) {
        built = with_services(Standing(std::move(*built)), added, quiet);
      } else {
        built = built && !quiet.should_stop()
                    ? foresight->with_year(std::move(*built), added, way == on_last_routes, quiet)
                    : std::nullopt;
      }
    }
  });
  Shortlist plans;
  for (std::optional<Design>& built : designs) plans.offer(std::move(built));
  if (foresight) plans.offer(foresight->staged_as_it_is());
  Design design = std::move(plans).best();
  if (years.size() > 1) judge_as_a_whole(standing, design, control);
  design.settings.time_limit_seconds = time_limit;
  return design;
}

}  // namespace lightplan::core
