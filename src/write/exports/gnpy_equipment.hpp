#pragma once

#include <string>
#include <vector>

#include "model/equipment.hpp"
#include "optics/modes.hpp"

namespace lightplan::core {

/// The report's catalogue describes no amplifier and no transceiver, so GNPy's own must stand in.
[[nodiscard]] inline bool has_own_gnpy_library(const Equipment& equipment) {
  return !equipment.modes.empty();
}

inline constexpr const char* gnpy_line_amplifier = "line amplifier";
inline constexpr const char* gnpy_booster = "booster";
inline constexpr const char* gnpy_roadm_degree = "degree";
/// GNPy cuts a fibre of this length or more, and adds amplifiers that we do not have.
[[nodiscard]] inline double gnpy_cut_km(const Equipment& equipment) {
  return has_own_gnpy_library(equipment) ? 500 : 150;
}

/// GNPy states each power as that of one reference carrier. This is its power at a density.
[[nodiscard]] double gnpy_reference_dbm(double mw_ghz);
/// The N of ITU-T G.694.1 for the carrier that starts at `first_slot`, from 1.
[[nodiscard]] int gnpy_grid_n(const Equipment& equipment, int first_slot, int slots);

/// The text of equipment.json. Each mode is a transceiver of its own name, since its width sets how near
/// the band's edges it tunes.
[[nodiscard]] std::string gnpy_library(const Equipment& equipment, const std::vector<Mode>& modes);

}  // namespace lightplan::core
