#include "planning/bound/fixed_charges.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>

#include "planning/relaxation/cheapest_set.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

/// What a link costs at the least.
struct LinkCharges {
  double when_lit = 0;
  double fibre = 0;  ///< The cheapest.
  double slot = 0;   ///< In a full fibre.

  LinkCharges(const ProblemData& data, LinkIndex index, double slot_share = 1) {
    const StandingLink& standing = data.standing.links[index];
    const Link& link = data.network.links[index];
    const int huts = data.optics[index].fewest_huts;
    when_lit = standing.is_lit() ? 0 : price_when_lit(link, huts, data.equipment);
    fibre = fibre_price(data.equipment.modules.front(), link, huts, data.equipment);
    slot = slot_share * slot_price(link, huts, data.equipment);
  }

  [[nodiscard]] double whole() const { return when_lit + fibre; }
  /// Of a fibre, for tolls that sum to `tolls`.
  [[nodiscard]] double share_paid(double tolls) const {
    return fibre > 0 ? std::clamp((tolls - when_lit) / fibre, 0.0, 1.0) : 0;
  }
};

class TollSearch {
 public:
  TollSearch(const ProblemData& data, const LinearPrices& linear, const std::vector<ChargedSet>& sets)
      : data_(data),
        linear_(linear),
        sets_(sets),
        tolls_(sets.size(), Weights(data.link_count())),
        directions_(tolls_),
        paid_(data.link_count()),
        slot_tolls_(data.link_count()),
        choices_(sets.size()) {
    for (LinkIndex link = 0; link < data.link_count(); ++link)
      charges_.emplace_back(data, link, linear.charge_of(link).share);
  }

  /// The bound for the present tolls. It adds the routes that it finds to those seen.
  double prove(std::int64_t work_a_set) {
    std::vector<double> least(sets_.size());
    parallel_for(static_cast<int>(sets_.size()), data_.settings.threads,
                 [&](int set) { least[set] = data_.control.should_stop() ? 0 : price(set, work_a_set); });
    return std::accumulate(least.begin(), least.end(), 0.0);
  }

  /// Moves the tolls towards `goal`, and leaves them where the routes seen cost most.
  void improve(double goal, int steps, double first_share) {
    std::vector<Weights> best_tolls = tolls_;
    double best = 0;
    for (int step = 0; step < steps && !data_.control.should_stop(); ++step) {
      const double value = choose();
      if (value > best) {
        best = value;
        best_tolls = tolls_;
      }
      move(first_share * std::pow(0.1, 1.0 * step / steps) * (goal - value));
    }
    tolls_ = std::move(best_tolls);
    keep_within_charges();
  }

 private:
  struct Use {
    LinkIndex link = 0;
    double slots = 0;
    double share = 1;  ///< Of the set's toll: two paths that may both use a link pay half each.
    bool operator==(const Use&) const = default;
  };
  /// Routes with their modes, and their cost with no tolls.
  struct Choice {
    std::vector<Use> uses;
    double cost = 0;
  };

  [[nodiscard]] double share_of(int set, LinkIndex link) const {
    const SetRequest& request = sets_[set].required.request;
    return std::ranges::binary_search(request.may_share.links, link) ? 1.0 / request.paths : 1;
  }

  /// Only a set that standing fibres cannot hold is sure to light one. Fractional carriers fit any room.
  [[nodiscard]] bool may_pay_toll(std::size_t set, LinkIndex link) const {
    return data_.standing.links[link].free_slots <
           (data_.is_fractional ? 1 : data_.narrowest(sets_[set].demand).slots);
  }

  [[nodiscard]] double tolls_on(int set, const Choice& choice) const {
    double sum = 0;
    for (const Use& use : choice.uses)
      sum += use.share * tolls_[set][use.link] + use.slots * slot_tolls_[use.link];
    return sum;
  }

  [[nodiscard]] std::pair<const Choice*, double> cheapest_seen(int set) const {
    std::pair<const Choice*, double> best{nullptr, infinite};
    for (const Choice& choice : choices_[set]) {
      if (const double cost = choice.cost + tolls_on(set, choice); cost < best.second) best = {&choice, cost};
    }
    return best;
  }

  double price(int set, std::int64_t work) {
    const ChargedSet& wanted = sets_[set];
    Tolls tolls{slot_tolls_, tolls_[set]};
    for (LinkIndex link = 0; link < data_.link_count(); ++link) tolls.per_path[link] *= share_of(set, link);
    const Heuristic heuristic(data_, linear_, wanted.demand, tolls);
    const RouteRules rules = data_.rules(wanted.demand, wanted.leases);
    SetSearch search(data_, heuristic, wanted.demand, rules, wanted.required.request.may_share, work,
                     wanted.required.most_overlap);
    const auto see = [&](const RouteSet& routes) {
      Choice choice;
      for (const Route& route : routes) {
        const std::optional<LabelSearch::Found> priced = search.price(route);
        if (!priced) return;
        choice.cost += priced->cost;
        for (const LinkIndex link : route)
          choice.uses.push_back({link, priced->carriers.slots * priced->carriers.share, share_of(set, link)});
      }
      choice.cost -= tolls_on(set, choice);
      if (std::ranges::count(choices_[set], choice.uses, &Choice::uses) == 0)
        choices_[set].push_back(std::move(choice));
    };
    if (choices_[set].empty()) see(wanted.example);
    const double least = search.least_cost(wanted.required.request.paths, cheapest_seen(set).second);
    for (const RouteSet& routes : search.found()) see(routes);
    return least;
  }

