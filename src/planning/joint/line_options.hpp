#pragma once

#include <optional>
#include <vector>

#include "planning/problem_data.hpp"
#include "resources/ledger.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// The line designs that the search tries. Every choice of huts that carries light can be reached.
class LineOptions {
 public:
  explicit LineOptions(const ProblemData& data);

  /// For each link the line that suits most paths, before any path is known.
  [[nodiscard]] std::vector<LitLink> first_links() const;
  /// A random line near the link's present one or among its good ones; nothing where it carries no light.
  [[nodiscard]] std::optional<Line> propose(const Ledger& ledger, LinkIndex link, Random& random) const;

 private:
  [[nodiscard]] std::vector<Line> good_lines(LinkIndex link) const;
  [[nodiscard]] double typical_cost(LinkIndex link, const Line& line) const;
  [[nodiscard]] LineSites rebuilt(const Ledger& ledger, LinkIndex link, Random& random) const;

  const ProblemData& data_;
  std::vector<std::vector<Line>> good_lines_;  ///< By link.
};

}  // namespace lightplan::core
