#include "read/formats/maps/line_chains.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "model/geography.hpp"

namespace lightplan::core {
namespace {

constexpr double widest_gap_between_lines_km = 0.5;

/// A *run* is a line up to a wide gap. Run r has the *tips* 2r and 2r + 1.
class LineChainer {
 public:
  LineChainer(const std::vector<LooseLine>& lines, const PlaceIndex& sites, MapEffort& effort)
      : lines_(lines), sites_(sites), effort_(effort) {}

  LineChains chain() {
    for (int line = 0; line < std::ssize(lines_); ++line) add_runs(line);
    partner_.assign(meeting_of_.size(), -1);
    tips_at_.resize(meetings_.count());
    for (int tip = 0; tip < std::ssize(meeting_of_); ++tip) tips_at_[meeting_of_[tip]].push_back(tip);
    for (const std::vector<int>& tips : tips_at_) pair_up(tips);
    find_free_tips();
    bridge_small_gaps();
    bridge_wide_gaps();
    std::vector<char> taken(runs_.size());
    for (const bool rings : {false, true}) {
      for (int tip = 0; tip < std::ssize(partner_); ++tip) {
        if (taken[tip / 2] == 0 && (rings || partner_[tip] < 0)) add_chain_from(tip, taken);
      }
    }
    result_.end_count = meetings_.count();
    return std::move(result_);
  }

 private:
  struct Run {
    int line = 0;
    std::size_t first_point = 0;
    MeasuredLine course;
  };

  void add_runs(int line) {
    const JoinedRoute& route = lines_[line].route;
    double& gaps_km = result_.gaps_km.emplace_back(route.gaps_km);
    for (std::size_t at = 0; at <= route.wide_gaps.size(); ++at) {
      const std::size_t first = at == 0 ? 0 : route.wide_gaps[at - 1];
      const std::size_t end = at == route.wide_gaps.size() ? route.places.size() : route.wide_gaps[at];
      if (at > 0) gaps_km -= great_circle_km(route.places[first - 1], route.places[first]);
      if (end - first < 2) continue;
      const auto start = route.places.begin();
      MeasuredLine course(Polyline(start + first, start + end));
      const std::array ends = {meetings_.number_of(start[first]), meetings_.number_of(start[end - 1])};
      if (ends[0] == ends[1] && course.km() < branch_reach_km) continue;
      meeting_of_.insert(meeting_of_.end(), ends.begin(), ends.end());
      runs_.push_back({line, first, std::move(course)});
    }
  }

  [[nodiscard]] const Place& place_of(int tip) const {
    const Polyline& places = runs_[tip / 2].course.places();
    return tip % 2 == 0 ? places.front() : places.back();
  }

  void join(int one, int other) {
    partner_[one] = other;
    partner_[other] = one;
  }

  /// Two cables in one trench are often drawn from the same manhole to the same manhole.
  void pair_up(const std::vector<int>& tips) {
    std::map<std::string_view, std::vector<int>> by_name;
    for (const int tip : tips)
      by_name[tips.size() == 2 ? std::string_view() : lines_[runs_[tip / 2].line].name].push_back(tip);
    if (std::ranges::any_of(by_name, [](const auto& entry) { return entry.second.size() != 2; })) return;
    for (const auto& [name, two] : by_name) join(two[0], two[1]);
  }

  /// Those at which there is neither a site nor another tip, with the runs that they lie on.
  void find_free_tips() {
    for (int tip = 0; tip < std::ssize(partner_); ++tip) {
      if (tips_at_[meeting_of_[tip]].size() > 1 || sites_.nearest(place_of(tip), site_reach_km)) continue;
      free_tips_.push_back(tip);
      free_places_.push_back(place_of(tip));
      runs_under_[tip];
    }
    const PlaceIndex index(free_places_);
    for (int run = 0; run < std::ssize(runs_); ++run) {
      for (const LinePass& pass : runs_[run].course.passes(index, branch_reach_km, effort_)) {
        const int tip = free_tips_[pass.place];
        if (run != tip / 2 && !continues(tip / 2, run)) runs_under_[tip].push_back(run);
      }
    }
  }

  [[nodiscard]] bool continues(int run, int other) const {
    const auto meets = [&](int tip) { return partner_[tip] >= 0 && partner_[tip] / 2 == other; };
    return meets(2 * run) || meets(2 * run + 1);
  }

  /// It may overlap the run that it is to be joined to.
  [[nodiscard]] bool is_free_for(int tip, int other) const {
    const auto under = runs_under_.find(tip);
    return partner_[tip] < 0 && under != runs_under_.end() &&
           std::ranges::all_of(under->second, [&](int run) { return run == other / 2; });
  }

  /// Unlike two lines that stop side by side, short of a site.
  [[nodiscard]] bool face_each_other(int one, int other) const {
    double back_km = 0;
    const auto behind = [&](int tip) {
      const MeasuredLine& course = runs_[tip / 2].course;
      const double km = std::min(course.km(), 4 * widest_gap_between_lines_km);
      back_km += km;
      return course.at(tip % 2 == 0 ? km : course.km() - km);
    };
    const double apart_km = behind(one).chord_km(behind(other));
    return apart_km > back_km / 2;
  }

