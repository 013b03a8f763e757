#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "model/carrier_shares.hpp"
#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/exports/labels.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"

namespace lightplan::core {
namespace {

/// One end of a segment, which has a transponder for each carrier.
struct SegmentEnd {
  Site site;
  DemandIndex demand = 0;
  int path = 0;
  int segment = 0;
  bool is_start = false;
};

/// Of lit paths. A restoration path has no transponder of its own.
std::vector<SegmentEnd> segment_ends_by_site(const Plan& plan, const Assessment& assessment) {
  std::vector<SegmentEnd> ends;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    for (int path = 0; path < std::ssize(assessment.demands[demand].paths); ++path) {
      if (plan.demands[demand].paths[path].restores) continue;
      const std::vector<Lightpath>& segments = assessment.demands[demand].paths[path].trace.lightpaths;
      for (int at = 0; at < std::ssize(segments); ++at) {
        ends.push_back({segments[at].from, demand, path, at, true});
        ends.push_back({segments[at].to, demand, path, at, false});
      }
    }
  }
  std::ranges::stable_sort(ends, {}, [](const SegmentEnd& end) { return place_in_bill(end.site); });
  return ends;
}

std::vector<std::string> service_ids_by_carrier(const std::vector<Service>& services, const Path& path,
                                                const Mode& mode) {
  std::vector<std::string> ids(path.carriers);
  for (const CarrierShare& share : share_out_carriers(services, path.carriers, mode.gbps)) {
    for (int at = 0; at < share.carriers; ++at)
      append_listed(ids[share.first_carrier + at], ", ", services[share.service].id);
  }
  return ids;
}

const char* use_at(const SegmentEnd& end, const std::vector<Lightpath>& segments) {
  const int ending = end.is_start ? end.segment - 1 : end.segment;
  if (ending < 0 || segments[ending].conversion == Conversion::path_end) return "add/drop";
  return segments[ending].conversion == Conversion::regenerators ? "regeneration" : "transit";
}

void add_transponder_rows(const Design& design, const Assessment& assessment, const SegmentEnd& end,
                          bool in_runs, const StageColumns& stages, const RowSink& add) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  const Demand& demand = network.demands[end.demand];
  const Path& path = design.plan.demands[end.demand].paths[end.path];
  const Mode& mode = assessment.modes[path.mode];
  const std::vector<Lightpath>& segments = assessment.demands[end.demand].paths[end.path].trace.lightpaths;
  const Lightpath& segment = segments[end.segment];
  const int hop = end.is_start ? segment.first_hop : segment.last_hop;
  const std::vector<std::string> services =
      service_ids_by_carrier(services_of(demand, equipment), path, mode);
  int carrier = 0;
  // Returns how many of the next `most` carriers the row stands for.
  const auto add_row = [&](int most, const SheetCell& thz, const SheetCell& fibre) {
    int quantity = 1;
    while (in_runs && quantity < most && services[carrier + quantity] == services[carrier]) ++quantity;
    add(stages.after(
        {site_name(network, end.site), kind_of_site(network, end.site), mode.transponder,
         part_number_of(mode.transponder, equipment), mode.name, mode.gbps, thz, carrier_ghz(equipment, mode),
         use_at(end, segments), network.links[path.links[hop]].id, fibre,
         site_name(network, end.is_start ? segment.to : segment.from), demand.id, path_role(path, end.path),
         end.segment + 1.0, carrier + 1.0, services[carrier], 1.0 * quantity},
        stage_of(demand)));
    carrier += quantity;
    return quantity;
  };
  for (const Block& block : path.blocks) {
    for (int at = 0; at < block.wavelengths;)
      at +=
          add_row(block.wavelengths - at, carrier_thz(equipment, mode, block.first_channels[end.segment], at),
                  block.fibres[hop] + 1.0);
  }
  while (carrier < path.carriers) add_row(path.carriers - carrier, {}, {});  // Without a channel plan.
}

/// A spare is tuned only when it is claimed, so it has no mode, frequency, link or demand.
void add_spare_rows(const Problem& problem, const Assessment& assessment, const SparePool& pool, bool in_runs,
                    const StageColumns& stages, const RowSink& add) {
  const std::string& type = assessment.modes[pool.mode].transponder;
  const SheetCell open;
  for (const auto& [stage, amount] : pool.added) {
    const int spares = amount * parts_per_item(pool, assessment);
    const int quantity = in_runs ? spares : 1;
    const SheetRow row =
        stages.after({site_name(problem.network, pool.site), kind_of_site(problem.network, pool.site), type,
                      part_number_of(type, problem.equipment), open, open, open, open, "pool", open, open,
                      open, open, "restoration", open, open, open, 1.0 * quantity},
                     stage);
    for (int listed = 0; listed < spares; listed += quantity) add(row);
  }
}

void add_transponders_by_site(const Design& design, const Assessment& assessment, bool in_runs,
                              const StageColumns& stages, const RowSink& add) {
  const std::vector<const SparePool*> pools = equipment_pools(assessment);
  auto pool = pools.begin();
  const auto add_next_pool = [&] {
    add_spare_rows(design.problem, assessment, **pool++, in_runs, stages, add);
  };
  for (const SegmentEnd& end : segment_ends_by_site(design.plan, assessment)) {
    while (pool != pools.end() && place_in_bill((*pool)->site) < place_in_bill(end.site)) add_next_pool();
    add_transponder_rows(design, assessment, end, in_runs, stages, add);
  }
  while (pool != pools.end()) add_next_pool();
}

}  // namespace

Sheet transponders_sheet(const Design& design, const Assessment& assessment) {
  // Nobody reads more rows than this, and a million would take longer to write than to plan.
  constexpr double most_single_rows = 50'000;
  const bool in_runs =
      assessment.quantity[Item::terminal] + 2 * assessment.quantity[Item::regenerator] > most_single_rows;
  const StageColumns stages(design.problem.network);
  return {"Transponders",
          stages.after({{"Site", 22},
                        {"Kind of site", 13},
                        {"Type"},
                        {"Part number", 18},
                        {"Mode"},
                        {"Rate (Gb/s)", 9},
                        {"Centre frequency (THz)", 17, thz_format},
                        {"Width (GHz)", 9},
                        {"Use"},
                        {"Link"},
                        {"Fibre", 8},
                        {"Far end", 20},
                        {"Demand", 11},
                        {"Path", 13},
                        {"Segment", 11},
                        {"Carrier", 10},
                        {"Services", 40},
                        {"Quantity", 9}}),
          [&, in_runs, stages](const RowSink& add) {
            add_transponders_by_site(design, assessment, in_runs, stages, add);
          }};
}

}  // namespace lightplan::core
