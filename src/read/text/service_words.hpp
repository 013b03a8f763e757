#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "read/options.hpp"

// What the cells and the names of a carrier's service lists say, in the field's words.
#include "model/scheme.hpp"

namespace lightplan::core {

enum class ServiceStatus { planned, in_service, retired };

[[nodiscard]] std::optional<ServiceStatus> status_named(std::string_view text);

struct StatedProtection {
  int paths = 1;
  std::optional<Scheme> scheme;  ///< Where they are not simply all lit.
};

/// Reads `unprotected`, `1+1`, `SNCP` and their like.
[[nodiscard]] std::optional<StatedProtection> protection_named(std::string_view text);

struct Dated {
  int year = 0;
  std::string rest;  ///< The other words.
};

/// Finds the one year in `2027`, `FY27`, `Q3 2027`, `Year 2` or `Gb/s 2027`.
[[nodiscard]] std::optional<Dated> year_within(std::string_view text);
/// As `year_within`, for text that holds nothing else but a part of that year. `3` is a plan's third year.
[[nodiscard]] std::optional<int> year_named(std::string_view text);
/// The quarter in which `Q3 2027` or `H2 2027` starts, from 1. 0 for a whole year.
[[nodiscard]] int quarter_within(std::string_view text);
/// What a heading or a name says of its figures: `Total 2027`, `New in 2027`.
[[nodiscard]] std::optional<Forecast> forecast_within(std::string_view text);
/// Without those words, and without `forecast` and its like.
[[nodiscard]] std::string without_forecast_words(std::string_view text);

struct ServiceRate {
  int count = 1;
  double each = 0;  ///< Gb/s where `has_unit`.
  bool has_unit = true;
};

/// Reads `2x100G`, `400GE`, `OTU4`, `STM-64`, `1.2T`, `100G + 10G` and their like, but no plain number.
/// A framed signal counts as its nominal client rate: OTU4 is 100 Gb/s.
[[nodiscard]] std::optional<ServiceRate> rate_named(std::string_view text);

}  // namespace lightplan::core
