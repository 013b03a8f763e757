#include "read/assembly/span_chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/assembly/huts.hpp"
#include "read/checks/name_index.hpp"
#include "read/risks/cables.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr int chain_decimals = 6;

/// The fibre between two neighbouring sites.
struct FibreRun {
  double km = 0;
  double pmd = 0;
  std::optional<double> loss_db;
  std::vector<std::string> types;
};

/// Hut i stands between runs i and i + 1.
struct FibreLine {
  std::vector<FibreRun> runs;
  std::vector<DraftHut> huts;
};

/// What a span's huts leave of its loss goes to its other runs, by km.
void share_span_loss(const DraftLink& entry, FibreLine& line, Findings& findings) {
  if (!entry.fibre.loss) return;
  double open_km = 0;
  double left_db = *entry.fibre.loss;
  for (const FibreRun& run : line.runs) {
    open_km += run.loss_db ? 0 : run.km;
    left_db -= run.loss_db.value_or(0);
  }
  if (!entry.fibre.loss_is_per_km && left_db < -loss_slack_db)
    findings.fail(entry.origin, "loss_db", "the span loses less in all than its huts' sections add up to");
  for (FibreRun& run : line.runs) {
    const double share = open_km > 0 ? run.km / open_km : 1;
    if (!run.loss_db)
      run.loss_db = entry.fibre.loss_is_per_km ? *entry.fibre.loss * run.km : std::max(0.0, left_db) * share;
  }
}

FibreLine line_of_span(DraftLink entry, const Link& span, bool is_turned, Findings& findings) {
  keep_huts_inside(entry, span, findings);
  FibreLine line;
  double start_km = 0;
  for (const DraftHut& listed : entry.huts) {
    const DraftFibre& fibre = listed.fibre;
    const double km = listed.hut.km - start_km;
    line.runs.push_back({km, listed.hut.pmd.value_or(span.pmd),
                         fibre.loss && fibre.loss_is_per_km ? *fibre.loss * km : fibre.loss,
                         fibre.types.empty() ? entry.fibre.types : fibre.types});
    start_km = listed.hut.km;
  }
  line.runs.push_back({span.km - start_km, span.pmd, {}, entry.fibre.types});
  share_span_loss(entry, line, findings);
  line.huts = std::move(entry.huts);
  if (is_turned) {
    std::ranges::reverse(line.runs);
    std::ranges::reverse(line.huts);
  }
  return line;
}

void splice_on(FibreRun& run, const FibreRun& next, const Equipment& equipment) {
  const auto loss_of = [&](const FibreRun& part) {
    return part.loss_db.value_or(part.km * equipment.default_loss_db_km);
  };
  const double km = run.km + next.km;
  if (run.loss_db || next.loss_db) run.loss_db = loss_of(run) + loss_of(next);
  if (km > 0)
    run.pmd =
        rounded(std::sqrt((run.pmd * run.pmd * run.km + next.pmd * next.pmd * next.km) / km), chain_decimals);
  run.km = km;
  run.types.insert(run.types.end(), next.types.begin(), next.types.end());
}

DraftHut hut_at(const DraftNode& site, const Node& node) {
  return {.origin = site.origin,
          .hut = {.name = site.name, .place = node.place_estimated ? std::nullopt : node.place},
          .regenerators = site.kind == SiteKind::regenerator ? std::optional(true) : std::nullopt,
          .shows_amplifier = site.kind != SiteKind::hut};
}

