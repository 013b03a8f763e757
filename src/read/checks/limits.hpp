#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

/// What Lightplan refuses to read. docs/input.md states the same figures.
namespace lightplan::core::limits {

inline constexpr std::size_t file_bytes = 256U << 20U;
inline constexpr std::size_t unzipped_bytes = 256U << 20U;  ///< Of all that is read from one workbook.
inline constexpr std::size_t equipment_bytes = 256U << 10U;
inline constexpr int nesting = 64;
inline constexpr std::size_t cells = 10'000'000;   ///< In one file, the empty ones before a row's last too.
inline constexpr std::size_t values = 20'000'000;  ///< In one JSON, XML or GML file.
inline constexpr std::size_t sheets = 1000;        ///< Or tables in a folder.
inline constexpr std::size_t name_bytes = 1000;

inline constexpr std::size_t nodes = 100'000;
inline constexpr std::size_t links = 500'000;
inline constexpr std::size_t huts = 1'000'000;
inline constexpr std::size_t huts_of_a_link = 2000;
inline constexpr std::size_t demands = 1'000'000;
inline constexpr int wavelengths_of_a_demand = 100'000;
inline constexpr std::int64_t wavelengths = 20'000'000;
inline constexpr std::size_t links_side_by_side = 1000;
inline constexpr std::size_t pairs_in_trenches = 200'000;
inline constexpr double drawn_km = 10'000'000;
inline constexpr std::uint64_t course_comparisons = 1'000'000'000;
inline constexpr std::size_t module_sizes = 8;
inline constexpr std::size_t link_budgets = 200;
inline constexpr std::size_t fibre_types = 64;

// Of what can be read, the most that is designed. Time grows with demands times links.
inline constexpr std::size_t demands_to_design = 100'000;
inline constexpr std::size_t nodes_to_design = 10'000;
inline constexpr std::size_t demands_times_links_to_design = 200'000'000;

}  // namespace lightplan::core::limits

namespace lightplan::core {

/// The values that make sense for a quantity.
struct Range {
  double low = 0;
  double high = 0;
  bool whole = false;
  bool above_low = false;  ///< `low` itself is not allowed.

  [[nodiscard]] bool holds(double value) const;
  /// `must be from 0 to 90, not 91`, or nothing where the value is in range.
  [[nodiscard]] std::optional<std::string> fault(double value) const;
};

/// `there are more than 100,000 nodes, which is the limit`
[[nodiscard]] std::string past_limit(std::size_t limit, std::string_view what);
[[nodiscard]] std::string too_deeply_nested();

/// Losses that we compute are rounded to this, and a sum of them may be off by the slack.
inline constexpr int loss_decimals = 6;
inline constexpr double loss_slack_db = 0.002;

namespace valid {

inline constexpr Range any_number{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()};
inline constexpr Range latitude{-90, 90};
inline constexpr Range longitude{-180, 180};
inline constexpr Range plane_coordinate{-1e9, 1e9};
inline constexpr Range km{0, 50'000};
inline constexpr Range pmd{0, 100};
inline constexpr Range pmd_ps{0, 10'000};
inline constexpr Range loss_db{0, 50'000};
inline constexpr Range loss_db_km{.low = 0, .high = 10};
inline constexpr Range gbps{.low = 0, .high = 1e10, .above_low = true};
inline constexpr Range price{0, 1e12};
inline constexpr Range max_fibres{.low = 0, .high = 1'000'000, .whole = true};
inline constexpr Range lit_fibres{.low = 0, .high = 10'000, .whole = true};
inline constexpr Range channel{
    .low = 1, .high = 1000, .whole = true};      ///< Its number, or a fibre's count of them.
inline constexpr Range frequency_thz{170, 240};  ///< From the U band to the O band.
inline constexpr Range availability_percent{50, 100};
inline constexpr Range cuts_per_1000_km_year{0, 10'000};
inline constexpr Range repair_hours{0, 8766};
inline constexpr Range wavelengths{.low = 1, .high = limits::wavelengths_of_a_demand, .whole = true};
inline constexpr Range traffic{0, 1e18};  ///< In any unit, before it becomes wavelengths.
inline constexpr Range paths{.low = 1, .high = 8, .whole = true};
inline constexpr Range target_minutes{.low = 0, .high = 525'960, .above_low = true};
inline constexpr Range latency_ms{.low = 0, .high = 100'000, .above_low = true};

}  // namespace valid
}  // namespace lightplan::core
