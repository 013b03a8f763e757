#include "planning/relaxation/label_search.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <tuple>

namespace lightplan::core {

LabelSearch::LabelSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
                         const std::vector<char>& open, Wanted wanted, std::int64_t& work_left,
                         const LabelSearch* guide)
    : data_(data),
      heuristic_(heuristic),
      guide_(guide),
      start_(guide == nullptr ? data.network.demands[demand].from : guide->goal_),
      goal_(guide == nullptr ? data.network.demands[demand].to : guide->start_),
      options_(data.carriers[demand]),
      open_(open),
      wanted_(wanted),
      mixes_(guide == nullptr ? heuristic.linear().mix_count() : 1),
      work_left_(work_left),
      settled_(wanted == Wanted::the_cheapest ? place_of(0, data.graph.node_count()) : 0) {
  // Most searches are short, and would spend much of their time on growing these.
  constexpr int usual_size = 24;
  steps_.reserve(4 * usual_size);
  labels_.reserve(4 * usual_size);
  queue_.reserve(2 * usual_size);
  entering_.reserve(usual_size);
  leaving_.reserve(usual_size);
  work_left_ -= 100 + std::ssize(settled_) / 8;
  for (int option = 0; option < std::ssize(options_); ++option) {
    labels_.push_back({heuristic.linear().of(options_[option].mode).cheapest_terminal});
    steps_.push_back({.option = option,
                      .arc = {.link = -1, .head = start_},
                      .first_label = option,
                      .end_label = option + 1});
  }
  for (int option = 0; option < std::ssize(options_); ++option) branch(option, 0, infinite);
}

void LabelSearch::push(double bound, int step) {
  queue_.emplace_back(bound, step);
  std::ranges::push_heap(queue_, std::greater());
}

std::optional<std::pair<double, int>> LabelSearch::next_arrival(double cutoff) {
  while (floor() < cutoff && work_left_ > 0) {
    std::ranges::pop_heap(queue_, std::greater());
    auto [bound, step] = queue_.back();
    queue_.pop_back();
    if (steps_[step].first_label < 0) {
      bound = std::max(bound, make_labels(step, cutoff));
      if (bound >= cutoff) continue;
      if (bound > floor()) {
        push(bound, step);
        continue;
      }
    }
    if (steps_[step].arc.head == goal_) return std::pair(bound, step);
    if (wanted_ == Wanted::every_route || settle(step)) branch(step, bound, cutoff);
  }
  return std::nullopt;
}

PricedRoute LabelSearch::route_of(int step, double cost) const {
  PricedRoute found{.option = steps_[step].option, .cost = cost};
  for (int at = steps_[step].first_label; labels_[at].before >= 0; at = labels_[at].before)
    found.classes.push_back(labels_[at].line_class);
  if (guide_ == nullptr) std::ranges::reverse(found.classes);
  found.route.reserve(found.classes.size());
  for (const int line_class : found.classes)
    found.route.push_back(heuristic_.linear().classes()[line_class].link);
  return found;
}

std::optional<PricedRoute> LabelSearch::next(double cutoff) {
  while (const auto arrival = next_arrival(cutoff)) {
    PricedRoute found = route_of(arrival->second, arrival->first);
    if (options_.size() == 1 || listed_.insert(found.route).second) return found;
  }
  return std::nullopt;
}

void LabelSearch::run_dry(double cutoff) {
  while (next_arrival(cutoff)) {
  }
}

ByMix LabelSearch::to_go(int option, NodeIndex node) const {
  if (guide_ == nullptr) return heuristic_.from(node, options_[option].mode);
  return {node == goal_ ? 0 : guide_->settled_[place_of(option, node)].least_cost};
}

ByMix LabelSearch::so_far(const CarrierPrices& prices, std::span<const Label> labels) const {
  ByMix least;
  least.fill(infinite);
  for (const Label& label : labels) {
    for (int mix = 0; mix < mixes_; ++mix)
      least[mix] = std::min(least[mix], label.cost + prices.wear(mix, label.state));
  }
  return least;
}

double LabelSearch::refresh_price(const Step& step) const {
  if (data_.is_opaque()) return 0;
  return data_.modes[options_[step.option].mode].regenerator_price *
         data_.safest_links[step.arc.link].price_factor;
}

