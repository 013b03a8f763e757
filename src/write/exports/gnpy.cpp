#include "write/exports/gnpy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "support/diagnostics.hpp"
#include "support/json.hpp"
#include "support/text.hpp"
#include "write/exports/course.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {
namespace {

// Our model knows no loss and no fibre type, so these are the usual ones.
constexpr double gnpy_loss_db_per_km = 0.2;
constexpr const char* gnpy_fibre_type = "SSMF";
// From GNPy's own equipment library.
constexpr const char* gnpy_transceiver_type = "Voyager";
constexpr double gnpy_least_spacing_ghz = 37.5;
constexpr double gnpy_band_ghz = 4750;
/// GNPy cuts a fibre of 150 km or more and adds amplifiers that we do not have. Spliced pieces it leaves.
constexpr double gnpy_longest_piece_km = 149;

double to_places(double figure, int places) {
  const double scale = std::pow(10, places);
  return std::round(figure * scale) / scale;
}

void append_gnpy_record(std::string& list, const Json& record) {
  append_listed(list, ",\n", record.dump(-1, ' ', false, Json::error_handler_t::replace));
}

/// The lit network as GNPy's directed graph of elements.
class GnpyTopology {
 public:
  GnpyTopology(const Design& design, const Assessment& assessment)
      : network_(design.problem.network), assessment_(assessment) {
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) {
      if (design.plan.links[link].fibres.empty()) continue;
      std::vector<Stop> stops = stops_of(link);
      add_line(link, stops, true);
      std::ranges::reverse(stops);
      add_line(link, stops, false);
    }
  }

  [[nodiscard]] std::string text() const {
    return fmt::format("{{\"network_name\":{},\n\"elements\":[\n{}\n],\n\"connections\":[\n{}\n]}}\n",
                       Json(printable(network_.name)).dump(-1, ' ', false, Json::error_handler_t::replace),
                       elements_, connections_);
  }

  [[nodiscard]] const std::string& transceiver_at(const Site& site) const {
    return add_drops_.at(site).transceiver;
  }

  /// The first fibre after each ROADM that the leg leaves. GNPy follows each of them to the next ROADM.
  [[nodiscard]] std::vector<std::string> fibres_on(LinkIndex link, bool forward, const Leg& leg) const {
    std::vector<std::string> fibres;
    for (int passed = 0; passed < leg.end_span - leg.first_span; ++passed) {
      const auto fibre =
          first_fibres_.find({link, forward, forward ? leg.first_span + passed : leg.end_span - 1 - passed});
      if (fibre != first_fibres_.end()) fibres.push_back(fibre->second);
    }
    return fibres;
  }

 private:
  /// An amplified site of a link.
  struct Stop {
    Site site;
    std::optional<Place> place;
    bool adds_and_drops = false;
  };
  struct AddDrop {
    std::string roadm;
    std::string transceiver;
  };

  [[nodiscard]] std::vector<Stop> stops_of(LinkIndex index) const {
    const Link& link = network_.links[index];
    const LinkAssessment& assessed = assessment_.links[index];
    const Course course = course_of(network_, link);
    std::vector<Stop> stops = {{Site::at_node(link.from), network_.nodes[link.from].place, true}};
    for (const HutIndex hut : assessed.line.huts) {
      stops.push_back({Site::at_hut(index, hut), course.huts[hut], assessed.huts[hut].regenerated > 0});
    }
    stops.push_back({Site::at_node(link.to), network_.nodes[link.to].place, true});
    return stops;
  }

  /// Returns the element's uid, which is `name` unless users' names make that ambiguous.
  std::string add_element(const std::string& name, const char* type, const Stop& stop,
                          const Json& details = Json::object()) {
    std::string uid = printable(name);
    for (int twin = 2; !uids_.insert(uid).second; ++twin) uid = fmt::format("{} #{}", printable(name), twin);
    Json element = {{"uid", uid}, {"type", type}};
    element.update(details);
    const Place place = stop.place.value_or(Place());
    element["metadata"]["location"] = {{"city", printable(site_name(network_, stop.site))},
                                       {"region", ""},
                                       {"latitude", to_places(place.latitude, 6)},
                                       {"longitude", to_places(place.longitude, 6)}};
    append_gnpy_record(elements_, element);
    return uid;
  }

  void connect(const std::string& from, const std::string& to) {
    append_gnpy_record(connections_, {{"from_node", from}, {"to_node", to}});
  }

  const std::string& roadm_at(const Stop& stop) {
    const auto [entry, is_new] = add_drops_.try_emplace(stop.site);
    AddDrop& uids = entry->second;
    if (is_new) {
      const std::string name = site_name(network_, stop.site);
      uids = {add_element("roadm " + name, "Roadm", stop), add_element("trx " + name, "Transceiver", stop)};
      connect(uids.transceiver, uids.roadm);
      connect(uids.roadm, uids.transceiver);
    }
    return uids.roadm;
  }

