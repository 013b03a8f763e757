#include "write/schemes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "support/text.hpp"

namespace lightplan::core {

bool shows_schemes(const Design& design) {
  return std::ranges::any_of(design.plan.demands, has_restoration, &DemandPlan::paths) ||
         std::ranges::any_of(design.problem.network.demands, [&](const Demand& demand) {
           return design.settings.scheme_of(demand) == Scheme::cheapest;
         });
}

std::string scheme_label(const DemandPlan& demand) {
  return demand.paths.empty() ? "unserved" : scheme_name_of(demand.paths);
}

std::vector<SchemeCount> demands_by_scheme(const Plan& plan) {
  std::map<std::pair<std::size_t, bool>, SchemeCount> by_paths_and_all_lit;
  for (const DemandPlan& demand : plan.demands) {
    if (demand.paths.empty()) continue;
    SchemeCount& count = by_paths_and_all_lit[{demand.paths.size(), !has_restoration(demand.paths)}];
    if (count.demands++ == 0) count.scheme = scheme_name_of(demand.paths);
  }
  std::vector<SchemeCount> counts;
  counts.reserve(by_paths_and_all_lit.size());
  for (auto& entry : by_paths_and_all_lit) counts.push_back(std::move(entry.second));
  return counts;
}

int unprotected_by_choice(const Design& design) {
  int demands = 0;
  for (std::size_t at = 0; at < design.plan.demands.size(); ++at) {
    const DemandPlan& plan = design.plan.demands[at];
    if (plan.paths.size() == 1 && plan.shortfalls.empty() &&
        design.settings.paths_of(design.problem.network.demands[at]) == 1)
      ++demands;
  }
  return demands;
}

std::string unprotected_by_choice_text(const Design& design) {
  const int demands = unprotected_by_choice(design);
  if (demands == 0) return "";
  return fmt::format("{} {} for no more than one path", count_of(demands, "demand"),
                     demands == 1 ? "asks" : "ask");
}

}  // namespace lightplan::core
