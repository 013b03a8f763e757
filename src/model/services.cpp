#include "model/services.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace lightplan::core {

double rounded_up_wavelengths(double exact) { return std::max(1.0, std::ceil(exact * (1 - 1e-12))); }

std::vector<Service> services_of(const Demand& demand, const Equipment& equipment) {
  return demand.services.empty() ? std::vector<Service>{{demand.id, gbps_of(demand, equipment)}}
                                 : demand.services;
}

void set_services(Demand& demand, std::vector<Service> services, const Equipment& equipment) {
  // Any count near this is refused with the network's other limits.
  constexpr double most_wavelengths = 1e9;
  demand.services = std::move(services);
  demand.wavelengths = static_cast<int>(std::min(
      most_wavelengths, rounded_up_wavelengths(gbps_of(demand, equipment) / equipment.channel_gbps)));
}

EndsAndRules ends_and_rules(const Demand& demand, const Settings* settings) {
  EndsAndRules key{
      .ends = std::minmax(demand.from, demand.to),
      .paths = settings != nullptr ? std::optional(settings->paths_of(demand)) : demand.paths,
      .protection = settings != nullptr ? settings->scheme_of(demand) : demand.protection,
      .target_minutes = settings != nullptr ? settings->target_of(demand) : demand.target_minutes,
      .max_latency_ms = demand.max_latency_ms,
      .avoid_nodes = demand.avoid_nodes,
      .avoid_links = demand.avoid_links,
      .via = demand.via};
  if (key.protection <= Scheme::dedicated) key.protection.reset();
  if (demand.from > demand.to) std::ranges::reverse(key.via);
  return key;
}

void merge_like_demands(std::vector<Demand>& demands, const Equipment& equipment, const Settings* settings) {
  std::map<std::pair<std::optional<int>, EndsAndRules>, std::size_t> positions;
  std::vector<Demand> merged;
  for (Demand& demand : demands) {
    if (demand.services.empty()) demand.services = {{demand.id, gbps_of(demand, equipment)}};
    if (demand.installed) {
      merged.push_back(std::move(demand));
      continue;
    }
    const auto [entry, is_first] =
        positions.try_emplace({demand.year, ends_and_rules(demand, settings)}, merged.size());
    if (is_first) {
      merged.push_back(std::move(demand));
      continue;
    }
    // What one of them states is kept, so that no service loses a rule in a later design.
    Demand& first = merged[entry->second];
    if (demand.paths) first.paths = demand.paths;
    if (demand.protection) first.protection = demand.protection;
    if (demand.target_minutes) first.target_minutes = demand.target_minutes;
    first.services.insert(first.services.end(), demand.services.begin(), demand.services.end());
  }
  for (Demand& demand : merged) set_services(demand, std::move(demand.services), equipment);
  demands = std::move(merged);
}

}  // namespace lightplan::core
