#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// For one destination: at least what is left to pay from each node, under each mix of the tariff.
class Heuristic {
 public:
  using Bounds = std::array<double, LinearPrices::mixes.size()>;

  Heuristic(const ProblemData& data, const LinearPrices& linear, NodeIndex goal);
  [[nodiscard]] const Bounds& from(NodeIndex node) const { return to_go_[node]; }

 private:
  std::vector<Bounds> to_go_;
};

/// Lists a demand's all-optical routes by rising cost under a tariff, regenerators and terminals included.
/// It is A* over routes, where a route carries every unbeaten (cost, noise, PMD) that it can arrive with.
class LabelSearch {
 public:
  enum class Wanted {
    every_route,
    /// Drops what another route to the same node beats, which is far quicker. The answer may hold a loop.
    the_cheapest,
  };
  struct Found {
    Route route;
    double cost = 0;
  };

  /// `open` is by link. The arguments must outlive the search, which counts `work_left` down.
  LabelSearch(const ProblemData& data, const LinearPrices& linear, const Heuristic& heuristic,
              const Demand& demand, const std::vector<char>& open, Wanted wanted, std::int64_t& work_left);

  /// The next route, unless it costs `cutoff` or more or the work has run out. The cutoff must not rise.
  [[nodiscard]] std::optional<Found> next(double cutoff);
  /// No route that is still to come costs less, unless it is past a cutoff.
  [[nodiscard]] double floor() const { return queue_.empty() ? infinite : queue_.front().first; }

 private:
  struct Label {
    double cost;
    Impairment state;
  };
  /// A route: its last arc, and the route before it.
  struct Step {
    int before = -1;
    Graph::Arc arc;
    int first_label = -1;  ///< Labels are made only when the step comes up. They rise in cost.
    int end_label = -1;
  };

  void push(double bound, int step);
  /// Returns the least that a whole route through the step can cost.
  double make_labels(int step, double cutoff);
  void enter_link(const Step& step);
  bool settle(Step& step);
  void branch(int step, double bound, double cutoff);
  [[nodiscard]] bool passes(int step, NodeIndex node) const;

  const ProblemData& data_;
  const LinearPrices& linear_;
  const Heuristic& heuristic_;
  const Demand& demand_;
  const std::vector<char>& open_;
  Wanted wanted_;
  std::int64_t& work_left_;
  std::vector<Step> steps_;
  std::vector<Label> labels_;
  std::vector<Label> entering_;
  std::vector<Label> leaving_;
  std::vector<std::vector<Label>> settled_;  ///< By node and by the owner of the link that led there.
  std::vector<std::pair<double, int>> queue_;
};

}  // namespace lightplan::core
