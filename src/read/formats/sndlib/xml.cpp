#include "read/formats/xml_formats.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

Draft read_sndlib_xml(const XmlFile& xml, const Origin& origin, Reading& reading) {
  Findings& findings = reading.findings;
  const auto id_of = [](pugi::xml_node element) { return clean_name(element.attribute("id").value()); };
  const pugi::xml_node structure = child_named(xml.root(), "networkStructure");
  const pugi::xml_node nodes = child_named(structure, "nodes");
  const std::string kind = squeezed(nodes.attribute("coordinatesType").value());
  Draft draft{.origin = origin, .lists_nodes = !nodes.empty()};
  if (kind != "geographical")
    draft.coordinates = kind == "pixel" ? Coordinates::plane : Coordinates::unstated;

  for (const pugi::xml_node element : children_named(nodes, "node")) {
    DraftNode node{.origin = origin.at_row(xml.line_of(element)), .key = id_of(element)};
    const pugi::xml_node coordinates = child_named(element, "coordinates");
    const auto x = findings.number(node.origin, "x", child_text(coordinates, "x"), valid::plane_coordinate);
    const auto y = findings.number(node.origin, "y", child_text(coordinates, "y"), valid::plane_coordinate);
    if (x && y) node.point = Point{*x, *y};
    draft.nodes.push_back(std::move(node));
    findings.check_limit(origin, draft.nodes.size(), limits::nodes, "nodes");
  }
  for (const pugi::xml_node element : children_named(child_named(structure, "links"), "link")) {
    draft.links.push_back({.origin = origin.at_row(xml.line_of(element)),
                           .from = child_text(element, "source"),
                           .to = child_text(element, "target"),
                           .listing = Listing::one_way,
                           .link = {.id = id_of(element)}});
    findings.check_limit(origin, draft.links.size(), 2 * limits::links, "links");
  }
  if (!reading.wants_demands) return draft;
  const std::optional<DemandUnit> unit = traffic_unit(child_text(child_named(xml.root(), "meta"), "unit"));
  for (const pugi::xml_node element : children_named(child_named(xml.root(), "demands"), "demand")) {
    const Origin place = origin.at_row(xml.line_of(element));
    const double amount =
        findings.required_number(place, "demandValue", child_text(element, "demandValue"), valid::traffic);
    draft.demands.push_back({.origin = place,
                             .from = child_text(element, "source"),
                             .to = child_text(element, "target"),
                             .amount = amount,
                             .unit = unit,
                             .demand = {.id = id_of(element)}});
    findings.check_limit(origin, draft.demands.size(), 2 * limits::demands, "demands");
  }
  return draft;
}

}  // namespace lightplan::core
