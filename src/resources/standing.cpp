#include "resources/standing.hpp"

#include <algorithm>
#include <utility>

#include "availability/spares.hpp"
#include "model/fill.hpp"
#include "optics/lightpaths.hpp"
#include "optics/reach_rule.hpp"
#include "resources/modules.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

StandingFibre empty_fibre(int size, const Link& link, const Equipment& equipment) {
  StandingFibre fibre{size, std::vector<char>(fibre_slots(equipment))};
  const int usable = usable_channels(size, equipment);
  std::fill_n(fibre.is_free.begin(), std::min<std::ptrdiff_t>(usable, std::ssize(fibre.is_free)), 1);
  for (const int channel : link.reserved_channels) {
    if (channel <= std::ssize(fibre.is_free)) fibre.is_free[channel - 1] = 0;
  }
  return fibre;
}

/// Closes the highest free slots until no more than `most` are left, and then the gaps that hold no carrier.
/// Returns how many stay free.
int keep_useful_slots(std::vector<char>& is_free, int most, int narrowest_slots) {
  for (char& slot : is_free) slot = static_cast<char>(slot != 0 && most-- > 0);
  for (auto gap = std::ranges::find(is_free, 1); gap != is_free.end();) {
    const auto end = std::find(gap, is_free.end(), 0);
    if (end - gap < narrowest_slots) std::fill(gap, end, 0);
    gap = std::find(end, is_free.end(), 1);
  }
  return static_cast<int>(std::ranges::count(is_free, 1));
}

class Stocktaking {
 public:
  explicit Stocktaking(Standing& standing)
      : standing_(standing),
        design_(standing.design),
        network_(design_.problem.network),
        equipment_(design_.problem.equipment),
        modes_(modes_of(equipment_)),
        lines_(lines_of(design_)),
        loads_(link_loads(design_.problem, design_.plan)) {
    for (LineSites& sites : line_sites_of(design_.plan)) {
      const auto index = standing.links.size();
      const std::vector<int>& sizes = design_.plan.links[index].fibres;
      StandingLink& link =
          standing.links.emplace_back(StandingLink{std::move(sites), !sizes.empty(), loads_[index] == 0});
      for (const int size : sizes)
        link.fibres.push_back(empty_fibre(size, network_.links[index], equipment_));
      link.opened_slots.resize(network_.links[index].huts.size());
      fibre_loads_.emplace_back(sizes.size());
    }
    standing.has_oxc.resize(2 * network_.nodes.size());
  }

  void take(DemandIndex demand, const Path& path) {
    const Trace trace = trace_path(design_, lines_, network_.demands[demand].from, path);
    const int carrier_slots = modes_[path.mode].slots;
    for (std::size_t hop = 0; hop < trace.nodes.size(); ++hop) {
      standing_.has_oxc[2 * trace.nodes[hop]] = 1;
      if (hop > 0 && hop < path.links.size() &&
          network_.links[path.links[hop - 1]].leased != network_.links[path.links[hop]].leased)
        standing_.has_oxc[2 * trace.nodes[hop] + 1] = 1;
    }
    for (const Block& block : path.blocks)
      take_channels(demand, path, trace, block, block.wavelengths * carrier_slots);
    for (const Site& site : path.regenerate_at) {
      if (!site.is_node() && path.blocks.empty() && !path.restores)
        standing_.links[site.link].opened_slots[site.hut] -= path.carriers * carrier_slots;
    }
  }

  void fill_pools() {
    const Spares spares(design_, lines_);
    for (const SparePool& pool : spares.pools) {
      if (pool.of == SparePool::Of::link_slots) continue;
      const int number = pool.is_equipment()
                             ? standing_.pool_numbers.of(
                                   {pool.site, pool.of == SparePool::Of::terminals, pool.leased}, pool.mode)
                             : standing_.pool_numbers.of_openings(pool.site);
      for (const auto& [demand, amount] : pool.claimants)
        standing_.pools.add(number, spares.claims[demand], amount);
      if (!pool.is_equipment()) standing_.links[pool.site.link].opened_slots[pool.site.hut] -= pool.size;
    }
    for (std::size_t demand = 0; demand < spares.claims.size(); ++demand) {
      if (spares.claims[demand].empty()) continue;
      const Path& path = design_.plan.demands[demand].paths.back();
      for (const LinkIndex link : path.links)
        standing_.pools.add(link, spares.claims[demand], path.carriers * modes_[path.mode].slots);
    }
    standing_.pools.keep();
  }

  void count_free_slots(LinkIndex index) {
    StandingLink& link = standing_.links[index];
    if (!design_.settings.has_channel_plan()) return count_aggregate_slots(index);
    const int narrowest_slots = std::ranges::min_element(modes_, {}, &Mode::slots)->slots;
    for (std::size_t at = 0; at < link.fibres.size(); ++at) {
      StandingFibre& fibre = link.fibres[at];
      std::ranges::replace(fibre.is_free, held, 0);
      const int free_slots = keep_useful_slots(
          fibre.is_free, usable_channels(fibre.size, equipment_) - fibre_loads_[index][at], narrowest_slots);
      link.free_slots += free_slots;
      for (const HutIndex hut : fibre.opened_at) link.opened_slots[hut] += free_slots;
    }
  }

