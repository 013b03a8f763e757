#pragma once

#include <optional>
#include <vector>

#include "optics/hut_selection.hpp"
#include "planning/joint/solution.hpp"

namespace lightplan::core {

/// The line designs that the search tries. Every choice of huts that carries light can be reached.
class LineOptions {
 public:
  explicit LineOptions(const ProblemData& data);

  /// For each link the line that suits most paths, before any path is known.
  [[nodiscard]] std::vector<Line> first_lines() const;

  /// A random line near the link's present one or among its good ones; nothing where it carries no light.
  [[nodiscard]] std::optional<Line> propose(const Solution& solution, LinkIndex link, Random& random) const;

 private:
  [[nodiscard]] std::vector<HutIndex> rebuilt(const Solution& solution, LinkIndex link, Random& random) const;

  const ProblemData& data_;
  std::vector<std::vector<SpanReach>> reaches_;  ///< By link.
  std::vector<std::vector<Line>> good_lines_;
};

}  // namespace lightplan::core
