#include "read/formats/gnpy/fibre.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/assembly/coordinates.hpp"
#include "read/checks/name_index.hpp"
#include "read/equipment/fields.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// Lengths are kept to the metre, so sites that are closer are one.
constexpr double same_site_km = 0.002;

/// dB/km by THz, from either of GNPy's two ways to list it.
std::map<double, double> read_loss_curve(const JsonValue& parameters, Findings& findings) {
  std::map<double, double> curve;
  const auto add = [&](const JsonValue& frequency, const JsonValue& coefficient) {
    const std::optional<double> hz = frequency.number({1e14, 1e15}, findings);
    const std::optional<double> db_km = coefficient.number(valid::loss_db_km, findings);
    if (!hz || !db_km) findings.fail((hz ? coefficient : frequency).origin(), "", "is missing");
    if (hz && db_km && !std::isnan(*hz)) curve[*hz / 1e12] = *db_km;
  };
  for (const JsonValue& point : parameters["loss_coef_per_frequency"].items())
    add(point["frequency"], point["loss_coef_value"]);
  const JsonValue lists = parameters["loss_coef"];
  const std::vector<JsonValue> frequencies = lists["frequency"].items();
  const std::vector<JsonValue> values = lists["value"].items();
  if (lists.is_object() && (values.empty() || values.size() != frequencies.size()))
    findings.fail(lists.origin(), "", R"(must have the lists "value" and "frequency", of one length)");
  for (std::size_t at = 0; at < std::min(values.size(), frequencies.size()); ++at)
    add(frequencies[at], values[at]);
  return curve;
}

/// The curve is straight between its points and flat beyond them.
double highest_in_band(const std::map<double, double>& curve, const EquipmentForm& band) {
  const auto value_at = [&](double thz) {
    const auto above = curve.lower_bound(thz);
    if (above == curve.begin()) return above->second;
    const auto below = std::prev(above);
    if (above == curve.end()) return below->second;
    return std::lerp(below->second, above->second, (thz - below->first) / (above->first - below->first));
  };
  double highest = std::max(value_at(band.band_low_thz), value_at(band.band_high_thz));
  for (const auto& [thz, db_km] : curve) {
    if (thz > band.band_low_thz && thz < band.band_high_thz) highest = std::max(highest, db_km);
  }
  return highest;
}

std::optional<double> read_loss_coefficient(const JsonValue& parameters, Reading& reading) {
  const std::map<double, double> curve = read_loss_curve(parameters, reading.findings);
  if (curve.empty()) {
    if (parameters["loss_coef"].is_object()) return std::nullopt;
    return parameters["loss_coef"].number(valid::loss_db_km, reading.findings);
  }
  reading.findings.assume("Where a fibre's loss depends on the frequency, the highest in the band counts.");
  return highest_in_band(curve, EquipmentForm(reading.equipment));
}

double read_lumped_losses(const JsonValue& parameters, Reading& reading) {
  const auto db = [&](const JsonValue& value) { return value.number(gnpy_lumped_loss_db, reading.findings); };
  double total = db(parameters["att_in"]).value_or(0);
  total += db(parameters["con_in"]).value_or(reading.gnpy_span.con_in_db);
  total += db(parameters["con_out"]).value_or(reading.gnpy_span.con_out_db);
  for (const JsonValue& lump : parameters["lumped_losses"].items()) {
    if (!lump["loss"].present()) reading.findings.fail(lump.origin(), "loss", "is missing");
    total += db(lump["loss"]).value_or(0);
  }
  return total;
}

}  // namespace

std::optional<double> read_gnpy_pmd(const JsonValue& coefficient, Findings& findings) {
  const double ps_per_root_km = 1e12 * std::sqrt(1000.0);  // In one s/√m.
  const std::optional<double> pmd = coefficient.number({0, valid::pmd.high / ps_per_root_km}, findings);
  return pmd ? std::optional(*pmd * ps_per_root_km) : std::nullopt;
}

