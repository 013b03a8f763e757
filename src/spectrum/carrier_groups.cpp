#include "spectrum/carrier_groups.hpp"

#include <algorithm>

namespace lightplan::core {

std::vector<Lane> lanes_of(const Network& network, Architecture architecture, const Plan& plan) {
  std::vector<Lane> lanes;
  const auto add_lanes = [&](Lane lane) {
    int widest = most_channels;
    for (const LaneLeg& leg : lane.legs) widest = std::min(widest, plan.links[leg.link].fibres.front());
    for (int left = network.demands[lane.demand].wavelengths; left > 0; left -= widest) {
      lane.wavelengths = std::min(left, widest);
      lanes.push_back(lane);
    }
  };
  for (DemandIndex demand = 0; demand < std::ssize(plan.demands); ++demand) {
    for (int index = 0; index < std::ssize(plan.demands[demand].paths); ++index) {
      const Path& path = plan.demands[demand].paths[index];
      Lane lane{demand, index};
      NodeIndex node = network.demands[demand].from;
      for (int hop = 0; hop < std::ssize(path.links); ++hop) {
        const Link& link = network.links[path.links[hop]];
        LaneLeg& leg = lane.legs.emplace_back(LaneLeg{path.links[hop]});
        for (const Site& site : path.regenerate_at) {
          if (site.link == leg.link) leg.regenerated_at.push_back(site.hut);
        }
        std::ranges::sort(leg.regenerated_at);
        node = link.other_end(node);
        if (hop + 1 == std::ssize(path.links) || architecture == Architecture::opaque ||
            link.leased != network.links[path.links[hop + 1]].leased ||
            std::ranges::count(path.regenerate_at, Site::at_node(node)) > 0) {
          add_lanes(std::move(lane));
          lane = {demand, index, hop + 1};
        }
      }
    }
  }
  return lanes;
}

}  // namespace lightplan::core
