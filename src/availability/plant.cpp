#include "availability/plant.hpp"

#include <cmath>
#include <map>
#include <set>

#include "model/fill.hpp"
#include "optics/lightpaths.hpp"
#include "optics/reach_rule.hpp"

namespace lightplan::core {
namespace {

class PlantBuilder {
 public:
  explicit PlantBuilder(const Design& design)
      : design_(design),
        network_(design.problem.network),
        equipment_(design.problem.equipment),
        lines_(lines_of(design)),
        modes_(modes_of(equipment_)),
        links_(network_.links.size()),
        oxcs_(network_.nodes.size()),
        handover_oxcs_(network_.nodes.size()) {
    for (std::size_t link = 0; link < links_.size(); ++link)
      links_[link].fibres.resize(design.plan.links[link].fibres.size());
  }

  std::vector<PartPool> build() && {
    for (DemandIndex demand = 0; demand < std::ssize(network_.demands); ++demand) connect_demand(demand);
    for (auto* oxcs : {&oxcs_, &handover_oxcs_}) {
      for (Dependents& dependents : *oxcs) add_pool(1, equipment_.oxc, std::move(dependents));
    }
    for (LinkIndex link = 0; link < std::ssize(links_); ++link) add_link(link);
    return std::move(pools_);
  }

 private:
  using Dependents = std::vector<Dependent>;
  struct Fibre {
    Dependents riders;
    std::map<HutIndex, Dependents> openings;  ///< With the paths that are regenerated there.
  };
  struct Cable {
    Dependents duct;
    std::vector<Fibre> fibres;
    std::int64_t load = 0;
    DemandIndex latest = -1;
    std::int64_t first_fibre = 0;  ///< Of `latest`.
  };

  void connect_demand(DemandIndex index) {
    const Demand& demand = network_.demands[index];
    const std::vector<Path>& paths = design_.plan.demands[index].paths;
    if (paths.empty()) return;
    oxcs_[demand.from].push_back({.demand = index});
    oxcs_[demand.to].push_back({.demand = index});
    const RouteSet routes = routes_of(paths);
    // Paths on one link meet in its duct unaided. Only a risk group needs its common duct laid out.
    const Overlap overlap = overlap_of(network_, demand.from, routes);
    const auto shares = duct_shares(design_.problem, routes, overlap.risks.empty() ? Overlap() : overlap);
    for (std::size_t path = 0; path < paths.size(); ++path) {
      connect_path({.demand = index, .path = static_cast<std::int16_t>(path)}, paths[path], shares[path]);
    }
  }

  void connect_path(const Dependent& who, const Path& path, const std::vector<DuctShare>& shares) {
    const Demand& demand = network_.demands[who.demand];
    const Trace trace = trace_path(design_, lines_, demand.from, path);
    std::vector<std::set<int>> fibres;
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      Cable& cable = links_[path.links[hop]];
      connect_duct(cable, who, shares[hop]);
      fibres.push_back(fibres_taken(cable, who.demand, path, hop));
      for (const int fibre : fibres.back()) cable.fibres[fibre].riders.push_back(who);
      if (hop == 0) continue;
      oxcs_[trace.nodes[hop]].push_back(who);
      if (network_.links[path.links[hop - 1]].leased != network_.links[path.links[hop]].leased) {
        handover_oxcs_[trace.nodes[hop]].push_back(who);
      }
    }
    std::int64_t regenerations = 0;
    for (const Lightpath& segment : trace.lightpaths) {
      if (segment.conversion != Conversion::regenerators) continue;
      ++regenerations;
      if (segment.to.is_node()) continue;
      for (const int fibre : fibres[segment.last_hop])
        links_[segment.to.link].fibres[fibre].openings[segment.to.hut].push_back(who);
    }
    const auto as = [&](Dependent::As kind) {
      return Dependent{.demand = who.demand, .path = who.path, .as = kind};
    };
    // A restoration path tolerates nothing, and has no end terminals.
    const Dependent wavelength = path.restores ? who : as(Dependent::As::wavelength);
    const bool lends_terminals = has_restoration(design_.plan.demands[who.demand].paths);
    add_pool(2 * (std::ssize(trace.lightpaths) - regenerations - (lends_terminals ? 1 : 0)) * path.carriers,
             equipment_.terminal, {wavelength});
    if (lends_terminals && !path.restores)
      add_pool(std::int64_t{2} * path.carriers, equipment_.terminal, {as(Dependent::As::end_terminal)});
    add_pool(regenerations * path.carriers, equipment_.regenerator, {wavelength});
  }

