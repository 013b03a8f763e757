#pragma once

#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// One RFC 7946 collection of nodes, huts, links and paths, told apart by the property `kind`. What has no
/// place has a null geometry. Throws InputError where no node has one.
[[nodiscard]] std::string geojson_text(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
