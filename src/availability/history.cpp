#include "availability/history.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "availability/restorer.hpp"

namespace lightplan::core {

// A repair's end is drawn when the part fails, so each path needs only the time until which it is down, and
// no queue of repairs is kept but the restorer's. Time runs in hours, and counts from 0, where the warm-up
// ends.
class Simulator::Run {
 public:
  Run(const Simulator& simulator, int years, Random random)
      : simulator_(simulator),
        random_(random),
        end_(years * hours_per_year),
        broken_(simulator.pools_.size()),
        path_down_until_(simulator.all_paths_, long_ago),
        ends_down_until_(path_down_until_),
        out_end_terminals_(simulator.all_paths_),
        out_amplifiers_(simulator.all_paths_),
        out_wavelengths_(simulator.all_paths_),
        demands_(simulator.services_.size()),
        histories_(demands_.size()),
        restorer_(simulator.spares_, simulator.restoration_hours_) {}

  std::vector<DemandHistory> play() && {
    if (!simulator_.pools_.empty()) {
      const double mean_gap = 1 / simulator_.failures_per_hour_;
      for (now_ = -simulator_.warm_up_hours_ + draw_hours(mean_gap); now_ < end_;
           now_ += draw_hours(mean_gap)) {
        wake_until(now_);
        fail_part_of(draw_pool());
      }
      wake_until(end_);
    }
    for (DemandIndex demand = 0; demand < std::ssize(demands_); ++demand) {
      close_outage(demand);
      close_year(demand);
    }
    return std::move(histories_);
  }

 private:
  static constexpr double long_ago = -std::numeric_limits<double>::infinity();

  struct Repair {
    std::int64_t part = 0;
    double done = 0;
  };
  using Repairs = std::vector<Repair>;
  struct DemandState {
    double down_since = long_ago;  ///< The latest outage.
    double down_until = long_ago;
    double stopped_until = long_ago;  ///< With a restoration path: by what all its paths need.
    int year = 0;
    double hours_in_year = 0;
  };

  double draw_hours(double mean) { return -mean * std::log(1 - random_.uniform()); }

  int draw_pool() {
    const double draw = random_.uniform() * static_cast<double>(simulator_.columns_.size());
    const int column = static_cast<int>(draw);
    return draw - column < simulator_.columns_[column].own_share ? column : simulator_.columns_[column].alias;
  }

  /// Drops the repairs that are done, and finds the part among the others.
  Repairs::iterator find_repair(Repairs& repairs, std::int64_t part) const {
    std::erase_if(repairs, [&](const Repair& repair) { return repair.done <= now_; });
    return std::ranges::find(repairs, part, &Repair::part);
  }

  void fail_part_of(int index) {
    const PartPool& pool = simulator_.pools_[index];
    const double position = random_.uniform();
    const auto part = static_cast<std::int64_t>(position * static_cast<double>(pool.parts));
    Repairs& broken = broken_[index];
    if (const auto repair = find_repair(broken, part); repair != broken.end())
      return;  // It cannot fail twice.
    const double done = now_ + draw_hours(pool.rate.repair_hours);
    broken.push_back({part, done});
    ++failures_;
    for (const Dependent& dependent : pool.dependents) {
      if (position >= dependent.from && position < dependent.to) strike(dependent, part, done);
    }
    // Only now, as one part may be under a lit path and the restoration path both.
    for (const DemandIndex demand : struck_) look_at(demand);
    struck_.clear();
  }

  void strike(const Dependent& dependent, std::int64_t part, double done) {
    const Service& service = simulator_.services_[dependent.demand];
    double down_until = done;
    if (dependent.path != Dependent::whole_demand) {
      const auto paths = path_down_until_.begin() + service.first_path;
      strike_path(service.first_path + dependent.path, dependent.as, part, done);
      down_until = *std::min_element(paths, paths + service.paths);
    } else if (service.restores) {
      demands_[dependent.demand].stopped_until = std::max(demands_[dependent.demand].stopped_until, done);
    }
    if (service.restores) {
      struck_.push_back(dependent.demand);
    } else if (down_until > now_) {
      take_down(dependent.demand, down_until);
    }
  }

  void strike_path(int path, Dependent::As as, std::int64_t part, double done) {
    const Tolerance& tolerance = simulator_.tolerances_[path];
    const auto short_of_wavelengths_until = [&](Repairs& out) {
      return tolerance.spare_wavelengths == 0 ? done
                                              : beyond_spares_until(out, {part % tolerance.wavelengths, done},
                                                                    tolerance.spare_wavelengths);
    };
    if (as == Dependent::As::end_terminal)
      ends_down_until_[path] =
          std::max(ends_down_until_[path], short_of_wavelengths_until(out_end_terminals_[path]));
    if (as == Dependent::As::amplifier && tolerance.spare_amplifiers > 0) {
      done = beyond_spares_until(out_amplifiers_[path], {failures_, done}, tolerance.spare_amplifiers);
    } else if (as == Dependent::As::wavelength || as == Dependent::As::end_terminal) {
      done = short_of_wavelengths_until(out_wavelengths_[path]);
    }
    path_down_until_[path] = std::max(path_down_until_[path], done);
  }

