#include "accounting/installed.hpp"

#include <utility>

#include "model/services.hpp"

namespace lightplan::core {

Design all_installed(Design design, const Assessment& assessment) {
  Network& network = design.problem.network;
  for (std::size_t at = 0; at < network.links.size(); ++at) {
    LinkPlan& plan = design.plan.links[at];
    network.links[at].lit_fibres = plan.fibres;
    if (plan.fibres.empty()) plan.amplified.clear();
    for (const HutIndex hut : plan.amplified) {
      network.links[at].huts[hut].amplified = true;
      network.links[at].huts[hut].opened_fibres = assessment.links[at].huts[hut].opened_fibres;
    }
    plan.fibre_years.clear();
    plan.runs_out_in.reset();
  }
  for (std::size_t at = 0; at < network.demands.size(); ++at) {
    Demand& demand = network.demands[at];
    demand.installed = !design.plan.demands[at].paths.empty();
    demand.year.reset();
    for (Service& service : demand.services) service.year.reset();
    const std::vector<Path>& paths = design.plan.demands[at].paths;
    if (design.settings.scheme_of(demand) == Scheme::cheapest && demand.installed) {
      // The choice has been made.
      demand.protection = paths.size() > 2 ? Scheme::dedicated_restored : Scheme::restored;
      if (!has_restoration(paths)) {
        demand.protection.reset();
        demand.paths = static_cast<int>(paths.size());
      }
    } else if (design.settings.scheme_of(demand) > Scheme::dedicated) {
      demand.protection = design.settings.scheme_of(demand);
    } else if (design.settings.paths_of(demand) != Settings().paths) {
      demand.paths = design.settings.paths_of(demand);
    }
    demand.target_minutes = design.settings.target_of(demand);
  }
  network.installed_spares.clear();
  design.lower_bound.reset();
  return design;
}

Design only_installed(Design design) {
  Network& network = design.problem.network;
  for (std::size_t link = 0; link < network.links.size(); ++link)
    design.plan.links[link].fibres = network.links[link].lit_fibres;
  std::vector<DemandPlan> plans = std::exchange(design.plan.demands, {});
  for (std::size_t at = 0; Demand & demand : std::exchange(network.demands, {})) {
    DemandPlan& plan = plans[at++];
    if (!demand.installed) continue;
    std::vector<Service> services = demand.services;
    const auto later =
        std::erase_if(services, [](const Service& service) { return service.year.has_value(); });
    if (later > 0) set_services(demand, std::move(services), design.problem.equipment);
    network.demands.push_back(std::move(demand));
    design.plan.demands.push_back(std::move(plan));
  }
  return design;
}

}  // namespace lightplan::core
