#pragma once

#include <compare>
#include <limits>

namespace lightplan::core {

inline constexpr double infinite = std::numeric_limits<double>::infinity();

/// The slack in every comparison with a limit: km, dB, noise shares, ps² and ps/nm.
inline constexpr double reach_tolerance = 1e-6;

/// What a stretch of fibre does to a signal. Each part adds up along a lightpath.
struct Impairment {
  double noise = 0;  ///< In the reach rule's own unit.
  double pmd_ps2 = 0;
  double dispersion_ps_nm = 0;

  Impairment operator+(const Impairment& other) const {
    return {noise + other.noise, pmd_ps2 + other.pmd_ps2, dispersion_ps_nm + other.dispersion_ps_nm};
  }
  [[nodiscard]] bool within(const Impairment& limit) const {
    return noise <= limit.noise && pmd_ps2 <= limit.pmd_ps2 && dispersion_ps_nm <= limit.dispersion_ps_nm;
  }
  auto operator<=>(const Impairment&) const = default;
};

}  // namespace lightplan::core
