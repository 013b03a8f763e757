#include "accounting/pricing.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "model/fill.hpp"
#include "resources/modules.hpp"

namespace lightplan::core {
namespace {

/// What several paths need is bought with the first of them.
template <typename Key>
void note_need(std::map<Key, Stage>& needs, const Key& key, const Stage& stage) {
  Stage& first = needs.try_emplace(key, stage).first->second;
  first = std::min(first, stage);
}

class Pricer {
 public:
  Pricer(const Design& design, Assessment& assessment)
      : design_(design),
        equipment_(design.problem.equipment),
        assessment_(assessment),
        oxcs_(2 * design.problem.network.nodes.size()) {}

  void price_path(const Path& path, const PathAssessment& assessed, const Stage& stage) {
    const Trace& trace = assessed.trace;
    const Mode& mode = assessment_.modes[path.mode];
    const auto leased = [&](int hop) { return design_.problem.network.links[path.links[hop]].leased; };
    const auto buy_for_carriers = [&](Item item, double price, const Site& site, int hop) {
      if (path.restores) return;
      add_to(bill_at(site), {item, 0, leased(hop), 1.0 * path.carriers,
                             price * equipment_.price_factor(leased(hop)), mode.transponder, stage});
    };
    const auto buy_terminals = [&](const Site& site, int hop) {
      buy_for_carriers(Item::terminal, mode.terminal_price, site, hop);
    };
    const auto need_oxc = [&](int oxc) { oxcs_[oxc] = std::min(oxcs_[oxc].value_or(stage), stage); };
    for (const NodeIndex node : trace.nodes) need_oxc(2 * node);
    buy_terminals(trace.lightpaths.front().from, 0);
    for (const Lightpath& segment : trace.lightpaths) {
      const int hop = segment.last_hop;
      if (segment.conversion == Conversion::regenerators) {
        buy_for_carriers(Item::regenerator, mode.regenerator_price, segment.to, hop);
        if (segment.to.is_node()) continue;
        if (!path.restores) regenerated_slots_[segment.to][stage] += assessed.slots;
        if (!design_.settings.has_channel_plan()) continue;
        for (const Block& block : path.blocks)
          note_need(opened_fibres_, std::pair(segment.to, block.fibres[hop]), stage);
        continue;
      }
      buy_terminals(segment.to, hop);
      if (segment.conversion == Conversion::path_end) continue;
      buy_terminals(segment.to, hop + 1);
      if (leased(hop) != leased(hop + 1)) need_oxc(2 * segment.to.node + 1);
    }
  }

  void price_pool(const SparePool& pool) {
    const Mode& mode = assessment_.modes[pool.mode];
    const bool regenerates = pool.of == SparePool::Of::regenerators;
    const double price =
        (regenerates ? mode.regenerator_price : mode.terminal_price) * equipment_.price_factor(pool.leased);
    for (const auto& [stage, amount] : pool.added) {
      if (pool.of == SparePool::Of::opened_slots) regenerated_slots_[pool.site][stage] += amount;
      if (!pool.is_equipment()) continue;
      add_to(bill_at(pool.site), {regenerates ? Item::regenerator : Item::terminal, 0, pool.leased,
                                  1.0 * amount, price, mode.transponder, stage});
    }
  }

  void price_link(LinkIndex index) {
    const Link& link = design_.problem.network.links[index];
    const LinkPlan& plan = design_.plan.links[index];
    LinkAssessment& assessed = assessment_.links[index];
    if (plan.fibres.empty()) return;
    std::map<std::pair<Stage, int>, int> fibres_by_stage_and_size;
    for (int fibre = 0; fibre < std::ssize(plan.fibres); ++fibre)
      ++fibres_by_stage_and_size[{stage_of_fibre(design_, index, fibre),
                                  module_for(plan.fibres[fibre]).channels}];
    for (const auto& [kind, fibres] : fibres_by_stage_and_size) {
      const auto& [stage, size] = kind;
      buy_optics(assessment_.nodes[link.from], size, link.leased, fibres, fibres, stage);
      buy_optics(assessment_.nodes[link.to], size, link.leased, fibres, fibres, stage);
      for (const HutIndex hut : plan.amplified)
        buy_optics(assessed.huts[hut].bill, size, link.leased, fibres, 0, stage);
      add_to(assessed.bill, {.item = Item::fibre,
                             .quantity = link.km * fibres,
                             .unit_price = equipment_.fibre_price_per_km,
                             .stage = stage});
    }
    const Stage first_lit = fibres_by_stage_and_size.begin()->first.first;
    for (const HutIndex hut : plan.amplified) {
      add_to(assessed.huts[hut].bill,
             {.item = Item::hut, .quantity = 1, .unit_price = equipment_.hut_price, .stage = first_lit});
      if (!design_.settings.has_channel_plan()) open_cheapest_fibres(index, hut);
    }
    if (link.leased) {
      add_to(assessed.bill, {.item = Item::lease,
                             .leased = true,
                             .quantity = 1,
                             .unit_price = link.lease_cost,
                             .stage = first_lit});
    }
  }

