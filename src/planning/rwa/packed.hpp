#pragma once

#include <utility>
#include <vector>

#include "planning/rwa/path_fitter.hpp"

namespace lightplan::core {

/// The paths that are on the spectrum, by demand. A demand's worth is what its paths cost to eject.
class Packed {
 public:
  /// `data` and `map` must outlive it.
  Packed(const ProblemData& data, SlotMap& map);

  [[nodiscard]] const std::vector<std::vector<FittedPath>>& paths() const { return paths_; }
  [[nodiscard]] int count(DemandIndex demand) const { return static_cast<int>(paths_[demand].size()); }
  [[nodiscard]] RouteSet routes_of(DemandIndex demand) const;
  [[nodiscard]] double cost() const { return conversions_ + map_.cost(); }

  /// Ejects what is in the way, and returns those demands with the links on which it was. The new path
  /// is barred until the demand gets a worth.
  std::vector<std::pair<DemandIndex, LinkIndex>> add(DemandIndex demand, FittedPath path);
  /// If the others do not pass the nodes that the demand must, they go too.
  FittedPath remove(DemandIndex demand, int path);
  void set_worth(DemandIndex demand, double worth);
  /// Goes back to an earlier `paths()`.
  void restore(const std::vector<std::vector<FittedPath>>& paths);

 private:
  FittedPath release(DemandIndex demand, int path);

  const ProblemData& data_;
  SlotMap& map_;
  std::vector<std::vector<FittedPath>> paths_;
  double conversions_ = 0;
};

}  // namespace lightplan::core
