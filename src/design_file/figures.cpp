#include "design_file/figures.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace lightplan::core {

double tidy_figure(double figure) {
  if (!std::isfinite(figure) || std::abs(figure) < 1e-290) return figure == 0 ? 0 : figure;
  const double scale = std::pow(10, std::max(0.0, 8 - std::floor(std::log10(std::abs(figure)))));
  return std::round(figure * scale) / scale;
}

double tidy_cost(double cost) { return std::round(cost * 1e4) / 1e4; }

double availability_percent(double minutes) {
  return std::max(0.0, std::floor((1 - minutes / minutes_per_year) * 1e8 + 1e-6)) / 1e6;
}

double carrier_thz(const Equipment& equipment, const Mode& mode, int first_slot, int carrier) {
  const int lowest = first_slot + carrier * mode.slots;
  return tidy_figure((equipment.channel_thz(lowest) + equipment.channel_thz(lowest + mode.slots - 1)) / 2);
}

double carrier_ghz(const Equipment& equipment, const Mode& mode) {
  return mode.slots * equipment.channel_spacing_ghz;
}

Json cost_json(const Design& design, const Assessment& assessment) {
  Json by_kind = Json::object();
  for (std::size_t item = 0; item < item_keys.size(); ++item) {
    by_kind[std::string(item_keys[item])] = tidy_cost(assessment.cost.figures[item]);
  }
  Json by_year = Json::array();
  for (const auto& [year, cost] : assessment.cost_by_year)
    by_year.push_back({{"year", year}, {"cost", tidy_cost(cost)}});
  const std::optional<double> gap = proven_gap(design, assessment);
  return {{"total", tidy_cost(assessment.total_cost)},
          {"leased", tidy_cost(assessment.leased_cost)},
          {"lower_bound", optional_json(design.lower_bound)},
          {"gap", gap ? Json(tidy_figure(*gap)) : Json()},
          {"by_kind", by_kind},
          {"new", tidy_cost(assessment.new_cost)},
          {"present_value", tidy_cost(assessment.present_value)},
          {"by_year", by_year}};
}

Json counts_json(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  Json counts = Json::object();
  for (const Item item : {Item::amplifier, Item::mux, Item::regenerator, Item::terminal, Item::oxc}) {
    counts[std::string(name_of(item, item_keys))] = std::llround(assessment.quantity[item]);
  }
  std::int64_t wavelengths = 0;
  for (const Demand& demand : network.demands) wavelengths += demand.wavelengths;
  int with_shortfalls = 0;
  for (const DemandPlan& demand : design.plan.demands) with_shortfalls += demand.shortfalls.empty() ? 0 : 1;
  counts.update({{"nodes", network.nodes.size()},
                 {"links", network.links.size()},
                 {"lit_links", assessment.lit_links},
                 {"leased_links", assessment.leased_links},
                 {"lit_fibres", assessment.lit_fibres},
                 {"amplified_huts", std::llround(assessment.quantity[Item::hut])},
                 {"demands", network.demands.size()},
                 {"wavelengths", wavelengths},
                 {"paths", assessment.paths},
                 {"added_paths", assessment.added_paths},
                 {"protected_demands", assessment.protected_demands},
                 {"demands_over_target", assessment.demands_over_target},
                 {"demands_with_shortfalls", with_shortfalls}});
  return counts;
}

Json bill_json(const Bill& bill) {
  Json lines = Json::array();
  for (const BillLine& line : bill) {
    Json& entry = lines.emplace_back(Json::object());
    entry["item"] = name_of(line.item, item_names);
    if (line.size > 0) entry["size"] = line.size;
    if (!line.transponder.empty()) entry["transponder"] = line.transponder;
    entry["leased"] = line.leased;
    entry["quantity"] =
        line.item == Item::fibre ? Json(tidy_cost(line.quantity)) : Json(std::llround(line.quantity));
    entry["unit_price"] = line.unit_price;
    entry["cost"] = tidy_cost(line.cost());
    if (!line.stage.is_new) entry["installed"] = true;
    if (line.stage.year) entry["year"] = *line.stage.year;
  }
  return lines;
}

Json parts_json(const Parts& parts) {
  return {{"km", tidy_figure(parts.km)},  {"amplifiers", parts.amplifiers},
          {"terminals", parts.terminals}, {"regenerators", parts.regenerators},
          {"muxes", parts.muxes},         {"oxcs", parts.oxcs}};
}

Json by_part_json(const ByPart& figures) {
  Json object = Json::object();
  for (std::size_t kind = 0; kind < figures.size(); ++kind)
    object[std::string(part_names[kind])] = tidy_figure(figures[kind]);
  return object;
}

Json shortfall_json(const Shortfall& shortfall) {
  return {{"kind", name_of(shortfall.kind, shortfall_names)},
          {"cause", shortfall.cause},
          {"remedy", shortfall.remedy}};
}

Json services_json(const std::vector<Service>& services) {
  Json all = Json::array();
  for (const Service& service : services) {
    all.push_back({{"id", service.id}, {"gbps", service.gbps}});
    if (service.year) all.back()["year"] = *service.year;
    if (service.joined) all.back()["joined"] = true;
  }
  return all;
}

Json findings_json(const Network& network, const std::vector<Finding>& findings) {
  Json all = Json::array();
  for (const Finding& finding : findings) {
    all.push_back({{"rule", finding.rule},
                   {"demand", finding.demand < 0 ? Json() : Json(network.demands[finding.demand].id)},
                   {"message", finding.message},
                   {"remedy", finding.remedy}});
  }
  return all;
}

Json demand_heading_json(const Network& network, const Demand& demand) {
  return {{"id", demand.id},
          {"from", network.nodes[demand.from].name},
          {"to", network.nodes[demand.to].name},
          {"wavelengths", demand.wavelengths}};
}

Json demand_traffic_json(const Problem& problem, DemandIndex demand) {
  const Demand& given = problem.network.demands[demand];
  Json record = demand_heading_json(problem.network, given);
  record["gbps"] = tidy_figure(gbps_of(given, problem.equipment));
  record["services"] = services_json(services_of(given, problem.equipment));
  return record;
}

Json risk_group_json(const Network& network, RiskIndex risk) {
  const RiskGroup& group = network.risks[risk];
  Json links = Json::array();
  for (const Link& link : network.links) {
    if (std::ranges::binary_search(link.risks, risk)) links.push_back(link.id);
  }
  return {{"name", group.name},
          {"basis", name_of(group.basis, risk_basis_names)},
          {"reason", group.reason},
          {"links", links},
          {"km", optional_json(group.km)}};
}

}  // namespace lightplan::core
