#include "write/wording.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "design_file/figures.hpp"
#include "read/equipment/placeholders.hpp"
#include "support/text.hpp"

namespace lightplan::core {

const Wording& wording_of(const Equipment& equipment) {
  static constexpr std::array<Wording, catalogue_names.size()> by_catalogue = {{
      {.equipment = "the 2005 report's equipment",
       .carrier = "wavelength",
       .channel = "channel",
       .load = "wavelength",
       .muxes = "MUX/DMUX",
       .counts_wavelengths = true},
      {.equipment = "coherent equipment",
       .carrier = "carrier",
       .channel = "slot",
       .load = "slot",
       .muxes = "ROADM degrees",
       .amplifiers_differ = true},
  }};
  return by_catalogue[static_cast<std::size_t>(equipment.catalogue)];
}

std::vector<std::string> part_titles_of(const Equipment& equipment) {
  return {"Fibre", "Amplifiers", "Terminals", "Regenerators", std::string(wording_of(equipment).muxes),
          "OXCs"};
}

void Traffic::add(const Demand& demand, const Equipment& equipment) {
  ++demands;
  if (demand.services.empty()) ++services;
  for (const Service& service : demand.services) services += service_ids_.insert(service.id).second ? 1 : 0;
  wavelengths += demand.wavelengths;
  gbps += gbps_of(demand, equipment);
}

Traffic traffic_of(const Problem& problem) {
  Traffic traffic;
  for (const Demand& demand : problem.network.demands) traffic.add(demand, problem.equipment);
  return traffic;
}

std::string amount_text(const Traffic& traffic, const Equipment& equipment) {
  return fmt::format("{} ({})",
                     wording_of(equipment).counts_wavelengths ? count_of(traffic.wavelengths, "wavelength")
                                                              : count_of(traffic.services, "service"),
                     gbps_text(traffic.gbps));
}

std::string amount_text(const Demand& demand, const Equipment& equipment) {
  Traffic traffic;
  traffic.add(demand, equipment);
  return amount_text(traffic, equipment);
}

std::string gbps_text(double gbps) {
  return (gbps < 1000 ? fmt::format("{:g}", gbps) : with_thousands(gbps)) + " Gb/s";
}

std::string service_ids(const Demand& demand) {
  std::string ids;
  for (const Service& service : demand.services) ids.append(ids.empty() ? "" : ", ").append(service.id);
  return demand.services.empty() ? demand.id : ids;
}

std::string services_note(const Demand& demand) {
  const std::string ids = service_ids(demand);
  return ids == demand.id ? "" : "carries " + ids;
}

std::string percent_text(double minutes) {
  return fmt::format("{:.4f}%", std::floor(availability_percent(minutes) * 1e4 + 1e-6) / 1e4);
}

std::string money_text(double amount, const Equipment& equipment) {
  return with_thousands(amount) + (equipment.currency.empty() ? "" : " " + equipment.currency);
}

std::optional<std::string> default_prices_notice(const Equipment& equipment) {
  const std::vector<std::string> parts = parts_at_default_prices(equipment);
  if (parts.empty()) return std::nullopt;
  return fmt::format(
      "Default prices are in use ({}). They are not quotes: put your own in the equipment file "
      "before you budget or order.",
      list_of(parts));
}

}  // namespace lightplan::core
