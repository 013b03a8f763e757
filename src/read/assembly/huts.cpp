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

bool can_regenerate(const DraftHut& listed, const Equipment& equipment, Findings& findings) {
  const bool by_default = huts_regenerate_by_default(equipment);
  if (by_default || !listed.hut.assumed) return listed.regenerators.value_or(by_default);
  if (listed.regenerators == true) findings.assume("A hut that is marked as assumed holds no regenerators.");
  return false;
}

/// Leaves in `entry` the huts that the link got.
void add_listed_huts(DraftLink& entry, Link& link, const Equipment& equipment, Findings& findings) {
  findings.check_limit(entry.origin, entry.huts.size(), limits::huts_of_a_link, "huts on one link");
  std::erase_if(entry.huts, [](const DraftHut& listed) { return std::isnan(listed.hut.km); });
  std::ranges::stable_sort(entry.huts, {}, [](const DraftHut& listed) { return listed.hut.km; });
  NameIndex names("hut on this link");
  std::vector<DraftHut> added;
  for (DraftHut& listed : entry.huts) {
    const double km = listed.hut.km;
    names.add_unique(listed.hut.name, listed.origin, "name", findings);
    if (km <= 0 || km >= link.km) {
      findings.fail(listed.origin, "km",
                    fmt::format("a hut at {} km is not inside link {}, which is {}{} km long", km,
                                in_quotes(link.id), link.km_estimated ? "an estimated " : "", link.km));
    } else if (!link.huts.empty() && link.huts.back().km == km) {
      findings.fail(
          listed.origin, "km",
          fmt::format("link {} already has a hut at {} km. A hut's km count from the link's first node",
                      in_quotes(link.id), km));
    } else {
      listed.hut.can_regenerate = can_regenerate(listed, equipment, findings);
      link.huts.push_back(listed.hut);
      added.push_back(std::move(listed));
    }
  }
  entry.huts = std::move(added);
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

}  // namespace

std::vector<Hut> huts_assumed_for(const Link& link, const Equipment& equipment, bool others_list_huts) {
  Link bare{.id = link.id, .km = link.km, .loss_db = link.loss_db};
  assume_huts(bare, equipment, others_list_huts);
  name_huts(bare);
  return std::move(bare.huts);
}

void settle_huts(Draft& draft, Problem& problem, Findings& findings) {
  const double spacing_km = problem.equipment.assumed_hut_spacing_km;
  const bool lists_huts =
      std::ranges::any_of(draft.links, [](const DraftLink& link) { return !link.huts.empty(); });
  FibreSettler fibres(problem.equipment, findings);
  std::size_t total = 0;
  std::int64_t marked = 0;
  int assumed = 0;
  int links_with_assumed = 0;
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    Link& link = problem.network.links[at];
    add_listed_huts(draft.links[at], link, problem.equipment, findings);
    fibres.settle(draft.links[at], link);
    marked += std::ranges::count(link.huts, true, &Hut::assumed);
    if (link.huts.empty() || draft.amplifies_gaps) {
      const int added = assume_huts(link, problem.equipment, lists_huts);
      assumed += added;
      if (added > 0) ++links_with_assumed;
    }
    findings.check_limit(draft.origin, total += link.huts.size(), limits::huts, "huts, listed and assumed");
    name_huts(link);
  }
  fibres.note_assumptions(problem.network.links);
  if (assumed > 0) {
    findings.assume(fmt::format("{}: {} assumed on {}, evenly spaced and at most {} km apart.",
                                lists_huts ? fmt::format("Some fibre runs over {} km with no hut listed",
                                                         longest_span_km(problem.equipment))
                                           : "No huts are listed",
                                count_of(assumed, "hut"), count_of(links_with_assumed, "link"), spacing_km));
  }
  if (marked > 0) findings.assume(fmt::format("The input marks {} as assumed.", count_of(marked, "hut")));
}

}  // namespace lightplan::core
