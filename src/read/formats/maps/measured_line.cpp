#include "read/formats/maps/measured_line.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace lightplan::core {
namespace {

double arc_of_chord_km(double chord_km) {
  return 2 * Geocentric::radius_km * std::asin(std::min(1.0, chord_km / (2 * Geocentric::radius_km)));
}

Geocentric weighted_sum(double weight, const Geocentric& one, double other_weight, const Geocentric& other) {
  return {weight * one.x + other_weight * other.x, weight * one.y + other_weight * other.y,
          weight * one.z + other_weight * other.z};
}

Geocentric gone_from(const Geocentric& start, const Geocentric& heading, double km) {
  const double angle = km / Geocentric::radius_km;
  return weighted_sum(std::cos(angle), start, std::sin(angle), heading);
}

}  // namespace

void MapEffort::spend(std::size_t comparisons) {
  constexpr std::size_t most_comparisons = 2'000'000'000;
  spent_ += comparisons;
  if (spent_ > most_comparisons)
    findings_.stop(origin_, "too many lines and points lie on top of each other. Leave some layers out");
}

MeasuredLine::MeasuredLine(Polyline places) : places_(std::move(places)) {
  points_.reserve(places_.size());
  km_.reserve(places_.size());
  for (const Place& place : places_) {
    const Geocentric point = Geocentric::of(place);
    km_.push_back(km_.empty() ? 0 : km_.back() + arc_of_chord_km(points_.back().chord_km(point)));
    points_.push_back(point);
  }
}

std::size_t MeasuredLine::point_before(double along_km) const {
  return std::upper_bound(km_.begin() + 1, km_.end(), along_km) - km_.begin() - 1;
}

double MeasuredLine::km_of_point_nearest(double along_km) const {
  const std::size_t before = point_before(along_km);
  const double next_km = km_[std::min(before + 1, km_.size() - 1)];
  return along_km - km_[before] <= next_km - along_km ? km_[before] : next_km;
}

Geocentric MeasuredLine::heading_from(std::size_t point) const {
  const Geocentric& start = points_[point];
  const Geocentric step = weighted_sum(1, points_[std::min(point + 1, points_.size() - 1)], -1, start);
  const Geocentric level = weighted_sum(1, step, -step.dot(start) / start.dot(start), start);
  const double km = std::sqrt(level.dot(level));
  return weighted_sum(km > 0 ? Geocentric::radius_km / km : 0, level, 0, level);
}

Geocentric MeasuredLine::at(double along_km) const {
  const std::size_t before = point_before(along_km);
  return gone_from(points_[before], heading_from(before), along_km - km_[before]);
}

Polyline MeasuredLine::between(double from_km, double to_km) const {
  const std::size_t first = point_before(from_km);
  const std::size_t last = point_before(to_km);
  Polyline part = {km_[first] == from_km ? places_[first] : at(from_km).place()};
  for (std::size_t point = first + 1; point <= last; ++point) part.push_back(places_[point]);
  if (km_[last] != to_km) part.push_back(at(to_km).place());
  return part;
}

LinePass MeasuredLine::nearest_to(const Geocentric& place, double from_km, double to_km) const {
  LinePass nearest{.off_km = std::numeric_limits<double>::infinity()};
  for (std::size_t point = point_before(from_km); point + 1 < km_.size() && km_[point] <= to_km; ++point) {
    const Geocentric& start = points_[point];
    if (start.chord_km(place) - (km_[point + 1] - km_[point]) >= nearest.off_km) continue;
    const Geocentric heading = heading_from(point);
    const double abreast_km = Geocentric::radius_km * std::atan2(place.dot(heading), place.dot(start));
    const double along_km =
        std::clamp(km_[point] + abreast_km, std::max(km_[point], from_km), std::min(km_[point + 1], to_km));
    const double off_km = gone_from(start, heading, along_km - km_[point]).chord_km(place);
    if (off_km < nearest.off_km) nearest = {0, along_km, off_km};
  }
  return nearest;
}

std::vector<LinePass> MeasuredLine::passes(const PlaceIndex& places, double within_km,
                                           MapEffort& effort) const {
  constexpr std::size_t comparisons_of_a_search = 100;
  struct Visit {
    std::size_t pass = 0;
    double until_km = 0;
  };
  std::vector<LinePass> found;
  std::unordered_map<int, Visit> last_visits;
  std::vector<std::pair<double, double>> parts = {{0, km()}};
  while (!parts.empty()) {
    const auto [from_km, to_km] = parts.back();
    parts.pop_back();
    const double half_km = (to_km - from_km) / 2;
    const Geocentric middle = at(from_km + half_km);
    effort.spend(comparisons_of_a_search);
    if (!places.any_around(middle, half_km + within_km)) continue;
    if (half_km > within_km) {
      parts.emplace_back(from_km + half_km, to_km);
      parts.emplace_back(from_km, from_km + half_km);
      continue;
    }
    for (const NearPlace& near :
         places.around(middle, half_km + within_km, std::numeric_limits<int>::max())) {
      effort.spend(comparisons_of_a_search + point_before(to_km) - point_before(from_km));
      LinePass pass = nearest_to(places[near.index], from_km, to_km);
      if (pass.off_km > within_km) continue;
      pass.place = near.index;
      const auto [entry, is_first] = last_visits.try_emplace(near.index);
      Visit& visit = entry->second;
      if (is_first || visit.until_km != from_km) {
        visit.pass = found.size();
        found.push_back(pass);
      } else if (pass.off_km < found[visit.pass].off_km) {
        found[visit.pass] = pass;
      }
      visit.until_km = to_km;
    }
  }
  return found;
}

double drawn_km(const Polyline& line) { return line.empty() ? 0 : MeasuredLine(line).km(); }

}  // namespace lightplan::core
