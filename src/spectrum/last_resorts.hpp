#pragma once

#include "spectrum/bookings.hpp"

namespace lightplan::core {

// For the links that the negotiation leaves over their limit. Both move only the groups that cross one link.

/// Each takes the least used slots, which is enough where all carriers have one slot and one leg.
void refit_local_groups(Bookings& bookings);

/// Bin packing by first-fit decreasing, where no group goes on beyond the link and its fibres are blank. A
/// group's ranges may then overlap, on different fibres, so it must not be moved afterwards.
void pack_fibre_by_fibre(Bookings& bookings);

}  // namespace lightplan::core