 private:
  /// Stands in `is_free` for a slot that is held, until the free ones are counted.
  static constexpr char held = 2;

  /// A slot that is taken on any span of a link counts as taken on all.
  void take_channels(DemandIndex demand, const Path& path, const Trace& trace, const Block& block,
                     int slots) {
    for (std::size_t hop = 0; hop < path.links.size() && !path.restores; ++hop)
      fibre_loads_[path.links[hop]][block.fibres[hop]] += slots;
    for (const TraceLeg& leg : trace.legs) {
      StandingFibre& fibre = standing_.links[path.links[leg.hop]].fibres[block.fibres[leg.hop]];
      const int first = block.first_channels[leg.segment] - 1;
      const auto end = std::min<std::ptrdiff_t>(std::ptrdiff_t{first} + slots, std::ssize(fibre.is_free));
      for (int slot = std::max(0, first); slot < end; ++slot) {
        char& is_free = fibre.is_free[slot];
        if (path.restores && is_free != 0) fibre.holds.emplace_back(demand, slot);
        if (path.restores && is_free == 1) ++fibre_loads_[path.links[leg.hop]][block.fibres[leg.hop]];
        is_free = path.restores && is_free != 0 ? held : 0;
      }
      const Site& site = trace.lightpaths[leg.segment].to;
      if (site.link == path.links[leg.hop]) insert_once(fibre.opened_at, site.hut);
    }
  }

  void count_aggregate_slots(LinkIndex index) {
    StandingLink& link = standing_.links[index];
    for (const StandingFibre& fibre : link.fibres)
      link.free_slots += static_cast<int>(std::ranges::count(fibre.is_free, 1));
    link.free_slots = std::max(0, link.free_slots - loads_[index]);
    for (const HutIndex hut : link.line.amplified) {
      int& room = link.opened_slots[hut];
      for (const int size : network_.links[index].huts[hut].opened_fibres)
        room += usable_channels(size, equipment_);
      room = std::max(0, room);
    }
  }

  Standing& standing_;
  const Design& design_;
  const Network& network_;
  const Equipment& equipment_;
  std::vector<Mode> modes_;
  std::vector<Line> lines_;
  std::vector<int> loads_;
  std::vector<std::vector<int>> fibre_loads_;
};

}  // namespace

Standing::Standing(Design given)
    : design(std::move(given)),
      pool_numbers(design.problem.network, modes_of(design.problem.equipment)),
      pools(design.problem.network) {
  Stocktaking stock(*this);
  for (const bool restores : {false, true}) {
    for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
      for (const Path& path : design.plan.demands[demand].paths) {
        if (path.restores == restores) stock.take(demand, path);
      }
    }
  }
  stock.fill_pools();
  for (LinkIndex link = 0; link < std::ssize(links); ++link) stock.count_free_slots(link);
}

Standing Standing::nothing_of(const Problem& problem, const Settings& settings) {
  Design dark{problem, settings, {.links = std::vector<LinkPlan>(problem.network.links.size())}};
  dark.problem.network.demands.clear();
  return Standing(std::move(dark));
}

Problem Standing::problem_with(std::vector<Demand> demands) const {
  const Network& network = design.problem.network;
  Problem problem{{network.name, network.nodes, network.links, std::move(demands), network.risks},
                  design.problem.equipment};
  for (std::size_t link = 0; link < links.size(); ++link) {
    if (std::optional<int>& most = problem.network.links[link].max_fibres)
      most = std::max(0, *most - static_cast<int>(links[link].fibres.size()));
  }
  return problem;
}

Design Standing::with(const std::vector<Demand>& demands, Plan plan) const {
  Design grown = design;
  std::ranges::copy(demands, std::back_inserter(grown.problem.network.demands));
  std::ranges::move(plan.demands, std::back_inserter(grown.plan.demands));
  for (std::size_t link = 0; link < links.size(); ++link) {
    grown.plan.links[link].amplified = std::move(plan.links[link].amplified);
    grown.plan.links[link].fibres = std::move(plan.links[link].fibres);
    if (plan.links[link].runs_out_in) grown.plan.links[link].runs_out_in = plan.links[link].runs_out_in;
  }
  return grown;
}

void light_aggregate_fibres(const Problem& problem, const Standing& standing, Plan& plan) {
  const std::vector<int> loads = link_loads(problem, plan, standing.pools);
  for (std::size_t link = 0; link < loads.size(); ++link) {
    std::vector<int>& fibres = plan.links[link].fibres = standing.design.plan.links[link].fibres;
    std::ranges::copy(
        cheapest_fibres(problem.network.links[link], static_cast<int>(plan.links[link].amplified.size()),
                        loads[link] - standing.links[link].free_slots, problem.equipment),
        std::back_inserter(fibres));
  }
}

}  // namespace lightplan::core
