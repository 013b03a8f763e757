#include "write/exports/geojson.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "design_file/spans.hpp"
#include "support/diagnostics.hpp"
#include "write/exports/course.hpp"
#include "write/exports/labels.hpp"
#include "write/margins.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"
#include "write/risk_groups.hpp"
#include "write/schemes.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

Json position_json(const Place& place) {
  const auto to_decimetres = [](double degrees) { return std::round(degrees * 1e6) / 1e6; };
  return {to_decimetres(place.longitude), to_decimetres(place.latitude)};
}

Json point_geometry(const std::optional<Place>& place) {
  if (!place) return nullptr;
  return {{"type", "Point"}, {"coordinates", position_json(*place)}};
}

Json line_geometry(const std::vector<Polyline>& lines) {
  Json pieces = Json::array();
  for (const Polyline& line : lines) {
    if (line.empty()) continue;
    for (const Polyline& piece : split_at_date_line(line)) {
      Json& positions = pieces.emplace_back(Json::array());
      for (const Place& place : piece) positions.push_back(position_json(place));
    }
  }
  if (pieces.empty()) return nullptr;
  if (pieces.size() == 1) return {{"type", "LineString"}, {"coordinates", std::move(pieces[0])}};
  return {{"type", "MultiLineString"}, {"coordinates", std::move(pieces)}};
}

std::string transponders_label(const std::vector<OrderLine>& order) {
  std::string text;
  for (const OrderTotal& type : totals_by_type(order, Item::terminal))
    append_listed(text, " + ", fmt::format("{} x {}", std::llround(type.quantity), type.name));
  return text;
}

/// `year` is that of the first equipment, unless some is installed.
Json stage_properties(const Bill& bill, const Equipment& equipment) {
  static constexpr Stage nothing;
  const Stage& first = bill.empty() ? nothing : std::ranges::min_element(bill, {}, &BillLine::stage)->stage;
  double cost = 0;
  for (const BillLine& line : bill) cost += line.stage.is_new ? line.cost() : 0;
  return {{"installed", !first.is_new},
          {"year", optional_json(first.year)},
          {"cost_to_buy", tidy_cost(cost)},
          {"transponders_to_buy", transponders_label(to_buy(order_of_site(bill, equipment)))}};
}

Json with_site_figures(Json properties, const Bill& bill, const Equipment& equipment) {
  ByItem quantity;
  for (const BillLine& line : bill) quantity[line.item] += line.quantity;
  for (const Item item : {Item::terminal, Item::regenerator, Item::amplifier, Item::mux, Item::oxc}) {
    properties[std::string(name_of(item, item_keys))] = std::llround(quantity[item]);
  }
  properties["cost"] = tidy_cost(cost_of(bill));
  properties["transponders"] = transponders_label(order_of_site(bill, equipment));
  return properties;
}

/// Properties are flat, because a GIS keeps them as the columns of a table.
class FeatureWriter {
 public:
  FeatureWriter(const Design& design, const Assessment& assessment)
      : design_(design),
        network_(design.problem.network),
        equipment_(design.problem.equipment),
        assessment_(assessment),
        has_stages_(grows_in_stages(network_)),
        has_schemes_(shows_schemes(design)) {
    for (const SparePool* pool : equipment_pools(assessment))
      pooled_[pool->site][pooled_item(*pool)] += pool->size;
    for (const Link& link : network_.links) courses_.push_back(course_of(network_, link));
  }

