#include "read/formats/maps/line_graph.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

namespace lightplan::core {
namespace {

/// A longer line of two points only shows what is joined to what.
constexpr double longest_straight_piece_km = 5;

class LineSplitter {
 public:
  LineSplitter(const std::vector<LooseLine>& lines, const std::vector<Place>& sites, double reach_km,
               MapEffort& effort)
      : lines_(lines),
        site_count_(static_cast<int>(sites.size())),
        sites_(sites),
        reach_km_(reach_km),
        effort_(effort),
        graph_{.vertices = sites},
        least_off_km_(sites.size(), std::numeric_limits<double>::infinity()) {
    LineChains joined = chain_lines(lines, sites_, effort);
    chains_ = std::move(joined.chains);
    graph_.gaps_km = std::move(joined.gaps_km);
    graph_.vertices.resize(site_count_ + joined.end_count);
    junctions_.resize(graph_.vertices.size());
    stops_.resize(chains_.size());
  }

  LineGraph split() {
    for (std::size_t chain = 0; chain < chains_.size(); ++chain) add_ends_and_seams(chain);
    add_branches();
    std::vector<std::vector<LinePass>> passes;
    passes.reserve(chains_.size());
    for (const LineChain& chain : chains_) passes.push_back(passes_of(chain));
    give_junctions_to_sites();
    for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
      add_passes(chain, passes[chain]);
      thin_out(stops_[chain]);
      cut_off_tails(stops_[chain]);
      note_sites(stops_[chain], passes[chain]);
      add_stretches(chains_[chain], stops_[chain]);
    }
    put_stretches_in_order();
    return std::move(graph_);
  }

 private:
  /// Where several stops are one, the first kind counts.
  enum class StopKind { end, branch, seam, pass };

  struct Stop {
    double along_km = 0;
    StopKind kind = StopKind::pass;
    int junction = -1;
    std::optional<NearPlace> site;
  };

  struct Junction {
    int arms = 0;
    double longest_arm_km = 0;
    int same_as = -1;
    std::optional<NearPlace> site;
  };

  void add_ends_and_seams(std::size_t at) {
    const LineChain& chain = chains_[at];
    for (const int end : {0, 1}) {
      const int vertex = site_count_ + chain.ends[end];
      Junction& junction = junctions_[vertex];
      if (junction.arms++ == 0)
        graph_.vertices[vertex] = end == 0 ? chain.course.places().front() : chain.course.places().back();
      junction.longest_arm_km = std::max(junction.longest_arm_km, chain.course.km());
      stops_[at].push_back({end == 0 ? 0 : chain.course.km(), StopKind::end, vertex});
    }
    for (std::size_t piece = 1; piece < chain.pieces.size(); ++piece) {
      const double km = chain.pieces[piece].start_km;
      if (chain.pieces[piece].line == chain.pieces[piece - 1].line) continue;
      stops_[at].push_back({km, StopKind::seam, static_cast<int>(junctions_.size())});
      junctions_.push_back({.arms = 2});
      graph_.vertices.push_back(chain.course.between(km, km).front());
    }
    std::ranges::stable_sort(stops_[at], {}, &Stop::along_km);
  }

  /// Where a line ends on another, far from any site.
  void add_branches() {
    std::vector<int> tips;
    std::vector<Place> places;
    for (int vertex = site_count_; vertex < std::ssize(junctions_); ++vertex) {
      if (junctions_[vertex].arms != 1 || sites_.nearest(graph_.vertices[vertex], reach_km_)) continue;
      tips.push_back(vertex);
      places.push_back(graph_.vertices[vertex]);
    }
    const PlaceIndex index(places);
    std::map<int, std::pair<std::size_t, LinePass>> nearest;
    for (std::size_t at = 0; at < chains_.size(); ++at) {
      const LineChain& chain = chains_[at];
      for (const LinePass& pass : chain.course.passes(index, branch_reach_km, effort_)) {
        const int end = tips[pass.place] - site_count_;
        const bool is_own_end = (chain.ends[0] == end && pass.along_km < site_reach_km) ||
                                (chain.ends[1] == end && chain.course.km() - pass.along_km < site_reach_km);
        if (is_own_end || is_straight(chain, pass.along_km)) continue;
        const auto [entry, is_first] = nearest.try_emplace(tips[pass.place], at, pass);
        if (pass.off_km < entry->second.second.off_km) entry->second = {at, pass};
      }
    }
    for (const auto& [tip, on] : nearest) add_branch(tip, stops_[on.first], on.second.along_km);
  }

  void add_branch(int tip, std::vector<Stop>& stops, double along_km) {
    const auto next = std::ranges::lower_bound(stops, along_km - branch_reach_km, {}, &Stop::along_km);
    if (next->along_km > along_km + branch_reach_km) {
      junctions_[tip].arms += 2;
      stops.insert(next, {along_km, StopKind::branch, tip});
    } else if (const int met = settled(next->junction); met != tip) {
      junctions_[met].arms += junctions_[tip].arms;
      junctions_[tip].same_as = met;
      next->kind = std::min(next->kind, StopKind::branch);
    }
  }

