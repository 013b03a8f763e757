#include "write/exports/labels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace lightplan::core {

std::string site_name(const Network& network, const Site& site) {
  if (site.is_node()) return network.nodes[site.node].name;
  const Link& link = network.links[site.link];
  const std::string& name = link.huts[site.hut].name;
  const bool names_link = name.starts_with(link.id + "-") || name.starts_with(link.id + " ");
  return names_link ? name : name + " on " + link.id;
}

std::string path_role(int path) {
  if (path == 0) return "working";
  return path == 1 ? "protection" : fmt::format("protection {}", path);
}

std::string fibres_label(const LinkPlan& plan) {
  std::map<int, int, std::greater<>> counts;
  for (const int size : plan.fibres) ++counts[size];
  std::string text;
  for (const auto& [size, count] : counts) append_listed(text, " + ", fmt::format("{} x {}", count, size));
  return text;
}

std::string risks_label(const Network& network, const Link& link) {
  std::string text;
  for (const RiskIndex risk : link.risks) append_listed(text, "|", network.risks[risk]);
  return text;
}

std::string links_label(const Network& network, const Path& path) {
  std::string text;
  for (const LinkIndex link : path.links) append_listed(text, " > ", network.links[link].id);
  return text;
}

std::string regeneration_label(const Network& network, const Path& path) {
  std::string text;
  for (const Site& site : path.regenerate_at) append_listed(text, "; ", site_name(network, site));
  return text;
}

Margins least_margins(const Trace& trace) {
  Margins least =
      std::ranges::min(trace.lightpaths, {}, [](const Lightpath& one) { return one.margins.noise; }).margins;
  for (const Lightpath& lightpath : trace.lightpaths)
    least.pmd_ps = std::min(least.pmd_ps, lightpath.margins.pmd_ps);
  // Within the reach rule's tolerance a margin may fall a hair below 0.
  for (double* margin : {&least.noise, &least.noise_db, &least.pmd_ps}) *margin = std::max(0.0, *margin);
  return least;
}

}  // namespace lightplan::core
