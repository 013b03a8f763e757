#include "write/restoration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace lightplan::core {

std::vector<const SparePool*> equipment_pools(const Assessment& assessment) {
  std::vector<const SparePool*> pools;
  for (const SparePool& pool : assessment.spares.pools) {
    if (pool.is_equipment() && pool.size > 0) pools.push_back(&pool);
  }
  std::ranges::stable_sort(pools, {}, [](const SparePool* pool) { return place_in_bill(pool->site); });
  return pools;
}

Item pooled_item(const SparePool& pool) {
  return pool.of == SparePool::Of::regenerators ? Item::regenerator : Item::terminal;
}

int parts_per_item(const SparePool& pool, const Assessment& assessment) {
  return pooled_item(pool) == Item::regenerator && !assessment.modes[pool.mode].transponder.empty() ? 2 : 1;
}

RestorationCensus restoration_census(const Assessment& assessment) {
  RestorationCensus census;
  std::set<Site> sites;
  for (const SparePool* pool : equipment_pools(assessment)) {
    sites.insert(pool->site);
    (pooled_item(*pool) == Item::regenerator ? census.regenerators : census.terminals) += pool->size;
  }
  census.pool_sites = static_cast<int>(sites.size());
  for (const LinkAssessment& link : assessment.links) {
    census.lit_slots += link.load - link.held;
    census.held_slots += link.held;
  }
  for (const DemandAssessment& demand : assessment.demands) {
    if (!demand.parts.restores) continue;
    const PathAssessment& held = demand.paths.back();
    census.unshared_slots += held.slots * (std::ssize(held.trace.nodes) - 1);
    census.most_rivals = std::max(census.most_rivals, demand.rivals);
  }
  return census;
}

std::string restoration_needs_text(const Equipment& equipment) {
  return fmt::format(
      "Restoration needs ROADMs that can retune and redirect, and a controller that does so in {:g} min.",
      equipment.restoration_minutes);
}

}  // namespace lightplan::core
