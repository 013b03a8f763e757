#pragma once

#include <GeographicLib/NearestNeighbor.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// In km from the Earth's centre. Chords rank distances as arcs do, cost no trigonometry, and know neither
/// poles nor a 180th meridian. Up to 50 km they are within a metre of the arc.
struct Geocentric {
  static constexpr double radius_km = 6371.0088;

  [[nodiscard]] static Geocentric of(const Place& place);
  /// To the centimetre.
  [[nodiscard]] Place place() const;
  [[nodiscard]] double chord_km(const Geocentric& to) const;
  [[nodiscard]] double dot(const Geocentric& other) const { return x * other.x + y * other.y + z * other.z; }

  double x = 0;
  double y = 0;
  double z = 0;
};

struct NearPlace {
  int index = 0;
  double km = 0;
};

/// Finds places by distance, each search in about O(log places). Of equal places it has only the first.
class PlaceIndex {
 public:
  explicit PlaceIndex(const std::vector<Place>& places);

  [[nodiscard]] std::optional<NearPlace> nearest(const Place& place, double within_km) const;
  /// Up to `most`, nearest first.
  [[nodiscard]] std::vector<NearPlace> around(const Geocentric& centre, double within_km, int most) const;
  [[nodiscard]] bool any_around(const Geocentric& centre, double within_km) const;
  [[nodiscard]] const Geocentric& operator[](int index) const { return all_[index]; }

 private:
  struct Chord {
    double operator()(const Geocentric& from, const Geocentric& to) const { return from.chord_km(to); }
  };

  std::vector<Geocentric> all_;
  std::vector<Geocentric> distinct_;
  std::vector<int> index_of_distinct_;
  GeographicLib::NearestNeighbor<double, Geocentric, Chord> tree_;
};

/// Numbers places from 0 as they come. One within about ten metres of an earlier one gets its number.
class MeetingPoints {
 public:
  int number_of(const Place& place);
  [[nodiscard]] int count() const { return static_cast<int>(by_cell_.size()); }

 private:
  std::map<std::pair<std::int64_t, std::int64_t>, int> by_cell_;
};

}  // namespace lightplan::core
