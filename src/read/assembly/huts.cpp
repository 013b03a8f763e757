#include "read/assembly/huts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/assembly/assemble.hpp"
#include "read/assembly/fibres.hpp"
#include "read/equipment/equipment.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double hut_slack_km = 1e-6;
constexpr std::string_view long_fibre_opening = "Some fibre runs over";

bool can_regenerate(const DraftHut& listed, const Equipment& equipment, Findings& findings) {
  const bool by_default = huts_regenerate_by_default(equipment);
  if (by_default || !listed.hut.assumed) return listed.regenerators.value_or(by_default);
  if (listed.regenerators == true) findings.assume("A hut that is marked as assumed holds no regenerators.");
  return false;
}

void add_listed_huts(DraftLink& entry, Link& link, const Equipment& equipment, Findings& findings) {
  keep_huts_inside(entry, link, findings);
  NameIndex names("hut on this link");
  for (DraftHut& listed : entry.huts) {
    names.add_unique(listed.hut.name, listed.origin, "name", findings);
    listed.hut.can_regenerate = can_regenerate(listed, equipment, findings);
    link.huts.push_back(listed.hut);
  }
}

/// The longest span that the equipment can cross, where nothing is known of its loss.
double longest_span_km(const Equipment& equipment) {
  if (equipment.catalogue == CatalogueKind::report) return equipment.link_budgets.back().span_km;
  return std::floor(equipment.line_system.most_span_db / equipment.default_loss_db_km);
}

/// Where the input lists huts at all, more are assumed only in a section that could not be lit without.
bool lacks_huts(const Section& section, const Equipment& equipment, bool lists_huts) {
  if (!lists_huts) return section.km > hut_slack_km;
  const bool within_gain = equipment.catalogue == CatalogueKind::coherent && section.loss_measured &&
                           section.loss_db <= equipment.line_system.most_span_db;
  return !within_gain && section.km > longest_span_km(equipment) + hut_slack_km;
}

/// Spaces huts evenly in each section that lacks them, and shares its loss evenly. Returns how many.
int assume_huts(Link& link, const Equipment& equipment, bool lists_huts) {
  const std::vector<Section> sections = sections_of(link, equipment);
  std::vector<Hut> huts;
  double start = 0;
  for (std::size_t at = 0; at < sections.size(); ++at) {
    const bool last = at == link.huts.size();
    Hut end = last ? Hut{.km = link.km} : link.huts[at];
    if (lacks_huts(sections[at], equipment, lists_huts)) {
      const int gaps =
          static_cast<int>(std::ceil(sections[at].km / equipment.assumed_hut_spacing_km - hut_slack_km));
      if (end.loss_db && gaps > 1) *end.loss_db /= gaps;
      for (int gap = 1; gap < gaps; ++gap) {
        huts.push_back({.km = rounded(start + gap * (end.km - start) / gaps, 3),
                        .pmd = end.pmd,
                        .assumed = true,
                        .can_regenerate = huts_regenerate_by_default(equipment),
                        .loss_db = end.loss_db,
                        .fibre_type = end.fibre_type});
      }
    }
    start = end.km;
    if (!last) huts.push_back(std::move(end));
  }
  const int added = static_cast<int>(huts.size() - link.huts.size());
  link.huts = std::move(huts);
  return added;
}

void name_huts(Link& link) {
  std::vector<std::string*> names;
  names.reserve(link.huts.size());
  for (Hut& hut : link.huts) names.push_back(&hut.name);
  number_unnamed(names, link.id + "-H");
}

void note_assumed_huts(int count, const std::vector<std::string>& links, bool lists_huts,
                       const Equipment& equipment, Findings& findings) {
  const std::string huts =
      fmt::format("{} assumed on {}, evenly spaced and at most {} km apart", count_of(count, "hut"),
                  count_of(std::ssize(links), "link"), equipment.assumed_hut_spacing_km);
  findings.assume(
      lists_huts
          ? fmt::format("{} {} km with no hut listed: {} ({}). If there are none, give --no-assumed-huts.",
                        long_fibre_opening, longest_span_km(equipment), huts, list_of(links, 3))
          : fmt::format("No huts are listed: {}.", huts));
}

}  // namespace