  void price_what_paths_share() {
    for (const auto& [opening, stage] : opened_fibres_) {
      const auto& [hut, fibre] = opening;
      buy_optics(bill_at(hut), design_.plan.links[hut.link].fibres[fibre],
                 design_.problem.network.links[hut.link].leased, 1, 2, stage);
    }
    for (std::size_t oxc = 0; oxc < oxcs_.size(); ++oxc) {
      if (oxcs_[oxc])
        buy(assessment_.nodes[oxc / 2], Item::oxc, 0, false, 1, equipment_.oxc_price, *oxcs_[oxc]);
    }
  }

 private:
  Bill& bill_at(const Site& site) {
    return site.is_node() ? assessment_.nodes[site.node] : assessment_.links[site.link].huts[site.hut].bill;
  }

  /// The aggregate way: at each stage, the cheapest that hold what those opened before do not.
  void open_cheapest_fibres(LinkIndex index, HutIndex hut) {
    const Link& link = design_.problem.network.links[index];
    HutAssessment& site = assessment_.links[index].huts[hut];
    int room = 0;
    const auto open = [&](const std::vector<int>& sizes, const Stage& stage) {
      for (const int size : sizes) {
        buy_optics(site.bill, size, link.leased, 1, 2, stage);
        site.opened_fibres.push_back(size);
        room += usable_channels(size, equipment_);
      }
    };
    open(link.huts[hut].opened_fibres, Stage::installed());
    if (site.regenerated == 0) return;
    for (const auto& [stage, slots] : regenerated_slots_[Site::at_hut(index, hut)]) {
      room -= slots;
      if (room < 0) open(lit_sizes(openings(link.leased).sizes(-room), equipment_), stage);
    }
  }

  void buy(Bill& bill, Item item, int size, bool leased, double quantity, double price,
           const Stage& stage) const {
    add_to(bill, {item, size, leased, quantity, price * equipment_.price_factor(leased), "", stage});
  }

  /// A size that the equipment lacks, which `verify` reports, is priced as the next one up.
  const Module& module_for(int size) const {
    const auto fitting = std::ranges::lower_bound(equipment_.modules, size, {}, &Module::channels);
    return fitting == equipment_.modules.end() ? equipment_.modules.back() : *fitting;
  }

  void buy_optics(Bill& bill, int size, bool leased, int amplifiers, int muxes, const Stage& stage) const {
    const Module& module = module_for(size);
    buy(bill, Item::amplifier, module.channels, leased, amplifiers, module.amplifier_price, stage);
    buy(bill, Item::mux, module.channels, leased, muxes, module.mux_price, stage);
  }

  const Packing& openings(bool leased) {
    std::optional<Packing>& packing = openings_[leased ? 1 : 0];
    if (!packing) packing = Packing::of_openings(leased, equipment_);
    return *packing;
  }

  const Design& design_;
  const Equipment& equipment_;
  Assessment& assessment_;
  std::vector<std::optional<Stage>> oxcs_;  ///< Each node's own, and the one for changes of owner.
  std::map<Site, std::map<Stage, int>> regenerated_slots_;
  std::map<std::pair<Site, int>, Stage> opened_fibres_;
  std::array<std::optional<Packing>, 2> openings_;
};

void sum_bills(Assessment& assessment) {
  const auto gather = [&](const Bill& bill) {
    for (const BillLine& line : bill) add_to(assessment.bill, line);
  };
  for (const Bill& bill : assessment.nodes) gather(bill);
  for (const LinkAssessment& link : assessment.links) {
    gather(link.bill);
    for (const HutAssessment& hut : link.huts) gather(hut.bill);
  }
  for (const BillLine& line : assessment.bill) {
    assessment.cost[line.item] += line.cost();
    assessment.quantity[line.item] += line.quantity;
    if (line.leased) assessment.leased_cost += line.cost();
  }
  assessment.total_cost = cost_of(assessment.bill);
}

void sum_purchases(const Design& design, Assessment& assessment) {
  std::map<int, double> by_year;
  for (const int year : years_of(design.problem.network)) by_year[year] = 0;
  for (const BillLine& line : assessment.bill) {
    if (line.stage.is_new) assessment.new_cost += line.cost();
    if (line.stage.year) by_year[*line.stage.year] += line.cost();
  }
  assessment.present_value = assessment.new_cost;
  for (const auto& [year, cost] : by_year) {
    assessment.cost_by_year.push_back({year, cost});
    assessment.present_value -= cost * (1 - discount_factor(design.settings, by_year.begin()->first, year));
  }
}

}  // namespace

void price_design(const Design& design, Assessment& assessment) {
  const Network& network = design.problem.network;
  assessment.nodes.resize(network.nodes.size());
  Pricer pricer(design, assessment);
  for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    for (std::size_t path = 0; path < paths.size(); ++path) {
      pricer.price_path(paths[path], assessment.demands[demand].paths[path],
                        stage_of(network.demands[demand]));
    }
  }
  for (const SparePool& pool : assessment.spares.pools) pricer.price_pool(pool);
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) pricer.price_link(link);
  pricer.price_what_paths_share();
  sum_bills(assessment);
  sum_purchases(design, assessment);
}

}  // namespace lightplan::core
