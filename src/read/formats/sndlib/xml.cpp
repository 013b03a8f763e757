#include "read/formats/sndlib/entries.hpp"
#include "read/formats/xml_formats.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

Draft read_sndlib_xml(const XmlFile& xml, const Origin& origin, Reading& reading) {
  Findings& findings = reading.findings;
  const auto id_of = [](pugi::xml_node element) { return clean_name(element.attribute("id").value()); };
  const auto place_of = [&](pugi::xml_node element) { return origin.at_row(xml.line_of(element)); };
  const pugi::xml_node structure = child_named(xml.root(), "networkStructure");
  const pugi::xml_node nodes = child_named(structure, "nodes");
  SndlibEntries entries(origin, reading);
  for (const pugi::xml_node node : children_named(nodes, "node")) {
    const pugi::xml_node coordinates = child_named(node, "coordinates");
    const auto x =
        findings.number(place_of(node), "x", child_text(coordinates, "x"), valid::plane_coordinate);
    const auto y =
        findings.number(place_of(node), "y", child_text(coordinates, "y"), valid::plane_coordinate);
    entries.add_node(place_of(node), id_of(node), x && y ? std::optional(Point{*x, *y}) : std::nullopt);
  }
  for (const pugi::xml_node link : children_named(child_named(structure, "links"), "link")) {
    entries.add_link({place_of(link), id_of(link), child_text(link, "source"), child_text(link, "target"),
                      plain_number(child_text(child_named(link, "preInstalledModule"), "capacity")) > 0});
  }
  for (const pugi::xml_node demand : children_named(child_named(xml.root(), "demands"), "demand")) {
    entries.add_demand({place_of(demand), id_of(demand), child_text(demand, "source"),
                        child_text(demand, "target"), child_text(demand, "routingUnit"),
                        child_text(demand, "demandValue"), child_text(demand, "maxPathLength")});
    if (!child_named(child_named(demand, "admissiblePaths"), "admissiblePath").empty())
      entries.note_admissible_paths();
  }
  const std::string kind = squeezed(nodes.attribute("coordinatesType").value());
  return entries.finish(kind == "geographical" ? Coordinates::degrees
                        : kind == "pixel"      ? Coordinates::plane
                                               : Coordinates::unstated,
                        child_text(child_named(xml.root(), "meta"), "unit"));
}

}  // namespace lightplan::core
