#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/design.hpp"
#include "optics/impairment.hpp"

namespace lightplan::core {

/// A way to carry traffic on one wavelength. The report's catalogue has one, of one slot and with no name.
struct Mode {
  std::string name;
  std::string transponder;
  double gbps = 0;
  int slots = 1;
  double terminal_price = 0;
  double regenerator_price = 0;
  Impairment limit;  ///< The most that a lightpath can take, with the margin kept and the tolerance added.
};

/// The slots of the widest.
[[nodiscard]] int widest_slots(const std::vector<Mode>& modes);

/// Bit m stands for mode m.
using ModeSet = std::uint64_t;
inline constexpr ModeSet every_mode = ~ModeSet{0};
[[nodiscard]] constexpr ModeSet only_mode(ModeIndex mode) {
  return ModeSet{1} << static_cast<unsigned>(mode);
}

/// What a lightpath has left before each limit of its mode. The equipment's margin is a part of it.
struct Margins {
  double noise = 0;  ///< As a share of the limit.
  double noise_db = 0;
  double pmd_ps = 0;
  std::optional<double> gsnr_db;  ///< In 0.1 nm, where the reach rule knows it. `noise_db` is its excess.
  std::optional<double> dispersion_ps_nm;
};

/// The carriers that take one path of a demand in one mode.
struct Carriers {
  ModeIndex mode = 0;
  int count = 0;
  int slots = 0;     ///< Of them all.
  double share = 1;  ///< Of each that a lower bound charges for.

  [[nodiscard]] double charged() const { return count * share; }
};

/// Of one path. It is small enough for the slots of the widest mode to fit an int.
inline constexpr int most_carriers = 2'000'000;

/// The fewest carriers that hold a rate.
[[nodiscard]] int carriers_for(double gbps, const Mode& mode);

/// The ways to carry a rate on fibres of `fibre_slots` that no other beats in price, carriers, slots and
/// reach at once, by rising price. Where the demand `retunes` its transponders, each is a choice of its own.
[[nodiscard]] std::vector<Carriers> carrier_options(double gbps, const std::vector<Mode>& modes,
                                                    int fibre_slots, bool retunes = false);

/// One carrier of each mode, charged for in proportion to the rate. However a rate is split into demands,
/// they cost no less.
[[nodiscard]] std::vector<Carriers> fractional_carriers(double gbps, const std::vector<Mode>& modes,
                                                        int fibre_slots);

}  // namespace lightplan::core
