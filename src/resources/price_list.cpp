#include "resources/price_list.hpp"

#include <utility>

#include "availability/parts.hpp"
#include "model/fill.hpp"

namespace lightplan::core {

PriceList::PriceList(const Problem& problem, const Settings& settings, const ReachRule& rule,
                     const Standing& standing)
    : problem_(problem), rule_(rule), standing_(standing) {
  constexpr double spare_share_of_a_fibre = 0.12;
  if (settings.has_channel_plan() && settings.architecture == Architecture::all_optical &&
      widest_slots(rule.modes()) > 1)
    spare_slots_ = static_cast<int>(spare_share_of_a_fibre * fibre_slots(problem.equipment));
  Equipment opened = problem.equipment;
  if (settings.has_channel_plan()) opened.modules = {opened.modules.back()};
  for (const bool leased : {false, true}) openings_.push_back(Packing::of_openings(leased, opened));
}

LitLink PriceList::lit_link(LinkIndex index, Line line) const {
  const Link& link = problem_.network.links[index];
  const Equipment& equipment = problem_.equipment;
  const int huts = static_cast<int>(line.huts.size());
  const StandingLink& standing = standing_.links[index];
  // Few carriers are left to place on a fibre that is nearly full, so less is lost between them.
  constexpr int most_spare_one_in = 4;
  const int spare_slots =
      standing.is_lit() ? std::min(spare_slots_, standing.free_slots / most_spare_one_in) : spare_slots_;
  LitLink lit{.from = link.from,
              .to = link.to,
              .leased = link.leased,
              .price_factor = equipment.price_factor(link.leased),
              .fibre_hazard = fibre_hazard(link, equipment),
              .cuts_per_hour = cuts_per_hour(link, equipment),
              .fixed_cost = standing.is_lit() ? 0 : price_when_lit(link, huts, equipment),
              .spare_slots = spare_slots - standing.free_slots,
              .modes = line.spans.empty() ? 0 : modes_across(line, rule_.modes())};
  lit.stretches.reserve(line.spans.size());
  Impairment gathered;
  for (int span = 0; span < std::ssize(line.spans); ++span) {
    gathered = gathered + line.spans[span].impairment;
    if (line.spans[span].can_regenerate)
      lit.stretches.push_back({std::exchange(gathered, {}), span < huts ? line.huts[span] : -1});
  }
  lit.line = std::move(line);

  const FibreTerms terms{huts, link.leased, link.km * equipment.fibre_price_per_km, link.max_fibres,
                         link.reserved_channels};
  const std::scoped_lock lock(fibres_mutex_);
  auto known = fibres_.find(terms);
  if (known == fibres_.end()) known = fibres_.emplace(terms, Packing::of_fibres(link, huts, equipment)).first;
  lit.fibres = &known->second;
  return lit;
}

}  // namespace lightplan::core
