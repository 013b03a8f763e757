#include "planning/bound/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

constexpr int classes_a_link = 10;
/// Where services pay for shares of a carrier, loads are counted more finely, and rounded down.
constexpr int units_a_shared_slot = 6;
/// Of each step's choices, in the mean that gives the direction.
constexpr float new_share = 0.15F;

}  // namespace

Lagrangian::Lagrangian(const ProblemData& data, std::vector<TolledSet> sets)
    : data_(data),
      linear_(data, std::vector<SlotCharge>(data.link_count()), classes_a_link),
      units_a_slot_(data.is_fractional ? units_a_shared_slot : 1) {
  for (const LineClass& line_class : linear_.classes()) wastes_.emplace_back(data, line_class, units_a_slot_);
  payers_.reserve(sets.size());
  for (TolledSet& set : sets) add_payer(std::move(set));
}

double Lagrangian::least_work(const ProblemData& data) {
  constexpr double work_an_option_and_link = 5000;
  double options = 0;
  for (const std::vector<Carriers>& own : data.carriers) options += static_cast<double>(own.size());
  return work_an_option_and_link * options * data.link_count();
}

void Lagrangian::add_payer(TolledSet set) {
  // Links would fill their modules with paths that have no use for them, were those not to pay less at first.
  constexpr double first_rebate = 0.3;
  Payer& payer = payers_.emplace_back(Payer{std::move(set)});
  payer.link_mismatch.resize(data_.link_count());
  std::vector<char> is_used(data_.link_count());
  for (const LinkIndex link : std::views::join(payer.set.example)) is_used[link] = 1;
  for (const Carriers& carriers : data_.carriers[payer.set.demand]) {
    const auto units = static_cast<int>(carriers.slots * carriers.share * units_a_slot_);
    const auto known = std::ranges::find(payer.widths, units, &Width::units);
    payer.width_of.push_back(static_cast<int>(known - payer.widths.begin()));
    if (known != payer.widths.end()) continue;
    Width& width =
        payer.widths.emplace_back(Width{.units = units, .mismatch = std::vector<float>(wastes_.size())});
    for (const Waste& waste : wastes_) {
      // Rounding must not make a crossing cost less than nothing.
      constexpr double almost_all = 1 - 1e-6;
      const double price = almost_all * units * waste.unit_price();
      width.least_tolls.push_back(static_cast<float>(-price));
      width.tolls.push_back(is_used[linear_.classes()[width.tolls.size()].link] != 0
                                ? 0
                                : static_cast<float>(-first_rebate * price));
    }
  }
  for (const int width : payer.width_of) payer.tolls.push_back(payer.widths[width].tolls.data());
  payer.step_scale = static_cast<float>(1 + std::ranges::min_element(payer.widths, {}, &Width::units)->units);
}

void Lagrangian::search(Payer& payer, Scope scope) const {
  const TolledSet& wanted = payer.set;
  const Heuristic heuristic(data_, linear_, wanted.demand, payer.tolls);
  const RouteRules rules = data_.rules(wanted.demand, wanted.leases);
  SetSearch search(data_, heuristic, wanted.demand, rules, wanted.required.request.may_share, work_a_search_,
                   wanted.required.most_overlap);
  if (payer.seen.empty()) {
    const PricedSet example = search.price(wanted.example);
    if (example.size() == wanted.example.size()) payer.seen.add(example, payer.tolls);
  }
  const double seen_cost = payer.seen.choose(payer.tolls);
  if (scope == Scope::all_sets) {
    payer.cost = search.least_cost(wanted.required.request.paths, seen_cost * (1 - 1e-9));
    for (const PricedSet& found : search.found()) payer.seen.add(found, payer.tolls);
  } else if (!payer.seen.empty()) {
    payer.seen.add(search.improved(payer.seen.chosen(payer.tolls)), payer.tolls);
  }
  payer.work += work_a_search_ - search.work_left() +
                std::ssize(payer.tolls) * (std::ssize(wastes_) + 12 * data_.link_count());
}

void Lagrangian::count(Payer& payer, int width, int line_class, float paths) const {
  payer.widths[width].mismatch[line_class] += new_share * paths;
  payer.link_mismatch[linear_.classes()[line_class].link] += new_share * paths;
}

