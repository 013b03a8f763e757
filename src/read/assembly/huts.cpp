#include "read/assembly/huts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/assembly/assemble.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double hut_slack_km = 1e-6;

void add_listed_huts(DraftLink& entry, Link& link, Findings& findings) {
  findings.check_limit(entry.origin, entry.huts.size(), limits::huts_of_a_link, "huts on one link");
  std::erase_if(entry.huts, [](const DraftHut& listed) { return std::isnan(listed.hut.km); });
  std::ranges::stable_sort(entry.huts, {}, [](const DraftHut& listed) { return listed.hut.km; });
  NameIndex names("hut on this link");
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
      link.huts.push_back(std::move(listed.hut));
    }
  }
}

/// Spaces huts evenly in each stretch between sites that is longer than `longest_km`. Returns how many.
int assume_huts(Link& link, double longest_km, double spacing_km) {
  std::vector<Hut> huts;
  double start = 0;
  for (std::size_t at = 0; at <= link.huts.size(); ++at) {
    const bool last = at == link.huts.size();
    const double end = last ? link.km : link.huts[at].km;
    if (end - start > longest_km + hut_slack_km) {
      const int gaps = static_cast<int>(std::ceil((end - start) / spacing_km - hut_slack_km));
      for (int gap = 1; gap < gaps; ++gap) {
        huts.push_back({.km = rounded(start + gap * (end - start) / gaps, 3),
                        .pmd = last ? std::nullopt : link.huts[at].pmd,
                        .assumed = true});
      }
    }
    if (!last) huts.push_back(link.huts[at]);
    start = end;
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

double longest_hutless_km(const Equipment& equipment, bool lists_huts) {
  return lists_huts ? equipment.link_budgets.back().span_km : 0;
}

}  // namespace

std::vector<Hut> huts_assumed_for(const Link& link, const Equipment& equipment, bool others_list_huts) {
  Link bare{.id = link.id, .km = link.km};
  assume_huts(bare, longest_hutless_km(equipment, others_list_huts), equipment.assumed_hut_spacing_km);
  name_huts(bare);
  return std::move(bare.huts);
}

void settle_huts(Draft& draft, Problem& problem, Findings& findings) {
  const double spacing_km = problem.equipment.assumed_hut_spacing_km;
  const bool lists_huts =
      std::ranges::any_of(draft.links, [](const DraftLink& link) { return !link.huts.empty(); });
  const double longest_km = longest_hutless_km(problem.equipment, lists_huts);
  std::size_t total = 0;
  std::int64_t marked = 0;
  int assumed = 0;
  int links_with_assumed = 0;
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    Link& link = problem.network.links[at];
    add_listed_huts(draft.links[at], link, findings);
    marked += std::ranges::count(link.huts, true, &Hut::assumed);
    if (link.huts.empty() || draft.amplifies_gaps) {
      const int added = assume_huts(link, longest_km, spacing_km);
      assumed += added;
      if (added > 0) ++links_with_assumed;
    }
    findings.check_limit(draft.origin, total += link.huts.size(), limits::huts, "huts, listed and assumed");
    name_huts(link);
  }
  if (assumed > 0) {
    findings.assume(fmt::format("{}: {} assumed on {}, evenly spaced and at most {} km apart.",
                                lists_huts
                                    ? fmt::format("Some fibre runs over {} km with no hut listed", longest_km)
                                    : "No huts are listed",
                                count_of(assumed, "hut"), count_of(links_with_assumed, "link"), spacing_km));
  }
  if (marked > 0) findings.assume(fmt::format("The input marks {} as assumed.", count_of(marked, "hut")));
}

}  // namespace lightplan::core