FibreLine line_of_chain(const SpanChain& chain, const Draft& draft, const Problem& problem,
                        Findings& findings) {
  const Network& network = problem.network;
  FibreLine line;
  double km_ahead = 0;
  for (const LinkIndex span : chain.spans) km_ahead += network.links[span].km;
  for (std::size_t at = 0; at < chain.spans.size(); ++at) {
    const Link& span = network.links[chain.spans[at]];
    const DraftNode& site = draft.nodes[chain.sites[at]];
    FibreLine next = line_of_span(draft.links[chain.spans[at]], span, span.from != chain.sites[at], findings);
    const bool is_hut = at > 0 && site.kind != SiteKind::joint;
    if (is_hut && line.runs.back().km > 0 && rounded(km_ahead, chain_decimals) > 0) {
      line.huts.push_back(hut_at(site, network.nodes[chain.sites[at]]));
    } else if (at > 0) {
      if (is_hut)
        findings.assume(
            fmt::format("{} is 0 km from the next site, and counts as part of it.", in_quotes(site.name)));
      splice_on(line.runs.back(), next.runs.front(), problem.equipment);
      next.runs.erase(next.runs.begin());
    }
    std::ranges::move(next.runs, std::back_inserter(line.runs));
    std::ranges::move(next.huts, std::back_inserter(line.huts));
    km_ahead -= span.km;
  }
  return line;
}

/// A hut holds the figures of the run that ends at it, and the link those of the last, but the whole loss.
void put_line(FibreLine line, const Equipment& equipment, JoinedLink& joined, Findings& findings) {
  const bool names_types =
      std::ranges::any_of(line.runs, [](const FibreRun& run) { return !run.types.empty(); });
  const bool has_total = line.runs.back().loss_db.has_value();
  joined.link.pmd = line.runs.back().pmd;
  FreshNames names;
  double total_db = 0;
  for (std::size_t at = 0; at < line.runs.size(); ++at) {
    FibreRun& run = line.runs[at];
    if (names_types && run.types.empty() && !equipment.fibre_types.empty())
      run.types = {equipment.fibre_types.front().name};
    if (has_total && !run.loss_db) {
      run.loss_db = run.km * equipment.default_loss_db_km;
      findings.assume(
          fmt::format("A span that gives no loss, in a link whose other spans do, loses {} dB/km.",
                      equipment.default_loss_db_km));
    }
    if (run.loss_db) run.loss_db = rounded(*run.loss_db, loss_decimals);
    total_db += run.loss_db.value_or(0);
    joined.link.km = rounded(joined.link.km + run.km, chain_decimals);
    if (at == line.huts.size()) break;
    DraftHut& listed = line.huts[at];
    if (!listed.hut.name.empty()) listed.hut.name = names.take(listed.hut.name);
    listed.hut.km = joined.link.km;
    listed.hut.pmd = run.pmd == joined.link.pmd ? std::nullopt : std::optional(run.pmd);
    listed.fibre = {.loss = run.loss_db, .types = run.types};
  }
  joined.entry.fibre.types = line.runs.back().types;
  if (has_total) joined.entry.fibre.loss = rounded(total_db, loss_decimals);
  joined.entry.huts = std::move(line.huts);
}

/// So that the link is cut as often, and down as long, as its spans together.
void join_failure_figures(const SpanChain& chain, const Problem& problem, Link& link) {
  constexpr double km_hours = 1000 * hours_per_year;  // Of 1,000 km in a year.
  const FailureRate& usual = problem.equipment.fibre_km;
  double cuts = 0;
  double hours = 0;
  bool states_cuts = false;
  bool states_hours = false;
  for (const LinkIndex at : chain.spans) {
    const Link& span = problem.network.links[at];
    const double span_cuts = span.cuts_per_1000_km_year.value_or(usual.per_hour * km_hours) * span.km;
    cuts += span_cuts;
    hours += span_cuts * span.repair_hours.value_or(usual.repair_hours);
    states_cuts = states_cuts || span.cuts_per_1000_km_year;
    states_hours = states_hours || span.repair_hours;
  }
  if (states_cuts && link.km > 0) link.cuts_per_1000_km_year = rounded(cuts / link.km, chain_decimals);
  if (states_hours && cuts > 0) link.repair_hours = rounded(hours / cuts, chain_decimals);
}

