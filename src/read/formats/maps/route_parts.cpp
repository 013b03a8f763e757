#include "read/formats/maps/route_parts.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <limits>
#include <set>

#include "model/geography.hpp"
#include "read/formats/maps/place_index.hpp"

namespace lightplan::core {
namespace {

constexpr int most_parts_compared = 2000;

class PartJoiner {
 public:
  explicit PartJoiner(std::vector<Polyline> lines) {
    MeetingPoints points;
    for (Polyline& line : lines) {
      const std::array meetings = {points.number_of(line.front()), points.number_of(line.back())};
      loose_at_.resize(points.count());
      if (is_listed(line, meetings[0])) continue;
      const int part = static_cast<int>(parts_.size());
      loose_.insert(part);
      for (const int meeting : meetings) loose_at_[meeting].insert(part);
      parts_.push_back(
          {{Geocentric::of(line.front()), Geocentric::of(line.back())}, meetings, std::move(line)});
    }
  }

  /// The parts in their order along the line, each turned to run along it.
  std::vector<Polyline> join() {
    take({.part = 0});
    while (!loose_.empty()) {
      Step step;
      compare(loose_at_[parts_[order_.back()].meetings[1]], step);
      compare(loose_at_[parts_[order_.front()].meetings[0]], step);
      if (step.part < 0) compare(loose_, step);
      take(step);
    }
    const bool is_backwards = std::ranges::find(order_, 1) < std::ranges::find(order_, 0);
    if (is_backwards) std::ranges::reverse(order_);
    std::vector<Polyline> lines;
    for (const int part : order_) {
      if (is_backwards) parts_[part].turn();
      lines.push_back(std::move(parts_[part].places));
    }
    return lines;
  }

 private:
  struct Part {
    std::array<Geocentric, 2> ends;
    std::array<int, 2> meetings{};
    Polyline places;

    void turn() {
      std::swap(ends[0], ends[1]);
      std::swap(meetings[0], meetings[1]);
      std::ranges::reverse(places);
    }
  };

  struct Step {
    int part = -1;
    double gap_km = std::numeric_limits<double>::infinity();
    bool at_back = true;
    bool turned = false;
  };

  [[nodiscard]] bool is_listed(const Polyline& line, int meeting) const {
    int compared = 0;
    for (const int part : loose_at_[meeting]) {
      if (parts_[part].places == line) return true;
      if (++compared == most_parts_compared) break;
    }
    return false;
  }

  /// Keeps the step to the part that is nearest to either end of the line.
  void compare(const std::set<int>& candidates, Step& best) const {
    int compared = 0;
    for (const int part : candidates) {
      if (best.gap_km == 0 || compared++ == most_parts_compared) return;
      for (const bool back : {true, false}) {
        const Geocentric& tip = back ? parts_[order_.back()].ends[1] : parts_[order_.front()].ends[0];
        for (const int end : {0, 1}) {
          const double gap_km = tip.chord_km(parts_[part].ends[end]);
          if (gap_km < best.gap_km) best = {part, gap_km, back, back == (end == 1)};
        }
      }
    }
  }

  void take(const Step& step) {
    if (step.turned) parts_[step.part].turn();
    order_.insert(step.at_back ? order_.end() : order_.begin(), step.part);
    loose_.erase(step.part);
    for (const int meeting : parts_[step.part].meetings) loose_at_[meeting].erase(step.part);
  }

  std::vector<Part> parts_;
  std::deque<int> order_;
  std::set<int> loose_;
  std::vector<std::set<int>> loose_at_;  ///< By meeting point.
};

}  // namespace

JoinedRoute join_route_parts(std::vector<Polyline> parts) {
  std::erase_if(parts, [](const Polyline& part) { return part.empty(); });
  if (parts.size() > 1) parts = PartJoiner(std::move(parts)).join();
  JoinedRoute route;
  for (const Polyline& part : parts) {
    const double gap_km = route.places.empty() ? 0 : great_circle_km(route.places.back(), part.front());
    route.gaps_km += gap_km;
    if (gap_km > most_unsaid_gap_km) route.wide_gaps.push_back(route.places.size());
    for (const Place& place : part) {
      if (route.places.empty() || route.places.back() != place) route.places.push_back(place);
    }
  }
  return route;
}

}  // namespace lightplan::core
