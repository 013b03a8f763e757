#pragma once

#include <algorithm>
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

/// Finds the cheapest regeneration sites that keep every lightpath of one path within reach, in O(stops).
/// Searches spend half their time here, so it takes the stops one by one and is made to stay in registers.
class RegeneratorPlacer {
 public:
  /// Kept from path to path.
  class Buffers {
    friend class RegeneratorPlacer;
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
  };

  RegeneratorPlacer(const Impairment& limit, int most_stops, Buffers& buffers) : limit_(limit) {
    if (std::ssize(buffers.passed_) < most_stops) {
      buffers.passed_.resize(most_stops);
      buffers.starts_.resize(most_stops + 1);
    }
    passed_ = buffers.passed_.data();
    first_ = last_ = buffers.starts_.data();
    *first_ = {-1, 0, limit};
  }

  /// The stop must be within reach of one before. The starts that are still within reach form a sliding
  /// window. It is kept by rising cost, so its first is the best.
  void add(const Stop& stop) {
    total_ = total_ + stop.stretch;
    for (; !total_.within(first_->reach); ++first_) {
      if (first_ == last_) throw std::logic_error("a line that carries no light was used");
    }
    if (stop.price == infinite) return;
    passed_[count_] = {stop.site, first_->stop, stop.terminals};
    const double cost = first_->cost + stop.price;
    Buffers::Start* place = stop.terminals ? first_ : last_ + 1;
    while (place > first_ && place[-1].cost >= cost) --place;
    *place = {count_++, cost, total_ + limit_};
    last_ = place;
  }

  /// After a last stop with terminals: fills `sites` in the path's order, and returns their price.
  double finish(std::vector<Site>& sites) const {
    sites.clear();
    for (int at = count_ - 1; at >= 0; at = passed_[at].previous) {
      if (!passed_[at].terminals) sites.push_back(passed_[at].site);
    }
    std::ranges::reverse(sites);
    return first_->cost;
  }

 private:
  Impairment limit_;
  Impairment total_;
  Buffers::Passed* passed_ = nullptr;
  Buffers::Start* first_ = nullptr;
  Buffers::Start* last_ = nullptr;
  int count_ = 0;
};

}  // namespace lightplan::core
