#pragma once

#include <nanobind/nanobind.h>

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "api/fields.hpp"
#include "api/options.hpp"
#include "crossing.hpp"

// The library's results as the classes of lightplan._results, by the lists in api/fields.hpp.

namespace lightplan::python {

template <typename Value>
nb::object to_python(const Value& value);

template <typename Item>
nb::list list_of(const std::vector<Item>& items) {
  nb::list all;
  for (const Item& item : items) all.append(to_python(item));
  return all;
}

/// Python cannot name a member `from`.
template <typename Member>
std::string keyword_of(std::string_view name) {
  if (name != "from" && name != "to") return std::string(name);
  return std::string(name) + (std::is_same_v<Member, Site> ? "_site" : "_node");
}

template <typename Result>
nb::dict keywords_of(const Result& result) {
  nb::dict keywords;
  detail::visit_fields(result, [&]<typename Member>(std::string_view name, const Member& member) {
    // Tables are there to be changed, and results are not.
    if constexpr (std::is_same_v<Member, std::vector<Row>>) {
      keywords[keyword_of<Member>(name).c_str()] = list_of(member);
    } else {
      keywords[keyword_of<Member>(name).c_str()] = to_python(member);
    }
  });
  return keywords;
}

/// A count stays an `int`.
inline nb::object number_of(double number) {
  constexpr double most_exact = 1e15;
  if (number == std::floor(number) && std::abs(number) < most_exact) return nb::int_(std::llround(number));
  return nb::float_(number);
}

inline nb::dict by_kind_of(const std::map<std::string, double>& costs) {
  nb::dict ordered;
  for (const std::string_view kind : detail::cost_kinds) {
    if (const auto cost = costs.find(std::string(kind)); cost != costs.end())
      ordered[cost->first.c_str()] = cost->second;
  }
  return ordered;
}

template <typename Value>
nb::object to_python(const Value& value) {
  if constexpr (std::is_arithmetic_v<Value>) {
    return nb::cast(value);
  } else if constexpr (std::is_enum_v<Value>) {
    return text_of(std::string(detail::choices_of(value)[static_cast<std::size_t>(value)]));
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return text_of(value);
  } else if constexpr (std::is_same_v<Value, Cell>) {
    return value.number() ? number_of(*value.number()) : to_python(value.text());
  } else if constexpr (std::is_same_v<Value, Row>) {
    nb::dict cells;
    for (const auto& [heading, cell] : value) cells[text_of(heading)] = to_python(cell);
    return cells;
  } else if constexpr (std::is_same_v<Value, decltype(Cost::by_kind)>) {
    return by_kind_of(value);
  } else if constexpr (std::is_same_v<Value, Counts> || std::is_same_v<Value, Tables>) {
    return keywords_of(value);
  } else if constexpr (detail::HasFields<Value>) {
    nb::dict keywords = keywords_of(value);
    if constexpr (std::is_same_v<Value, BillLine>) {
      if (value.item != "fibre") keywords["quantity"] = number_of(value.quantity);
    }
    return nb::module_::import_("lightplan._results").attr(detail::result_name(value))(**keywords);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? to_python(*value) : nb::none();
  } else {
    return nb::tuple(list_of(value));
  }
}

}  // namespace lightplan::python
