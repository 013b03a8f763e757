#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lightplan::core {

/// A finite number as programs write it, such as `-1.5e3`, with nothing around it.
[[nodiscard]] std::optional<double> plain_number(std::string_view text);

/// A number as people write it. `1,234` has two readings, `1,5` and `1.234,5` have one.
struct TypedNumber {
  std::optional<double> with_point;  ///< Its value where the decimal mark is a point.
  std::optional<double> with_comma;
  std::string unit;  ///< What follows it, such as `km`.

  [[nodiscard]] bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

[[nodiscard]] TypedNumber typed_number(std::string_view text);

/// Rounded to `digits` decimals. It keeps the last bits of libm's results out of what we compute and write.
[[nodiscard]] double rounded(double value, int digits);

}  // namespace lightplan::core
