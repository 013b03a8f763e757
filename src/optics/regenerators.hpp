#pragma once

#include <stdexcept>
#include <vector>

#include "model/design.hpp"
#include "optics/impairment.hpp"

namespace lightplan::core {

/// A site of a path at which a lightpath can end.
struct Stop {
  Impairment stretch;  ///< Since the stop before.
  Site site;
  double price = 0;        ///< Of regenerating here; infinite where that is not allowed.
  bool terminals = false;  ///< The lightpath ends here anyway.
};

/// The report's walk: regenerate at the last site within reach. With `relocate`, a regeneration at a hut
/// moves back to the last node since the previous conversion. Each stop must be within reach of one before.
[[nodiscard]] std::vector<Site> regenerate_late(const std::vector<Stop>& stops, const Impairment& limit,
                                                bool relocate);

/// Finds the cheapest regeneration sites that keep every lightpath within reach, in O(stops). It takes the
/// stops one by one, as building a list of them would take as long as the rest.
class RegeneratorPlacer {
 public:
  /// Begins a path of up to `most_stops`.
  void begin(const Impairment& limit, int most_stops) {
    if (std::ssize(passed_) < most_stops) {
      passed_.resize(most_stops);
      starts_.resize(most_stops + 1);
    }
    limit_ = limit;
    total_ = {};
    starts_[0] = {-1, 0, limit};
    first_ = count_ = 0;
    end_ = 1;
  }

  /// The stop must be within reach of one before. The starts that are still within reach form a sliding
  /// window. It is kept by rising cost, so its first is the best.
  void add(const Stop& stop) {
    total_ = total_ + stop.stretch;
    while (!total_.within(starts_[first_].reach)) {
      if (++first_ == end_) throw std::logic_error("a line that carries no light was used");
    }
    if (stop.price == infinite) return;
    passed_[count_] = {stop.site, starts_[first_].stop, stop.terminals};
    const double cost = starts_[first_].cost + stop.price;
    if (stop.terminals) first_ = end_;
    while (end_ > first_ && starts_[end_ - 1].cost >= cost) --end_;
    starts_[end_++] = {count_++, cost, total_ + limit_};
  }

  /// After a last stop with terminals: fills `sites` in the path's order, and returns their price.
  double finish(std::vector<Site>& sites) const;

 private:
  struct Start {
    int stop;
    double cost;
    Impairment reach;  ///< The most that the path can have gathered where a lightpath from here ends.
  };
  struct Passed {
    Site site;
    int previous;
    bool terminals;
  };
  std::vector<Start> starts_;
  std::vector<Passed> passed_;
  Impairment limit_;
  Impairment total_;
  int first_ = 0;
  int end_ = 0;
  int count_ = 0;
};

}  // namespace lightplan::core
