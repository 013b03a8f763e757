#include "planning/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "accounting/verify.hpp"
#include "model/stages.hpp"
#include "planning/growth.hpp"
#include "planning/installed/standing_design.hpp"
#include "planning/leases.hpp"
#include "planning/scheme_choice.hpp"
#include "planning/years/staged_plan.hpp"
#include "read/checks/doubtful_losses.hpp"
#include "read/checks/limits.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Those that the input has come first and in its order, so that a kept design's keep their places.
void restore_order(const std::vector<std::string>& ids, Design& design) {
  std::vector<Demand>& demands = design.problem.network.demands;
  if (std::ranges::none_of(demands, &Demand::installed)) return;
  std::unordered_map<std::string_view, std::size_t> places;
  for (const std::string& id : ids) places.emplace(id, places.size());
  std::vector<std::pair<std::size_t, std::size_t>> order;
  order.reserve(demands.size());
  for (const Demand& demand : demands)
    order.emplace_back(places.contains(demand.id) ? places.at(demand.id) : ids.size(), order.size());
  std::ranges::sort(order);
  std::vector<Demand> unsorted = std::exchange(demands, {});
  std::vector<DemandPlan> plans = std::exchange(design.plan.demands, {});
  for (const auto& [place, at] : order) {
    demands.push_back(std::move(unsorted[at]));
    design.plan.demands.push_back(std::move(plans[at]));
  }
}

/// A file that lists amplifiers may well describe a network that stands, and must not be rebuilt unsaid.
void note_amplifiers_not_kept(Design& design) {
  int shown = 0;
  std::vector<std::string> dropped;
  for (std::size_t index = 0; index < design.plan.links.size(); ++index) {
    Link& link = design.problem.network.links[index];
    for (HutIndex hut = 0; hut < std::ssize(link.huts); ++hut) {
      if (!std::exchange(link.huts[hut].shows_amplifier, false) || !link.lit_fibres.empty()) continue;
      ++shown;
      if (!std::ranges::binary_search(design.plan.links[index].amplified, hut))
        dropped.push_back(link.huts[hut].name);
    }
  }
  if (shown == 0) return;
  design.problem.assumptions.insert(
      design.problem.assumptions.begin(),
      fmt::format("The input shows amplifiers at {} on links that are planned from nothing{}. If they stand, "
                  "give --installed.",
                  count_of(shown, "site"),
                  dropped.empty() ? ""
                                  : fmt::format(": this design drops {} of them ({})", dropped.size(),
                                                list_of(dropped, 4))));
}

/// A demand that stands and lacks its protection or its target falls short like any other.
void declare_findings(const Network& network, const Assessment& assessment, Plan& plan) {
  for (const Finding& finding : assessment.findings) {
    const std::string& rule = finding.rule;
    const std::optional<Shortfall::Kind> kind =
        rule == "path-count"                         ? std::optional(Shortfall::Kind::too_few_paths)
        : rule == "disjoint" || rule == "risk-group" ? std::optional(Shortfall::Kind::shared)
        : rule == "target"                           ? std::optional(Shortfall::Kind::over_target)
                                                     : std::nullopt;
    if (kind) plan.demands[finding.demand].shortfalls.push_back({*kind, finding.message, finding.remedy});
  }
  for (std::size_t demand = 0; demand < plan.demands.size(); ++demand) {
    if (!assessment.demands[demand].restoration_is_faulty) continue;
    plan.demands[demand].shortfalls.push_back(
        {Shortfall::Kind::too_few_paths,
         label(network, network.demands[demand]) +
             (assessment.spares.faults[demand] == RestorationFault::blocked
                  ? " cannot use its restoration path, which therefore does not count."
                  : " can lose its restoration path to another on one failure, so it does not count."),
         "See the audit."});
  }
}

void require_designable_size(const Network& network) {
  const auto require = [](std::size_t count, std::size_t limit, const std::string& what,
                          std::string_view remedy) {
    if (count <= limit) return;
    throw InputError(fmt::format("The input is too large to design: it has {} {}, and the limit is {}. {}",
                                 with_thousands(static_cast<double>(count)), what,
                                 with_thousands(static_cast<double>(limit)), remedy));
  };
  constexpr std::string_view merge = "Merge demands that have the same ends, or design one region at a time.";
  require(network.demands.size(), limits::demands_to_design, "demands", merge);
  require(network.nodes.size(), limits::nodes_to_design, "nodes",
          "List the sites that only amplify as huts, or design one region at a time.");
  require(network.demands.size() * network.links.size(), limits::demands_times_links_to_design,
          fmt::format("demands times links ({} x {})",
                      with_thousands(static_cast<double>(network.demands.size())),
                      with_thousands(static_cast<double>(network.links.size()))),
          merge);
}

}  // namespace

bool AssessedDesign::has_shortfall() const {
  return std::ranges::any_of(design.plan.demands,
                             [](const DemandPlan& demand) { return !demand.shortfalls.empty(); });
}

AssessedDesign design_network(Problem problem, const Settings& settings, Control control) {
  if (settings.time_limit_seconds) {
    control.deadline =
        std::chrono::steady_clock::now() +
        std::chrono::microseconds(static_cast<std::int64_t>(*settings.time_limit_seconds * 1e6));
  }
  if (settings.lease_all_pairs) add_all_pair_leases(problem);
  require_designable_size(problem.network);
  std::vector<std::string> ids;
  ids.reserve(problem.network.demands.size());
  for (const Demand& demand : problem.network.demands) ids.push_back(demand.id);
  const bool has_years = !years_of(problem.network).empty();
  auto [standing, services] = standing_design(std::move(problem), settings, control);
  Design design = with_cheapest_schemes(Standing(std::move(standing)), std::move(services), control,
                                        has_years ? staged_plan : with_services);
  restore_order(ids, design);
  note_amplifiers_not_kept(design);
  if (auto doubt = doubtful_loss_warning(design.problem)) design.warnings.push_back(std::move(*doubt));
  drop_dark_leases(design);
  control.report("verifying");
  Verdict verdict = examine(design);
  if (!verdict.violations.empty()) {
    throw std::logic_error("the design failed its own verification: " + verdict.violations.front().message);
  }
  declare_findings(design.problem.network, *verdict.assessment, design.plan);
  return {std::move(design), std::move(*verdict.assessment)};
}

}  // namespace lightplan::core