  [[nodiscard]] int settled(int junction) const {
    while (junctions_[junction].same_as >= 0) junction = junctions_[junction].same_as;
    return junction;
  }

  [[nodiscard]] static const LineChain::Piece& piece_at(const LineChain& chain, double along_km) {
    return *std::prev(std::ranges::upper_bound(chain.pieces, along_km, {}, &LineChain::Piece::start_km));
  }

  [[nodiscard]] bool is_straight(const LineChain& chain, double along_km) const {
    const Polyline& places = lines_[piece_at(chain, along_km).line].route.places;
    return places.size() == 2 && (chain.pieces.size() == 1 || drawn_km(places) > longest_straight_piece_km);
  }

  void note_contact(const NearPlace& site) {
    least_off_km_[site.index] = std::min(least_off_km_[site.index], site.km);
  }

  std::vector<LinePass> passes_of(const LineChain& chain) {
    std::vector<LinePass> passes = chain.course.passes(sites_, reach_km_, effort_);
    if (reach_km_ < lone_site_reach_km) {
      for (const LinePass& pass : chain.course.passes(sites_, lone_site_reach_km, effort_)) {
        if (pass.off_km > reach_km_) passes.push_back(pass);
      }
    }
    for (const LinePass& pass : passes) {
      if (!is_straight(chain, pass.along_km)) note_contact({pass.place, pass.off_km});
    }
    return passes;
  }

  /// A site out of every line's reach is drawn in by those that come nearest.
  [[nodiscard]] bool stops_at(const NearPlace& site) const {
    const double least_km = least_off_km_[site.index];
    return site.km <= reach_km_ || (least_km > reach_km_ && site.km <= least_km + reach_km_);
  }

  void give_junctions_to_sites() {
    for (int vertex = site_count_; vertex < std::ssize(junctions_); ++vertex) {
      Junction& junction = junctions_[vertex];
      if (junction.arms == 0 || junction.same_as >= 0) continue;
      junction.site = sites_.nearest(graph_.vertices[vertex], node_snap_km);
      if (junction.site) note_contact(*junction.site);
    }
    for (Junction& junction : junctions_) {
      // A stub is no cable to a site that is further off than it is long.
      const bool falls_short =
          junction.arms == 1 && junction.site && junction.site->km <= junction.longest_arm_km;
      if (junction.site && !falls_short && !stops_at(*junction.site)) junction.site.reset();
    }
  }

  void add_passes(std::size_t at, const std::vector<LinePass>& passes) {
    const LineChain& chain = chains_[at];
    std::vector<Stop>& stops = stops_[at];
    for (Stop& stop : stops) {
      stop.junction = settled(stop.junction);
      stop.site = junctions_[stop.junction].site;
    }
    for (const LinePass& pass : passes) {
      const NearPlace site{pass.place, pass.off_km};
      const bool is_stop = is_straight(chain, pass.along_km)
                               ? site.km <= reach_km_ && least_off_km_[site.index] > reach_km_
                               : stops_at(site);
      const double point_km = chain.course.km_of_point_nearest(pass.along_km);
      const double km = std::abs(point_km - pass.along_km) <= site_reach_km ? point_km : pass.along_km;
      if (is_stop && km > 0 && km < chain.course.km()) stops.push_back({km, StopKind::pass, -1, site});
    }
    std::ranges::stable_sort(stops, {}, &Stop::along_km);
  }

  /// Of two stops at sites, the one that is no stop of its own: the line comes to one site once, and to one
  /// of two sites that are abreast.
  [[nodiscard]] static Stop* needless_of(Stop& first, Stop& second) {
    const double apart_km = second.along_km - first.along_km - branch_reach_km;
    const bool is_one_site = first.site->index == second.site->index;
    if (apart_km >
        (is_one_site ? 2 * (first.site->km + second.site->km) : std::max(first.site->km, second.site->km)))
      return nullptr;
    const auto rank = [&](const Stop& stop) {
      const bool has_a_say = stop.kind < StopKind::seam || (is_one_site && stop.kind == StopKind::seam);
      return std::pair(stop.site->km - (has_a_say ? site_reach_km : 0), stop.kind);
    };
    Stop& worse = rank(first) <= rank(second) ? second : first;
    return worse.kind < StopKind::seam ? nullptr : &worse;
  }

