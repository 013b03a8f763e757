#include "write/exports/gnpy_equipment.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <nlohmann/json.hpp>

#include "support/json.hpp"
#include "support/text.hpp"
#include "write/exports/gnpy_records.hpp"

namespace lightplan::core {
namespace {

constexpr double grid_anchor_hz = 193.1e12;
constexpr double grid_step_hz = 6.25e9;
constexpr double reference_gbaud = 32;
constexpr double reference_spacing_hz = 50e9;
constexpr double usual_roll_off = 0.15;
/// GNPy assigns nothing this near an amplifier's limits.
constexpr double gnpy_guard_band_hz = 25e9;
// The most that GNPy's schema admits.
constexpr double gnpy_most_margin_db = 10;
constexpr double gnpy_most_gain_db = 60;
constexpr double gnpy_most_dispersion_ps_nm = 1e7;
constexpr double gnpy_most_pmd_ps = 1000;
constexpr double gnpy_most_library_pmd_s = 1e-13;

struct GnpyBand {
  double low_hz = 0;
  double high_hz = 0;
};

GnpyBand gnpy_band(const Equipment& equipment) {
  const double low_hz = grid_anchor_hz + gnpy_grid_n(equipment, 1, 0) * grid_step_hz;
  return {low_hz, low_hz + equipment.largest_size() * equipment.channel_spacing_ghz * 1e9};
}

/// With one step more than the guard bands, as GNPy's summary divides by zero where a line has no 50 GHz
/// free.
GnpyBand gnpy_guarded_band(const Equipment& equipment) {
  const GnpyBand band = gnpy_band(equipment);
  return {band.low_hz - gnpy_guard_band_hz, band.high_hz + gnpy_guard_band_hz + grid_step_hz};
}

Json gnpy_amplifier_type(const char* name, double noise_figure_db, double most_gain_db,
                         const Equipment& equipment) {
  const GnpyBand band = gnpy_guarded_band(equipment);
  // A fixed-gain type has one noise figure at every gain from gain_min up, as our amplifiers do.
  return {{"type_variety", name},
          {"type_def", "fixed_gain"},
          {"f_min", band.low_hz},
          {"f_max", band.high_hz},
          {"gain_min", 0},
          {"gain_flatmax", std::clamp(std::ceil(most_gain_db), 0.0, gnpy_most_gain_db)},
          {"p_max", equipment.line_system.output_dbm},
          {"nf0", noise_figure_db},
          {"out_voa_auto", false},
          {"allowed_for_design", false}};
}

Json gnpy_amplifier_types(const Equipment& equipment) {
  const LineSystem& system = equipment.line_system;
  const double filled_ghz = most_baud_share * equipment.largest_size() * equipment.channel_spacing_ghz;
  const double booster_gain_db =
      system.output_dbm - 10 * std::log10(system.booster_input_mw_ghz * filled_ghz);
  return {gnpy_amplifier_type(gnpy_line_amplifier, system.noise_figure_db, system.most_span_db, equipment),
          gnpy_amplifier_type(gnpy_booster, system.booster_noise_figure_db, booster_gain_db, equipment)};
}

Json gnpy_fibre_types(const Equipment& equipment) {
  const double pmd_coef = std::round(equipment.default_pmd * 1e6 / std::sqrt(1000)) / 1e18;
  Json types = Json::array();
  for (const FibreType& type : equipment.fibre_types) {
    types.push_back({{"type_variety", printable(type.name)},
                     {"dispersion", type.dispersion_ps_nm_km / 1e6},
                     {"effective_area", type.area_um2 / 1e12},
                     {"pmd_coef", std::min(pmd_coef, gnpy_most_library_pmd_s)}});
  }
  return types;
}

/// Adds no loss of its own: each fibre states all of its span's.
Json gnpy_span_rules(const Equipment& equipment) {
  return {{"power_mode", true},
          {"delta_power_range_db", {0, 0, 0.5}},
          {"max_fiber_lineic_loss_for_raman", 0.25},
          {"target_extended_gain", 2.5},
          {"max_length", gnpy_cut_km(equipment)},
          {"length_units", "km"},
          {"padding", 0},
          {"EOL", 0},
          {"con_in", 0},
          {"con_out", 0}};
}

Json gnpy_roadm_type(const char* name, const LineSystem& system) {
  return {
      {"type_variety", name},
      {"target_psd_out_mWperGHz", system.booster_input_mw_ghz},
      {"add_drop_osnr", system.add_drop_osnr_db},
      {"pmd", 0},
      {"pdl", 0},
      {"restrictions", {{"preamp_variety_list", Json::array()}, {"booster_variety_list", Json::array()}}}};
}

Json gnpy_reference_comb(const Equipment& equipment) {
  // A ROADM only attenuates, so the widest carrier must arrive with more than the booster's input.
  const double most_gbaud = std::ranges::max(equipment.modes, {}, &TransponderMode::gbaud).gbaud;
  const double least_dbm = 10 * std::log10(equipment.line_system.booster_input_mw_ghz * most_gbaud);
  // Between two ROADMs with no amplifier, GNPy takes these limits in place of an amplifier's.
  const GnpyBand band = gnpy_guarded_band(equipment);
  return {{"f_min", band.low_hz},
          {"f_max", band.high_hz},
          {"baud_rate", reference_gbaud * 1e9},
          {"spacing", reference_spacing_hz},
          {"power_dbm", 0},
          {"power_range_db", {0, 0, 0.5}},
          {"tx_power_dbm", std::max(0.0, std::ceil(least_dbm))},
          {"roll_off", usual_roll_off},
          {"tx_osnr", 40},
          {"sys_margins", std::min(equipment.margin_db, gnpy_most_margin_db)}};
}

Json gnpy_transceiver(const TransponderMode& mode, int slots, const Equipment& equipment) {
  const GnpyBand band = gnpy_band(equipment);
  const double width_hz = slots * equipment.channel_spacing_ghz * 1e9;
  const double room_for_roll_off = std::floor(100 * (width_hz / (mode.gbaud * 1e9) - 1)) / 100;
  // GNPy refuses whatever lies beyond a penalty's last point.
  const Json limits = {
      {{"chromatic_dispersion", std::min(mode.dispersion_limit_ps_nm, gnpy_most_dispersion_ps_nm)},
       {"penalty_value", 0}},
      {{"pmd", std::min(mode.pmd_limit_ps, gnpy_most_pmd_ps)}, {"penalty_value", 0}}};
  const Json format = {{"format", printable(mode.name)},
                       {"baud_rate", std::round(mode.gbaud * 1e9)},
                       {"OSNR", mode.osnr_db + std::max(0.0, equipment.margin_db - gnpy_most_margin_db)},
                       {"bit_rate", std::round(mode.gbps * 1e9)},
                       {"roll_off", std::min(usual_roll_off, room_for_roll_off)},
                       {"tx_osnr", mode.tx_osnr_db},
                       {"min_spacing", width_hz},
                       {"penalties", limits},
                       {"cost", 1}};
  return {{"type_variety", printable(mode.name)},
          {"frequency", {{"min", band.low_hz + width_hz / 2}, {"max", band.high_hz - width_hz / 2}}},
          {"mode", Json::array({format})}};
}

}  // namespace

double gnpy_reference_dbm(double mw_ghz) { return 10 * std::log10(mw_ghz * reference_gbaud); }

int gnpy_grid_n(const Equipment& equipment, int first_slot, int slots) {
  const double low_hz = equipment.first_channel_thz * 1e12 - equipment.channel_spacing_ghz * 1e9 / 2;
  // A slot is two steps of the grid.
  return static_cast<int>(std::lround((low_hz - grid_anchor_hz) / grid_step_hz)) + 2 * (first_slot - 1) +
         slots;
}

std::string gnpy_library(const Equipment& equipment, const std::vector<Mode>& modes) {
  Json transceivers = Json::array();
  for (std::size_t mode = 0; mode < modes.size(); ++mode)
    transceivers.push_back(gnpy_transceiver(equipment.modes[mode], modes[mode].slots, equipment));
  const Json library = {{"Edfa", gnpy_amplifier_types(equipment)},
                        {"Fiber", gnpy_fibre_types(equipment)},
                        {"Span", Json::array({gnpy_span_rules(equipment)})},
                        {"Roadm",
                         {gnpy_roadm_type("default", equipment.line_system),
                          gnpy_roadm_type(gnpy_roadm_degree, equipment.line_system)}},
                        {"SI", Json::array({gnpy_reference_comb(equipment)})},
                        {"Transceiver", transceivers}};
  return gnpy_text(library, 1) + "\n";
}

}  // namespace lightplan::core
