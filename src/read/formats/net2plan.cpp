#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "read/formats/xml_formats.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// The value of the first of the attributes that the element has. The dialects name them differently.
std::string attribute_among(pugi::xml_node element, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const pugi::xml_attribute attribute = element.attribute(name); !attribute.empty())
      return clean_name(attribute.value());
  }
  return "";
}

/// The layer of fibres: the one named so, else the lowest, else the file's default, else the first.
pugi::xml_node choose_fibre_layer(pugi::xml_node root, Findings& findings) {
  const std::vector<pugi::xml_node> layers = children_named(root, "layer");
  if (layers.empty()) return root;
  std::set<std::string> carried_links;
  for (const pugi::xml_node coupling : root.children())
    carried_links.insert(attribute_among(coupling, {"upperLayerLinkId"}));
  carried_links.erase("");
  const auto merit = [&](pugi::xml_node layer) {
    const std::vector<std::string> words = words_of(layer.attribute("name").value());
    const bool named = std::ranges::any_of(words, [](const std::string& word) {
      return word == "wdm" || word == "dwdm" || word == "optical" || word == "physical" || word == "fiber" ||
             word == "fibre";
    });
    const pugi::xml_node link = child_named(layer, "link");
    return std::tuple(!link.empty(), named, !carried_links.contains(link.attribute("id").value()),
                      layer.attribute("isDefaultLayer").as_bool());
  };
  const pugi::xml_node chosen = *std::ranges::max_element(layers, {}, merit);
  if (layers.size() > 1) {
    findings.assume(fmt::format("Of {} layers, {} is taken as the fibre network, with its own demands.",
                                layers.size(), in_quotes(attribute_among(chosen, {"name", "id"}))));
  }
  return chosen;
}

/// The US without its minus signs lies over China, so only the names can tell. Lengths are the same either
/// way.
void restore_western_longitudes(Draft& draft, Findings& findings) {
  static const std::vector<std::string> cities = split_list(
      "atlanta boston chicago dallas denver houston losangeles miami newyork sanfrancisco seattle washington "
      "sandiego phoenix saltlake kansas pittsburgh paloalto philadelphia detroit minneapolis stlouis",
      " ");
  int american = 0;
  for (const DraftNode& node : draft.nodes) {
    if (node.point && (node.point->x < 60 || node.point->x > 130 || node.point->y < 20 || node.point->y > 55))
      return;
    const std::string name = squeezed(node.name);
    if (std::ranges::any_of(cities, [&](const std::string& city) { return name.starts_with(city); }))
      ++american;
  }
  if (american < 2 ||
      std::ranges::none_of(draft.nodes, [](const DraftNode& node) { return node.point.has_value(); }))
    return;
  for (DraftNode& node : draft.nodes) {
    if (node.point) node.point->x = -node.point->x;
  }
  findings.assume("The nodes are US cities whose longitudes lack the minus sign, so they are taken as west.");
}

/// A group of one link's two directions says nothing that the link does not.
void read_net2plan_risks(pugi::xml_node root, std::string_view layer_id,
                         const std::map<std::string, std::size_t>& links, Draft& draft) {
  int count = 0;
  for (const pugi::xml_node holder : {root, child_named(root, "srgInfo")}) {
    for (const pugi::xml_node group : children_named(holder, "srg")) {
      std::vector<std::string> ids = split_list(group.attribute("links").value(), " ");
      for (const pugi::xml_node member : group.children()) {
        const std::string layer = attribute_among(member, {"layerId"});
        if (local_name(member).starts_with("link") && (layer.empty() || layer == layer_id))
          ids.push_back(attribute_among(member, {"linkId", "id"}));
      }
      std::vector<DraftLink*> members;
      for (const std::string& id : ids) {
        if (links.contains(id)) members.push_back(&draft.links[links.at(id)]);
      }
      ++count;
      if (members.size() < 2 ||
          (members.size() == 2 && members[0]->from == members[1]->to && members[0]->to == members[1]->from))
        continue;
      for (DraftLink* link : members) link->risks.push_back(fmt::format("SRG {}", count));
    }
  }
}

