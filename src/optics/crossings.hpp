#pragma once

#include <vector>

#include "optics/hut_selection.hpp"

namespace lightplan::core {

/// One way for a wavelength to cross a link.
struct Crossing {
  double cost = 0;  ///< Of the amplified huts and the regenerations at them.
  Impairment head;  ///< Up to the first regeneration, or of the whole link where there is none.
  bool regenerates = false;
  Impairment tail;  ///< After the last regeneration.
};

/// Every crossing that no other beats, over all choices of huts. Those with one head stand together.
/// `refresh_price` is that of a regeneration at the far node.
[[nodiscard]] std::vector<Crossing> crossings_of_any_line(const LinkProfile& profile, bool forwards,
                                                          const LinePrices& prices, double refresh_price,
                                                          const Equipment& equipment);

/// The same for one line design.
[[nodiscard]] std::vector<Crossing> crossings_of_line(const Line& line, const LinkProfile& profile,
                                                      bool forwards, const LinePrices& prices,
                                                      double refresh_price, const Equipment& equipment);

}  // namespace lightplan::core
