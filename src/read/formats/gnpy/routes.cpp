#include "read/formats/gnpy/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

void note_unkept_hop(const DraftDemand& demand, const std::string& hop, Remarks& remarks) {
  remarks.warn("What a service's route names is not kept where it is no clear node or link to pass or avoid",
               fmt::format("{} of {}", in_quotes(hop), in_quotes(demand.demand.id)));
}

}  // namespace

GnpyRoutes::GnpyRoutes(const Draft& network) {
  const auto add_node = [&](const DraftNode& node) {
    const int index = nodes_.add(node.name);
    nodes_.add_alias(node.key, index);
    for (const std::string& alias : node.aliases) nodes_.add_alias(alias, index);
    for (const std::string role : {"trx ", "trx_", "roadm ", "roadm_"})
      nodes_.add_alias(role + node.name, index);
  };
  std::ranges::for_each(network.nodes, add_node);
  for (const DraftLink& link : network.links) {
    for (const std::string& end : {link.from, link.to}) {
      if (!network.lists_nodes && !nodes_.find(end)) add_node({.name = end});
    }
  }
  for (const LinePart& part : network.line_parts) add_part(part);
  for (const DraftLink& link : network.links) {
    link_ids_[std::minmax(node_called(link.from), node_called(link.to))].push_back(link.link.id);
    for (const DraftHut& listed : link.huts) add_part({listed.hut.name, link.from, link.to});
  }
}

std::string GnpyRoutes::node_called(const std::string& name) const {
  const std::optional<int> node = nodes_.find(name);
  return node ? nodes_.names()[*node] : "";
}

void GnpyRoutes::add_part(LinePart part) {
  part.from = node_called(part.from);
  part.to = node_called(part.to);
  if (!part.from.empty() && !part.to.empty()) parts_.emplace(part.name, part);
}

void GnpyRoutes::settle_via(DraftDemand& demand, Remarks& remarks) const {
  const std::vector<std::string> hops = std::exchange(demand.via, {});
  const std::string destination = node_called(demand.to);
  std::string last = node_called(demand.from);
  std::set<std::string> passed = {last, destination};
  const auto pass = [&](const std::string& node) {
    if (passed.insert(node).second) demand.via.push_back(last = node);
  };
  for (std::size_t at = 0; at < hops.size(); ++at) {
    if (const std::string node = node_called(hops[at]); !node.empty()) {
      pass(node);
      continue;
    }
    const auto entry = parts_.find(hops[at]);
    if (entry == parts_.end()) {
      note_unkept_hop(demand, hops[at], remarks);
      continue;
    }
    // A site is passed either way, so what comes before or after it must tell which.
    const LinePart& part = entry->second;
    const std::string next = at + 1 < hops.size() ? node_called(hops[at + 1]) : destination;
    const bool is_ahead = part.one_way || part.from == last || (part.to != last && part.to == next);
    if (!is_ahead && part.to != last && part.from != next) {
      note_unkept_hop(demand, hops[at], remarks);
      continue;
    }
    pass(is_ahead ? part.from : part.to);
    pass(is_ahead ? part.to : part.from);
    remarks.warn(
        "A route that names a fibre or an amplifier passes the ends of its link, but maybe not the link",
        in_quotes(demand.demand.id));
  }
}

void GnpyRoutes::settle_exclusions(DraftDemand& demand, Remarks& remarks) const {
  for (const std::string& hop : std::exchange(demand.avoid_nodes, {})) {
    const std::string node = node_called(hop);
    const auto part = parts_.find(hop);
    const auto links = part == parts_.end() ? link_ids_.end()
                                            : link_ids_.find(std::minmax(part->second.from, part->second.to));
    if (!node.empty() && node != node_called(demand.from) && node != node_called(demand.to)) {
      demand.avoid_nodes.push_back(node);
    } else if (links != link_ids_.end() && links->second.size() == 1 && !links->second[0].empty()) {
      demand.avoid_links.push_back(links->second[0]);
    } else {
      note_unkept_hop(demand, hop, remarks);
    }
  }
  for (std::vector<std::string>* names : {&demand.avoid_nodes, &demand.avoid_links}) {
    std::ranges::sort(*names);
    names->erase(std::ranges::unique(*names).begin(), names->end());
  }
}

void GnpyRoutes::settle(DraftDemand& demand, Remarks& remarks) const {
  settle_via(demand, remarks);
  settle_exclusions(demand, remarks);
}

}  // namespace lightplan::core
