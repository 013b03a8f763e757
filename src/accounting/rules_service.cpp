#include <fmt/core.h>

#include <algorithm>

#include "accounting/rules.hpp"
#include "routing/protection.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// What a demand says that it lacks, and a place to say what is wrong with it.
class Declarations {
 public:
  Declarations(const Design& design, DemandIndex demand, std::vector<Violation>& violations)
      : network_(design.problem.network),
        demand_(demand),
        shortfalls_(design.plan.demands[demand].shortfalls),
        violations_(violations) {}

  [[nodiscard]] bool has(Shortfall::Kind kind) const {
    return std::ranges::count(shortfalls_, kind, &Shortfall::kind) > 0;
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

/// The links whose `max_fibres` leaves no room for the demand, beside those that it has already.
std::vector<LinkIndex> full_links(const Design& design, const Assessment& assessment, DemandIndex demand) {
  const Network& network = design.problem.network;
  std::vector<LinkIndex> full;
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    const std::optional<int> limit = network.links[link].max_fibres;
    const std::int64_t load = assessment.links[link].load + network.demands[demand].wavelengths;
    if (limit && load > std::int64_t{*limit} * design.problem.equipment.largest_size()) full.push_back(link);
  }
  for (const Path& path : design.plan.demands[demand].paths) {
    for (const LinkIndex link : path.links) std::erase(full, link);
  }
  return full;
}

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
  if (!overlap.empty()) check_sharing(design, demand, overlap, declared);
  declared.only_if(paths == 0, Shortfall::Kind::unserved);
  declared.only_if(paths < wanted, Shortfall::Kind::too_few_paths);
  declared.only_if(!overlap.empty(), Shortfall::Kind::shared);
}

void check_least_overlap(const Design& design, const Assessment& assessment,
                         std::vector<Violation>& violations) {
  std::optional<Problem> with_room;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    const Declarations declared(design, demand, violations);
    const DemandAssessment& assessed = assessment.demands[demand];
    if (assessed.paths.size() != 2 || assessed.overlap.empty() || !declared.has(Shortfall::Kind::shared))
      continue;
    if (!with_room) with_room = design.problem;
    std::vector<LinkIndex>& avoided = with_room->network.demands[demand].avoid_links;
    std::ranges::copy(full_links(design, assessment, demand), std::back_inserter(avoided));
    const std::optional<Overlap> least = least_overlap(*with_room, design.settings, demand);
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
  const auto best = std::ranges::min_element(assessed.paths, {}, &PathAssessment::unavailability);
  if (assessed.paths.front().unavailability > best->unavailability * (1 + 1e-9)) {
    declared.report("working-path", fmt::format("must list path {} first, as it is the most reliable",
                                                best - assessed.paths.begin() + 1));
  }
}

}  // namespace lightplan::core
