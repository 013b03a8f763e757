#include "availability/failure.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

#include "availability/outage.hpp"
#include "availability/parts.hpp"
#include "read/text/look_up.hpp"

namespace lightplan::core {
namespace {

bool ends_at(const Demand& demand, NodeIndex node) { return node == demand.from || node == demand.to; }

/// The paths of one demand that each of its links carries.
using PathsByLink = std::map<LinkIndex, PathBits>;

/// The common duct of a group that all the demand's paths run through.
double group_duct_hazard(const Design& design, DemandIndex demand, RiskIndex risk) {
  const RouteSet routes = routes_of(design.plan.demands[demand].paths);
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

class Study {
 public:
  explicit Study(const Design& design)
      : design_(design),
        problem_(design.problem),
        network_(problem_.network),
        outage_(design),
        paths_by_link_(network_.demands.size()),
        singles_(failure_count(network_)) {
    for (DemandIndex demand = 0; demand < std::ssize(network_.demands); ++demand) {
      const RouteSet routes = routes_of(design.plan.demands[demand].paths);
      is_protected_.push_back(static_cast<char>(
          routes.size() > 1 && overlap_of(network_, network_.demands[demand].from, routes).empty()));
      has_restoration_ = has_restoration_ || has_restoration(design.plan.demands[demand].paths);
    }
  }

  FailureStudy run() && {
    using Kind = SingleFailure::Kind;
    FailureStudy study;
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) {
      std::vector<DemandIndex>& demands = study.demands_on.emplace_back();
      for (const auto& [demand, paths] : outage_.carried_by(link)) {
        demands.push_back(demand);
        paths_by_link_[demand][link] = paths;
      }
      fail_alone(link, {Kind::link, link});
    }
    for (NodeIndex node = 0; node < std::ssize(network_.nodes); ++node)
      fail_alone(node_failure(network_, node), {Kind::node, node});
    for (RiskIndex risk = 0; risk < std::ssize(network_.risks); ++risk)
      fail_alone(risk_failure(network_, risk), {Kind::risk_group, risk});
    for (LinkIndex first = 0; first < std::ssize(network_.links); ++first)
      add_double_cuts(first, study.pairs);
    for (FailureIndex failure = 0; failure < std::ssize(singles_); ++failure) {
      if (!outage_.carried_by(failure).empty()) study.singles.push_back(std::move(singles_[failure]));
    }
    return study;
  }

 private:
  void count_lost(Loss& loss, DemandIndex demand, double probability) const {
    add_loss(loss, network_.demands[demand].wavelengths,
             gbps_of(network_.demands[demand], problem_.equipment), probability);
  }

  [[nodiscard]] double hazard_of(const SingleFailure& single, DemandIndex demand) const {
    if (single.kind == SingleFailure::Kind::link)
      return fibre_hazard(network_.links[single.index], problem_.equipment);
    return single.kind == SingleFailure::Kind::node ? part_hazard(problem_.equipment.oxc)
                                                    : group_duct_hazard(design_, demand, single.index);
  }

  void fail_alone(FailureIndex failure, SingleFailure single) {
    outage_.fail(failure);
    for (const auto& [demand, paths] : outage_.carried_by(failure)) {
      if (outage_.paths_left(demand) != 0) {
        single.demands_switched += static_cast<int>(paths & 1U);
        continue;
      }
      count_lost(single.loss, demand, -std::expm1(-hazard_of(single, demand)));
      single.lost.push_back(demand);
      if (is_protected_[demand] != 0 &&
          (single.kind != SingleFailure::Kind::node || !ends_at(network_.demands[demand], single.index)))
        ++single.protected_demands_lost;
    }
    outage_.mend_all();
    singles_[failure] = std::move(single);
  }

  /// Those that neither cut loses alone, rising.
  std::vector<DemandIndex> losers_of_contest(LinkIndex first, LinkIndex second) {
    std::vector<DemandIndex> losers;
    if (!has_restoration_) return losers;
    outage_.fail(first);
    outage_.fail(second);
    std::ranges::copy_if(outage_.touched(), std::back_inserter(losers), [&](DemandIndex demand) {
      return outage_.lost_contest(demand) && !std::ranges::binary_search(singles_[first].lost, demand) &&
             !std::ranges::binary_search(singles_[second].lost, demand);
    });
    outage_.mend_all();
    std::ranges::sort(losers);
    return losers;
  }

  void add_double_cuts(LinkIndex first, std::vector<DoubleCut>& cuts) {
    if (outage_.carried_by(first).empty()) return;
    std::vector<Loss> only_together(network_.links.size());
    std::vector<Loss> by_each_alone(network_.links.size());
    for (const auto& [demand, paths] : outage_.carried_by(first)) {
      const PathBits all = outage_.all_paths(demand);
      const PathsByLink& links = paths_by_link_[demand];
      for (auto other = links.upper_bound(first); other != links.end(); ++other) {
        if ((paths | other->second) == all && (paths == all) == (other->second == all))
          count_lost((paths == all ? by_each_alone : only_together)[other->first], demand, 1);
      }
    }
    const auto cut_share = [&](LinkIndex link) {
      return -std::expm1(-fibre_hazard(network_.links[link], problem_.equipment));
    };
    for (LinkIndex second = first + 1; second < std::ssize(network_.links); ++second) {
      if (outage_.carried_by(second).empty()) continue;
      Loss loss = only_together[second];
      std::vector<DemandIndex> losers = losers_of_contest(first, second);
      for (const DemandIndex demand : losers) count_lost(loss, demand, 1);
      if (loss.demands == 0) continue;
      const Loss& one = singles_[first].loss;
      const Loss& other = singles_[second].loss;
      loss.demands += one.demands + other.demands - by_each_alone[second].demands;
      loss.wavelengths += one.wavelengths + other.wavelengths - by_each_alone[second].wavelengths;
      loss.gbps += one.gbps + other.gbps - by_each_alone[second].gbps;
      const double both_cut = cut_share(first) * cut_share(second);
      loss.wavelength_minutes *= both_cut;
      loss.gbps_minutes *= both_cut;
      cuts.push_back({first, second, loss, std::move(losers)});
    }
  }

  const Design& design_;
  const Problem& problem_;
  const Network& network_;
  Outage outage_;
  bool has_restoration_ = false;
  std::vector<char> is_protected_;  ///< By demand, as is the next.
  std::vector<PathsByLink> paths_by_link_;
  std::vector<SingleFailure> singles_;  ///< By failure.
};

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
  const Network& network = design.problem.network;
  Outage outage(design);
  for (const LinkIndex link : failure.links) outage.fail(link);
  for (const NodeIndex node : failure.nodes) outage.fail(node_failure(network, node));
  for (const RiskIndex risk : failure.risks) outage.fail(risk_failure(network, risk));
  std::vector<Hit> hits;
  for (const DemandIndex demand : outage.touched()) {
    const PathBits left = outage.paths_left(demand);
    Hit& hit = hits.emplace_back(
        Hit{.demand = demand, .paths_left = std::popcount(left), .restored = outage.contest().holds(demand)});
    hit.end_failed = std::ranges::any_of(
        failure.nodes, [&](NodeIndex node) { return ends_at(network.demands[demand], node); });
    if (outage.lost_contest(demand)) hit.lost_to = outage.contest().in_the_way_of(demand);
    if (left == 0) continue;
    hit.carrying_path = std::countr_zero(left);
    hit.outcome = hit.carrying_path == 0 ? Hit::Outcome::backup_lost : Hit::Outcome::switched;
  }
  std::ranges::sort(hits, {}, &Hit::demand);
  return hits;
}

FailureStudy study_failures(const Design& design) {
  FailureStudy study = Study(design).run();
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
    return std::ranges::any_of(design.plan.demands[demand].paths, is_up) &&
           !std::ranges::binary_search(cut.lost_contest, demand);
  });
  return lost;
}

}  // namespace lightplan::core