  /// Gives each set its cheapest routes seen, and turns the directions towards the subgradient.
  double choose() {
    constexpr double memory = 0.7;
    double total = 0;
    Weights loads(data_.link_count());
    for (int set = 0; set < std::ssize(sets_); ++set) {
      for (double& direction : directions_[set]) direction *= memory;
      const auto [choice, cost] = cheapest_seen(set);
      if (choice == nullptr) continue;
      total += cost;
      for (const Use& use : choice->uses) {
        directions_[set][use.link] += (1 - memory) * use.share;
        loads[use.link] += use.slots;
      }
    }
    // What one more of toll takes off the slots that the link's users pay for. At the whole charge it must
    // also come off other users' tolls.
    Weights offsets(data_.link_count());
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      const LinkCharges& charges = charges_[link];
      if (paid_[link] >= charges.when_lit && charges.fibre > 0)
        offsets[link] = loads[link] * charges.slot / charges.fibre;
    }
    for (Weights& directions : directions_) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link)
        directions[link] -= (1 - memory) * offsets[link];
    }
    return total;
  }

  void move(double gain) {
    double norm = 0;
    for (std::size_t set = 0; set < sets_.size(); ++set) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link) {
        double& direction = directions_[set][link];
        if (data_.standing.links[link].free_slots > 0 && !may_pay_toll(set, link)) direction = 0;
        if (direction > 0 || tolls_[set][link] > 0) norm += direction * direction;
      }
    }
    if (norm < 1e-9) return;
    for (std::size_t set = 0; set < sets_.size(); ++set) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link)
        tolls_[set][link] = std::max(0.0, tolls_[set][link] + gain / norm * directions_[set][link]);
    }
    keep_within_charges();
  }

  /// Takes the same amount off each toll of a link that is paid too much.
  void keep_within_charges() {
    std::vector<double*> paying;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      const LinkCharges& charges = charges_[link];
      paying.clear();
      for (Weights& tolls : tolls_) {
        if (tolls[link] > 0) paying.push_back(&tolls[link]);
      }
      for (std::size_t before = 0; before != paying.size();) {
        before = paying.size();
        double excess = -charges.whole();
        for (const double* toll : paying) excess += *toll;
        for (double* toll : paying)
          *toll = std::max(0.0, *toll - std::max(0.0, excess) / static_cast<double>(before));
        std::erase_if(paying, [](const double* toll) { return *toll == 0; });
      }
      paid_[link] = 0;
      for (const double* toll : paying) paid_[link] += *toll;
      slot_tolls_[link] = -charges.share_paid(paid_[link]) * charges.slot;
    }
  }

  const ProblemData& data_;
  const LinearPrices& linear_;
  const std::vector<ChargedSet>& sets_;
  std::vector<LinkCharges> charges_;
  std::vector<Weights> tolls_;  ///< By set and link, as is the next.
  std::vector<Weights> directions_;
  Weights paid_;  ///< By link, as is the next.
  Weights slot_tolls_;
  std::vector<std::vector<Choice>> choices_;  ///< By set.
};

}  // namespace

double unpaid_fixed_charges(const ProblemData& data, const Plan& plan) {
  const std::vector<int> loads = link_loads(data.problem, plan);
  double unpaid = 0;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    if (loads[link] <= data.standing.links[link].free_slots) continue;
    const LinkCharges charges(data, link);
    unpaid += charges.when_lit + std::max(0.0, charges.fibre - loads[link] * charges.slot);
  }
  return unpaid;
}

double bound_with_fixed_charges(const ProblemData& data, const LinearPrices& linear,
                                const std::vector<ChargedSet>& sets, double best_cost, double work) {
  constexpr int steps_a_round = 60;
  constexpr int fewest_rounds = 3;
  constexpr int most_rounds = 14;

  // Of the gap that is left, the share that one step aims to close.
  constexpr double first_step_share = 0.25;
  constexpr double last_step_share = 0.05;
  constexpr double work_a_toll = 5000;
  const double affordable = work / (work_a_toll * static_cast<double>(sets.size() + 1) * data.link_count());
  const int rounds = static_cast<int>(std::min<double>(most_rounds, affordable));
  if (rounds < fewest_rounds) return 0;
  const auto search_work_a_set =
      static_cast<std::int64_t>(work / (static_cast<double>(sets.size() + 1) * rounds));
  TollSearch search(data, linear, sets);
  double best = search.prove(search_work_a_set);
  for (int round = 0; round < rounds && best < best_cost * (1 - 1e-7) && !data.control.should_stop();
       ++round) {
    search.improve(best_cost, steps_a_round,
                   first_step_share * std::pow(last_step_share / first_step_share, 1.0 * round / rounds));
    best = std::max(best, search.prove(search_work_a_set));
  }
  return best;
}

}  // namespace lightplan::core
