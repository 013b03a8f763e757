#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// One path that a link could carry, at one of its widths.
struct Offer {
  int path = 0;   ///< Offers of one path stand together, and at most one of them is taken.
  int units = 0;  ///< Of load.
  double toll = 0;
};

/// What a link with a line of one class costs above the linear price of its load, at the least: modules that
/// are not full, and what is paid once. It is below 0 where fibres that stand have room.
class Waste {
 public:
  Waste(const ProblemData& data, const LineClass& line_class, int units_a_slot);

  [[nodiscard]] double unit_price() const { return unit_price_; }
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] const std::vector<double>& by_remainder() const { return by_remainder_; }

 private:
  double unit_price_ = 0;
  std::vector<double> by_remainder_;
  double least_ = 0;
};

/// Where the offers that pay come to more than `most_units`, charges each unit of every offer just enough
/// that they no longer do. Returns that charge on `most_units`: no choice that fits has lost more.
[[nodiscard]] double charge_for_room(std::span<Offer> offers, double most_units);

/// Finds a link's least waste less tolls over all choices of offers: a knapsack over the load modulo the best
/// module. It starts from all offers that pay, and tries changes by their rising loss until that is more than
/// any could save. So it is exact, and mostly O(offers). It is a class only to keep its table between calls.
class Knapsack {
 public:
  /// Leaves the indices of the offers in `taken`.
  [[nodiscard]] double solve(const Waste& waste, std::span<const Offer> offers, std::vector<int>& taken);
  /// That of the calls since it was last taken.
  [[nodiscard]] std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// Row i has the least loss for each remainder, where the first i paths that were tried may change.
  std::vector<double> table_;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
