#pragma once

#include <vector>

namespace lightplan::core {

inline constexpr double hours_per_year = 8766;
inline constexpr double minutes_per_year = hours_per_year * 60;
/// The most channels that a fibre can carry.
inline constexpr int most_channels = 400;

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

/// Table 1 of the report.
[[nodiscard]] std::vector<LinkBudget> report_link_budgets();

/// Every price, size, limit and failure rate. The defaults are the report's Tables 1, 4 and 6.
struct Equipment {
  double terminal_price = 75;
  double regenerator_price = 130;
  double oxc_price = 0;           ///< One at each node in use, and one more where a path changes owner there.
  double fibre_price_per_km = 0;  ///< For each lit fibre.
  double hut_price = 0;           ///< For each amplified hut of a lit link.
  /// By rising size. No price falls as the size rises.
  std::vector<Module> modules = {{20, 100, 120}, {40, 150, 180}, {80, 200, 240}};

  double channel_gbps = 40;
  double first_channel_thz = 191.35;
  double channel_spacing_ghz = 50;

  /// By rising span. `max_spans` never rises with it.
  std::vector<LinkBudget> link_budgets = report_link_budgets();
  double pmd_limit_ps = 30;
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

}  // namespace lightplan::core
