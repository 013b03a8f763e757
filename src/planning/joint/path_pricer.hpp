#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "planning/joint/pool.hpp"
#include "planning/problem_data.hpp"
#include "resources/ledger.hpp"

namespace lightplan::core {

/// Chooses a path's mode and regenerators on given lines. It keeps buffers between calls.
class PathPricer {
 public:
  enum class Aim { cheapest, most_reliable };
  struct Request {
    DemandIndex demand = 0;
    const Route* route = nullptr;
    Aim aim = Aim::cheapest;
    ModeSet modes = every_mode;
    /// The demand's other path, where the two have links in common. A fibre that is opened for both takes
    /// both down, so the most reliable sites are elsewhere.
    const Usage* partner = nullptr;
    const Claims* claims = nullptr;  ///< Of a restoration path.
    /// With the pools that a restoration path draws on. Without it, it pays the usual share.
    const Ledger* ledger = nullptr;
  };

  /// Of what a restoration path holds, the share that it is taken to pay where the others are not known.
  static constexpr double usual_share = 0.5;

  explicit PathPricer(const ProblemData& data) : data_(&data) {}

  /// `slot_price(slots)` is what the route's links would cost more than for one slot, and
  /// `opening_prices(slots)(link, hut)` what the fibres opened at a hut would. Returns false, and leaves
  /// `best` alone, where no mode crosses and fits.
  template <typename SlotPrice, typename OpeningPrices>
  [[nodiscard]] bool place(const std::vector<LitLink>& links, const Request& request, SlotPrice slot_price,
                           OpeningPrices opening_prices, Usage& best) {
    const std::vector<Carriers>& options = data_->carriers[request.demand];
    const ModeSet modes = request.modes & modes_along(links, *request.route);
    double least = infinite;
    for (const Carriers& carriers : options) {
      if ((modes & only_mode(carriers.mode)) == 0) continue;
      if (request.aim == Aim::cheapest && request.claims == nullptr && least_terminal_cost(carriers) >= least)
        break;
      const double slots = options.size() == 1 && request.claims == nullptr ? 0 : slot_price(carriers.slots);
      if (slots == infinite) continue;
      const double openings = place_regenerators(links, request, carriers, opening_prices(carriers.slots));
      const double score =
          request.aim == Aim::cheapest ? trial_.cost + openings + slots : unavailability(trial_);
      if (score >= least) continue;
      least = score;
      std::swap(best, trial_);
    }
    price_ = least;
    return least != infinite;
  }

  /// What the last cheapest path that was placed costs, with its slots and openings.
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] double least_terminal_cost(const Carriers& carriers) const;

  /// The demand's downtime, counted the aggregate way with the pool's allowance.
  [[nodiscard]] double minutes(const std::vector<LitLink>& links, DemandIndex demand,
                               const CandidatePool& pool, const RouteSet& routes,
                               const std::vector<Usage>& usages);

  /// Rises with the time spent, and is the same on every machine.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  /// Fills `trial_`, and returns the price of its openings.
  template <typename OpeningPrice>
  [[gnu::flatten]] double place_regenerators(const std::vector<LitLink>& links, const Request& request,
                                             const Carriers& carriers, OpeningPrice opening_price) {
    const Mode& mode = data_->modes[carriers.mode];
    const double regenerators = carriers.count * mode.regenerator_price;
    // Where reliability is the aim, a conversion outweighs any price, and a hut's extra parts still tip the
    // scale.
    const double surcharge = request.aim == Aim::cheapest ? 0 : 1e3 * (1 + regenerators);
    int stops = 0;
    for (const LinkIndex link : *request.route) stops += static_cast<int>(links[link].stretches.size());
    work_ += 20 + stops;
    RegeneratorPlacer placer(mode.limit, stops, buffers_);
    const NodeIndex from = data_->start_of(request.demand);
    data_->counter.for_each_stop(
        links, from, *request.route,
        [&](const LitLink& link, const Impairment& stretch, const Site& site, bool terminals) {
          double price = terminals ? 0 : surcharge + regenerators * link.price_factor;
          if (request.claims != nullptr && !terminals)
            price = surcharge + spare_price(request, {site, false, link.leased}, carriers);
          if (!site.is_node())
            price += opening_price(site.link, site.hut) +
                     (surcharge == 0 ? 0 : surcharge * hut_risk(request, site));
          placer.add({stretch, site, price, terminals});
        });
    placer.finish(trial_.regenerators);
    trial_.carriers = carriers;
    trial_.claims.clear();
    if (request.claims != nullptr) trial_.claims = *request.claims;
    data_->counter.count(links, from, *request.route, trial_);
    if (request.claims != nullptr) trial_.cost = 0;
    for (const Spare& spare : trial_.spares) trial_.cost += spare_price(request, spare, carriers);
    double openings = 0;
    for (const Site& site : trial_.regenerators)
      openings += site.is_node() ? 0 : opening_price(site.link, site.hut);
    return openings;
  }

  /// What opening a fibre at a hut adds to the downtime, roughly, in conversions.
  [[nodiscard]] static double hut_risk(const Request& request, const Site& hut);
  [[nodiscard]] double spare_price(const Request& request, const Spare& spare, const Carriers& carriers);
  [[nodiscard]] double unavailability(const Usage& usage) const;

  const ProblemData* data_;
  RegeneratorPlacer::Buffers buffers_;
  Usage trial_;
  DemandParts parts_;
  double price_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
