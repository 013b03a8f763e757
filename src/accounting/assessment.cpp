#include "accounting/assessment.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

#include "accounting/dependence.hpp"
#include "accounting/pricing.hpp"
#include "accounting/rivals.hpp"
#include "availability/breakdown.hpp"
#include "optics/reach_rule.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

void lay_out_links(const Design& design, const std::vector<Line>& lines, Assessment& assessment) {
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const Link& link = design.problem.network.links[at];
    const std::vector<int>& fibres = design.plan.links[at].fibres;
    assessment.links.push_back(
        {.capacity = std::accumulate(fibres.begin(), fibres.end(), std::int64_t{0}),
         .line = lines[at],
         .fibres = std::vector<FibreUse>(design.settings.has_channel_plan() ? fibres.size() : 0),
         .huts = std::vector<HutAssessment>(link.huts.size())});
    if (fibres.empty()) continue;
    ++assessment.lit_links;
    assessment.leased_links += link.leased ? 1 : 0;
    assessment.lit_fibres += static_cast<int>(fibres.size());
  }
}

void load_fibres(const Path& path, const Trace& trace, int carrier_slots, bool is_new,
                 std::vector<LinkAssessment>& links) {
  if (path.blocks.empty())
    throw std::invalid_argument("a design with a channel plan has a path without channels");
  for (const Block& block : path.blocks) {
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      FibreUse& fibre = links[path.links[hop]].fibres.at(block.fibres.at(hop));
      fibre.has_new_traffic |= is_new;
      if (path.restores) continue;
      fibre.wavelengths += block.wavelengths;
      fibre.slots += std::int64_t{block.wavelengths} * carrier_slots;
    }
    for (const Lightpath& segment : trace.lightpaths) {
      if (segment.to.is_node()) continue;
      insert_once(links[segment.to.link].fibres[block.fibres[segment.last_hop]].opened_at, segment.to.hut);
    }
  }
}

void load_links(const Design& design, const ReachRule& rule, const std::vector<Line>& lines,
                Assessment& assessment) {
  const Network& network = design.problem.network;
  assessment.demands.resize(network.demands.size());
  for (std::size_t at = 0; at < network.demands.size(); ++at) {
    const Demand& demand = network.demands[at];
    for (const Path& path : design.plan.demands[at].paths) {
      Trace trace = trace_path(design, lines, demand.from, path);
      const int carrier_slots = assessment.modes[path.mode].slots;
      const int slots = path.carriers * carrier_slots;
      for (const LinkIndex link : path.links) {
        assessment.links[link].load += path.restores ? 0 : slots;
        assessment.links[link].has_new_traffic |= !demand.installed;
      }
      for (Lightpath& lightpath : trace.lightpaths) {
        lightpath.margins = rule.margins(path.mode, lightpath.impairment);
        if (lightpath.to.is_node() || path.restores) continue;
        HutAssessment& hut = assessment.links[lightpath.to.link].huts[lightpath.to.hut];
        hut.regenerated += path.carriers;
        hut.regenerated_slots += slots;
      }
      if (design.settings.has_channel_plan())
        load_fibres(path, trace, carrier_slots, !demand.installed, assessment.links);
      assessment.demands[at].paths.push_back({.trace = std::move(trace), .slots = slots});
    }
  }
}

/// What restoration paths hold counts once, however many of them hold it.
void load_spares(const Design& design, Assessment& assessment) {
  for (const SparePool& pool : assessment.spares.pools) {
    if (pool.site.is_node()) continue;
    LinkAssessment& link = assessment.links[pool.site.link];
    if (pool.of == SparePool::Of::link_slots) link.held = pool.size;
    if (pool.of == SparePool::Of::regenerators) link.huts[pool.site.hut].regenerated += pool.size;
    if (pool.of == SparePool::Of::opened_slots) link.huts[pool.site.hut].regenerated_slots += pool.size;
  }
  std::map<std::pair<LinkIndex, int>, std::bitset<most_channels>> held;
  for (std::size_t demand = 0; demand < assessment.demands.size(); ++demand) {
    if (!design.settings.has_channel_plan() || !has_restoration(design.plan.demands[demand].paths)) continue;
    const Path& path = design.plan.demands[demand].paths.back();
    const Trace& trace = assessment.demands[demand].paths.back().trace;
    for (const Block& block : path.blocks) {
      if (block.first_channels.size() != trace.lightpaths.size()) continue;
      for (const TraceLeg& leg : trace.legs) {
        auto& slots = held[{path.links[leg.hop], block.fibres[leg.hop]}];
        const std::int64_t first = std::int64_t{block.first_channels[leg.segment]} - 1;
        const std::int64_t end = first + std::int64_t{block.wavelengths} * assessment.modes[path.mode].slots;
        for (auto slot = std::max<std::int64_t>(first, 0); slot < std::min<std::int64_t>(end, most_channels);
             ++slot)
          slots.set(slot);
      }
    }
  }
  for (const auto& [place, slots] : held) {
    LinkAssessment& link = assessment.links[place.first];
    FibreUse& fibre = link.fibres[place.second];
    fibre.held_slots = static_cast<std::int64_t>(slots.count());
    fibre.slots += fibre.held_slots;
    link.held += fibre.held_slots;
  }
  for (LinkAssessment& link : assessment.links) link.load += link.held;
}

