#include "availability/failure.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

#include "availability/parts.hpp"
#include "read/text/look_up.hpp"

namespace lightplan::core {
namespace {

/// Bit p stands for a demand's path p.
using PathBits = unsigned;

/// The paths of one demand that each link, node and risk group carries.
struct Exposure {
  PathBits all_paths = 0;
  std::map<LinkIndex, PathBits> links;
  std::map<NodeIndex, PathBits> nodes;
  std::map<RiskIndex, PathBits> risks;
};

Exposure exposure_of(const Design& design, DemandIndex demand) {
  const Network& network = design.problem.network;
  Exposure exposure;
  PathBits bit = 1;
  for (const Path& path : design.plan.demands[demand].paths) {
    exposure.all_paths |= bit;
    NodeIndex node = network.demands[demand].from;
    exposure.nodes[node] |= bit;
    for (const LinkIndex link : path.links) {
      node = network.links[link].other_end(node);
      exposure.links[link] |= bit;
      exposure.nodes[node] |= bit;
      for (const RiskIndex risk : network.links[link].risks) exposure.risks[risk] |= bit;
    }
    bit <<= 1U;
  }
  return exposure;
}

bool ends_at(const Demand& demand, NodeIndex node) { return node == demand.from || node == demand.to; }

bool is_fully_protected(const Demand& demand, const Exposure& exposure) {
  const auto shared = [](const auto& entry) { return std::popcount(entry.second) > 1; };
  return std::popcount(exposure.all_paths) > 1 && std::ranges::none_of(exposure.links, shared) &&
         std::ranges::none_of(exposure.risks, shared) &&
         std::ranges::none_of(exposure.nodes, [&](const auto& entry) {
           return shared(entry) && !ends_at(demand, entry.first);
         });
}

/// The common duct of a group that all the demand's paths run through.
double group_duct_hazard(const Design& design, DemandIndex demand, RiskIndex risk) {
  RouteSet routes;
  for (const Path& path : design.plan.demands[demand].paths) routes.push_back(path.links);
  const auto shares = duct_shares(design.problem, routes, {.risks = {risk}});
  double hazard = 0;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    for (std::size_t hop = 0; hop < routes[path].size(); ++hop) {
      hazard += shares[path][hop].common *
                fibre_hazard(design.problem.network.links[routes[path][hop]], design.problem.equipment);
    }
  }
  return hazard;
}

void add_loss(Loss& loss, int wavelengths, double gbps, double probability) {
  ++loss.demands;
  loss.wavelengths += wavelengths;
  loss.wavelength_minutes += wavelengths * probability * minutes_per_year;
  loss.gbps += gbps;
  loss.gbps_minutes += gbps * probability * minutes_per_year;
}

using SingleFailures = std::map<std::pair<SingleFailure::Kind, int>, SingleFailure>;

void add_single_failures(const Design& design, DemandIndex index, const Exposure& exposure,
                         SingleFailures& singles) {
  using Kind = SingleFailure::Kind;
  const Problem& problem = design.problem;
  const Demand& demand = problem.network.demands[index];
  const bool fully_protected = is_fully_protected(demand, exposure);
  const auto add = [&](Kind kind, const std::map<int, PathBits>& carried, const auto& hazard_of) {
    for (const auto& [failed, paths] : carried) {
      SingleFailure& single =
          singles.try_emplace({kind, failed}, SingleFailure{.kind = kind, .index = failed}).first->second;
      if (paths != exposure.all_paths) {
        single.demands_switched += static_cast<int>(paths & 1U);
        continue;
      }
      add_loss(single.loss, demand.wavelengths, gbps_of(demand, problem.equipment),
               -std::expm1(-hazard_of(failed)));
      single.lost.push_back(index);
      if (fully_protected && (kind != Kind::node || !ends_at(demand, failed)))
        ++single.protected_demands_lost;
    }
  };
  add(Kind::link, exposure.links,
      [&](LinkIndex link) { return fibre_hazard(problem.network.links[link], problem.equipment); });
  add(Kind::node, exposure.nodes, [&](NodeIndex) { return part_hazard(problem.equipment.oxc); });
  add(Kind::risk_group, exposure.risks,
      [&](RiskIndex risk) { return group_duct_hazard(design, index, risk); });
}

std::vector<DoubleCut> double_cuts(const Problem& problem, const std::vector<Exposure>& exposures,
                                   const std::vector<std::vector<DemandIndex>>& demands_on,
                                   const SingleFailures& singles) {
  const std::size_t links = problem.network.links.size();
  const auto cut_share = [&](LinkIndex link) {
    return -std::expm1(-fibre_hazard(problem.network.links[link], problem.equipment));
  };
  std::vector<DoubleCut> cuts;
  for (LinkIndex first = 0; first < std::ssize(demands_on); ++first) {
    if (demands_on[first].empty()) continue;
    std::vector<Loss> only_together(links);
    std::vector<Loss> by_each_alone(links);
    for (const DemandIndex demand : demands_on[first]) {
      const Exposure& exposure = exposures[demand];
      const int wavelengths = problem.network.demands[demand].wavelengths;
      const double gbps = gbps_of(problem.network.demands[demand], problem.equipment);
      const auto own = exposure.links.find(first);
      for (auto other = std::next(own); other != exposure.links.end(); ++other) {
        if ((own->second | other->second) != exposure.all_paths) continue;
        const bool first_suffices = own->second == exposure.all_paths;
        if (first_suffices != (other->second == exposure.all_paths)) continue;
        add_loss((first_suffices ? by_each_alone : only_together)[other->first], wavelengths, gbps, 1);
      }
    }
    for (LinkIndex second = first + 1; second < std::ssize(demands_on); ++second) {
      Loss loss = only_together[second];
      if (loss.demands == 0) continue;
      const Loss& one = singles.at({SingleFailure::Kind::link, first}).loss;
      const Loss& other = singles.at({SingleFailure::Kind::link, second}).loss;
      loss.demands += one.demands + other.demands - by_each_alone[second].demands;
      loss.wavelengths += one.wavelengths + other.wavelengths - by_each_alone[second].wavelengths;
      loss.gbps += one.gbps + other.gbps - by_each_alone[second].gbps;
      const double both_cut = cut_share(first) * cut_share(second);
      loss.wavelength_minutes *= both_cut;
      loss.gbps_minutes *= both_cut;
      cuts.push_back({first, second, loss});
    }
  }
  return cuts;
}

}  // namespace

