#include "spectrum/carrier_groups.hpp"

#include <algorithm>

namespace lightplan::core {

std::vector<CarrierGroup> carrier_groups_of(const Network& network, Architecture architecture,
                                            const Plan& plan) {
  std::vector<CarrierGroup> groups;
  const auto add_groups = [&](CarrierGroup group) {
    int widest = most_channels;
    for (const GroupLeg& leg : group.legs) widest = std::min(widest, plan.links[leg.link].fibres.front());
    for (int left = network.demands[group.demand].wavelengths; left > 0; left -= widest) {
      group.wavelengths = std::min(left, widest);
      groups.push_back(group);
    }
  };
  for (DemandIndex demand = 0; demand < std::ssize(plan.demands); ++demand) {
    for (int index = 0; index < std::ssize(plan.demands[demand].paths); ++index) {
      const Path& path = plan.demands[demand].paths[index];
      CarrierGroup group{demand, index};
      NodeIndex node = network.demands[demand].from;
      for (int hop = 0; hop < std::ssize(path.links); ++hop) {
        const Link& link = network.links[path.links[hop]];
        GroupLeg& leg = group.legs.emplace_back(GroupLeg{path.links[hop]});
        for (const Site& site : path.regenerate_at) {
          if (site.link == leg.link) leg.regenerated_at.push_back(site.hut);
        }
        std::ranges::sort(leg.regenerated_at);
        node = link.other_end(node);
        if (hop + 1 == std::ssize(path.links) || architecture == Architecture::opaque ||
            link.leased != network.links[path.links[hop + 1]].leased ||
            std::ranges::count(path.regenerate_at, Site::at_node(node)) > 0) {
          add_groups(std::move(group));
          group = {demand, index, hop + 1};
        }
      }
    }
  }
  return groups;
}

}  // namespace lightplan::core
