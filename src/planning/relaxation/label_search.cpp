#include "planning/relaxation/label_search.hpp"

#include <algorithm>
#include <span>
#include <tuple>

namespace lightplan::core {

Heuristic::Heuristic(const ProblemData& data, const LinearPrices& linear, NodeIndex goal)
    : to_go_(data.graph.node_count()) {
  for (int mix = 0; mix < linear.mix_count(); ++mix) {
    const std::vector<double> distances = data.graph.distances(goal, linear.weights(mix));
    // The first terminal is already paid for.
    const double constant = linear.path_constant(mix) - linear.cheapest_terminal();
    for (std::size_t node = 0; node < to_go_.size(); ++node) to_go_[node][mix] = distances[node] + constant;
  }
}

LabelSearch::LabelSearch(const ProblemData& data, const LinearPrices& linear, const Heuristic& heuristic,
                         const Demand& demand, const std::vector<char>& open, Wanted wanted,
                         std::int64_t& work_left)
    : data_(data),
      linear_(linear),
      heuristic_(heuristic),
      demand_(demand),
      open_(open),
      wanted_(wanted),
      work_left_(work_left) {
  if (wanted == Wanted::the_cheapest) settled_.resize(2 * data.graph.node_count());
  work_left_ -= data.graph.node_count();
  labels_.push_back({linear.cheapest_terminal(), {}});
  steps_.push_back({.arc = {.link = -1, .head = demand.from}, .first_label = 0, .end_label = 1});
  branch(0, 0, infinite);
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
      Found found{.cost = bound};
      for (int at = step; at > 0; at = steps_[at].before) found.route.push_back(steps_[at].arc.link);
      std::ranges::reverse(found.route);
      return found;
    } else if (wanted_ == Wanted::every_route || settle(steps_[step])) {
      branch(step, bound, cutoff);
    }
  }
  return std::nullopt;
}

/// Fills `entering_` with the labels as they leave the node before the step.
void LabelSearch::enter_link(const Step& step) {
  const Equipment& equipment = data_.equipment;
  const Step& before = steps_[step.before];
  const bool leased = data_.network.links[step.arc.link].leased;
  const double cheapest = labels_[before.first_label].cost;
  entering_.clear();
  if (step.before == 0) {
    entering_.push_back({equipment.terminal_price * equipment.price_factor(leased), {}});
  } else if (leased != data_.network.links[before.arc.link].leased) {
    entering_.push_back({cheapest + equipment.terminal_price * (1 + equipment.lease_factor), {}});
  } else {
    const double regenerated = cheapest + equipment.regenerator_price * equipment.price_factor(leased);
    for (int at = before.first_label; at < before.end_label && labels_[at].cost < regenerated; ++at) {
      entering_.push_back(labels_[at]);
    }
    entering_.push_back({regenerated, {}});
  }
}

double LabelSearch::make_labels(int index, double cutoff) {
  Step& step = steps_[index];
  enter_link(step);
  const Equipment& equipment = data_.equipment;
  const double factor = equipment.price_factor(data_.network.links[step.arc.link].leased);
  const Impairment limit = reach_limit(equipment);
  const bool arrives = step.arc.head == demand_.to;
  double least_bound = infinite;
  double least_cost = infinite;
  leaving_.clear();
  const auto offer = [&](double cost, const Impairment& state) {
    if (cost > least_cost + factor * equipment.regenerator_price) return;
    double to_go = factor * equipment.terminal_price;
    if (!arrives) {
      to_go = 0;
      for (int mix = 0; mix < std::ssize(LinearPrices::mixes); ++mix) {
        to_go = std::max(to_go, heuristic_.from(step.arc.head)[mix] + linear_.wear(mix, state));
      }
    }
    if (cost + to_go >= cutoff) return;
    least_cost = std::min(least_cost, cost);
    least_bound = std::min(least_bound, cost + to_go);
    if (!arrives) leaving_.push_back({cost, state});
  };
  const Crossing* fitted_for = nullptr;
  const Label* fitting = nullptr;
  for (const Crossing& crossing : linear_.crossings(step.arc)) {
    const auto fits = [&](const Label& label) { return (label.state + crossing.head).within(limit); };
    if (!crossing.regenerates) {
      for (const Label& label : entering_) {
        if (fits(label)) offer(label.cost + crossing.cost, label.state + crossing.head);
      }
      continue;
    }
    if (fitted_for == nullptr || !crossing.head.within(fitted_for->head) ||
        !fitted_for->head.within(crossing.head)) {
      fitted_for = &crossing;
      fitting = &*std::ranges::find_if(entering_, fits);  // The last label is fresh, and always fits.
    }
    offer(fitting->cost + crossing.cost, crossing.tail);
  }
  work_left_ -= 30 + std::ssize(linear_.crossings(step.arc)) + 4 * std::ssize(leaving_);

  std::erase_if(leaving_, [&](const Label& label) {
    return label.cost > least_cost + factor * equipment.regenerator_price;
  });
  std::ranges::sort(leaving_, {}, [](const Label& one) {
    return std::tuple(one.cost, one.state.noise, one.state.pmd_ps2);
  });
  step.first_label = static_cast<int>(labels_.size());
  for (const Label& label : leaving_) {
    const auto beats_it = [&](const Label& other) { return other.state.within(label.state); };
    if (std::none_of(labels_.rbegin(), labels_.rend() - step.first_label, beats_it)) labels_.push_back(label);
  }
  step.end_label = static_cast<int>(labels_.size());
  return least_bound;
}

/// Drops the step's labels that earlier routes to its node beat. Returns whether any is left.
bool LabelSearch::settle(Step& step) {
  const bool leased = data_.network.links[step.arc.link].leased;
  const double refresh = data_.equipment.regenerator_price * data_.equipment.price_factor(leased);
  std::vector<Label>& settled = settled_[2 * step.arc.head + (leased ? 1 : 0)];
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
  Heuristic::Bounds so_far;
  so_far.fill(infinite);
  for (const Label& label : std::span(labels_.begin() + step.first_label, labels_.begin() + step.end_label)) {
    for (int mix = 0; mix < std::ssize(so_far); ++mix)
      so_far[mix] = std::min(so_far[mix], label.cost + linear_.wear(mix, label.state));
  }
  for (const Graph::Arc& arc : data_.graph.arcs_from(step.arc.head)) {
    if (open_[arc.link] == 0 || arc.head == demand_.from) continue;
    double through = bound;
    for (int mix = 0; mix < std::ssize(so_far); ++mix) {
      through =
          std::max(through, so_far[mix] + linear_.weights(mix)[arc.link] + heuristic_.from(arc.head)[mix]);
    }
    if (through >= cutoff || (wanted_ == Wanted::every_route && passes(index, arc.head))) continue;
    work_left_ -= 5;
    steps_.push_back({index, arc});
    push(through, static_cast<int>(steps_.size()) - 1);
  }
}

}  // namespace lightplan::core
