#include "planning/installed/standing_design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "accounting/assessment.hpp"
#include "optics/reach_rule.hpp"
#include "planning/installed/assumptions.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

bool has_known_channels(const Network& network) {
  return std::ranges::any_of(network.demands, [](const Demand& demand) {
    return std::ranges::any_of(demand.known_paths, [](const KnownPath& path) {
      return !path.blocks.empty() || !path.frequency_thz.empty();
    });
  });
}

void fit_settings(Problem& problem, Settings& settings) {
  const std::optional<KeptSettings> kept = std::exchange(problem.kept, std::nullopt);
  if (kept && kept->architecture != settings.architecture) {
    if (settings.architecture == Architecture::opaque)
      throw InputError(
          naming_options("What is installed is all-optical, so --architecture cannot be opaque."));
    settings.architecture = kept->architecture;
    problem.assumptions.emplace_back("What is installed is opaque, so this design is too.");
  }
  if (has_known_channels(problem.network) || (kept && kept->channels)) {
    if (settings.channels == false)
      throw InputError(
          naming_options("What is installed has channels that must stay, so --channels cannot be off."));
    if (!settings.has_channel_plan()) settings.channels = true;
  } else if (kept && !settings.channels && settings.has_channel_plan()) {
    settings.channels = false;
    problem.assumptions.emplace_back(
        "The kept design has no channel plan, so this one has none. To assume one, give --channels on.");
  }
}

/// Moves the demands that `is_new` out of the design.
template <typename IsNew>
void take_out(Design& design, std::vector<Demand>& services, IsNew is_new) {
  std::vector<Demand>& demands = design.problem.network.demands;
  const auto taken = std::ranges::stable_partition(demands, std::not_fn(is_new));
  for (Demand& demand : taken) {
    demand.installed = false;
    services.push_back(std::move(demand));
  }
  demands.erase(taken.begin(), taken.end());
}

/// Where the input does not say which fibres are opened at huts, they are the cheapest that would do.
void record_openings(Design& design) {
  const Assessment assessment = assess(design);
  for (std::size_t link = 0; link < assessment.links.size(); ++link) {
    for (const HutIndex hut : design.plan.links[link].amplified)
      design.problem.network.links[link].huts[hut].opened_fibres =
          assessment.links[link].huts[hut].opened_fibres;
  }
}

/// Leaves in `installed_spares` only the pools that are too small, and names them.
void note_short_pools(Design& design) {
  Network& network = design.problem.network;
  const std::map<PoolName, int> installed = std::exchange(network.installed_spares, {});
  if (installed.empty()) return;
  const std::vector<Mode> modes = modes_of(design.problem.equipment);
  const Spares spares(design, lines_of(design));
  std::vector<std::string> notes;
  for (const SparePool& pool : spares.pools) {
    const auto known = pool.is_equipment() ? installed.find(pool.name(network, modes)) : installed.end();
    if (known == installed.end() || known->second >= pool.size) continue;
    network.installed_spares.insert(*known);
    notes.push_back(
        fmt::format("{} has {}, and {} needs {}", known->first.site,
                    count_of(known->second, known->first.of_terminals ? "terminal" : "regenerator"),
                    failure_label(network, pool.worst), pool.size));
  }
  if (notes.empty()) return;
  design.warnings.push_back(fmt::format(
      "Some installed pools are too small for one failure, and what they lack is on the list to buy: {}.",
      fmt::join(notes, "; ")));
}

}  // namespace

void note_assumed(Design& design, std::vector<DemandIndex> demands, std::string_view what) {
  demands.erase(std::ranges::unique(demands).begin(), demands.end());
  if (demands.empty()) return;
  std::vector<std::string> ids;
  for (const DemandIndex index : demands) {
    Demand& demand = design.problem.network.demands[index];
    demand.paths_assumed = true;
    ids.push_back(demand.id);
  }
  design.problem.assumptions.push_back(
      fmt::format("For {} in service, {}: {}.", count_of(std::ssize(ids), "demand"), what, list_of(ids)));
}

StandingAndNew standing_design(Problem problem, Settings settings, const Control& control) {
  fit_settings(problem, settings);
  StandingAndNew split{{std::move(problem), settings}};
  Design& design = split.standing;
  design.warnings = std::exchange(design.problem.warnings, {});
  take_out(design, split.services, [](const Demand& demand) { return !demand.installed; });
  assume_routes(design);
  take_out(design, split.services, [](const Demand& demand) { return demand.known_paths.empty(); });
  for (Link& link : design.problem.network.links) {
    LinkPlan& plan = design.plan.links.emplace_back(LinkPlan{.fibres = link.lit_fibres});
    for (HutIndex hut = 0; hut < std::ssize(link.huts); ++hut) {
      if (link.huts[hut].amplified) plan.amplified.push_back(hut);
      if (settings.has_channel_plan()) link.huts[hut].opened_fibres.clear();
    }
  }
  if (design.problem.network.demands.empty()) {
    design.problem.network.installed_spares.clear();
    return split;
  }
  control.report("taking stock");
  assume_modes(design, control);
  assume_channels(design, control);
  note_short_pools(design);
  if (!settings.has_channel_plan()) record_openings(design);
  return split;
}

}  // namespace lightplan::core
