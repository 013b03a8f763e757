#pragma once

#include <optional>
#include <vector>

#include "planning/joint/path_pricer.hpp"
#include "spectrum/range_picker.hpp"
#include "spectrum/slot_map.hpp"

namespace lightplan::core {

/// A path with its seats on the spectrum.
struct FittedPath {
  /// A fibre that is opened for it.
  struct Opening {
    Site hut;
    int fibre = 0;
  };

  Path path;
  std::vector<Seat> seats;
  std::vector<Opening> openings;
  double cost = 0;        ///< Of its terminals and regenerators.
  bool converts = false;  ///< Whether it has a regenerator only to change channel.
  double price = 0;  ///< The cost, with the fibres that it lights or opens and the worth of what it ejects.
};

/// Gives a route its mode, regenerators, fibres and slots at the least price. Light changes channel wherever
/// it is regenerated anyway, at the map's huts too, and gets a regenerator for that where this is cheaper.
class PathFitter {
 public:
  /// `links` has the lines. The arguments must outlive it.
  PathFitter(const ProblemData& data, const std::vector<LitLink>& links, SlotMap& map)
      : data_(data), links_(links), map_(map), pricer_(data) {}

  /// Nothing where it has no price below `cutoff`. Each slot also pays its link's toll.
  [[nodiscard]] std::optional<FittedPath> fit(DemandIndex demand, const Route& route, ModeSet modes,
                                              const Weights& tolls, double cutoff);
  /// A path as it is. It must have its blocks, and change channel at no huts but the map's.
  [[nodiscard]] FittedPath as_it_is(DemandIndex demand, const Path& path);
  [[nodiscard]] std::int64_t work() const { return work_ + pricer_.work(); }

 private:
  enum class LegEnd { passes_node, converts_anyway, converts_for_channel };
  /// A path's way over a link, or over part of one.
  struct Leg {
    LinkPart part;
    int hop = 0;
    LegEnd end = LegEnd::passes_node;
    int lightpaths_ended = 0;  ///< Before its end, at huts where it keeps its channel.
    int fibre = SlotMap::any_fibre;
  };
  /// What is being fitted.
  struct Trial {
    const Route* route = nullptr;
    Usage usage;
    int width = 0;     ///< Of a carrier.
    int carriers = 0;  ///< That are fitted at a time: at most a fibre's worth.
    std::vector<NodeIndex> nodes;
  };

  /// Puts the cheapest regenerators into `trial_`. Returns whether the mode crosses.
  bool regenerate(DemandIndex demand, const Route& route, ModeSet mode);
  /// What the slots of all legs cost at the least.
  [[nodiscard]] double least_slot_price();
  std::optional<FittedPath> fit_in_mode(double cutoff);
  void split_into_legs();
  /// Prices each leg's slots. A carrier keeps its fibre along a link, so one that is regenerated on it
  /// chooses that first. Returns the price of the openings.
  double price_legs();
  double pin_fibre(int first_leg, int end_leg);
  /// The cheapest slots for legs that keep their channel, which it leaves in `ranges_`.
  double pick(int first_leg, int end_leg);
  /// Chooses where the legs up to a conversion change channel. Returns the price with those regenerators.
  double convert(int first_leg, int end_leg, FittedPath& fitted);
  /// Returns the price of the carriers' seats, which it adds to the path.
  double add_seats(FittedPath& fitted);
  [[nodiscard]] int fibre_for(const Leg& leg, int first_slot, int last_fibre) const;
  [[nodiscard]] std::vector<Site> regenerators() const;
  [[nodiscard]] float* prices_of(int leg) {
    return &leg_prices_[static_cast<std::size_t>(leg) * map_.slots()];
  }

  const ProblemData& data_;
  const std::vector<LitLink>& links_;
  SlotMap& map_;
  PathPricer pricer_;
  RangePicker picker_;
  Trial trial_;
  std::vector<Leg> legs_;
  std::vector<float> leg_prices_;  ///< By leg and first slot, for one carrier.
  std::vector<float> sums_;
  std::vector<ChannelRange> ranges_;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
