#include "planning/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "accounting/verify.hpp"
#include "planning/grouping.hpp"
#include "planning/joint/joint.hpp"
#include "planning/leases.hpp"
#include "planning/sequential/sequential.hpp"
#include "planning/shortfalls.hpp"
#include "read/checks/doubtful_losses.hpp"

namespace lightplan::core {
namespace {

/// Among many offers the search can miss the design that leases only where it must, so it starts from that.
std::optional<Plan> start_for(const ProblemData& data, const std::vector<LinkIndex>& fragmented) {
  if (data.settings.lease_when != LeaseWhen::cheaper || !data.has_offers) return std::nullopt;
  Settings sparing = data.settings;
  sparing.lease_when = LeaseWhen::needed;
  sparing.gap = sparing.time_limit_seconds = std::nullopt;
  return plan_jointly(ProblemData(data.problem, sparing, data.control, fragmented)).outcome.plan;
}

Design planned(const Problem& problem, const Settings& settings, const Control& control,
               const std::vector<LinkIndex>& fragmented) {
  control.report("checking protection");
  const ProblemData data(problem, settings, control, fragmented);
  Design design{problem, settings};
  Outcome outcome;
  if (settings.method == Method::joint) {
    JointResult result = plan_jointly(data, start_for(data, fragmented));
    outcome = std::move(result.outcome);
    design.lower_bound = result.lower_bound;
  } else {
    outcome = plan_sequentially(data, {settings.candidates, settings.gap, settings.has_channel_plan()});
  }
  const bool cut_short = control.should_stop();
  design.warnings = std::exchange(design.problem.warnings, {});
  std::ranges::move(explain_shortfalls(data, outcome), std::back_inserter(design.warnings));
  if (auto advice = lease_advice(data, outcome.plan)) design.warnings.push_back(std::move(*advice));
  if (auto doubt = doubtful_loss_warning(problem)) design.warnings.push_back(std::move(*doubt));
  if (cut_short) {
    design.warnings.push_back(fmt::format(
        "The search was {}; this is the best design that it had found.",
        control.interrupted != nullptr && *control.interrupted ? "interrupted" : "ended by the time limit"));
  } else if (settings.method == Method::sequential && !outcome.within_solver_gap) {
    design.warnings.emplace_back(
        "The solver did not prove its routes within 5% of the best candidates in its default effort. With "
        "--gap it runs until it has.");
  } else if (settings.gap && design.lower_bound && outcome.cost > (1 + *settings.gap) * *design.lower_bound) {
    design.warnings.push_back(
        fmt::format("The search stopped improving before it proved a gap of {:g}%. "
                    "With --time-limit it keeps trying.",
                    100 * *settings.gap));
  }
  design.plan = std::move(outcome.plan);
  drop_dark_leases(design);
  return design;
}

Design planned(const Problem& problem, const Settings& settings, const Control& control) {
  for (std::vector<LinkIndex> fragmented;;) {
    try {
      return planned(problem, settings, control, fragmented);
    } catch (const FragmentedLinks& found) {
      const auto is_known = [&](LinkIndex link) { return std::ranges::count(fragmented, link) > 0; };
      if (std::ranges::all_of(found.links, is_known))
        throw std::logic_error("a link holds more than its fibres can");
      fragmented.insert(fragmented.end(), found.links.begin(), found.links.end());
    }
  }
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
  group_services(problem, settings, control);
  Design design = planned(problem, settings, control);
  control.report("verifying");
  Verdict verdict = examine(design);
  if (!verdict.violations.empty()) {
    throw std::logic_error("the design failed its own verification: " + verdict.violations.front().message);
  }
  return {std::move(design), std::move(*verdict.assessment)};
}

}  // namespace lightplan::core
