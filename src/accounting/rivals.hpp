#pragma once

#include <vector>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// What can make a demand claim its restoration path.
struct Rival {
  std::vector<LinkIndex> links;  ///< Of its lit paths.
  double equipment_hazard = 0;   ///< Of their parts between the ends.
};

/// The demand's parts must have been counted.
[[nodiscard]] Rival as_rival(const Design& design, const DemandAssessment& assessed, DemandIndex demand);

/// -ln(the share of the time in which none of some rivals claims). A cable that several cross counts once.
class RivalHazard {
 public:
  /// `problem` must outlive it.
  explicit RivalHazard(const Problem& problem)
      : problem_(&problem), is_counted_(problem.network.links.size()) {}

  [[nodiscard]] double value() const { return hazard_; }
  [[nodiscard]] double value_with(const Rival& rival) const;
  void add(const Rival& rival);

 private:
  const Problem* problem_;
  std::vector<bool> is_counted_;  ///< By link.
  double hazard_ = 0;
};

}  // namespace lightplan::core
