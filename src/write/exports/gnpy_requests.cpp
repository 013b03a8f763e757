#include "write/exports/gnpy_requests.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>
#include <vector>

#include "support/json.hpp"
#include "support/text.hpp"
#include "write/exports/gnpy_equipment.hpp"
#include "write/exports/gnpy_records.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {
namespace {

// From GNPy's own equipment library.
constexpr const char* gnpy_transceiver_type = "Voyager";
constexpr double gnpy_least_spacing_ghz = 37.5;
constexpr double gnpy_band_ghz = 4750;

/// The carriers of a segment that take the same fibres.
struct GnpyCarriers {
  int count = 0;
  std::vector<int> first_slots;  ///< Empty where GNPy is to choose them.
};

/// By their fibre on each link of the segment.
std::map<std::vector<int>, GnpyCarriers> gnpy_carriers(const Path& path, const Lightpath& lightpath,
                                                       int segment, const Mode& mode, bool has_every_fibre) {
  if (!has_every_fibre)
    return {{std::vector<int>(lightpath.last_hop + 1 - lightpath.first_hop), {path.carriers}}};
  std::map<std::vector<int>, GnpyCarriers> by_fibres;
  for (const Block& block : path.blocks) {
    GnpyCarriers& carriers = by_fibres[std::vector<int>(block.fibres.begin() + lightpath.first_hop,
                                                        block.fibres.begin() + lightpath.last_hop + 1)];
    carriers.count += block.wavelengths;
    for (int carrier = 0; carrier < block.wavelengths; ++carrier)
      carriers.first_slots.push_back(block.first_channels[segment] + carrier * mode.slots);
  }
  return by_fibres;
}

/// One carrier among a full fibre's channels. With no mode given, GNPy picks one and never merges requests.
Json gnpy_stand_in_traffic(const Equipment& equipment) {
  const double spacing_ghz = std::max(equipment.channel_spacing_ghz, gnpy_least_spacing_ghz);
  const int channels = std::min(equipment.largest_size(), static_cast<int>(gnpy_band_ghz / spacing_ghz));
  return {{"technology", "flexi-grid"},    {"trx_type", gnpy_transceiver_type},
          {"trx_mode", nullptr},           {"spacing", std::round(spacing_ghz * 1e9)},
          {"max-nb-of-channel", channels}, {"path_bandwidth", std::round(equipment.channel_gbps * 1e9)}};
}

/// With no number of channels given, GNPy fills the band with the mode.
Json gnpy_traffic(const Mode& mode, const GnpyCarriers& carriers, const Equipment& equipment) {
  if (!has_own_gnpy_library(equipment)) return gnpy_stand_in_traffic(equipment);
  Json traffic = {{"technology", "flexi-grid"},
                  {"trx_type", printable(mode.name)},
                  {"trx_mode", printable(mode.name)},
                  {"spacing", mode.slots * equipment.channel_spacing_ghz * 1e9},
                  {"path_bandwidth", carriers.count * std::round(mode.gbps * 1e9)}};
  for (const int slot : carriers.first_slots)
    traffic["effective-freq-slot"].push_back(
        {{"N", gnpy_grid_n(equipment, slot, mode.slots)}, {"M", mode.slots}});
  return traffic;
}

/// Restoration paths hold the same slots, which GNPy would refuse. It propagates and judges a request for no
/// bandwidth like any other, but books no spectrum for it.
Json gnpy_held_traffic(const Mode& mode, const Equipment& equipment) {
  Json traffic = gnpy_traffic(mode, {}, equipment);
  traffic["path_bandwidth"] = 0.0;
  return traffic;
}

/// ` for S1, S7`, or nothing where the demand's id says as much.
std::string gnpy_services_suffix(const Demand& demand) {
  if (demand.services.size() == 1 && demand.services.front().id == demand.id) return "";
  std::string ids;
  for (const Service& service : demand.services) append_listed(ids, ", ", service.id);
  return ids.empty() ? "" : " for " + ids;
}

/// GNPy's requests have no field for it.
std::string gnpy_stage_suffix(const Demand& demand) {
  if (demand.installed) return " (installed)";
  return demand.year ? fmt::format(" ({})", *demand.year) : "";
}

class GnpyRequestList {
 public:
  GnpyRequestList(const Problem& problem, const GnpyTopology& topology)
      : problem_(problem), topology_(topology) {}

  void add_path(const Demand& demand, int number, const Path& path, const Mode& mode, const Trace& trace) {
    const std::string suffix =
        gnpy_services_suffix(demand) + (path.restores ? " (restoration)" : "") + gnpy_stage_suffix(demand);
    for (int segment = 0; segment < std::ssize(trace.lightpaths); ++segment) {
      const Lightpath& lightpath = trace.lightpaths[segment];
      const std::string& source = topology_.transceiver_at(lightpath.from);
      const std::string& destination = topology_.transceiver_at(lightpath.to);
      int part = 0;
      for (const auto& [fibres, carriers] :
           gnpy_carriers(path, lightpath, segment, mode, topology_.has_every_fibre())) {
        std::string id = fmt::format("{}/{}/{}", demand.id, number, segment + 1);
        if (++part > 1) id += fmt::format(".{}", part);
        append_gnpy_record(
            records_, {{"request-id", take_gnpy_id(ids_, id + suffix)},
                       {"source", source},
                       {"destination", destination},
                       {"src-tp-id", source},
                       {"dst-tp-id", destination},
                       {"bidirectional", false},
                       {"path-constraints",
                        {{"te-bandwidth", path.restores ? gnpy_held_traffic(mode, problem_.equipment)
                                                        : gnpy_traffic(mode, carriers, problem_.equipment)}}},
                       {"explicit-route-objects",
                        {{"route-object-include-exclude", route(path, trace, segment, fibres)}}}});
      }
    }
  }

  [[nodiscard]] std::string text() const { return "{\"path-request\":[\n" + records_ + "\n]}\n"; }

 private:
  [[nodiscard]] Json route(const Path& path, const Trace& trace, int segment,
                           const std::vector<int>& fibres) const {
    Json hops = Json::array();
    for (const TraceLeg& leg : trace.legs) {
      if (leg.segment != segment) continue;
      const LinkIndex link = path.links[leg.hop];
      const GnpyTopology::Way way{link, fibres[leg.hop - trace.lightpaths[segment].first_hop],
                                  problem_.network.links[link].from == trace.nodes[leg.hop]};
      for (const std::string& uid : topology_.waypoints(way, leg)) {
        hops.push_back({{"explicit-route-usage", "route-include-ero"},
                        {"index", hops.size()},
                        {"num-unnum-hop", {{"node-id", uid}, {"link-tp-id", uid}, {"hop-type", "STRICT"}}}});
      }
    }
    return hops;
  }

  const Problem& problem_;
  const GnpyTopology& topology_;
  std::set<std::string> ids_;
  std::string records_;
};

}  // namespace

std::string gnpy_requests(const Design& design, const Assessment& assessment, const GnpyTopology& topology) {
  GnpyRequestList requests(design.problem, topology);
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    for (int at = 0; at < std::ssize(paths); ++at) {
      requests.add_path(design.problem.network.demands[demand], at + 1, paths[at],
                        assessment.modes[paths[at].mode], assessment.demands[demand].paths[at].trace);
    }
  }
  return requests.text();
}

}  // namespace lightplan::core
