#include "availability/spares.hpp"

#include <algorithm>
#include <tuple>

#include "optics/reach_rule.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

/// The slots that a path has on some spans of one fibre.
struct HeldRun {
  int fibre = 0;
  std::int64_t first_slot = 0;
  std::int64_t end_slot = 0;
  TraceLeg leg;
  DemandIndex demand = 0;
  bool is_lit = false;
};

class SpareFinder {
 public:
  SpareFinder(const Design& design, Spares& spares)
      : design_(design),
        network_(design.problem.network),
        modes_(modes_of(design.problem.equipment)),
        spares_(spares),
        held_(network_.links.size()) {}

  void add(DemandIndex demand, const Path& path, const Trace& trace) {
    const int slots = path.carriers * modes_[path.mode].slots;
    const auto mode = static_cast<ModeIndex>(
        std::ranges::find(modes_, modes_[path.mode].transponder, &Mode::transponder) - modes_.begin());
    const auto leased = [&](int hop) { return network_.links[path.links[hop]].leased; };
    const bool has_channels = design_.settings.has_channel_plan();
    for (const Lightpath& segment : trace.lightpaths) {
      const int hop = segment.last_hop;
      if (segment.conversion == Conversion::terminals) {
        for (const int side : {hop, hop + 1})
          draw(demand, {SparePool::Of::terminals, segment.to, mode, leased(side)}, path.carriers);
      } else if (segment.conversion == Conversion::regenerators) {
        draw(demand, {SparePool::Of::regenerators, segment.to, mode, leased(hop)}, path.carriers);
        if (!segment.to.is_node() && !has_channels)
          draw(demand, {SparePool::Of::opened_slots, segment.to}, slots);
      }
    }
    for (const LinkIndex link : path.links) {
      if (!has_channels) draw(demand, {SparePool::Of::link_slots, {.link = link}}, slots);
    }
    add_runs(demand, path, trace);
    const auto can_light_it = [&](const Path& lit) {
      return modes_[lit.mode].transponder == modes_[path.mode].transponder && lit.carriers >= path.carriers;
    };
    if (!std::ranges::all_of(design_.plan.demands[demand].paths, can_light_it))
      mark(demand, RestorationFault::blocked);
  }

  void add_runs(DemandIndex demand, const Path& path, const Trace& trace) {
    for (const Block& block : path.blocks) {
      if (block.first_channels.size() != trace.lightpaths.size()) continue;
      for (const TraceLeg& leg : trace.legs) {
        const std::int64_t first = block.first_channels[leg.segment];
        held_[path.links[leg.hop]].push_back(
            {block.fibres[leg.hop], first, first + std::int64_t{block.wavelengths} * modes_[path.mode].slots,
             leg, demand, !path.restores});
      }
    }
  }

  void finish() {
    for (std::vector<HeldRun>& runs : held_) find_channel_rivals(runs);
    std::vector<int> needs(failure_count(network_));
    for (const auto& [key, pool] : places_) {
      for (const auto& [demand, amount] : pool.claimants)
        spares_.draws[demand].push_back({static_cast<int>(spares_.pools.size()), amount});
      size_pool(spares_.pools.emplace_back(pool), needs);
      if (pool.is_equipment()) buy_what_is_not_installed(spares_.pools.back());
    }
  }

 private:
  /// In a new path it is a violation, which `verify` names.
  void mark(DemandIndex demand, RestorationFault fault) {
    if (network_.demands[demand].installed) spares_.faults[demand] = std::max(spares_.faults[demand], fault);
  }

  void draw(DemandIndex demand, const SparePool& kind, int amount) {
    std::vector<SparePool::Claimant>& claimants =
        places_.try_emplace({kind.of, kind.site, kind.mode, kind.leased}, kind).first->second.claimants;
    if (claimants.empty() || claimants.back().demand != demand) claimants.push_back({demand});
    claimants.back().amount += amount;
  }

  void find_channel_rivals(std::vector<HeldRun>& runs) {
    std::ranges::sort(runs, {}, [](const HeldRun& run) { return std::pair(run.fibre, run.first_slot); });
    for (auto run = runs.begin(); run != runs.end(); ++run) {
      for (auto other = run + 1;
           other != runs.end() && other->fibre == run->fibre && other->first_slot < run->end_slot; ++other) {
        if (other->leg.first_span >= run->leg.end_span || run->leg.first_span >= other->leg.end_span)
          continue;
        if (run->is_lit != other->is_lit)
          mark((run->is_lit ? other : run)->demand, RestorationFault::blocked);
        if (run->is_lit || other->is_lit || other->demand == run->demand) continue;
        if (common_claim(spares_.claims[run->demand], spares_.claims[other->demand])) {
          for (const DemandIndex demand : {run->demand, other->demand})
            mark(demand, RestorationFault::contested);
        }
        insert_once(spares_.channel_rivals[run->demand], other->demand);
        insert_once(spares_.channel_rivals[other->demand], run->demand);
      }
    }
  }

