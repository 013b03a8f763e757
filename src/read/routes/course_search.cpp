#include "read/routes/course_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <queue>
#include <set>
#include <unordered_map>

namespace lightplan::core {
namespace {

/// Tables often have a town's centre for a site, which its cables pass at a distance.
constexpr double town_reach_km = 5;
/// A way over branches or through other nodes may be no cable at all, so it must fit the link's length.
constexpr double most_misfit_of_stated_km = 0.2;
constexpr double most_misfit_of_estimated_km = 0.4;
constexpr int spare_ways_sought = 3;

class CourseSearch {
 public:
  /// Without `at_all_nodes`, lines stop only at those with a link that lacks a course.
  CourseSearch(FoundCourses& found, bool at_all_nodes, MapEffort& effort, Remarks& remarks)
      : found_(found), network_(found.network()), effort_(effort), remarks_(remarks) {
    MeetingPoints meetings;  // Nodes in one building have the same lines.
    const auto site_of = [&](NodeIndex node) {
      const int site = meetings.number_of(*found.anchor(node));
      if (site == std::ssize(sites_)) sites_.push_back(*found.anchor(node));
      return site;
    };
    for (NodeIndex node = 0; at_all_nodes && node < std::ssize(network_.nodes); ++node) {
      if (found.anchor(node)) site_of(node);
    }
    for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
      const Link& link = network_.links[at];
      if (found.has(at) || link.km == 0 || !found.anchor(link.from) || !found.anchor(link.to)) continue;
      const int from = site_of(link.from);
      const int to = site_of(link.to);
      if (from != to) links_between_[std::minmax(from, to)].push_back(at);
    }
  }

  std::vector<SpareLine> match(std::vector<SpareLine> spare, double reach_km) {
    if (links_between_.empty() || spare.empty()) return spare;
    std::vector<LooseLine> lines;
    lines.reserve(spare.size());
    for (SpareLine& each : spare) {
      lines.push_back(std::move(each.line));
      sources_.push_back(each.source);
    }
    graph_ = graph_of_lines(lines, sites_, reach_km, effort_);
    used_.resize(graph_.stretches.size());
    stretches_at_.resize(graph_.vertices.size());
    for (int at = 0; at < std::ssize(graph_.stretches); ++at) {
      for (const int end : {graph_.stretches[at].from, graph_.stretches[at].to})
        stretches_at_[end].push_back(at);
    }
    for (const bool through_nodes : {false, true}) {
      for (auto& [ends, links] : links_between_) {
        std::erase_if(links, [&](LinkIndex link) { return found_.has(link); });
        if (!links.empty()) serve({ends.first, ends.second, through_nodes, links});
      }
    }
    std::vector<SpareLine> left;
    for (std::size_t at = 0; at < used_.size(); ++at) {
      LineStretch& stretch = graph_.stretches[at];
      if (used_[at] == 0)
        left.push_back({sources_[stretch.line], {lines[stretch.line].name, {std::move(stretch.course)}}});
    }
    return left;
  }

 private:
  struct Request {
    int from = 0;
    int to = 0;
    bool through_nodes = false;
    const std::vector<LinkIndex>& links;
  };

  struct Way {
    std::vector<int> stretches;  ///< From the request's `to`.
    double km = 0;
    bool has_choices = false;  ///< It passes a branch or a node.
  };

  [[nodiscard]] bool is_choice(int vertex) const {
    return vertex < std::ssize(sites_) || stretches_at_[vertex].size() > 2;
  }

  [[nodiscard]] int other_end(int stretch, int vertex) const {
    return graph_.stretches[stretch].from == vertex ? graph_.stretches[stretch].to
                                                    : graph_.stretches[stretch].from;
  }

  /// Dijkstra's method. It shuns what other links have taken, and far more what is in `known` ways.
  std::optional<Way> shortest_way(const Request& request, const std::set<int>& known) {
    constexpr std::size_t comparisons_of_a_step = 50;
    constexpr double weight_of_known = 100;
    constexpr double weight_of_used = 2;
    struct Label {
      double weight = 0;
      double km = 0;
      int stretch = -1;
    };
    double most_km = 0;
    for (const LinkIndex link : request.links) most_km = std::max(most_km, 2 * network_.links[link].km);
    std::unordered_map<int, Label> labels = {{request.from, {}}};
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> open;
    for (open.emplace(0, request.from); !open.empty() && open.top().second != request.to;) {
      const auto [weight, vertex] = open.top();
      open.pop();
      const Label here = labels[vertex];
      const bool is_barred =
          (vertex < std::ssize(sites_) && !request.through_nodes) || (is_choice(vertex) && here.km > most_km);
      if (weight > here.weight || (is_barred && vertex != request.from)) continue;
      effort_.spend(comparisons_of_a_step * stretches_at_[vertex].size());
      for (const int stretch : stretches_at_[vertex]) {
        const double km = graph_.stretches[stretch].km;
        const double factor = known.contains(stretch) ? weight_of_known
                              : used_[stretch] != 0   ? weight_of_used
                                                      : 1;
        const Label next{weight + factor * km, here.km + km, stretch};
        const auto [entry, is_first] = labels.try_emplace(other_end(stretch, vertex), next);
        if (!is_first && entry->second.weight <= next.weight) continue;
        entry->second = next;
        open.emplace(next.weight, entry->first);
      }
    }
    if (open.empty()) return std::nullopt;
    Way way{.km = labels[request.to].km};
    for (int vertex = request.to; vertex != request.from; vertex = other_end(way.stretches.back(), vertex)) {
      way.has_choices = way.has_choices || (vertex != request.to && is_choice(vertex));
      way.stretches.push_back(labels[vertex].stretch);
    }
    return way;
  }

