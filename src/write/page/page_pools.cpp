#include "write/page/page_pools.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <nlohmann/json.hpp>

namespace lightplan::core {
namespace {

/// By SparePool::Of.
constexpr auto pool_kinds = std::to_array({"regenerators", "terminals", "link_slots", "opened_slots"});

Json pool_place(const Network& network, const Site& site) {
  if (site.is_node()) return {{"node", network.nodes[site.node].name}};
  const Link& link = network.links[site.link];
  Json place = {{"link", link.id}};
  if (site.hut >= 0) place["hut"] = link.huts[site.hut].name;
  return place;
}

Json failed_thing(const Network& network, FailureIndex failure) {
  if (failure < node_failure(network, 0)) return {{"link", network.links[failure].id}};
  if (failure < risk_failure(network, 0))
    return {{"node", network.nodes[failure - node_failure(network, 0)].name}};
  return {{"risk", network.risks[failure - risk_failure(network, 0)].name}};
}

/// One on which the demands that are there at the stage need `size`. The pool's own, if that is one.
FailureIndex worst_failure_at(const Stage& stage, int size, const SparePool& pool, const Network& network,
                              const Spares& spares) {
  std::map<FailureIndex, int> needs;
  for (const auto& [demand, amount] : pool.claimants) {
    if (stage_of(network.demands[demand]) > stage) continue;
    for (const FailureIndex failure : spares.claims[demand]) needs[failure] += amount;
  }
  if (needs[pool.worst] == size) return pool.worst;
  for (const auto& [failure, need] : needs) {
    if (need == size) return failure;
  }
  return pool.worst;
}

Json pool_growth(const SparePool& pool, const Network& network, const Spares& spares) {
  Json steps = Json::array();
  int size = 0;
  for (const auto& [stage, added] : pool.added) {
    size += added;
    Json step = {
        {"added", added},
        {"worst_failure", failed_thing(network, worst_failure_at(stage, size, pool, network, spares))}};
    if (!stage.is_new) step["installed"] = true;
    if (stage.year) step["year"] = *stage.year;
    steps.push_back(std::move(step));
  }
  return steps;
}

}  // namespace

Json page_pools(const Network& network, const Spares& spares, const std::vector<Mode>& modes) {
  Json pools = Json::array();
  for (const SparePool& pool : spares.pools) {
    Json claims = Json::array();
    for (const auto& [demand, amount] : pool.claimants)
      claims.push_back({{"demand", network.demands[demand].id}, {"quantity", amount}});
    Json record = {{"of", pool_kinds[static_cast<std::size_t>(pool.of)]},
                   {"place", pool_place(network, pool.site)},
                   {"leased", pool.leased},
                   {"growth", pool_growth(pool, network, spares)},
                   {"claims", std::move(claims)}};
    if (pool.is_equipment() && !modes[pool.mode].transponder.empty())
      record["transponder"] = modes[pool.mode].transponder;
    pools.push_back(std::move(record));
  }
  return pools;
}

}  // namespace lightplan::core