Failure failure_named(const Network& network, const std::vector<std::string>& links,
                      const std::vector<std::string>& nodes, const std::vector<std::string>& risks) {
  Findings findings;
  Failure failure{look_up(links, network.links, &Link::id, "link", findings),
                  look_up(nodes, network.nodes, &Node::name, "node", findings),
                  look_up(risks, network.risks, &RiskGroup::name, "risk group", findings)};
  findings.throw_if_faulty();
  return failure;
}

std::vector<Hit> hits_of(const Design& design, const Failure& failure) {
  const std::vector<Demand>& demands = design.problem.network.demands;
  std::vector<Hit> hits;
  for (DemandIndex demand = 0; demand < std::ssize(demands); ++demand) {
    const Exposure exposure = exposure_of(design, demand);
    PathBits left = exposure.all_paths;
    const auto take_out = [&](const std::vector<int>& failed, const std::map<int, PathBits>& carried) {
      for (const int index : failed) {
        if (const auto found = carried.find(index); found != carried.end()) left &= ~found->second;
      }
    };
    take_out(failure.links, exposure.links);
    take_out(failure.nodes, exposure.nodes);
    take_out(failure.risks, exposure.risks);
    if (left == exposure.all_paths) continue;
    Hit& hit = hits.emplace_back(Hit{.demand = demand, .paths_left = std::popcount(left)});
    hit.end_failed =
        std::ranges::any_of(failure.nodes, [&](NodeIndex node) { return ends_at(demands[demand], node); });
    if (left == 0) continue;
    hit.carrying_path = std::countr_zero(left);
    hit.outcome = hit.carrying_path == 0 ? Hit::Outcome::backup_lost : Hit::Outcome::switched;
  }
  return hits;
}

FailureStudy study_failures(const Design& design) {
  std::vector<Exposure> exposures;
  SingleFailures singles;
  FailureStudy study;
  study.demands_on.resize(design.plan.links.size());
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    add_single_failures(design, demand, exposures.emplace_back(exposure_of(design, demand)), singles);
    for (const auto& [link, paths] : exposures.back().links) study.demands_on[link].push_back(demand);
  }
  study.pairs = double_cuts(design.problem, exposures, study.demands_on, singles);
  for (auto& [key, single] : singles) study.singles.push_back(std::move(single));
  const std::int64_t used_links =
      std::ranges::count(study.singles, SingleFailure::Kind::link, &SingleFailure::kind);
  study.pairs_studied = used_links * (used_links - 1) / 2;
  const auto gravity = [](const auto& failure) {
    return std::pair(failure.loss.gbps, failure.loss.gbps_minutes);
  };
  std::ranges::stable_sort(study.singles, std::greater(), gravity);
  std::ranges::stable_sort(study.pairs, std::greater(), gravity);
  return study;
}

std::vector<DemandIndex> demands_lost(const Design& design, const FailureStudy& study, const DoubleCut& cut) {
  std::vector<DemandIndex> lost;
  std::ranges::set_union(study.demands_on[cut.first], study.demands_on[cut.second], std::back_inserter(lost));
  const auto is_up = [&](const Path& path) {
    return std::ranges::none_of(path.links,
                                [&](LinkIndex link) { return link == cut.first || link == cut.second; });
  };
  std::erase_if(lost, [&](DemandIndex demand) {
    return std::ranges::any_of(design.plan.demands[demand].paths, is_up);
  });
  return lost;
}

}  // namespace lightplan::core
