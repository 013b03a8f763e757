#include "read/tables/cell_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// Reads `48.85 N`, `2.35°W` and `48°51'24"N`.
std::optional<double> compass_degrees(std::string text, Quantity quantity) {
  const std::string_view letters = quantity == Quantity::latitude ? "NS" : "EW";
  bool negative = text.starts_with('-');
  if (negative) {
    text.erase(0, 1);
  } else if (const std::size_t at = text.find_first_of(letters); at == 0 || at + 1 == text.size()) {
    negative = text[at] == letters[1];
    text.erase(at, 1);
  } else if (text.find("\u00b0") == std::string::npos) {
    return std::nullopt;
  }
  for (const std::string_view sign :
       {"\u00b0", "\u00ba", "\u2032", "\u2033", "\u2019", "\u201d", "'", "\"", ","}) {
    for (auto at = text.find(sign); at != std::string::npos; at = text.find(sign, at)) {
      text.replace(at, sign.size(), sign == "," ? "." : " ");
    }
  }
  const std::vector<std::string> parts = split_list(text, " ");
  if (parts.empty() || parts.size() > 3) return std::nullopt;
  double degrees = 0;
  double parts_in_a_degree = 1;
  for (const std::string& part : parts) {
    const std::optional<double> value = plain_number(part);
    if (!value || *value < 0 || (parts_in_a_degree > 1 && *value >= 60)) return std::nullopt;
    degrees += *value / parts_in_a_degree;
    parts_in_a_degree *= 60;
  }
  return rounded(negative ? -degrees : degrees, 9);
}

/// Settles a number such as 1,234, or gives nothing where a guess could be wrong a thousandfold.
std::optional<double> settle_mark(const TypedNumber& number, const NumberReader& reader,
                                  const LoadOptions& options) {
  if (!number.is_ambiguous()) return number.with_point ? number.with_point : number.with_comma;
  if (options.decimal_mark)
    return options.decimal_mark == DecimalMark::point ? number.with_point : number.with_comma;
  if (reader.evidence.point != reader.evidence.comma)
    return reader.evidence.point ? number.with_point : number.with_comma;
  const bool written_with_point = std::abs(*number.with_point) < std::abs(*number.with_comma);
  const auto fraction = written_with_point ? number.with_point : number.with_comma;
  const auto thousands = written_with_point ? number.with_comma : number.with_point;
  const bool point_is_usual = reader.delimiter == ',' || !reader.evidence.whole_numbers;
  if (written_with_point && !reader.evidence.any() && point_is_usual && reader.delimiter != ';')
    return fraction;
  const double factor = km_in(number.unit.empty() ? reader.unit : number.unit).value_or(1);
  return reader.column.range.holds(*thousands * factor) ? std::nullopt : fraction;
}

bool accepts_unit(const Column& column, const std::string& unit) {
  const Quantity quantity = column.quantity;
  if (column.name.ends_with("_ms")) return unit == "ms";
  if (column.name.ends_with("_minutes")) return unit == "min" || unit == "minutes" || unit == "min/year";
  if (column.name.ends_with("_hours")) return unit == "h" || unit == "hours";
  if (column.name.starts_with("pmd"))
    return unit == "ps" || (column.name == "pmd" && is_pmd_coefficient_unit(unit));
  if (quantity == Quantity::share) return unit == "%";
  if (quantity == Quantity::length) return km_in(unit).has_value();
  if (quantity == Quantity::loss) return loss_unit(unit).has_value();
  if (quantity == Quantity::traffic) return traffic_unit(unit).has_value();
  return quantity == Quantity::money && (unit == "$" || unit == "\u20ac" || unit == "\u00a3");
}

}  // namespace