/// Fills `entering_` with the labels as they leave the node before the step.
void LabelSearch::enter_link(const Step& step, const Mode& mode) {
  const Step& before = steps_[step.before];
  const LitLink& link = data_.safest_links[step.arc.link];
  const double cheapest = labels_[before.first_label].cost;
  const auto enter_fresh = [&](double cost) { entering_.push_back({cost, {}, before.first_label}); };
  entering_.clear();
  if (data_.is_opaque()) {
    enter_fresh(cheapest);
  } else if (before.before < 0) {
    enter_fresh(mode.terminal_price * link.price_factor);
  } else if (const LitLink& last = data_.safest_links[before.arc.link];
             terminates_between(last.leased, link.leased, Architecture::all_optical)) {
    enter_fresh(cheapest + mode.terminal_price * (last.price_factor + link.price_factor));
  } else {
    const double regenerated = cheapest + refresh_price(before);
    for (int at = before.first_label; at < before.end_label && labels_[at].cost < regenerated; ++at)
      entering_.push_back({labels_[at].cost, labels_[at].state, at});
    enter_fresh(regenerated);
  }
}

double LabelSearch::make_labels(int index, double cutoff) {
  Step& step = steps_[index];
  const Carriers& carriers = options_[step.option];
  const Mode& mode = data_.modes[carriers.mode];
  const CarrierPrices& prices = heuristic_.linear().of(carriers.mode);
  enter_link(step, mode);
  const bool arrives = step.arc.head == goal_;
  const double last_terminal =
      data_.is_opaque() ? 0 : mode.terminal_price * data_.safest_links[step.arc.link].price_factor;
  const double refresh = arrives ? 0 : refresh_price(step);
  const double charged = carriers.charged();
  const ByMix onward = to_go(step.option, step.arc.head);
  const auto classes = heuristic_.linear().classes_of(step.arc.link);
  const ByMix entered = classes.size() > 1 ? so_far(prices, entering_) : ByMix();

  double least_bound = infinite;
  double least_cost = infinite;
  leaving_.clear();
  const auto offer = [&](const Label& label) {
    if (label.cost > least_cost + refresh) return;
    double left = arrives ? last_terminal : 0;
    for (int mix = 0; mix < mixes_ && !arrives; ++mix)
      left = std::max(left, onward[mix] + prices.wear(mix, label.state));
    const double bound = charged * (label.cost + left);
    if (bound >= cutoff) return;
    least_cost = std::min(least_cost, label.cost);
    least_bound = std::min(least_bound, bound);
    leaving_.push_back(label);
  };

  for (const int line_class : classes) {
    const ClassPrices& lines = prices.by_class[line_class];
    const double toll = heuristic_.toll(step.option, line_class) / charged;
    double through = 0;
    for (int mix = 0; mix < mixes_; ++mix)
      through = std::max(through, entered[mix] + lines.weights[mix] + toll + onward[mix]);
    if (charged * through >= cutoff) continue;
    const std::vector<Crossing>& crossings = lines.crossings[step.arc.forwards ? 0 : 1];
    const Crossing* fitted_for = nullptr;
    const Label* fitting = nullptr;
    for (const Crossing& crossing : crossings) {
      const auto fits = [&](const Label& label) { return (label.state + crossing.head).within(mode.limit); };
      if (!crossing.regenerates) {
        for (const Label& label : entering_) {
          if (fits(label))
            offer({label.cost + crossing.cost + toll, label.state + crossing.head, label.before, line_class});
        }
        continue;
      }
      if (fitted_for == nullptr || crossing.head != fitted_for->head) {
        fitted_for = &crossing;
        fitting = &*std::ranges::find_if(entering_, fits);  // The last label is fresh, and always fits.
      }
      offer({fitting->cost + crossing.cost + toll, crossing.tail, fitting->before, line_class});
    }
    work_left_ -= 5 + std::ssize(crossings);
  }
  work_left_ -= 25 + 4 * std::ssize(leaving_);
  keep_unbeaten(step, least_cost + refresh);
  return guide_ == nullptr || arrives ? least_bound : keep_those_that_join(step, cutoff);
}

