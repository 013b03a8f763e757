#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "accounting/assessment.hpp"

// What every output says of the spares and the spectrum that restoration paths share.

namespace lightplan::core {

/// Sorts sites as the bill does: the nodes, and then the huts.
[[nodiscard]] inline std::pair<bool, Site> place_in_bill(const Site& site) { return {!site.is_node(), site}; }

/// Those that hold regenerators or terminals, by site. They point into `assessment`.
[[nodiscard]] std::vector<const SparePool*> equipment_pools(const Assessment& assessment);
[[nodiscard]] Item pooled_item(const SparePool& pool);
/// The parts to order for each of the pool's items: a regenerator may be two transponders.
[[nodiscard]] int parts_per_item(const SparePool& pool, const Assessment& assessment);

/// Of all stages together. Slots are summed over the links.
struct RestorationCensus {
  int pool_sites = 0;
  std::int64_t regenerators = 0;
  std::int64_t terminals = 0;
  std::int64_t lit_slots = 0;
  std::int64_t held_slots = 0;
  std::int64_t unshared_slots = 0;  ///< That would be held if no two paths held the same.
  int most_rivals = 0;
};
[[nodiscard]] RestorationCensus restoration_census(const Assessment& assessment);

/// A sentence on what the bill does not list.
[[nodiscard]] std::string restoration_needs_text(const Equipment& equipment);

/// It holds for `cheapest` too, even where none was chosen: the bound must allow for them.
inline constexpr std::string_view loose_bound_notice =
    "The lower bound charges nothing for restoration paths, so the true gap is smaller.";

}  // namespace lightplan::core
