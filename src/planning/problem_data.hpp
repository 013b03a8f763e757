#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"
#include "optics/line.hpp"
#include "routing/protection.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// The protection that a demand is to get, and whether it may lease for it.
struct ProtectionGoal {
  bool leases = false;
  Protection protection;
};

/// What every planner starts from. It is constant once built; its arguments must outlive it.
class ProblemData {
 public:
  ProblemData(const Problem& given_problem, const Settings& given_settings, const Control& given_control);

  const Problem& problem;
  const Network& network;
  const Equipment& equipment;
  const Settings& settings;
  const Control& control;
  Graph graph;
  std::vector<LinkProfile> profiles;
  std::vector<std::optional<Line>> report_lines;  ///< Nothing where a link cannot be lit.
  std::vector<ProtectionGoal> goals;              ///< For the paths that each demand asks for.
  bool has_offers = false;                        ///< Whether any leased link may be used.

  [[nodiscard]] int demand_count() const { return static_cast<int>(network.demands.size()); }
  [[nodiscard]] int link_count() const { return graph.link_count(); }
  [[nodiscard]] bool is_opaque() const { return settings.architecture == Architecture::opaque; }
  [[nodiscard]] std::optional<double> target_of(DemandIndex demand) const {
    return settings.target_of(network.demands[demand]);
  }
  [[nodiscard]] RouteRules rules(DemandIndex demand, bool leases) const;
  /// Protection with one path more than `paths`, or no routes. A second path may be partial, as a first
  /// goal's.
  [[nodiscard]] Protection with_another_path(DemandIndex demand, bool leases, int paths) const;
  [[nodiscard]] bool uses_lease(const RouteSet& routes) const;
  /// The minutes a year of a demand's two end OXCs, which no path can take away.
  [[nodiscard]] double floor_minutes() const;
  /// Whether a demand with `paths` paths, down for `minutes`, has anything to gain from one more.
  [[nodiscard]] bool could_use_another_path(int paths, double minutes) const;

 private:
  [[nodiscard]] ProtectionGoal first_goal(DemandIndex demand) const;

  Weights owned_km_;
  Weights all_km_;
};

}  // namespace lightplan::core