  std::string collection() {
    for (std::size_t at = 0; at < network_.nodes.size(); ++at) {
      const Node& node = network_.nodes[at];
      add(with_site_figures(
              {{"kind", "node"}, {"name", node.name}, {"place_estimated", node.place_estimated}},
              assessment_.nodes[at], equipment_),
          stage_properties(assessment_.nodes[at], equipment_),
          pool_properties(Site::at_node(static_cast<NodeIndex>(at))), point_geometry(node.place));
    }
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) {
      add_link(link);
      add_huts(link);
    }
    for (DemandIndex demand = 0; demand < std::ssize(network_.demands); ++demand) {
      for (int path = 0; path < std::ssize(assessment_.demands[demand].paths); ++path) add_path(demand, path);
    }
    add_trenches();
    return "{\"type\":\"FeatureCollection\",\"features\":[\n" + features_ + "\n]}\n";
  }

 private:
  void add(Json properties, const Json& of_stages, const Json& of_schemes, Json geometry) {
    if (has_stages_) properties.update(of_stages);
    if (has_schemes_) properties.update(of_schemes);
    const Json feature = {
        {"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", std::move(geometry)}};
    append_listed(features_, ",\n", feature.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  [[nodiscard]] Json pool_properties(const Site& site) const {
    const ByItem spares = pooled_.contains(site) ? pooled_.at(site) : ByItem();
    return {{"pooled_terminals", std::llround(spares[Item::terminal])},
            {"pooled_regenerators", std::llround(spares[Item::regenerator])}};
  }

  [[nodiscard]] Json link_stage_properties(LinkIndex index) const {
    const Link& link = network_.links[index];
    const LinkPlan& plan = design_.plan.links[index];
    Json properties = stage_properties(assessment_.links[index].bill, equipment_);
    properties.erase("transponders_to_buy");
    properties.update({{"installed_fibres", link.lit_fibres.size()},
                       {"fibres_by_year", fibre_years_label(plan)},
                       {"runs_out_in", optional_json(plan.runs_out_in)},
                       {"reserved_channels", reserved_label(link)}});
    return properties;
  }

  void add_link(LinkIndex index) {
    const Link& link = network_.links[index];
    const LinkPlan& plan = design_.plan.links[index];
    const LinkAssessment& assessed = assessment_.links[index];
    const Glass glass = glass_of_link(link, equipment_);
    add({{"kind", "link"},
         {"name", link.id},
         {"from", network_.nodes[link.from].name},
         {"to", network_.nodes[link.to].name},
         {"km", link.km},
         {"km_estimated", link.km_estimated},
         {"pmd", link.pmd},
         {"loss_db", tidy_figure(glass.loss_db)},
         {"loss_is", name_of(glass.source, loss_source_names)},
         {"fibre_type", glass.fibre_type},
         {"highest_span_loss_db",
          plan.fibres.empty()
              ? Json()
              : Json(tidy_figure(std::ranges::max(assessed.line.spans, {}, &Span::loss_db).loss_db))},
         {"leased", link.leased},
         {"srlg", stated_risks_label(network_, link)},
         {"course", link.route.empty() ? "none" : "drawn"},
         {"cable", link.cable},
         {"diverse_from", fmt::format("{}", fmt::join(link.diverse_from, "|"))},
         {"lit_fibres", plan.fibres.size()},
         {"fibre_sizes", fibres_label(plan)},
         {"load", assessed.load},
         {"capacity", assessed.capacity},
         {"cost", tidy_cost(cost_of(assessed.bill))}},
        link_stage_properties(index), {{"held", assessed.held}}, line_geometry({courses_[index].line}));
  }

  void add_huts(LinkIndex index) {
    const Link& link = network_.links[index];
    const std::vector<Section> sections = sections_of(link, equipment_);
    for (HutIndex at = 0; at < std::ssize(link.huts); ++at) {
      const Hut& hut = link.huts[at];
      add(with_site_figures(
              {{"kind", "hut"},
               {"name", hut.name},
               {"link", link.id},
               {"km", hut.km},
               {"loss_db", hut.loss_db ? Json(*hut.loss_db) : Json()},
               {"fibre_type", equipment_.fibre_types[sections[at].fibre_type].name},
               {"amplified", std::ranges::binary_search(design_.plan.links[index].amplified, at)},
               {"assumed", hut.assumed},
               {"place_estimated", !hut.place}},
              assessment_.links[index].huts[at].bill, equipment_),
          stage_properties(assessment_.links[index].huts[at].bill, equipment_),
          pool_properties(Site::at_hut(index, at)), point_geometry(courses_[index].huts[at]));
    }
  }

  std::vector<Place> line_of(const Path& path, const Trace& trace) const {
    std::vector<Place> line;
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      std::vector<Place> leg = courses_[path.links[hop]].line;
      if (leg.empty()) return {};
      if (network_.links[path.links[hop]].from != trace.nodes[hop]) std::ranges::reverse(leg);
      line.insert(line.end(), leg.begin() + (hop == 0 ? 0 : 1), leg.end());
    }
    return line;
  }

  void add_path(DemandIndex index, int at) {
    const Demand& demand = network_.demands[index];
    const Path& path = design_.plan.demands[index].paths[at];
    const DemandAssessment& whole = assessment_.demands[index];
    const PathAssessment& assessed = whole.paths[at];
    const Margins least = least_margins(assessed.trace);
    const Mode& mode = assessment_.modes[path.mode];
    add({{"kind", "path"},
         {"name", demand.id + " " + path_role(path, at)},
         {"demand", demand.id},
         {"role", path_role(path, at)},
         {"from", network_.nodes[demand.from].name},
         {"to", network_.nodes[demand.to].name},
         {"wavelengths", path.carriers},
         {"gbps", tidy_figure(gbps_of(demand, equipment_))},
         {"services", service_ids(demand)},
         {"mode", mode.name.empty() ? Json() : Json(mode.name)},
         {"km", tidy_figure(assessed.km)},
         {"latency_ms", tidy_figure(assessed.latency_ms)},
         {"links", links_label(network_, path)},
         {"regenerate_at", regeneration_label(network_, path)},
         {"noise_margin", tidy_figure(least.noise)},
         {"margin_db", shown_margin_db(least.noise_db)},
         {"gsnr_db", least.gsnr_db ? Json(tidy_figure(*least.gsnr_db)) : Json()},
         {"pmd_margin_ps", tidy_figure(least.pmd_ps)},
         {"path_minutes", tidy_figure(assessed.unavailability * minutes_per_year)},
         {"demand_minutes", tidy_figure(whole.minutes)},
         {"availability_percent", availability_percent(whole.minutes)},
         {"meets_target", whole.meets_target}},
        {{"installed", demand.installed},
         {"year", optional_json(demand.year)},
         {"assumed", demand.paths_assumed}},
        {{"scheme", scheme_label(design_.plan.demands[index])}, {"rivals", whole.rivals}},
        line_geometry({line_of(path, assessed.trace)}));
  }

  void add_trenches() {
    const auto links = links_by_risk(network_);
    const auto endangered = endangered_by_risk(network_, assessment_);
    for (std::size_t risk = 0; risk < network_.risks.size(); ++risk) {
      const RiskGroup& group = network_.risks[risk];
      if (group.basis != RiskBasis::trench) continue;
      add({{"kind", "trench"},
           {"name", group.name},
           {"km", optional_json(group.km)},
           {"reason", group.reason},
           {"links", fmt::format("{}", fmt::join(links[risk], "|"))},
           {"demands", fmt::format("{}", fmt::join(endangered[risk], "|"))}},
          Json::object(), Json::object(), line_geometry(group.courses));
    }
  }

  const Design& design_;
  const Network& network_;
  const Equipment& equipment_;
  const Assessment& assessment_;
  bool has_stages_;
  bool has_schemes_;
  std::map<Site, ByItem> pooled_;
  std::vector<Course> courses_;
  std::string features_;
};

}  // namespace

std::string geojson_text(const Design& design, const Assessment& assessment) {
  require_places(design.problem.network, "GeoJSON");
  return FeatureWriter(design, assessment).collection();
}

}  // namespace lightplan::core
