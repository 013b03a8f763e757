#include "read/risks/trenches.hpp"

#include <algorithm>
#include <functional>

namespace lightplan::core {
namespace {

/// A link that joins a trench is near each of its links from a slightly different place. What lies between
/// those places is no trench of its own.
constexpr double sliver_km = 0.2;
constexpr double sliver_share = 0.01;

/// For each link of a set, where on its line it has just the others beside it.
using TrenchViews = std::map<LinkIndex, KmRanges>;
using ViewsByLinks = std::map<std::vector<LinkIndex>, TrenchViews>;

/// A set of links, with the km along one of them where just those are together.
using KmByLinks = std::map<std::vector<LinkIndex>, double>;

struct TrenchStretch {
  KmRange range;
  const KmByLinks::value_type* together = nullptr;
};

/// Walks along a link's line, and notes who is beside it.
std::vector<TrenchStretch> stretches_along(LinkIndex link, const std::map<LinkIndex, KmRanges>& beside,
                                           KmByLinks& sets) {
  std::vector<std::pair<double, LinkIndex>> changes;
  for (const auto& [other, ranges] : beside) {
    for (const KmRange& range : ranges)
      changes.insert(changes.end(), {{range.from_km, other}, {range.to_km, other}});
  }
  std::ranges::sort(changes);
  std::vector<TrenchStretch> stretches;
  std::vector<LinkIndex> present = {link};
  constexpr double no_length_km = 0.001;
  for (double reached_km = 0; const auto& [km, other] : changes) {
    if (km > reached_km + no_length_km) {
      auto& set = *sets.try_emplace(present).first;
      set.second += km - reached_km;
      stretches.push_back({{reached_km, km}, &set});
      reached_km = km;
    }
    const auto place = std::ranges::lower_bound(present, other);
    if (place != present.end() && *place == other) {
      present.erase(place);
    } else {
      present.insert(place, other);
    }
  }
  return stretches;
}

/// A sliver counts with the stretch next to it whose links go on through it.
void absorb_slivers(std::vector<TrenchStretch>& stretches) {
  const auto absorb = [](TrenchStretch& sliver, const TrenchStretch& neighbour) {
    if (sliver.together->second < sliver_km && neighbour.together->second >= sliver_km &&
        neighbour.together->first.size() > 2 &&
        std::ranges::includes(sliver.together->first, neighbour.together->first))
      sliver.together = neighbour.together;
  };
  for (std::size_t at = 1; at < stretches.size(); ++at) absorb(stretches[at], stretches[at - 1]);
  for (std::size_t at = stretches.size(); at > 1; --at) absorb(stretches[at - 2], stretches[at - 1]);
}

/// Of the sets of three links or more.
ViewsByLinks trench_views_of(const CloseCourses& close) {
  ViewsByLinks views;
  for (LinkIndex link = 0; link < std::ssize(close.beside); ++link) {
    KmByLinks sets;
    std::vector<TrenchStretch> stretches = stretches_along(link, close.beside[link], sets);
    absorb_slivers(stretches);
    for (const auto& [range, together] : stretches) {
      if (together->first.size() > 2 && together->second >= sliver_km)
        views[together->first][link].push_back(range);
    }
  }
  return views;
}

/// A link in the middle has two beside it that need not be close to each other, so the shortest view counts.
/// But a link that begins or ends there sees a sliver less than the rest.
const TrenchViews::value_type& truest_view(const TrenchViews& views) {
  const auto km_of = [](const TrenchViews::value_type& view) { return total_km(view.second); };
  const double most_km = km_of(*std::ranges::min_element(views, {}, km_of)) + sliver_km;
  return *std::ranges::max_element(views, {},
                                   [&](const auto& view) { return km_of(view) > most_km ? 0 : km_of(view); });
}

class TrenchDivider {
 public:
  explicit TrenchDivider(const CloseCourses& close) : close_(close) {
    for (const auto& [pair, km] : close.shared_km) rests_.emplace_hint(rests_.end(), pair, Rest{km});
  }

  std::vector<Trench> divide() && {
    const ViewsByLinks views = trench_views_of(close_);
    std::vector<const ViewsByLinks::value_type*> largest_first;
    for (const auto& entry : views) largest_first.push_back(&entry);
    std::ranges::stable_sort(largest_first, std::greater(),
                             [](const auto* entry) { return entry->first.size(); });
    for (const auto* entry : largest_first) take_several(entry->first, entry->second);
    for (const auto& [pair, rest] : rests_) take_rest(pair, rest);
    std::ranges::sort(trenches_, {}, &Trench::links);
    return std::move(trenches_);
  }

 private:
  /// Of what a pair shares.
  struct Rest {
    double km = 0;
    std::vector<const TrenchViews*> taken_by;
  };

  /// It takes no more than each pair has left.
  void take_several(const std::vector<LinkIndex>& links, const TrenchViews& views) {
    const auto& [viewer, ranges] = truest_view(views);
    double km = total_km(ranges);
    std::vector<Rest*> pairs;
    for (auto one = links.begin(); one != links.end(); ++one) {
      for (auto other = one + 1; other != links.end(); ++other) {
        const auto rest = rests_.find({*one, *other});
        if (rest == rests_.end() || rest->second.km < sliver_km) return;
        km = std::min(km, rest->second.km);
        pairs.push_back(&rest->second);
      }
    }
    for (Rest* rest : pairs) {
      rest->km -= km;
      rest->taken_by.push_back(&views);
    }
    add(links, km, viewer, united(ranges));
  }

  void take_rest(const LinkPair& pair, const Rest& rest) {
    if (!rest.taken_by.empty() && rest.km < std::max(sliver_km, sliver_share * close_.shared_km.at(pair)))
      return;
    const auto left_on = [&](LinkIndex link, LinkIndex other) {
      KmRanges taken;
      for (const TrenchViews* views : rest.taken_by) {
        if (const auto view = views->find(link); view != views->end())
          taken.insert(taken.end(), view->second.begin(), view->second.end());
      }
      const KmRanges& all = close_.beside[link].at(other);
      const KmRanges left = without(all, united(std::move(taken)));
      return left.empty() ? all : left;
    };
    const KmRanges on_first = left_on(pair.first, pair.second);
    const KmRanges on_second = left_on(pair.second, pair.first);
    const bool draws_first = total_km(on_first) <= total_km(on_second) + sliver_km;
    add({pair.first, pair.second}, rest.km, draws_first ? pair.first : pair.second,
        draws_first ? on_first : on_second);
  }

  void add(std::vector<LinkIndex> links, double km, LinkIndex drawn_on, const KmRanges& ranges) {
    Trench& trench = trenches_.emplace_back(Trench{std::move(links), km});
    for (const KmRange& range : ranges) trench.courses.push_back(close_.lines[drawn_on].drawn(range));
  }

  const CloseCourses& close_;
  std::map<LinkPair, Rest> rests_;
  std::vector<Trench> trenches_;
};

}  // namespace

std::vector<Trench> trenches_of(const CloseCourses& close) { return TrenchDivider(close).divide(); }

}  // namespace lightplan::core
