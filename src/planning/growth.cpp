#include "planning/growth.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <optional>
#include <set>
#include <utility>

#include "planning/asked_effort.hpp"
#include "planning/channel_planning.hpp"
#include "planning/grouping.hpp"
#include "planning/joint/joint.hpp"
#include "planning/leases.hpp"
#include "planning/sequential/sequential.hpp"
#include "planning/shortfalls.hpp"
#include "planning/shortlist.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Among many offers the search can miss the design that leases only where it must, so it starts from that.
std::optional<Plan> start_for(const ProblemData& data) {
  if (data.settings.lease_when != LeaseWhen::cheaper || !data.has_offers) return std::nullopt;
  Settings sparing = data.settings;
  sparing.lease_when = LeaseWhen::needed;
  sparing.gap = sparing.time_limit_seconds = std::nullopt;
  return plan_jointly(ProblemData(data.problem, sparing, data.control, data.circumstances)).outcome.plan;
}

std::optional<std::string> effort_warning(const ProblemData& data, const Outcome& outcome,
                                          std::optional<double> lower_bound) {
  const Settings& settings = data.settings;
  if (data.control.should_stop()) {
    const bool is_interrupted = data.control.interrupted != nullptr && *data.control.interrupted;
    return fmt::format("The search was {}; this is the best design that it had found.",
                       is_interrupted ? "interrupted" : "ended by the time limit");
  }
  if (settings.method == Method::sequential && !outcome.within_solver_gap) {
    return "The solver did not prove its routes within 5% of the best candidates in its default effort. With "
           "--gap it runs until it has.";
  }
  if (!settings.gap || !lower_bound || outcome.cost <= (1 + *settings.gap) * *lower_bound)
    return std::nullopt;
  return fmt::format(
      "The search stopped improving before it proved a gap of {:g}%. With --time-limit it keeps trying.",
      100 * *settings.gap);
}

/// Thrown where these demands' restoration paths would put one that stands over its target.
struct HarmfulRivals : std::exception {
  explicit HarmfulRivals(std::vector<DemandIndex> found) : demands(std::move(found)) {}
  std::vector<DemandIndex> demands;
};

std::string unshared_warning(const Network& network, const std::set<DemandIndex>& demands) {
  std::vector<std::string> ids;
  ids.reserve(demands.size());
  for (const DemandIndex demand : demands) ids.push_back(network.demands[demand].id);
  return fmt::format(
      "These get a lit path in place of a restoration path, as they would be rivals of a demand that is "
      "there before them, and put it over its target: {}.",
      list_of(ids));
}

Design planned(const Problem& problem, const Circumstances& circumstances, const Control& control) {
  const Standing& standing = *circumstances.standing;
  const Settings& settings = standing.design.settings;
  control.report("checking protection");
  const ProblemData data(problem, settings, control, circumstances);
  Outcome outcome;
  std::optional<double> lower_bound;
  if (settings.method == Method::joint) {
    JointResult result = plan_jointly(data, start_for(data));
    outcome = std::move(result.outcome);
    lower_bound = result.lower_bound;
  } else {
    outcome = plan_sequentially(data, {settings.candidates, settings.gap, settings.has_channel_plan()});
  }
  outcome = with_paths_lit_for_targets(data, std::move(outcome));
  if (!outcome.harmful.empty()) throw HarmfulRivals(std::move(outcome.harmful));
  const std::optional<std::string> on_effort = effort_warning(data, outcome, lower_bound);
  std::vector<std::string> warnings = explain_shortfalls(data, outcome);
  if (auto advice = lease_advice(data, outcome.plan)) warnings.push_back(std::move(*advice));
  if (!circumstances.unshared.empty())
    warnings.push_back(unshared_warning(problem.network, circumstances.unshared));
  if (on_effort) warnings.push_back(*on_effort);

  Design design = standing.with(problem.network.demands, std::move(outcome.plan));
  design.lower_bound = lower_bound;
  for (std::string& warning : warnings) {
    if (std::ranges::count(design.warnings, warning) == 0) design.warnings.push_back(std::move(warning));
  }
  return design;
}

void date_new_fibres(const Standing& standing, int year, Plan& plan) {
  for (std::size_t link = 0; link < plan.links.size(); ++link) {
    const std::size_t before = standing.links[link].fibres.size();
    LinkPlan& lit = plan.links[link];
    if (lit.fibres.size() == before) continue;
    lit.fibre_years.resize(before);
    lit.fibre_years.resize(lit.fibres.size(), year);
  }
}

/// Parts share fewer carriers, so only planning both tells which is better.
Design whole_or_in_parts(Standing standing, const std::vector<Demand>& whole,
                         const std::vector<Demand>& parts, const Control& control) {
  Settings& settings = standing.design.settings;
  const AskedEffort asked(settings);
  Shortlist designs;
  designs.offer(with_demands(standing, whole, control));
  standing.design.problem.assumptions.push_back(
      fmt::format("Some services with the same ends are planned apart, so that some can go around full "
                  "links, as {} in all. "
                  "The lower bound takes the demands as they are then.",
                  count_of(std::ssize(parts), "demand")));
  const bool splits = !control.should_stop() && designs.offer(with_demands(standing, parts, control));
  if (!splits) standing.design.problem.assumptions.pop_back();
  Design design = std::move(designs).best();
  asked.put_back(settings);
  asked.put_back(design.settings);
  if ((!settings.gap && !settings.time_limit_seconds) || control.should_stop()) return design;
  // A longer search that is cut short may end behind the first.
  Shortlist finals;
  finals.offer(with_demands(standing, splits ? parts : whole, control));
  finals.offer(std::move(design));
  return std::move(finals).best();
}

}  // namespace

Design with_demands(const Standing& standing, const std::vector<Demand>& demands, const Control& control) {
  if (demands.empty()) return standing.design;
  const Problem problem = standing.problem_with(demands);
  // Each round lowers a capacity or takes a restoration path away, so they end.
  for (Circumstances circumstances{&standing};;) {
    try {
      Design design = planned(problem, circumstances, control);
      if (demands.front().year) date_new_fibres(standing, *demands.front().year, design.plan);
      return design;
    } catch (const FragmentedLinks& found) {
      for (const auto& [link, slots] : found.links) circumstances.fragmented[link] = slots;
    } catch (const HarmfulRivals& found) {
      circumstances.unshared.insert(found.demands.begin(), found.demands.end());
    }
  }
}

Design with_services(Standing standing, std::vector<Demand> services, const Control& control) {
  group_services(standing, services, control);
  std::optional<std::vector<Demand>> parts;
  if (standing.design.settings.method == Method::joint && !control.should_stop())
    parts = in_smaller_parts(standing, services, control);
  return parts ? whole_or_in_parts(std::move(standing), services, *parts, control)
               : with_demands(standing, services, control);
}

}  // namespace lightplan::core
