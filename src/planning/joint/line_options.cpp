#include "planning/joint/line_options.hpp"

#include <algorithm>
#include <utility>

#include "planning/relaxation/linear_prices.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

void toggle(std::vector<int>& sorted, int item) {
  const auto place = std::ranges::lower_bound(sorted, item);
  if (place != sorted.end() && *place == item) {
    sorted.erase(place);
  } else {
    sorted.insert(place, item);
  }
}

}  // namespace

LineOptions::LineOptions(const ProblemData& data) : data_(data), good_lines_(data.link_count()) {
  parallel_for(data.link_count(), data.settings.threads, [&](LinkIndex link) {
    if (data.can_be_lit(link)) good_lines_[link] = good_lines(link);
  });
}

std::vector<Line> LineOptions::good_lines(LinkIndex link) const {
  const LinkOptics& optics = data_.optics[link];
  std::vector<Line> lines;
  const auto add = [&](Line line) {
    const auto is_same = [&](const Line& other) {
      return other.huts == line.huts && other.regenerating() == line.regenerating();
    };
    if (modes_across(line, data_.modes) != 0 && std::ranges::none_of(lines, is_same))
      lines.push_back(std::move(line));
  };
  if (data_.standing.links[link].is_fixed) add(optics.usual);
  std::size_t fewest_so_far = optics.profile.points.size();
  for (const SpanGraph& graph : optics.graphs) {
    if (data_.control.should_stop()) break;
    // A graph of longer spans is noisier, so it is good only where it spares a hut.
    std::vector<std::vector<HutIndex>> choices = graph.quietest_huts(0, optics.profile.last_point());
    const std::size_t fewest = choices.front().size();
    Impairment quietest;
    for (std::vector<HutIndex>& huts : choices) {
      Line line = data_.rule->line(optics.profile, {std::move(huts)});
      quietest = optics.profile.impairment(0, optics.profile.last_point(), line.noise());
      if (fewest < fewest_so_far) add(std::move(line));
    }
    fewest_so_far = std::min(fewest_so_far, fewest);
    for (ModeIndex mode = 0; mode < std::ssize(data_.modes); ++mode) {
      if ((optics.modes & only_mode(mode)) == 0 || quietest.within(data_.modes[mode].limit) ||
          data_.control.should_stop())
        continue;
      const LinePrices prices = carrier_prices(data_.network.links[link], data_.modes[mode], data_.equipment);
      if (auto sites = cheapest_sites(optics.profile, graph, prices, data_.modes[mode].limit))
        add(data_.rule->line(optics.profile, std::move(*sites)));
    }
  }
  if (std::ranges::none_of(lines,
                           [&](const Line& line) { return modes_across(line, data_.modes) == optics.modes; }))
    add(optics.safest);
  return lines;
}

/// For one carrier of each mode that can cross the link.
double LineOptions::typical_cost(LinkIndex link, const Line& line) const {
  // In an all-optical design noise decides about half of the regenerators.
  constexpr double share_for_noise = 0.5;
  if (modes_across(line, data_.modes) != data_.optics[link].modes) return infinite;
  double cost = 0;
  for (ModeIndex index = 0; index < std::ssize(data_.modes); ++index) {
    if ((data_.optics[link].modes & only_mode(index)) == 0) continue;
    const Mode& mode = data_.modes[index];
    const LinePrices prices = carrier_prices(data_.network.links[link], mode, data_.equipment);
    cost += data_.is_opaque() ? prices.of(line, mode.limit)
                              : line.huts.size() * prices.amplifier +
                                    share_for_noise * line.noise() / mode.limit.noise * prices.regeneration;
  }
  return cost;
}

std::vector<LitLink> LineOptions::first_links() const {
  std::vector<LitLink> links = data_.safest_links;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    if (!data_.can_be_lit(link)) continue;
    links[link] = data_.prices.lit_link(link, std::ranges::min(good_lines_[link], {}, [&](const Line& line) {
                                          return typical_cost(link, line);
                                        }));
  }
  return links;
}

/// New huts from a graph near the present line's, which keep most of those where paths now regenerate.
LineSites LineOptions::rebuilt(const Ledger& ledger, LinkIndex link, Random& random) const {
  constexpr int graphs_away = 3;
  const Line& line = ledger.links()[link].line;
  const std::vector<SpanGraph>& graphs = data_.optics[link].graphs;
  const auto present =
      std::ranges::find_if(graphs, [&](const SpanGraph& graph) { return graph.has_spans_of(line); }) -
      graphs.begin();
  const int graph =
      std::clamp<int>(present + random.between(-graphs_away, graphs_away), 0, std::ssize(graphs) - 1);
  std::vector<int> anchors;
  const double share_kept = random.chance(0.5) ? 1 : 0.6;
  for (const HutIndex hut : line.huts) {
    if (ledger.regenerated_at(link, hut) > 0 && random.chance(share_kept)) anchors.push_back(hut + 1);
  }
  if (random.chance(0.4)) toggle(anchors, 1 + random.below(std::ssize(data_.network.links[link].huts)));
  LineSites sites{graphs[graph].random_huts(anchors, random)};
  for (const int point : anchors) {
    if (data_.optics[link].profile.points[point].can_regenerate) sites.regenerating.push_back(point - 1);
  }
  return sites;
}

std::optional<Line> LineOptions::propose(const Ledger& ledger, LinkIndex link, Random& random) const {
  // The odds of each kind of change, summed.
  constexpr double a_good_line = 0.15;
  constexpr double a_rebuilt_line = 0.55;
  constexpr double one_hut_more_or_less = 0.75;
  const int hut_count = static_cast<int>(data_.network.links[link].huts.size());
  if (hut_count == 0) return std::nullopt;
  const Line& present = ledger.links()[link].line;
  if (data_.standing.links[link].is_fixed) {
    const Line& other = random.pick(good_lines_[link]);
    return other.regenerating() == present.regenerating() ? std::nullopt : std::optional(other);
  }
  const bool regenerators_matter = data_.rule->regenerators_add_noise();
  LineSites sites{present.huts};
  if (regenerators_matter) sites.regenerating = present.regenerating();
  const LineSites before = sites;

  const double kind = random.uniform();
  if (kind < a_good_line) {
    const Line& good = random.pick(good_lines_[link]);
    sites = {good.huts, good.regenerating()};
  } else if (kind < a_rebuilt_line) {
    sites = rebuilt(ledger, link, random);
  } else if (kind < one_hut_more_or_less || sites.amplified.empty()) {
    toggle(sites.amplified, random.below(hut_count));
  } else {
    const HutIndex hut = random.pick(sites.amplified);
    toggle(sites.amplified, hut);
    toggle(sites.amplified, std::clamp(hut + (random.chance(0.5) ? 1 : -1), 0, hut_count - 1));
  }
  if (!regenerators_matter) sites.regenerating.clear();
  if (sites == before) return std::nullopt;
  Line line = data_.rule->line(data_.optics[link].profile, std::move(sites));
  const bool is_allowed = data_.optics[link].graphs.back().has_spans_of(line);
  return is_allowed && modes_across(line, data_.modes) != 0 ? std::optional(std::move(line)) : std::nullopt;
}

}  // namespace lightplan::core
