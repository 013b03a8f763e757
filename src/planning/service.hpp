#pragma once

#include <algorithm>
#include <array>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// The order of service where not all can have their paths. No amount of a later kind makes up for any of
/// an earlier one.
enum PathRank { first_path, protection_path, path_for_target };

/// The Gb/s of the paths that are missing, by PathRank. It compares as that order has it.
struct MissingService {
  std::array<double, 3> gbps{};

  MissingService& operator+=(const MissingService& more) {
    for (std::size_t rank = 0; rank < gbps.size(); ++rank) gbps[rank] += more.gbps[rank];
    return *this;
  }
  bool operator<(const MissingService& other) const { return gbps < other.gbps; }
  bool operator==(const MissingService&) const = default;
};

/// The most paths of a demand that are of this rank or an earlier one.
[[nodiscard]] inline int paths_up_to(const ProblemData& data, DemandIndex demand, PathRank rank) {
  return rank == first_path ? 1 : rank == protection_path ? data.paths_asked(demand) : most_paths;
}

/// The rank of a demand's path, counted from 1.
[[nodiscard]] inline PathRank rank_of_path(const ProblemData& data, DemandIndex demand, int path) {
  return path == 1 ? first_path : path <= data.paths_asked(demand) ? protection_path : path_for_target;
}

[[nodiscard]] inline MissingService missing_service(const ProblemData& data, DemandIndex demand, int given,
                                                    int wanted) {
  MissingService missing;
  for (const PathRank rank : {first_path, protection_path, path_for_target}) {
    const int due = std::max(given, std::min(wanted, paths_up_to(data, demand, rank)));
    missing.gbps[rank] = (due - given) * gbps_of(data.network.demands[demand], data.equipment);
    given = due;
  }
  return missing;
}

}  // namespace lightplan::core
