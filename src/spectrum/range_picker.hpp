#pragma once

#include <vector>

#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// Picks `count` channels at the least sum of their prices and `range_price` for each run of neighbours.
/// O(count x channels left over). It is a class only to keep its tables between calls.
class RangePicker {
 public:
  void pick(const std::vector<float>& prices, int count, float range_price,
            std::vector<ChannelRange>& ranges);

 private:
  /// By (channels taken, channels skipped): the least price where the last channel was taken, or skipped.
  std::vector<float> after_taking_;
  std::vector<float> after_skipping_;
};

}  // namespace lightplan::core
