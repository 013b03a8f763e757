#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/draft.hpp"
#include "read/formats/keys.hpp"

namespace lightplan::core {

/// Makes a draft of a graph whose nodes and edges have free attributes, as GML, GraphML and NetworkX give.
/// An edge's keys mean what the headings of our table of links mean.
class AttributedGraph {
 public:
  AttributedGraph(const Origin& origin, Reading& reading);

  void add_node(const Origin& origin, std::string id, const Attributes& attributes);
  void add_edge(const Origin& origin, std::string source, std::string target, Listing listing,
                const Attributes& attributes);
  /// The draft, not yet tidied. `of_graph` are the attributes of the graph as a whole.
  [[nodiscard]] Draft finish(const Attributes& of_graph);
  /// For a format that says only after its edges how they are listed.
  void list_edges_as(Listing listing);

 private:
  std::optional<Point> read_pos(const Origin& origin);
  void choose_points();
  void apply_length_unit(const Attributes& of_graph);
  void settle_lengths(const Attributes& of_graph);
  void part_named_edges();

  Reading& reading_;
  Draft draft_;
  Keys node_keys_;
  Keys edge_keys_;
  std::map<Coordinates, std::map<std::size_t, Point>> points_;  ///< By node.
  std::vector<std::string> weights_;                            ///< By edge.
  bool length_unit_stated_ = false;
  int junctions_ = 0;
  int outsiders_ = 0;
};

}  // namespace lightplan::core