  template <typename Counts>
  [[nodiscard]] double km_of(const Way& way, const Counts& counts) const {
    double km = 0;
    for (const int stretch : way.stretches) km += counts(stretch) ? graph_.stretches[stretch].km : 0;
    return km;
  }

  [[nodiscard]] bool is_credible(const Way& way, const Request& request) const {
    // Lines that are all other links' show nothing of where this one runs.
    if (request.through_nodes && km_of(way, [&](int stretch) { return used_[stretch] == 0; }) < way.km / 10)
      return false;
    return !way.has_choices || std::ranges::any_of(request.links, [&](LinkIndex at) {
      const Link& link = network_.links[at];
      return std::abs(way.km - link.km) <=
             link.km * (link.km_estimated ? most_misfit_of_estimated_km : most_misfit_of_stated_km);
    });
  }

  [[nodiscard]] bool is_of_whole_lines(const Way& way) const {
    std::map<int, std::ptrdiff_t> counts;
    for (const int stretch : way.stretches) ++counts[graph_.stretches[stretch].line];
    return std::ranges::all_of(counts, [&](const auto& count) {
      return std::ssize(std::ranges::equal_range(graph_.stretches, count.first, {}, &LineStretch::line)) ==
             count.second;
    });
  }

  [[nodiscard]] Polyline course_along(const Way& way, int vertex) const {
    Polyline course;
    for (const int stretch : way.stretches) {
      Polyline part = graph_.stretches[stretch].course;
      if (graph_.stretches[stretch].from != vertex) std::ranges::reverse(part);
      course.insert(course.end(), part.begin() + (!course.empty() && course.back() == part.front() ? 1 : 0),
                    part.end());
      vertex = other_end(stretch, vertex);
    }
    return course;
  }

  /// Straight lines from node to node are no course, whether or not other nodes lie between.
  [[nodiscard]] bool is_only_straight(const Way& way) const {
    return std::ranges::all_of(way.stretches, [&](int at) {
      const LineStretch& stretch = graph_.stretches[at];
      return stretch.course.size() <= 2 && std::max(stretch.from, stretch.to) < std::ssize(sites_);
    });
  }

  /// `link` is -1 where it is not known whose the way is.
  void use(const Way& way, LinkIndex link) {
    for (const int stretch : way.stretches) {
      used_[stretch] = 1;
      if (link >= 0) found_.add_line(link, sources_[graph_.stretches[stretch].line]);
    }
  }

  std::vector<Way> ways_for(const Request& request) {
    std::vector<Way> ways;
    std::set<int> known;
    for (int sought = 0; sought < std::ssize(request.links) + spare_ways_sought; ++sought) {
      std::optional<Way> way = shortest_way(request, known);
      if (!way || km_of(*way, [&](int stretch) { return known.contains(stretch); }) > way->km / 2) break;
      known.insert(way->stretches.begin(), way->stretches.end());
      if (!is_credible(*way, request)) continue;
      is_only_straight(*way) ? use(*way, request.links.size() == 1 ? request.links[0] : -1)
                             : ways.push_back(std::move(*way));
    }
    // A line that only passes both nodes is more likely a longer link's.
    const auto is_whole = [&](const Way& way) { return is_of_whole_lines(way); };
    if (std::ranges::count_if(ways, is_whole) >= std::ssize(request.links))
      std::erase_if(ways, std::not_fn(is_whole));
    // An estimate is too rough to prefer a way over a branch to a direct line.
    const auto is_estimated = [&](LinkIndex at) { return network_.links[at].km_estimated; };
    if (std::ranges::all_of(request.links, is_estimated) &&
        std::ranges::count(ways, false, &Way::has_choices) >= std::ssize(request.links))
      std::erase_if(ways, [](const Way& way) { return way.has_choices; });
    return ways;
  }

  void serve(const Request& request) {
    const std::vector<Way> ways = ways_for(request);
    std::vector<Polyline> courses;
    courses.reserve(ways.size());
    for (const Way& way : ways) courses.push_back(course_along(way, request.to));
    const std::vector<LinkIndex> link_of = found_.share_out(request.links, courses);
    for (std::size_t at = 0; at < ways.size(); ++at) {
      if (link_of[at] < 0) continue;
      use(ways[at], link_of[at]);
      const std::string link = label(network_, network_.links[link_of[at]]);
      if (request.through_nodes) remarks_.assume("Courses that pass other nodes without stopping", link);
      const auto has_gaps = [&](int stretch) {
        return graph_.gaps_km[graph_.stretches[stretch].line] > most_unsaid_gap_km;
      };
      if (std::ranges::any_of(ways[at].stretches, has_gaps)) remarks_.warn(courses_with_gaps, link);
    }
  }

  FoundCourses& found_;
  const Network& network_;
  MapEffort& effort_;
  Remarks& remarks_;
  std::vector<Place> sites_;
  std::map<std::pair<int, int>, std::vector<LinkIndex>> links_between_;  ///< By their sites.
  std::vector<int> sources_;  ///< By line: which of the map's it is.
  LineGraph graph_;
  std::vector<std::vector<int>> stretches_at_;  ///< By vertex.
  std::vector<char> used_;                      ///< By stretch.
};

}  // namespace

std::vector<SpareLine> match_by_ends(std::vector<SpareLine> lines, FoundCourses& found, MapEffort& effort,
                                     Remarks& remarks) {
  lines = CourseSearch(found, true, effort, remarks).match(std::move(lines), site_reach_km);
  return CourseSearch(found, false, effort, remarks).match(std::move(lines), town_reach_km);
}

}  // namespace lightplan::core
