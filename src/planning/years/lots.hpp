#pragma once

#include <vector>

#include "optics/modes.hpp"

namespace lightplan::core {

/// What one carrier costs on a path, in each mode that it can have there.
struct CarrierOffer {
  double gbps = 0;
  double price = 0;
};
using PathOffers = std::vector<CarrierOffer>;

struct YearNeed {
  double gbps = 0;    ///< All that the carriers bought from now on must hold by that year.
  double weight = 1;  ///< What a price of 1 is worth when it is paid then.
};

/// The Gb/s to buy carriers for now, at least the first need, such that this and all later purchases have the
/// least present value. Each purchase gives every path one mode, and holds what its smallest path does. This
/// is lot sizing as by Wagner and Whitin, over the capacities that no other beats. Every path needs an offer.
[[nodiscard]] double first_lot_gbps(const std::vector<PathOffers>& paths, const std::vector<YearNeed>& needs);

}  // namespace lightplan::core
