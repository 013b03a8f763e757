#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

inline constexpr double hours_per_year = 8766;
inline constexpr double minutes_per_year = hours_per_year * 60;
/// The most channels, or slots of the flexible grid, that a fibre can carry.
inline constexpr int most_channels = 1000;

/// A generation of equipment: its defaults, its transponders and its reach rule.
enum class CatalogueKind { report, coherent };
inline constexpr std::array<std::string_view, 2> catalogue_names = {"report", "coherent"};

/// A size of lit fibre, with the prices of the amplifiers and MUX/DMUX of that size.
struct Module {
  int channels = 0;
  double amplifier_price = 0;
  double mux_price = 0;
  bool operator==(const Module&) const = default;
};

/// A signal crosses `max_spans` spans of up to `span_km` before it must be regenerated.
struct LinkBudget {
  double span_km = 0;
  int max_spans = 0;
  bool operator==(const LinkBudget&) const = default;
};

struct FailureRate {
  double per_hour = 0;
  double repair_hours = 0;
  bool operator==(const FailureRate&) const = default;
};

struct Transponder {
  std::string name;
  double price = 0;
  std::string part_number;
  bool operator==(const Transponder&) const = default;
};

/// A way to run a coherent transponder, as on its data sheet. OSNRs are in 0.1 nm.
struct TransponderMode {
  std::string name;
  std::string transponder;  ///< One of the equipment's.
  double gbps = 0;
  double gbaud = 0;
  double width_ghz = 0;  ///< It takes whole slots.
  double osnr_db = 0;    ///< The least that the receiver needs.
  double tx_osnr_db = 0;
  double dispersion_limit_ps_nm = 0;
  double pmd_limit_ps = 0;
  bool operator==(const TransponderMode&) const = default;
};

struct FibreType {
  std::string name;
  double dispersion_ps_nm_km = 0;  ///< Above 0.
  double area_um2 = 0;
  bool operator==(const FibreType&) const = default;
};

/// What the Gaussian-noise model needs to know of amplifiers and ROADMs.
struct LineSystem {
  double noise_figure_db = 5.5;  ///< Of line amplifiers and preamplifiers.
  double output_dbm = 21;        ///< Of the whole band.
  double most_span_db = 35;
  double booster_noise_figure_db = 6;
  double booster_input_mw_ghz = 3.125e-4;
  double add_drop_osnr_db = 38;
  bool operator==(const LineSystem&) const = default;
};

/// The buyer's names for what has no record of its own. Each may be empty.
struct PartNumbers {
  std::string terminal;
  std::string regenerator;
  std::string line_amplifier;
  std::string end_amplifier;
  std::string mux;  ///< Or ROADM degree.
  std::string oxc;
  bool operator==(const PartNumbers&) const = default;
};

/// The most modes that the equipment can have.
inline constexpr int most_modes = 64;
/// The largest share of its width that a mode's baud rate may be.
inline constexpr double most_baud_share = 0.88;

/// Table 1 of the report.
[[nodiscard]] std::vector<LinkBudget> report_link_budgets();

/// Every price, size, limit and failure rate. The defaults are the report's Tables 1, 4 and 6.
struct Equipment {
  CatalogueKind catalogue = CatalogueKind::report;
  std::string currency;
  PartNumbers part_numbers;

  // The report's one transponder. The coherent catalogue has `transponders` and `modes` in its place.
  double terminal_price = 75;
  double regenerator_price = 130;
  double oxc_price = 0;           ///< One at each node in use, and one more where a path changes owner there.
  double fibre_price_per_km = 0;  ///< For each lit fibre.
  double hut_price = 0;           ///< For each amplified hut of a lit link.
  /// By rising size. No price falls as the size rises.
  std::vector<Module> modules = {{20, 100, 120}, {40, 150, 180}, {80, 200, 240}};

  double channel_gbps = 40;           ///< Of a demand that is given in wavelengths.
  double first_channel_thz = 191.35;  ///< The centre of channel, or slot, 1.
  double channel_spacing_ghz = 50;

  /// By rising span. `max_spans` never rises with it.
  std::vector<LinkBudget> link_budgets = report_link_budgets();
  double pmd_limit_ps = 30;
  double margin_db = 0;     ///< Kept free of each segment's noise limit.
  double highest_fill = 1;  ///< The share of a fibre's channels that a design may use.

  std::vector<Transponder> transponders;
  std::vector<TransponderMode> modes;
  LineSystem line_system;
  /// The first is that of a link that names none.
  std::vector<FibreType> fibre_types = {{"SSMF", 16.7, 83}, {"NZDF", 5, 72}, {"LOF", 22, 125}};
  double default_loss_db_km = 0.22;
  double budget_loss_db_km = 0.25;  ///< What the link budgets allow for; a measured loss counts against it.

  double default_pmd = 0.1;  ///< ps/√km.
  double latency_us_per_km = 4.9;
  double route_factor = 1.4;  ///< Fibre km for each km of great circle.
  double assumed_hut_spacing_km = 80;

  FailureRate fibre_km = {2.12566e-7, 12};
  FailureRate amplifier = {4.22508e-6, 2};
  FailureRate mux = {4.98153e-7, 2};
  FailureRate oxc = {1.96685e-6, 2};
  FailureRate regenerator = {3.35521e-6, 2};
  FailureRate terminal = {3.35521e-6, 2};
  /// A path counts as up with this share of its wavelengths (rounded down) out, from 0 to below 1.
  double tolerated_wavelength_share = 0;
  /// A path counts as up with this many failed amplifiers, which pass light.
  int tolerated_amplifiers = 0;
  double restoration_minutes = 1;  ///< From a failure until a restoration path carries the traffic.

  double lease_factor = 1.25;  ///< On the price of equipment on a leased link.
  double lease_route_factor = 1.4;
  double lease_hut_spacing_km = 100;
  double lease_pmd = 0.1;
  double lease_cost = 0;  ///< Of each offer that --lease-all-pairs makes.

  [[nodiscard]] int largest_size() const { return modules.back().channels; }
  [[nodiscard]] double price_factor(bool leased) const { return leased ? lease_factor : 1; }
  [[nodiscard]] double channel_thz(int channel) const {
    return first_channel_thz + (channel - 1) * channel_spacing_ghz / 1000;
  }
  [[nodiscard]] double latency_ms(double km) const { return km * latency_us_per_km / 1000; }
  bool operator==(const Equipment&) const = default;
};

/// A catalogue's defaults. The coherent one has one module, whose channels are slots and whose MUX/DMUX is
/// a ROADM degree.
[[nodiscard]] Equipment default_equipment(CatalogueKind catalogue);

[[nodiscard]] double gbps_of(const Demand& demand, const Equipment& equipment);

/// The fibre between two neighbouring huts or nodes.
struct Section {
  double km = 0;
  double pmd = 0;  ///< ps/√km.
  double loss_db = 0;
  bool loss_measured = false;  ///< The input gave it, or the link's total that it is a part of.
  int fibre_type = 0;          ///< In the equipment's list.
};

/// From the link's `from` node. What the huts leave of the link's loss is shared by km among the other
/// sections. The equipment must have the link's fibre types.
[[nodiscard]] std::vector<Section> sections_of(const Link& link, const Equipment& equipment);

}  // namespace lightplan::core
