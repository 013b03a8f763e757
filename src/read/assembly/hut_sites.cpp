// Sites that a file lists like nodes, but that lie inside a link.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "read/assembly/assemble.hpp"
#include "read/assembly/span_chain.hpp"
#include "read/formats/maps/place_index.hpp"
#include "read/text/site_words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

bool is_inside_a_link(SiteKind kind) { return kind > SiteKind::node; }

std::vector<std::vector<LinkIndex>> links_at_each_site(const Network& network) {
  std::vector<std::vector<LinkIndex>> links(network.nodes.size());
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    for (const NodeIndex end : {network.links[at].from, network.links[at].to}) links[end].push_back(at);
  }
  return links;
}

std::vector<char> sites_with_traffic(const Draft& draft, const NameIndex& sites) {
  std::vector<char> ends(draft.nodes.size());
  for (const DraftDemand& demand : draft.demands) {
    if (demand.status == ServiceStatus::retired) continue;
    for (const std::string* name : {&demand.from, &demand.to}) {
      if (const std::optional<int> site = sites.find(*name)) ends[*site] = 1;
    }
  }
  return ends;
}

class SpanChainer {
 public:
  SpanChainer(Draft& draft, const NameIndex& sites, Problem& problem, Findings& findings)
      : draft_(draft),
        sites_(sites),
        problem_(problem),
        network_(problem.network),
        findings_(findings),
        links_at_(links_at_each_site(network_)),
        link_through_(draft.nodes.size(), -1) {}

  void run() {
    keep_sites_that_must_be_nodes();
    std::vector<JoinedLink> links;
    std::vector<char> taken(network_.links.size());
    for (const Link& span : network_.links) ++spans_with_id_[span.id];
    for (const auto& [id, count] : spans_with_id_) ids_.reserve(id);
    for (LinkIndex span = 0; span < std::ssize(network_.links); ++span) {
      if (taken[span] != 0) continue;
      const SpanChain chain = open_chain_through(span);
      for (const LinkIndex each : chain.spans) taken[each] = 1;
      for (std::size_t at = 1; at < chain.spans.size(); ++at)
        link_through_[chain.sites[at]] = static_cast<int>(links.size());
      links.push_back(chain.spans.size() == 1 ? JoinedLink{draft_.links[span], network_.links[span]}
                                              : joined(chain));
    }
    turn_rules_to_links(links);
    note_outcome(links.size());
    replace_network(std::move(links));
  }

 private:
  [[nodiscard]] bool is_inner(NodeIndex site) const { return is_inside_a_link(draft_.nodes[site].kind); }

  void keep_as_node(NodeIndex site, std::string_view reason) {
    draft_.nodes[site].kind = SiteKind::node;
    kept_[reason].push_back(draft_.nodes[site].name);
  }

  void keep_sites_that_must_be_nodes() {
    const std::vector<char> has_traffic = sites_with_traffic(draft_, sites_);
    for (NodeIndex site = 0; site < std::ssize(draft_.nodes); ++site) {
      if (!is_inner(site)) continue;
      if (has_traffic[site] != 0) {
        keep_as_node(site, "a demand ends there");
      } else if (links_at_[site].size() > 2) {
        keep_as_node(site, "more than two spans meet there");
      } else if (links_at_[site].size() == 1) {
        keep_as_node(site, "only one span ends there");
      }
    }
  }

  /// Adds spans at the chain's last site until it reaches a node, or its own start.
  void extend(SpanChain& chain) const {
    while (is_inner(chain.sites.back()) && chain.sites.back() != chain.sites.front()) {
      const std::vector<LinkIndex>& two = links_at_[chain.sites.back()];
      chain.spans.push_back(two[0] == chain.spans.back() ? two[1] : two[0]);
      chain.sites.push_back(network_.links[chain.spans.back()].other_end(chain.sites.back()));
    }
  }

  static void turn(SpanChain& chain) {
    std::ranges::reverse(chain.spans);
    std::ranges::reverse(chain.sites);
  }