void MarkEvidence::add(const Cell& cell, const Column& column) {
  if (cell.is_number || cell.text.empty()) return;
  if (cell.text.find_first_of(".,") == std::string::npos) {
    whole_numbers = true;
    return;
  }
  TypedNumber number = typed_number(cell.text);
  // No latitude is 48,857, so that comma is a decimal one.
  if (number.is_ambiguous() && number.unit.empty()) {
    if (std::abs(*number.with_point) > std::max(std::abs(*number.with_comma), column.range.high))
      number.with_point.reset();
    else if (std::abs(*number.with_comma) > std::max(std::abs(*number.with_point), column.range.high))
      number.with_comma.reset();
  }
  point = point || (number.with_point && !number.with_comma);
  comma = comma || (number.with_comma && !number.with_point);
}

bool is_blank(const Cell& cell) {
  if (cell.text.empty()) return true;
  if (cell.text.size() > 4) return false;
  const std::string word = folded(cell.text);
  return word == "-" || word == "--" || word == "\u2013" || word == "\u2014" || word == "n/a" ||
         word == "null" || word == "none";
}

std::optional<Measure> NumberReader::read(const Cell& cell, const Origin& origin, std::string_view field,
                                          Reading& reading) const {
  if (is_blank(cell)) return std::nullopt;
  const auto fail = [&](std::string message) {
    reading.findings.fail(origin, field, std::move(message));
    return Measure{std::nan("")};
  };
  TypedNumber number = cell.is_number ? TypedNumber{plain_number(cell.text)} : typed_number(cell.text);
  if (cell.shown_unit != nullptr && accepts_unit(column, cell.shown_unit)) number.unit = cell.shown_unit;
  const bool readable =
      (number.with_point || number.with_comma) && (number.unit.empty() || accepts_unit(column, number.unit));
  if (const auto rate =
          !readable && column.quantity == Quantity::traffic ? rate_named(cell.text) : std::nullopt) {
    const std::optional<DemandUnit> rate_unit = rate->has_unit ? DemandUnit::gbps : traffic_unit(unit);
    return Measure{.value = reading.findings.in_range(origin, field, rate->count * rate->each, column.range),
                   .traffic_unit = rate_unit,
                   .multiple = rate->count,
                   .is_named_rate = rate->has_unit};
  }
  if (!readable) {
    const bool is_angle = column.quantity == Quantity::latitude || column.quantity == Quantity::longitude;
    number = {is_angle ? compass_degrees(cell.text, column.quantity) : std::nullopt};
    if (!number.with_point) {
      return fail(fmt::format(
          "{} is not a number{}", in_quotes(cell.text),
          column.quantity == Quantity::traffic ? ", nor a rate such as 100G, 4x100G, 400GE or OTU4" : ""));
    }
  }
  std::optional<double> value = settle_mark(number, *this, reading.options);
  if (!value) {
    return fail(fmt::format("{} is {} with a decimal point and {} with a decimal comma. {}",
                            in_quotes(cell.text), *number.with_point, *number.with_comma,
                            naming_options("Give --decimal point or --decimal comma")));
  }
  const std::string& stated = number.unit.empty() ? unit : number.unit;
  if (column.quantity == Quantity::length && !stated.empty() && km_in(stated) != 1)
    value = rounded(*value * *km_in(stated), 6);
  if (column.quantity == Quantity::latitude && !column.range.holds(*value) &&
      valid::longitude.holds(*value)) {
    return fail(*column.range.fault(*value) + ". Are latitude and longitude swapped?");
  }
  if (column.quantity == Quantity::loss && loss_unit(stated) == LossUnit::db_per_km)
    return Measure{reading.findings.in_range(origin, field, *value, valid::loss_db_km), {}, true};
  if (column.name == "pmd" && stated == "ps")
    return Measure{.value = reading.findings.in_range(origin, field, *value, valid::pmd_ps),
                   .is_whole_pmd = true};
  if (stated == "%") value = rounded(*value / 100, 12);
  Measure measure{reading.findings.in_range(origin, field, *value, column.range)};
  if (column.quantity == Quantity::traffic) measure.traffic_unit = traffic_unit(stated);
  measure.is_named_rate = !number.unit.empty() &&
                          measure.traffic_unit.value_or(DemandUnit::wavelengths) != DemandUnit::wavelengths;
  return measure;
}

}  // namespace lightplan::core