  /// `needs` is by failure, and all 0 before and after.
  void size_pool(SparePool& pool, std::vector<int>& needs) const {
    const auto stage = [&](const SparePool::Claimant& claimant) {
      return stage_of(network_.demands[claimant.demand]);
    };
    std::vector<SparePool::Claimant> in_time = pool.claimants;
    std::ranges::stable_sort(in_time, {}, stage);
    for (const SparePool::Claimant& claimant : in_time) {
      for (const FailureIndex failure : spares_.claims[claimant.demand]) {
        needs[failure] += claimant.amount;
        if (needs[failure] <= pool.size) continue;
        pool.added[stage(claimant)] += needs[failure] - pool.size;
        pool.size = needs[failure];
        pool.worst = failure;
      }
    }
    for (const SparePool::Claimant& claimant : in_time) {
      for (const FailureIndex failure : spares_.claims[claimant.demand]) needs[failure] = 0;
    }
  }

  void buy_what_is_not_installed(SparePool& pool) const {
    const auto known = network_.installed_spares.find(pool.name(network_, modes_));
    const auto needed = pool.added.find(Stage::installed());
    if (known == network_.installed_spares.end() || needed == pool.added.end() ||
        needed->second <= known->second)
      return;
    const std::vector<int> years = years_of(network_);
    pool.added[{.year = years.empty() ? std::nullopt : std::optional(years.front())}] +=
        needed->second - known->second;
    needed->second = known->second;
  }

  const Design& design_;
  const Network& network_;
  std::vector<Mode> modes_;
  Spares& spares_;
  std::map<std::tuple<SparePool::Of, Site, ModeIndex, bool>, SparePool> places_;
  std::vector<std::vector<HeldRun>> held_;  ///< By link.
};

}  // namespace

PoolName SparePool::name(const Network& network, const std::vector<Mode>& modes) const {
  return {site.is_node() ? "" : network.links[site.link].id,
          site.is_node() ? network.nodes[site.node].name : network.links[site.link].huts[site.hut].name,
          of == Of::terminals, modes[mode].transponder, leased};
}

Spares::Spares(const Design& design, const std::vector<Line>& lines)
    : claims(design.plan.demands.size()),
      faults(claims.size()),
      draws(claims.size()),
      channel_rivals(claims.size()) {
  std::optional<SpareFinder> finder;
  for (DemandIndex demand = 0; demand < std::ssize(claims); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    if (!has_restoration(paths)) continue;
    if (!finder) finder.emplace(design, *this);
    const NodeIndex from = design.problem.network.demands[demand].from;
    claims[demand] = claims_of(design.problem.network, from, paths);
    finder->add(demand, paths.back(), trace_path(design, lines, from, paths.back()));
  }
  if (!finder) return;
  for (DemandIndex demand = 0; demand < std::ssize(claims); ++demand) {
    const Demand& given = design.problem.network.demands[demand];
    for (const Path& path : design.plan.demands[demand].paths) {
      if (given.installed && !path.restores)
        finder->add_runs(demand, path, trace_path(design, lines, given.from, path));
    }
  }
  finder->finish();
}

std::vector<DemandIndex> Spares::rivals_of(DemandIndex demand, bool by_equipment_alone) const {
  std::vector<char> is_rival(claims.size());
  for (const DemandIndex rival : channel_rivals[demand])
    is_rival[rival] = static_cast<char>(!by_equipment_alone);
  for (const Draw& draw : draws[demand]) {
    if (by_equipment_alone && !pools[draw.pool].is_equipment()) continue;
    for (const SparePool::Claimant& claimant : pools[draw.pool].claimants) is_rival[claimant.demand] = 1;
  }
  std::vector<DemandIndex> rivals;
  for (DemandIndex other = 0; other < std::ssize(is_rival); ++other) {
    if (is_rival[other] != 0 && other != demand) rivals.push_back(other);
  }
  return rivals;
}

bool Contest::claim(DemandIndex demand) {
  if (spares_->faults[demand] == RestorationFault::blocked) return false;
  if (std::ranges::any_of(spares_->channel_rivals[demand], [&](DemandIndex rival) { return holds(rival); }) ||
      !std::ranges::all_of(spares_->draws[demand], [&](const Spares::Draw& draw) { return has_room(draw); }))
    return false;
  for (const auto& [pool, amount] : spares_->draws[demand]) in_use_[pool] += amount;
  holds_[demand] = 1;
  return true;
}

void Contest::release(DemandIndex demand) {
  if (!holds(demand)) return;
  for (const auto& [pool, amount] : spares_->draws[demand]) in_use_[pool] -= amount;
  holds_[demand] = 0;
}

std::vector<DemandIndex> Contest::in_the_way_of(DemandIndex demand) const {
  std::vector<DemandIndex> holders = spares_->channel_rivals[demand];
  for (const Spares::Draw& draw : spares_->draws[demand]) {
    if (has_room(draw)) continue;
    for (const SparePool::Claimant& claimant : spares_->pools[draw.pool].claimants)
      insert_once(holders, claimant.demand);
  }
  std::erase_if(holders, [&](DemandIndex other) { return !holds(other); });
  return holders;
}

}  // namespace lightplan::core
