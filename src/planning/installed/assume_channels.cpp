#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/fill.hpp"
#include "optics/reach_rule.hpp"
#include "planning/installed/assumptions.hpp"
#include "resources/modules.hpp"
#include "resources/standing.hpp"
#include "spectrum/channel_plan.hpp"
#include "spectrum/seating.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Puts each block whose fibres are not known on the first that have its channels free, or else on the first.
void choose_open_fibres(Design& design) {
  const std::vector<Mode> modes = modes_of(design.problem.equipment);
  std::vector<std::vector<std::vector<char>>> taken;
  for (const LinkPlan& link : design.plan.links) {
    auto& fibres = taken.emplace_back();
    for (const int size : link.fibres) fibres.emplace_back(size);
  }
  const auto seat = [&](const Path& path, Block& block) {
    const auto for_each_slot = [&](auto visit) {
      for (const int first : block.first_channels) {
        for (int slot = first - 1; slot < first - 1 + block.wavelengths * modes[path.mode].slots; ++slot)
          visit(slot);
      }
    };
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      std::vector<std::vector<char>>& fibres = taken[path.links[hop]];
      if (hop == block.fibres.size()) {
        const auto open = std::ranges::find_if(fibres, [&](const std::vector<char>& fibre) {
          bool is_open = true;
          for_each_slot([&](int slot) {
            is_open = is_open && slot >= 0 && slot < std::ssize(fibre) && fibre[slot] == 0;
          });
          return is_open;
        });
        block.fibres.push_back(open == fibres.end() ? 0 : static_cast<int>(open - fibres.begin()));
      }
      std::vector<char>& fibre = fibres[block.fibres[hop]];
      for_each_slot([&](int slot) {
        if (slot >= 0 && slot < std::ssize(fibre)) fibre[slot] = 1;
      });
    }
  };
  std::vector<std::pair<const Path*, Block*>> blocks;
  for (DemandPlan& demand : design.plan.demands) {
    for (Path& path : demand.paths) {
      for (Block& block : path.blocks) blocks.emplace_back(&path, &block);
    }
  }
  const auto open =
      std::ranges::stable_partition(blocks, [](const auto& entry) { return !entry.second->fibres.empty(); });
  if (open.empty()) return;
  for (const auto& [path, block] : blocks) seat(*path, *block);
}

/// The fibres that the paths with no blocks come to need beside the others, and with a channel plan their
/// blocks.
std::vector<LinkPlan> plan_open_paths(Design& design, const Control& control) {
  Design known = design;
  std::vector<Demand> demands;
  std::vector<Path*> open_paths;
  Plan plan{design.plan.links};
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    std::erase_if(known.plan.demands[demand].paths, [](const Path& path) { return path.blocks.empty(); });
    // Without its lit paths, what it holds is simply taken.
    for (Path& path : known.plan.demands[demand].paths) path.restores = false;
    for (Path& path : design.plan.demands[demand].paths) {
      if (!path.blocks.empty() || path.restores) continue;
      demands.push_back(design.problem.network.demands[demand]);
      plan.demands.push_back({{path}});
      open_paths.push_back(&path);
    }
  }
  const Standing standing(std::move(known));
  Problem problem = standing.problem_with(std::move(demands));
  for (Link& link : problem.network.links) link.max_fibres.reset();
  light_aggregate_fibres(problem, standing, plan);
  if (!design.settings.has_channel_plan()) return std::move(plan.links);
  const Plan aggregate = plan;
  const std::vector<Isolation> isolation(plan.demands.size());
  const auto regenerates_alike = [](const DemandPlan& one, const DemandPlan& other) {
    return one.paths[0].regenerate_at == other.paths[0].regenerate_at;
  };
  if (!add_channel_plan(problem, design.settings, standing.links, isolation, {}, control, plan).empty() ||
      !std::ranges::equal(plan.demands, aggregate.demands, regenerates_alike)) {
    // Only reserved channels can be in the way, and the audit then names them.
    for (Link& link : problem.network.links) link.reserved_channels.clear();
    plan = aggregate;
    static_cast<void>(
        add_channel_plan(problem, design.settings, standing.links, isolation, {}, control, plan));
  }
  for (std::size_t at = 0; at < open_paths.size(); ++at)
    open_paths[at]->blocks = std::move(plan.demands[at].paths[0].blocks);
  return std::move(plan.links);
}

/// The same for the restoration paths, once all lit ones have theirs.
void plan_open_restoration(Design& design, const Control& control) {
  if (!design.settings.has_channel_plan()) {
    const std::vector<int> loads = link_loads(design.problem, design.plan);
    for (std::size_t index = 0; index < loads.size(); ++index) {
      Link link = design.problem.network.links[index];
      link.max_fibres.reset();
      LinkPlan& lit = design.plan.links[index];
      int beyond = loads[index];
      for (const int size : lit.fibres)
        beyond -= unreserved_channels(size, link.reserved_channels, design.problem.equipment);
      std::ranges::copy(
          cheapest_fibres(link, static_cast<int>(lit.amplified.size()), beyond, design.problem.equipment),
          std::back_inserter(lit.fibres));
    }
    return;
  }
  std::vector<StandingLink> standing;
  standing.reserve(design.plan.links.size());
  for (const LinkPlan& link : design.plan.links)
    standing.push_back({.fibres = std::vector<StandingFibre>(link.fibres.size())});
  for (const bool heeds_reserved : {true, false}) {
    Design open = design;
    for (Link& link : open.problem.network.links) {
      link.max_fibres.reset();
      if (!heeds_reserved) link.reserved_channels.clear();
    }
    const RivalBudgets budgets(design, static_cast<int>(design.plan.demands.size()), {});
    if (!seat_open_paths(open, {&standing, &design.plan, &budgets}, control).empty()) continue;
    design.plan = std::move(open.plan);
    return;
  }
}

}  // namespace

void assume_channels(Design& design, const Control& control) {
  choose_open_fibres(design);
  const auto has_open_path = [](const DemandPlan& demand) {
    return std::ranges::any_of(demand.paths, [](const Path& path) { return path.blocks.empty(); });
  };
  std::vector<DemandIndex> assumed;
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    if (has_open_path(design.plan.demands[demand])) assumed.push_back(demand);
  }
  if (assumed.empty()) return;
  design.plan.links = plan_open_paths(design, control);
  if (std::ranges::any_of(design.plan.demands, has_restoration, &DemandPlan::paths))
    plan_open_restoration(design, control);
  if (design.settings.has_channel_plan())
    note_assumed(design, assumed,
                 "a frequency is not given, and a free one is assumed, which new channels then avoid");
  std::vector<std::string> short_links;
  for (std::size_t index = 0; index < design.plan.links.size(); ++index) {
    Link& link = design.problem.network.links[index];
    const std::vector<int>& needed = design.plan.links[index].fibres;
    if (needed.size() > link.lit_fibres.size())
      short_links.push_back(fmt::format("{} ({} for {})", link.id, needed.size(), link.lit_fibres.size()));
    link.lit_fibres = needed;
  }
  if (short_links.empty()) return;
  design.warnings.push_back(
      fmt::format("The services in use, as they are assumed to run, need more fibres than are known to be "
                  "lit on {}. Those count as "
                  "installed and are not on the list to buy, so check them.",
                  list_of(short_links, 12)));
}

}  // namespace lightplan::core
