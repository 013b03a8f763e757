#pragma once

#include <optional>
#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

/// The price of one lit fibre of this size on `link`: its amplifiers, MUX/DMUX and glass.
[[nodiscard]] double fibre_price(const Module& module, const Link& link, int amplified_huts,
                                 const Equipment& equipment);
/// What a lit link costs once, whatever its fibres: hut space and the lease.
[[nodiscard]] double price_when_lit(const Link& link, int amplified_huts, const Equipment& equipment);

/// The price of opening one fibre of this size at a hut: one more amplifier and two MUX/DMUX.
[[nodiscard]] double opening_price(const Module& module, bool leased, const Equipment& equipment);

/// The modules that a design can use, each with only the channels that the highest fill and the `reserved`
/// ones leave it.
[[nodiscard]] std::vector<Module> usable_modules(const Equipment& equipment,
                                                 const std::vector<int>& reserved = {});
/// The sizes of the fibres that have these usable channels.
[[nodiscard]] std::vector<int> lit_sizes(std::vector<int> usable, const Equipment& equipment,
                                         const std::vector<int>& reserved = {});

/// The cheapest set of modules that holds a load, for any load in constant time. Loads and sizes are in
/// usable slots.
class Packing {
 public:
  /// A link's lit fibres, within its `max_fibres`.
  [[nodiscard]] static Packing of_fibres(const Link& link, int amplified_huts, const Equipment& equipment);
  /// The fibres opened at one hut.
  [[nodiscard]] static Packing of_openings(bool leased, const Equipment& equipment);

  /// `sizes` rise. Past `most_modules` of the largest size, a load is packed as if there were no limit.
  Packing(std::vector<int> sizes, std::vector<double> prices, std::optional<int> most_modules);

  [[nodiscard]] double cost(int load) const {
    if (load > binding_load_) return cost_within_limit(load);
    const int bulk = bulk_modules(load);
    return bulk * prices_[best_value_] + cheapest_[load - bulk * sizes_[best_value_]].cost;
  }
  /// The modules' sizes, largest first.
  [[nodiscard]] std::vector<int> sizes(int load) const;
  /// The lowest price a channel: no load costs less than this for each slot.
  [[nodiscard]] double unit_price() const { return prices_[best_value_] / sizes_[best_value_]; }

  /// From `repeats_from()` on, `period()` more slots add one module of the best value and nothing else.
  [[nodiscard]] int period() const { return sizes_[best_value_]; }
  [[nodiscard]] int repeats_from() const { return static_cast<int>(cheapest_.size()); }

 private:
  struct Choice {
    double cost = 0;
    int modules = 0;
    int last_module = -1;
  };

  /// How many modules of the best value bring the load down into the table.
  [[nodiscard]] int bulk_modules(int load) const {
    const int beyond = load - static_cast<int>(cheapest_.size());
    return beyond < 0 ? 0 : beyond / sizes_[best_value_] + 1;
  }
  [[nodiscard]] std::vector<int> counts(int load) const;
  [[nodiscard]] std::vector<int> counts_within_limit(int load) const;
  [[nodiscard]] double cost_within_limit(int load) const;

  std::vector<int> sizes_;
  std::vector<double> prices_;
  int best_value_ = 0;
  std::vector<Choice> cheapest_;  ///< By load, up to where it repeats.
  int most_modules_ = 0;
  int binding_load_ = 0;  ///< Up to this load the limit cannot matter.
};

/// The sizes of the cheapest fibres that hold a load on the link, largest first.
[[nodiscard]] std::vector<int> cheapest_fibres(const Link& link, int amplified_huts, int load,
                                               const Equipment& equipment);

}  // namespace lightplan::core
