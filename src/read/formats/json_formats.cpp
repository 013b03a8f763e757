#include "read/formats/json_formats.hpp"

#include <fmt/core.h>

#include <deque>
#include <map>
#include <nlohmann/json.hpp>

#include "design_file/load.hpp"
#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/text/json_file.hpp"

namespace lightplan::core {
namespace {

enum class JsonKind { geojson, ofds, gnpy, node_link, services };
using JsonContents = std::map<JsonKind, std::vector<JsonValue>>;

void sort_json_content(const JsonValue& root, JsonContents& contents) {
  const JsonValue topology = root["topology"].is_object() ? root["topology"] : root;
  const JsonValue services = root["services"].is_object() ? root["services"] : root;
  if (services["path-request"].is_list()) contents[JsonKind::services].push_back(services);
  if (root["features"].is_list()) {
    contents[JsonKind::geojson].push_back(root);
  } else if (root["networks"].is_list()) {
    for (const JsonValue& network : root["networks"].items()) contents[JsonKind::ofds].push_back(network);
  } else if (root["spans"].is_list()) {
    contents[JsonKind::ofds].push_back(root);
  } else if (topology["elements"].is_list()) {
    contents[JsonKind::gnpy].push_back(topology);
  } else if (root["edges"].is_list() || root["links"].is_list()) {
    contents[JsonKind::node_link].push_back(root);
  }
}

Draft read_json_kind(JsonKind kind, const std::vector<JsonValue>& values, const Origin& origin,
                     Reading& reading) {
  if (kind == JsonKind::geojson) return read_geojson(values, origin, reading);
  const bool several_files = values.front().origin().source != values.back().origin().source;
  if (several_files)
    reading.findings.stop(origin, "the folder holds several networks. Give one of its files");
  if (kind == JsonKind::ofds) return read_ofds(values, origin, reading);
  if (kind == JsonKind::gnpy) return read_gnpy_topology(values[0], reading);
  if (kind == JsonKind::node_link) return read_node_link(values[0], reading);
  return {.origin = origin, .names_transceivers = true};
}

}  // namespace

Draft read_json_network(const std::vector<JsonText>& files, const Origin& origin, Reading& reading) {
  std::deque<nlohmann::json> documents;
  JsonContents contents;
  for (const JsonText& file : files) {
    const JsonValue root(&documents.emplace_back(parse_json(file.text, file.origin.source->file)),
                         file.origin);
    if (root["format"].text() != design_format_name) {
      sort_json_content(root, contents);
      if (root["Transceiver"].is_list() && !reading.options.equipment)
        reading.findings.assume(
            "A GNPy equipment library lies in the folder and is not read. Give it as the equipment to use "
            "it.");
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
  Draft draft = read_json_kind(kind, values, origin, reading);
  tidy_foreign_draft(draft, reading.findings);
  if (contents.contains(JsonKind::services) && reading.wants_demands) {
    if (contents[JsonKind::services].size() > 1)
      reading.findings.stop(
          origin, naming_options("the folder holds several service files. Choose one with --demands"));
    draft.demands = read_gnpy_services(contents[JsonKind::services][0], reading.findings);
    draft.names_transceivers = true;
  }
  return draft;
}

}  // namespace lightplan::core
