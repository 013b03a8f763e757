#include "routing/claims.hpp"

#include <algorithm>

namespace lightplan::core {
namespace {

template <typename Visit>
void for_each_failure(const Network& network, NodeIndex from, const Route& route, Visit visit) {
  NodeIndex node = from;
  for (const LinkIndex link : route) {
    if (node != from) visit(node_failure(network, node));
    visit(link);
    for (const RiskIndex risk : network.links[link].risks) visit(risk_failure(network, risk));
    node = network.links[link].other_end(node);
  }
}

}  // namespace

Claims claims_of(const Network& network, NodeIndex from, const RouteSet& routes) {
  Claims claims;
  claims.reserve(2 * routes.size() * routes.front().size());
  for (std::size_t lit = 0; lit + 1 < routes.size(); ++lit)
    for_each_failure(network, from, routes[lit], [&](FailureIndex failure) { claims.push_back(failure); });
  std::ranges::sort(claims);
  claims.erase(std::ranges::unique(claims).begin(), claims.end());
  for_each_failure(network, from, routes.back(), [&](FailureIndex failure) {
    if (const auto found = std::ranges::lower_bound(claims, failure);
        found != claims.end() && *found == failure)
      claims.erase(found);
  });
  return claims;
}

Claims claims_of(const Network& network, NodeIndex from, const std::vector<Path>& paths) {
  return has_restoration(paths) ? claims_of(network, from, routes_of(paths)) : Claims();
}

std::optional<FailureIndex> common_claim(const Claims& one, const Claims& other) {
  for (auto ours = one.begin(), theirs = other.begin(); ours != one.end() && theirs != other.end();) {
    if (*ours == *theirs) return *ours;
    ++(*ours < *theirs ? ours : theirs);
  }
  return std::nullopt;
}

std::string failure_label(const Network& network, FailureIndex failure) {
  if (failure < node_failure(network, 0)) return describe(network, {.links = {failure}});
  if (failure < risk_failure(network, 0))
    return describe(network, {.nodes = {failure - node_failure(network, 0)}});
  return describe(network, {.risks = {failure - risk_failure(network, 0)}});
}

}  // namespace lightplan::core
