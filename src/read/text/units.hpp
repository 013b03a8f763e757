#pragma once

#include <optional>
#include <string_view>

#include "read/options.hpp"

namespace lightplan::core {

/// The km in one of `unit`, such as `miles` or `m`, however it is spelled.
[[nodiscard]] std::optional<double> km_in(std::string_view unit);
enum class LossUnit { db, db_per_km };
/// Reads `dB`, `dB/km` and `dB at 1550 nm`.
[[nodiscard]] std::optional<LossUnit> loss_unit(std::string_view unit);
/// `ps/√km`, however it is typed.
[[nodiscard]] bool is_pmd_coefficient_unit(std::string_view unit);
/// The Gb/s in one of a rate's unit.
[[nodiscard]] double gbps_in(DemandUnit unit);
/// Reads `Gb/s`, `MBITPERSEC`, `lambdas` and their like.
[[nodiscard]] std::optional<DemandUnit> traffic_unit(std::string_view unit);

}  // namespace lightplan::core