  static void thin_out(std::vector<Stop>& stops) {
    std::vector<Stop*> kept;
    for (Stop& stop : stops) {
      while (stop.site && !kept.empty()) {
        Stop* needless = needless_of(*kept.back(), stop);
        if (needless == nullptr) break;
        needless->site.reset();
        if (needless != &stop) kept.pop_back();
      }
      if (stop.site) kept.push_back(&stop);
    }
    std::erase_if(stops, [](const Stop& stop) { return !stop.site && stop.kind == StopKind::pass; });
    // A site on the very spot of a seam takes its place.
    for (std::size_t at = 1; at < stops.size(); ++at) {
      if (stops[at].along_km == stops[at - 1].along_km && stops[at].kind == StopKind::pass &&
          stops[at - 1].kind == StopKind::seam)
        stops[at - 1].site = stops[at].site;
    }
  }

  /// What runs on past a site and stops, with no other site nearer, leads nowhere.
  void cut_off_tails(std::vector<Stop>& stops) {
    const auto tail_from = [&](const auto& tip, const auto& end) {
      if (!tip->site || junctions_[tip->junction].arms != 1) return tip;
      const auto next = std::find_if(
          tip + 1, end, [](const Stop& stop) { return stop.site || stop.kind < StopKind::seam; });
      if (next == end || !next->site || next->site->index != tip->site->index ||
          next->site->km >= tip->site->km)
        return tip;
      graph_.overshot.push_back({tip->site->index, std::abs(next->along_km - tip->along_km)});
      return next;
    };
    const auto first = tail_from(stops.begin(), stops.end());
    const auto last = tail_from(stops.rbegin(), std::make_reverse_iterator(first));
    stops = std::vector(first, last.base());
  }

  void note_sites(const std::vector<Stop>& stops, const std::vector<LinePass>& passes) {
    std::set<std::pair<int, double>> visits;
    for (const Stop& stop : stops) {
      if (!stop.site) continue;
      visits.emplace(stop.site->index, stop.along_km);
      const bool is_last_point = stop.kind == StopKind::end && junctions_[stop.junction].arms == 1;
      if (stop.site->km > reach_km_ && !is_last_point) graph_.drawn_in.push_back(*stop.site);
    }
    for (const LinePass& pass : passes) {
      const auto visit = visits.lower_bound({pass.place, pass.along_km - node_snap_km});
      if (visit == visits.end() || *visit > std::pair(pass.place, pass.along_km + node_snap_km))
        graph_.passed_by.push_back({pass.place, pass.off_km});
    }
  }

  void add_stretches(const LineChain& chain, const std::vector<Stop>& stops) {
    const auto vertex_of = [](const Stop& stop) { return stop.site ? stop.site->index : stop.junction; };
    for (std::size_t at = 1; at < stops.size(); ++at) {
      const double from_km = stops[at - 1].along_km;
      const double to_km = stops[at].along_km;
      LineStretch stretch{
          .from = vertex_of(stops[at - 1]), .to = vertex_of(stops[at]), .km = to_km - from_km};
      if (stretch.from == stretch.to && stretch.km < branch_reach_km) continue;
      const LineChain::Piece& piece = piece_at(chain, from_km);
      stretch.line = piece.line;
      stretch.course = chain.course.between(from_km, to_km);
      if (piece.is_turned) {
        std::ranges::reverse(stretch.course);
        std::swap(stretch.from, stretch.to);
      }
      positions_.emplace_back(piece.line, piece.first_point, piece.is_turned ? -from_km : from_km);
      graph_.stretches.push_back(std::move(stretch));
    }
  }

  void put_stretches_in_order() {
    std::vector<char> bends(lines_.size());
    for (const LineStretch& stretch : graph_.stretches) {
      if (stretch.course.size() > 2) bends[stretch.line] = 1;
    }
    std::vector<std::size_t> order(positions_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t at) { return positions_[at]; });
    std::vector<LineStretch> stretches;
    for (const std::size_t at : order) {
      LineStretch& stretch = stretches.emplace_back(std::move(graph_.stretches[at]));
      if (bends[stretch.line] != 0) mark_as_drawn(stretch.course);
    }
    graph_.stretches = std::move(stretches);
  }

  const std::vector<LooseLine>& lines_;
  int site_count_;
  PlaceIndex sites_;
  double reach_km_;
  MapEffort& effort_;
  LineGraph graph_;
  std::vector<double> least_off_km_;  ///< By site: how near any line comes.
  std::vector<LineChain> chains_;
  std::vector<Junction> junctions_;                              ///< By vertex.
  std::vector<std::vector<Stop>> stops_;                         ///< By chain, along it.
  std::vector<std::tuple<int, std::size_t, double>> positions_;  ///< By stretch: where in the file it is.
};

}  // namespace

LineGraph graph_of_lines(const std::vector<LooseLine>& lines, const std::vector<Place>& sites,
                         double reach_km, MapEffort& effort) {
  return LineSplitter(lines, sites, reach_km, effort).split();
}

void mark_as_drawn(Polyline& course) {
  if (course.size() != 2) return;
  const MeasuredLine line(course);
  course.insert(course.begin() + 1, line.at(line.km() / 2).place());
}

}  // namespace lightplan::core
