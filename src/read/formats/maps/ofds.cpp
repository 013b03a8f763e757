// The JSON of the Open Fibre Data Standard.

#include <fmt/core.h>

#include <algorithm>

#include "read/formats/json_formats.hpp"
#include "read/formats/maps/json_geometry.hpp"
#include "read/formats/maps/map_formats.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// A large network keeps its nodes and spans elsewhere, and links to them. Nothing is ever fetched.
void check_linked_lists(const JsonValue& network, const std::vector<JsonValue>& parts, Findings& findings) {
  for (const JsonValue& link : network["links"].items()) {
    const std::string relation = link["rel"].text();
    for (const std::string list : {"nodes", "spans"}) {
      const bool is_linked = relation.ends_with(list + "File") || relation.ends_with(list + "API");
      const auto holds_list = [&](const JsonValue& part) { return part[list].is_list(); };
      if (!is_linked || std::ranges::any_of(parts, holds_list)) continue;
      const std::string cause =
          fmt::format("network's {} are in {}. Put them beside it as a .json file, and give the folder", list,
                      in_quotes(link["href"].text()));
      if (list == "spans") findings.stop(link.origin(), "the " + cause);
      findings.warn(fmt::format("Names and places are missing: the {}.", cause));
    }
  }
}

/// Each network of the package with its own lists, or the one network with the lists of all files.
std::vector<std::vector<JsonValue>> networks_of(const std::vector<JsonValue>& roots, const Origin& origin,
                                                Findings& findings) {
  std::vector<std::vector<JsonValue>> networks;
  std::vector<JsonValue> lists;
  int packages = 0;
  for (const JsonValue& root : roots) {
    if (root["links"]["next"].present() && roots.size() == 1)
      findings.warn("The file is one page of several, and the others are not read.");
    const bool is_network = root["nodes"].is_list() && root["spans"].is_list();
    if (root["networks"].is_list() || is_network) ++packages;
    for (const JsonValue& network : root["networks"].items()) networks.push_back({network});
    if (!root["networks"].is_list()) lists.push_back(root);
  }
  if (packages > 1 || (networks.size() > 1 && !lists.empty()))
    findings.stop(origin, "the folder holds several networks. Give one of its files");
  if (networks.empty()) return {lists};
  networks[0].insert(networks[0].end(), lists.begin(), lists.end());
  return networks;
}

}  // namespace

std::string add_ofds(const std::vector<JsonValue>& roots, const Origin& origin, MapReader& map,
                     Findings& findings) {
  const std::vector<std::vector<JsonValue>> networks = networks_of(roots, origin, findings);
  std::string name;
  for (std::size_t at = 0; at < networks.size(); ++at) {
    const std::string scope = networks.size() > 1 ? fmt::format("{}/", at + 1) : "";
    for (const JsonValue& part : networks[at]) {
      check_linked_lists(part, networks[at], findings);
      if (networks.size() == 1 && name.empty()) name = part["name"].text();
      for (const JsonValue& node : part["nodes"].items())
        map.add_node({.properties = node,
                      .point = read_position(node["location"]["coordinates"], findings),
                      .id = node["id"].text(),
                      .scope = scope});
      for (const JsonValue& span : part["spans"].items())
        map.add_span({.properties = span,
                      .lines = read_lines(span["route"], findings),
                      .id = span["id"].text(),
                      .scope = scope});
    }
  }
  if (networks.size() > 1) {
    findings.assume(fmt::format("The package's {} networks are read as one, in which their nodes stay apart.",
                                networks.size()));
  }
  return name;
}

Draft read_ofds(const std::vector<JsonValue>& roots, const Origin& origin, Reading& reading) {
  MapReader map(origin, reading.findings, MapUse::network);
  return map.finish_network(add_ofds(roots, origin, map, reading.findings));
}

}  // namespace lightplan::core
