#include "accounting/bill.hpp"

#include <algorithm>
#include <tuple>

namespace lightplan::core {

void add_to(Bill& bill, const BillLine& line) {
  if (line.quantity <= 0) return;
  const auto key_of = [](const BillLine& of) {
    return std::tie(of.item, of.transponder, of.size, of.leased, of.unit_price, of.stage);
  };
  const auto place = std::ranges::lower_bound(bill, key_of(line), {}, key_of);
  if (place != bill.end() && key_of(*place) == key_of(line)) {
    place->quantity += line.quantity;
  } else {
    bill.insert(place, line);
  }
}

double cost_of(const Bill& bill) {
  double cost = 0;
  for (const BillLine& line : bill) cost += line.cost();
  return cost;
}

}  // namespace lightplan::core
