#pragma once

#include <optional>
#include <string>
#include <vector>

#include "accounting/assessment.hpp"

// The accounts' bill as a buyer needs it: a line for each part that can be ordered.

namespace lightplan::core {

struct OrderLine {
  BillLine bought;
  std::string title;  ///< Of its item: `Transponders`, `ROADM degrees`.
  std::string type;   ///< A transponder's name; for amplifiers `end`, `line` or `end and line`.
  std::string part_number;
  std::string note;
};

/// It costs what the bill does. A regenerator that is two transponders is ordered as those. An amplifier is
/// an end amplifier where a fibre ends or is opened, that is beside a MUX/DMUX or a ROADM degree.
[[nodiscard]] std::vector<OrderLine> order_of_site(const Bill& bill, const Equipment& equipment);
[[nodiscard]] std::vector<OrderLine> order_of_network(const Assessment& assessment,
                                                      const Equipment& equipment);

[[nodiscard]] double end_amplifier_count(const Assessment& assessment);
[[nodiscard]] double installed_end_amplifier_count(const Assessment& assessment);

/// Without what is installed.
[[nodiscard]] std::vector<OrderLine> to_buy(std::vector<OrderLine> order);
[[nodiscard]] std::vector<OrderLine> installed_part(std::vector<OrderLine> order);
/// What to buy in all years together, so that each part has one line.
[[nodiscard]] std::vector<OrderLine> purchases_of_network(const Assessment& assessment,
                                                          const Equipment& equipment);

/// What is to be bought for huts that were only assumed.
struct InAssumedHuts {
  int huts = 0;
  double amplifiers = 0;
  double regenerators = 0;
  double cost = 0;
};
[[nodiscard]] InAssumedHuts in_assumed_huts(const Design& design, const Assessment& assessment);
/// That as a sentence, where there is any.
[[nodiscard]] std::optional<std::string> assumed_huts_notice(const Design& design,
                                                             const Assessment& assessment);

/// The sum of some lines.
struct OrderTotal {
  Item item = Item::terminal;
  std::string name;
  double quantity = 0;
  double cost = 0;
};

/// Under the items' titles, in the order's order.
[[nodiscard]] std::vector<OrderTotal> totals_by_item(const std::vector<OrderLine>& order);
/// One item's lines, under their types. Lines of no type are left out.
[[nodiscard]] std::vector<OrderTotal> totals_by_type(const std::vector<OrderLine>& order, Item item);

[[nodiscard]] std::string part_number_of(const std::string& transponder, const Equipment& equipment);
/// Whether the line's price is still Lightplan's own.
[[nodiscard]] bool has_default_price(const BillLine& bought, const Equipment& equipment);

}  // namespace lightplan::core