  static void connect_duct(Cable& cable, Dependent who, const DuctShare& share) {
    if (share.own < 1) who.to = static_cast<float>(share.own);
    if (share.own > 0) cable.duct.push_back(who);
    if (share.common > 0)
      cable.duct.push_back(
          {.demand = who.demand, .from = who.to, .to = static_cast<float>(share.own + share.common)});
  }

  std::set<int> fibres_taken(Cable& cable, DemandIndex demand, const Path& path, std::size_t hop) const {
    std::set<int> fibres;
    for (const Block& block : path.blocks) fibres.insert(block.fibres[hop]);
    if (design_.settings.has_channel_plan()) return fibres;
    const int slots = path.carriers * modes_[path.mode].slots;
    if (cable.latest != demand) cable.first_fibre = cable.load / fibre_slots(equipment_);
    cable.latest = demand;
    cable.load += slots;
    for (int taken = 0; taken < fibres_for_slots(slots, equipment_); ++taken) {
      fibres.insert(static_cast<int>((cable.first_fibre + taken) % std::ssize(cable.fibres)));
    }
    return fibres;
  }

  void add_link(LinkIndex index) {
    const Link& link = network_.links[index];
    const double pieces = std::ceil(link.km);
    FailureRate piece = fibre_rate(link, equipment_);
    if (pieces > 0) piece.per_hour *= link.km / pieces;
    add_pool(std::llround(pieces), piece, std::move(links_[index].duct));
    for (const Fibre& fibre : links_[index].fibres) {
      // With a channel plan, each path on a fibre goes through all its openings; else through its own only.
      const std::int64_t openings = design_.settings.has_channel_plan() ? std::ssize(fibre.openings) : 0;
      add_optics(2 + std::ssize(lines_[index].huts) + openings, 2 + 2 * openings, fibre.riders);
      if (design_.settings.has_channel_plan()) continue;
      for (const auto& [hut, regenerated] : fibre.openings) add_optics(1, 2, regenerated);
    }
  }

  void add_optics(std::int64_t amplifiers, std::int64_t muxes, const Dependents& paths) {
    add_pool(muxes, equipment_.mux, paths);
    Dependents amplified;
    for (const Dependent& path : paths) {
      if (!amplified.empty() && amplified.back().demand == path.demand) {
        amplified.back() = {.demand = path.demand};  // An amplifier that two paths share has no tolerance.
      } else {
        amplified.push_back({.demand = path.demand, .path = path.path, .as = Dependent::As::amplifier});
      }
    }
    add_pool(amplifiers, equipment_.amplifier, std::move(amplified));
  }

  void add_pool(std::int64_t parts, const FailureRate& rate, Dependents dependents) {
    if (parts == 0 || rate.per_hour <= 0 || rate.repair_hours <= 0 || dependents.empty()) return;
    pools_.push_back({parts, rate, std::move(dependents)});
  }

  const Design& design_;
  const Network& network_;
  const Equipment& equipment_;
  std::vector<Line> lines_;
  std::vector<Mode> modes_;
  std::vector<Cable> links_;
  std::vector<Dependents> oxcs_;
  std::vector<Dependents> handover_oxcs_;
  std::vector<PartPool> pools_;
};

}  // namespace

std::vector<PartPool> plant_of(const Design& design) { return PlantBuilder(design).build(); }

}  // namespace lightplan::core
