#pragma once

#include <string_view>
#include <vector>

#include "read/draft.hpp"
#include "read/tables/table.hpp"

namespace lightplan::core {

class Kmz;

// The readers of other programs' formats. Each takes UTF-8 text and returns a tidied draft.

[[nodiscard]] bool is_gml(std::string_view text);
[[nodiscard]] Draft read_gml(std::string_view text, const Origin& origin, Reading& reading);

[[nodiscard]] bool is_sndlib_native(std::string_view text);
[[nodiscard]] Draft read_sndlib_native(std::string_view text, const Origin& origin, Reading& reading);

/// GraphML, SNDlib or Net2Plan.
[[nodiscard]] Draft read_xml_network(std::string text, const Origin& origin, Reading& reading,
                                     Kmz* archive = nullptr);

struct JsonText {
  std::string text;
  Origin origin;
};

/// GNPy, node-link, OFDS or GeoJSON. Of several files, GeoJSON ones are read as one network, and so are a
/// GNPy topology and its services.
[[nodiscard]] Draft read_json_network(const std::vector<JsonText>& files, const Origin& origin,
                                      Reading& reading);

/// The input that a design.json holds, without the leases that were made up for that design.
[[nodiscard]] Draft read_saved_design(std::string_view text, const Origin& origin, Reading& reading);

[[nodiscard]] bool is_gnpy_workbook(const std::vector<Table>& sheets);
[[nodiscard]] Draft read_gnpy_workbook(const std::vector<Table>& sheets, const Origin& origin,
                                       Reading& reading);

}  // namespace lightplan::core
