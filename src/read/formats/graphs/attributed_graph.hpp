#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Keys as the file spells them, and values as text. A nested key is `graphics.x`.
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// Makes a draft of a graph whose nodes and edges have free attributes, as GML, GraphML and NetworkX give.
/// An edge's keys mean what the headings of our table of links mean.
class AttributedGraph {
 public:
  AttributedGraph(const Origin& origin, Reading& reading);

  void add_node(const Origin& origin, std::string id, const Attributes& attributes);
  void add_edge(const Origin& origin, std::string source, std::string target, Listing listing,
                const Attributes& attributes);
  /// The draft, not yet tidied.
  [[nodiscard]] Draft finish();

 private:
  struct Meaning {
    std::string_view column;  ///< Empty for a key that means nothing to us.
    int rank = 0;
    std::string unit;
  };
  struct Value {
    const Meaning* meaning = nullptr;
    std::string_view key;
    std::string_view text;
  };
  using Values = std::map<std::string_view, Value>;

  Values interpret(const Attributes& attributes, bool of_node);
  std::optional<double> number(const Values& values, std::string_view column, const Origin& origin,
                               const Range& range);
  std::optional<Point> read_point(const Values& values, const Origin& origin, Coordinates kind);
  void choose_points();
  void settle_lengths();

  Reading& reading_;
  Draft draft_;
  std::map<std::pair<std::string, bool>, Meaning> meanings_;
  std::map<Coordinates, std::map<std::size_t, Point>> points_;  ///< By node.
  std::vector<std::string> weights_;                            ///< By edge.
  bool length_unit_stated_ = false;
  int junctions_ = 0;
  int outsiders_ = 0;
};

}  // namespace lightplan::core
