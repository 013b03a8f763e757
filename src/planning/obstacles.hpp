#pragma once

#include <string>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// Why a demand cannot have better protection, and what would change that.
struct Obstacle {
  std::string cause;  ///< A clause.
  std::string remedy;
};

/// `best` is the best protection that the demand's rules allow towards `paths` paths, and falls short.
[[nodiscard]] Obstacle obstacle_of(const ProblemData& data, DemandIndex demand, const Protection& best,
                                   int paths);

/// Names the stretch that keeps a link from being lit.
[[nodiscard]] Obstacle why_unlit(const ProblemData& data, LinkIndex link);

}  // namespace lightplan::core
