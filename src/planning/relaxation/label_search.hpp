#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "planning/relaxation/heuristic.hpp"

namespace lightplan::core {

/// Lists a demand's routes by rising cost under linear prices, each in its cheapest mode and with its
/// regenerators and terminals. It is A* over pairs of a route and a mode, where each carries every unbeaten
/// cost and impairment that it can arrive with.
class LabelSearch {
 public:
  enum class Wanted {
    every_route,
    /// Drops what another route to the same node beats, which is far quicker. The answer may hold a loop.
    the_cheapest,
  };
  struct Found {
    Route route;
    Carriers carriers;
    double cost = 0;
  };

  /// `open` is by link. The arguments must outlive the search, which counts `work_left` down.
  LabelSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
              const std::vector<char>& open, Wanted wanted, std::int64_t& work_left);

  /// The next route, unless it costs `cutoff` or more or the work has run out. The cutoff must not rise.
  [[nodiscard]] std::optional<Found> next(double cutoff);
  /// No route that is still to come costs less, unless it is past a cutoff.
  [[nodiscard]] double floor() const { return queue_.empty() ? infinite : queue_.front().first; }

 private:
  struct Label {
    double cost;  ///< Of one carrier.
    Impairment state;
  };
  /// A route in a mode: its last arc, and the route before it.
  struct Step {
    int before = -1;
    int option = 0;  ///< Of the demand's carriers.
    Graph::Arc arc;
    int first_label = -1;  ///< Labels are made only when the step comes up. They rise in cost.
    int end_label = -1;
  };

  void push(double bound, int step);
  /// Returns the least that a whole route through the step can cost.
  double make_labels(int step, double cutoff);
  void enter_link(const Step& step, const Mode& mode);
  void keep_unbeaten(Step& step, double most_cost);
  bool settle(Step& step);
  void branch(int step, double bound, double cutoff);
  [[nodiscard]] bool passes(int step, NodeIndex node) const;
  /// What it costs one carrier to be fresh again at the step's end.
  [[nodiscard]] double refresh_price(const Step& step) const;

  const ProblemData& data_;
  const Heuristic& heuristic_;
  const Demand& demand_;
  const std::vector<Carriers>& options_;
  const std::vector<char>& open_;
  Wanted wanted_;
  int mixes_;
  std::int64_t& work_left_;
  std::vector<Step> steps_;
  std::vector<Label> labels_;
  std::vector<Label> entering_;
  std::vector<Label> leaving_;
  /// By option, and then by node and by the owner of the link that led there.
  std::vector<std::vector<std::vector<Label>>> settled_;
  std::vector<std::pair<double, int>> queue_;
  std::set<Route> listed_;  ///< Where there are several modes.
};

}  // namespace lightplan::core
