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
    carried = carried + stops[at].stretch;
    const bool beyond_reach = !carried.within(limit);
    if (beyond_reach) {
      at = relocate && last_node >= 0 ? last_node : last_site;
      if (at < 0) throw std::logic_error("a line that carries no light was used");
      sites.push_back(stops[at].site);
    }
    if (beyond_reach || stops[at].terminals) {
      carried = {};
      last_site = last_node = -1;
    } else if (stops[at].price != infinite) {
      last_site = at;
      if (stops[at].site.is_node()) last_node = at;
    }
  }
  return sites;
}

}  // namespace lightplan::core
