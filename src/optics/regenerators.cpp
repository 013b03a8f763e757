#include "optics/regenerators.hpp"

#include <algorithm>
#include <stdexcept>

namespace lightplan::core {

std::vector<Site> regenerate_late(const std::vector<Stop>& stops, const Impairment& limit, bool relocate) {
  std::vector<Site> sites;
  Impairment carried;
  int last_site = -1;
  int last_node = -1;
  for (int at = 0; at < std::ssize(stops); ++at) {
    carried = carried + stops[at].span;
    const bool beyond_reach = !carried.within(limit);
    if (beyond_reach) {
      at = relocate && last_node >= 0 ? last_node : last_site;
      if (at < 0) throw std::logic_error("a line that carries no light was used");
      sites.push_back(stops[at].site);
    }
    if (beyond_reach || stops[at].terminals) {
      carried = {};
      last_site = last_node = -1;
    } else if (stops[at].price != Stop::no_room) {
      last_site = at;
      if (stops[at].site.is_node()) last_node = at;
    }
  }
  return sites;
}

// The starts still within reach form a sliding window. It is kept by rising cost, so its first is the best.
void RegeneratorPlacer::place(const std::vector<Stop>& stops, const Impairment& limit,
                              std::vector<int>& chosen) {
  const int count = static_cast<int>(stops.size());
  if (std::ssize(previous_) < count) {
    previous_.resize(count);
    starts_.resize(count + 1);
  }
  starts_[0] = {-1, 0, {}};
  int first = 0;
  int end = 1;
  Impairment total;
  for (int at = 0; at < count; ++at) {
    const Stop& stop = stops[at];
    total = total + stop.span;
    while (first < end && !(total - starts_[first].before).within(limit)) ++first;
    if (first == end) throw std::logic_error("a line that carries no light was used");
    if (stop.price == Stop::no_room) continue;
    previous_[at] = starts_[first].stop;
    const double cost = starts_[first].cost + stop.price;
    if (stop.terminals) first = end;
    while (end > first && starts_[end - 1].cost >= cost) --end;
    starts_[end++] = {at, cost, total};
  }
  chosen.clear();
  for (int at = count - 1; at >= 0; at = previous_[at]) chosen.push_back(at);
  std::ranges::reverse(chosen);
}

}  // namespace lightplan::core
