#include "optics/modes.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace lightplan::core {
namespace {

bool is_usable(const Mode& mode, int fibre_slots) {
  return mode.slots <= fibre_slots && mode.limit.noise > 0;
}

}  // namespace

int widest_slots(const std::vector<Mode>& modes) {
  return std::ranges::max_element(modes, {}, &Mode::slots)->slots;
}

int carriers_for(double gbps, const Mode& mode) {
  return static_cast<int>(std::clamp(std::ceil(gbps / mode.gbps * (1 - 1e-12)), 1.0, 1.0 * most_carriers));
}

std::vector<Carriers> carrier_options(double gbps, const std::vector<Mode>& modes, int fibre_slots,
                                      bool retunes) {
  std::vector<Carriers> options;
  for (ModeIndex mode = 0; mode < std::ssize(modes); ++mode) {
    const int count = carriers_for(gbps, modes[mode]);
    if (is_usable(modes[mode], fibre_slots)) options.push_back({mode, count, count * modes[mode].slots});
  }
  const auto terminals = [&](const Carriers& one) { return one.count * modes[one.mode].terminal_price; };
  const auto regenerators = [&](const Carriers& one) {
    return one.count * modes[one.mode].regenerator_price;
  };
  std::ranges::stable_sort(options, {}, [&](const Carriers& one) {
    return std::tuple(terminals(one), one.slots, one.count, -modes[one.mode].limit.noise);
  });
  std::vector<Carriers> unbeaten;
  for (const Carriers& option : options) {
    const auto beats_it = [&](const Carriers& other) {
      if (retunes &&
          (modes[other.mode].transponder != modes[option.mode].transponder || other.count != option.count))
        return false;
      return regenerators(other) <= regenerators(option) && other.slots <= option.slots &&
             other.count <= option.count && modes[option.mode].limit.within(modes[other.mode].limit);
    };
    if (std::ranges::none_of(unbeaten, beats_it)) unbeaten.push_back(option);
  }
  return unbeaten;
}

std::vector<Carriers> fractional_carriers(double gbps, const std::vector<Mode>& modes, int fibre_slots) {
  std::vector<Carriers> options;
  for (ModeIndex mode = 0; mode < std::ssize(modes); ++mode) {
    if (is_usable(modes[mode], fibre_slots))
      options.push_back({mode, 1, modes[mode].slots, gbps / modes[mode].gbps});
  }
  return options;
}

}  // namespace lightplan::core
