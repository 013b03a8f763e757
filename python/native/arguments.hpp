#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/string.h>

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "api/errors.hpp"
#include "api/fields.hpp"
#include "api/options.hpp"
#include "crossing.hpp"

// Python's arguments as the library's options and tables, by the lists in src/api.

namespace lightplan::python {

template <typename Value>
concept List = std::is_same_v<Value, std::vector<typename Value::value_type>>;

/// An error names the argument whose value does not fit.
template <typename Value>
void read_argument(const std::string& name, nb::handle handle, Value& value) {
  const nb::object given =
      nb::hasattr(handle, "tolist") ? handle.attr("tolist")() : nb::borrow(handle);  // NumPy's.
  const auto require = [&](bool fits) {
    if (fits) return;
    const bool is_flag = std::is_same_v<Value, bool> || std::is_same_v<Value, std::optional<bool>>;
    throw detail::PublicError(core::InputError(name + " cannot be " + nb::repr(given).c_str() +
                                               (is_flag ? "; it is True or False" : "")));
  };
  if constexpr (std::is_enum_v<Value>) {
    std::string word;
    if (!nb::try_cast(given, word)) word.clear();
    value = detail::with_public_errors(
        [&] { return detail::chosen<Value>(name, word, nb::repr(given).c_str()); });
  } else if constexpr (std::is_same_v<Value, Cell>) {
    if (std::string text; nb::try_cast(given, text)) {
      value = text;
    } else if (!given.is_none()) {
      double number = 0;
      require(nb::try_cast(given, number));
      value = nb::isinstance<nb::bool_>(given) ? Cell(number != 0) : Cell(number);
    }
  } else if constexpr (std::is_same_v<Value, Row>) {
    for (const auto [heading, cell] : nb::cast<nb::dict>(given)) {
      std::string key;
      read_argument(name, heading, key);
      read_argument(key, cell, value[key]);
    }
  } else if constexpr (List<Value>) {
    require(nb::isinstance<nb::iterable>(given) && !nb::isinstance<nb::str>(given));
    for (const nb::handle item : given) read_argument(name, item, value.emplace_back());
  } else if constexpr (requires { value.has_value(); }) {
    if (!given.is_none()) read_argument(name, given, value.emplace());
  } else {
    require(nb::try_cast(given, value));
  }
}

template <typename Value>
void read_keyword(const nb::dict& keywords, const std::string& name, Value& value) {
  if (keywords.contains(name.c_str())) read_argument(name, keywords[name.c_str()], value);
}

/// It passes over keywords that are no option, so that a function can hand over its `locals()`.
template <typename Options>
Options options_of(const nb::dict& keywords) {
  Options options;
  detail::visit_options(options, [&](std::string_view flag, auto& value, const auto&... /*range*/) {
    read_keyword(keywords, core::argument_name(flag), value);
  });
  if constexpr (std::is_same_v<Options, LoadOptions>) {
    read_keyword(keywords, "demand_rows", options.demand_rows);
    read_keyword(keywords, "equipment_settings", options.equipment_settings);
  }
  return options;
}

inline Tables tables_from(const nb::dict& keywords) {
  Tables tables;
  detail::visit_fields(
      tables, [&](std::string_view name, auto& table) { read_keyword(keywords, std::string(name), table); });
  return tables;
}

}  // namespace lightplan::python
