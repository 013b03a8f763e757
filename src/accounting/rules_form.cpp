#include <fmt/core.h>

#include <algorithm>

#include "accounting/rules.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

template <typename Items>
bool indexes(int index, const Items& items) {
  return index >= 0 && index < std::ssize(items);
}

/// Each of these gives the path's first fault of its kind, or nothing.
std::string walk_fault(const Network& network, const Demand& demand, const Path& path) {
  if (path.links.empty()) return "has no link";
  std::vector<NodeIndex> nodes = {demand.from};
  for (const LinkIndex index : path.links) {
    if (!indexes(index, network.links)) return "takes a link that the network does not have";
    const Link& link = network.links[index];
    if (link.from != nodes.back() && link.to != nodes.back()) {
      return fmt::format("has come to {}, which its next link {} does not touch",
                         network.nodes[nodes.back()].name, label(network, link));
    }
    nodes.push_back(link.other_end(nodes.back()));
  }
  if (nodes.back() != demand.to) {
    return fmt::format("ends at {}, not at {}", network.nodes[nodes.back()].name,
                       network.nodes[demand.to].name);
  }
  std::ranges::sort(nodes);
  const auto twice = std::ranges::adjacent_find(nodes);
  return twice == nodes.end() ? "" : fmt::format("comes to {} twice", network.nodes[*twice].name);
}

std::string site_fault(const Network& network, const Path& path) {
  const auto exists = [&](const Site& site) {
    if (site.is_node()) return indexes(site.node, network.nodes);
    return indexes(site.link, network.links) && indexes(site.hut, network.links[site.link].huts);
  };
  return std::ranges::all_of(path.regenerate_at, exists)
             ? ""
             : "regenerates at a site that the network does not have";
}

std::string carrier_fault(const Demand& demand, const Path& path, const Equipment& equipment,
                          const std::vector<Mode>& modes) {
  if (!indexes(path.mode, modes)) return "has a mode that the equipment does not have";
  if (path.carriers > most_carriers)
    return fmt::format("has {}; the most is {}", count_of(path.carriers, "carrier"),
                       with_thousands(most_carriers));
  const double gbps = gbps_of(demand, equipment);
  if (path.carriers >= carriers_for(gbps, modes[path.mode])) return "";
  return fmt::format("has {} of {:g} Gb/s for {:g} Gb/s", count_of(path.carriers, "carrier"),
                     modes[path.mode].gbps, gbps);
}

std::string block_fault(const Design& design, const Path& path) {
  if (!design.settings.has_channel_plan())
    return path.blocks.empty() ? "" : "has blocks, but the design has no channel plan";
  if (path.blocks.empty()) return "has no blocks, but the design has a channel plan";
  for (std::size_t at = 0; at < path.blocks.size(); ++at) {
    const Block& block = path.blocks[at];
    if (block.wavelengths < 1) return fmt::format("has no wavelength in block {}", at + 1);
    if (block.fibres.size() != path.links.size()) {
      return fmt::format("has {}, but block {} names {}", count_of(std::ssize(path.links), "link"), at + 1,
                         count_of(std::ssize(block.fibres), "fibre"));
    }
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      const std::vector<int>& lit = design.plan.links[path.links[hop]].fibres;
      if (indexes(block.fibres[hop], lit)) continue;
      return fmt::format("puts block {} on fibre {} of {}, which has {} (counted from 0)", at + 1,
                         block.fibres[hop], design.problem.network.links[path.links[hop]].id,
                         count_of(std::ssize(lit), "lit fibre"));
    }
  }
  return "";
}

}  // namespace

std::string path_label(const Network& network, DemandIndex demand, std::size_t path) {
  return fmt::format("{}, path {}", label(network, network.demands[demand]), path + 1);
}

std::string site_label(const Network& network, const Site& site) {
  if (site.is_node()) return network.nodes[site.node].name;
  return fmt::format("hut {} of {}", network.links[site.link].huts[site.hut].name,
                     network.links[site.link].id);
}

bool check_link_form(const Design& design, LinkIndex link, std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  HutIndex previous = -1;
  for (const HutIndex hut : design.plan.links[link].amplified) {
    if (hut <= previous || !indexes(hut, network.links[link].huts)) {
      violations.push_back({"plan", fmt::format("{} amplifies huts that it does not have, or out of order",
                                                label(network, network.links[link]))});
      return false;
    }
    previous = hut;
  }
  return true;
}

bool check_demand_form(const Design& design, const std::vector<Mode>& modes, DemandIndex demand,
                       std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  if (std::ssize(paths) > most_paths) {
    violations.push_back(
        {"path-count", fmt::format("{} has {} paths; the most is {}", label(network, network.demands[demand]),
                                   paths.size(), most_paths)});
    return false;
  }
  const std::size_t before = violations.size();
  for (std::size_t at = 0; at < paths.size(); ++at) {
    const auto passes = [&](const char* rule, const std::string& fault) {
      if (!fault.empty())
        violations.push_back({rule, fmt::format("{} {}", path_label(network, demand, at), fault)});
      return fault.empty();
    };
    if (paths[at].restores && (at == 0 || at + 1 < paths.size()))
      passes("role", "is a restoration path, which must be the last and have a lit path before it");
    passes("carriers", carrier_fault(network.demands[demand], paths[at], design.problem.equipment, modes));
    passes("regeneration-site", site_fault(network, paths[at]));
    if (passes("walk", walk_fault(network, network.demands[demand], paths[at])))
      passes("blocks", block_fault(design, paths[at]));
  }
  return violations.size() == before;
}

}  // namespace lightplan::core
