#include "accounting/pricing.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "resources/modules.hpp"

namespace lightplan::core {
namespace {

class Pricer {
 public:
  Pricer(const Design& design, Assessment& assessment)
      : design_(design),
        equipment_(design.problem.equipment),
        assessment_(assessment),
        oxcs_(design.problem.network.nodes.size()) {}

  void price_path(const Path& path, const Trace& trace) {
    const Mode& mode = assessment_.modes[path.mode];
    const auto leased = [&](int hop) { return design_.problem.network.links[path.links[hop]].leased; };
    const auto buy_for_carriers = [&](Item item, double price, const Site& site, int hop) {
      add_to(bill_at(site), {item, 0, leased(hop), 1.0 * path.carriers,
                             price * equipment_.price_factor(leased(hop)), mode.transponder});
    };
    const auto buy_terminals = [&](const Site& site, int hop) {
      buy_for_carriers(Item::terminal, mode.terminal_price, site, hop);
    };
    for (const NodeIndex node : trace.nodes) oxcs_[node] = std::max(oxcs_[node], 1);
    buy_terminals(trace.lightpaths.front().from, 0);
    for (const Lightpath& segment : trace.lightpaths) {
      const int hop = segment.last_hop;
      if (segment.conversion == Conversion::regenerators) {
        buy_for_carriers(Item::regenerator, mode.regenerator_price, segment.to, hop);
        continue;
      }
      buy_terminals(segment.to, hop);
      if (segment.conversion == Conversion::path_end) continue;
      buy_terminals(segment.to, hop + 1);
      if (leased(hop) != leased(hop + 1)) oxcs_[segment.to.node] = 2;
    }
  }

  void price_link(LinkIndex index) {
    const Link& link = design_.problem.network.links[index];
    const LinkPlan& plan = design_.plan.links[index];
    LinkAssessment& assessed = assessment_.links[index];
    if (plan.fibres.empty()) return;
    std::map<int, int> fibres_by_size;
    for (const int size : plan.fibres) ++fibres_by_size[module_for(size).channels];
    for (const auto& [size, fibres] : fibres_by_size) {
      buy_optics(assessment_.nodes[link.from], size, link.leased, fibres, fibres);
      buy_optics(assessment_.nodes[link.to], size, link.leased, fibres, fibres);
      for (const HutIndex hut : plan.amplified)
        buy_optics(assessed.huts[hut].bill, size, link.leased, fibres, 0);
    }
    for (std::size_t fibre = 0; fibre < assessed.fibres.size(); ++fibre) {
      for (const HutIndex hut : assessed.fibres[fibre].opened_at) {
        buy_optics(assessed.huts[hut].bill, plan.fibres[fibre], link.leased, 1, 2);
      }
    }
    for (const HutIndex hut : plan.amplified) {
      HutAssessment& site = assessed.huts[hut];
      add_to(site.bill, {.item = Item::hut, .quantity = 1, .unit_price = equipment_.hut_price});
      if (design_.settings.has_channel_plan() || site.regenerated == 0) continue;
      const int slots = static_cast<int>(site.regenerated_slots);
      for (const int size : lit_sizes(openings(link.leased).sizes(slots), equipment_)) {
        buy_optics(site.bill, size, link.leased, 1, 2);
      }
    }
    add_to(assessed.bill, {.item = Item::fibre,
                           .quantity = link.km * static_cast<double>(plan.fibres.size()),
                           .unit_price = equipment_.fibre_price_per_km});
    if (link.leased) {
      add_to(assessed.bill,
             {.item = Item::lease, .leased = true, .quantity = 1, .unit_price = link.lease_cost});
    }
  }

  void price_oxcs() {
    for (std::size_t node = 0; node < oxcs_.size(); ++node) {
      buy(assessment_.nodes[node], Item::oxc, 0, false, oxcs_[node], equipment_.oxc_price);
    }
  }

 private:
  Bill& bill_at(const Site& site) {
    return site.is_node() ? assessment_.nodes[site.node] : assessment_.links[site.link].huts[site.hut].bill;
  }

  void buy(Bill& bill, Item item, int size, bool leased, double quantity, double price) const {
    add_to(bill, {item, size, leased, quantity, price * equipment_.price_factor(leased)});
  }

  /// A size that the equipment lacks, which `verify` reports, is priced as the next one up.
  const Module& module_for(int size) const {
    const auto fitting = std::ranges::lower_bound(equipment_.modules, size, {}, &Module::channels);
    return fitting == equipment_.modules.end() ? equipment_.modules.back() : *fitting;
  }

  void buy_optics(Bill& bill, int size, bool leased, int amplifiers, int muxes) const {
    const Module& module = module_for(size);
    buy(bill, Item::amplifier, module.channels, leased, amplifiers, module.amplifier_price);
    buy(bill, Item::mux, module.channels, leased, muxes, module.mux_price);
  }

  const Packing& openings(bool leased) {
    std::optional<Packing>& packing = openings_[leased ? 1 : 0];
    if (!packing) packing = Packing::of_openings(leased, equipment_);
    return *packing;
  }

  const Design& design_;
  const Equipment& equipment_;
  Assessment& assessment_;
  std::vector<int> oxcs_;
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

}  // namespace

void price_design(const Design& design, Assessment& assessment) {
  const Network& network = design.problem.network;
  assessment.nodes.resize(network.nodes.size());
  Pricer pricer(design, assessment);
  for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
    const std::vector<Path>& paths = design.plan.demands[demand].paths;
    for (std::size_t path = 0; path < paths.size(); ++path) {
      pricer.price_path(paths[path], assessment.demands[demand].paths[path].trace);
    }
  }
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) pricer.price_link(link);
  pricer.price_oxcs();
  sum_bills(assessment);
}

}  // namespace lightplan::core
