#include "read/text/units.hpp"

#include <algorithm>
#include <initializer_list>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

bool is_spelled(std::string_view word, std::initializer_list<std::string_view> spellings) {
  return std::ranges::find(spellings, word) != spellings.end();
}

}  // namespace

std::optional<double> km_in(std::string_view unit) {
  const std::string word = squeezed(unit);
  if (is_spelled(word, {"km", "kms", "kilometre", "kilometres", "kilometer", "kilometers"})) return 1;
  if (is_spelled(word, {"mi", "mile", "miles"})) return 1.609344;
  if (is_spelled(word, {"m", "metre", "metres", "meter", "meters"})) return 0.001;
  if (is_spelled(word, {"ft", "feet"})) return 0.0003048;
  if (word == "kft") return 0.3048;
  return std::nullopt;
}

std::optional<LossUnit> loss_unit(std::string_view unit) {
  std::string word = squeezed(unit);
  for (const std::string_view band : {"at1550nm", "1550nm", "at1550", "1550"}) {
    if (const std::size_t at = word.find(band); at != std::string::npos) word.erase(at, band.size());
  }
  if (is_spelled(word, {"db", "decibel", "decibels"})) return LossUnit::db;
  if (is_spelled(word, {"dbkm", "dbperkm", "perkm"})) return LossUnit::db_per_km;
  return std::nullopt;
}

bool is_pmd_coefficient_unit(std::string_view unit) {
  return is_spelled(squeezed(unit), {"ps\u221akm", "pssqrtkm", "pskm05", "pskm12", "pskm", "pskm\u00bd"});
}

double gbps_in(DemandUnit unit) {
  return unit == DemandUnit::mbps ? 1e-3 : unit == DemandUnit::tbps ? 1e3 : 1;
}

std::optional<DemandUnit> traffic_unit(std::string_view unit) {
  const std::string word = squeezed(unit);
  if (is_spelled(word, {"wavelengths", "wavelength", "lambdas", "lambda", "waves", "channels", "wl", "\u03bb",
                        "\u03bbs", "lightpaths"})) {
    return DemandUnit::wavelengths;
  }
  if (word == "g") return DemandUnit::gbps;
  if (word.empty() ||
      !is_spelled(word.substr(1), {"bps", "bs", "bit", "bits", "bitps", "bitsec", "bitpersec"})) {
    return std::nullopt;
  }
  if (word[0] == 'g') return DemandUnit::gbps;
  if (word[0] == 'm') return DemandUnit::mbps;
  if (word[0] == 't') return DemandUnit::tbps;
  return std::nullopt;
}

}  // namespace lightplan::core
