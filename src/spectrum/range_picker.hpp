#pragma once

#include <vector>

#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// Picks slots for `count` carriers of `carrier_slots` each, at the least sum of their prices and
/// `range_price` for each run of neighbours. O(count x slots left over). It is a class only to keep its
/// tables between calls.
class RangePicker {
 public:
  void pick(const std::vector<float>& prices, int count, int carrier_slots, float range_price,
            std::vector<ChannelRange>& ranges);

  /// The same where each carrier has a price of its own, by its first slot.
  void pick_carriers(const std::vector<float>& carrier_prices, int count, int carrier_slots,
                     float range_price, std::vector<ChannelRange>& ranges);

 private:
  void pick_priced(int count, int carrier_slots, float range_price, std::vector<ChannelRange>& ranges);

  /// By (carriers placed, slots skipped): the least price where the last slot was taken, and that with
  /// as many skipped or fewer.
  std::vector<float> after_taking_;
  std::vector<float> at_best_;
  std::vector<float> carrier_prices_;  ///< By its first slot.
};

}  // namespace lightplan::core
