#pragma once

#include <compare>
#include <optional>
#include <utility>
#include <vector>

#include "model/equipment.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

/// A count of wavelengths that holds `exact`, which may be a hair too large from rounding. At least 1.
[[nodiscard]] double rounded_up_wavelengths(double exact);

/// A demand that is given in wavelengths is its own one service.
[[nodiscard]] std::vector<Service> services_of(const Demand& demand, const Equipment& equipment);

/// Gives the demand these services, and the wavelengths that they come to.
void set_services(Demand& demand, std::vector<Service> services, const Equipment& equipment);

/// What services must have in common to share carriers.
struct EndsAndRules {
  std::pair<NodeIndex, NodeIndex> ends;
  std::optional<int> paths;
  std::optional<Scheme> protection;  ///< Where a number of lit paths cannot say it.
  std::optional<double> target_minutes;
  std::optional<double> max_latency_ms;
  std::vector<NodeIndex> avoid_nodes;
  std::vector<LinkIndex> avoid_links;
  std::vector<NodeIndex> via;
  auto operator<=>(const EndsAndRules&) const = default;
};

/// With `settings`, a rule that is left open counts as what they make it.
[[nodiscard]] EndsAndRules ends_and_rules(const Demand& demand, const Settings* settings = nullptr);

/// Makes one demand of all new ones that have the same ends, rules and year. It has the first one's id and
/// place.
void merge_like_demands(std::vector<Demand>& demands, const Equipment& equipment,
                        const Settings* settings = nullptr);

}  // namespace lightplan::core
