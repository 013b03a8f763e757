#include "optics/span_graph.hpp"

#include <algorithm>

namespace lightplan::core {

SpanGraph::SpanGraph(const LinkProfile& profile, const Fits& fits, double span_noise)
    : even_noise_(span_noise) {
  int end = 0;
  for (int start = 0; start <= profile.last_point(); ++start) {
    end = std::max(end, start);
    while (end < profile.last_point() && (end == start || !profile.points[end].is_kept) &&
           fits(start, end + 1))
      ++end;
    furthest_.push_back(end);
  }
}

SpanGraph::SpanGraph(const LinkProfile& profile, const Fits& fits,
                     const std::function<double(int, int)>& noise_of, double launch_noise)
    : SpanGraph(profile, fits, 0) {
  launch_noise_ = launch_noise;
  noises_.resize(furthest_.size());
  for (int start = 0; start < profile.last_point(); ++start) {
    for (int end = start + 1; end <= furthest_[start]; ++end) noises_[start].push_back(noise_of(start, end));
  }
  first_walks_ = unbeaten_walks(0, profile.last_point(), infinite);
}

bool SpanGraph::bridges_every_gap() const {
  for (int point = 0; point + 1 < std::ssize(furthest_); ++point) {
    if (furthest_[point] == point) return false;
  }
  return true;
}

bool SpanGraph::has_spans_of(const Line& line) const {
  int start = 0;
  for (const HutIndex hut : line.huts) {
    if (furthest_[start] < hut + 1) return false;
    start = hut + 1;
  }
  return furthest_[start] == furthest_.back();
}

std::int64_t SpanGraph::segment_work() const {
  std::int64_t spans = 0;
  for (const std::vector<double>& from_point : noises_) spans += std::ssize(from_point);
  return std::ssize(furthest_) + spans * spans_between(0, furthest_.back());
}

int SpanGraph::spans_between(int start, int end) const {
  int spans = 0;
  for (; start < end; start = furthest_[start]) ++spans;
  return spans;
}

std::vector<HutIndex> SpanGraph::fewest_huts(const std::vector<int>& anchors, Random* random) const {
  std::vector<HutIndex> huts;
  int point = 0;
  for (std::size_t leg = 0; leg <= anchors.size(); ++leg) {
    const int goal = leg < anchors.size() ? anchors[leg] : furthest_.back();
    while (point < goal) {
      int next = std::min(goal, furthest_[point]);
      if (random != nullptr) {
        const int spans_left = spans_between(next, goal);
        int nearest = next;
        while (nearest - 1 > point && spans_between(nearest - 1, goal) == spans_left) --nearest;
        next = random->between(nearest, next);
      }
      point = next;
      huts.push_back(point - 1);
    }
  }
  huts.pop_back();  // The far node.
  return huts;
}

std::vector<SpanGraph::Walk> SpanGraph::unbeaten_walks(int start, int last, double most_noise) const {
  std::vector<Walk> walks = {{start, 0, launch_noise_}};
  std::vector<int> quietest(last + 1, -1);
  // Walks are extended in the order of their spans, so one that is no quieter than an earlier is beaten.
  for (int at = 0; at < std::ssize(walks); ++at) {
    const Walk walk = walks[at];
    for (int end = walk.end + 1; end <= std::min(last, furthest_[walk.end]); ++end) {
      const Walk longer{end, walk.spans + 1, walk.noise + noises_[walk.end][end - walk.end - 1], at};
      int& known = quietest[end];
      if (longer.noise > most_noise || (known >= 0 && walks[known].noise <= longer.noise)) continue;
      if (known >= 0 && walks[known].spans == longer.spans) {
        walks[known] = longer;
      } else {
        known = static_cast<int>(walks.size());
        walks.push_back(longer);
      }
    }
  }
  return walks;
}

std::vector<std::vector<HutIndex>> SpanGraph::quietest_huts(int start, int end) const {
  std::vector<std::vector<HutIndex>> choices;
  if (noises_.empty()) {
    std::vector<HutIndex>& huts = choices.emplace_back();
    for (int point = furthest_[start]; point < end; point = furthest_[point]) huts.push_back(point - 1);
    return choices;
  }
  const std::vector<Walk> later = start == 0 ? std::vector<Walk>() : unbeaten_walks(start, end, infinite);
  const std::vector<Walk>& walks = start == 0 ? first_walks_ : later;
  for (const Walk& walk : walks) {
    if (walk.end != end) continue;
    std::vector<HutIndex>& huts = choices.emplace_back();
    for (int at = walk.before; at > 0; at = walks[at].before) huts.push_back(walks[at].end - 1);
    std::ranges::reverse(huts);
  }
  return choices;
}

std::vector<HutIndex> SpanGraph::random_huts(const std::vector<int>& anchors, Random& random) const {
  // A search draws thousands of lines, so on a link with very many huts it does without the quietest.
  constexpr std::int64_t most_work = 20'000;
  if (noises_.empty() || segment_work() > most_work) return fewest_huts(anchors, &random);
  std::vector<HutIndex> huts;
  int start = 0;
  for (std::size_t leg = 0; leg <= anchors.size(); ++leg) {
    const int end = leg < anchors.size() ? anchors[leg] : furthest_.back();
    const auto choices = quietest_huts(start, end);
    const std::vector<HutIndex>& between = random.pick(choices);
    huts.insert(huts.end(), between.begin(), between.end());
    huts.push_back(end - 1);
    start = end;
  }
  huts.pop_back();  // The far node.
  return huts;
}

}  // namespace lightplan::core
