#pragma once

#include <functional>
#include <string>
#include <vector>

#include "read/formats/maps/drawn_map.hpp"
#include "read/formats/maps/line_graph.hpp"
#include "read/formats/remarks.hpp"

// A span is loose where it has a route and names neither end. Those that do have `from` or `to` by now.

namespace lightplan::core {

inline constexpr std::string_view ends_become_nodes = "A line's end with no node near it becomes a node";

/// Gives the points that no span names their likely kinds, and takes out those that repeat a site.
/// Takes out the manholes and their like too, and returns them.
[[nodiscard]] std::vector<DraftNode> take_out_markers(DrawnMap& map, Remarks& remarks);

/// Adds a node and returns its key.
using AddNode = std::function<std::string(DraftNode)>;

/// Replaces each loose span by its parts between sites, with their shares of its figures. Where two lines
/// only continue each other, the node between them is a joint.
void settle_loose_spans(DrawnMap& map, const std::vector<DraftNode>& markers, const AddNode& add_node,
                        Remarks& remarks, Findings& findings);

}  // namespace lightplan::core
