#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "accounting/bill.hpp"
#include "model/problem.hpp"

// How every output speaks to people of equipment, traffic and prices.

namespace lightplan::core {

/// All that differs by catalogue.
struct Wording {
  std::string_view equipment;
  std::string_view carrier;
  std::string_view channel;
  std::string_view load;  ///< What a link's load is counted in.
  std::string_view muxes;
  /// Otherwise a demand's `wavelengths` are only its rate in a nominal unit, and people are shown Gb/s.
  bool counts_wavelengths = false;
  /// Otherwise end and line amplifiers are one part, unless the user numbers them apart.
  bool amplifiers_differ = false;
};

[[nodiscard]] const Wording& wording_of(const Equipment& equipment);

/// Of the figures of a ByPart.
[[nodiscard]] std::vector<std::string> part_titles_of(const Equipment& equipment);

/// A sum of demands. A service that is split over several of them counts once.
struct Traffic {
  std::int64_t demands = 0;
  std::int64_t services = 0;
  std::int64_t wavelengths = 0;
  double gbps = 0;

  void add(const Demand& demand, const Equipment& equipment);

 private:
  std::set<std::string> service_ids_;
};

[[nodiscard]] Traffic traffic_of(const Problem& problem);
/// `40 wavelengths (1,600 Gb/s)` or `3 services (900 Gb/s)`
[[nodiscard]] std::string amount_text(const Traffic& traffic, const Equipment& equipment);
[[nodiscard]] std::string amount_text(const Demand& demand, const Equipment& equipment);
/// `2.5 Gb/s`, `1,600 Gb/s`
[[nodiscard]] std::string gbps_text(double gbps);

/// `S1, S7`: every one, so that each can be searched for. A demand without services stands for itself.
[[nodiscard]] std::string service_ids(const Demand& demand);
/// `carries S1, S7`, or nothing where the demand's own id says it all.
[[nodiscard]] std::string services_note(const Demand& demand);

/// The availability with this downtime a year, rounded down to four decimals: `99.9979%`.
[[nodiscard]] std::string percent_text(double minutes);
/// `79,280 EUR`
[[nodiscard]] std::string money_text(double amount, const Equipment& equipment);
/// A sentence, while any price is still Lightplan's own.
[[nodiscard]] std::optional<std::string> default_prices_notice(const Equipment& equipment);

}  // namespace lightplan::core
