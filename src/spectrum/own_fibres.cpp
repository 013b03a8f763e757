#include "spectrum/own_fibres.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "resources/modules.hpp"
#include "routing/route_rules.hpp"

namespace lightplan::core {

OwnFibres::OwnFibres(const Problem& problem, const std::vector<DemandIndex>& wanted, Plan& plan)
    : rest_(problem) {
  if (wanted.empty()) return;
  std::vector<Link>& links = rest_.network.links;
  std::vector<int> loads = link_loads(problem.network, plan);
  for (const DemandIndex demand : wanted) {
    const int wavelengths = problem.network.demands[demand].wavelengths;
    const int fibres = static_cast<int>(widths_of(demand).size());
    std::map<LinkIndex, int> uses;
    for (const Path& path : plan.demands[demand].paths) {
      for (const LinkIndex link : path.links) ++uses[link];
    }
    const auto has_room = [&](const auto& use) {
      const auto [link, count] = use;
      const int others = loads[link] - count * wavelengths;
      return others <=
             capacity_of(links[link], problem.equipment) - count * fibres * problem.equipment.largest_size();
    };
    if (!std::ranges::all_of(uses, has_room)) continue;
    for (const auto& [link, count] : uses) {
      loads[link] -= count * wavelengths;
      if (links[link].max_fibres) *links[link].max_fibres -= count * fibres;
    }
    set_aside_.emplace_back(demand, std::exchange(plan.demands[demand].paths, {}));
  }
  light_aggregate_fibres(rest_, plan);
}

std::vector<int> OwnFibres::widths_of(DemandIndex demand) const {
  const int largest = rest_.equipment.largest_size();
  std::vector<int> widths;
  for (int left = rest_.network.demands[demand].wavelengths; left > 0; left -= largest)
    widths.push_back(std::min(left, largest));
  return widths;
}

void OwnFibres::give_back(Architecture architecture, Plan& plan) {
  const std::vector<Link>& links = rest_.network.links;
  for (auto& [demand, paths] : set_aside_) {
    for (Path& path : paths) {
      std::size_t segments = 1 + path.regenerate_at.size();
      for (std::size_t hop = 1; hop < path.links.size(); ++hop) {
        if (architecture == Architecture::opaque ||
            links[path.links[hop - 1]].leased != links[path.links[hop]].leased)
          ++segments;
      }
      for (const int width : widths_of(demand)) {
        Block& block = path.blocks.emplace_back(Block{width, {}, std::vector(segments, 1)});
        const int size =
            std::ranges::lower_bound(rest_.equipment.modules, width, {}, &Module::channels)->channels;
        for (const LinkIndex link : path.links) {
          block.fibres.push_back(static_cast<int>(plan.links[link].fibres.size()));
          plan.links[link].fibres.push_back(size);
        }
      }
    }
    plan.demands[demand].paths = std::move(paths);
  }
}

}  // namespace lightplan::core
