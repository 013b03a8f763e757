#pragma once

#include <vector>

#include "optics/hut_selection.hpp"

namespace lightplan::core {

/// One way for a carrier to cross a link.
struct Crossing {
  double cost = 0;  ///< Of the amplified huts and the regenerations at them.
  Impairment head;  ///< Up to the first regeneration, or of the whole link where there is none.
  bool regenerates = false;
  Impairment tail;  ///< After the last regeneration.
  int huts = 0;     ///< That must be amplified for it.
};

/// What a carrier of one mode pays on a link, and what it can take.
struct CrossingTerms {
  LinePrices prices;
  double refresh_price = 0;  ///< Of a regeneration at the far node.
  Impairment limit;
  bool counts_huts = false;  ///< Whether a crossing can beat only those with as many huts or more.
};

/// Every crossing that no other beats, over all lines of the graphs. Those with one head stand together.
/// With `roughly`, or on a link with hundreds of huts, they are a few made-up ones that beat all those.
[[nodiscard]] std::vector<Crossing> crossings_of_any_line(const LinkProfile& profile,
                                                          const std::vector<SpanGraph>& graphs,
                                                          const CrossingTerms& terms, bool roughly = false);

/// The same for one line design.
[[nodiscard]] std::vector<Crossing> crossings_of_line(const Line& line, bool forwards,
                                                      const CrossingTerms& terms);

/// Of crossings that count their huts but do not pay for them: those on lines with `fewest` to `most` huts,
/// each at `terms.prices.amplifier` for as many as such a line must have.
[[nodiscard]] std::vector<Crossing> crossings_with_huts(std::vector<Crossing> crossings, int fewest, int most,
                                                        const CrossingTerms& terms);

}  // namespace lightplan::core
