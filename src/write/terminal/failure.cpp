#include "write/terminal/failure.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "routing/overlap.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

struct HitGroup {
  std::vector<Hit> hits;
  std::int64_t wavelengths = 0;
};

HitGroup hits_with(Hit::Outcome outcome, const Network& network, const std::vector<Hit>& hits) {
  HitGroup group;
  for (const Hit& hit : hits) {
    if (hit.outcome != outcome) continue;
    group.hits.push_back(hit);
    group.wavelengths += network.demands[hit.demand].wavelengths;
  }
  return group;
}

std::string hit_note(const Hit& hit) {
  if (hit.outcome == Hit::Outcome::lost)
    return hit.end_failed ? "it ends at a failed node" : "no path is left";
  return fmt::format(
      "on path {}, {}", hit.carrying_path + 1,
      hit.paths_left == 1 ? "now unprotected" : count_of(hit.paths_left - 1, "backup") + " left");
}

std::string hit_group_text(std::string_view title, Hit::Outcome outcome, const Network& network,
                           const std::vector<Hit>& hits) {
  const HitGroup group = hits_with(outcome, network, hits);
  if (group.hits.empty()) return fmt::format("\n{}: none\n", title);
  TextRows rows;
  for (const Hit& hit : group.hits) {
    const Demand& demand = network.demands[hit.demand];
    rows.push_back({label(network, demand), count_of(demand.wavelengths, "wavelength"), hit_note(hit)});
  }
  return fmt::format("\n{}: {}, {}\n{}", title, count_of(std::ssize(group.hits), "demand"),
                     count_of(group.wavelengths, "wavelength"), aligned_rows(rows, "lrl"));
}

}  // namespace

std::string hits_text(const Network& network, const Failure& failure, const std::vector<Hit>& hits) {
  const std::string down =
      describe(network, {.links = failure.links, .risks = failure.risks, .nodes = failure.nodes});
  return fmt::format("Down: {}\n", down) + hit_group_text("Lost", Hit::Outcome::lost, network, hits) +
         hit_group_text("Switched", Hit::Outcome::switched, network, hits) +
         hit_group_text("Lost a backup only", Hit::Outcome::backup_lost, network, hits);
}

Json hits_json(const Network& network, const Failure& failure, const std::vector<Hit>& hits) {
  Json failed = {{"links", Json::array()}, {"nodes", Json::array()}, {"risk_groups", Json::array()}};
  for (const LinkIndex link : failure.links) failed["links"].push_back(network.links[link].id);
  for (const NodeIndex node : failure.nodes) failed["nodes"].push_back(network.nodes[node].name);
  for (const RiskIndex risk : failure.risks) failed["risk_groups"].push_back(network.risks[risk]);
  Json result = {{"failed", failed},
                 {"wavelengths_lost", hits_with(Hit::Outcome::lost, network, hits).wavelengths},
                 {"wavelengths_switched", hits_with(Hit::Outcome::switched, network, hits).wavelengths},
                 {"lost", Json::array()},
                 {"switched", Json::array()},
                 {"backup_lost", Json::array()}};
  for (const Hit& hit : hits) {
    Json entry = demand_heading_json(network, network.demands[hit.demand]);
    if (hit.outcome == Hit::Outcome::lost) {
      entry["end_failed"] = hit.end_failed;
      result["lost"].push_back(std::move(entry));
    } else {
      entry.update({{"carrying_path", hit.carrying_path}, {"paths_left", hit.paths_left}});
      result[hit.outcome == Hit::Outcome::switched ? "switched" : "backup_lost"].push_back(std::move(entry));
    }
  }
  return result;
}

}  // namespace lightplan::core