void Lagrangian::for_each(int count, const std::function<void(int)>& task) const {
  constexpr std::size_t tolls_worth_a_thread = 2000;
  parallel_for(count, payers_.size() * wastes_.size() > tolls_worth_a_thread ? data_.settings.threads : 1,
               task);
}

double Lagrangian::choose_sets(Scope scope) {
  for_each(static_cast<int>(payers_.size()), [&](int index) {
    Payer& payer = payers_[index];
    payer.cost = 0;
    if (scope != Scope::seen_sets && !data_.control.should_stop()) search(payer, scope);
    if (payer.seen.empty()) return;
    const double seen_cost = payer.seen.choose(payer.tolls);
    if (scope != Scope::all_sets) payer.cost = seen_cost;
    payer.seen.for_each_chosen([&](const PricedRoute& way) {
      for (const int line_class : way.classes) count(payer, payer.width_of[way.option], line_class, 1);
    });
    payer.seen.count_choice();
    payer.work += payer.seen.work();
  });
  double total = 0;
  for (Payer& payer : payers_) {
    total += payer.cost;
    const std::int64_t stepping = std::ssize(payer.widths) * std::ssize(wastes_) / 4;
    work_ += static_cast<double>(std::exchange(payer.work, 0) + stepping);
  }
  return total;
}

double Lagrangian::collect_offers(LinkIndex link, int line_class, double useless_toll,
                                  std::vector<Offer>& offers, std::vector<PayerWidth>& offered_by) {
  offers.clear();
  offered_by.clear();
  int path = 0;
  double forgiven = 0;
  const auto offer = [&](Payer& payer, int index) {
    const Width& width = payer.widths[index];
    const double toll = width.tolls[line_class];
    if (toll <= useless_toll) return;
    // More load never costs less, so a path that pays next to nothing in all is not worth a row.
    if (toll <= width.least_tolls[line_class]) {
      forgiven += toll + width.units * wastes_[line_class].unit_price();
      return;
    }
    offers.push_back({path, width.units, toll});
    offered_by.emplace_back(&payer, index);
  };
  for (Payer& payer : payers_) {
    const SetRequest& request = payer.set.required.request;
    const int uses = std::ranges::binary_search(request.may_share.links, link) ? request.paths : 1;
    for (const int end = path + uses; path < end; ++path) {
      for (int width = 0; width < std::ssize(payer.widths); ++width) offer(payer, width);
    }
  }
  return forgiven;
}

double Lagrangian::choose_line(LinkIndex link, const std::vector<double>& most_tolls, Knapsack& knapsack) {
  std::vector<std::pair<double, int>> by_promise;
  for (const int at : linear_.classes_of(link))
    by_promise.emplace_back(wastes_[at].least() - most_tolls[at], at);
  std::ranges::sort(by_promise);
  double least = 0;
  int best_class = -1;
  std::vector<Offer> offers;
  std::vector<PayerWidth> offered_by;
  std::vector<PayerWidth> carried;
  std::vector<int> taken;
  for (const auto& [promise, line_class] : by_promise) {
    if (promise >= least) break;
    const double forgiven = collect_offers(link, line_class, promise - least, offers, offered_by);
    const double refund =
        data_.is_limited(link) ? charge_for_room(offers, 1.0 * data_.full_capacity(link) * units_a_slot_) : 0;
    const double lit = knapsack.solve(wastes_[line_class], offers, taken) - refund;
    if (lit >= 0) taken.clear();
    const double cost = std::min(0.0, lit) - forgiven;
    if (cost >= least) continue;
    least = cost;
    best_class = line_class;
    carried.clear();
    for (const int offer : taken) carried.push_back(offered_by[offer]);
  }
  for (const auto& [payer, width] : carried) count(*payer, width, best_class, -1);
  return least;
}

