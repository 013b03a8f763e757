#include "design_file/load_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "model/services.hpp"
#include "read/equipment/equipment.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr Range any_year{first_year, last_year};

/// Names in a design file match exactly.
class ExactNames {
 public:
  int add(const std::string& name) {
    indices_.emplace(name, static_cast<int>(names_.size()));
    names_.push_back(name);
    return static_cast<int>(names_.size()) - 1;
  }
  [[nodiscard]] std::optional<int> find(const std::string& name) const {
    const auto found = indices_.find(name);
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
  }
  /// A suggestion reads every name, so only the first few faults get one.
  std::string missing(std::string_view kind, const std::string& name) {
    return fmt::format("no {} is named {}{}", kind, in_quotes(name),
                       ++misses_ <= 20 ? did_you_mean(name, names_) : "");
  }

 private:
  std::unordered_map<std::string, int> indices_;
  std::vector<std::string> names_;
  int misses_ = 0;
};

std::optional<Place> place_in(const DesignField& record) {
  if (record["latitude"].value() == nullptr && record["longitude"].value() == nullptr) return std::nullopt;
  return Place{record.required("latitude").number(valid::latitude).value_or(0),
               record.required("longitude").number(valid::longitude).value_or(0)};
}

Polyline course_in(const DesignField& points) {
  Polyline course;
  points.each([&](const DesignField& point) {
    if (!point.is_record({"latitude", "longitude"})) return;
    const std::optional<Place> place = place_in(point);
    if (!place) point.fail("needs a latitude and a longitude");
    course.push_back(place.value_or(Place()));
  });
  return course;
}

bool restores_in(const DesignField& path) {
  constexpr std::array<std::string_view, 3> roles = {"working", "protection", "restoration"};
  return path["role"].choice<std::size_t>(roles) == roles.size() - 1;
}

Block block_in(const DesignField& record) {
  if (!record.is_record({"wavelengths", "fibres", "first_channels"})) return {};
  return {record.required("wavelengths").integer().value_or(0), record.required("fibres").integers(),
          record.required("first_channels").integers()};
}

Service service_in(const DesignField& record) {
  if (!record.is_record({"id", "gbps", "year", "joined"})) return {};
  return {record.required("id").text().value_or(""), record.required("gbps").number(valid::gbps).value_or(1),
          record["year"].integer(any_year), record["joined"].flag().value_or(false)};
}

Shortfall shortfall_in(const DesignField& record) {
  if (!record.is_record({"kind", "cause", "remedy"})) return {};
  return {
      record.required("kind").choice<Shortfall::Kind>(shortfall_names).value_or(Shortfall::Kind::unserved),
      record.required("cause").text().value_or(""), record["remedy"].text().value_or("")};
}

class DesignNetworkReader {
 public:
  explicit DesignNetworkReader(DesignFile& into)
      : into_(into),
        network_(into.design.problem.network),
        equipment_(into.design.problem.equipment),
        plan_(into.design.plan) {}

  void read(const DesignField& root) {
    for (const std::string& name : root["risk_groups"].texts()) add_risk(name);
    root["assumed_risk_groups"].each([&](const DesignField& record) { read_assumed_risk(record); });
    for (const FibreType& type : equipment_.fibre_types) fibre_types_.add(type.name);
    root["counts"]["services"].each([&](const DesignField& record) {
      const Service service = service_in(record);
      counted_gbps_[service.id] = service.gbps;
    });
    for (const TransponderMode& mode : equipment_.modes) modes_.add(mode.name);
    lists_nodes_ = root["nodes"].value() != nullptr;
    root["nodes"].each([&](const DesignField& record) { read_node(record); });
    root.required("links").each([&](const DesignField& record) { read_link(record); });
    root.required("demands").each([&](const DesignField& record) { read_demand(record); });
    root["pools"].each([&](const DesignField& record) { read_installed_spares(record); });
  }

 private:
  RiskIndex add_risk(const std::string& name) {
    network_.risks.push_back({name});
    return risks_.add(name);
  }

  void read_assumed_risk(const DesignField& record) {
    if (!record.is_record({"name", "basis", "reason", "links", "km", "courses"})) return;
    const RiskIndex risk = index_of(record.required("name"), risks_, "risk group");
    if (risk < 0) return;
    RiskGroup& group = network_.risks[risk];
    group.basis = record.required("basis").choice<RiskBasis>(risk_basis_names).value_or(group.basis);
    group.reason = record["reason"].text().value_or("");
    group.km = record["km"].number(valid::km);
    record["courses"].each([&](const DesignField& course) { group.courses.push_back(course_in(course)); });
  }

