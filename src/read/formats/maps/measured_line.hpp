#pragma once

#include <cstdint>
#include <vector>

#include "read/checks/findings.hpp"
#include "read/formats/maps/place_index.hpp"

namespace lightplan::core {

/// Where a line comes nearest to a place, on one visit to it.
struct LinePass {
  int place = 0;
  double along_km = 0;
  double off_km = 0;
};

/// Stops a reading in which so much is heaped on one spot that no index can keep it apart.
class MapEffort {
 public:
  MapEffort(Origin origin, Findings& findings) : origin_(std::move(origin)), findings_(findings) {}
  void spend(std::size_t comparisons);

 private:
  Origin origin_;
  Findings& findings_;
  std::size_t spent_ = 0;
};

/// Great circles between points, with the km along them.
class MeasuredLine {
 public:
  /// Of at least one point.
  explicit MeasuredLine(Polyline places);

  [[nodiscard]] const Polyline& places() const { return places_; }
  [[nodiscard]] double km() const { return km_.back(); }
  [[nodiscard]] double km_of_point(std::size_t point) const { return km_[point]; }
  [[nodiscard]] double km_of_point_nearest(double along_km) const;
  [[nodiscard]] Geocentric at(double along_km) const;
  [[nodiscard]] Polyline between(double from_km, double to_km) const;

  /// Halves the line until a part is far from all places or short, so it costs O(log) searches for each pass.
  [[nodiscard]] std::vector<LinePass> passes(const PlaceIndex& places, double within_km,
                                             MapEffort& effort) const;

 private:
  /// The last point that is not beyond `along_km`.
  [[nodiscard]] std::size_t point_before(double along_km) const;
  /// As far from the Earth's centre as the point, and a quarter circle on from it towards the next.
  [[nodiscard]] Geocentric heading_from(std::size_t point) const;
  [[nodiscard]] LinePass nearest_to(const Geocentric& place, double from_km, double to_km) const;

  Polyline places_;
  std::vector<Geocentric> points_;
  std::vector<double> km_;
};

[[nodiscard]] double drawn_km(const Polyline& line);

}  // namespace lightplan::core
