#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>

#include "routing/disjoint_sets.hpp"

namespace lightplan::core {
namespace {

/// A flow of whole paths. Node v is two vertices, 2v (in) and 2v + 1 (out), joined by an edge that limits
/// the paths through it. Edges 2l and 2l + 1 are link l's two directions; the nodes' edges follow.
struct PathFlow {
  std::vector<std::int8_t> used;
  std::vector<std::int8_t> least;
  std::vector<std::int8_t> most;
  std::vector<double> potential;
  double weight = 0;
};

class ResidualSearch {
 public:
  ResidualSearch(const Graph& graph, const Weights& weights)
      : graph_(graph),
        weights_(weights),
        distance_(2 * graph.node_count(), infinite),
        step_(distance_.size()) {}

  [[nodiscard]] static int edge_of(const Graph::Arc& arc) { return 2 * arc.link + (arc.forwards ? 0 : 1); }
  [[nodiscard]] int edge_of(NodeIndex node) const { return 2 * graph_.link_count() + node; }

  /// The least added weight of one more unit from `start` to `goal`, or `infinite` where it is above
  /// `cutoff`.
  double find(const PathFlow& flow, int start, int goal, double cutoff) {
    for (const int vertex : touched_) distance_[vertex] = infinite;
    touched_.assign(1, start);
    queue_.assign(1, {0, start});
    distance_[start] = 0;
    const double offset = flow.potential[goal] - flow.potential[start];
    while (!queue_.empty()) {
      std::ranges::pop_heap(queue_, std::greater());
      const auto [so_far, vertex] = queue_.back();
      queue_.pop_back();
      if (vertex == goal) return so_far + offset;
      if (so_far == distance_[vertex]) relax_from(flow, vertex, cutoff - offset);
    }
    return infinite;
  }

  /// Sends the unit that `find` last found.
  void send(PathFlow& flow, int start, int goal) const {
    for (int vertex = goal; vertex != start; vertex = step_[vertex].from) {
      flow.used[step_[vertex].edge] += step_[vertex].change;
    }
    for (const int vertex : touched_)
      flow.potential[vertex] -= std::max(0.0, distance_[goal] - distance_[vertex]);
  }

 private:
  struct Step {
    int from;
    int edge;
    std::int8_t change;
  };

  void relax_from(const PathFlow& flow, int vertex, double limit) {
    const auto relax = [&](int edge, std::int8_t change, int head, double weight) {
      if (change > 0 ? flow.used[edge] >= flow.most[edge] : flow.used[edge] <= flow.least[edge]) return;
      const double reduced = std::max(0.0, change * weight + flow.potential[vertex] - flow.potential[head]);
      const double through = distance_[vertex] + reduced;
      if (through >= distance_[head] || through > limit) return;
      if (distance_[head] == infinite) touched_.push_back(head);
      distance_[head] = through;
      step_[head] = {vertex, edge, change};
      queue_.emplace_back(through, head);
      std::ranges::push_heap(queue_, std::greater());
    };
    const NodeIndex node = vertex / 2;
    if (vertex % 2 == 0) {
      relax(edge_of(node), 1, vertex + 1, 0);
      for (const Graph::Arc& arc : graph_.arcs_from(node)) {
        relax(edge_of(arc) ^ 1, -1, 2 * arc.head + 1, weights_[arc.link] + hop_weight);
      }
    } else {
      relax(edge_of(node), -1, vertex - 1, 0);
      for (const Graph::Arc& arc : graph_.arcs_from(node)) {
        relax(edge_of(arc), 1, 2 * arc.head, weights_[arc.link] + hop_weight);
      }
    }
  }

  const Graph& graph_;
  const Weights& weights_;
  std::vector<double> distance_;
  std::vector<Step> step_;
  std::vector<int> touched_;
  std::vector<std::pair<double, int>> queue_;
};

class SetEnumeration {
 public:
  SetEnumeration(const Graph& graph, const Weights& weights, const SetRequest& request)
      : graph_(graph), weights_(weights), request_(request), search_(graph, weights) {}

  void run(int most, const SetVisitor& visit) {
    std::optional<PathFlow> flow = lightest_flow();
    for (int left = most; flow && left > 0; --left) {
      const auto solved = std::make_shared<Solved>(std::move(*flow));
      if (!visit(split_into_routes(*solved)) || left == 1) return;
      partition(solved, left - 1);
      flow = next_flow();
    }
  }

 private:
  struct Hop {
    int edge;
    NodeIndex tail;
    NodeIndex head;
    double weight;
  };
  struct Solved {
    explicit Solved(PathFlow solution) : flow(std::move(solution)) {}
    PathFlow flow;
    std::vector<Hop> hops;  ///< Route after route.
  };
  /// The sets that keep the parent's hops before `hop`, and not that one.
  struct Part {
    std::shared_ptr<Solved> parent;
    int hop;
  };

