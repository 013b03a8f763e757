#pragma once

#include <cstdint>
#include <optional>

#include "planning/joint/search.hpp"
#include "planning/outcome.hpp"

namespace lightplan::core {

/// Puts the search's solutions onto the spectrum, in each way that could pay.
class ChannelStage {
 public:
  /// The arguments must outlive it.
  ChannelStage(const ProblemData& data, const JointSearch& search) : data_(data), search_(search) {}

  /// `counted` is the present solution's aggregate outcome. `effort` is in multiples of the usual.
  [[nodiscard]] Outcome with_channels(const Outcome& counted, int effort);
  /// Any outcome with channels, or a better one where its fibre limits bind.
  [[nodiscard]] Outcome improved(Outcome planned);

 private:
  void try_insertions(const Outcome& counted, Outcome& best) const;
  [[nodiscard]] std::optional<Outcome> repacked(const Outcome& start, const std::vector<LitLink>& links,
                                                int effort);

  const ProblemData& data_;
  const JointSearch& search_;
  std::uint64_t packings_ = 0;
};

}  // namespace lightplan::core
