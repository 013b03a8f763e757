#include "write/order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "read/equipment/placeholders.hpp"
#include "support/text.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// What the bill has of `item`, of the same type, size and ownership as `like`.
double quantity_in(const Bill& bill, Item item, const BillLine& like) {
  double quantity = 0;
  for (const BillLine& line : bill) {
    if (line.item == item && line.transponder == like.transponder && line.size == like.size &&
        line.leased == like.leased && line.stage == like.stage)
      quantity += line.quantity;
  }
  return quantity;
}

void add_end_amplifiers(const Bill& site, Bill& ends) {
  for (BillLine line : site) {
    if (line.item != Item::amplifier) continue;
    line.quantity = std::min(line.quantity, quantity_in(site, Item::mux, line));
    add_to(ends, line);
  }
}

Bill end_amplifiers_of(const Assessment& assessment) {
  Bill ends;
  for (const Bill& node : assessment.nodes) add_end_amplifiers(node, ends);
  for (const LinkAssessment& link : assessment.links) {
    for (const HutAssessment& hut : link.huts) add_end_amplifiers(hut.bill, ends);
  }
  return ends;
}

Bill with_regenerators_as_transponders(const Bill& bill) {
  Bill parts;
  for (BillLine line : bill) {
    if (line.item == Item::regenerator && !line.transponder.empty()) {
      line.item = Item::terminal;
      line.quantity *= 2;
      line.unit_price /= 2;
    }
    add_to(parts, line);
  }
  return parts;
}

void order_amplifiers(OrderLine all, double ends, const Equipment& equipment, std::vector<OrderLine>& order) {
  const PartNumbers& numbers = equipment.part_numbers;
  const double in_line = all.bought.quantity - ends;
  const bool one_part =
      !wording_of(equipment).amplifiers_differ && numbers.end_amplifier == numbers.line_amplifier;
  if (one_part && ends > 0 && in_line > 0) {
    order.push_back({all.bought, all.title, "end and line", numbers.line_amplifier,
                     fmt::format("{} end and {} line", with_thousands(ends), with_thousands(in_line))});
    return;
  }
  const auto add = [&](double quantity, const char* type, const std::string& number, const char* note) {
    all.bought.quantity = quantity;
    if (quantity > 0) order.push_back({all.bought, all.title, type, number, note});
  };
  add(ends, "end", numbers.end_amplifier,
      "A booster with a preamplifier, where a fibre pair ends or is opened");
  add(in_line, "line", numbers.line_amplifier, "In a hut, for both directions");
}

OrderLine described(const BillLine& line, const Bill& bill, const Equipment& equipment) {
  if (!line.transponder.empty()) {
    const double regenerating = 2 * quantity_in(bill, Item::regenerator, line);
    return {
        line, "Transponders", line.transponder, part_number_of(line.transponder, equipment),
        regenerating > 0 ? with_thousands(regenerating) + " of them regenerate, back to back in pairs" : ""};
  }
  OrderLine ordered{line, std::string(name_of(line.item, item_titles))};
  const PartNumbers& numbers = equipment.part_numbers;
  if (line.item == Item::terminal) ordered.part_number = numbers.terminal;
  if (line.item == Item::regenerator) ordered.part_number = numbers.regenerator;
  if (line.item == Item::oxc) ordered.part_number = numbers.oxc;
  if (line.item == Item::fibre) ordered.note = "A fibre is a pair: one strand for each direction";
  if (line.item == Item::mux) {
    ordered.title = wording_of(equipment).muxes;
    ordered.part_number = numbers.mux;
  }
  return ordered;
}

std::vector<OrderLine> order_of(const Bill& bill, const Bill& end_amplifiers, const Equipment& equipment) {
  std::vector<OrderLine> order;
  for (const BillLine& line : with_regenerators_as_transponders(bill)) {
    OrderLine ordered = described(line, bill, equipment);
    if (line.item == Item::amplifier) {
      order_amplifiers(std::move(ordered), quantity_in(end_amplifiers, Item::amplifier, line), equipment,
                       order);
    } else {
      order.push_back(std::move(ordered));
    }
  }
  return order;
}

void add_to_total(std::vector<OrderTotal>& totals, const std::string& name, const BillLine& line) {
  auto total = std::ranges::find(totals, name, &OrderTotal::name);
  if (total == totals.end()) total = totals.insert(total, {line.item, name});
  total->quantity += line.quantity;
  total->cost += line.cost();
}

}  // namespace

std::vector<OrderLine> order_of_site(const Bill& bill, const Equipment& equipment) {
  Bill ends;
  add_end_amplifiers(bill, ends);
  return order_of(bill, ends, equipment);
}