  /// It runs as all its spans do or, where they differ, from the end that is listed first.
  SpanChain open_chain_through(LinkIndex span) {
    for (;;) {
      SpanChain chain{{span}, {network_.links[span].to, network_.links[span].from}};
      extend(chain);
      turn(chain);
      extend(chain);
      if (chain.sites.front() == chain.sites.back()) {
        // A link cannot return to its own node.
        std::erase_if(chain.sites, [&](NodeIndex site) { return !is_inner(site); });
        keep_as_node(std::ranges::min(chain.sites), "its ring has no two other nodes");
        continue;
      }
      const bool runs_one_way =
          std::ranges::equal(chain.spans, std::span(chain.sites).first(chain.spans.size()), {},
                             [&](LinkIndex at) { return network_.links[at].from; });
      if (!runs_one_way && chain.sites.back() < chain.sites.front()) turn(chain);
      return chain;
    }
  }

  /// The id that all its spans and no others bear, or else that of its ends.
  std::string id_of(const SpanChain& chain) {
    const std::string& first = network_.links[chain.spans.front()].id;
    if (spans_with_id_[first] == chain.spans.size() &&
        std::ranges::all_of(chain.spans, [&](LinkIndex at) { return network_.links[at].id == first; }))
      return first;
    const auto short_name = [&](NodeIndex site) {
      const DraftNode& node = draft_.nodes[site];
      return clean_name(
          (draft_.own_tables && !node.key.empty() ? node.key : node.name).substr(0, limits::name_bytes / 3));
    };
    return ids_.take(short_name(chain.sites.front()) + "-" + short_name(chain.sites.back()));
  }

  JoinedLink joined(const SpanChain& chain) {
    JoinedLink made = join_spans(chain, draft_, problem_, findings_);
    made.link.id = id_of(chain);
    std::vector<std::string>& aliases = made.entry.aliases;
    for (const LinkIndex span : chain.spans) aliases.push_back(network_.links[span].id);
    for (const NodeIndex site : std::span(chain.sites).subspan(1, chain.spans.size() - 1)) {
      aliases.push_back(draft_.nodes[site].name);
      aliases.push_back(draft_.nodes[site].key);
    }
    return made;
  }

  /// To avoid a hut is to avoid its link. To pass one would need a direction.
  void turn_rules_to_links(const std::vector<JoinedLink>& links) {
    const auto link_through = [&](const std::string& name) -> const JoinedLink* {
      const std::optional<int> site = sites_.find(name);
      return site && link_through_[*site] >= 0 ? &links[link_through_[*site]] : nullptr;
    };
    for (DraftDemand& demand : draft_.demands) {
      std::vector<std::string> nodes;
      for (const std::string& listed : demand.avoid_nodes) {
        for (const std::string& name : sites_.find(listed) ? std::vector{listed} : split_list(listed, ",;")) {
          const JoinedLink* link = link_through(name);
          (link == nullptr ? nodes : demand.avoid_links).push_back(link == nullptr ? name : link->link.id);
        }
      }
      demand.avoid_nodes = std::move(nodes);
      std::erase_if(demand.via, [&](const std::string& name) {
        const JoinedLink* link = link_through(name);
        if (link != nullptr && demand.status != ServiceStatus::retired) {
          findings_.fail(demand.origin, "via",
                         fmt::format("{} is a hut between {} and {}. Name the nodes to pass in its place",
                                     in_quotes(name), link->entry.from, link->entry.to));
        }
        return link != nullptr;
      });
    }
  }

