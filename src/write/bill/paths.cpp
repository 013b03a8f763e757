#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/exports/labels.hpp"
#include "write/margins.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

struct BilledPath {
  const Problem& problem;
  DemandIndex demand;
  int index;
  const Path& path;
  const PathAssessment& assessed;
  const Mode& mode;
};

/// `add_rows` fills `columns` and then `mode_columns`, which a catalogue without modes does not get.
Sheet sheet_by_path(const Design& design, const Assessment& assessment, std::string name,
                    std::vector<SheetColumn> columns, const std::vector<SheetColumn>& mode_columns,
                    void (*add_rows)(const BilledPath&, const RowSink&)) {
  if (!design.problem.equipment.modes.empty())
    columns.insert(columns.end(), mode_columns.begin(), mode_columns.end());
  const std::size_t own_columns = columns.size();
  const StageColumns stages(design.problem.network);
  columns = stages.after(std::move(columns));
  const bool some_stands = has_installed(design.problem.network);
  if (some_stands) columns.push_back({"Paths assumed", 10});
  if (assessment.restored_demands > 0) columns.push_back({"Lit or held", 9});
  return {std::move(name), std::move(columns),
          [&design, &assessment, add_rows, own_columns, stages, some_stands](const RowSink& add) {
            for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
              const Demand& given = design.problem.network.demands[demand];
              const std::vector<Path>& paths = design.plan.demands[demand].paths;
              for (int at = 0; at < std::ssize(paths); ++at) {
                const RowSink add_with_stage = [&](SheetRow row) {
                  row.resize(own_columns);
                  row = stages.after(std::move(row), stage_of(given));
                  if (some_stands) row.emplace_back(given.paths_assumed ? "yes" : "no");
                  row.emplace_back(paths[at].restores ? "held" : "lit");
                  add(row);
                };
                add_rows({design.problem, demand, at, paths[at], assessment.demands[demand].paths[at],
                          assessment.modes[paths[at].mode]},
                         add_with_stage);
              }
            }
          }};
}

SheetCell cell_if_known(const std::optional<double>& figure) {
  return figure ? SheetCell(tidy_figure(*figure)) : SheetCell();
}

/// An empty cell would hide an installed span that no amplifier can bridge.
SheetCell margin_cell(double margin_db) {
  return std::isfinite(margin_db) ? SheetCell(shown_margin_db(margin_db)) : SheetCell("out of reach");
}

void add_path_row(const BilledPath& billed, const RowSink& add) {
  const auto& [problem, demand, index, path, assessed, mode] = billed;
  const Network& network = problem.network;
  const Margins least = least_margins(assessed.trace);
  std::string nodes;
  for (const NodeIndex node : assessed.trace.nodes) append_listed(nodes, " > ", network.nodes[node].name);
  add(with_demand_cells(
      problem, demand,
      {path_role(path, index), tidy_figure(assessed.km), tidy_figure(assessed.latency_ms),
       tidy_figure(assessed.unavailability * minutes_per_year),
       static_cast<double>(assessed.trace.lightpaths.size()), tidy_figure(least.noise),
       tidy_figure(least.pmd_ps), regeneration_label(network, path), links_label(network, path), nodes,
       margin_cell(least.noise_db), service_ids(network.demands[demand]), mode.name, 1.0 * path.carriers,
       cell_if_known(least.gsnr_db)}));
}

std::vector<SheetColumn> with_segment_columns(std::vector<SheetColumn> rest) {
  rest.insert(rest.begin(),
              {{"Demand", 11}, {"Path", 13}, {"Segment", 11}, {"From", 20}, {"To", 20}, {"Links", 30}});
  return rest;
}

SheetRow with_segment_cells(const BilledPath& billed, int index, SheetRow rest) {
  const Network& network = billed.problem.network;
  const Lightpath& segment = billed.assessed.trace.lightpaths[index];
  std::string links;
  for (int hop = segment.first_hop; hop <= segment.last_hop; ++hop)
    append_listed(links, " > ", network.links[billed.path.links[hop]].id);
  rest.insert(rest.begin(),
              {network.demands[billed.demand].id, path_role(billed.path, billed.index), index + 1.0,
               site_name(network, segment.from), site_name(network, segment.to), links});
  return rest;
}

void add_segment_rows(const BilledPath& billed, const RowSink& add) {
  const std::vector<Lightpath>& segments = billed.assessed.trace.lightpaths;
  for (int at = 0; at < std::ssize(segments); ++at) {
    const Lightpath& segment = segments[at];
    const Margins& margins = segment.margins;
    add(with_segment_cells(
        billed, at,
        {tidy_figure(segment.km), 1.0 * segment.spans, tidy_figure(std::sqrt(segment.impairment.pmd_ps2)),
         tidy_figure(settled_margin(margins.pmd_ps)), margin_cell(margins.noise_db), billed.mode.name,
         cell_if_known(margins.gsnr_db),
         margins.gsnr_db ? SheetCell(tidy_figure(*margins.gsnr_db - margins.noise_db)) : SheetCell(),
         tidy_figure(segment.impairment.dispersion_ps_nm), cell_if_known(margins.dispersion_ps_nm)}));
  }
}

