#include "read/routes/line_groups.hpp"

#include <algorithm>

#include "read/assembly/assemble.hpp"
#include "read/risks/cables.hpp"
#include "read/risks/stated_groups.hpp"

namespace lightplan::core {

void add_groups_of_lines(const DrawnMap& map, const FoundCourses& found, Network& network,
                         Findings& findings) {
  Draft lines;
  for (const MappedSpan& span : map.spans) {
    const DraftLink& line = span.link;
    lines.links.push_back(
        {.origin = line.origin, .risks = line.risks, .link = {.id = line.link.id, .cable = line.link.cable}});
  }
  read_typed_groups(lines, findings);
  StatedGroups groups(network);
  Remarks remarks;
  for (const auto& [at, number] : found.lines_of_links()) {
    const DraftLink& line = lines.links[number];
    Link& link = network.links[at];
    add_cables(link, line.link.cable);
    groups.add(link, line.risks, line.origin, findings);
    if (!line.risks.empty() || !line.link.cable.empty())
      remarks.assume("Links take the risk groups and cable ids of their lines in the routes", link.id);
  }
  remarks.report(findings);
}

}  // namespace lightplan::core
