#include "read/assembly/worse_direction.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "read/risks/cables.hpp"
#include "read/text/numbers.hpp"

namespace lightplan::core {
namespace {

/// The two directions between the same sites may differ by a detour or by slack, but not by more.
constexpr double most_site_offset_km = 10;

/// A section, and where it lies as shares of the link's length.
struct Leg {
  double start = 0;
  double end = 1;
  std::optional<double> pmd;
  DraftFibre fibre;
};

/// A link that lists huts has a length, and gives a loss for each of them or for none.
std::vector<Leg> legs_of(const DraftLink& link) {
  std::vector<Leg> legs;
  legs.reserve(link.huts.size() + 1);
  Leg last{.pmd = link.pmd, .fibre = link.fibre};
  for (const DraftHut& listed : link.huts) {
    legs.push_back({last.start, listed.hut.km / link.km.value_or(1),
                    listed.hut.pmd ? listed.hut.pmd : link.pmd, listed.fibre});
    last.start = legs.back().end;
    if (last.fibre.loss) *last.fibre.loss -= listed.fibre.loss.value_or(0);
  }
  legs.push_back(std::move(last));
  return legs;
}

std::vector<Leg> turned_round(std::vector<Leg> legs) {
  std::ranges::reverse(legs);
  for (Leg& leg : legs) leg = {1 - leg.end, 1 - leg.start, leg.pmd, std::move(leg.fibre)};
  return legs;
}

/// What `legs` gather between the ends of `place`.
Leg gathered_over(const Leg& place, const std::vector<Leg>& legs) {
  Leg sum;
  std::optional<double> mean_pmd2;
  for (const Leg& leg : legs) {
    const double overlap = std::min(leg.end, place.end) - std::max(leg.start, place.start);
    if (!(overlap > 1e-9)) continue;
    if (leg.pmd)
      mean_pmd2 = mean_pmd2.value_or(0) + *leg.pmd * *leg.pmd * overlap / (place.end - place.start);
    if (leg.fibre.loss)
      sum.fibre.loss = sum.fibre.loss.value_or(0) + *leg.fibre.loss * overlap / (leg.end - leg.start);
    sum.fibre.types.insert(sum.fibre.types.end(), leg.fibre.types.begin(), leg.fibre.types.end());
  }
  if (mean_pmd2) sum.pmd = rounded(std::sqrt(*mean_pmd2), 6);
  return sum;
}

void worsen(Leg& leg, const Leg& other, double km) {
  const auto in_db = [&](const DraftFibre& fibre) { return *fibre.loss * (fibre.loss_is_per_km ? km : 1); };
  leg.pmd = std::max(leg.pmd, other.pmd);
  if (other.fibre.loss && (!leg.fibre.loss || in_db(other.fibre) > in_db(leg.fibre))) {
    leg.fibre.loss = other.fibre.loss;
    leg.fibre.loss_is_per_km = other.fibre.loss_is_per_km;
  }
  leg.fibre.types.insert(leg.fibre.types.end(), other.fibre.types.begin(), other.fibre.types.end());
}

void put_legs(const std::vector<Leg>& legs, DraftLink& link) {
  link.pmd = legs.back().pmd;
  link.fibre = legs.back().fibre;
  for (std::size_t at = 0; at < link.huts.size(); ++at) {
    DraftHut& listed = link.huts[at];
    listed.hut.pmd = legs[at].pmd == link.pmd ? std::nullopt : legs[at].pmd;
    listed.fibre = legs[at].fibre;
    if (link.fibre.loss) *link.fibre.loss += listed.fibre.loss.value_or(0);
  }
}

void take_worse_terms(Link& kept, const Link& back) {
  if (!kept.max_fibres || (back.max_fibres && back.max_fibres < kept.max_fibres))
    kept.max_fibres = back.max_fibres;
  kept.leased = kept.leased || back.leased;
  kept.lease_cost = std::max(kept.lease_cost, back.lease_cost);
  kept.cuts_per_1000_km_year = std::max(kept.cuts_per_1000_km_year, back.cuts_per_1000_km_year);
  kept.repair_hours = std::max(kept.repair_hours, back.repair_hours);
  add_cables(kept, back.cable);
  kept.diverse_from.insert(kept.diverse_from.end(), back.diverse_from.begin(), back.diverse_from.end());
}

}  // namespace

void absorb_direction(DraftLink& kept, const DraftLink& back) {
  const std::optional<double> pmd_ps = std::max(kept.fibre.pmd_ps, back.fibre.pmd_ps);
  std::vector<Leg> legs = legs_of(kept);
  std::vector<Leg> others = turned_round(legs_of(back));
  if (back.huts.size() > kept.huts.size()) {
    std::swap(legs, others);
    kept.huts.assign(back.huts.rbegin(), back.huts.rend());
    for (DraftHut& listed : kept.huts) listed.hut.km = back.km.value_or(0) - listed.hut.km;
  }
  kept.km = std::max(kept.km, back.km);
  const double km = kept.km.value_or(1);
  const bool same_sites = std::ranges::equal(legs, others, [&](const Leg& one, const Leg& other) {
    return !(std::abs(one.end - other.end) * km > most_site_offset_km);
  });
  for (std::size_t at = 0; at < legs.size(); ++at)
    worsen(legs[at], same_sites ? others[at] : gathered_over(legs[at], others), km);
  put_legs(legs, kept);
  for (std::size_t at = 0; same_sites && at < kept.huts.size(); ++at)
    kept.huts[at].shows_amplifier |= back.huts[back.huts.size() - 1 - at].shows_amplifier;
  kept.fibre.pmd_ps = pmd_ps;
  take_worse_terms(kept.link, back.link);
  kept.risks.insert(kept.risks.end(), back.risks.begin(), back.risks.end());
}

}  // namespace lightplan::core
