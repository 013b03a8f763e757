#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "accounting/rules.hpp"
#include "model/fill.hpp"
#include "model/stages.hpp"
#include "optics/hut_selection.hpp"
#include "routing/protection.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// What a demand says that it lacks, and a place to say what is wrong with it. One that is installed is
/// judged afresh, whatever it says.
class Declarations {
 public:
  Declarations(const Design& design, DemandIndex demand, std::vector<Violation>& violations)
      : network_(design.problem.network),
        demand_(demand),
        shortfalls_(design.plan.demands[demand].shortfalls),
        violations_(violations) {}

  [[nodiscard]] bool has(Shortfall::Kind kind) const {
    return !network_.demands[demand_].installed &&
           std::ranges::count(shortfalls_, kind, &Shortfall::kind) > 0;
  }

  void report(const char* rule, const std::string& fault) const {
    violations_.push_back({rule, fmt::format("{} {}", label(network_, network_.demands[demand_]), fault)});
  }

  void only_if(bool holds, Shortfall::Kind kind) const {
    if (holds || !has(kind)) return;
    report("shortfall", fmt::format("declares the shortfall \"{}\", which it does not have",
                                    name_of(kind, shortfall_names)));
  }

 private:
  const Network& network_;
  DemandIndex demand_;
  const std::vector<Shortfall>& shortfalls_;
  std::vector<Violation>& violations_;
};

void check_sharing(const Design& design, DemandIndex demand, const Overlap& overlap,
                   const Declarations& declared) {
  const Network& network = design.problem.network;
  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  if (!declared.has(Shortfall::Kind::shared)) {
    const Overlap sites{.links = overlap.links, .nodes = overlap.nodes};
    if (!sites.empty()) declared.report("disjoint", "has paths that share " + describe(network, sites));
    if (!overlap.risks.empty())
      declared.report("risk-group", "has paths that share " + describe(network, {.risks = overlap.risks}));
  } else if (paths.size() != 2 || paths[0].links == paths[1].links) {
    declared.report("disjoint",
                    fmt::format("has paths that share {}, which only exactly two different paths may",
                                describe(network, overlap)));
  }
}

void check_restoration(const Design& design, const Assessment& assessment, DemandIndex demand,
                       const Declarations& declared) {
  const Demand& given = design.problem.network.demands[demand];
  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  const std::optional<Scheme> scheme = design.settings.scheme_of(given);
  const int lit_asked = design.settings.paths_of(given) - (scheme && restores(*scheme) ? 1 : 0);
  if (std::ssize(paths) <= lit_asked)
    declared.report(
        "role", fmt::format("has {} and needs {}", count_of(std::ssize(paths) - 1, "lit path"), lit_asked));
  const Mode& mode = assessment.modes[paths.back().mode];
  for (std::size_t lit = 0; lit + 1 < paths.size(); ++lit) {
    const std::string& transponder = assessment.modes[paths[lit].mode].transponder;
    if (transponder == mode.transponder && paths[lit].carriers >= paths.back().carriers) continue;
    declared.report(
        "retuning",
        fmt::format(
            "has a restoration path of {}, which the {} of path {} cannot light",
            count_of(paths.back().carriers, mode.name.empty() ? "carrier" : mode.name + " carrier"),
            count_of(paths[lit].carriers, transponder.empty() ? "terminal" : transponder + " transponder"),
            lit + 1));
  }
}

/// The least that two paths of a demand can overlap, on links that surely have room for them.
class OverlapSearch {
 public:
  OverlapSearch(const Design& design, const Assessment& assessment)
      : design_(design),
        assessment_(assessment),
        graph_(design.problem.network),
        rule_(reach_rule_of(design.problem.equipment)),
        link_modes_(graph_.link_count(), every_mode),
        is_tested_(graph_.link_count()),
        is_staged_(grows_in_stages(design.problem.network)) {
    for (const Link& link : design.problem.network.links)
      km_.push_back(link.leased && design.settings.lease_when == LeaseWhen::never ? infinite : link.km);
  }

  /// Nothing where that is not known.
  std::optional<Overlap> least(DemandIndex demand) {
    // Only the links of an answer are tested for light, which spares testing them all.
    for (;;) {
      const Protection best = best_protection(graph_, rules(demand), 2);
      bool is_known = true;
      for (const Route& route : best.routes) {
        for (const LinkIndex link : route) {
          if (std::exchange(is_tested_[link], 1) != 0) continue;
          link_modes_[link] = is_staged_ && !design_.plan.links[link].fibres.empty()
                                  ? modes_across(assessment_.links[link].line, assessment_.modes)
                                  : LinkOptics(design_.problem.network.links[link], *rule_).modes;
          is_known = false;
        }
      }
      if (is_known) return best.proven && best.paths() == 2 ? std::optional(best.shared) : std::nullopt;
    }
  }