  /// Brings a demand with a restoration path up to date, and asks to look again at its next repair.
  void look_at(DemandIndex demand) {
    const Service& service = simulator_.services_[demand];
    DemandState& state = demands_[demand];
    double next_repair = std::numeric_limits<double>::infinity();
    const auto is_down = [&](double until) {
      if (until > now_) next_repair = std::min(next_repair, until);
      return until > now_;
    };
    const int restoration = service.first_path + service.paths - 1;
    bool has_lit_path = false;
    bool has_idle_terminals = false;
    for (int path = service.first_path; path < restoration; ++path) {
      const bool is_up = !is_down(path_down_until_[path]);
      has_lit_path = has_lit_path || is_up;
      has_idle_terminals = (!is_down(ends_down_until_[path]) && !is_up) || has_idle_terminals;
    }
    const bool is_stopped = is_down(state.stopped_until);
    restorer_.set_need(demand, !is_down(path_down_until_[restoration]) && has_idle_terminals, now_);
    restorer_.wake_at(next_repair, demand);
    if (is_stopped || !(has_lit_path || restorer_.carries(demand, now_))) {
      take_down(demand, std::numeric_limits<double>::infinity());
    } else {
      state.down_until = std::min(state.down_until, now_);
    }
  }

  void wake_until(double time) {
    while (const std::optional<Restorer::Wake> wake = restorer_.next_wake(time)) {
      now_ = wake->time;
      look_at(wake->demand);
    }
    now_ = time;
  }

  /// Notes one more thing that is out, and gives the time until which more than `spares` are.
  double beyond_spares_until(Repairs& out, const Repair& added, int spares) const {
    if (const auto same = find_repair(out, added.part); same != out.end()) {
      same->done = std::max(same->done, added.done);
    } else {
      out.push_back(added);
    }
    if (std::ssize(out) <= spares) return long_ago;
    std::ranges::nth_element(out, out.begin() + spares, std::greater(), &Repair::done);
    return out[spares].done;
  }

  void take_down(DemandIndex demand, double until) {
    DemandState& state = demands_[demand];
    if (now_ > state.down_until) {
      close_outage(demand);
      state.down_since = now_;
    }
    state.down_until = std::max(state.down_until, until);
  }

  void close_outage(DemandIndex demand) {
    DemandState& state = demands_[demand];
    double from = std::max(state.down_since, 0.0);
    const double to = std::min(state.down_until, end_);
    if (to <= from) return;
    if (state.down_since >= 0) ++histories_[demand].outages;
    histories_[demand].squared_outage_minutes += 3600 * (to - from) * (to - from);
    for (int year = static_cast<int>(from / hours_per_year); from < to; ++year) {
      if (year != state.year) close_year(demand);
      state.year = year;
      const double stop = std::min(to, (year + 1) * hours_per_year);
      state.hours_in_year += stop - from;
      from = stop;
    }
  }

  void close_year(DemandIndex demand) {
    double& hours = demands_[demand].hours_in_year;
    if (hours > 0) histories_[demand].minutes_of_bad_years.push_back(60 * hours);
    hours = 0;
  }

  const Simulator& simulator_;
  Random random_;
  double now_ = 0;
  double end_ = 0;
  std::int64_t failures_ = 0;
  std::vector<Repairs> broken_;  ///< By pool.
  std::vector<double> path_down_until_;
  std::vector<double> ends_down_until_;  ///< By path: its end terminals alone.
  std::vector<Repairs> out_end_terminals_;
  std::vector<Repairs> out_amplifiers_;
  std::vector<Repairs> out_wavelengths_;
  std::vector<DemandState> demands_;
  std::vector<DemandHistory> histories_;
  Restorer restorer_;
  std::vector<DemandIndex> struck_;  ///< Those with a restoration path that the latest failure hit.
};

Simulator::Simulator(const Design& design)
    : pools_(plant_of(design)),
      spares_(design, lines_of(design)),
      restoration_hours_(design.problem.equipment.restoration_minutes / 60) {
  for (std::size_t demand = 0; demand < design.plan.demands.size(); ++demand) {
    const int paths = static_cast<int>(design.plan.demands[demand].paths.size());
    services_.push_back({all_paths_, paths, has_restoration(design.plan.demands[demand].paths)});
    for (const Path& path : design.plan.demands[demand].paths)
      tolerances_.push_back(path.restores ? Tolerance{path.carriers}
                                          : tolerance_of(path.carriers, design.problem.equipment));
    all_paths_ += paths;
  }
  for (const PartPool& pool : pools_) {
    failures_per_hour_ += static_cast<double>(pool.parts) * pool.rate.per_hour;
    // The start, with every part up, is forgotten to one part in e^20.
    warm_up_hours_ = std::max(warm_up_hours_, 20 * pool.rate.repair_hours);
  }
  fill_columns();
}

void Simulator::fill_columns() {
  std::vector<int> light;
  std::vector<int> heavy;
  for (int pool = 0; pool < std::ssize(pools_); ++pool) {
    const double share =
        static_cast<double>(pools_[pool].parts) * pools_[pool].rate.per_hour / failures_per_hour_;
    columns_.push_back({.own_share = share * static_cast<double>(pools_.size()), .alias = pool});
    (columns_.back().own_share < 1 ? light : heavy).push_back(pool);
  }
  while (!light.empty() && !heavy.empty()) {
    Column& filled = columns_[light.back()];
    light.pop_back();
    filled.alias = heavy.back();
    columns_[filled.alias].own_share -= 1 - filled.own_share;
    if (columns_[filled.alias].own_share >= 1) continue;
    heavy.pop_back();
    light.push_back(filled.alias);
  }
}

std::vector<DemandHistory> Simulator::run(int years, Random random) const {
  return Run(*this, years, random).play();
}

}  // namespace lightplan::core
