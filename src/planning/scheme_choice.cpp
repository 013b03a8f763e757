#include "planning/scheme_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "accounting/assessment.hpp"
#include "model/services.hpp"
#include "planning/asked_effort.hpp"
#include "planning/shortlist.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The first is the one to have where time runs out.
constexpr std::array every_scheme = {Scheme::dedicated, Scheme::restored, Scheme::none,
                                     Scheme::dedicated_restored};

/// What a service got in some design. It compares from the best: on target with the fewest lit paths and then
/// the fewest paths, or else the least often down.
struct Result {
  double minutes_over = infinite;  ///< 0 where it is on target.
  int lit_paths = 0;
  bool restores = false;
  auto operator<=>(const Result&) const = default;

  /// Further paths follow from the target.
  [[nodiscard]] Scheme scheme() const {
    if (lit_paths > 1) return restores ? Scheme::dedicated_restored : Scheme::dedicated;
    return restores ? Scheme::restored : Scheme::none;
  }
};

/// Whether two lit paths would keep their target if the second were held, with no rival.
bool could_be_restored(DemandParts parts, double target_minutes, const Equipment& equipment) {
  if (parts.paths.size() != 2 || parts.restores) return false;
  parts.restores = true;
  parts.paths.back().terminals -= 2 * parts.paths.back().wavelengths;
  return downtime_minutes(parts, equipment) <= target_minutes;
}

class SchemeChoice {
 public:
  SchemeChoice(const Standing& standing, std::vector<Demand> services, const ServicePlanner& plan)
      : standing_(standing),
        equipment_(standing.design.problem.equipment),
        services_(std::move(services)),
        plan_(plan) {
    for (std::size_t at = 0; at < services_.size(); ++at) {
      if (standing.design.settings.scheme_of(services_[at]) != Scheme::cheapest) continue;
      for (const Service& service : services_of(services_[at], equipment_))
        by_id_[{service.id, services_[at].year}] = choosers_.size();
      choosers_.push_back({at});
    }
  }

  Design run(const Control& control) && {
    const Control quiet{.interrupted = control.interrupted, .deadline = control.deadline};
    const auto has_target = [&](const Chooser& chooser) {
      return standing_.design.settings.target_of(services_[chooser.service]).has_value();
    };
    if (std::ranges::any_of(choosers_, has_target)) {
      control.report("planning with each protection scheme");
      plan_with_each_scheme(quiet);
    }
    constexpr int most_mixes = 3;
    for (int round = 0; round < most_mixes && (tried_.empty() || !control.should_stop()); ++round) {
      std::vector<Scheme> mix;
      mix.reserve(choosers_.size());
      for (const Chooser& chooser : choosers_)
        mix.push_back(!has_target(chooser)                                    ? Scheme::none
                      : chooser.may_be_restored && chooser.best.lit_paths > 1 ? Scheme::restored
                                                                              : chooser.best.scheme());
      if (std::ranges::count(tried_, mix) > 0) continue;
      control.report("planning with each demand's cheapest scheme");
      learn(planned(standing_, mix, true, quiet), mix, true);
    }
    plan_without_the_target(quiet);
    Design design = std::move(designs_).best();
    judge_as_a_whole(standing_, design, control);
    std::vector<std::string> aimless;
    for (const Chooser& chooser : choosers_) {
      if (!has_target(chooser)) aimless.push_back(services_[chooser.service].id);
    }
    if (!aimless.empty())
      design.warnings.push_back(
          fmt::format("With no target to meet, the cheapest protection is none. That holds for {}: {}.",
                      count_of(std::ssize(aimless), "demand"), list_of(aimless)));
    return design;
  }

 private:
  struct Chooser {
    std::size_t service = 0;
    Result best;
    bool may_be_restored = false;  ///< With fewer rivals than it has had so far.
  };

  void plan_with_each_scheme(const Control& control) {
    std::array<std::optional<Design>, every_scheme.size()> designs;
    parallel_for(every_scheme.size(), standing_.design.settings.threads, [&](int at) {
      if (at == 0 || !control.should_stop())
        designs.at(at) =
            planned(standing_, std::vector(choosers_.size(), every_scheme.at(at)), false, control);
    });
    for (std::size_t at = 0; at < designs.size(); ++at) {
      if (designs.at(at))
        learn(std::move(*designs.at(at)), std::vector(choosers_.size(), every_scheme.at(at)), false);
    }
  }

