#include "planning/bound/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "planning/relaxation/linear_prices.hpp"
#include "resources/modules.hpp"

namespace lightplan::core {
namespace {

/// By load, modulo the size of the best module: the least that a lit link costs above its slots'
/// prices. More huts only add to that.
std::vector<double> least_waste(Link link, int fewest_huts, const Equipment& equipment) {
  link.max_fibres.reset();
  const Packing fibres = Packing::of_fibres(link, fewest_huts, equipment);
  const double a_slot = slot_price(link, fewest_huts, equipment);
  const double once = price_when_lit(link, fewest_huts, equipment);
  std::vector<double> waste(fibres.period(), infinite);
  for (int load = 1; load <= fibres.repeats_from() + fibres.period(); ++load) {
    double& least = waste[load % fibres.period()];
    least = std::min(least, once + fibres.cost(load) - load * a_slot);
  }
  return waste;
}

class Decomposition {
 public:
  Decomposition(const ProblemData& data, const std::vector<PricedDemand>& traffic)
      : data_(data),
        traffic_(traffic),
        multipliers_(traffic.size(), Weights(data.link_count())),
        mismatch_(multipliers_),
        direction_(multipliers_) {
    for (LinkIndex link = 0; link < data.link_count(); ++link) {
      wastes_.push_back(
          data.standing.links[link].is_lit()
              ? std::vector{0.0}
              : least_waste(data.network.links[link], data.optics[link].fewest_huts, data.equipment));
    }
  }

  double evaluate() {
    double total = 0;
    for (std::size_t demand = 0; demand < traffic_.size(); ++demand) total += choose_routes(demand);
    for (LinkIndex link = 0; link < data_.link_count(); ++link) total += choose_demands(link);
    return total;
  }

  /// Moves the multipliers so as to gain about `gain`. Averaging the directions damps the zigzag.
  void step(double gain) {
    double norm = 0;
    for (std::size_t demand = 0; demand < traffic_.size(); ++demand) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link) {
        double& direction = direction_[demand][link];
        direction = 0.85 * direction + 0.15 * mismatch_[demand][link];
        norm += direction * direction;
      }
    }
    if (norm < 1e-9) return;
    for (std::size_t demand = 0; demand < traffic_.size(); ++demand) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link) {
        double& multiplier = multipliers_[demand][link];
        multiplier = std::max(multiplier + gain / norm * direction_[demand][link], -own_price(demand, link));
      }
    }
  }

 private:
  [[nodiscard]] double own_price(std::size_t demand, LinkIndex link) const {
    return traffic_[demand].prices[link];
  }

  double choose_routes(std::size_t demand) {
    Weights weights(data_.link_count());
    for (LinkIndex link = 0; link < data_.link_count(); ++link)
      weights[link] = own_price(demand, link) + multipliers_[demand][link];
    std::ranges::fill(mismatch_[demand], 0);
    const SetRequest& request = traffic_[demand].request;
    double cost = -hop_weight * request.paths * data_.graph.node_count();
    shortest_sets_by_flow(data_.graph, weights, request, 1, [&](const RouteSet& routes) {
      cost += weight_of(routes, weights);
      for (const Route& route : routes) {
        for (const LinkIndex link : route) ++mismatch_[demand][link];
      }
      return false;
    });
    return cost;
  }

  /// The least waste less multipliers over all subsets of the demands: a knapsack over the load's remainder.
  double choose_demands(LinkIndex link) {
    const std::vector<double>& waste = wastes_[link];
    const int period = static_cast<int>(waste.size());
    items_.clear();
    for (int demand = 0; demand < std::ssize(traffic_); ++demand) {
      const SetRequest& request = traffic_[demand].request;
      const int uses = std::ranges::binary_search(request.may_share.links, link) ? request.paths : 1;
      if (traffic_[demand].prices[link] != infinite) items_.insert(items_.end(), uses, demand);
    }
    // Row i holds the best subsets of the first i items that are not empty.
    table_.resize((items_.size() + 1) * period);
    std::fill_n(table_.begin(), period, infinite);
    for (std::size_t item = 0; item < items_.size(); ++item) {
      const double* before = &table_[item * period];
      double* after = &table_[(item + 1) * period];
      const int shift = traffic_[items_[item]].slots % period;
      const double paid = multipliers_[items_[item]][link];
      for (int rest = 0; rest < shift; ++rest)
        after[rest] = std::min(before[rest], before[rest - shift + period] - paid);
      for (int rest = shift; rest < period; ++rest)
        after[rest] = std::min(before[rest], before[rest - shift] - paid);
      after[shift] = std::min(after[shift], -paid);
    }
    double least = 0;
    int rest = -1;
    for (int load = 0; load < period; ++load) {
      const double cost = table_[items_.size() * period + load] + waste[load];
      if (cost < least) {
        least = cost;
        rest = load;
      }
    }
    for (auto item = std::ssize(items_) - 1; item >= 0 && rest >= 0; --item) {
      const double value = table_[(item + 1) * period + rest];
      if (value == table_[item * period + rest]) continue;
      const int shift = traffic_[items_[item]].slots % period;
      --mismatch_[items_[item]][link];
      rest =
          rest == shift && value == -multipliers_[items_[item]][link] ? -1 : (rest - shift + period) % period;
    }
    return least;
  }

  const ProblemData& data_;
  const std::vector<PricedDemand>& traffic_;
  std::vector<std::vector<double>> wastes_;
  std::vector<Weights> multipliers_;  ///< By demand and link, as are the next two.
  std::vector<Weights> mismatch_;     ///< Uses that the demand chose, less those that the link did.
  std::vector<Weights> direction_;
  std::vector<int> items_;
  std::vector<double> table_;
};

constexpr int fewest_rounding_steps = 60;

}  // namespace

double rounding_work_a_demand(const ProblemData& data) {
  return 1.0 * fewest_rounding_steps * data.link_count() * (data.fibre_slots + 60);
}

double bound_with_rounding(const ProblemData& data, const std::vector<PricedDemand>& traffic,
                           double best_cost, double work) {
  const double affordable =
      fewest_rounding_steps * work / (rounding_work_a_demand(data) * (traffic.size() + 1));
  const int steps = static_cast<int>(std::min(affordable, work / 4e5));
  Decomposition decomposition(data, traffic);
  double best = 0;
  for (int step = 0; step < steps && best < best_cost * (1 - 1e-7) && !data.control.should_stop(); ++step) {
    best = std::max(best, decomposition.evaluate());
    decomposition.step(0.2 * std::pow(0.03, 1.0 * step / steps) * (best_cost - best));
  }
  return best;
}

}  // namespace lightplan::core