double Lagrangian::choose_lines() {
  const auto classes = static_cast<int>(wastes_.size());
  std::vector<double> most_tolls(classes);
  std::vector<float> most(classes);
  for (const Payer& payer : payers_) {
    std::ranges::fill(most, 0.0F);
    for (const Width& width : payer.widths) {
#pragma omp simd
      for (int at = 0; at < classes; ++at) most[at] = width.tolls[at] > most[at] ? width.tolls[at] : most[at];
    }
#pragma omp simd
    for (int at = 0; at < classes; ++at) most_tolls[at] += most[at];
    const SetRequest& request = payer.set.required.request;
    for (const LinkIndex link : request.may_share.links) {
      for (const int at : linear_.classes_of(link)) most_tolls[at] += (request.paths - 1.0) * most[at];
    }
  }
  std::vector<double> costs(data_.link_count());
  const auto turns = static_cast<int>(knapsacks_.size());
  for_each(turns, [&](int turn) {
    for (LinkIndex link = turn; link < data_.link_count(); link += turns)
      costs[link] = choose_line(link, most_tolls, knapsacks_.at(turn));
  });
  for (Knapsack& knapsack : knapsacks_) work_ += static_cast<double>(knapsack.take_work());
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

// A toll moves with its own mismatch, and with that of all the demand's tolls on the link. Without the
// second, a link that is offered more for one class only turns to the next.
void Lagrangian::step(double gain) {
  constexpr float together = 3;
  const auto classes = static_cast<int>(wastes_.size());
  double slope = 0;
  for (Payer& payer : payers_) {
    float own = 0;
    for (Width& width : payer.widths) {
#pragma omp simd reduction(+ : own)
      for (int at = 0; at < classes; ++at) {
        const float mismatch = width.mismatch[at];
        own += mismatch > 0 || width.tolls[at] > width.least_tolls[at] ? mismatch * mismatch : 0;
      }
    }
    for (const float mismatch : payer.link_mismatch) own += together * mismatch * mismatch;
    slope += payer.step_scale * own;
  }
  if (slope < 1e-9) return;
  std::vector<float> common(classes);
  for (Payer& payer : payers_) {
    const auto length = static_cast<float>(gain / slope * payer.step_scale);
    const float kept = 1 - new_share;
    for (int at = 0; at < classes; ++at)
      common[at] = together * payer.link_mismatch[linear_.classes()[at].link];
    // What has died away is cleared, as arithmetic on the very smallest floats is slow.
    const auto faded = [&](float mismatch) { return std::abs(mismatch) < 1e-6F ? 0 : kept * mismatch; };
    for (float& mismatch : payer.link_mismatch) mismatch = faded(mismatch);
    for (Width& width : payer.widths) {
#pragma omp simd
      for (int at = 0; at < classes; ++at) {
        const float toll = width.tolls[at] + length * (width.mismatch[at] + common[at]);
        width.tolls[at] = toll > width.least_tolls[at] ? toll : width.least_tolls[at];
        width.mismatch[at] = faded(width.mismatch[at]);
      }
    }
  }
}

void Lagrangian::improve(double best_cost, double enough, const Budget& budget) {
  constexpr int steps_a_proof = 40;
  constexpr int steps_a_new_route = 4;
  // Of the gap that is left, the share that one step aims to close. Later runs only refine.
  const double first_share = runs_ == 0 ? 0.2 : 0.05;
  const double last_share = 0.008 / (1 + runs_);
  // A search that is cut short proves far less than its set costs. Few need much, so each may have more than
  // an even share.
  const double twice_its_share = 2 * budget.work / static_cast<double>(payers_.size() + 1);
  work_a_search_ = static_cast<std::int64_t>(std::clamp(twice_its_share, 1e6, 6e7));
  const double first_work = work_;
  double progress = 0;
  for (int steps = 0; progress < 1 && value_ < enough && !data_.control.should_stop(); ++steps) {
    const double share_of_work = (work_ - first_work) / budget.work;
    const double share_of_steps = 1.0 * steps / budget.steps;
    progress = std::max(share_of_work, share_of_steps);
    // A small network runs out of steps long before it does of work, and can afford a proof at each.
    const bool has_work_to_spare = share_of_work < 0.1 * share_of_steps;
    const Scope scope = steps % steps_a_proof == 0 || progress >= 1 || has_work_to_spare ? Scope::all_sets
                        : steps % steps_a_new_route == 0 ? Scope::one_new_route
                                                         : Scope::seen_sets;
    const double bound = choose_sets(scope) + choose_lines();
    if (scope == Scope::all_sets) value_ = std::max(value_, bound);
    step(first_share * std::pow(last_share / first_share, progress) * (best_cost - value_));
  }
  ++runs_;
}

std::vector<std::vector<RouteSet>> Lagrangian::favourites() const {
  std::vector<std::vector<RouteSet>> sets(data_.demand_count());
  for (const Payer& payer : payers_) sets[payer.set.demand] = payer.seen.favourites();
  return sets;
}

}  // namespace lightplan::core