void join_courses(const SpanChain& chain, const Network& network, Link& link) {
  if (std::ranges::all_of(chain.spans, [&](LinkIndex at) { return network.links[at].route.empty(); })) return;
  const auto pass = [&](const std::optional<Place>& place) {
    if (place && (link.route.empty() || link.route.back() != *place)) link.route.push_back(*place);
  };
  for (std::size_t at = 0; at < chain.spans.size(); ++at) {
    const Link& span = network.links[chain.spans[at]];
    std::vector<Place> course = span.route;
    if (span.from != chain.sites[at]) std::ranges::reverse(course);
    std::ranges::for_each(course, pass);
    if (!course.empty()) continue;
    pass(network.nodes[chain.sites[at]].place);
    pass(network.nodes[chain.sites[at + 1]].place);
  }
}

template <typename Item>
void unite(std::vector<Item>& rising, const std::vector<Item>& more) {
  rising.insert(rising.end(), more.begin(), more.end());
  std::ranges::sort(rising);
  rising.erase(std::ranges::unique(rising).begin(), rising.end());
}

std::optional<int> lit_fibres_of(const DraftLink& span) {
  return span.lit_fibre_sizes.empty() ? span.lit_fibres
                                      : std::optional(static_cast<int>(span.lit_fibre_sizes.size()));
}

void join_terms(const SpanChain& chain, const Draft& draft, const Network& network, JoinedLink& joined,
                Findings& findings) {
  auto& [entry, link] = joined;
  bool owns_some = false;
  bool lit_differs = false;
  for (const LinkIndex at : chain.spans) {
    const Link& span = network.links[at];
    const DraftLink& row = draft.links[at];
    link.km_estimated = link.km_estimated || span.km_estimated;
    link.leased = link.leased || span.leased;
    owns_some = owns_some || !span.leased;
    link.lease_cost += span.lease_cost;
    if (span.max_fibres && (!link.max_fibres || span.max_fibres < link.max_fibres))
      link.max_fibres = span.max_fibres;
    unite(link.risks, span.risks);
    unite(entry.risks, row.risks);
    add_cables(link, span.cable);
    unite(link.diverse_from, span.diverse_from);
    unite(entry.reserved_channels, row.reserved_channels);
    entry.lists_all_huts = entry.lists_all_huts || row.lists_all_huts;
    const std::optional<int> lit = lit_fibres_of(row);
    lit_differs = lit_differs || (lit && entry.lit_fibres && lit != entry.lit_fibres);
    if (lit && (!entry.lit_fibres || lit < entry.lit_fibres ||
                (lit == entry.lit_fibres && !row.lit_fibre_sizes.empty()))) {
      entry.lit_fibres = lit;
      entry.lit_fibre_sizes = row.lit_fibre_sizes;
    }
  }
  if (link.leased && owns_some)
    findings.warn(
        fmt::format("Only some spans from {} to {} are leased. The whole link counts as an offer to lease.",
                    entry.from, entry.to));
  if (lit_differs)
    findings.warn(
        fmt::format("The spans from {} to {} differ in their lit fibres. The fewest, {}, count for the link.",
                    entry.from, entry.to, *entry.lit_fibres));
}

}  // namespace

JoinedLink join_spans(const SpanChain& chain, const Draft& draft, const Problem& problem,
                      Findings& findings) {
  JoinedLink joined{{.origin = draft.links[chain.spans.front()].origin,
                     .from = draft.nodes[chain.sites.front()].name,
                     .to = draft.nodes[chain.sites.back()].name},
                    {.from = chain.sites.front(), .to = chain.sites.back()}};
  put_line(line_of_chain(chain, draft, problem, findings), problem.equipment, joined, findings);
  joined.entry.km = findings.in_range(joined.entry.origin, "km", joined.link.km, valid::km);
  joined.entry.pmd = joined.link.pmd;
  join_terms(chain, draft, problem.network, joined, findings);
  join_failure_figures(chain, problem, joined.link);
  join_courses(chain, problem.network, joined.link);
  return joined;
}

}  // namespace lightplan::core