GnpyFibre read_gnpy_fibre(const JsonValue& element, Reading& reading) {
  Findings& findings = reading.findings;
  const JsonValue parameters = element["params"];
  const std::string unit = parameters["length_units"].identity();
  const std::optional<double> factor = unit.empty() ? 1 : km_in(unit);
  if (!factor)
    findings.fail(parameters.origin(), "length_units",
                  fmt::format("must be km or m, not {}", in_quotes(unit)));
  const std::optional<double> length =
      parameters["length"].number({0, valid::km.high / factor.value_or(1)}, findings);
  if (!length) findings.fail(parameters.origin(), "length", "the fibre has no length");
  GnpyFibre fibre{.km = length.value_or(0) * factor.value_or(1),
                  .pmd = read_gnpy_pmd(parameters["pmd_coef"], findings),
                  .lumped = {read_lumped_losses(parameters, reading)}};
  if (const std::optional<double> db_km = read_loss_coefficient(parameters, reading))
    fibre.loss = {*db_km * fibre.km};
  if (std::string type = element["type_variety"].text(); !type.empty())
    fibre.types.push_back(std::move(type));
  for (const std::string_view key : {"dispersion", "dispersion_per_frequency", "effective_area", "gamma"}) {
    if (parameters[key].present())
      findings.warn("A fibre's own dispersion and area are not read: those of its type count.");
  }
  if (!element["operational"]["raman_pumps"].items().empty())
    findings.warn("Raman pumps are not read: their spans count with their whole loss.");
  return fibre;
}

void FibreChain::add_loss(const TwoWayLoss& loss) {
  sections_.back().loss.ahead_db += loss.ahead_db;
  sections_.back().loss.back_db += loss.back_db;
}

void FibreChain::add_fibre(const GnpyFibre& fibre) {
  const Equipment& defaults = reading_->equipment;
  Piece& section = sections_.back();
  section.km += fibre.km;
  section.pmd_ps2 += std::pow(fibre.pmd.value_or(defaults.default_pmd), 2) * fibre.km;
  section.types.insert(section.types.end(), fibre.types.begin(), fibre.types.end());
  section.has_fibre = true;
  add_loss(fibre.loss.value_or(TwoWayLoss{defaults.default_loss_db_km * fibre.km}));
  add_loss(fibre.lumped);
  (fibre.pmd ? has_pmd_ : lacks_pmd_) = true;
  if (has_pmd_ && lacks_pmd_) {
    reading_->findings.assume(fmt::format(
        "Where only some fibres of a link give their PMD, the others are assumed to have {} ps/\u221akm.",
        defaults.default_pmd));
  }
  has_loss_ = has_loss_ || fibre.loss || fibre.lumped.ahead_db > 0;
}

void FibreChain::add_splice(double loss_db) {
  add_loss({loss_db, loss_db});
  has_loss_ = has_loss_ || loss_db > 0;
}

void FibreChain::add_amplifier(const Origin& origin, std::string name, std::optional<Point> point,
                               double attenuator_db) {
  if (!sections_.back().has_fibre) {
    sections_.back().loss = {};  // What lies before a booster is the node's, not the span's.
    return;
  }
  add_loss({attenuator_db});
  has_loss_ = has_loss_ || attenuator_db > 0;
  if (!(sections_.back().km >= same_site_km)) return;
  const bool has_place = point && could_be_degrees(*point) && *point != Point();
  sections_.back().end = {
      origin, {.name = std::move(name), .place = has_place ? std::optional(as_place(*point)) : std::nullopt}};
  sections_.back().end.shows_amplifier = true;
  sections_.emplace_back();
}

DraftLink FibreChain::finish(const Origin& origin, std::string from, std::string to, Findings& findings) {
  if (sections_.size() > 1 && sections_.back().km < same_site_km) sections_.pop_back();
  const auto coefficient = [&](const Piece& section) {
    return section.km > 0 ? rounded(std::sqrt(section.pmd_ps2 / section.km), 6)
                          : reading_->equipment.default_pmd;
  };
  DraftLink link{.origin = origin,
                 .from = std::move(from),
                 .to = std::move(to),
                 .fibre = {.types = sections_.back().types}};
  if (has_pmd_) link.pmd = coefficient(sections_.back());
  FreshNames names;
  double km = 0;
  for (Piece& section : sections_) {
    km += section.km;
    const double ageing_db = section.has_fibre ? reading_->gnpy_span.ageing_db : 0;
    const double loss_db = std::max(section.loss.ahead_db, section.loss.back_db) + ageing_db;
    if (has_loss_) link.fibre.loss = link.fibre.loss.value_or(0) + loss_db;
    if (&section == &sections_.back()) break;
    section.end.fibre = {.loss = has_loss_ ? std::optional(loss_db) : std::nullopt, .types = section.types};
    Hut& hut = section.end.hut;
    hut.km = km;
    hut.name = clean_name(hut.name.substr(0, limits::name_bytes - 20));
    if (!hut.name.empty()) hut.name = names.take(hut.name);
    if (has_pmd_ && coefficient(section) != link.pmd) hut.pmd = coefficient(section);
    link.huts.push_back(std::move(section.end));
  }
  link.km = std::isnan(km) ? km : findings.in_range(origin, "", km, valid::km);
  return link;
}

}  // namespace lightplan::core