  void note_outcome(std::size_t links) {
    std::vector<std::string> unused;
    int joints = 0;
    MeetingPoints manholes;  // Each cable through one has a joint there.
    int huts = 0;
    for (NodeIndex site = 0; site < std::ssize(draft_.nodes); ++site) {
      if (is_inner(site) && links_at_[site].empty()) unused.push_back(draft_.nodes[site].name);
      if (link_through_[site] < 0) continue;
      const Node& node = network_.nodes[site];
      if (draft_.nodes[site].kind != SiteKind::joint) {
        ++huts;
      } else if (const int known = manholes.count();
                 !draft_.is_map || !node.place || manholes.number_of(*node.place) == known) {
        ++joints;
      }
    }
    if (huts + joints > 0) {
      findings_.assume(fmt::format(
          "Sites that lie inside links, by their type: {}{}. So {} make {}.", count_of(huts, "hut"),
          joints > 0 ? " and " + count_of(joints, "joint") : "", count_of(std::ssize(network_.links), "span"),
          count_of(static_cast<std::int64_t>(links), "link")));
    }
    if (!unused.empty())
      findings_.warn(fmt::format("Huts and joints that no span reaches are left out: {}.", list_of(unused)));
    for (const auto& [reason, names] : kept_) {
      findings_.warn(fmt::format(
          "A site that is typed as a hut or a joint is a node, with a node's equipment, where {}: {}.",
          reason, list_of(names)));
    }
    draft_.lists_huts = draft_.lists_huts || huts > 0;
  }

  void replace_network(std::vector<JoinedLink> links) {
    std::vector<NodeIndex> new_index;
    std::vector<DraftNode> listed;
    std::vector<Node> nodes;
    for (NodeIndex site = 0; site < std::ssize(draft_.nodes); ++site) {
      new_index.push_back(static_cast<NodeIndex>(nodes.size()));
      if (is_inner(site)) continue;
      listed.push_back(std::move(draft_.nodes[site]));
      nodes.push_back(std::move(network_.nodes[site]));
    }
    draft_.nodes = std::move(listed);
    network_.nodes = std::move(nodes);
    draft_.links.clear();
    network_.links.clear();
    for (auto& [entry, link] : links) {
      link.from = new_index[link.from];
      link.to = new_index[link.to];
      draft_.links.push_back(std::move(entry));
      network_.links.push_back(std::move(link));
    }
  }

  Draft& draft_;
  const NameIndex& sites_;
  Problem& problem_;
  Network& network_;
  Findings& findings_;
  std::vector<std::vector<LinkIndex>> links_at_;
  std::vector<int> link_through_;  ///< For each site, the new link that it lies inside, or -1.
  std::map<std::string, std::size_t> spans_with_id_;
  FreshNames ids_;
  std::map<std::string_view, std::vector<std::string>> kept_;  ///< By the reason.
};

/// A list of spans without site types has its amplifier sites among the nodes.
void note_nodes_like_huts(const Draft& draft, const NameIndex& sites, const Network& network,
                          Findings& findings) {
  const bool knows_huts = draft.lists_huts || std::ranges::any_of(draft.links, [](const DraftLink& link) {
                            return !link.huts.empty();
                          });
  const std::vector<std::vector<LinkIndex>> links_at = links_at_each_site(network);
  const std::vector<char> has_traffic = sites_with_traffic(draft, sites);
  std::vector<std::string> names;
  bool named_like_huts = false;
  for (NodeIndex site = 0; site < std::ssize(draft.nodes); ++site) {
    const DraftNode& node = draft.nodes[site];
    if (node.kind != SiteKind::unstated || links_at[site].size() != 2 || has_traffic[site] != 0) continue;
    const bool like_hut = is_named_like_a_hut(node.name) || is_named_like_a_hut(node.key);
    named_like_huts = named_like_huts || like_hut;
    if (like_hut || (!knows_huts && !draft.demands.empty())) names.push_back(node.name);
  }
  if (names.empty()) return;
  std::string sentence = fmt::format(
      "Sites with two links and no traffic count as nodes, with a node's equipment: {}. If they only "
      "amplify, give them the type ILA in the table of nodes.",
      list_of(names, 4));
  named_like_huts ? findings.warn(std::move(sentence)) : findings.assume(std::move(sentence));
}

}  // namespace

bool chain_spans(Draft& draft, const NameIndex& sites, Problem& problem, Findings& findings) {
  if (findings.fault_count() > 0) return false;
  if (draft.own_tables) note_nodes_like_huts(draft, sites, problem.network, findings);
  if (std::ranges::none_of(draft.nodes, is_inside_a_link, &DraftNode::kind)) return false;
  SpanChainer(draft, sites, problem, findings).run();
  return true;
}

}  // namespace lightplan::core
