#include "read/checks/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/equipment.hpp"
#include "model/network.hpp"
#include "support/text.hpp"

namespace lightplan::core {

static_assert(valid::paths.high == most_paths);
static_assert(valid::channel.high == most_channels);

std::string past_limit(std::size_t limit, std::string_view what) {
  return fmt::format("there are more than {} {}, which is the limit",
                     with_thousands(static_cast<double>(limit)), what);
}

std::string too_deeply_nested() {
  return fmt::format("nested more than {} deep, which is the limit", limits::nesting);
}

bool Range::holds(double value) const {
  return (above_low ? value > low : value >= low) && value <= high && (!whole || value == std::floor(value));
}

std::optional<std::string> Range::fault(double value) const {
  if (holds(value)) return std::nullopt;
  const auto shown = [](double bound) {
    return bound == std::floor(bound) ? with_thousands(bound) : fmt::format("{}", bound);
  };
  return fmt::format("must be {}{} {} {} {}, not {}", whole ? "a whole number " : "",
                     above_low ? "above" : "from", shown(low), above_low ? "and at most" : "to", shown(high),
                     value);
}

}  // namespace lightplan::core
