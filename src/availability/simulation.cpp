#include "availability/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <thread>

#include "availability/history.hpp"
#include "support/diagnostics.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Wilson and Hilferty's quantile, at `z` standard deviations, of the gamma distribution with these moments.
double gamma_quantile(double mean, double variance, double z) {
  if (mean <= 0) return 0;
  const double spread = variance / (9 * mean * mean);
  const double root = std::max(0.0, 1 - spread + z * std::sqrt(spread));
  return mean * root * root * root;
}

/// One demand's years, gathered run by run.
class YearTally {
 public:
  YearTally(std::optional<double> target_minutes, int years)
      : target_minutes_(target_minutes), kept_years_(years / 20 + 1) {}

  void add(const DemandHistory& history) {
    outages_ += history.outages;
    squared_outages_ += history.squared_outage_minutes;
    for (const double minutes : history.minutes_of_bad_years) {
      minutes_ += minutes;
      squared_years_ += minutes * minutes;
      if (target_minutes_ && minutes > *target_minutes_) ++years_over_target_;
      worst_years_.push_back(minutes);
    }
    if (worst_years_.size() <= 2 * kept_years_) return;
    std::ranges::nth_element(worst_years_, worst_years_.begin() + static_cast<int>(kept_years_),
                             std::greater());
    worst_years_.resize(kept_years_);
  }

  /// A sum of rare outages is skewed, so its interval is the gamma one of Fay and Feuer, not the normal one.
  /// Its upper end allows for one more outage of the longest kind, which the run may never have seen.
  SimulatedDemand result(int years, double longest_outage_minutes) {
    std::ranges::sort(worst_years_, std::greater());
    const auto year_at = [&](int rank) { return rank < std::ssize(worst_years_) ? worst_years_[rank] : 0; };
    const double up_share = 1 - minutes_ / years / minutes_per_year;
    // Years capture outages that come in clusters, and outages those that run over a year's end.
    const double variance =
        std::max(squared_years_ - minutes_ * minutes_ / years, squared_outages_ * up_share * up_share);
    constexpr double z = 1.959964;
    const double high = gamma_quantile(minutes_ + longest_outage_minutes,
                                       variance + 2 * longest_outage_minutes * longest_outage_minutes, z);
    return {.mean_minutes = minutes_ / years,
            .low_minutes = gamma_quantile(minutes_, variance, -z) / years,
            .high_minutes = std::min(high / years, minutes_per_year),
            .outages_per_year = static_cast<double>(outages_) / years,
            .p95_minutes = year_at(years / 20),
            .p99_minutes = year_at(years / 100),
            .worst_year_minutes = year_at(0),
            .target_minutes = target_minutes_,
            .chance_over_target =
                target_minutes_ ? std::optional(1.0 * years_over_target_ / years) : std::nullopt};
  }

  [[nodiscard]] SimulatedDemand always_down() const {
    constexpr double all = minutes_per_year;
    return {all,
            all,
            all,
            0,
            all,
            all,
            all,
            target_minutes_,
            target_minutes_ ? std::optional(*target_minutes_ < all ? 1.0 : 0.0) : std::nullopt};
  }

 private:
  std::optional<double> target_minutes_;
  std::size_t kept_years_;
  std::vector<double> worst_years_;  ///< Enough of them for the 95th percentile.
  std::int64_t outages_ = 0;
  int years_over_target_ = 0;
  double minutes_ = 0;
  double squared_years_ = 0;
  double squared_outages_ = 0;
};

