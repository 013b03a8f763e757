#include "read/formats/maps/place_index.hpp"

#include <cmath>
#include <numbers>
#include <set>

#include "read/text/numbers.hpp"

namespace lightplan::core {

Geocentric Geocentric::of(const Place& place) {
  const double latitude = place.latitude * std::numbers::pi / 180;
  const double longitude = place.longitude * std::numbers::pi / 180;
  const double from_axis_km = radius_km * std::cos(latitude);
  return {from_axis_km * std::cos(longitude), from_axis_km * std::sin(longitude),
          radius_km * std::sin(latitude)};
}

Place Geocentric::place() const {
  const auto degrees = [](double radians) { return rounded(radians * 180 / std::numbers::pi, 7); };
  return {degrees(std::atan2(z, std::hypot(x, y))), degrees(std::atan2(y, x))};
}

double Geocentric::chord_km(const Geocentric& to) const {
  return std::sqrt((x - to.x) * (x - to.x) + (y - to.y) * (y - to.y) + (z - to.z) * (z - to.z));
}

PlaceIndex::PlaceIndex(const std::vector<Place>& places) {
  std::set<std::pair<double, double>> seen;  // Many at one point would slow every search.
  for (const Place& place : places) {
    all_.push_back(Geocentric::of(place));
    if (!seen.emplace(place.latitude, place.longitude).second) continue;
    distinct_.push_back(all_.back());
    index_of_distinct_.push_back(static_cast<int>(all_.size()) - 1);
  }
  tree_.Initialize(distinct_, Chord());
}

std::optional<NearPlace> PlaceIndex::nearest(const Place& place, double within_km) const {
  const std::vector<NearPlace> found = around(Geocentric::of(place), within_km, 1);
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::vector<NearPlace> PlaceIndex::around(const Geocentric& centre, double within_km, int most) const {
  std::vector<int> found;
  tree_.Search(distinct_, Chord(), centre, found, most, within_km);
  std::vector<NearPlace> near;
  near.reserve(found.size());
  for (const int at : found) near.push_back({index_of_distinct_[at], centre.chord_km(distinct_[at])});
  return near;
}

bool PlaceIndex::any_around(const Geocentric& centre, double within_km) const {
  std::vector<int> found;
  tree_.Search(distinct_, Chord(), centre, found, 1, within_km, -1, /*exhaustive=*/false);
  return !found.empty();
}

int MeetingPoints::number_of(const Place& place) {
  constexpr std::int64_t cells_in_a_degree = 10'000;
  constexpr std::int64_t round_the_globe = 360 * cells_in_a_degree;
  const auto cell = [&](int north, int east) {
    return std::pair<std::int64_t, std::int64_t>(
        std::llround(place.latitude * cells_in_a_degree) + north,
        (std::llround(place.longitude * cells_in_a_degree) + east + round_the_globe) % round_the_globe);
  };
  for (const int north : {0, -1, 1}) {
    for (const int east : {0, -1, 1}) {
      if (const auto met = by_cell_.find(cell(north, east)); met != by_cell_.end()) return met->second;
    }
  }
  return by_cell_.emplace(cell(0, 0), count()).first->second;
}

}  // namespace lightplan::core
