#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "model/stages.hpp"

namespace lightplan::core {

enum class Item { terminal, regenerator, amplifier, mux, oxc, hut, fibre, lease };

/// As files spell one item, in the enumerators' order.
inline constexpr std::array<std::string_view, 8> item_names = {
    "terminal", "regenerator", "amplifier", "mux", "oxc", "hut", "fibre", "lease"};
/// The keys of sums over an item.
inline constexpr std::array<std::string_view, 8> item_keys = {
    "terminals", "regenerators", "amplifiers", "muxes", "oxcs", "huts", "fibre", "leases"};
/// For people.
inline constexpr std::array<std::string_view, 8> item_titles = {
    "Terminals", "Regenerators", "Amplifiers",     "MUX/DMUX",
    "OXCs",      "Huts in use",  "Lit fibre (km)", "Lease fees"};

struct BillLine {
  Item item = Item::terminal;
  int size = 0;             ///< Channels, for amplifiers and MUX/DMUX; else 0.
  bool leased = false;      ///< Whether it counts towards the leased cost.
  double quantity = 0;      ///< Km for fibre, else a whole number.
  double unit_price = 0;    ///< With the lease factor.
  std::string transponder;  ///< Of a terminal or regenerator, where the catalogue names it.
  Stage stage;

  [[nodiscard]] double cost() const { return quantity * unit_price; }
};

/// One line for each item, transponder, size, ownership, price and stage, in that order.
using Bill = std::vector<BillLine>;

void add_to(Bill& bill, const BillLine& line);
[[nodiscard]] double cost_of(const Bill& bill);

/// A figure for each Item.
struct ByItem {
  std::array<double, item_names.size()> figures{};

  double& operator[](Item item) { return figures[static_cast<std::size_t>(item)]; }
  double operator[](Item item) const { return figures[static_cast<std::size_t>(item)]; }
};

}  // namespace lightplan::core