 private:
  [[nodiscard]] RouteRules rules(DemandIndex index) const {
    const Problem& problem = design_.problem;
    const Demand& demand = problem.network.demands[index];
    const std::vector<Path>& paths = design_.plan.demands[index].paths;
    const int widest = widest_slots(assessment_.modes);
    const auto room = [&](LinkIndex link) {
      std::int64_t free = sure_capacity_of(problem.network.links[link], problem.equipment, widest) -
                          assessment_.links[link].load;
      // Between carriers that cannot move, free slots may hold nothing.
      if (is_staged_ && problem.network.links[link].max_fibres) free = 0;
      for (std::size_t path = 0; path < paths.size() && !paths[path].restores; ++path)
        free += std::ranges::count(paths[path].links, link) * assessment_.demands[index].paths[path].slots;
      return static_cast<int>(std::max<std::int64_t>(0, free));
    };
    RouteRules open = rules_of(graph_, problem.equipment, demand, km_);
    open.keep_to(carrier_options(gbps_of(demand, problem.equipment), assessment_.modes,
                                 fibre_slots(problem.equipment)),
                 link_modes_, room);
    return open;
  }

  const Design& design_;
  const Assessment& assessment_;
  Graph graph_;
  std::unique_ptr<const ReachRule> rule_;
  Weights km_;
  std::vector<ModeSet> link_modes_;
  std::vector<char> is_tested_;
  bool is_staged_;
};

}  // namespace

void check_protection(const Design& design, const Assessment& assessment, DemandIndex demand,
                      std::vector<Violation>& violations) {
  const Declarations declared(design, demand, violations);
  const Overlap& overlap = assessment.demands[demand].overlap;
  const auto paths = std::ssize(design.plan.demands[demand].paths);
  const int wanted = design.settings.paths_of(design.problem.network.demands[demand]);
  if (paths < wanted &&
      !declared.has(paths == 0 ? Shortfall::Kind::unserved : Shortfall::Kind::too_few_paths)) {
    declared.report("path-count", fmt::format("has {} and needs {}", count_of(paths, "path"), wanted));
  }
  if (has_restoration(design.plan.demands[demand].paths))
    check_restoration(design, assessment, demand, declared);
  if (!overlap.empty()) check_sharing(design, demand, overlap, declared);
  declared.only_if(paths == 0, Shortfall::Kind::unserved);
  declared.only_if(paths < wanted, Shortfall::Kind::too_few_paths);
  declared.only_if(!overlap.empty(), Shortfall::Kind::shared);
}

void check_least_overlap(const Design& design, const Assessment& assessment,
                         std::vector<Violation>& violations) {
  std::optional<OverlapSearch> search;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    const Declarations declared(design, demand, violations);
    const DemandAssessment& assessed = assessment.demands[demand];
    if (assessed.paths.size() != 2 || assessed.overlap.empty() || !declared.has(Shortfall::Kind::shared))
      continue;
    // The search for routes through given nodes is not exact.
    if (!design.problem.network.demands[demand].via.empty()) continue;
    if (!search) search.emplace(design, assessment);
    const std::optional<Overlap> least = search->least(demand);
    if (!least || !least->less_than(assessed.overlap)) continue;
    const Network& network = design.problem.network;
    declared.report("least-sharing",
                    fmt::format("has paths that share {}, but two paths exist that share {}",
                                describe(network, assessed.overlap),
                                least->empty() ? "nothing" : "only " + describe(network, *least)));
  }
}

void check_downtime(const Design& design, const Assessment& assessment, DemandIndex demand,
                    std::vector<Violation>& violations) {
  const Declarations declared(design, demand, violations);
  const DemandAssessment& assessed = assessment.demands[demand];
  const std::optional<double> target = design.settings.target_of(design.problem.network.demands[demand]);
  const bool over_target = target && !assessed.meets_target;
  declared.only_if(over_target, Shortfall::Kind::over_target);
  if (assessed.paths.empty()) return;
  if (over_target && !declared.has(Shortfall::Kind::over_target)) {
    declared.report("target",
                    fmt::format("is down {:.6g} min/year; its target is {:g}", assessed.minutes, *target));
  }
  const auto best = std::ranges::min_element(assessed.paths.begin(),
                                             assessed.paths.end() - (assessed.parts.restores ? 1 : 0), {},
                                             &PathAssessment::unavailability);
  if (!design.problem.network.demands[demand].installed &&
      assessed.paths.front().unavailability > best->unavailability * (1 + 1e-9)) {
    declared.report("working-path", fmt::format("must list path {} first, as it is the most reliable",
                                                best - assessed.paths.begin() + 1));
  }
}

}  // namespace lightplan::core
