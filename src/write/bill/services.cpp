#include <fmt/core.h>

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "availability/breakdown.hpp"
#include "design_file/figures.hpp"
#include "model/carrier_shares.hpp"
#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/exports/labels.hpp"
#include "write/schemes.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

const char* protection_label(const DemandAssessment& demand) {
  if (demand.paths.size() < 2) return demand.paths.empty() ? "unserved" : "none";
  return demand.is_fully_protected() ? "full" : "partial";
}

SheetRow availability_row(const Design& design, const Assessment& assessment, DemandIndex index) {
  const Network& network = design.problem.network;
  const DemandAssessment& demand = assessment.demands[index];
  const std::optional<double> target = design.settings.target_of(network.demands[index]);
  SheetRow row = {static_cast<double>(demand.paths.size()),
                  protection_label(demand),
                  tidy_figure(demand.minutes),
                  target ? SheetCell(*target) : SheetCell(),
                  target ? SheetCell(demand.meets_target ? "yes" : "no") : SheetCell(),
                  demand.minutes > 0 ? SheetCell(tidy_figure(nines_of(demand.minutes))) : SheetCell()};
  for (const double minutes : demand.minutes_by_part) row.emplace_back(tidy_figure(minutes));
  std::string shortfalls;
  for (const Shortfall& shortfall : design.plan.demands[index].shortfalls) {
    append_listed(shortfalls, " ", shortfall.cause);
    if (!shortfall.remedy.empty()) append_listed(shortfalls, " ", shortfall.remedy);
  }
  row.emplace_back(demand.overlap.empty() ? "" : describe(network, demand.overlap));
  row.emplace_back(shortfalls);
  row.emplace_back(availability_percent(demand.minutes));
  row.emplace_back(service_ids(network.demands[index]));
  return with_demand_cells(design.problem, index, std::move(row));
}

/// For each service: `carrier 2 of 3 x LH 400`, with the Gb/s on each where it is not spread evenly.
std::vector<std::string> carriers_ridden(const std::vector<Service>& services, const Path& path,
                                         const Mode& mode, const Wording& words) {
  std::vector<std::string> texts(services.size());
  for (const CarrierShare& share : share_out_carriers(services, path.carriers, mode.gbps)) {
    std::string text = share.carriers == 1
                           ? fmt::format("{} {}", words.carrier, share.first_carrier + 1)
                           : fmt::format("{}s {} to {}", words.carrier, share.first_carrier + 1,
                                         share.first_carrier + share.carriers);
    if (tidy_figure(share.gbps) != tidy_figure(services[share.service].gbps))
      text += " (" + gbps_text(share.gbps) + ")";
    append_listed(texts[share.service], " and ", text);
  }
  for (std::string& text : texts)
    text += fmt::format(" of {}{}{}", path.carriers, mode.name.empty() ? "" : " x ", mode.name);
  return texts;
}

/// Each service's rate over all the demands that carry a part of it.
std::map<std::string, double> whole_gbps_by_service(const Problem& problem) {
  std::map<std::string, double> gbps;
  for (const Demand& demand : problem.network.demands) {
    for (const Service& service : services_of(demand, problem.equipment)) gbps[service.id] += service.gbps;
  }
  return gbps;
}

/// `whole_gbps` is empty where the sheet has no column for it.
void add_rows_of_services(const Design& design, const Assessment& assessment, DemandIndex index,
                          const StageColumns& stages, const std::map<std::string, double>& whole_gbps,
                          const RowSink& add) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  const Demand& demand = network.demands[index];
  const DemandAssessment& assessed = assessment.demands[index];
  const std::vector<Service> services = services_of(demand, equipment);
  std::vector<std::string> working(services.size());
  std::vector<std::string> protecting(services.size());
  std::vector<std::string> restoring(services.size());
  const std::vector<Path>& paths = design.plan.demands[index].paths;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    const std::vector<std::string> ridden =
        carriers_ridden(services, paths[at], assessment.modes[paths[at].mode], wording_of(equipment));
    std::vector<std::string>& column = paths[at].restores ? restoring : at == 0 ? working : protecting;
    for (std::size_t service = 0; service < services.size(); ++service)
      append_listed(column[service], "; ", ridden[service]);
  }
  for (std::size_t service = 0; service < services.size(); ++service) {
    Stage stage = stage_of(demand);
    if (services[service].year) stage.year = services[service].year;
    SheetRow row = stages.after({services[service].id, network.nodes[demand.from].name,
                                 network.nodes[demand.to].name, services[service].gbps, demand.id,
                                 protection_label(assessed), availability_percent(assessed.minutes),
                                 tidy_figure(assessed.minutes), working[service], protecting[service]},
                                stage);
    if (!whole_gbps.empty()) row.emplace_back(tidy_figure(whole_gbps.at(services[service].id)));
    row.insert(row.end(), {scheme_label(design.plan.demands[index]), restoring[service]});
    add(row);
  }
}

}  // namespace

Sheet availability_sheet(const Design& design, const Assessment& assessment) {
  std::vector<SheetColumn> columns =
      with_demand_columns(design.problem.equipment, {{"Paths", 8},
                                                     {"Protection", 13},
                                                     {"Downtime (min/year)", 13, hundredths_format},
                                                     {"Target (min/year)", 12},
                                                     {"On target", 9},
                                                     {"Nines", 8, hundredths_format}});
  for (const std::string& part : part_titles_of(design.problem.equipment)) {
    columns.push_back({part + " (min/year)", 15, hundredths_format});
  }
  columns.insert(columns.end(), {{"Its paths share", 30},
                                 {"Shortfall", 40},
                                 {"Availability (%)", 13, percent_format},
                                 {"Services", 40}});
  const StageColumns stages(design.problem.network);
  columns = stages.after(std::move(columns));
  if (shows_schemes(design)) columns.insert(columns.end(), {{"Scheme", 10}, {"Rivals", 8}});
  return {"Availability", std::move(columns), [&, stages](const RowSink& add) {
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
              SheetRow row = stages.after(availability_row(design, assessment, demand),
                                          stage_of(design.problem.network.demands[demand]));
              row.emplace_back(scheme_label(design.plan.demands[demand]));
              row.push_back(assessment.demands[demand].parts.restores
                                ? SheetCell(1.0 * assessment.demands[demand].rivals)
                                : SheetCell());
              add(row);
            }
          }};
}

Sheet services_sheet(const Design& design, const Assessment& assessment) {
  const StageColumns stages(design.problem.network);
  std::vector<SheetColumn> columns = stages.after({{"Service"},
                                                   {"From", 18},
                                                   {"To", 18},
                                                   {"Rate (Gb/s)", 10, "", true},
                                                   {"Demand"},
                                                   {"Protection", 13},
                                                   {"Availability (%)", 13, percent_format},
                                                   {"Downtime (min/year)", 13, hundredths_format},
                                                   {"On the working path", 44},
                                                   {"On the protection paths", 44}},
                                                  "Its carriers");
  const bool may_be_split = grows_in_stages(design.problem.network);
  if (may_be_split) columns.push_back({"Whole service (Gb/s)", 14});
  if (shows_schemes(design)) columns.insert(columns.end(), {{"Scheme", 10}, {"On the restoration path", 44}});
  return {"Services", std::move(columns), [&, stages, may_be_split](const RowSink& add) {
            std::map<std::string, double> whole_gbps;
            if (may_be_split) whole_gbps = whole_gbps_by_service(design.problem);
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand)
              add_rows_of_services(design, assessment, demand, stages, whole_gbps, add);
          }};
}

}  // namespace lightplan::core