  /// A target steers the search even where it does not bind, so a design made without it can meet it for
  /// less.
  void plan_without_the_target(const Control& control) {
    constexpr double most_gain = 1.05;
    Standing aimless = standing_;
    const std::optional<double> target = std::exchange(aimless.design.settings.target_minutes, std::nullopt);
    for (const auto& [scheme, value] : std::exchange(sufficient_, {})) {
      if (!target || value > most_gain * designs_.present_value() || control.should_stop()) continue;
      const std::vector schemes(choosers_.size(), scheme);
      Design design = planned(aimless, schemes, false, control);
      design.settings.target_minutes = target;
      if (assess(design).demands_over_target == 0) learn(std::move(design), schemes, false);
    }
  }

  [[nodiscard]] Design planned(const Standing& standing, const std::vector<Scheme>& schemes, bool is_mix,
                               const Control& control) const {
    std::vector<Demand> services = services_;
    for (std::size_t at = 0; at < choosers_.size(); ++at) {
      services[choosers_[at].service].protection = schemes[at];
      services[choosers_[at].service].lights_for_target = is_mix && restores(schemes[at]);
    }
    return plan_(standing, std::move(services), control);
  }

  /// A service without a year is added in the first.
  [[nodiscard]] std::optional<std::size_t> chooser_of(const Demand& demand, const Service& service) const {
    auto found = by_id_.find({service.id, service.year ? service.year : demand.year});
    if (found == by_id_.end()) found = by_id_.find({service.id, std::nullopt});
    return found == by_id_.end() ? std::nullopt : std::optional(found->second);
  }

  /// Takes the design's results, and offers it with its demands asking for the cheapest again.
  void learn(Design design, const std::vector<Scheme>& schemes, bool is_mix) {
    // A mix with restoration is planned otherwise than the same schemes are for all.
    if (is_mix || !restores(schemes.front())) tried_.push_back(schemes);
    const Assessment assessment = assess(design);
    if (!is_mix && assessment.added_paths == 0 && assessment.demands_over_target == 0)
      sufficient_.emplace_back(schemes.front(), assessment.present_value);
    for (std::size_t index = standing_.design.plan.demands.size(); index < design.plan.demands.size();
         ++index) {
      Demand& demand = design.problem.network.demands[index];
      const DemandAssessment& assessed = assessment.demands[index];
      const std::optional<double> target = design.settings.target_of(demand);
      const Result result{assessed.meets_target ? 0 : assessed.minutes,
                          static_cast<int>(assessed.paths.size()) - (assessed.parts.restores ? 1 : 0),
                          assessed.parts.restores};
      demand.lights_for_target = false;
      const Demand* asker = nullptr;
      bool all_choose = true;
      for (const Service& service : services_of(demand, equipment_)) {
        const std::optional<std::size_t> at = chooser_of(demand, service);
        all_choose = all_choose && at;
        if (!at) continue;
        Chooser& chooser = choosers_[*at];
        asker = &services_[chooser.service];
        // In a mix it has the rivals that it will have, so a restoration path that failed there is given up.
        if (is_mix && chooser.best.restores && schemes[*at] == chooser.best.scheme() && chooser.best < result)
          chooser.best = {0, chooser.best.lit_paths + 1, false};
        chooser.best = std::min(chooser.best, result);
        chooser.may_be_restored =
            !is_mix &&
            (chooser.may_be_restored || (target && could_be_restored(assessed.parts, *target, equipment_)));
      }
      if (!all_choose) continue;
      demand.protection = asker->protection;
      std::erase_if(design.plan.demands[index].shortfalls, [](const Shortfall& shortfall) {
        return shortfall.kind == Shortfall::Kind::too_few_paths;
      });
    }
    designs_.offer(std::move(design));
  }

  const Standing& standing_;
  const Equipment& equipment_;
  std::vector<Demand> services_;
  const ServicePlanner& plan_;
  std::vector<Chooser> choosers_;
  std::map<std::pair<std::string, std::optional<int>>, std::size_t> by_id_;
  std::vector<std::vector<Scheme>> tried_;
  /// The schemes that met every target with no further path, and at what present value.
  std::vector<std::pair<Scheme, double>> sufficient_;
  Shortlist designs_;
};

}  // namespace

Design with_cheapest_schemes(Standing standing, std::vector<Demand> services, const Control& control,
                             const ServicePlanner& plan) {
  Settings& settings = standing.design.settings;
  if (std::ranges::none_of(
          services, [&](const Demand& demand) { return settings.scheme_of(demand) == Scheme::cheapest; }))
    return plan(std::move(standing), std::move(services), control);
  const AskedEffort asked(settings);
  Design design = SchemeChoice(standing, std::move(services), plan).run(control);
  asked.put_back(design.settings);
  asked.warn_of_gap(design);
  return design;
}

}  // namespace lightplan::core
