#include "write/page/page_data.hpp"

#include <cstddef>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <vector>

#include "design_file/figures.hpp"
#include "design_file/load.hpp"
#include "design_file/records.hpp"
#include "design_file/spans.hpp"
#include "read/equipment/placeholders.hpp"
#include "support/json.hpp"
#include "write/margins.hpp"
#include "write/order.hpp"
#include "write/page/page_pools.hpp"
#include "write/page/plain_words.hpp"
#include "write/risk_groups.hpp"
#include "write/terminal/growth.hpp"

namespace lightplan::core {
namespace {

std::string page_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// The lines of bill.xlsx, so that the two never differ.
Json page_bill(const std::vector<OrderLine>& order) {
  Json lines = Json::array();
  for (const OrderLine& line : order) {
    Json& entry = lines.emplace_back(bill_json({line.bought}).front());
    entry["title"] = line.title;
    if (!line.type.empty()) entry["type"] = line.type;
    if (!line.part_number.empty()) entry["part_number"] = line.part_number;
  }
  return lines;
}

Json page_node(const Design& design, const Assessment& assessment, NodeIndex node) {
  Json record = node_record(design, assessment, node);
  record["bill"] = page_bill(order_of_site(assessment.nodes[node], design.problem.equipment));
  return record;
}

Json page_head(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  Json head = head_record(design, assessment);
  head["catalogue"] = name_of(equipment.catalogue, catalogue_names);
  head["default_prices"] = parts_at_default_prices(equipment);
  head["currency"] = equipment.currency;
  head["kept_margin_db"] = equipment.margin_db;
  head["slot_ghz"] = equipment.channel_spacing_ghz;
  head["thin_margin_db"] = thin_margin_db;
  head["has_installed"] = has_installed(design.problem.network);
  head["discount"] = design.settings.discount;
  head["years"] = years_json(design, assessment);
  head["assumed_huts_notice"] = assumed_huts_notice(design, assessment).value_or("");
  head["protection_rests_on"] = protection_basis_text(design.problem.network);
  head.erase("pools");
  head["spare_pools"] = page_pools(design.problem.network, assessment.spares, assessment.modes);
  head["findings"] = findings_json(design.problem.network, in_plain_words(assessment.findings));
  const std::vector<OrderLine> order = order_of_network(assessment, equipment);
  head["bill"] = page_bill(order);
  for (std::size_t line = 0; line < order.size(); ++line) head["bill"][line]["note"] = order[line].note;
  return head;
}

std::vector<std::int64_t> lit_carriers_by_link(const Plan& plan) {
  std::vector<std::int64_t> carriers(plan.links.size());
  for (const DemandPlan& demand : plan.demands) {
    for (const Path& path : demand.paths) {
      if (path.restores) continue;
      for (const LinkIndex link : path.links) carriers[link] += path.carriers;
    }
  }
  return carriers;
}

Json page_link(const Design& design, const Assessment& assessment, LinkIndex link, std::int64_t carriers) {
  Json record = link_record(design, assessment, link, newest_design_version);
  const Equipment& equipment = design.problem.equipment;
  const LinkAssessment& assessed = assessment.links[link];
  record["bill"] = page_bill(order_of_site(assessed.bill, equipment));
  for (std::size_t hut = 0; hut < assessed.huts.size(); ++hut)
    record["huts"][hut]["bill"] = page_bill(order_of_site(assessed.huts[hut].bill, equipment));
  record["carriers"] = carriers;
  Json sources = Json::array();
  if (assessed.capacity > 0) {
    for (const Glass& glass : glass_of_spans(design.problem.network.links[link], assessed.line, equipment)) {
      sources.push_back(glass.source == LossSource::measured  ? "measured"
                        : glass.source == LossSource::assumed ? "assumed"
                                                              : "estimated");
    }
  }
  record["span_loss_source"] = sources;
  return record;
}

Json page_demand(const Design& design, const Assessment& assessment, DemandIndex demand) {
  Json record = demand_record(design, assessment, demand, newest_design_version);
  const Demand& given = design.problem.network.demands[demand];
  record["asked_paths"] = design.settings.paths_of(given);
  if (const auto scheme = design.settings.scheme_of(given))
    record["asked_scheme"] = name_of(*scheme, scheme_names);
  if (const auto& rivals = assessment.spares.channel_rivals[demand]; !rivals.empty())
    record["channel_rivals"] = rivals;
  if (const RestorationFault fault = assessment.spares.faults[demand]; fault != RestorationFault::none)
    record["restoration_fault"] = fault == RestorationFault::blocked ? "blocked" : "contested";
  return record;
}

}  // namespace

std::string page_json(const Design& design, const Assessment& assessment) {
  // A record at a time: one tree of a large design would take many times the memory of its text.
  std::string text = page_text(page_head(design, assessment));
  text.pop_back();
  const auto append_list = [&](const std::string& key, std::size_t count, const auto& record_at) {
    text += ",\"" + key + "\":[";
    for (std::size_t at = 0; at < count; ++at)
      text.append(at > 0 ? "," : "").append(page_text(record_at(static_cast<int>(at))));
    text += ']';
  };
  const std::vector<std::int64_t> carriers = lit_carriers_by_link(design.plan);
  append_list("nodes", assessment.nodes.size(),
              [&](int node) { return page_node(design, assessment, node); });
  append_list("links", assessment.links.size(),
              [&](int link) { return page_link(design, assessment, link, carriers[link]); });
  append_list("demands", assessment.demands.size(),
              [&](int demand) { return page_demand(design, assessment, demand); });
  return text + '}';
}

}  // namespace lightplan::core
