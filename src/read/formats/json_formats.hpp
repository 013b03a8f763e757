#pragma once

#include "read/draft.hpp"
#include "read/formats/json_value.hpp"

namespace lightplan::core {

// Each returns a draft that is not yet tidied.
[[nodiscard]] Draft read_node_link(const JsonValue& root, Reading& reading);
[[nodiscard]] Draft read_gnpy_topology(const JsonValue& topology, Reading& reading);
[[nodiscard]] Draft read_geojson(const std::vector<JsonValue>& roots, const Origin& origin, Reading& reading);
[[nodiscard]] Draft read_ofds(const std::vector<JsonValue>& roots, const Origin& origin, Reading& reading);

/// The demands of a GNPy service file. Their ends are transceivers, and their routes are those of `network`.
[[nodiscard]] std::vector<DraftDemand> read_gnpy_services(const JsonValue& services, const Draft& network,
                                                          Findings& findings);

}  // namespace lightplan::core
