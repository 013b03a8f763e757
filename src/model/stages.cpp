#include "model/stages.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lightplan::core {

Stage stage_of_fibre(const Design& design, LinkIndex link, int fibre) {
  if (fibre < std::ssize(design.problem.network.links[link].lit_fibres)) return Stage::installed();
  const std::vector<std::optional<int>>& years = design.plan.links[link].fibre_years;
  return {.year = fibre < std::ssize(years) ? years[fibre] : std::nullopt};
}

std::vector<int> years_of(const Network& network) {
  std::set<int> years;
  for (const Demand& demand : network.demands) {
    if (demand.year) years.insert(*demand.year);
    for (const Service& service : demand.services) {
      if (service.year) years.insert(*service.year);
    }
  }
  return {years.begin(), years.end()};
}

bool has_installed(const Network& network) {
  return std::ranges::any_of(network.links, [](const Link& link) { return !link.lit_fibres.empty(); }) ||
         std::ranges::any_of(network.demands, &Demand::installed);
}

bool grows_in_stages(const Network& network) {
  return has_installed(network) || !years_of(network).empty() ||
         std::ranges::any_of(network.links, [](const Link& link) { return !link.reserved_channels.empty(); });
}

double discount_factor(const Settings& settings, int base_year, int year) {
  return std::pow(1 + settings.discount, base_year - year);
}

}  // namespace lightplan::core
