#include "planning/joint/line_options.hpp"

#include <algorithm>

#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {
namespace {

void toggle(std::vector<HutIndex>& huts, HutIndex hut) {
  const auto place = std::ranges::lower_bound(huts, hut);
  if (place != huts.end() && *place == hut) {
    huts.erase(place);
  } else {
    huts.insert(place, hut);
  }
}

}  // namespace

LineOptions::LineOptions(const ProblemData& data) : data_(data), good_lines_(data.link_count()) {
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    const LinkProfile& profile = data.profiles[link];
    const LinePrices prices = wavelength_prices(data.network.links[link], data.equipment);
    std::vector<Line>& lines = good_lines_[link];
    std::size_t fewest_so_far = std::numeric_limits<std::size_t>::max();
    reaches_.push_back(SpanReach::all_of(profile, data.equipment));
    for (const SpanReach& reach : reaches_.back()) {
      // A longer budget is noisier, so it is good only where it spares a hut.
      std::vector<std::vector<HutIndex>> choices;
      if (std::vector<HutIndex> greedy = reach.fewest_huts(); greedy.size() < fewest_so_far) {
        fewest_so_far = greedy.size();
        choices.push_back(std::move(greedy));
      }
      if (auto cheapest = cheapest_huts(profile, reach, prices, data.equipment))
        choices.push_back(std::move(*cheapest));
      for (std::vector<HutIndex>& huts : choices) {
        if (std::ranges::count(lines, huts, &Line::huts) > 0) continue;
        Line line = make_line(profile, std::move(huts), data.equipment);
        if (carries_light(line, profile, data.equipment)) lines.push_back(std::move(line));
      }
    }
  }
}

std::vector<Line> LineOptions::first_lines() const {
  const Impairment limit = reach_limit(data_.equipment);
  std::vector<Line> chosen(data_.link_count());
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    if (good_lines_[link].empty()) continue;
    const LinePrices prices = wavelength_prices(data_.network.links[link], data_.equipment);
    chosen[link] = std::ranges::min(good_lines_[link], {}, [&](const Line& line) {
      // In an all-optical design noise and PMD each decide about half of the regenerators.
      const double regenerations =
          data_.is_opaque() ? latest_regenerations(line, data_.profiles[link], data_.equipment).size()
                            : 0.5 * line.spans.size() * line.spans[0].impairment.noise / limit.noise;
      return line.huts.size() * prices.amplifier + regenerations * prices.regeneration;
    });
  }
  return chosen;
}

/// The fewest huts for a random budget that keep most of the huts where paths now regenerate.
std::vector<HutIndex> LineOptions::rebuilt(const Solution& solution, LinkIndex link, Random& random) const {
  const Line& line = solution.links()[link].line;
  const std::vector<SpanReach>& reaches = reaches_[link];
  const auto is_present = [&](const SpanReach& reach) {
    return reach.span_noise() >= line.spans[0].impairment.noise;
  };
  const int present = static_cast<int>(std::ranges::find_if(reaches, is_present) - reaches.begin());
  const int budget = std::clamp(present + random.between(-3, 3), 0, static_cast<int>(reaches.size()) - 1);
  std::vector<int> anchors;
  const double share_kept = random.chance(0.5) ? 1 : 0.6;
  for (const HutIndex hut : line.huts) {
    if (solution.regenerated_at(link, hut) > 0 && random.chance(share_kept)) anchors.push_back(hut + 1);
  }
  if (random.chance(0.4)) toggle(anchors, 1 + random.below(std::ssize(data_.network.links[link].huts)));
  return reaches[budget].fewest_huts(anchors, &random);
}

std::optional<Line> LineOptions::propose(const Solution& solution, LinkIndex link, Random& random) const {
  const int hut_count = static_cast<int>(data_.network.links[link].huts.size());
  if (hut_count == 0) return std::nullopt;
  const Line& present = solution.links()[link].line;
  std::vector<HutIndex> huts = present.huts;
  const double kind = random.uniform();
  if (kind < 0.15) {
    huts = random.pick(good_lines_[link]).huts;
  } else if (kind < 0.55) {
    huts = rebuilt(solution, link, random);
  } else if (kind < 0.75 || huts.empty()) {
    toggle(huts, random.below(hut_count));
  } else {
    const HutIndex hut = random.pick(huts);
    toggle(huts, hut);
    toggle(huts, std::clamp(hut + (random.chance(0.5) ? 1 : -1), 0, hut_count - 1));
  }
  if (huts == present.huts) return std::nullopt;
  Line line = make_line(data_.profiles[link], std::move(huts), data_.equipment);
  return carries_light(line, data_.profiles[link], data_.equipment) ? std::optional(std::move(line))
                                                                    : std::nullopt;
}

}  // namespace lightplan::core
