#include "planning/relaxation/label_search.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <tuple>

namespace lightplan::core {

LabelSearch::LabelSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
                         const std::vector<char>& open, Wanted wanted, std::int64_t& work_left)
    : data_(data),
      heuristic_(heuristic),
      demand_(data.network.demands[demand]),
      options_(data.carriers[demand]),
      open_(open),
      wanted_(wanted),
      mixes_(heuristic.linear().mix_count()),
      work_left_(work_left),
      settled_(options_.size()) {
  work_left_ -= data.graph.node_count();
  for (int option = 0; option < std::ssize(options_); ++option) {
    labels_.push_back({heuristic.linear().of(options_[option].mode).cheapest_terminal, {}});
    steps_.push_back({.option = option,
                      .arc = {.link = -1, .head = demand_.from},
                      .first_label = option,
                      .end_label = option + 1});
  }
  for (int option = 0; option < std::ssize(options_); ++option) branch(option, 0, infinite);
}

void LabelSearch::push(double bound, int step) {
  queue_.emplace_back(bound, step);
  std::ranges::push_heap(queue_, std::greater());
}

std::optional<LabelSearch::Found> LabelSearch::next(double cutoff) {
  while (floor() < cutoff && work_left_ > 0) {
    std::ranges::pop_heap(queue_, std::greater());
    const auto [bound, step] = queue_.back();
    queue_.pop_back();
    if (steps_[step].first_label < 0) {
      const double exact = make_labels(step, cutoff);
      if (exact < cutoff) push(std::max(exact, bound), step);
    } else if (steps_[step].arc.head == demand_.to) {
      Found found{.carriers = options_[steps_[step].option], .cost = bound};
      for (int at = step; steps_[at].before >= 0; at = steps_[at].before)
        found.route.push_back(steps_[at].arc.link);
      std::ranges::reverse(found.route);
      if (options_.size() == 1 || listed_.insert(found.route).second) return found;
    } else if (wanted_ == Wanted::every_route || settle(steps_[step])) {
      branch(step, bound, cutoff);
    }
  }
  return std::nullopt;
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
  entering_.clear();
  if (data_.is_opaque()) {
    entering_.push_back({cheapest, {}});
  } else if (before.before < 0) {
    entering_.push_back({mode.terminal_price * link.price_factor, {}});
  } else if (const LitLink& last = data_.safest_links[before.arc.link];
             terminates_between(last.leased, link.leased, Architecture::all_optical)) {
    entering_.push_back({cheapest + mode.terminal_price * (last.price_factor + link.price_factor), {}});
  } else {
    const double regenerated = cheapest + refresh_price(before);
    for (int at = before.first_label; at < before.end_label && labels_[at].cost < regenerated; ++at)
      entering_.push_back(labels_[at]);
    entering_.push_back({regenerated, {}});
  }
}

double LabelSearch::make_labels(int index, double cutoff) {
  Step& step = steps_[index];
  const Carriers& carriers = options_[step.option];
  const Mode& mode = data_.modes[carriers.mode];
  const CarrierPrices& prices = heuristic_.linear().of(carriers.mode);
  enter_link(step, mode);
  const bool arrives = step.arc.head == demand_.to;
  const double last_terminal =
      data_.is_opaque() ? 0 : mode.terminal_price * data_.safest_links[step.arc.link].price_factor;
  const double refresh = refresh_price(step);
  const double toll = heuristic_.toll(step.arc.link, carriers);
  const Heuristic::Bounds& onward = heuristic_.from(step.arc.head, carriers.mode);

  double least_bound = infinite;
  double least_cost = infinite;
  leaving_.clear();
  const auto offer = [&](double cost, const Impairment& state) {
    if (cost > least_cost + refresh) return;
    double to_go = arrives ? last_terminal : 0;
    for (int mix = 0; mix < mixes_ && !arrives; ++mix)
      to_go = std::max(to_go, onward[mix] + prices.wear(mix, state));
    const double bound = carriers.charged() * (cost + to_go);
    if (bound >= cutoff) return;
    least_cost = std::min(least_cost, cost);
    least_bound = std::min(least_bound, bound);
    if (!arrives) leaving_.push_back({cost, state});
  };

  const Crossing* fitted_for = nullptr;
  const Label* fitting = nullptr;
  for (const Crossing& crossing : prices.crossings(step.arc)) {
    const auto fits = [&](const Label& label) { return (label.state + crossing.head).within(mode.limit); };
    if (!crossing.regenerates) {
      for (const Label& label : entering_) {
        if (fits(label)) offer(label.cost + crossing.cost + toll, label.state + crossing.head);
      }
      continue;
    }
    if (fitted_for == nullptr || crossing.head != fitted_for->head) {
      fitted_for = &crossing;
      fitting = &*std::ranges::find_if(entering_, fits);  // The last label is fresh, and always fits.
    }
    offer(fitting->cost + crossing.cost + toll, crossing.tail);
  }
  work_left_ -= 30 + std::ssize(prices.crossings(step.arc)) + 4 * std::ssize(leaving_);
  keep_unbeaten(step, least_cost + refresh);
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
bool LabelSearch::settle(Step& step) {
  const double refresh = refresh_price(step);
  settled_[step.option].resize(2 * data_.graph.node_count());
  std::vector<Label>& settled =
      settled_[step.option][2 * step.arc.head + (data_.safest_links[step.arc.link].leased ? 1 : 0)];
  const auto first = labels_.begin() + step.first_label;
  const auto end = std::remove_if(first, labels_.begin() + step.end_label, [&](const Label& label) {
    return std::ranges::any_of(settled, [&](const Label& other) {
      return other.cost + (other.state.within(label.state) ? 0 : refresh) <= label.cost;
    });
  });
  work_left_ -= (step.end_label - step.first_label) * std::ssize(settled) / 8;
  settled.insert(settled.end(), first, end);
  step.end_label = step.first_label + static_cast<int>(end - first);
  return end != first;
}

bool LabelSearch::passes(int step, NodeIndex node) const {
  while (step >= 0 && steps_[step].arc.head != node) step = steps_[step].before;
  return step >= 0;
}

void LabelSearch::branch(int index, double bound, double cutoff) {
  const Step step = steps_[index];
  const Carriers& carriers = options_[step.option];
  const CarrierPrices& prices = heuristic_.linear().of(carriers.mode);
  Heuristic::Bounds so_far;
  so_far.fill(infinite);
  for (const Label& label : std::span(labels_.begin() + step.first_label, labels_.begin() + step.end_label)) {
    for (int mix = 0; mix < mixes_; ++mix)
      so_far[mix] = std::min(so_far[mix], label.cost + prices.wear(mix, label.state));
  }
  for (const Graph::Arc& arc : data_.graph.arcs_from(step.arc.head)) {
    if (open_[arc.link] == 0 || arc.head == demand_.from) continue;
    const double toll = heuristic_.toll(arc.link, carriers);
    double through = bound;
    for (int mix = 0; mix < mixes_; ++mix) {
      const double onward =
          prices.weights[mix][arc.link] + toll + heuristic_.from(arc.head, carriers.mode)[mix];
      through = std::max(through, carriers.charged() * (so_far[mix] + onward));
    }
    if (through >= cutoff || (wanted_ == Wanted::every_route && passes(index, arc.head))) continue;
    work_left_ -= 5;
    steps_.push_back({index, step.option, arc});
    push(through, static_cast<int>(steps_.size()) - 1);
  }
}

}  // namespace lightplan::core