void count_rivals(const Design& design, const Rating& rating, Assessment& assessment) {
  std::vector<Rival> as_rivals(assessment.demands.size());
  std::vector<DemandIndex> restored;
  for (DemandIndex demand = 0; demand < std::ssize(as_rivals); ++demand) {
    if (!assessment.demands[demand].parts.restores) continue;
    as_rivals[demand] = as_rival(design, assessment.demands[demand], demand);
    if (demand >= rating.first_demand) restored.push_back(demand);
  }
  for (const DemandIndex demand : restored) {
    const std::vector<DemandIndex> rivals = assessment.spares.rivals_of(demand, rating.channels_to_come);
    RivalHazard hazard(design.problem);
    for (const DemandIndex rival : rivals) hazard.add(as_rivals[rival]);
    DemandAssessment& assessed = assessment.demands[demand];
    assessed.rivals = static_cast<int>(rivals.size());
    assessed.restoration_is_faulty = assessment.spares.faults[demand] != RestorationFault::none;
    assessed.parts.rival_hazard = assessed.restoration_is_faulty ? infinite : hazard.value();
  }
}

void rate_demand(const Design& design, DemandIndex index, Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  const Demand& demand = design.problem.network.demands[index];
  DemandAssessment& assessed = assessment.demands[index];
  for (PathAssessment& path : assessed.paths) {
    path.km = path.parts.km;
    path.latency_ms = equipment.latency_ms(path.km);
    path.unavailability = path_unavailability(path.parts, equipment);
  }
  if (assessed.parts.restores) {
    assessed.paths.back().unavailability = -std::expm1(-plain_hazard(assessed.paths.back().parts, equipment));
    ++assessment.restored_demands;
  }
  const Breakdown breakdown = break_down(assessed.parts, equipment, Formula::exact);
  assessed.minutes = breakdown.minutes;
  assessed.minutes_by_part = breakdown.minutes_by_part;
  const int paths = static_cast<int>(assessed.paths.size());
  const std::optional<double> target = design.settings.target_of(demand);
  assessed.meets_target = target ? assessed.minutes <= *target : paths > 0;

  assessment.paths += paths;
  if (!demand.installed && design.settings.scheme_of(demand) != Scheme::cheapest)
    assessment.added_paths += std::max(0, paths - design.settings.paths_of(demand));
  if (assessed.is_fully_protected()) ++assessment.protected_demands;
  if (target && !assessed.meets_target) ++assessment.demands_over_target;
  if (paths > 0) assessment.worst_minutes = std::max(assessment.worst_minutes, assessed.minutes);
}

}  // namespace

Assessment assess(const Design& design, const Rating& rating) {
  const std::vector<Line> lines = lines_of(design);
  const auto rule = reach_rule_of(design.problem.equipment);
  Assessment assessment{.modes = rule->modes()};
  lay_out_links(design, lines, assessment);
  load_links(design, *rule, lines, assessment);
  assessment.spares = Spares(design, lines);
  load_spares(design, assessment);
  price_design(design, assessment);
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    if (demand >= rating.first_demand || has_restoration(design.plan.demands[demand].paths))
      count_parts(design, assessment.links, demand, assessment.demands[demand]);
  }
  count_rivals(design, rating, assessment);
  for (DemandIndex demand = rating.first_demand; demand < std::ssize(assessment.demands); ++demand)
    rate_demand(design, demand, assessment);
  return assessment;
}

std::optional<double> proven_gap(const Design& design, const Assessment& assessment) {
  if (!design.lower_bound || *design.lower_bound <= 0) return std::nullopt;
  return std::max(0.0, assessment.new_cost / *design.lower_bound - 1);
}

}  // namespace lightplan::core
