#include "resources/modules.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/fill.hpp"

namespace lightplan::core {
namespace {

template <typename PriceOf>
Packing packing_at(const std::vector<Module>& modules, std::optional<int> most_modules, PriceOf price_of) {
  std::vector<int> sizes;
  std::vector<double> prices;
  for (const Module& module : modules) {
    sizes.push_back(module.channels);
    prices.push_back(price_of(module));
  }
  return {std::move(sizes), std::move(prices), most_modules};
}

}  // namespace

double fibre_price(const Module& module, const Link& link, int amplified_huts, const Equipment& equipment) {
  const double hardware = (2 + amplified_huts) * module.amplifier_price + 2 * module.mux_price;
  return hardware * equipment.price_factor(link.leased) + link.km * equipment.fibre_price_per_km;
}

double price_when_lit(const Link& link, int amplified_huts, const Equipment& equipment) {
  return amplified_huts * equipment.hut_price + (link.leased ? link.lease_cost : 0);
}

double opening_price(const Module& module, bool leased, const Equipment& equipment) {
  return (module.amplifier_price + 2 * module.mux_price) * equipment.price_factor(leased);
}

std::vector<Module> usable_modules(const Equipment& equipment, const std::vector<int>& reserved) {
  std::vector<Module> usable;
  for (Module module : equipment.modules) {
    module.channels = unreserved_channels(module.channels, reserved, equipment);
    if (module.channels > (usable.empty() ? 0 : usable.back().channels)) usable.push_back(module);
  }
  // A link with every channel reserved carries nothing, but still needs its prices.
  return usable.empty() && !reserved.empty() ? usable_modules(equipment) : usable;
}

std::vector<int> lit_sizes(std::vector<int> usable, const Equipment& equipment,
                           const std::vector<int>& reserved) {
  for (int& size : usable) {
    size = std::ranges::lower_bound(equipment.modules, size, {}, [&](const Module& module) {
             return unreserved_channels(module.channels, reserved, equipment);
           })->channels;
  }
  return usable;
}

Packing Packing::of_fibres(const Link& link, int amplified_huts, const Equipment& equipment) {
  return packing_at(
      usable_modules(equipment, link.reserved_channels), link.max_fibres,
      [&](const Module& module) { return fibre_price(module, link, amplified_huts, equipment); });
}

Packing Packing::of_openings(bool leased, const Equipment& equipment) {
  return packing_at(usable_modules(equipment), std::nullopt,
                    [&](const Module& module) { return opening_price(module, leased, equipment); });
}

Packing::Packing(std::vector<int> sizes, std::vector<double> prices, std::optional<int> most_modules)
    : sizes_(std::move(sizes)),
      prices_(std::move(prices)),
      cheapest_(1),
      most_modules_(most_modules.value_or(0)) {
  // Prices in proportion differ by rounding alone. Ties go to the larger size, here as in the table below.
  constexpr double tie = 1e-12;
  for (int at = 0; at < std::ssize(sizes_); ++at) {
    if (prices_[at] / sizes_[at] <= unit_price() * (1 + tie / 10)) best_value_ = at;
  }
  // Once as many loads in a row as the largest size take a module of the best value, all later ones do.
  // Among as many other modules as that one has channels, some add up to a multiple of its size and could
  // give way to it. So past that load it is a best choice, whatever rounding says.
  const int surely_best_load = sizes_[best_value_] * sizes_.back();
  for (int in_a_row = 0; in_a_row < sizes_.back();) {
    const int load = static_cast<int>(cheapest_.size());
    const auto ending_with = [&](int module) {
      const Choice& rest = cheapest_[std::max(0, load - sizes_[module])];
      return Choice{rest.cost + prices_[module], rest.modules + 1, module};
    };
    Choice best = ending_with(best_value_);
    for (int module = 0; module < std::ssize(sizes_) && load <= surely_best_load; ++module) {
      const Choice other = ending_with(module);
      const double slack = tie * best.cost;
      if (other.cost < best.cost - slack ||
          (other.cost <= best.cost + slack && other.modules < best.modules)) {
        best = other;
      }
    }
    in_a_row = best.last_module == best_value_ ? in_a_row + 1 : 0;
    cheapest_.push_back(best);
  }
  binding_load_ = std::numeric_limits<int>::max();
  if (!most_modules) return;
  const int surely_free = most_modules_ - std::ranges::max(cheapest_, {}, &Choice::modules).modules;
  for (int load = std::max(1, surely_free * sizes_[best_value_]); load <= most_modules_ * sizes_.back();
       ++load) {
    const int bulk = bulk_modules(load);
    if (bulk + cheapest_[load - bulk * sizes_[best_value_]].modules > most_modules_) {
      binding_load_ = load - 1;
      break;
    }
  }
}

std::vector<int> Packing::counts(int load) const {
  std::vector<int> modules(sizes_.size());
  modules[best_value_] = bulk_modules(load);
  for (load -= modules[best_value_] * sizes_[best_value_]; load > 0;
       load -= sizes_[cheapest_[load].last_module]) {
    ++modules[cheapest_[load].last_module];
  }
  return modules;
}

// Branch and bound over the count of each size, the largest first.
std::vector<int> Packing::counts_within_limit(int load) const {
  const int largest = static_cast<int>(sizes_.size()) - 1;
  if (load > most_modules_ * sizes_[largest]) return counts(load);
  std::vector<int> best;
  double best_cost = std::numeric_limits<double>::infinity();
  std::vector<int> modules(sizes_.size());
  const auto choose = [&](const auto& self, int module, int left, int uncovered, double cost) -> void {
    if (uncovered <= 0 && cost < best_cost) {
      best = modules;
      best_cost = cost;
    }
    if (uncovered <= 0 || module < 0 || cost + uncovered * unit_price() >= best_cost) return;
    const int size = sizes_[module];
    const int next_size = module > 0 ? sizes_[module - 1] : 0;
    for (int count = std::min(left, (uncovered + size - 1) / size);
         count >= 0 && count * size + (left - count) * next_size >= uncovered; --count) {
      modules[module] = count;
      self(self, module - 1, left - count, uncovered - count * size, cost + count * prices_[module]);
    }
    modules[module] = 0;
  };
  choose(choose, largest, most_modules_, load, 0);
  return best;
}

double Packing::cost_within_limit(int load) const {
  const std::vector<int> modules = counts_within_limit(load);
  return std::inner_product(modules.begin(), modules.end(), prices_.begin(), 0.0);
}

std::vector<int> Packing::sizes(int load) const {
  const std::vector<int> modules = load > binding_load_ ? counts_within_limit(load) : counts(load);
  std::vector<int> chosen;
  for (auto module = std::ssize(sizes_) - 1; module >= 0; --module) {
    chosen.insert(chosen.end(), modules[module], sizes_[module]);
  }
  return chosen;
}

std::vector<int> cheapest_fibres(const Link& link, int amplified_huts, int load, const Equipment& equipment) {
  if (load <= 0) return {};
  return lit_sizes(Packing::of_fibres(link, amplified_huts, equipment).sizes(load), equipment,
                   link.reserved_channels);
}

}  // namespace lightplan::core