std::vector<OrderLine> order_of_network(const Assessment& assessment, const Equipment& equipment) {
  return order_of(assessment.bill, end_amplifiers_of(assessment), equipment);
}

double end_amplifier_count(const Assessment& assessment) {
  double count = 0;
  for (const BillLine& line : end_amplifiers_of(assessment)) count += line.quantity;
  return count;
}

double installed_end_amplifier_count(const Assessment& assessment) {
  double count = 0;
  for (const BillLine& line : end_amplifiers_of(assessment)) count += line.stage.is_new ? 0 : line.quantity;
  return count;
}

std::vector<OrderLine> to_buy(std::vector<OrderLine> order) {
  std::erase_if(order, [](const OrderLine& line) { return !line.bought.stage.is_new; });
  return order;
}

std::vector<OrderLine> installed_part(std::vector<OrderLine> order) {
  std::erase_if(order, [](const OrderLine& line) { return line.bought.stage.is_new; });
  return order;
}

std::vector<OrderLine> purchases_of_network(const Assessment& assessment, const Equipment& equipment) {
  const auto undated = [](const Bill& bill) {
    Bill sum;
    for (BillLine line : bill) {
      line.stage.year.reset();
      add_to(sum, line);
    }
    return sum;
  };
  return to_buy(order_of(undated(assessment.bill), undated(end_amplifiers_of(assessment)), equipment));
}

InAssumedHuts in_assumed_huts(const Design& design, const Assessment& assessment) {
  InAssumedHuts held;
  for (std::size_t link = 0; link < assessment.links.size(); ++link) {
    for (std::size_t hut = 0; hut < assessment.links[link].huts.size(); ++hut) {
      if (!design.problem.network.links[link].huts[hut].assumed) continue;
      Bill bill = assessment.links[link].huts[hut].bill;
      std::erase_if(bill, [](const BillLine& line) { return !line.stage.is_new; });
      held.huts += bill.empty() ? 0 : 1;
      held.cost += cost_of(bill);
      for (const BillLine& line : bill) {
        held.amplifiers += line.item == Item::amplifier ? line.quantity : 0;
        held.regenerators += line.item == Item::regenerator ? line.quantity : 0;
      }
    }
  }
  return held;
}

std::optional<std::string> assumed_huts_notice(const Design& design, const Assessment& assessment) {
  const InAssumedHuts held = in_assumed_huts(design, assessment);
  if (held.huts == 0) return std::nullopt;
  return fmt::format(
      "Equipment for {} is in {} that may not exist: {}{}.", money_text(held.cost, design.problem.equipment),
      count_of(held.huts, "assumed hut"), count_of(std::llround(held.amplifiers), "amplifier"),
      held.regenerators > 0 ? " and " + count_of(std::llround(held.regenerators), "regenerator") : "");
}

std::vector<OrderTotal> totals_by_item(const std::vector<OrderLine>& order) {
  std::vector<OrderTotal> totals;
  for (const OrderLine& line : order) add_to_total(totals, line.title, line.bought);
  return totals;
}

std::vector<OrderTotal> totals_by_type(const std::vector<OrderLine>& order, Item item) {
  std::vector<OrderTotal> totals;
  for (const OrderLine& line : order) {
    if (line.bought.item == item && !line.type.empty()) add_to_total(totals, line.type, line.bought);
  }
  return totals;
}

std::string part_number_of(const std::string& transponder, const Equipment& equipment) {
  return std::ranges::find(equipment.transponders, transponder, &Transponder::name)->part_number;
}

bool has_default_price(const BillLine& bought, const Equipment& equipment) {
  if (!bought.transponder.empty()) {
    const Transponder& given =
        *std::ranges::find(equipment.transponders, bought.transponder, &Transponder::name);
    return given.price == placeholder_price(given, equipment.modes);
  }
  const Equipment defaults = default_equipment(equipment.catalogue);
  if (bought.item == Item::terminal) return equipment.terminal_price == defaults.terminal_price;
  if (bought.item == Item::regenerator) return equipment.regenerator_price == defaults.regenerator_price;
  if (bought.item != Item::amplifier && bought.item != Item::mux) return false;
  const auto price = bought.item == Item::amplifier ? &Module::amplifier_price : &Module::mux_price;
  const Module& given = *std::ranges::find(equipment.modules, bought.size, &Module::channels);
  // A catalogue of one size keeps its prices whatever the band.
  return std::ranges::any_of(defaults.modules, [&](const Module& ours) {
    return (defaults.modules.size() == 1 || ours.channels == given.channels) && ours.*price == given.*price;
  });
}

}  // namespace lightplan::core
