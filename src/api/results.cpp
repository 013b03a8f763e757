#include <nlohmann/json.hpp>
#include <type_traits>
#include <utility>

#include "api/boundary.hpp"
#include "api/fields.hpp"
#include "design_file/figures.hpp"
#include "design_file/load.hpp"
#include "design_file/records.hpp"
#include "read/equipment/placeholders.hpp"
#include "write/risk_groups.hpp"

// Results are design.json's records with types, so each figure is worked out and rounded in one place. Only
// what the file leaves its reader to look up is added here.

namespace lightplan {
namespace {

template <typename Value>
constexpr bool is_list = false;
template <typename Item>
constexpr bool is_list<std::vector<Item>> = true;

template <typename Value>
Value typed(const core::Json& record) {
  Value value{};
  if constexpr (std::is_same_v<Value, Site>) {
    value.name = record.at(record.contains("node") ? "node" : "hut").get<std::string>();
    if (record.contains("link")) value.link = record["link"].get<std::string>();
  } else if constexpr (detail::HasFields<Value>) {
    detail::visit_fields(value, [&]<typename Member>(std::string_view key, Member& member) {
      const auto found = record.find(std::string(key));
      if (found != record.end() && !found->is_null()) member = typed<Member>(*found);
    });
  } else if constexpr (is_list<Value>) {
    for (const core::Json& item : record) value.push_back(typed<typename Value::value_type>(item));
  } else if constexpr (requires { value.has_value(); }) {
    if (!record.is_null()) value = typed<typename Value::value_type>(record);
  } else {
    record.get_to(value);
  }
  return value;
}

void add_looked_up(Path& path, const core::Trace& trace, const core::Mode& mode,
                   const core::Problem& problem) {
  for (const core::NodeIndex node : trace.nodes) path.nodes.push_back(problem.network.nodes[node].name);
  Site reached{path.nodes.front(), std::nullopt};
  for (Segment& segment : path.segments) segment.from = std::exchange(reached, segment.to);
  for (Block& block : path.blocks) {
    block.width_ghz = core::carrier_ghz(problem.equipment, mode);
    for (const int first : block.first_channels) {
      block.first_thz.push_back(core::carrier_thz(problem.equipment, mode, first, 0));
      block.last_thz.push_back(core::carrier_thz(problem.equipment, mode, first, block.wavelengths - 1));
    }
  }
}

}  // namespace

std::vector<Service> detail::services_of(const core::Problem& problem, core::DemandIndex demand) {
  return typed<std::vector<Service>>(
      core::services_json(core::services_of(problem.network.demands[demand], problem.equipment)));
}

std::string Design::name() const { return state_->design.problem.network.name; }

Catalogue Design::catalogue() const {
  return static_cast<Catalogue>(state_->design.problem.equipment.catalogue);
}

std::string Design::currency() const { return state_->design.problem.equipment.currency; }

std::vector<std::string> Design::default_prices() const {
  return core::parts_at_default_prices(state_->design.problem.equipment);
}

Cost Design::cost() const {
  const core::Json record = core::cost_json(state_->design, state_->assessment);
  auto cost = typed<Cost>(record);
  cost.to_buy = record.at("new").get<double>();
  return cost;
}

std::vector<Finding> Design::findings() const {
  return typed<std::vector<Finding>>(
      core::findings_json(state_->design.problem.network, state_->assessment.findings));
}

std::vector<RiskGroup> Design::risk_groups() const {
  const core::Network& network = state_->design.problem.network;
  auto endangered = core::endangered_by_risk(network, state_->assessment);
  std::vector<RiskGroup> all;
  for (core::RiskIndex risk = 0; risk < std::ssize(network.risks); ++risk)
    all.emplace_back(typed<RiskGroup>(core::risk_group_json(network, risk))).demands =
        std::move(endangered[risk]);
  return all;
}

std::vector<Pool> Design::pools() const {
  if (state_->assessment.restored_demands == 0) return {};
  return typed<std::vector<Pool>>(core::head_record(state_->design, state_->assessment).at("pools"));
}

Counts Design::counts() const { return typed<Counts>(core::counts_json(state_->design, state_->assessment)); }

std::vector<BillLine> Design::bill() const {
  return typed<std::vector<BillLine>>(core::bill_json(state_->assessment.bill));
}

std::vector<Link> Design::links() const {
  const core::Design& built = state_->design;
  std::vector<Link> all;
  for (core::LinkIndex at = 0; at < std::ssize(built.plan.links); ++at) {
    Link& link = all.emplace_back(
        typed<Link>(core::link_record(built, state_->assessment, at, core::newest_design_version)));
    for (const core::HutIndex hut : built.plan.links[at].amplified)
      link.amplified_huts.push_back(built.problem.network.links[at].huts[hut].name);
  }
  return all;
}

std::vector<Demand> Design::demands() const {
  const core::Design& built = state_->design;
  std::vector<Demand> all;
  for (core::DemandIndex at = 0; at < std::ssize(built.plan.demands); ++at) {
    Demand& demand = all.emplace_back(
        typed<Demand>(core::demand_record(built, state_->assessment, at, core::newest_design_version)));
    demand.target_minutes = built.settings.target_of(built.problem.network.demands[at]);
    demand.services = detail::services_of(built.problem, at);
    for (std::size_t path = 0; path < demand.paths.size(); ++path) {
      add_looked_up(demand.paths[path], state_->assessment.demands[at].paths[path].trace,
                    state_->assessment.modes[built.plan.demands[at].paths[path].mode], built.problem);
    }
  }
  return all;
}

double Design::worst_minutes() const { return core::tidy_figure(state_->assessment.worst_minutes); }

bool Design::has_shortfall() const { return state_->has_shortfall(); }

std::vector<std::string> Design::file_warnings() const { return state_->file_warnings; }

std::vector<std::string> Design::warnings() const {
  std::vector<std::string> all = state_->design.warnings;
  all.insert(all.end(), state_->file_warnings.begin(), state_->file_warnings.end());
  return all;
}

}  // namespace lightplan