  void read_installed_spares(const DesignField& pool) {
    const std::optional<int> quantity = pool["installed"].integer({0, 1e9});
    if (!quantity) return;
    const DesignField site = pool["site"];
    network_.installed_spares[{site["link"].text().value_or(""),
                               site[site.has_key("node") ? "node" : "hut"].text().value_or(""),
                               pool["item"].text() == "terminal", pool["transponder"].text().value_or(""),
                               pool["leased"].flag().value_or(false)}] = *quantity;
  }

  void read_node(const DesignField& record) {
    if (!record.is_record({"name", "latitude", "longitude", "place_estimated", "cost", "bill"})) return;
    network_.nodes.push_back({record.required("name").text().value_or(""), place_in(record),
                              record["place_estimated"].flag().value_or(false)});
    nodes_.add(network_.nodes.back().name);
  }

  static int index_of(const DesignField& field, ExactNames& names, std::string_view kind) {
    const std::optional<std::string> name = field.text();
    const std::optional<int> index = name ? names.find(*name) : std::nullopt;
    if (name && !index) field.fail(names.missing(kind, *name));
    return index.value_or(-1);
  }

  /// Without a list of nodes, the ends of the links and demands are the nodes.
  NodeIndex end_node(const DesignField& field) {
    if (lists_nodes_) return index_of(field, nodes_, "node");
    const std::string name = field.text().value_or("");
    if (const std::optional<int> known = nodes_.find(name)) return *known;
    network_.nodes.push_back({.name = name});
    return nodes_.add(name);
  }

  template <typename LinkOrHut>
  void read_fibre(const DesignField& record, LinkOrHut& into) {
    into.loss_db = record["loss_db"].number(valid::loss_db);
    const int type = index_of(record["fibre_type"], fibre_types_, "fibre type");
    if (type >= 0) into.fibre_type = equipment_.fibre_types[type].name;
  }

  void read_link(const DesignField& record) {
    if (!record.is_record({"id",
                           "from",
                           "to",
                           "km",
                           "pmd",
                           "leased",
                           "km_estimated",
                           "generated",
                           "lease_cost",
                           "srlg",
                           "max_fibres",
                           "cuts_per_1000_km_year",
                           "repair_hours",
                           "route",
                           "fibres",
                           "huts",
                           "load",
                           "capacity",
                           "budget_km",
                           "max_spans",
                           "span_km",
                           "fibre_use",
                           "cost",
                           "bill",
                           "loss_db",
                           "fibre_type",
                           "span_loss_db",
                           "span_fibre_type",
                           "installed_fibres",
                           "reserved_channels",
                           "fibre_years",
                           "runs_out_in",
                           "cable",
                           "diverse_from",
                           "held"})) {
      return;
    }
    Link link{.id = record.required("id").text().value_or(""),
              .from = end_node(record.required("from")),
              .to = end_node(record.required("to")),
              .km = record.required("km").number(valid::km).value_or(0),
              .km_estimated = record["km_estimated"].flag().value_or(false),
              .pmd = record["pmd"].number(valid::pmd).value_or(equipment_.default_pmd),
              .max_fibres = record["max_fibres"].integer(valid::max_fibres),
              .leased = record["leased"].flag().value_or(false),
              .generated = record["generated"].flag().value_or(false),
              .lease_cost = record["lease_cost"].number(valid::price).value_or(0),
              .cuts_per_1000_km_year = record["cuts_per_1000_km_year"].number(valid::cuts_per_1000_km_year),
              .repair_hours = record["repair_hours"].number(valid::repair_hours)};
    read_fibre(record, link);
    for (const std::string& risk : record["srlg"].texts()) {
      const std::optional<RiskIndex> known = risks_.find(risk);
      link.risks.push_back(known ? *known : add_risk(risk));
    }
    std::ranges::sort(link.risks);
    link.route = course_in(record["route"]);
    link.cable = record["cable"].text().value_or("");
    link.diverse_from = record["diverse_from"].texts();
    LinkPlan plan{.fibres = record.required("fibres").integers()};
    read_stages(record, link, plan);
    huts_.emplace_back();
    record["huts"].each([&](const DesignField& hut) { read_hut(hut, link, plan); });
    links_.add(link.id);
    network_.links.push_back(std::move(link));
    plan_.links.push_back(std::move(plan));
  }