  static Json fibre_details(const Span& span, int pieces) {
    const double pmd_ps_per_root_km = span.km > 0 ? std::sqrt(span.impairment.pmd_ps2 / span.km) : 0;
    // GNPy wants s/√m, reads 0 as "not given", and cannot propagate over no length at all.
    const double pmd_coef = std::max(1.0, std::round(pmd_ps_per_root_km * 1e6 / std::sqrt(1000))) / 1e18;
    return {{"type_variety", gnpy_fibre_type},
            {"params",
             {{"length", std::max(0.001, to_places(span.km / pieces, 6))},
              {"length_units", "km"},
              {"loss_coef", gnpy_loss_db_per_km},
              {"pmd_coef", pmd_coef}}}};
  }

  /// One direction of a link. GNPy chooses each amplifier's type and gain.
  void add_line(LinkIndex link, const std::vector<Stop>& stops, bool forward) {
    const std::vector<Span>& spans = assessment_.links[link].line.spans;
    const std::string line =
        fmt::format("{} to {}", network_.links[link].id, site_name(network_, stops.back().site));
    std::string last = roadm_at(stops.front());
    const auto go_to = [&](std::string next) {
      connect(last, next);
      last = std::move(next);
    };
    for (int passed = 0; passed < std::ssize(spans); ++passed) {
      const int span = forward ? passed : static_cast<int>(spans.size()) - 1 - passed;
      const std::string name = fmt::format("{}, span {}", line, passed + 1);
      const Stop& start = stops[passed];
      const Stop& end = stops[passed + 1];
      if (start.adds_and_drops) go_to(add_element("booster " + name, "Edfa", start));
      const int pieces = std::max(1, static_cast<int>(std::ceil(spans[span].km / gnpy_longest_piece_km)));
      for (int piece = 0; piece < pieces; ++piece) {
        if (piece > 0) go_to(add_element("splice " + name, "Fused", start, {{"params", {{"loss", 0}}}}));
        go_to(add_element("fiber " + name, "Fiber", start, fibre_details(spans[span], pieces)));
        if (piece == 0 && start.adds_and_drops) first_fibres_[{link, forward, span}] = last;
      }
      go_to(add_element((end.adds_and_drops ? "preamp " : "amp ") + name, "Edfa", end));
      if (end.adds_and_drops) go_to(roadm_at(end));
    }
  }

  const Network& network_;
  const Assessment& assessment_;
  std::set<std::string> uids_;
  std::map<Site, AddDrop> add_drops_;
  std::map<std::tuple<LinkIndex, bool, int>, std::string> first_fibres_;  ///< By link, direction and span.
  std::string elements_;
  std::string connections_;
};

/// One carrier among a full fibre's channels. With no mode given, GNPy picks one and never merges requests.
Json gnpy_constraints(const Equipment& equipment) {
  const double spacing_ghz = std::max(equipment.channel_spacing_ghz, gnpy_least_spacing_ghz);
  const int channels = std::min(equipment.largest_size(), static_cast<int>(gnpy_band_ghz / spacing_ghz));
  return {{"te-bandwidth",
           {{"technology", "flexi-grid"},
            {"trx_type", gnpy_transceiver_type},
            {"trx_mode", nullptr},
            {"spacing", std::round(spacing_ghz * 1e9)},
            {"max-nb-of-channel", channels},
            {"path_bandwidth", std::round(equipment.channel_gbps * 1e9)}}}};
}

void append_path_requests(std::string& requests, const Problem& problem, const GnpyTopology& topology,
                          const std::string& name, const Path& path, const Trace& trace) {
  std::vector<Json> routes(trace.lightpaths.size(), Json::array());
  for (const Leg& leg : trace.legs) {
    const LinkIndex link = path.links[leg.hop];
    Json& route = routes[leg.segment];
    for (const std::string& fibre :
         topology.fibres_on(link, problem.network.links[link].from == trace.nodes[leg.hop], leg)) {
      route.push_back(
          {{"explicit-route-usage", "route-include-ero"},
           {"index", route.size()},
           {"num-unnum-hop", {{"node-id", fibre}, {"link-tp-id", fibre}, {"hop-type", "STRICT"}}}});
    }
  }
  for (std::size_t at = 0; at < routes.size(); ++at) {
    const std::string& source = topology.transceiver_at(trace.lightpaths[at].from);
    const std::string& destination = topology.transceiver_at(trace.lightpaths[at].to);
    append_gnpy_record(
        requests, {{"request-id", fmt::format("{}/{}", name, at + 1)},
                   {"source", source},
                   {"destination", destination},
                   {"src-tp-id", source},
                   {"dst-tp-id", destination},
                   {"bidirectional", false},
                   {"path-constraints", gnpy_constraints(problem.equipment)},
                   {"explicit-route-objects", {{"route-object-include-exclude", std::move(routes[at])}}}});
  }
}

}  // namespace

GnpyFiles gnpy_files(const Design& design, const Assessment& assessment) {
  if (assessment.lit_links == 0)
    throw InputError("the design lights no link, so GNPy would have nothing to check");
  const GnpyTopology topology(design, assessment);
  std::string requests;
  for (std::size_t demand = 0; demand < assessment.demands.size(); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    for (std::size_t path = 0; path < paths.size(); ++path) {
      const std::string name =
          fmt::format("{}/{}", printable(design.problem.network.demands[demand].id), path + 1);
      append_path_requests(requests, design.problem, topology, name, paths[path],
                           assessment.demands[demand].paths[path].trace);
    }
  }
  return {topology.text(), "{\"path-request\":[\n" + requests + "\n]}\n"};
}

}  // namespace lightplan::core
