#pragma once

#include <memory>

#include "optics/reach_rule.hpp"

namespace lightplan::core {

// The closed form of the Gaussian-noise model (Poggiolini et al., arXiv:1209.0394), for a full band at one
// power density. Noise is a share of the signal's own density, so it adds up along a lightpath.

/// A span that is launched at its own best power.
struct SpanNoise {
  double share = 0;
  double launch_mw_ghz = 0;
  double glass_db_km = 0;  ///< The part of the loss that is spread along the span. The rest is at its end.
};

[[nodiscard]] SpanNoise span_noise(double km, double loss_db, const FibreType& fibre,
                                   const Equipment& equipment);
/// Between two points of a link, as the noisiest of the fibre types there.
[[nodiscard]] SpanNoise span_noise(const LinkProfile& profile, int start, int end,
                                   const Equipment& equipment);
/// The share of the booster after a ROADM.
[[nodiscard]] double booster_noise(const Equipment& equipment);
/// In 0.1 nm, of a lightpath whose shares sum to `noise`.
[[nodiscard]] double gsnr_db(double noise, const TransponderMode& mode, const Equipment& equipment);

/// A mode reaches as far as its GSNR keeps the margin, within its dispersion and PMD limits.
[[nodiscard]] std::unique_ptr<const ReachRule> gsnr_rule(const Equipment& equipment);

}  // namespace lightplan::core