  static void read_stages(const DesignField& record, Link& link, LinkPlan& plan) {
    const int installed =
        record["installed_fibres"].integer({0, static_cast<double>(plan.fibres.size())}).value_or(0);
    link.lit_fibres.assign(plan.fibres.begin(), plan.fibres.begin() + installed);
    link.reserved_channels = record["reserved_channels"].integers();
    plan.fibre_years = record["fibre_years"].integers_or_nulls(any_year);
    if (std::ranges::none_of(plan.fibre_years, &std::optional<int>::has_value)) plan.fibre_years.clear();
    plan.runs_out_in = record["runs_out_in"].integer(any_year);
  }

  void read_hut(const DesignField& record, Link& link, LinkPlan& plan) {
    if (!record.is_record({"name", "km", "amplified", "assumed", "latitude", "longitude", "pmd",
                           "can_regenerate", "regenerated_wavelengths", "cost", "bill", "loss_db",
                           "fibre_type", "installed", "installed_openings"})) {
      return;
    }
    link.huts.push_back(
        {.name = record.required("name").text().value_or(""),
         .km = record.required("km").number(valid::km).value_or(0),
         .place = place_in(record),
         .pmd = record["pmd"].number(valid::pmd),
         .assumed = record["assumed"].flag().value_or(false),
         .can_regenerate = record["can_regenerate"].flag().value_or(huts_regenerate_by_default(equipment_)),
         .amplified = record["installed"].flag().value_or(false),
         .opened_fibres = record["installed_openings"].integers()});
    read_fibre(record, link.huts.back());
    const HutIndex hut = huts_.back().add(link.huts.back().name);
    if (record.required("amplified").flag().value_or(false)) plan.amplified.push_back(hut);
  }

  void read_services(const DesignField& record, Demand& demand) {
    const auto wavelengths_for = [&](double gbps) {
      return rounded_up_wavelengths(gbps / equipment_.channel_gbps);
    };
    record["services"].each(
        [&](const DesignField& service) { demand.services.push_back(service_in(service)); });
    const auto counted = counted_gbps_.find(demand.id);
    if (demand.services.empty() && counted != counted_gbps_.end() &&
        wavelengths_for(counted->second) == demand.wavelengths)
      demand.services.push_back({demand.id, counted->second});
    const double gbps = gbps_of(demand, equipment_);
    if (wavelengths_for(gbps) == demand.wavelengths) return;
    record["wavelengths"].fail(fmt::format("is {}, but the services' {} Gb/s make {} of {} Gb/s",
                                           demand.wavelengths, gbps, wavelengths_for(gbps),
                                           equipment_.channel_gbps));
  }

  void read_demand(const DesignField& record) {
    if (!record.is_record({"id",
                           "from",
                           "to",
                           "wavelengths",
                           "min_paths",
                           "target_minutes",
                           "avoid_nodes",
                           "avoid_links",
                           "max_latency_ms",
                           "shortfalls",
                           "paths",
                           "unavailability_minutes",
                           "meets_target",
                           "minutes_by_part",
                           "shared",
                           "gbps",
                           "services",
                           "availability_percent",
                           "installed",
                           "year",
                           "via",
                           "paths_assumed",
                           "known_paths",
                           "protection",
                           "scheme",
                           "rivals"})) {
      return;
    }
    Demand& demand = network_.demands.emplace_back(
        Demand{.id = record.required("id").text().value_or(""),
               .from = end_node(record.required("from")),
               .to = end_node(record.required("to")),
               .wavelengths = record.required("wavelengths").integer(valid::wavelengths).value_or(1),
               .paths = record["min_paths"].integer(valid::paths),
               .target_minutes = record["target_minutes"].number(valid::target_minutes),
               .max_latency_ms = record["max_latency_ms"].number(valid::latency_ms),
               .year = record["year"].integer(any_year),
               .installed = record["installed"].flag().value_or(false),
               .paths_assumed = record["paths_assumed"].flag().value_or(false),
               .protection = record["protection"].choice<Scheme>(scheme_names)});
    read_services(record, demand);
    record["avoid_nodes"].each(
        [&](const DesignField& node) { demand.avoid_nodes.push_back(index_of(node, nodes_, "node")); });
    record["avoid_links"].each(
        [&](const DesignField& link) { demand.avoid_links.push_back(index_of(link, links_, "link")); });
    record["via"].each(
        [&](const DesignField& node) { demand.via.push_back(index_of(node, nodes_, "node")); });
    DemandPlan& plan = plan_.demands.emplace_back();
    const std::size_t unknown_before = into_.unknown_names.size();
    record.required("paths").each(
        [&](const DesignField& path) { plan.paths.push_back(path_in(path, demand)); });
    record["known_paths"].each(
        [&](const DesignField& path) { demand.known_paths.push_back(known_path_in(path)); });
    if (into_.unknown_names.size() > unknown_before) {
      plan.paths.clear();
      demand.known_paths.clear();
    }
    record["shortfalls"].each(
        [&](const DesignField& shortfall) { plan.shortfalls.push_back(shortfall_in(shortfall)); });
    // A file with no list of shortfalls has only this way to own up to a missed target.
    const bool misses_target = !record["meets_target"].flag().value_or(true);
    if (misses_target && !record.has_key("shortfalls") && into_.design.settings.target_of(demand)) {
      plan.shortfalls.push_back(
          {.kind = Shortfall::Kind::over_target, .cause = demand.id + " misses its target."});
    }
  }

