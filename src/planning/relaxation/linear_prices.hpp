#pragma once

#include <array>
#include <vector>

#include "optics/crossings.hpp"
#include "planning/problem_data.hpp"

namespace lightplan::core {

/// The network with all equipment priced by the wavelength, at the price of a channel in a full module.
/// No path can cost less than it does here, and paths no longer affect each other.
class LinearPrices {
 public:
  /// How `weights` charge for reach: a share of a regenerator for each share of the noise and PMD limits.
  static constexpr std::array<Impairment, 4> mixes = {{{0, 0}, {0.5, 0.5}, {1, 0}, {0, 1}}};

  /// Each path chooses its own huts on each link.
  explicit LinearPrices(const ProblemData& data);
  /// Each link has the given line.
  LinearPrices(const ProblemData& data, const std::vector<Line>& lines);

  /// With the link's end equipment in their costs.
  [[nodiscard]] const std::vector<Crossing>& crossings(const Graph::Arc& arc) const {
    return crossings_[arc.link][arc.forwards ? 0 : 1];
  }
  /// A path costs at least the sum of these and `path_constant(mix)`. For an opaque design, exactly that.
  [[nodiscard]] const Weights& weights(int mix) const { return weights_[mix]; }
  [[nodiscard]] double path_constant(int mix) const;
  /// What a signal's state is worth under a mix: the part of the next regenerator that it has used up.
  [[nodiscard]] double wear(int mix, const Impairment& state) const {
    return wear_prices_[mix].noise * state.noise + wear_prices_[mix].pmd_ps2 * state.pmd_ps2;
  }
  /// The mixes that tell something for this architecture.
  [[nodiscard]] int mix_count() const { return data_->is_opaque() ? 1 : static_cast<int>(mixes.size()); }
  [[nodiscard]] double cheapest_terminal() const { return cheapest_terminal_; }

 private:
  template <typename CrossingsOf>
  void price_links(CrossingsOf crossings_of);
  void weigh(LinkIndex link);

  const ProblemData* data_;
  double cheapest_terminal_ = 0;
  double cheapest_conversion_ = 0;
  std::array<Impairment, mixes.size()> wear_prices_;
  std::vector<std::array<std::vector<Crossing>, 2>> crossings_;
  std::array<Weights, mixes.size()> weights_;
};

/// By the wavelength: a link's end amplifiers, MUX/DMUX and glass.
[[nodiscard]] double wavelength_end_price(const Link& link, const Equipment& equipment);
/// By the wavelength: its huts.
[[nodiscard]] LinePrices wavelength_prices(const Link& link, const Equipment& equipment);

}  // namespace lightplan::core
