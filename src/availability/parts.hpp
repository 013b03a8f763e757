#pragma once

#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// Parts in series.
struct Parts {
  double km = 0;
  double fibre_hazard = 0;  ///< -ln(the fibre's availability). It adds up over links with rates of their own.
  int amplifiers = 0;
  int muxes = 0;
  int oxcs = 0;
  int regenerators = 0;
  int terminals = 0;
};

/// A demand is down when a shared part is, or when every path's own parts are.
struct DemandParts {
  int wavelengths = 1;
  Parts shared;  ///< The two end OXCs, and all that more than one path depends on.
  std::vector<Parts> paths;
};

/// -ln(the availability of the link's fibre), by its own cut rate and repair time where it has them.
[[nodiscard]] double fibre_hazard(const Link& link, const Equipment& equipment);

/// The share of the time that a path is down: equation 11, with the equipment's partial failures.
[[nodiscard]] double path_unavailability(const Parts& parts, int wavelengths, const Equipment& equipment);

/// Minutes a year. A demand with no path is down all year.
[[nodiscard]] double downtime_minutes(const DemandParts& parts, const Equipment& equipment);

}  // namespace lightplan::core
