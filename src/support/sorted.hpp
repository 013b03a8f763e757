#pragma once

#include <algorithm>
#include <vector>

namespace lightplan::core {

/// Adds the item to a list that rises, unless it is there.
inline void insert_once(std::vector<int>& rising, int item) {
  const auto place = std::ranges::lower_bound(rising, item);
  if (place == rising.end() || *place != item) rising.insert(place, item);
}

}  // namespace lightplan::core
