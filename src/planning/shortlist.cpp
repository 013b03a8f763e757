#include "planning/shortlist.hpp"

#include <algorithm>
#include <utility>

#include "accounting/assessment.hpp"
#include "model/services.hpp"
#include "model/stages.hpp"
#include "planning/joint/joint.hpp"

namespace lightplan::core {

bool Shortlist::offer(std::optional<Design> design) {
  if (!design) return false;
  const Network& network = design->problem.network;
  const std::vector<int> years = years_of(network);
  Rank rank{std::vector<ShortGbps>(years.size() + 1), assess(*design).present_value};
  for (std::size_t index = 0; index < design->plan.demands.size(); ++index) {
    const Demand& demand = network.demands[index];
    for (const Shortfall& shortfall : design->plan.demands[index].shortfalls) {
      for (const Service& service : services_of(demand, design->problem.equipment)) {
        const std::optional<int> year = service.year ? service.year : demand.year;
        rank.by_year[std::ranges::find(years, year) - years.begin()]
                    [static_cast<std::size_t>(shortfall.kind)] += service.gbps;
      }
    }
  }
  if (best_ && rank >= best_rank_) return false;
  best_ = std::move(design);
  best_rank_ = rank;
  return true;
}

void judge_as_a_whole(const Standing& standing, Design& design, const Control& control) {
  const auto first_new = std::ssize(standing.design.plan.demands);
  const std::vector<Demand>& demands = design.problem.network.demands;
  design.lower_bound.reset();
  if (std::ssize(demands) == first_new) return;
  const Problem problem = standing.problem_with({demands.begin() + first_new, demands.end()});
  const bool splits_by_year =
      problem.equipment.catalogue == CatalogueKind::coherent && years_of(design.problem.network).size() > 1;
  const ProblemData data(problem, standing.design.settings, control,
                         {.standing = &standing, .fractional = splits_by_year});
  const Outcome outcome =
      judged(data, {design.plan.links, {design.plan.demands.begin() + first_new, design.plan.demands.end()}},
             design.settings.has_channel_plan());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand)
    design.plan.demands[first_new + demand].paths = outcome.plan.demands[demand].paths;
  if (design.settings.method == Method::joint) design.lower_bound = lower_bound_for(data, outcome);
}

}  // namespace lightplan::core
