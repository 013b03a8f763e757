#include "planning/years/staged_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "model/stages.hpp"
#include "planning/asked_effort.hpp"
#include "planning/growth.hpp"
#include "planning/shortlist.hpp"
#include "planning/years/foresight.hpp"
#include "spectrum/seating.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using ServicesByYear = std::map<int, std::vector<Demand>>;

ServicesByYear by_year(std::vector<Demand>& services, Problem& problem) {
  int first = last_year;
  for (const Demand& demand : services) first = std::min(first, demand.year.value_or(last_year));
  std::vector<std::string> undated;
  for (Demand& demand : services) {
    if (!demand.year) undated.push_back(demand.id);
    demand.year = demand.year.value_or(first);
  }
  if (!undated.empty())
    problem.assumptions.push_back(
        fmt::format("What has no year is added in the first, {}: {}.", first, list_of(undated)));
  std::ranges::stable_sort(services, {}, &Demand::year);
  ServicesByYear years;
  for (const Demand& demand : services) years[*demand.year].push_back(demand);
  return years;
}

/// Each year alone, but with fibres of the largest size on limited links, since a small one uses up the limit
/// too. Nothing where that is no different.
std::optional<Design> with_room_to_grow(const Standing& standing, const ServicesByYear& years,
                                        const Control& control) {
  const Problem& problem = standing.design.problem;
  const std::vector<Link>& links = problem.network.links;
  if (problem.equipment.modules.size() == 1 ||
      std::ranges::none_of(links, [](const Link& link) { return link.max_fibres.has_value(); }))
    return std::nullopt;
  Design built = standing.design;
  for (const auto& [year, added] : years) {
    for (std::size_t link = 0; link < links.size(); ++link) {
      std::vector<int>& fibres = built.plan.links[link].fibres;
      if (links[link].max_fibres)
        std::fill(fibres.begin() + std::ssize(standing.links[link].fibres), fibres.end(),
                  problem.equipment.largest_size());
    }
    built = with_services(Standing(std::move(built)), added, control);
  }
  if (built.settings.has_channel_plan()) trim_new_fibres(built, standing.links);
  return built;
}

Shortlist shortlist_of(const Standing& standing, const std::vector<Demand>& services,
                       const ServicesByYear& years, const Control& control) {
  std::optional<Foresight> foresight;
  if (!control.should_stop()) foresight.emplace(standing, services, control);
  control.report("planning the years");
  const Control quiet{.interrupted = control.interrupted, .deadline = control.deadline};
  enum Way { each_year_alone, on_last_routes, on_last_lines, ways };
  std::array<std::optional<Design>, ways> designs;
  parallel_for(foresight ? ways : 1, standing.design.settings.threads, [&](int way) {
    std::optional<Design>& built = designs[way] = standing.design;
    for (const auto& [year, added] : years) {
      if (way == each_year_alone) {
        built = with_services(Standing(std::move(*built)), added, quiet);
      } else {
        built = built && !quiet.should_stop()
                    ? foresight->with_year(std::move(*built), added, way == on_last_routes, quiet)
                    : std::nullopt;
      }
    }
  });
  Shortlist plans;
  for (std::optional<Design>& built : designs) plans.offer(std::move(built));
  if (foresight) plans.offer(foresight->staged_as_it_is());
  if (!plans.serves_all() && !control.should_stop()) plans.offer(with_room_to_grow(standing, years, quiet));
  return plans;
}

/// The joint method plans each year no worse than the sequential one, but may leave a worse start for the
/// next.
Design planned_sequentially(Standing standing, const std::vector<Demand>& services,
                            const ServicesByYear& years, const Control& control) {
  const Settings asked = standing.design.settings;
  standing.design.settings.method = Method::sequential;
  standing.design.settings.channels = asked.has_channel_plan();
  Design design = shortlist_of(standing, services, years, control).best();
  design.settings = asked;
  return design;
}

}  // namespace

Design staged_plan(Standing standing, std::vector<Demand> services, const Control& control) {
  const ServicesByYear years = by_year(services, standing.design.problem);
  if (years.size() == 1) return with_services(std::move(standing), std::move(services), control);
  const AskedEffort asked(standing.design.settings);
  Shortlist plans = shortlist_of(standing, services, years, control);
  if (!control.should_stop() && standing.design.settings.method == Method::joint)
    plans.offer(planned_sequentially(standing, services, years, control));
  Design design = std::move(plans).best();
  asked.put_back(design.settings);
  asked.put_back(standing.design.settings);
  judge_as_a_whole(standing, design, control);
  asked.warn_of_gap(design);
  return design;
}

}  // namespace lightplan::core
