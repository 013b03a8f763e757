#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"
#include "optics/line.hpp"

namespace lightplan::core {

/// Where a span's loss comes from, from the most trusted to the least.
enum class LossSource { measured, share_of_link, partly_assumed, assumed };
inline constexpr std::array<std::string_view, 4> loss_source_names = {"measured", "share of the link's",
                                                                      "partly assumed", "assumed"};

/// The glass of a span, or of a whole link.
struct Glass {
  double loss_db = 0;
  LossSource source = LossSource::measured;
  std::string fibre_type;  ///< `SSMF`, or `SSMF + NZDF` in the order in which they come.
};

/// For each span of the link's line.
[[nodiscard]] std::vector<Glass> glass_of_spans(const Link& link, const Line& line,
                                                const Equipment& equipment);
[[nodiscard]] Glass glass_of_link(const Link& link, const Equipment& equipment);

}  // namespace lightplan::core
