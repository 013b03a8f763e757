#pragma once

#include <array>
#include <ranges>
#include <vector>

#include "optics/crossings.hpp"
#include "planning/problem_data.hpp"

namespace lightplan::core {

/// How additive weights charge for reach: a share of a regenerator for each share of the noise and PMD
/// limits.
inline constexpr std::array<Impairment, 4> wear_mixes = {{{0, 0}, {0.5, 0.5}, {1, 0}, {0, 1}}};

using ByMix = std::array<double, wear_mixes.size()>;
using LinkWeights = std::array<Weights, wear_mixes.size()>;  ///< By mix.

/// A class of a link's line designs: those with `huts` amplified huts, or more but fewer than the next class.
struct LineClass {
  LinkIndex link = 0;
  int huts = 0;
};

/// What one carrier of a mode pays on the lines of one class.
struct ClassPrices {
  /// Forwards and back. With the link's end equipment in their costs, and in an opaque design its terminals.
  std::array<std::vector<Crossing>, 2> crossings;
  ByMix weights{};
};

/// What one carrier of a mode pays under linear prices.
struct CarrierPrices {
  /// What a signal's state is worth under a mix: the part of the next regenerator that it has used up.
  [[nodiscard]] double wear(int mix, const Impairment& state) const {
    return wear_prices[mix].noise * state.noise + wear_prices[mix].pmd_ps2 * state.pmd_ps2;
  }

  /// By mix: a path costs at least the sum of the weights and the constant; in an opaque design, exactly
  /// that.
  LinkWeights weights;
  ByMix path_constants{};
  double cheapest_terminal = 0;    ///< Of those that no crossing holds.
  double cheapest_conversion = 0;  ///< At a node.
  std::array<Impairment, wear_mixes.size()> wear_prices;
  std::vector<ClassPrices> by_class;
};

/// What a link asks for its slots.
struct SlotCharge {
  double share = 1;    ///< Of their price.
  int free_slots = 0;  ///< That a bound must credit in return.
};

/// The network with all equipment priced by the slot, at the price of a slot in a full module. No path can
/// cost less than it does here, and paths no longer affect each other.
class LinearPrices {
 public:
  /// Each path chooses its own huts on each link whose line is not fixed. A link's lines fall into at
  /// most `most_classes`, which changes no price, but lets tolls tell them apart.
  LinearPrices(const ProblemData& data, std::vector<SlotCharge> charges, int most_classes = 1);
  /// Each link has the given line.
  LinearPrices(const ProblemData& data, const std::vector<LitLink>& links);

  [[nodiscard]] const CarrierPrices& of(ModeIndex mode) const { return by_mode_[mode]; }
  [[nodiscard]] const SlotCharge& charge_of(LinkIndex link) const { return charges_[link]; }
  /// Link after link, by rising huts.
  [[nodiscard]] const std::vector<LineClass>& classes() const { return classes_; }
  [[nodiscard]] auto classes_of(LinkIndex link) const {
    return std::views::iota(first_class_[link], first_class_[link + 1]);
  }
  /// The mixes that tell something for this architecture.
  [[nodiscard]] int mix_count() const { return data_->is_opaque() ? 1 : static_cast<int>(wear_mixes.size()); }
  /// A path of the demand costs at least the sum of these and `path_constant`, in any mode.
  [[nodiscard]] Weights weights(DemandIndex demand, int mix) const;
  [[nodiscard]] double path_constant(DemandIndex demand, int mix) const;

 private:
  template <typename CrossingsOf>
  void price_links(CrossingsOf crossings_of, int most_classes);
  [[nodiscard]] CrossingTerms terms_of(LinkIndex link, const Mode& mode) const;
  [[nodiscard]] CarrierPrices before_links(const Mode& mode) const;
  void add_class(LinkIndex link, ModeIndex mode, std::array<std::vector<Crossing>, 2> crossings);

  const ProblemData* data_;
  std::vector<SlotCharge> charges_;
  std::vector<LineClass> classes_;
  std::vector<int> first_class_ = {0};  ///< By link, and then the end.
  std::vector<CarrierPrices> by_mode_;
};

/// For each slot: a link's amplifiers, MUX/DMUX and glass, with this many amplified huts.
[[nodiscard]] double slot_price(const Link& link, int amplified_huts, const Equipment& equipment);
/// For one carrier: a link's huts.
[[nodiscard]] LinePrices carrier_prices(const Link& link, const Mode& mode, const Equipment& equipment);

}  // namespace lightplan::core
