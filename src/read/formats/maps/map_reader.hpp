#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "read/formats/json_value.hpp"
#include "read/formats/keys.hpp"
#include "read/formats/maps/drawn_map.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

/// A node or a span.
struct MapItem {
  JsonValue properties;
  std::optional<Point> point;   ///< A node's.
  std::vector<Polyline> lines;  ///< A span's parts.
  std::string id;
  std::string scope;                     ///< Its network's, since ids are unique only within one.
  std::string name;                      ///< For a span that has none among its properties.
  std::span<const std::string> folders;  ///< From the outermost.
  bool ends_are_hints = false;
};

enum class MapUse { network, courses };

/// Reads nodes and spans, whose properties are the same in GeoJSON, the Open Fibre Data Standard and KML.
class MapReader {
 public:
  MapReader(const Origin& origin, Findings& findings, MapUse use);

  /// Whether it is a hut, a path or a trench of an exported design.
  bool passes_over_result(const JsonValue& properties);
  void add_node(const MapItem& item);
  void add_span(MapItem item);
  [[nodiscard]] bool has_spans() const { return !map_.spans.empty(); }
  [[nodiscard]] DrawnMap finish();
  /// The draft, not yet tidied.
  [[nodiscard]] Draft finish_network(std::string name);

 private:
  static void read_route(MapItem& item, MappedSpan& span);
  void read_site(const JsonValue& properties, DraftNode& node);
  DraftNode read_end(const JsonValue& end, const std::string& scope);
  bool is_usable(const JsonValue& properties, const std::string& label);
  void read_ofds_fibre(const JsonValue& properties, DraftLink& entry);

  Findings& findings_;
  MapUse use_;
  DrawnMap map_;
  Keys node_keys_;
  Keys span_keys_;
  Remarks remarks_;
  std::set<std::string> node_ids_;
  std::set<std::tuple<std::string, std::string, double, double>> whole_nodes_;
};

}  // namespace lightplan::core
