#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "accounting/rules.hpp"
#include "routing/protection.hpp"

namespace lightplan::core {
namespace {

/// For the rules whose remedy is always the same.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> plain_remedies = {{
    {"role", "Light its restoration path, or check the protection that it asks for."},
    {"retuning", "Give its restoration path a mode of the lit paths' transponder, and no more carriers."},
    {"channel-clash",
     "Retune one of them. If they are on different fibres, give the link its lit_fibres; if they share "
     "carriers, give them one carried_by."},
    {"reserved-channel", "Retune it, or take the channel off the link's reserved_channels."},
    {"channel-range", "Retune it, or check the size of that fibre."},
    {"span", "Put an amplifier into that span, or check which huts are amplified."},
    {"fill", "Move traffic to another fibre, or raise the highest fill."},
    {"capacity", "Check the link's lit_fibres."},
    {"max-fibres", "Check the link's max_fibres and lit_fibres."},
    {"regeneration-site", "Check where it is regenerated, and whether that hut holds regenerators."},
    {"avoid", "Reroute it, or ease what it is to avoid."},
    {"via", "Reroute it, or ease what it is to pass."},
    {"latency", "Move it to a shorter route, or raise its max_latency_ms."},
    {"target", "Give it a further path, or shorter ones; or set a higher target."},
}};

class Adviser {
 public:
  Adviser(const Design& design, const Assessment& assessment)
      : design_(design), network_(design.problem.network), assessment_(assessment), graph_(network_) {
    for (const Link& link : network_.links) km_.push_back(link.km);
  }

  [[nodiscard]] std::string remedy_for(const Finding& finding) const {
    const std::string& rule = finding.rule;
    if (rule == "noise" || rule == "pmd" || rule == "dispersion") return for_reach(finding.demand);
    if (rule == "disjoint" || rule == "risk-group" || rule == "path-count")
      return for_protection(finding.demand, rule == "path-count") +
             (rule == "risk-group"
                  ? overruling_hint(network_, assessment_.demands[finding.demand].overlap.risks)
                  : "");
    const auto* known =
        std::ranges::find_if(plain_remedies, [&](const auto& entry) { return entry.first == rule; });
    return known == plain_remedies.end() ? "Check its rows in the input." : std::string(known->second);
  }

 private:
  [[nodiscard]] std::string route_text(NodeIndex from, const Route& route) const {
    return fmt::format("{}", fmt::join(node_names(network_, nodes_along(network_, from, route)), "-"));
  }

  /// The fastest mode that takes every segment which is now out of reach.
  [[nodiscard]] std::string for_reach(DemandIndex demand) const {
    const std::vector<Path>& paths = design_.plan.demands[demand].paths;
    std::vector<Mode> reaching = assessment_.modes;
    for (std::size_t path = 0; path < paths.size(); ++path) {
      for (const Lightpath& segment : assessment_.demands[demand].paths[path].trace.lightpaths) {
        if (segment.impairment.within(assessment_.modes[paths[path].mode].limit)) continue;
        std::erase_if(reaching, [&](const Mode& mode) { return !segment.impairment.within(mode.limit); });
      }
    }
    if (reaching.empty()) return "Regenerate it on the way, or move it to a shorter route.";
    return fmt::format("Run it in the mode {}, which reaches, or regenerate it on the way.",
                       std::ranges::max(reaching, {}, &Mode::gbps).name);
  }

  [[nodiscard]] std::string for_protection(DemandIndex index, bool lacks_a_path) const {
    const Demand& demand = network_.demands[index];
    const std::vector<Path>& paths = design_.plan.demands[index].paths;
    const RouteRules rules = rules_of(graph_, design_.problem.equipment, demand, km_);
    Weights clear = rules.km;
    for (std::size_t path = 0; path < (lacks_a_path ? paths.size() : 1); ++path)
      graph_.for_each_rival_link(demand.from, paths[path].links, {},
                                 [&](LinkIndex link) { clear[link] = infinite; });
    const std::optional<Route> backup = graph_.shortest_route(demand.from, demand.to, clear);
    if (backup && weight_of(*backup, km_) <= rules.most_km) {
      return fmt::format("{} {}, which shares nothing.",
                         lacks_a_path ? "Add a path over" : "Move its backup to",
                         route_text(demand.from, *backup));
    }
    const Protection all_new = full_protection(graph_, rules, std::max(2, design_.settings.paths_of(demand)));
    if (all_new.routes.empty()) return "No other routes are apart either, so add a link or a lease offer.";
    std::vector<std::string> routes;
    for (const Route& route : all_new.routes) routes.push_back(route_text(demand.from, route));
    return fmt::format("Move it to {}, which share nothing.", fmt::join(routes, " and "));
  }

  const Design& design_;
  const Network& network_;
  const Assessment& assessment_;
  Graph graph_;
  Weights km_;
};

}  // namespace

void add_remedies(const Design& design, Assessment& assessment) {
  if (assessment.findings.empty()) return;
  const Adviser adviser(design, assessment);
  for (Finding& finding : assessment.findings) finding.remedy = adviser.remedy_for(finding);
}

}  // namespace lightplan::core
