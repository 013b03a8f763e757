#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "accounting/rules.hpp"
#include "model/fill.hpp"
#include "support/text.hpp"

// Nothing is taken away from year to year, so reach, clashes and downtime can only be worse in the last
// year than before. That leaves these rules to make each year's network valid.

namespace lightplan::core {
namespace {

/// `in 2028`
std::string when(const Stage& stage) {
  if (!stage.is_new) return "already";
  return stage.year ? fmt::format("in {}", *stage.year) : "from the start";
}

void check_line_stays(const Design& design, LinkIndex index, std::vector<Violation>& violations) {
  const Link& link = design.problem.network.links[index];
  const LinkPlan& plan = design.plan.links[index];
  const auto report = [&](const char* rule, std::string_view fault) {
    violations.push_back({rule, fmt::format("{} {}", label(design.problem.network, link), fault)});
  };
  if (!plan.fibre_years.empty() && plan.fibre_years.size() != plan.fibres.size())
    report("year", "does not have one year for each fibre");
  if (link.lit_fibres.empty()) return;
  if (std::ranges::mismatch(link.lit_fibres, plan.fibres).in1 != link.lit_fibres.end())
    report("installed", "does not keep its installed fibres");
  for (HutIndex hut = 0; hut < std::ssize(link.huts); ++hut) {
    if (link.huts[hut].amplified != std::ranges::binary_search(plan.amplified, hut))
      report("installed", fmt::format("changes its installed line at hut {}", link.huts[hut].name));
  }
}

void check_comes_in_time(const Design& design, DemandIndex index, std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  const Demand& demand = network.demands[index];
  const Stage stage = stage_of(demand);
  for (const Service& service : demand.services) {
    if (!service.year || service.year >= demand.year) continue;
    violations.push_back({"year", fmt::format("{} starts in {}, but the carriers of {} come {}", service.id,
                                              *service.year, label(network, demand), when(stage))});
  }
  const std::vector<Path>& paths = design.plan.demands[index].paths;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    for (std::size_t hop = 0; hop < paths[at].links.size(); ++hop) {
      const LinkIndex link = paths[at].links[hop];
      const auto late = std::ranges::find_if(paths[at].blocks, [&](const Block& block) {
        return stage < stage_of_fibre(design, link, block.fibres[hop]);
      });
      if (late == paths[at].blocks.end()) continue;
      violations.push_back({"year", fmt::format("{} is on fibre {} of {} {}, which is bought later",
                                                path_label(network, index, at), late->fibres[hop],
                                                network.links[link].id, when(stage))});
    }
  }
}

/// Without a channel plan. The last stage is `check_link`'s.
void check_loads_by_stage(const Design& design, const Assessment& assessment,
                          std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  std::vector<std::map<Stage, std::int64_t>> added_slots(network.links.size());
  for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    for (std::size_t path = 0; path < paths.size() && !paths[path].restores; ++path) {
      for (const LinkIndex link : paths[path].links)
        added_slots[link][stage_of(network.demands[demand])] += assessment.demands[demand].paths[path].slots;
    }
  }
  for (const SparePool& pool : assessment.spares.pools) {
    if (pool.of != SparePool::Of::link_slots) continue;
    for (const auto& [stage, slots] : pool.added) added_slots[pool.site.link][stage] += slots;
  }
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    const std::vector<int>& fibres = design.plan.links[link].fibres;
    std::int64_t load = 0;
    for (const auto& [stage, slots] : added_slots[link]) {
      load += slots;
      std::int64_t room = 0;
      bool has_all = true;
      for (int fibre = 0; fibre < std::ssize(fibres); ++fibre) {
        if (stage < stage_of_fibre(design, link, fibre)) {
          has_all = false;
        } else {
          room += unreserved_channels(fibres[fibre], network.links[link].reserved_channels,
                                      design.problem.equipment);
        }
      }
      if (has_all || load <= room) continue;
      violations.push_back({"year", fmt::format("{} carries {} {}, on fibres that hold {}",
                                                label(network, network.links[link]),
                                                count_of(load, "channel"), when(stage), room)});
    }
  }
}

}  // namespace

void check_stages(const Design& design, const Assessment& assessment, std::vector<Violation>& violations) {
  for (LinkIndex link = 0; link < std::ssize(design.plan.links); ++link)
    check_line_stays(design, link, violations);
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand)
    check_comes_in_time(design, demand, violations);
  if (!design.settings.has_channel_plan()) check_loads_by_stage(design, assessment, violations);
}

}  // namespace lightplan::core
