#include "read/formats/xml_formats.hpp"

#include <fmt/core.h>

#include "read/assembly/directions.hpp"
#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/maps/map_formats.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

Draft read_xml_network(std::string text, const Origin& origin, Reading& reading, Kmz* archive) {
  const XmlFile xml(std::move(text), origin.source->file);
  const pugi::xml_node root = xml.root();
  Draft draft;
  if (local_name(root) == "graphml") {
    draft = read_graphml(xml, origin, reading);
  } else if (is_kml(xml)) {
    draft = read_kml(xml, origin, archive, reading);
  } else if (local_name(root) != "network") {
    reading.findings.stop(origin,
                          fmt::format("there is no network in this XML file: its root is {}, where GraphML "
                                      "has \"graphml\", KML \"kml\", and SNDlib "
                                      "and Net2Plan have \"network\". Save a spreadsheet as .xlsx or CSV",
                                      in_quotes(local_name(root))));
  } else if (!child_named(root, "networkStructure").empty() || !child_named(root, "demands").empty()) {
    draft = read_sndlib_xml(xml, origin, reading);
  } else {
    draft = read_net2plan(xml, origin, reading);
  }
  merge_demand_directions(draft.demands, reading.findings);
  tidy_foreign_draft(draft, reading.findings);
  return draft;
}

}  // namespace lightplan::core
