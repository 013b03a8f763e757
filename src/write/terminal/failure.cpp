#include "write/terminal/failure.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "routing/overlap.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

Traffic traffic_with(Hit::Outcome outcome, const Problem& problem, const std::vector<Hit>& hits) {
  Traffic traffic;
  for (const Hit& hit : hits) {
    if (hit.outcome == outcome) traffic.add(problem.network.demands[hit.demand], problem.equipment);
  }
  return traffic;
}

std::vector<std::string> ids_of_demands(const Network& network, const std::vector<DemandIndex>& demands) {
  std::vector<std::string> ids;
  ids.reserve(demands.size());
  for (const DemandIndex demand : demands) ids.push_back(network.demands[demand].id);
  return ids;
}

std::string hit_note(const Network& network, const Hit& hit) {
  if (!hit.lost_to.empty())
    return fmt::format("{} came first to what its restoration path needs",
                       list_of(ids_of_demands(network, hit.lost_to), 3));
  if (hit.outcome == Hit::Outcome::lost)
    return hit.end_failed ? "it ends at a failed node" : "no path is left";
  if (hit.restored && hit.paths_left == 1)
    return fmt::format("restored on path {}, now unprotected", hit.carrying_path + 1);
  return fmt::format(
      "on path {}, {}{}", hit.carrying_path + 1,
      hit.paths_left == 1 ? "now unprotected" : count_of(hit.paths_left - 1, "backup") + " left",
      hit.restored ? ", with its restoration path lit" : "");
}

std::string hit_group_text(std::string_view title, Hit::Outcome outcome, const Problem& problem,
                           const std::vector<Hit>& hits) {
  const Network& network = problem.network;
  const Equipment& equipment = problem.equipment;
  TextRows rows;
  for (const Hit& hit : hits) {
    if (hit.outcome != outcome) continue;
    const Demand& demand = network.demands[hit.demand];
    rows.push_back({label(network, demand), amount_text(demand, equipment), hit_note(network, hit),
                    services_note(demand)});
  }
  if (rows.empty()) return fmt::format("\n{}: none\n", title);
  return fmt::format("\n{}: {}, {}\n{}", title, count_of(std::ssize(rows), "demand"),
                     amount_text(traffic_with(outcome, problem, hits), equipment), aligned_rows(rows, "lrl"));
}

}  // namespace

std::string hits_text(const Problem& problem, const Failure& failure, const std::vector<Hit>& hits) {
  const std::string down =
      describe(problem.network, {.links = failure.links, .risks = failure.risks, .nodes = failure.nodes});
  return fmt::format("Down: {}\n", down) + hit_group_text("Lost", Hit::Outcome::lost, problem, hits) +
         hit_group_text("Switched", Hit::Outcome::switched, problem, hits) +
         hit_group_text("Lost a backup only", Hit::Outcome::backup_lost, problem, hits);
}

Json hits_json(const Problem& problem, const Failure& failure, const std::vector<Hit>& hits) {
  const Network& network = problem.network;
  const Traffic lost = traffic_with(Hit::Outcome::lost, problem, hits);
  const Traffic switched = traffic_with(Hit::Outcome::switched, problem, hits);
  Json failed = {{"links", Json::array()}, {"nodes", Json::array()}, {"risk_groups", Json::array()}};
  for (const LinkIndex link : failure.links) failed["links"].push_back(network.links[link].id);
  for (const NodeIndex node : failure.nodes) failed["nodes"].push_back(network.nodes[node].name);
  for (const RiskIndex risk : failure.risks) failed["risk_groups"].push_back(network.risks[risk].name);
  Json result = {{"failed", failed},
                 {"wavelengths_lost", lost.wavelengths},
                 {"wavelengths_switched", switched.wavelengths},
                 {"gbps_lost", tidy_figure(lost.gbps)},
                 {"gbps_switched", tidy_figure(switched.gbps)},
                 {"lost", Json::array()},
                 {"switched", Json::array()},
                 {"backup_lost", Json::array()}};
  for (const Hit& hit : hits) {
    Json entry = demand_traffic_json(problem, hit.demand);
    if (hit.outcome == Hit::Outcome::lost) {
      entry["end_failed"] = hit.end_failed;
      entry["lost_to"] = ids_of_demands(network, hit.lost_to);
      result["lost"].push_back(std::move(entry));
    } else {
      entry.update(
          {{"carrying_path", hit.carrying_path}, {"paths_left", hit.paths_left}, {"restored", hit.restored}});
      result[hit.outcome == Hit::Outcome::switched ? "switched" : "backup_lost"].push_back(std::move(entry));
    }
  }
  return result;
}

}  // namespace lightplan::core
