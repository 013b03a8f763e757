#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/carrier_shares.hpp"
#include "model/services.hpp"
#include "optics/reach_rule.hpp"
#include "read/assembly/kept.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The path without the carriers that only the `retired` services ride, but with `least` if it had them.
/// Nothing rides a restoration path, so that keeps just its first.
Path without_idle_carriers(Path path, const Mode& mode, const std::vector<Service>& services,
                           const std::set<std::string>& retired, int least) {
  std::vector<char> is_needed(path.carriers);
  for (const CarrierShare& share : share_out_carriers(services, path.carriers, mode.gbps)) {
    if (!path.restores && !retired.contains(services[share.service].id))
      std::fill_n(is_needed.begin() + share.first_carrier, share.carriers, 1);
  }
  path.carriers = static_cast<int>(std::ranges::count(is_needed, 1));
  for (char& carrier : is_needed) {
    if (path.carriers < least && std::exchange(carrier, 1) == 0) ++path.carriers;
  }
  auto needed = is_needed.begin();
  for (Block& block : std::exchange(path.blocks, {})) {
    for (int left = std::exchange(block.wavelengths, 0); left > 0; --left, ++needed) {
      if (*needed != 0) {
        if (block.wavelengths++ == 0) path.blocks.push_back(block);
        path.blocks.back().wavelengths = block.wavelengths;
      } else {
        block.wavelengths = 0;
      }
      for (int& first : block.first_channels) first += mode.slots;
    }
  }
  return path;
}

class KeptDemands {
 public:
  KeptDemands(const Design& kept, const KeptNetwork& network, const ServiceFates& fates, const Origin& origin,
              Findings& findings)
      : kept_(kept),
        old_(kept.problem.network),
        equipment_(kept.problem.equipment),
        modes_(modes_of(equipment_)),
        network_(network),
        fates_(fates),
        origin_(origin),
        findings_(findings) {}

  std::vector<DemandRow> rows() {
    std::vector<DemandRow> all;
    for (DemandIndex index = 0; index < std::ssize(old_.demands); ++index) {
      if (std::optional<Demand> demand = kept_demand(index)) all.push_back({.demand = std::move(*demand)});
    }
    if (!weakened_.empty())
      findings_.warn(
          fmt::format("These kept demands have lost a path, and keep the rest. To protect one again, retire "
                      "it and add it with a new id: {}.",
                      list_of(weakened_, 20)));
    if (!homeless_.empty())
      findings_.warn(fmt::format("These kept demands have lost every path, and are planned anew: {}.",
                                 list_of(homeless_, 20)));
    if (!unlit_.empty())
      findings_.warn(
          fmt::format("These kept demands have only a restoration path left, and are planned anew: {}.",
                      list_of(unlit_, 20)));
    return all;
  }

 private:
  /// A rule that the input states takes the place of the kept one.
  void restate_rules(Demand& demand) const {
    const auto move_over = [](std::vector<int>& items, auto now) {
      std::ranges::transform(items, items.begin(), now);
      std::erase(items, -1);
    };
    for (std::vector<NodeIndex>* nodes : {&demand.avoid_nodes, &demand.via})
      move_over(*nodes, [&](NodeIndex node) { return network_.node(node); });
    move_over(demand.avoid_links, [&](LinkIndex link) { return network_.link(link); });
    std::ranges::sort(demand.avoid_nodes);
    std::ranges::sort(demand.avoid_links);
    const auto restated = fates_.restated.find(services_of(demand, equipment_).front().id);
    if (restated == fates_.restated.end()) return;
    const Demand& now = restated->second;
    if (now.paths || now.protection) {
      demand.paths = now.paths;
      demand.protection = now.protection;
    }
    if (now.target_minutes) demand.target_minutes = now.target_minutes;
    if (now.max_latency_ms) demand.max_latency_ms = now.max_latency_ms;
    if (!now.avoid_nodes.empty()) demand.avoid_nodes = now.avoid_nodes;
    if (!now.avoid_links.empty()) demand.avoid_links = now.avoid_links;
  }

  std::optional<Demand> kept_demand(DemandIndex index) {
    Demand demand = old_.demands[index];
    const std::vector<Service> services = services_of(demand, equipment_);
    std::vector<Service> staying = services;
    const bool loses_some = std::erase_if(staying, [&](const Service& service) {
                              return fates_.retired.contains(service.id);
                            }) > 0;
    if (staying.empty()) return std::nullopt;
    if (loses_some) set_services(demand, std::move(staying), equipment_);
    for (NodeIndex* end : {&demand.from, &demand.to}) {
      if (network_.node(*end) < 0) {
        findings_.fail(origin_, "",
                       fmt::format("the kept demand {} ends at {}, which is not in the input. Put that node "
                                   "back, or list its services as retired",
                                   demand.id, in_quotes(old_.nodes[*end].name)));
        return std::nullopt;
      }
      *end = network_.node(*end);
    }
    restate_rules(demand);
    const std::vector<Path>& paths = kept_.plan.demands[index].paths;
    // Each lit path's transponders must still be enough to light the restoration path.
    const int least_carriers =
        has_restoration(paths) ? carriers_for(gbps_of(demand, equipment_), modes_[paths.back().mode]) : 0;
    for (const Path& path : paths) {
      if (auto known = network_.path(loses_some ? without_idle_carriers(path, modes_[path.mode], services,
                                                                        fates_.retired, least_carriers)
                                                : path))
        demand.known_paths.push_back(std::move(*known));
    }
    // Its channels and spares are others' too, so it cannot stay lit for good.
    const bool is_unlit = !demand.known_paths.empty() && demand.known_paths.front().restores;
    if (is_unlit) demand.known_paths.clear();
    demand.installed = !demand.known_paths.empty();
    if (demand.known_paths.size() < paths.size())
      (demand.installed ? weakened_ : is_unlit ? unlit_ : homeless_).push_back(demand.id);
    if (demand.installed) return demand;
    demand.paths_assumed = false;
    for (Service& service : demand.services) service.joined = false;
    return demand;
  }

  const Design& kept_;
  const Network& old_;
  const Equipment& equipment_;
  std::vector<Mode> modes_;
  const KeptNetwork& network_;
  const ServiceFates& fates_;
  const Origin& origin_;
  Findings& findings_;
  std::vector<std::string> weakened_;
  std::vector<std::string> homeless_;
  std::vector<std::string> unlit_;
};

}  // namespace

std::vector<DemandRow> kept_demands(const Design& kept, const KeptNetwork& network, const ServiceFates& fates,
                                    const Origin& origin, Findings& findings) {
  return KeptDemands(kept, network, fates, origin, findings).rows();
}

}  // namespace lightplan::core
