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

std::string path_role(const Path& path, int index) {
  if (path.restores) return "restoration";
  if (index == 0) return "working";
  return index == 1 ? "protection" : fmt::format("protection {}", index);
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
  for (const RiskIndex risk : link.risks) append_listed(text, "|", network.risks[risk].name);
  return text;
}

std::string stated_risks_label(const Network& network, const Link& link) {
  std::string text;
  for (const RiskIndex risk : link.risks) {
    if (!network.risks[risk].is_assumed()) append_listed(text, "|", network.risks[risk].name);
  }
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
  for (double* margin : {&least.noise, &least.noise_db, &least.pmd_ps}) *margin = settled_margin(*margin);
  return least;
}

double settled_margin(double margin) {
  constexpr double hair = 1e-4;
  return margin > -hair ? std::max(0.0, margin) : margin;
}

std::string reserved_label(const Link& link) {
  const std::vector<int>& channels = link.reserved_channels;
  std::string text;
  for (auto first = channels.begin(); first != channels.end();) {
    auto last = std::adjacent_find(first, channels.end(), [](int one, int next) { return next != one + 1; });
    if (last == channels.end()) --last;
    append_listed(text, ", ",
                  first == last ? std::to_string(*first) : fmt::format("{} to {}", *first, *last));
    first = last + 1;
  }
  return text;
}

std::string fibre_years_label(const LinkPlan& plan) {
  std::map<int, int> fibres_by_year;
  for (const std::optional<int>& year : plan.fibre_years) {
    if (year) ++fibres_by_year[*year];
  }
  std::string text;
  for (const auto& [year, fibres] : fibres_by_year)
    append_listed(text, ", ", fmt::format("{} in {}", fibres, year));
  return text;
}

}  // namespace lightplan::core
