#include <algorithm>

#include "routing/disjoint_sets.hpp"
#include "solver/integer_program.hpp"

namespace lightplan::core {
namespace {

struct ArcVariable {
  Graph::Arc arc;
  int variable = 0;
};

struct PathProgram {
  IntegerProgram program;
  std::vector<std::vector<ArcVariable>> out_of;  ///< By node.
};

/// Equations 1 to 3.
PathProgram path_program(const Graph& graph, const Weights& weights, const SetRequest& request) {
  const int nodes = graph.node_count();
  PathProgram model{.out_of = std::vector<std::vector<ArcVariable>>(nodes)};
  const auto capacity = [&](const std::vector<int>& shareable, int item) {
    return std::ranges::binary_search(shareable, item) ? request.paths : 1.0;
  };
  std::vector<IntegerProgram::Row>& rows = model.program.rows;
  rows.resize(2 * nodes);
  for (NodeIndex node = 0; node < nodes; ++node) {
    const int supply = node == request.from ? request.paths : node == request.to ? -request.paths : 0;
    rows[node].least = rows[node].most = supply;
    if (node == request.to) continue;
    rows[nodes + node].most = capacity(request.may_share.nodes, node);
    for (const Graph::Arc& arc : graph.arcs_from(node)) {
      if (weights[arc.link] == infinite || arc.head == request.from) continue;
      const int variable = model.program.add_variable(weights[arc.link] + hop_weight,
                                                      capacity(request.may_share.links, arc.link));
      model.out_of[node].push_back({arc, variable});
      rows[node].terms.push_back({variable, 1});
      rows[arc.head].terms.push_back({variable, -1});
      rows[nodes + arc.head].terms.push_back({variable, 1});
    }
  }
  return model;
}

}  // namespace

void shortest_sets_by_program(const Graph& graph, const Weights& weights, const SetRequest& request, int most,
                              const SetVisitor& visit) {
  PathProgram model = path_program(graph, weights, request);
  for (int found = 0; found < most; ++found) {
    std::optional<ProgramSolution> solution = solve(model.program);
    if (!solution) return;
    RouteSet routes(request.paths);
    IntegerProgram::Row not_again{.most = -1};  // Equations 4 and 5.
    for (Route& route : routes) {
      for (NodeIndex node = request.from; node != request.to;) {
        const ArcVariable& step = *std::ranges::find_if(
            model.out_of[node], [&](const ArcVariable& out) { return solution->values[out.variable] > 0; });
        if (--solution->values[step.variable] == 0) not_again.terms.push_back({step.variable, 1});
        ++not_again.most;
        route.push_back(step.arc.link);
        node = step.arc.head;
      }
    }
    if (!visit(std::move(routes))) return;
    model.program.rows.push_back(std::move(not_again));
  }
}

}  // namespace lightplan::core
