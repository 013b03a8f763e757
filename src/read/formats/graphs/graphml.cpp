#include <map>
#include <set>

#include "read/formats/graphs/attributed_graph.hpp"
#include "read/formats/xml_formats.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

class GraphmlKeys {
 public:
  explicit GraphmlKeys(pugi::xml_node root) {
    constexpr std::size_t most_defaults = 100;
    for (const pugi::xml_node key : children_named(root, "key")) {
      const std::string id = key.attribute("id").value();
      const std::string& name = names_[id] =
          std::string_view(key.attribute("attr.name").as_string(id.c_str())).substr(0, 64);
      const std::string value = child_text(key, "default").substr(0, limits::name_bytes);
      const std::string_view user = key.attribute("for").as_string("all");
      for (const std::string_view kind : {"node", "edge", "graph"}) {
        Attributes& defaults = defaults_[kind];
        if (!value.empty() && (user == kind || user == "all") && defaults.size() < most_defaults)
          defaults.emplace_back(name, value);
      }
    }
  }

  /// The element's own data, then the defaults. Of two values for a key, the first counts.
  Attributes attributes_of(pugi::xml_node element) {
    Attributes attributes;
    for (const pugi::xml_node data : children_named(element, "data")) {
      const std::string key = data.attribute("key").value();
      attributes.emplace_back(names_.contains(key) ? names_[key] : key, data.text().get());
      // yEd keeps a node's label and place inside its shape.
      const pugi::xml_node shape = data.first_child();
      if (const pugi::xml_node box = child_named(shape, "Geometry"); !box.empty()) {
        attributes.emplace_back("label", child_text(shape, "NodeLabel"));
        attributes.emplace_back("graphics.x", box.attribute("x").value());
        attributes.emplace_back("graphics.y", box.attribute("y").value());
      }
      if (const std::string label = child_text(shape, "EdgeLabel"); !label.empty())
        attributes.emplace_back("label", label);
    }
    if (const auto defaults = defaults_.find(local_name(element)); defaults != defaults_.end()) {
      attributes.insert(attributes.end(), defaults->second.begin(), defaults->second.end());
    }
    return attributes;
  }

 private:
  std::map<std::string, std::string> names_;
  std::map<std::string_view, Attributes> defaults_;
};

/// NetworkX writes a multigraph's keys as ids, and those repeat.
bool has_unique_edge_ids(pugi::xml_node graph) {
  std::set<std::string_view> ids;
  for (const pugi::xml_node edge : children_named(graph, "edge")) {
    const std::string_view id = edge.attribute("id").value();
    if (!id.empty() && !ids.insert(id).second) return false;
  }
  return true;
}

}  // namespace

Draft read_graphml(const XmlFile& xml, const Origin& origin, Reading& reading) {
  const std::vector<pugi::xml_node> graphs = children_named(xml.root(), "graph");
  if (graphs.size() != 1) reading.findings.stop(origin, "a GraphML file must hold exactly one graph");
  GraphmlKeys keys(xml.root());
  AttributedGraph graph(origin, reading);
  const bool directed = std::string_view(graphs[0].attribute("edgedefault").value()) == "directed";
  const bool names_edges = has_unique_edge_ids(graphs[0]);
  for (const pugi::xml_node element : graphs[0].children()) {
    const Origin place = origin.at_row(xml.line_of(element));
    if (local_name(element) == "hyperedge" || !child_named(element, "graph").empty()) {
      reading.findings.fail(
          place, "", "hyperedges and graphs inside nodes are not read. Write them as plain nodes and edges");
    } else if (local_name(element) == "node") {
      graph.add_node(place, clean_name(element.attribute("id").value()), keys.attributes_of(element));
    } else if (local_name(element) == "edge") {
      Attributes attributes = keys.attributes_of(element);
      // Of the keys for a link's id, this one counts last.
      if (names_edges) attributes.emplace_back("edge", clean_name(element.attribute("id").value()));
      graph.add_edge(place, clean_name(element.attribute("source").value()),
                     clean_name(element.attribute("target").value()),
                     listing_of(element.attribute("directed").as_bool(directed), false), attributes);
    }
  }
  const Attributes of_graph = keys.attributes_of(graphs[0]);
  Draft draft = graph.finish(of_graph);
  for (const auto& [key, value] : of_graph) {
    if (key == "name" || key == "label" || (key == "Network" && draft.name.empty())) draft.name = value;
  }
  return draft;
}

}  // namespace lightplan::core
