#pragma once

#include <cstdint>
#include <vector>

#include "availability/parts.hpp"
#include "optics/regenerators.hpp"
#include "planning/joint/pool.hpp"
#include "resources/modules.hpp"

namespace lightplan::core {

/// A link with its line design, and what is on it.
struct LitLink {
  LitLink(const ProblemData& data, LinkIndex index, Line design);

  /// Fibres, hut space and the lease.
  [[nodiscard]] double cost(int wavelengths) const {
    return wavelengths == 0 ? 0 : fixed_cost + fibres.cost(wavelengths);
  }

  NodeIndex from = 0;
  NodeIndex to = 0;
  bool leased = false;
  Line line;
  Packing fibres;
  double fixed_cost = 0;
};

/// The terminals and regenerators of one path.
struct Conversions {
  std::vector<Site> regenerators;
  std::vector<NodeIndex> handovers;  ///< Where the owner changes.
  int terminal_pairs = 0;
  double cost = 0;  ///< Without the fibres opened at huts.
};

/// Places a path's regenerators on given lines, and counts what follows. It keeps buffers between calls.
class PathPricer {
 public:
  enum class Aim { cheapest, most_reliable };

  explicit PathPricer(const ProblemData& data);

  /// `opening_cost(link, hut)` is what the demand's wavelengths would add to the fibres opened at a hut.
  template <typename OpeningCost>
  void place(const std::vector<LitLink>& links, const Demand& demand, const Route& route, Aim aim,
             OpeningCost opening_cost, Conversions& conversions) {
    const Equipment& equipment = data_->equipment;
    // A conversion outweighs any price where reliability is the aim; a hut's extra parts still tip the scale.
    const double surcharge =
        aim == Aim::cheapest ? 0 : 1e3 * (1 + demand.wavelengths * equipment.regenerator_price);
    stops_.clear();
    NodeIndex node = demand.from;
    for (std::size_t hop = 0; hop < route.size(); ++hop) {
      const LinkIndex index = route[hop];
      const LitLink& link = links[index];
      const bool forwards = node == link.from;
      node = forwards ? link.to : link.from;
      const double regenerators = surcharge + demand.wavelengths * regenerator_price(link.leased);
      const std::vector<char>& can_regenerate = data_->profiles[index].can_regenerate;
      append_stops(stops_, index, link.line, forwards, node, [&](HutIndex hut) {
        return can_regenerate[hut + 1] != 0 ? regenerators + surcharge / 100 + opening_cost(index, hut)
                                            : Stop::no_room;
      });
      Stop& stop = stops_.back();
      stop.terminals =
          hop + 1 == route.size() || data_->is_opaque() || link.leased != links[route[hop + 1]].leased;
      stop.price = stop.terminals ? 0 : regenerators;
    }
    count_conversions(links, demand, route, conversions);
  }

  /// The demand's downtime, counted the aggregate way with the pool's spare fibres.
  [[nodiscard]] double minutes(const std::vector<LitLink>& links, const Demand& demand,
                               const CandidatePool& pool, const RouteSet& routes,
                               const std::vector<Conversions>& conversions);

  /// Rises with the time spent, and is the same on every machine.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  [[nodiscard]] double regenerator_price(bool leased) const {
    return data_->equipment.regenerator_price * data_->equipment.price_factor(leased);
  }
  void count_conversions(const std::vector<LitLink>& links, const Demand& demand, const Route& route,
                         Conversions& conversions);
  void move_shared_parts(const std::vector<LitLink>& links, const Demand& demand, const RouteSet& routes,
                         int fibres);

  const ProblemData* data_;
  Impairment limit_;
  std::vector<double> hazards_;
  std::vector<Stop> stops_;
  std::vector<int> chosen_;
  RegeneratorPlacer placer_;
  DemandParts parts_;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