/// Neighbouring carriers on the same fibres of one segment.
struct ChannelRun {
  std::string fibres;
  int first_slot = 0;
  int carriers = 0;
};

/// Blocks that part company on another segment are one run where they lie side by side on this one.
std::vector<ChannelRun> channel_runs(const BilledPath& billed, int index) {
  const Lightpath& segment = billed.assessed.trace.lightpaths[index];
  std::vector<ChannelRun> blocks;
  for (const Block& block : billed.path.blocks) {
    ChannelRun& run = blocks.emplace_back(ChannelRun{"", block.first_channels[index], block.wavelengths});
    for (int hop = segment.first_hop; hop <= segment.last_hop; ++hop)
      append_listed(run.fibres, " > ", std::to_string(block.fibres[hop] + 1));
  }
  std::ranges::sort(blocks, {}, [](const ChannelRun& run) { return std::tie(run.fibres, run.first_slot); });
  std::vector<ChannelRun> runs;
  for (ChannelRun& block : blocks) {
    if (!runs.empty() && runs.back().fibres == block.fibres &&
        runs.back().first_slot + runs.back().carriers * billed.mode.slots == block.first_slot) {
      runs.back().carriers += block.carriers;
    } else {
      runs.push_back(std::move(block));
    }
  }
  return runs;
}

void add_channel_rows(const BilledPath& billed, const RowSink& add) {
  const Equipment& equipment = billed.problem.equipment;
  const Mode& mode = billed.mode;
  for (int at = 0; at < std::ssize(billed.assessed.trace.lightpaths); ++at) {
    for (const ChannelRun& run : channel_runs(billed, at)) {
      add(with_segment_cells(
          billed, at,
          {run.fibres, 1.0 * run.first_slot, run.first_slot + run.carriers * mode.slots - 1.0,
           carrier_thz(equipment, mode, run.first_slot, 0),
           carrier_thz(equipment, mode, run.first_slot, run.carriers - 1), mode.name, 1.0 * run.carriers,
           carrier_ghz(equipment, mode)}));
    }
  }
}

}  // namespace

Sheet paths_sheet(const Design& design, const Assessment& assessment) {
  return sheet_by_path(
      design, assessment, "Paths",
      with_demand_columns(design.problem.equipment, {{"Path", 13},
                                                     {"Length (km)", 11, tenths_format},
                                                     {"Latency (ms)", 10, hundredths_format},
                                                     {"Downtime (min/year)", 13, tenths_format},
                                                     {"Segments", 12},
                                                     {"Least noise margin", 13, "0.0%"},
                                                     {"Least PMD margin (ps)", 14, tenths_format},
                                                     {"Regenerated at", 40},
                                                     {"Links", 40},
                                                     {"Nodes", 60},
                                                     {"Least margin (dB)", 12, hundredths_format},
                                                     {"Services", 30}}),
      {{"Mode"}, {"Carriers", 10}, {"Least GSNR (dB)", 12, hundredths_format}}, add_path_row);
}

Sheet segments_sheet(const Design& design, const Assessment& assessment) {
  return sheet_by_path(design, assessment, "Segments",
                       with_segment_columns({{"Length (km)", 11, tenths_format},
                                             {"Spans", 9},
                                             {"PMD (ps)", 9, tenths_format},
                                             {"PMD margin (ps)", 13, tenths_format},
                                             {"Margin (dB)", 10, hundredths_format}}),
                       {{"Mode"},
                        {"GSNR (dB)", 10, hundredths_format},
                        {"OSNR needed (dB)", 14, hundredths_format},
                        {"Dispersion (ps/nm)", 13, whole_format},
                        {"Dispersion margin (ps/nm)", 18, whole_format}},
                       add_segment_rows);
}

Sheet channel_plan_sheet(const Design& design, const Assessment& assessment) {
  const Wording& words = wording_of(design.problem.equipment);
  return sheet_by_path(design, assessment, "Channel plan",
                       with_segment_columns({{"Fibre on each link", 20},
                                             {fmt::format("First {}", words.channel), 10},
                                             {fmt::format("Last {}", words.channel), 10},
                                             {"First frequency (THz)", 17, thz_format},
                                             {"Last frequency (THz)", 17, thz_format}}),
                       {{"Mode"}, {"Carriers", 10}, {"Width of each (GHz)", 14}}, add_channel_rows);
}

}  // namespace lightplan::core
