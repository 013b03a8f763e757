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
#include "planning/shortlist.hpp"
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
