#include "routing/weak_points.hpp"

#include <algorithm>

#include "optics/hut_selection.hpp"
#include "routing/graph.hpp"

namespace lightplan::core {
namespace {

class LowPointSearch {
 public:
  LowPointSearch(const Network& network, WeakPoints& found)
      : graph_(network), found_(found), order_(network.nodes.size(), -1), low_(network.nodes.size()) {}

  void search_part(NodeIndex root) {
    if (order_[root] >= 0) return;
    found_.parts.emplace_back();
    int root_children = 0;
    for (enter(root, -1); !stack_.empty();) {
      Visit& visit = stack_.back();
      const std::vector<Graph::Arc>& arcs = graph_.arcs_from(visit.node);
      if (visit.next_arc < arcs.size()) {
        // Only the link that we came by is skipped, so a parallel one is a way round.
        const Graph::Arc& arc = arcs[visit.next_arc++];
        if (order_[arc.head] < 0) {
          enter(arc.head, arc.link);
        } else if (arc.link != visit.came_by) {
          low_[visit.node] = std::min(low_[visit.node], order_[arc.head]);
        }
        continue;
      }
      const Visit child = visit;
      stack_.pop_back();
      if (stack_.empty()) break;
      const NodeIndex parent = stack_.back().node;
      low_[parent] = std::min(low_[parent], low_[child.node]);
      if (low_[child.node] > order_[parent]) found_.bridges.push_back(child.came_by);
      if (parent == root ? ++root_children > 1 : low_[child.node] >= order_[parent])
        found_.cut_nodes.push_back(parent);
    }
    std::ranges::sort(found_.parts.back());
  }

 private:
  struct Visit {
    NodeIndex node = 0;
    LinkIndex came_by = -1;
    std::size_t next_arc = 0;
  };

  void enter(NodeIndex node, LinkIndex came_by) {
    order_[node] = low_[node] = entered_++;
    found_.parts.back().push_back(node);
    stack_.push_back({node, came_by});
  }

  Graph graph_;
  WeakPoints& found_;
  std::vector<int> order_;
  std::vector<int> low_;
  std::vector<Visit> stack_;
  int entered_ = 0;
};

}  // namespace

WeakPoints find_weak_points(const Problem& problem) {
  const Network& network = problem.network;
  WeakPoints found;
  LowPointSearch search(network, found);
  for (NodeIndex node = 0; node < std::ssize(network.nodes); ++node) search.search_part(node);
  std::ranges::sort(found.bridges);
  std::ranges::sort(found.cut_nodes);
  found.cut_nodes.erase(std::ranges::unique(found.cut_nodes).begin(), found.cut_nodes.end());
  std::ranges::stable_sort(found.parts, std::greater(), [](const auto& part) { return part.size(); });
  const auto rule = reach_rule_of(problem.equipment);
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    const LinkOptics optics(network.links[link], *rule);
    const std::vector<LinkProfile::Point>& points = optics.profile.points;
    for (int at = 1; at < std::ssize(points); ++at) {
      if (auto fault = rule->span_fault(optics.profile, at - 1, at))
        found.hut_gaps.push_back({link, points[at - 1].km, points[at].km, std::move(*fault)});
    }
    if (!optics.graphs.empty() && optics.modes == 0) found.beyond_reach.push_back(link);
  }
  return found;
}

}  // namespace lightplan::core