  void bridge_small_gaps() {
    const PlaceIndex index(free_places_);
    std::vector<int> nearest(free_tips_.size(), -1);
    for (int at = 0; at < std::ssize(free_tips_); ++at) {
      for (const NearPlace& near : index.around(index[at], widest_gap_between_lines_km, 3)) {
        if (nearest[at] < 0 && free_tips_[near.index] / 2 != free_tips_[at] / 2) nearest[at] = near.index;
      }
    }
    for (int at = 0; at < std::ssize(free_tips_); ++at) {
      if (nearest[at] < at || nearest[nearest[at]] != at) continue;
      const int one = free_tips_[at];
      const int other = free_tips_[nearest[at]];
      // The pieces of one cable may part in a trench that it shares with another.
      const std::string& name = lines_[runs_[one / 2].line].name;
      const bool are_namesakes = !name.empty() && name == lines_[runs_[other / 2].line].name;
      const bool are_free = are_namesakes || (is_free_for(one, other) && is_free_for(other, one));
      if (are_free && face_each_other(one, other)) join(one, other);
    }
  }

  /// One feature may hold a whole network, whose branches and separate routes have no gaps between them.
  void bridge_wide_gaps() {
    std::vector<int> leader(runs_.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto leader_of = [&](int run) {
      while (leader[run] != run) run = leader[run] = leader[leader[run]];
      return run;
    };
    const auto connect = [&](int one, int other) { leader[leader_of(one)] = leader_of(other); };
    for (int tip = 0; tip < std::ssize(partner_); ++tip)
      connect(tip / 2, (partner_[tip] < 0 ? tips_at_[meeting_of_[tip]][0] : partner_[tip]) / 2);
    for (const auto& [tip, runs] : runs_under_) {
      for (const int run : runs) connect(tip / 2, run);
    }
    const auto km_to_a_site = [&](int tip) {
      const std::optional<NearPlace> site = sites_.nearest(place_of(tip), node_snap_km);
      return site ? site->km : std::numeric_limits<double>::infinity();
    };
    for (int run = 1; run < std::ssize(runs_); ++run) {
      const int before = 2 * run - 1;
      const int after = 2 * run;
      if (runs_[run - 1].line != runs_[run].line || leader_of(run - 1) == leader_of(run) ||
          !is_free_for(before, after) || !is_free_for(after, before))
        continue;
      const double gap_km = great_circle_km(place_of(before), place_of(after));
      if (gap_km >= km_to_a_site(before) + km_to_a_site(after)) continue;
      join(before, after);
      connect(run - 1, run);
      result_.gaps_km[runs_[run].line] += gap_km;
    }
  }

  void add_chain_from(int first_tip, std::vector<char>& taken) {
    Polyline places;
    std::vector<LineChain::Piece> pieces;
    std::vector<std::size_t> starts;
    int last_tip = first_tip;
    for (int tip = first_tip; tip >= 0 && taken[tip / 2] == 0; tip = partner_[last_tip]) {
      const Run& run = runs_[tip / 2];
      const Polyline& points = run.course.places();
      const bool is_turned = tip % 2 == 1;
      taken[tip / 2] = 1;
      last_tip = is_turned ? tip - 1 : tip + 1;
      if (!places.empty() && places.back() == place_of(tip)) places.pop_back();
      starts.push_back(places.size());
      pieces.push_back({.line = run.line, .is_turned = is_turned, .first_point = run.first_point});
      is_turned ? places.insert(places.end(), points.rbegin(), points.rend())
                : places.insert(places.end(), points.begin(), points.end());
    }
    const bool is_ring = partner_[last_tip] >= 0;
    MeasuredLine course(std::move(places));
    for (std::size_t at = 0; at < pieces.size(); ++at) pieces[at].start_km = course.km_of_point(starts[at]);
    result_.chains.push_back({std::move(course),
                              std::move(pieces),
                              {meeting_of_[first_tip], meeting_of_[is_ring ? first_tip : last_tip]}});
  }

  const std::vector<LooseLine>& lines_;
  const PlaceIndex& sites_;
  MapEffort& effort_;
  LineChains result_;
  std::vector<Run> runs_;
  MeetingPoints meetings_;
  std::vector<int> meeting_of_;            ///< By tip.
  std::vector<int> partner_;               ///< By tip: the one that it is joined to, or -1.
  std::vector<std::vector<int>> tips_at_;  ///< By meeting point.
  std::vector<int> free_tips_;
  std::vector<Place> free_places_;
  std::map<int, std::vector<int>> runs_under_;  ///< By free tip.
};

}  // namespace

LineChains chain_lines(const std::vector<LooseLine>& lines, const PlaceIndex& sites, MapEffort& effort) {
  return LineChainer(lines, sites, effort).chain();
}

}  // namespace lightplan::core
