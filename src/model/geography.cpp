#include "model/geography.hpp"

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/GeodesicLine.hpp>

namespace lightplan::core {
namespace {

const GeographicLib::Geodesic& mean_sphere_km() {
  static const GeographicLib::Geodesic sphere(6371.0088, 0);
  return sphere;
}

}  // namespace

double great_circle_km(const Place& from, const Place& to) {
  double km = 0;
  mean_sphere_km().Inverse(from.latitude, from.longitude, to.latitude, to.longitude, km);
  return km;
}

Place place_between(const Place& from, const Place& to, double share) {
  const auto line = mean_sphere_km().InverseLine(from.latitude, from.longitude, to.latitude, to.longitude);
  Place place;
  line.Position(share * line.Distance(), place.latitude, place.longitude);
  return place;
}

}  // namespace lightplan::core
