#pragma once

#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "read/formats/json_value.hpp"
#include "read/formats/keys.hpp"
#include "read/formats/maps/mapped_network.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

/// A node or a span.
struct MapItem {
  JsonValue properties;
  std::vector<JsonValue> positions;  ///< A node's one position, or a span's lists of them.
  JsonValue id;
  std::string scope;  ///< Its network's, since ids are unique only within one.
};

/// The lists of positions in a LineString, a MultiLineString or a collection of them.
[[nodiscard]] std::vector<JsonValue> lines_of(const JsonValue& geometry);

/// Reads nodes and spans, whose properties are the same in GeoJSON and in the Open Fibre Data Standard.
class MapReader {
 public:
  MapReader(const Origin& origin, Findings& findings);

  void add_node(const MapItem& item);
  void add_span(const MapItem& item);
  /// The draft, not yet tidied.
  [[nodiscard]] Draft finish(std::string name);

 private:
  std::optional<Point> read_position(const JsonValue& position);
  std::vector<Place> read_route(const MapItem& item, const std::string& label);
  void read_site(const JsonValue& properties, DraftNode& node);
  DraftNode read_end(const JsonValue& end, const std::string& scope);
  bool is_usable(const JsonValue& properties, const std::string& label);
  void read_ofds_fibre(const JsonValue& properties, DraftLink& entry);

  Findings& findings_;
  Draft draft_;
  Keys node_keys_;
  Keys span_keys_;
  Remarks remarks_;
  std::vector<MappedSpan> spans_;
  std::set<std::string> node_ids_;
  std::set<std::tuple<std::string, std::string, double, double>> whole_nodes_;
};

}  // namespace lightplan::core
