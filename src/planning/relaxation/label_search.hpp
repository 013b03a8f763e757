#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "planning/relaxation/heuristic.hpp"

namespace lightplan::core {

/// A route with its cheapest mode and classes of line, under linear prices.
struct PricedRoute {
  Route route;
  int option = 0;            ///< Of the demand's carriers.
  std::vector<int> classes;  ///< By hop.
  double cost = 0;
};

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

  /// `open` is by link. The arguments must outlive the search, which counts `work_left` down.
  ///
  /// A `guide` is a search for the cheapest that has been run dry. This one then goes the other way, and
  /// knows from the guide's labels just what is left to pay. It finds no route past the guide's cutoff or
  /// floor.
  LabelSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
              const std::vector<char>& open, Wanted wanted, std::int64_t& work_left,
              const LabelSearch* guide = nullptr);

  /// The next route, unless it costs `cutoff` or more or the work has run out. The cutoff must not rise.
  [[nodiscard]] std::optional<PricedRoute> next(double cutoff);
  /// Passes over the routes below `cutoff`.
  void run_dry(double cutoff);
  /// No route that is still to come costs less, unless it is past a cutoff.
  [[nodiscard]] double floor() const { return queue_.empty() ? infinite : queue_.front().first; }

 private:
  struct Label {
    double cost = 0;  ///< Of one carrier.
    Impairment state;
    int before = -1;  ///< The label that it extends.
    int line_class = -1;
  };
  /// A route in a mode: its last arc, and the route before it.
  struct Step {
    int before = -1;
    int option = 0;  ///< Of the demand's carriers.
    Graph::Arc arc;
    int first_label = -1;  ///< Labels are made only when the step comes up. They rise in cost.
    int end_label = -1;
    int settled_before = -1;  ///< The last step that was settled at its node, in its mode.
  };
  /// What is settled at one node, in one mode.
  struct Settled {
    int last_step = -1;
    double least_cost = infinite;
  };

  /// The next step that arrives, and its cost.
  std::optional<std::pair<double, int>> next_arrival(double cutoff);
  [[nodiscard]] PricedRoute route_of(int step, double cost) const;
  void push(double bound, int step);
  /// Returns the least that a whole route through the step can cost.
  [[gnu::flatten]] double make_labels(int step, double cutoff);
  void enter_link(const Step& step, const Mode& mode);
  void keep_unbeaten(Step& step, double most_cost);
  double keep_those_that_join(Step& step, double cutoff);
  bool settle(int step);
  [[gnu::flatten]] void branch(int step, double bound, double cutoff);
  [[nodiscard]] bool passes(int step, NodeIndex node) const;
  /// What it costs one carrier to be fresh again at the step's end.
  [[nodiscard]] double refresh_price(const Step& step) const;
  /// By mix: at least what one carrier has left to pay, less its wear.
  [[nodiscard]] ByMix to_go(int option, NodeIndex node) const;
  /// By mix: the least cost of the labels, with their wear.
  [[nodiscard]] ByMix so_far(const CarrierPrices& prices, std::span<const Label> labels) const;
  [[nodiscard]] std::span<const Label> labels_of(const Step& step) const {
    return {labels_.begin() + step.first_label, labels_.begin() + step.end_label};
  }
  [[nodiscard]] std::size_t place_of(int option, NodeIndex node) const {
    return static_cast<std::size_t>(node) * options_.size() + option;
  }

  const ProblemData& data_;
  const Heuristic& heuristic_;
  const LabelSearch* guide_;
  NodeIndex start_;
  NodeIndex goal_;
  const std::vector<Carriers>& options_;
  const std::vector<char>& open_;
  Wanted wanted_;
  int mixes_;
  std::int64_t& work_left_;
  std::vector<Step> steps_;
  std::vector<Label> labels_;
  std::vector<Label> entering_;
  std::vector<Label> leaving_;
  std::vector<Settled> settled_;  ///< By `place_of`.
  std::vector<std::pair<double, int>> queue_;
  std::set<Route> listed_;  ///< Where there are several modes.
};

}  // namespace lightplan::core
