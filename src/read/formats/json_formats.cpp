#include "read/formats/json_formats.hpp"

#include <fmt/core.h>

#include <deque>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "design_file/load.hpp"
#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/json_file.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

enum class JsonKind { geojson, ofds, gnpy, node_link, services };
using JsonContents = std::map<JsonKind, std::vector<JsonValue>>;

constexpr std::string_view geojson_types =
    "Feature GeometryCollection Point MultiPoint LineString MultiLineString";

/// YANG puts each part in a container of its name, and GNPy's API puts those in one more.
JsonValue gnpy_part(const JsonValue& root, std::string_view name) {
  const JsonValue request = root["api"].is_object() ? root["api"] : root;
  return request[name].is_object() ? request[name] : request;
}

/// Returns whether it holds any part of a network.
bool sort_json_content(const JsonValue& root, JsonContents& contents) {
  const JsonValue topology = gnpy_part(root, "topology");
  const JsonValue services = gnpy_part(root, "services");
  const bool has_services = services["path-request"].is_list();
  const bool has_edges = root["edges"].is_list() || root["links"].is_list();
  if (has_services) contents[JsonKind::services].push_back(services);
  if (root["features"].is_list() || is_among(root["type"].text(), geojson_types)) {
    contents[JsonKind::geojson].push_back(root);
  } else if (root["networks"].is_list() || root["spans"].is_list() ||
             (root["nodes"].is_list() && !has_edges)) {
    contents[JsonKind::ofds].push_back(root);
  } else if (topology["elements"].is_list()) {
    contents[JsonKind::gnpy].push_back(topology);
  } else if (has_edges) {
    contents[JsonKind::node_link].push_back(root);
  } else {
    return has_services;
  }
  return true;
}

Draft read_json_kind(JsonKind kind, const std::vector<JsonValue>& values, const Origin& origin,
                     Reading& reading) {
  if (kind == JsonKind::geojson) return read_geojson(values, origin, reading);
  if (kind == JsonKind::ofds) return read_ofds(values, origin, reading);
  if (values.size() > 1)
    reading.findings.stop(origin, "the folder holds several networks. Give one of its files");
  if (kind == JsonKind::gnpy) return read_gnpy_topology(values[0], reading);
  if (kind == JsonKind::node_link) return read_node_link(values[0], reading);
  return {.origin = origin, .names_transceivers = true};
}

}  // namespace

Draft read_json_network(const std::vector<JsonText>& files, const Origin& origin, Reading& reading) {
  std::deque<nlohmann::json> documents;
  JsonContents contents;
  Remarks remarks;
  for (const JsonText& file : files) {
    const JsonValue root(&documents.emplace_back(parse_json(file.text, file.origin.source->file)),
                         file.origin);
    if (root["format"].text() != design_format_name) {
      const bool is_read = sort_json_content(root, contents);
      const std::string name = in_quotes(std::filesystem::path(file.origin.source->file).filename().string());
      if (gnpy_part(root, "equipment")["Transceiver"].is_list()) {
        if (!reading.options.equipment)
          remarks.warn("A GNPy equipment library is not read, unless its file is given as the equipment",
                       name);
      } else if (!is_read) {
        remarks.assume("Files that hold no part of a network are not read", name);
      }
    } else if (files.size() == 1) {
      documents.clear();
      return read_saved_design(file.text, file.origin, reading);
    }
  }
  if (contents.empty()) {
    const bool is_schema = files.size() == 1 && documents[0].contains("$schema");
    reading.findings.stop(
        origin, fmt::format("there is no network in it{}. Give JSON with \"elements\" (GNPy), \"nodes\" and "
                            "\"edges\" (node-link), "
                            "\"networks\" (OFDS) or \"features\" (GeoJSON)",
                            is_schema ? ": it is a JSON Schema, which only describes a format" : ""));
  }
  const auto& [kind, values] = *contents.begin();
  if (contents.size() > (contents.contains(JsonKind::services) ? 2U : 1U)) {
    reading.findings.stop(origin,
                          "the folder holds networks in several formats. Give one file, or a folder with "
                          "only the GeoJSON files of one network");
  }
  remarks.report(reading.findings);
  Draft draft = read_json_kind(kind, values, origin, reading);
  tidy_foreign_draft(draft, reading.findings);
  if (contents.contains(JsonKind::services) && reading.wants_demands) {
    if (contents[JsonKind::services].size() > 1)
      reading.findings.stop(
          origin, naming_options("the folder holds several service files. Choose one with --demands"));
    draft.demands =
        read_gnpy_services(contents[JsonKind::services][0],
                           reading.network != nullptr ? *reading.network : draft, reading.findings);
    draft.names_transceivers = true;
  }
  return draft;
}

}  // namespace lightplan::core
