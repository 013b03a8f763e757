#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

/// Things that are down at the same time, and that failed in this order. A risk group's failure cuts all its
/// links.
struct Failure {
  std::vector<LinkIndex> links;
  std::vector<NodeIndex> nodes;
  std::vector<RiskIndex> risks;
};

/// Throws InputError for each name that the network does not have.
[[nodiscard]] Failure failure_named(const Network& network, const std::vector<std::string>& links,
                                    const std::vector<std::string>& nodes,
                                    const std::vector<std::string>& risks);

/// A demand that has a path through the failure.
struct Hit {
  enum class Outcome {
    lost,         ///< No path is left.
    switched,     ///< Its working path is down, and another carries it.
    backup_lost,  ///< Its working path is up, but another is not.
  };
  DemandIndex demand = 0;
  Outcome outcome = Outcome::lost;
  int paths_left = 0;
  int carrying_path = -1;            ///< The first that is left, from 0.
  bool end_failed = false;           ///< It starts or ends at a failed node, which no protection can help.
  bool restored = false;             ///< It has claimed its restoration path, and got it.
  std::vector<DemandIndex> lost_to;  ///< Those that came first to what its restoration path needs.
};

/// The demands that the failure touches, in the network's order. The design must be valid.
[[nodiscard]] std::vector<Hit> hits_of(const Design& design, const Failure& failure);

/// What one failure costs.
struct Loss {
  std::int64_t wavelengths = 0;
  int demands = 0;
  double wavelength_minutes = 0;  ///< Expected in a year.
  double gbps = 0;
  double gbps_minutes = 0;  ///< Expected in a year.
};

struct SingleFailure {
  enum class Kind { link, node, risk_group };
  Kind kind = Kind::link;
  int index = 0;
  Loss loss;
  int demands_switched = 0;
  int protected_demands_lost = 0;  ///< Whose paths share nothing. Those that end at a failed node aside.
  std::vector<DemandIndex> lost;   ///< Rising.
};

struct DoubleCut {
  LinkIndex first = 0;
  LinkIndex second = 0;
  /// All that is lost while both are cut. The expected loss leaves out what either cut loses alone, which the
  /// single failures count.
  Loss loss;
  std::vector<DemandIndex> lost_contest;  ///< For their restoration paths, when `first` is cut first.
};

/// Both lists run from the most Gb/s lost to the least.
struct FailureStudy {
  std::vector<SingleFailure> singles;  ///< Every link, node and risk group that a path uses.
  std::vector<DoubleCut> pairs;        ///< Those that lose a demand which survives either cut alone.
  std::int64_t pairs_studied = 0;      ///< Every two links that paths use.
  std::vector<std::vector<DemandIndex>> demands_on;  ///< By link, rising.
};

/// O(links² + the sum over demands of their links²). The design must be valid.
[[nodiscard]] FailureStudy study_failures(const Design& design);

/// The demands of a cut's loss, rising. The study does not hold them, as there are too many pairs.
[[nodiscard]] std::vector<DemandIndex> demands_lost(const Design& design, const FailureStudy& study,
                                                    const DoubleCut& cut);

}  // namespace lightplan::core