/// Joins each label with the guide's, which came from the other end. Returns the cheapest whole route.
double LabelSearch::keep_those_that_join(Step& step, double cutoff) {
  const Carriers& carriers = options_[step.option];
  const Impairment& limit = data_.modes[carriers.mode].limit;
  const Settled& there = guide_->settled_[place_of(step.option, step.arc.head)];
  const double converted = there.least_cost + heuristic_.linear().of(carriers.mode).cheapest_conversion;
  double least_bound = infinite;
  const auto is_past_cutoff = [&](const Label& label) {
    double left = converted;
    for (int at = there.last_step; at >= 0; at = guide_->steps_[at].settled_before) {
      for (const Label& other : guide_->labels_of(guide_->steps_[at])) {
        if (other.cost >= left) break;
        if ((label.state + other.state).within(limit)) left = other.cost;
      }
      --work_left_;
    }
    const double bound = carriers.charged() * (label.cost + left);
    least_bound = std::min(least_bound, bound);
    return bound >= cutoff;
  };
  labels_.erase(std::remove_if(labels_.begin() + step.first_label, labels_.end(), is_past_cutoff),
                labels_.end());
  step.end_label = static_cast<int>(labels_.size());
  return least_bound;
}

/// Gives the step those of `leaving_` that no other beats.
void LabelSearch::keep_unbeaten(Step& step, double most_cost) {
  std::erase_if(leaving_, [&](const Label& label) { return label.cost > most_cost; });
  std::ranges::sort(leaving_, {}, [](const Label& one) {
    return std::tuple(one.cost, one.state.noise, one.state.pmd_ps2);
  });
  step.first_label = static_cast<int>(labels_.size());
  for (const Label& label : leaving_) {
    const auto beats_it = [&](const Label& other) { return other.state.within(label.state); };
    if (std::none_of(labels_.rbegin(), labels_.rend() - step.first_label, beats_it)) labels_.push_back(label);
  }
  step.end_label = static_cast<int>(labels_.size());
}

/// Drops the step's labels that earlier routes to its node beat. Returns whether any is left.
bool LabelSearch::settle(int index) {
  Step& step = steps_[index];
  const double refresh = refresh_price(step);
  const bool leased = data_.safest_links[step.arc.link].leased;
  Settled& settled = settled_[place_of(step.option, step.arc.head)];
  const auto first = labels_.begin() + step.first_label;
  auto end = labels_.begin() + step.end_label;
  for (int at = settled.last_step; at >= 0 && end != first; at = steps_[at].settled_before) {
    if (data_.safest_links[steps_[at].arc.link].leased != leased) continue;
    const std::span<const Label> others = labels_of(steps_[at]);
    work_left_ -= 1 + (end - first) * std::ssize(others) / 8;
    end = std::remove_if(first, end, [&](const Label& label) {
      return std::ranges::any_of(others, [&](const Label& other) {
        return other.cost + (other.state.within(label.state) ? 0 : refresh) <= label.cost;
      });
    });
  }
  if (end == first) return false;
  step.end_label = step.first_label + static_cast<int>(end - first);
  step.settled_before = std::exchange(settled.last_step, index);
  settled.least_cost = std::min(settled.least_cost, first->cost);
  return true;
}

bool LabelSearch::passes(int step, NodeIndex node) const {
  while (step >= 0 && steps_[step].arc.head != node) step = steps_[step].before;
  return step >= 0;
}

void LabelSearch::branch(int index, double bound, double cutoff) {
  const Step step = steps_[index];
  const Carriers& carriers = options_[step.option];
  const ByMix paid = so_far(heuristic_.linear().of(carriers.mode), labels_of(step));
  const LinkWeights& weights = heuristic_.weights(carriers.mode);
  for (const Graph::Arc& arc : data_.graph.arcs_from(step.arc.head)) {
    if (open_[arc.link] == 0 || arc.head == start_ || arc.link == step.arc.link) continue;
    const ByMix onward = to_go(step.option, arc.head);
    double through = bound;
    for (int mix = 0; mix < mixes_; ++mix)
      through = std::max(through, carriers.charged() * (paid[mix] + weights[mix][arc.link] + onward[mix]));
    if (through >= cutoff || (wanted_ == Wanted::every_route && passes(index, arc.head))) continue;
    work_left_ -= 5;
    steps_.push_back({index, step.option, arc});
    push(through, static_cast<int>(steps_.size()) - 1);
  }
}

}  // namespace lightplan::core
