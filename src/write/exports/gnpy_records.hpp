#pragma once

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <string>

#include "support/json.hpp"
#include "support/text.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {

[[nodiscard]] inline double to_six_places(double figure) { return std::round(figure * 1e6) / 1e6; }

[[nodiscard]] inline std::string gnpy_text(const Json& value, int indent = -1) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A record a line, so that a large file can be searched and compared.
inline void append_gnpy_record(std::string& list, const Json& record) {
  append_listed(list, ",\n", gnpy_text(record));
}

/// Returns `name`, unless users' names make that ambiguous.
[[nodiscard]] inline std::string take_gnpy_id(std::set<std::string>& taken, const std::string& name) {
  std::string id = printable(name);
  for (int twin = 2; !taken.insert(id).second; ++twin) id = fmt::format("{} #{}", printable(name), twin);
  return id;
}

}  // namespace lightplan::core