  /// A name in a path is a decision, so an unknown one makes the design invalid, and not the file.
  int decided(const DesignField& field, ExactNames& names, std::string_view kind) {
    const std::optional<std::string> name = field.text();
    const std::optional<int> index = name ? names.find(*name) : std::nullopt;
    if (name && !index) {
      into_.unknown_names.push_back({static_cast<DemandIndex>(network_.demands.size()) - 1,
                                     fmt::format("{}, at {}: {}", network_.demands.back().id, field.path(),
                                                 names.missing(kind, *name))});
    }
    return index.value_or(-1);
  }

  Site site_in(const DesignField& record) {
    if (!record.is_record({"node", "link", "hut"})) return {};
    if (record.has_key("node") == (record.has_key("link") || record.has_key("hut"))) {
      record.fail(R"(must have either "node", or "link" and "hut")");
      return {};
    }
    if (record.has_key("node")) return Site::at_node(decided(record.required("node"), nodes_, "node"));
    const LinkIndex link = decided(record.required("link"), links_, "link");
    const DesignField hut = record.required("hut");
    return link < 0 ? Site()
                    : Site::at_hut(link, decided(hut, huts_[link], "hut of " + network_.links[link].id));
  }

  Path path_in(const DesignField& record, const Demand& demand) {
    Path path{.carriers = demand.wavelengths};
    if (!record.is_record({"role", "mode", "carriers", "links", "regenerate_at", "blocks", "km", "latency_ms",
                           "unavailability_minutes", "parts", "segments"}))
      return path;
    path.restores = restores_in(record);
    // With the report's one mode, the demand says it all.
    const bool has_modes = !equipment_.modes.empty();
    if (has_modes || record["mode"].value() != nullptr)
      path.mode = decided(record.required("mode"), modes_, "mode");
    path.carriers =
        (has_modes ? record.required("carriers") : record["carriers"]).integer().value_or(path.carriers);
    record.required("links").each(
        [&](const DesignField& link) { path.links.push_back(decided(link, links_, "link")); });
    record["regenerate_at"].each(
        [&](const DesignField& site) { path.regenerate_at.push_back(site_in(site)); });
    record["blocks"].each([&](const DesignField& block) { path.blocks.push_back(block_in(block)); });
    return path;
  }

  KnownPath known_path_in(const DesignField& record) {
    KnownPath path;
    if (!record.is_record({"links", "frequency_thz", "mode", "carriers", "regenerate_at", "blocks", "role"}))
      return path;
    path.restores = restores_in(record);
    record["links"].each(
        [&](const DesignField& link) { path.links.push_back(decided(link, links_, "link")); });
    record["frequency_thz"].each(
        [&](const DesignField& thz) { path.frequency_thz.push_back(thz.number({0, 1e3}).value_or(0)); });
    if (record.has_key("mode"))
      path.mode = equipment_.modes.empty() ? 0 : decided(record["mode"], modes_, "mode");
    path.carriers = record["carriers"].integer();
    if (record.has_key("regenerate_at")) path.regenerate_at.emplace();
    record["regenerate_at"].each(
        [&](const DesignField& site) { path.regenerate_at->push_back(site_in(site)); });
    record["blocks"].each([&](const DesignField& block) { path.blocks.push_back(block_in(block)); });
    return path;
  }

  DesignFile& into_;
  Network& network_;
  const Equipment& equipment_;
  Plan& plan_;
  bool lists_nodes_ = false;
  ExactNames nodes_;
  ExactNames links_;
  ExactNames risks_;
  ExactNames modes_;
  ExactNames fibre_types_;
  std::unordered_map<std::string, double> counted_gbps_;  ///< Version 1 lists the services among its counts.
  std::vector<ExactNames> huts_;                          ///< By link.
};

}  // namespace

void read_network_and_plan(const DesignField& root, DesignFile& into) {
  DesignNetworkReader(into).read(root);
}

}  // namespace lightplan::core