void read_net2plan_demands(const XmlFile& xml, pugi::xml_node layer, Draft& draft, Findings& findings) {
  const std::optional<DemandUnit> unit = traffic_unit(layer.attribute("demandTrafficUnitsName").value());
  for (const pugi::xml_node holder : {layer, child_named(xml.root(), "demandSet")}) {
    for (const pugi::xml_node element : holder.children()) {
      if (local_name(element) != "demand" && local_name(element) != "demandEntry") continue;
      const Origin place = draft.origin.at_row(xml.line_of(element));
      const std::string traffic = attribute_among(element, {"offeredTraffic", "offeredTrafficInErlangs"});
      draft.demands.push_back(
          {place, attribute_among(element, {"ingressNodeId"}), attribute_among(element, {"egressNodeId"}),
           findings.required_number(place, "offeredTraffic", traffic, valid::traffic), unit});
      findings.check_limit(place, draft.demands.size(), 2 * limits::demands, "demands");
    }
  }
}

}  // namespace

Draft read_net2plan(const XmlFile& xml, const Origin& origin, Reading& reading) {
  Findings& findings = reading.findings;
  const pugi::xml_node root = xml.root();
  // The first dialect has no layers and no ids: things are known by their position.
  const pugi::xml_node topology = child_named(root, "physicalTopology");
  const pugi::xml_node layer = topology.empty() ? choose_fibre_layer(root, findings) : topology;
  const auto id_of = [](pugi::xml_node element, std::size_t position) {
    return element.attribute("id").empty() ? std::to_string(position) : attribute_among(element, {"id"});
  };
  Draft draft{
      .origin = origin, .name = attribute_among(root, {"name"}), .coordinates = Coordinates::unstated};
  for (const pugi::xml_node element : children_named(topology.empty() ? root : topology, "node")) {
    DraftNode node{origin.at_row(xml.line_of(element)), attribute_among(element, {"name"}),
                   id_of(element, draft.nodes.size())};
    const auto x =
        findings.number(node.origin, "xCoord", element.attribute("xCoord").value(), valid::plane_coordinate);
    const auto y =
        findings.number(node.origin, "yCoord", element.attribute("yCoord").value(), valid::plane_coordinate);
    if (x && y) node.point = Point{*x, *y};
    draft.nodes.push_back(std::move(node));
    findings.check_limit(origin, draft.nodes.size(), limits::nodes, "nodes");
  }
  draft.lists_nodes = !draft.nodes.empty();
  restore_western_longitudes(draft, findings);

  std::map<std::string, std::size_t> links;
  for (const pugi::xml_node element : children_named(layer, "link")) {
    const Origin place = origin.at_row(xml.line_of(element));
    links.emplace(id_of(element, draft.links.size()), draft.links.size());
    draft.links.push_back(
        {.origin = place,
         .from = attribute_among(element, {"originNodeId"}),
         .to = attribute_among(element, {"destinationNodeId"}),
         .km = findings.number(place, "lengthInKm",
                               attribute_among(element, {"lengthInKm", "linkLengthInKm"}), valid::km),
         .listing = Listing::one_way});
    findings.check_limit(place, draft.links.size(), 2 * limits::links, "links");
  }
  if (std::ranges::all_of(draft.links, [](const DraftLink& link) { return link.km == 0; })) {
    for (DraftLink& link : draft.links) link.km.reset();  // Net2Plan writes 0 for a length that no one gave.
  }
  read_net2plan_risks(root, attribute_among(layer, {"id"}), links, draft);
  if (reading.wants_demands) read_net2plan_demands(xml, layer, draft, findings);
  return draft;
}

}  // namespace lightplan::core
