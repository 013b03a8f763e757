#include <algorithm>
#include <tuple>

#include "availability/breakdown.hpp"
#include "design_file/figures.hpp"
#include "write/bill/sheets.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {
namespace {

/// `rest`, after the columns that name a demand.
std::vector<SheetColumn> with_demand_columns(std::vector<SheetColumn> rest) {
  rest.insert(rest.begin(), {{"Demand", 11}, {"From", 18}, {"To", 18}, {"Wavelengths", 15}});
  return rest;
}

SheetRow with_demand_cells(const Network& network, DemandIndex index, SheetRow rest) {
  const Demand& demand = network.demands[index];
  rest.insert(rest.begin(), {demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name,
                             1.0 * demand.wavelengths});
  return rest;
}

SheetRow path_row(const Design& design, const Assessment& assessment, DemandIndex demand, int index) {
  const Network& network = design.problem.network;
  const Path& path = design.plan.demands[demand].paths[index];
  const PathAssessment& assessed = assessment.demands[demand].paths[index];
  const Margins least = least_margins(assessed.trace);
  std::string nodes;
  for (const NodeIndex node : assessed.trace.nodes) append_listed(nodes, " > ", network.nodes[node].name);
  return with_demand_cells(
      network, demand,
      {path_role(index), tidy_figure(assessed.km), tidy_figure(assessed.latency_ms),
       tidy_figure(assessed.unavailability * minutes_per_year),
       static_cast<double>(assessed.trace.lightpaths.size()), tidy_figure(least.noise),
       tidy_figure(least.pmd_ps), regeneration_label(network, path), links_label(network, path), nodes});
}

/// Neighbouring channels on the same fibres of one segment.
struct ChannelRun {
  std::string fibres;
  int first = 0;
  int last = 0;
};

/// Blocks that part company on another segment are one run where they lie side by side on this one.
std::vector<ChannelRun> channel_runs(const Path& path, const Lightpath& segment, int index) {
  std::vector<ChannelRun> blocks;
  for (const Block& block : path.blocks) {
    ChannelRun& run = blocks.emplace_back();
    for (int hop = segment.first_hop; hop <= segment.last_hop; ++hop) {
      append_listed(run.fibres, " > ", std::to_string(block.fibres[hop] + 1));
    }
    run.first = block.first_channels[index];
    run.last = run.first + block.wavelengths - 1;
  }
  std::ranges::sort(blocks, {}, [](const ChannelRun& run) { return std::tie(run.fibres, run.first); });
  std::vector<ChannelRun> runs;
  for (ChannelRun& block : blocks) {
    if (!runs.empty() && runs.back().fibres == block.fibres && runs.back().last + 1 == block.first) {
      runs.back().last = block.last;
    } else {
      runs.push_back(std::move(block));
    }
  }
  return runs;
}

void add_channel_rows(const Design& design, const Assessment& assessment, DemandIndex demand, int index,
                      const RowSink& add) {
  const auto& [network, equipment, assumptions] = design.problem;
  const Path& path = design.plan.demands[demand].paths[index];
  const std::vector<Lightpath>& segments = assessment.demands[demand].paths[index].trace.lightpaths;
  for (int at = 0; at < std::ssize(segments); ++at) {
    const Lightpath& segment = segments[at];
    std::string links;
    for (int hop = segment.first_hop; hop <= segment.last_hop; ++hop)
      append_listed(links, " > ", network.links[path.links[hop]].id);
    for (const ChannelRun& run : channel_runs(path, segment, at)) {
      add({network.demands[demand].id, path_role(index), at + 1.0, site_name(network, segment.from),
           site_name(network, segment.to), links, run.fibres, 1.0 * run.first, 1.0 * run.last,
           tidy_figure(equipment.channel_thz(run.first)), tidy_figure(equipment.channel_thz(run.last))});
    }
  }
}

SheetRow availability_row(const Design& design, const Assessment& assessment, DemandIndex index) {
  const Network& network = design.problem.network;
  const DemandAssessment& demand = assessment.demands[index];
  const std::optional<double> target = design.settings.target_of(network.demands[index]);
  const auto protection = [&] {
    if (demand.paths.size() < 2) return demand.paths.empty() ? "unserved" : "none";
    return demand.overlap.empty() ? "full" : "partial";
  };
  SheetRow row = {static_cast<double>(demand.paths.size()),
                  protection(),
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
  return with_demand_cells(network, index, std::move(row));
}

}  // namespace

Sheet paths_sheet(const Design& design, const Assessment& assessment) {
  return {"Paths",
          with_demand_columns({{"Path", 13},
                               {"Length (km)", 11, tenths_format},
                               {"Latency (ms)", 10, hundredths_format},
                               {"Downtime (min/year)", 13, tenths_format},
                               {"Segments", 12},
                               {"Least noise margin", 13, "0.0%"},
                               {"Least PMD margin (ps)", 14, tenths_format},
                               {"Regenerated at", 40},
                               {"Links", 40},
                               {"Nodes", 60}}),
          [&](const RowSink& add) {
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
              for (int path = 0; path < std::ssize(assessment.demands[demand].paths); ++path)
                add(path_row(design, assessment, demand, path));
            }
          }};
}

Sheet channel_plan_sheet(const Design& design, const Assessment& assessment) {
  return {"Channel plan",
          {{"Demand", 11},
           {"Path", 13},
           {"Segment", 11},
           {"From", 20},
           {"To", 20},
           {"Links", 30},
           {"Fibre on each link", 20},
           {"First channel", 10},
           {"Last channel", 10},
           {"First frequency (THz)", 17, "0.000"},
           {"Last frequency (THz)", 17, "0.000"}},
          [&](const RowSink& add) {
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
              for (int path = 0; path < std::ssize(assessment.demands[demand].paths); ++path)
                add_channel_rows(design, assessment, demand, path, add);
            }
          }};
}

Sheet availability_sheet(const Design& design, const Assessment& assessment) {
  std::vector<SheetColumn> columns = with_demand_columns({{"Paths", 8},
                                                          {"Protection", 13},
                                                          {"Downtime (min/year)", 13, hundredths_format},
                                                          {"Target (min/year)", 12},
                                                          {"On target", 9},
                                                          {"Nines", 8, hundredths_format}});
  // In PartKind's order.
  for (const std::string part : {"Fibre", "Amplifiers", "Terminals", "Regenerators", "MUX/DMUX", "OXCs"}) {
    columns.push_back({part + " (min/year)", 15, hundredths_format});
  }
  columns.insert(columns.end(), {{"Its paths share", 30}, {"Shortfall", 80}});
  return {"Availability", columns, [&](const RowSink& add) {
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand)
              add(availability_row(design, assessment, demand));
          }};
}

}  // namespace lightplan::core
