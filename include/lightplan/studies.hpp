#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "lightplan/design.hpp"

namespace lightplan {

struct NamedDesign {
  std::string name;  ///< Its column's heading.
  Design design;
};

/// As `lightplan compare`: two or more designs side by side, each against the first.
[[nodiscard]] LIGHTPLAN_API Report compare(const std::vector<NamedDesign>& designs);

/// Things that are down at the same time.
struct Failure {
  std::vector<std::string> links{};
  std::vector<std::string> nodes{};
  std::vector<std::string> risks{};  ///< Shared-risk groups.
};

/// As `lightplan fail`: which demands switch, and which are lost.
[[nodiscard]] LIGHTPLAN_API Report fail(const Design& design, const Failure& failure);

struct RankingOptions {
  int top = 10;  ///< The length of each ranking.
};

/// As `lightplan fail --all`: every single failure and every pair of cuts, the worst first.
[[nodiscard]] LIGHTPLAN_API Report rank_failures(const Design& design, const RankingOptions& options = {});

struct AvailabilityOptions {
  std::vector<std::string> demands{};  ///< Or services, to show part by part. By default each has a line.
  bool additive = false;               ///< Add up the parts' unavailabilities in place of the exact product.
};

/// As `lightplan availability DESIGN`: downtime, and where it comes from.
[[nodiscard]] LIGHTPLAN_API Report availability(const Design& design,
                                                const AvailabilityOptions& options = {});

struct PathAvailabilityOptions {
  std::optional<std::filesystem::path> equipment{};  ///< For its failure rates and repair times.
  bool additive = false;
};

/// As `lightplan availability --path`, for paths such as `km=2000,amplifiers=18/19,terminals=80`.
[[nodiscard]] LIGHTPLAN_API Report path_availability(const std::vector<std::string>& paths,
                                                     const PathAvailabilityOptions& options = {});

}  // namespace lightplan