/// For each demand, the mean length of its longest kind of outage: the slowest repair of a part that all its
/// paths need, or the first to end among the slowest repairs on each path.
std::vector<double> longest_outage_minutes(const Design& design, const std::vector<PartPool>& pools) {
  std::vector<double> longest(design.plan.demands.size());
  std::vector<std::vector<double>> slowest_on_path;
  slowest_on_path.reserve(longest.size());
  for (const DemandPlan& demand : design.plan.demands) slowest_on_path.emplace_back(demand.paths.size());
  for (const PartPool& pool : pools) {
    DemandIndex previous = -1;
    for (const Dependent& dependent : pool.dependents) {
      const bool stops_all = dependent.path == Dependent::whole_demand || dependent.demand == previous ||
                             dependent.as == Dependent::As::end_terminal;
      double& slowest =
          stops_all ? longest[dependent.demand] : slowest_on_path[dependent.demand][dependent.path];
      slowest = std::max(slowest, 60 * pool.rate.repair_hours);
      previous = dependent.demand;
    }
  }
  for (std::size_t demand = 0; demand < longest.size(); ++demand) {
    double repairs_per_minute = 0;
    for (const double minutes : slowest_on_path[demand]) repairs_per_minute += 1 / minutes;
    if (repairs_per_minute > 0) longest[demand] = std::max(longest[demand], 1 / repairs_per_minute);
  }
  return longest;
}

/// Refuses a run of many hours, which absurd failure rates or years would start.
void check_effort(const Simulator& simulator, int years, int runs) {
  double steps_per_hour = 0;
  for (const PartPool& pool : simulator.pools()) {
    const auto parts = static_cast<double>(pool.parts);
    const double under_repair = parts * std::min(1.0, pool.rate.per_hour * pool.rate.repair_hours);
    steps_per_hour += parts * pool.rate.per_hour * (1 + under_repair / 10);
  }
  const double hours = years * hours_per_year + runs * simulator.warm_up_hours();
  constexpr double most_steps = 1e11;
  if (steps_per_hour * hours <= most_steps) return;
  throw InputError(
      fmt::format("simulating {} of this design would take hours, as its parts fail {} times a year. Ask for "
                  "fewer years.",
                  count_of(years, "year"), with_thousands(simulator.failures_per_hour() * hours_per_year)));
}

}  // namespace

Simulation simulate(const Design& design, const SimulationOptions& options, const Control& control) {
  if (options.years < 1 || options.years > most_simulated_years) {
    throw InputError(fmt::format("the years to simulate must be from 1 to {}, not {}", most_simulated_years,
                                 options.years));
  }
  if (options.target_minutes && !(*options.target_minutes >= 0))
    throw InputError("the target must be 0 minutes or more");
  const Simulator simulator(design);
  // The runs depend on the years alone, and are added up in order, so threads change nothing.
  const int years_a_run = std::clamp(options.years / 16, 1, 250);
  const int runs = (options.years + years_a_run - 1) / years_a_run;
  check_effort(simulator, options.years, runs);
  std::vector<YearTally> tallies;
  tallies.reserve(design.problem.network.demands.size());
  for (const Demand& demand : design.problem.network.demands) {
    tallies.emplace_back(options.target_minutes ? options.target_minutes : design.settings.target_of(demand),
                         options.years);
  }
  const int threads = options.threads > 0
                          ? options.threads
                          : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  Simulation simulation{.seed = options.seed};
  for (int done = 0; done < runs && (done == 0 || !control.should_stop());) {
    std::vector<std::vector<DemandHistory>> round(std::min(runs - done, 4 * std::min(threads, 64)));
    parallel_for(static_cast<int>(round.size()), threads, [&](int at) {
      const int run = done + at;
      round[at] =
          simulator.run(std::min(years_a_run, options.years - run * years_a_run), Random(options.seed, run));
    });
    for (const std::vector<DemandHistory>& histories : round) {
      for (std::size_t demand = 0; demand < tallies.size(); ++demand) tallies[demand].add(histories[demand]);
    }
    done += static_cast<int>(round.size());
    simulation.years = std::min(options.years, done * years_a_run);
    control.report(
        fmt::format("simulated {} of {}", with_thousands(simulation.years), count_of(options.years, "year")));
  }
  const std::vector<double> longest = longest_outage_minutes(design, simulator.pools());
  for (std::size_t demand = 0; demand < tallies.size(); ++demand) {
    const bool served = !design.plan.demands[demand].paths.empty();
    simulation.demands.push_back(served ? tallies[demand].result(simulation.years, longest[demand])
                                        : tallies[demand].always_down());
  }
  return simulation;
}

}  // namespace lightplan::core