std::vector<Hut> huts_assumed_for(const Link& link, const Equipment& equipment, bool others_list_huts) {
  Link bare{.id = link.id, .km = link.km, .loss_db = link.loss_db};
  assume_huts(bare, equipment, others_list_huts);
  name_huts(bare);
  return std::move(bare.huts);
}

void keep_huts_inside(DraftLink& entry, const Link& link, Findings& findings) {
  findings.check_limit(entry.origin, entry.huts.size(), limits::huts_of_a_link, "huts on one link");
  std::erase_if(entry.huts, [](const DraftHut& listed) { return std::isnan(listed.hut.km); });
  std::ranges::stable_sort(entry.huts, {}, [](const DraftHut& listed) { return listed.hut.km; });
  std::vector<DraftHut> inside;
  for (DraftHut& listed : entry.huts) {
    const double km = listed.hut.km;
    if (km <= 0 || km >= link.km) {
      findings.fail(listed.origin, "km",
                    fmt::format("a hut at {} km is not inside link {}, which is {}{} km long", km,
                                in_quotes(link.id), link.km_estimated ? "an estimated " : "", link.km));
    } else if (!inside.empty() && inside.back().hut.km == km) {
      findings.fail(
          listed.origin, "km",
          fmt::format("link {} already has a hut at {} km. A hut's km count from the link's first node",
                      in_quotes(link.id), km));
    } else {
      inside.push_back(std::move(listed));
    }
  }
  entry.huts = std::move(inside);
}

std::vector<HutlessStretch> stretches_with_assumed_huts(const Problem& problem) {
  const std::vector<Link>& links = problem.network.links;
  const bool lists_huts =
      std::ranges::any_of(links,
                          [](const Link& link) { return !std::ranges::all_of(link.huts, &Hut::assumed); }) ||
      std::ranges::any_of(problem.assumptions,
                          [](const std::string& said) { return said.starts_with(long_fibre_opening); });
  std::vector<HutlessStretch> stretches;
  for (LinkIndex at = 0; lists_huts && at < std::ssize(links); ++at) {
    HutlessStretch stretch{at};
    for (std::size_t site = 0; site <= links[at].huts.size(); ++site) {
      const bool is_end = site == links[at].huts.size();
      if (!is_end && links[at].huts[site].assumed) {
        ++stretch.assumed_huts;
        continue;
      }
      stretch.to_km = is_end ? links[at].km : links[at].huts[site].km;
      if (stretch.assumed_huts > 0) stretches.push_back(stretch);
      stretch = {at, stretch.to_km};
    }
  }
  return stretches;
}

void settle_huts(Draft& draft, Problem& problem, Reading& reading) {
  Findings& findings = reading.findings;
  const bool lists_huts =
      draft.lists_huts || draft.amplifies_gaps ||
      std::ranges::any_of(draft.links, [](const DraftLink& link) { return !link.huts.empty(); });
  FibreSettler fibres(problem.equipment, findings);
  std::size_t total = 0;
  std::int64_t marked = 0;
  int assumed = 0;
  std::vector<std::string> links_with_assumed;
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    Link& link = problem.network.links[at];
    add_listed_huts(draft.links[at], link, problem.equipment, findings);
    fibres.settle(draft.links[at], link);
    marked += std::ranges::count(link.huts, true, &Hut::assumed);
    const bool lists_all = reading.options.no_assumed_huts || draft.links[at].lists_all_huts;
    if (!lists_all && (link.huts.empty() || draft.amplifies_gaps)) {
      const int added = assume_huts(link, problem.equipment, lists_huts);
      assumed += added;
      if (added > 0) links_with_assumed.push_back(link.id);
    }
    findings.check_limit(draft.origin, total += link.huts.size(), limits::huts, "huts, listed and assumed");
    name_huts(link);
  }
  fibres.note_assumptions(problem.network.links);
  if (assumed > 0) note_assumed_huts(assumed, links_with_assumed, lists_huts, problem.equipment, findings);
  if (marked > 0) findings.assume(fmt::format("The input marks {} as assumed.", count_of(marked, "hut")));
}

}  // namespace lightplan::core
