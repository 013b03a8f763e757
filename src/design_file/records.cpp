#include "design_file/records.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "design_file/load.hpp"
#include "design_file/spans.hpp"
#include "read/equipment/equipment.hpp"
#include "read/equipment/placeholders.hpp"
#include "read/equipment/write_back.hpp"
#include "support/version.hpp"

namespace lightplan::core {
namespace {

template <typename Value>
void put_given(Json& record, const char* key, const std::optional<Value>& value) {
  if (value) record[key] = *value;
}

void put_place(Json& record, const std::optional<Place>& place) {
  if (!place) return;
  record["latitude"] = place->latitude;
  record["longitude"] = place->longitude;
}

Json course_record(const Polyline& course) {
  Json points = Json::array();
  for (const Place& place : course) put_place(points.emplace_back(Json::object()), place);
  return points;
}

template <typename LinkOrHut>
void put_fibre(Json& record, const LinkOrHut& given) {
  put_given(record, "loss_db", given.loss_db);
  if (!given.fibre_type.empty()) record["fibre_type"] = given.fibre_type;
}

template <typename Named, typename NameOf>
Json names_at(const std::vector<int>& indices, const std::vector<Named>& all, NameOf name) {
  Json names = Json::array();
  for (const int index : indices) names.push_back(std::invoke(name, all[index]));
  return names;
}

/// Shares and picoseconds, to the tolerance of the reach rule.
double to_millionths(double figure) { return std::round(figure * 1e6) / 1e6 + 0.0; }

Json settings_record(const Settings& settings, int format_version) {
  Json record = {{"paths", settings.protection ? paths_in(*settings.protection) : settings.paths},
                 {"channels", settings.channels ? Json(*settings.channels) : Json()},
                 {"lease_all_pairs", settings.lease_all_pairs},
                 {"lease_when", name_of(settings.lease_when, lease_when_names)},
                 {"relocate_regenerators", settings.relocate_regenerators},
                 {"path_generator", name_of(settings.path_generator, path_generator_names)},
                 {"seed", settings.seed}};
  put_given(record, "candidates", settings.candidates);
  put_given(record, "gap", settings.gap);
  put_given(record, "time_limit_seconds", settings.time_limit_seconds);
  if (format_version > 1) record["discount"] = settings.discount;
  if (settings.protection && format_version > 1)
    record["protection"] = name_of(*settings.protection, scheme_names);
  return record;
}

Json hut_record(const Hut& hut, const Equipment& equipment, bool amplified, const HutAssessment& assessed) {
  Json record = {{"name", hut.name}, {"km", hut.km}, {"amplified", amplified}, {"assumed", hut.assumed}};
  put_place(record, hut.place);
  put_given(record, "pmd", hut.pmd);
  put_fibre(record, hut);
  if (!hut.can_regenerate || !huts_regenerate_by_default(equipment))
    record["can_regenerate"] = hut.can_regenerate;
  if (hut.amplified) record["installed"] = true;
  if (!hut.opened_fibres.empty()) record["installed_openings"] = hut.opened_fibres;
  record["regenerated_wavelengths"] = assessed.regenerated;
  record["cost"] = tidy_cost(cost_of(assessed.bill));
  record["bill"] = bill_json(assessed.bill);
  return record;
}

void put_link_figures(Json& record, const Link& link, const LinkAssessment& assessed) {
  const bool lit = assessed.capacity > 0;
  const LinkBudget* budget = lit && assessed.line.budget ? &*assessed.line.budget : nullptr;
  record["load"] = assessed.load;
  record["capacity"] = assessed.capacity;
  record["budget_km"] = budget != nullptr ? Json(budget->span_km) : Json();
  record["max_spans"] = budget != nullptr ? Json(budget->max_spans) : Json();
  Json spans = Json::array();
  if (lit) {
    for (const Span& span : assessed.line.spans) spans.push_back(tidy_figure(span.km));
  }
  record["span_km"] = std::move(spans);
  Json fibres = Json::array();
  for (const FibreUse& fibre : assessed.fibres) {
    fibres.push_back({{"wavelengths", fibre.wavelengths},
                      {"opened_at", names_at(fibre.opened_at, link.huts, &Hut::name)}});
  }
  record["fibre_use"] = std::move(fibres);
  record["cost"] = tidy_cost(cost_of(assessed.bill));
  record["bill"] = bill_json(assessed.bill);
}

/// What version 2 adds to those.
void put_spans_and_slots(Json& record, const Link& link, const LinkAssessment& assessed,
                         const Equipment& equipment) {
  Json losses = Json::array();
  Json types = Json::array();
  if (assessed.capacity > 0) {
    for (const Glass& glass : glass_of_spans(link, assessed.line, equipment)) {
      losses.push_back(tidy_figure(glass.loss_db));
      types.push_back(glass.fibre_type);
    }
  }
  record["span_loss_db"] = std::move(losses);
  record["span_fibre_type"] = std::move(types);
  record["held"] = assessed.held;
  for (std::size_t fibre = 0; fibre < assessed.fibres.size(); ++fibre)
    record["fibre_use"][fibre].update(
        {{"slots", assessed.fibres[fibre].slots}, {"held", assessed.fibres[fibre].held_slots}});
}

void put_stages(Json& record, const Design& design, LinkIndex link) {
  const Link& given = design.problem.network.links[link];
  const LinkPlan& plan = design.plan.links[link];
  record["installed_fibres"] = given.lit_fibres.size();
  if (!given.reserved_channels.empty()) record["reserved_channels"] = given.reserved_channels;
  Json& years = record["fibre_years"] = Json::array();
  for (int fibre = 0; fibre < std::ssize(plan.fibres); ++fibre)
    years.push_back(optional_json(stage_of_fibre(design, link, fibre).year));
  put_given(record, "runs_out_in", plan.runs_out_in);
}

Json name_or_null(const std::string& name) { return name.empty() ? Json() : Json(name); }

Json modes_record(const std::vector<Mode>& modes) {
  Json all = Json::array();
  for (const Mode& mode : modes) {
    all.push_back({{"name", name_or_null(mode.name)},
                   {"transponder", name_or_null(mode.transponder)},
                   {"gbps", mode.gbps},
                   {"slots", mode.slots}});
  }
  return all;
}

Json site_record(const Network& network, const Site& site) {
  Json record = Json::object();
  if (site.is_node()) {
    record["node"] = network.nodes[site.node].name;
  } else {
    record["link"] = network.links[site.link].id;
    record["hut"] = network.links[site.link].huts[site.hut].name;
  }
  return record;
}

Json pools_record(const Network& network, const Assessment& assessment) {
  Json all = Json::array();
  for (const SparePool& pool : assessment.spares.pools) {
    if (!pool.is_equipment()) continue;
    Json claims = Json::array();
    for (const auto& [demand, amount] : pool.claimants)
      claims.push_back({{"demand", network.demands[demand].id}, {"quantity", amount}});
    all.push_back(
        {{"site", site_record(network, pool.site)},
         {"item",
          name_of(pool.of == SparePool::Of::regenerators ? Item::regenerator : Item::terminal, item_names)},
         {"transponder", name_or_null(assessment.modes[pool.mode].transponder)},
         {"leased", pool.leased},
         {"quantity", pool.size},
         {"worst_failure", failure_label(network, pool.worst)},
         {"claims", std::move(claims)}});
    if (const auto known = network.installed_spares.find(pool.name(network, assessment.modes));
        known != network.installed_spares.end())
      all.back()["installed"] = known->second;
  }
  return all;
}

Json segment_record(const Problem& problem, const Lightpath& segment, int format_version) {
  const Margins& margins = segment.margins;
  Json record = Json::object();
  record["to"] = site_record(problem.network, segment.to);
  record["km"] = tidy_figure(segment.km);
  record["spans"] = segment.spans;
  record["noise"] = to_millionths(1 - margins.noise);
  record["noise_margin"] = to_millionths(margins.noise);
  record["pmd_ps"] = to_millionths(std::sqrt(segment.impairment.pmd_ps2));
  record["pmd_margin_ps"] = to_millionths(margins.pmd_ps);
  if (margins.gsnr_db) record["gsnr_db"] = to_millionths(*margins.gsnr_db);
  if (format_version > 1) record["margin_db"] = to_millionths(margins.noise_db);
  if (margins.dispersion_ps_nm) {
    record["dispersion_ps_nm"] = tidy_figure(segment.impairment.dispersion_ps_nm);
    record["dispersion_margin_ps_nm"] = to_millionths(*margins.dispersion_ps_nm);
  }
  return record;
}

void put_regeneration(Json& record, const Network& network, const std::vector<Site>& sites) {
  Json& list = record["regenerate_at"] = Json::array();
  for (const Site& site : sites) list.push_back(site_record(network, site));
}

void put_blocks(Json& record, const std::vector<Block>& blocks) {
  for (const Block& block : blocks) {
    Json& entry = record["blocks"].emplace_back(Json::object());
    entry["wavelengths"] = block.wavelengths;
    entry["fibres"] = block.fibres;
    entry["first_channels"] = block.first_channels;
  }
}

Json known_path_record(const Network& network, const KnownPath& path, const std::vector<Mode>& modes) {
  Json record = {{"links", names_at(path.links, network.links, &Link::id)},
                 {"frequency_thz", path.frequency_thz}};
  if (path.restores) record["role"] = "restoration";
  if (path.mode) record["mode"] = name_or_null(modes[*path.mode].name);
  put_given(record, "carriers", path.carriers);
  if (path.regenerate_at) put_regeneration(record, network, *path.regenerate_at);
  put_blocks(record, path.blocks);
  return record;
}

Json path_record(const Problem& problem, const Path& path, std::string_view role, const Mode& mode,
                 const PathAssessment& assessed, int format_version) {
  Json record = Json::object();
  if (format_version > 1) {
    record["role"] = role;
    record["mode"] = name_or_null(mode.name);
    record["carriers"] = path.carriers;
  }
  record["links"] = names_at(path.links, problem.network.links, &Link::id);
  put_regeneration(record, problem.network, path.regenerate_at);
  put_blocks(record, path.blocks);
  record["km"] = tidy_figure(assessed.km);
  record["latency_ms"] = tidy_figure(assessed.latency_ms);
  record["unavailability_minutes"] = tidy_figure(assessed.unavailability * minutes_per_year);
  record["parts"] = parts_json(assessed.parts);
  Json& segments = record["segments"];
  for (const Lightpath& segment : assessed.trace.lightpaths)
    segments.push_back(segment_record(problem, segment, format_version));
  return record;
}

}  // namespace

int format_version_for(const Design& design) {
  const Network& network = design.problem.network;
  const bool has_losses = std::ranges::any_of(network.links, [](const Link& link) {
    return link.loss_db ||
           std::ranges::any_of(link.huts, [](const Hut& hut) { return hut.loss_db.has_value(); });
  });
  const bool has_new_rules =
      std::ranges::any_of(network.demands,
                          [&](const Demand& demand) {
                            return !demand.via.empty() ||
                                   design.settings.scheme_of(demand) > Scheme::dedicated;
                          }) ||
      std::ranges::any_of(design.plan.demands, has_restoration, &DemandPlan::paths);
  const bool has_trenches =
      std::ranges::any_of(network.risks, [](const RiskGroup& risk) { return risk.km.has_value(); });
  return has_losses || has_new_rules || has_trenches || grows_in_stages(network)
             ? 2
             : format_version_for(design.problem.equipment);
}

Json versioned_cost_json(const Design& design, const Assessment& assessment) {
  Json cost = cost_json(design, assessment);
  if (format_version_for(design) > 1) return cost;
  for (const char* key : {"new", "present_value", "by_year"}) cost.erase(key);
  return cost;
}

Json head_record(const Design& design, const Assessment& assessment) {
  const Problem& problem = design.problem;
  Json frequencies = Json::array();
  for (int channel = 1; channel <= problem.equipment.largest_size(); ++channel) {
    frequencies.push_back(tidy_figure(problem.equipment.channel_thz(channel)));
  }
  const int version = format_version_for(design);
  Json record = {{"format", design_format_name},
                 {"version", version},
                 {"written_by", "lightplan " + std::string(program_version())},
                 {"name", problem.network.name},
                 {"architecture", name_of(design.settings.architecture, architecture_names)},
                 {"method", name_of(design.settings.method, method_names)},
                 {"target_minutes", optional_json(design.settings.target_minutes)},
                 {"settings", settings_record(design.settings, version)},
                 {"as_built", design.settings.has_channel_plan()},
                 {"cost", cost_json(design, assessment)},
                 {"counts", counts_json(design, assessment)},
                 {"worst_minutes", tidy_figure(assessment.worst_minutes)},
                 {"assumptions", problem.assumptions},
                 {"warnings", design.warnings},
                 {"bill", bill_json(assessment.bill)},
                 {"equipment", equipment_json(problem.equipment, version)},
                 {"channel_thz", frequencies},
                 {"risk_groups", Json::array()}};
  for (RiskIndex risk = 0; risk < std::ssize(problem.network.risks); ++risk) {
    record["risk_groups"].push_back(problem.network.risks[risk].name);
    if (!problem.network.risks[risk].is_assumed()) continue;
    Json& group = record["assumed_risk_groups"].emplace_back(risk_group_json(problem.network, risk));
    for (const Polyline& course : problem.network.risks[risk].courses)
      group["courses"].push_back(course_record(course));
  }
  if (version > 1) {
    record["catalogue"] = name_of(problem.equipment.catalogue, catalogue_names);
    record["modes"] = modes_record(assessment.modes);
    record["default_prices"] = parts_at_default_prices(problem.equipment);
    record["pools"] = pools_record(problem.network, assessment);
    record["findings"] = findings_json(problem.network, assessment.findings);
    if (problem.kept) {
      record["kept"] = {{"architecture", name_of(problem.kept->architecture, architecture_names)},
                        {"channels", problem.kept->channels}};
    }
    return record;
  }
  // Release 1.0.0 warns of a key that it does not know on a demand, but not among the counts.
  std::vector<Service> services;
  for (const Demand& demand : problem.network.demands)
    services.insert(services.end(), demand.services.begin(), demand.services.end());
  if (!services.empty()) record["counts"]["services"] = services_json(services);
  return record;
}

Json node_record(const Design& design, const Assessment& assessment, NodeIndex node) {
  const Node& given = design.problem.network.nodes[node];
  Json record = {{"name", given.name}};
  put_place(record, given.place);
  if (given.place_estimated) record["place_estimated"] = true;
  record["cost"] = tidy_cost(cost_of(assessment.nodes[node]));
  record["bill"] = bill_json(assessment.nodes[node]);
  return record;
}

Json link_record(const Design& design, const Assessment& assessment, LinkIndex link, int format_version) {
  const Network& network = design.problem.network;
  const Link& given = network.links[link];
  const LinkPlan& plan = design.plan.links[link];
  Json record = {{"id", given.id},
                 {"from", network.nodes[given.from].name},
                 {"to", network.nodes[given.to].name},
                 {"km", given.km},
                 {"pmd", given.pmd},
                 {"leased", given.leased}};
  put_fibre(record, given);
  if (given.km_estimated) record["km_estimated"] = true;
  if (given.generated) record["generated"] = true;
  if (given.leased || given.lease_cost != 0) record["lease_cost"] = given.lease_cost;
  if (!given.risks.empty()) record["srlg"] = names_at(given.risks, network.risks, &RiskGroup::name);
  put_given(record, "max_fibres", given.max_fibres);
  put_given(record, "cuts_per_1000_km_year", given.cuts_per_1000_km_year);
  put_given(record, "repair_hours", given.repair_hours);
  if (!given.cable.empty()) record["cable"] = given.cable;
  if (!given.diverse_from.empty()) record["diverse_from"] = given.diverse_from;
  if (!given.route.empty()) record["route"] = course_record(given.route);
  record["fibres"] = plan.fibres;
  put_link_figures(record, given, assessment.links[link]);
  if (format_version > 1) {
    put_spans_and_slots(record, given, assessment.links[link], design.problem.equipment);
    put_stages(record, design, link);
  }
  Json& huts = record["huts"] = Json::array();
  for (HutIndex hut = 0; hut < std::ssize(given.huts); ++hut) {
    huts.push_back(hut_record(given.huts[hut], design.problem.equipment,
                              std::ranges::binary_search(plan.amplified, hut),
                              assessment.links[link].huts[hut]));
  }
  return record;
}

Json demand_record(const Design& design, const Assessment& assessment, DemandIndex demand,
                   int format_version) {
  const Network& network = design.problem.network;
  const Demand& given = network.demands[demand];
  const DemandPlan& plan = design.plan.demands[demand];
  const DemandAssessment& assessed = assessment.demands[demand];
  Json record = demand_heading_json(network, given);
  if (format_version > 1) {
    record["gbps"] = gbps_of(given, design.problem.equipment);
    record["services"] = services_json(given.services);
    record["installed"] = given.installed;
    record["year"] = optional_json(given.year);
  }
  put_given(record, "min_paths", given.paths);
  if (given.protection) record["protection"] = name_of(*given.protection, scheme_names);
  put_given(record, "target_minutes", given.target_minutes);
  if (!given.avoid_nodes.empty())
    record["avoid_nodes"] = names_at(given.avoid_nodes, network.nodes, &Node::name);
  if (!given.avoid_links.empty())
    record["avoid_links"] = names_at(given.avoid_links, network.links, &Link::id);
  if (!given.via.empty()) record["via"] = node_names(network, given.via);
  if (given.paths_assumed) record["paths_assumed"] = true;
  for (const KnownPath& known : given.known_paths)
    record["known_paths"].push_back(known_path_record(network, known, assessment.modes));
  put_given(record, "max_latency_ms", given.max_latency_ms);
  record["unavailability_minutes"] = tidy_figure(assessed.minutes);
  if (format_version > 1) record["availability_percent"] = availability_percent(assessed.minutes);
  if (format_version > 1) {
    record["scheme"] = scheme_name_of(plan.paths);
    record["rivals"] = assessed.rivals;
  }
  record["meets_target"] = assessed.meets_target;
  record["minutes_by_part"] = by_part_json(assessed.minutes_by_part);
  record["shared"] = {{"links", names_at(assessed.overlap.links, network.links, &Link::id)},
                      {"risk_groups", names_at(assessed.overlap.risks, network.risks, &RiskGroup::name)},
                      {"nodes", names_at(assessed.overlap.nodes, network.nodes, &Node::name)}};
  record["shortfalls"] = Json::array();
  for (const Shortfall& shortfall : plan.shortfalls)
    record["shortfalls"].push_back(shortfall_json(shortfall));
  Json& paths = record["paths"] = Json::array();
  for (std::size_t path = 0; path < plan.paths.size(); ++path) {
    paths.push_back(path_record(design.problem, plan.paths[path], role_of(plan.paths, path),
                                assessment.modes[plan.paths[path].mode], assessed.paths[path],
                                format_version));
  }
  return record;
}

}  // namespace lightplan::core