  std::optional<PathFlow> lightest_flow() {
    const std::vector<double> to_go = graph_.distances_up_to(request_.to, request_.from, weights_);
    if (to_go[request_.from] == infinite) return std::nullopt;
    const int edges = search_.edge_of(graph_.node_count());
    PathFlow flow{std::vector<std::int8_t>(edges), std::vector<std::int8_t>(edges),
                  std::vector<std::int8_t>(edges, 1)};
    const auto all_paths = static_cast<std::int8_t>(request_.paths);
    for (const NodeIndex node : request_.may_share.nodes) flow.most[search_.edge_of(node)] = all_paths;
    for (const LinkIndex link : request_.may_share.links)
      flow.most[2 * link] = flow.most[2 * link + 1] = all_paths;
    for (LinkIndex link = 0; link < graph_.link_count(); ++link) {
      if (weights_[link] == infinite) flow.most[2 * link] = flow.most[2 * link + 1] = 0;
    }
    flow.most[search_.edge_of(request_.from)] = flow.most[search_.edge_of(request_.to)] = 0;
    // These potentials draw each search towards the goal, as A* does.
    flow.potential.resize(2 * to_go.size());
    for (std::size_t vertex = 0; vertex < flow.potential.size(); ++vertex)
      flow.potential[vertex] = -to_go[vertex / 2];
    for (int path = 0; path < request_.paths; ++path) {
      const double added = search_.find(flow, 2 * request_.from + 1, 2 * request_.to, infinite);
      if (added == infinite) return std::nullopt;
      search_.send(flow, 2 * request_.from + 1, 2 * request_.to);
      flow.weight += added;
    }
    return flow;
  }

  RouteSet split_into_routes(Solved& solved) const {
    std::vector<std::int8_t> left = solved.flow.used;
    RouteSet routes(request_.paths);
    for (Route& route : routes) {
      for (NodeIndex node = request_.from; node != request_.to;) {
        const Graph::Arc& arc = *std::ranges::find_if(graph_.arcs_from(node), [&](const Graph::Arc& out) {
          return left[ResidualSearch::edge_of(out)] > 0;
        });
        --left[ResidualSearch::edge_of(arc)];
        route.push_back(arc.link);
        solved.hops.push_back(
            {ResidualSearch::edge_of(arc), node, arc.head, weights_[arc.link] + hop_weight});
        node = arc.head;
      }
    }
    return routes;
  }

  /// Takes `hop` out of the flow and finds a detour. Returns the added weight.
  double find_detour(PathFlow& flow, const Hop& hop, double cutoff) {
    flow.most[hop.edge] = --flow.used[hop.edge];
    return search_.find(flow, 2 * hop.tail + 1, 2 * hop.head, cutoff + hop.weight) - hop.weight;
  }

  // Hops are fixed in order from the source, so a fixed hop can never end up in a loop of its own.
  void partition(const std::shared_ptr<Solved>& solved, int wanted) {
    PathFlow flow = solved->flow;
    for (int at = 0; at < std::ssize(solved->hops); ++at) {
      const int edge = solved->hops[at].edge;
      if (flow.least[edge] < flow.used[edge]) {
        const double cutoff = std::ssize(parts_) < wanted ? infinite : parts_.rbegin()->first - flow.weight;
        const double added = find_detour(flow, solved->hops[at], cutoff);
        if (added != infinite) parts_.emplace(flow.weight + added, Part{solved, at});
        while (std::ssize(parts_) > wanted) parts_.erase(std::prev(parts_.end()));
        flow.most[edge] = solved->flow.most[edge];
        flow.least[edge] = ++flow.used[edge];
      }
    }
  }

  std::optional<PathFlow> next_flow() {
    if (parts_.empty()) return std::nullopt;
    const Part part = parts_.extract(parts_.begin()).mapped();
    const std::vector<Hop>& hops = part.parent->hops;
    PathFlow flow = part.parent->flow;
    for (int at = 0; at < part.hop; ++at) flow.least[hops[at].edge] = flow.used[hops[at].edge];
    flow.weight += find_detour(flow, hops[part.hop], infinite);
    search_.send(flow, 2 * hops[part.hop].tail + 1, 2 * hops[part.hop].head);
    return flow;
  }

  const Graph& graph_;
  const Weights& weights_;
  const SetRequest& request_;
  ResidualSearch search_;
  std::multimap<double, Part> parts_;
};

}  // namespace

void shortest_sets_by_flow(const Graph& graph, const Weights& weights, const SetRequest& request, int most,
                           const SetVisitor& visit) {
  SetEnumeration(graph, weights, request).run(most, visit);
}

}  // namespace lightplan::core
