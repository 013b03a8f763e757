#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "read/formats/net2plan/elements.hpp"
#include "read/formats/xml_formats.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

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

/// A file of traffic alone has the nodes `Node 0`, `Node 1` and so on, which stand for the network's in
/// order.
void name_placeholder_nodes(Draft& traffic, const Draft& network, Findings& findings) {
  std::set<std::string_view> names;
  for (const DraftNode& node : network.nodes) names.insert(node.name);
  bool all_are_known = true;
  for (std::size_t at = 0; at < traffic.nodes.size(); ++at) {
    const std::string& name = traffic.nodes[at].name;
    if (!name.empty() && squeezed(name) != fmt::format("node{}", at)) return;
    all_are_known = all_are_known && names.contains(name);
  }
  if (all_are_known || network.nodes.empty()) return;
  if (traffic.nodes.size() != network.nodes.size()) {
    if (traffic.nodes[0].name.empty()) return;  // Their ids may be the network's.
    findings.stop(
        traffic.origin,
        fmt::format("its {} nodes have no names of their own, so they go by position, but the network has {}",
                    traffic.nodes.size(), network.nodes.size()));
  }
  for (std::size_t at = 0; at < traffic.nodes.size(); ++at) traffic.nodes[at].name = network.nodes[at].name;
  findings.assume(
      "The demands' nodes have no names of their own, and are matched to the network's by position.");
}

class Net2planReader {
 public:
  Net2planReader(const XmlFile& xml, const Origin& origin, Reading& reading)
      : xml_(xml),
        reading_(reading),
        findings_(reading.findings),
        draft_{.origin = origin,
               .name = attribute_among(xml.root(), {"name"}),
               .coordinates = Coordinates::unstated} {}

  Draft read() && {
    // The first dialect has no layers and no ids: things are known by their position.
    const pugi::xml_node topology = child_named(xml_.root(), "physicalTopology");
    const pugi::xml_node layer = topology.empty() ? choose_fibre_layer(xml_.root(), findings_) : topology;
    for (const pugi::xml_node node : children_named(topology.empty() ? xml_.root() : topology, "node"))
      read_node(node);
    draft_.lists_nodes = !draft_.nodes.empty();
    if (reading_.network != nullptr) name_placeholder_nodes(draft_, *reading_.network, findings_);
    restore_western_longitudes(draft_, findings_);
    read_links(layer);
    for (const pugi::xml_node holder : {xml_.root(), child_named(xml_.root(), "srgInfo")}) {
      for (const pugi::xml_node group : children_named(holder, "srg"))
        read_risk(group, attribute_among(layer, {"id"}));
    }
    if (reading_.wants_demands) read_net2plan_demands(xml_, layer, virtual_nodes_, draft_, reading_);
    remarks_.report(findings_);
    return std::move(draft_);
  }

 private:
  static std::string id_of(pugi::xml_node element, std::size_t position) {
    return element.attribute("id").empty() ? std::to_string(position) : attribute_among(element, {"id"});
  }

  /// The NIW library ties two such nodes to all others, to stand for the ends of anycast traffic.
  static bool is_virtual(pugi::xml_node node) {
    return std::ranges::any_of(children_named(node, "tag"), [](pugi::xml_node tag) {
      return attribute_among(tag, {"value"}).find("INDICATIONVIRTUAL") != std::string::npos;
    });
  }

  void note_if_down(pugi::xml_node element, const Origin& place) {
    if (!element.attribute("isUp").as_bool(true))
      remarks_.warn("What is marked as down counts as working",
                    fmt::format("the {} on line {}", local_name(element), place.row));
  }

  void read_node(pugi::xml_node element) {
    DraftNode node{draft_.origin.at_row(xml_.line_of(element)), attribute_among(element, {"name"}),
                   id_of(element, draft_.nodes.size())};
    if (is_virtual(element)) {
      virtual_nodes_.insert(node.key);
      return remarks_.assume("Virtual anycast nodes are left out, with their links", in_quotes(node.name));
    }
    const auto coordinate = [&](const char* key) {
      return findings_.number(node.origin, key, element.attribute(key).value(), valid::plane_coordinate);
    };
    const std::optional<double> x = coordinate("xCoord");
    const std::optional<double> y = coordinate("yCoord");
    if (x && y) node.point = Point{*x, *y};
    note_if_down(element, node.origin);
    if (const std::string site = attribute_among(element, {"siteName"});
        !site.empty() && !sites_.insert(site).second)
      remarks_.warn("Nodes at one site stay apart, and are not taken to fail together", in_quotes(site));
    draft_.nodes.push_back(std::move(node));
    findings_.check_limit(draft_.origin, draft_.nodes.size(), limits::nodes, "nodes");
  }

  void read_links(pugi::xml_node layer) {
    std::set<std::string> bundles;
    for (const pugi::xml_node coupling : children_named(xml_.root(), "sameLayerCouplingDemand"))
      bundles.insert(attribute_among(coupling, {"layerLinkId"}));
    std::size_t position = 0;
    for (const pugi::xml_node element : children_named(layer, "link")) {
      const std::string id = id_of(element, position++);
      if (bundles.contains(id)) {
        remarks_.assume("Links that ride on others of their layer are no fibre and are left out",
                        in_quotes(id));
      } else {
        read_link(element, id);
      }
    }
    const bool has_lengths =
        std::ranges::any_of(draft_.links, [](const DraftLink& link) { return link.km != 0; });
    for (DraftLink& link : draft_.links) {
      // Net2Plan writes 0 for a length that no one gave.
      if (!has_lengths) link.km.reset();
      if (link.km == 0)
        remarks_.warn("A length of 0 km is taken as given",
                      fmt::format("the link on line {}", link.origin.row));
    }
    draft_.amplifies_gaps =
        std::ranges::any_of(draft_.links, [](const DraftLink& link) { return !link.huts.empty(); });
  }

  void read_link(pugi::xml_node element, const std::string& id) {
    const Origin place = draft_.origin.at_row(xml_.line_of(element));
    DraftLink link{
        .origin = place,
        .from = attribute_among(element, {"originNodeId"}),
        .to = attribute_among(element, {"destinationNodeId"}),
        .km = findings_.number(place, "lengthInKm",
                               attribute_among(element, {"lengthInKm", "linkLengthInKm"}), valid::km),
        .listing = Listing::one_way};
    if (virtual_nodes_.contains(link.from) || virtual_nodes_.contains(link.to)) return;
    read_niw_fibre(element, link, remarks_, findings_);
    note_if_down(element, place);
    if (plain_number(attribute_among(element, {"capacity", "linkCapacityInErlangs"})) > 0)
      findings_.assume("The links' capacities are not read: the design lights what it needs.");
    links_.emplace(id, draft_.links.size());
    draft_.links.push_back(std::move(link));
    findings_.check_limit(place, draft_.links.size(), 2 * limits::links, "links");
  }

  void read_risk(pugi::xml_node group, const std::string& layer_id) {
    const std::string name = fmt::format("SRG {}", ++risks_);
    std::vector<std::string> link_ids = split_list(group.attribute("links").value(), " ");
    std::vector<std::string> node_ids = split_list(group.attribute("nodes").value(), " ");
    for (const pugi::xml_node member : group.children()) {
      const std::string layer = attribute_among(member, {"layerId"});
      if (local_name(member).starts_with("link") && (layer.empty() || layer == layer_id))
        link_ids.push_back(attribute_among(member, {"linkId", "id"}));
      if (local_name(member).starts_with("node"))
        node_ids.push_back(attribute_among(member, {"nodeId", "id"}));
    }
    std::vector<DraftLink*> members;
    for (const std::string& id : link_ids) {
      if (links_.contains(id)) members.push_back(&draft_.links[links_.at(id)]);
    }
    if (!node_ids.empty() && node_ids.size() + members.size() > 1)
      remarks_.warn("The nodes in a risk group are not read, only its links", name);
    if (group.attribute("isDynamic").as_bool())
      remarks_.warn("A risk group that is computed by a program is not read", name);
    if (!attribute_among(group, {"meanTimeToFailInHours", "mttf"}).empty())
      findings_.warn(
          "The risk groups' times to fail and to repair are not read: the equipment's rates count.");
    // A group of one link's two directions says nothing that the link does not.
    if (members.size() < 2 ||
        (members.size() == 2 && members[0]->from == members[1]->to && members[0]->to == members[1]->from))
      return;
    for (DraftLink* link : members) link->risks.push_back(name);
  }

  const XmlFile& xml_;
  Reading& reading_;
  Findings& findings_;
  Draft draft_;
  Remarks remarks_;
  std::set<std::string> virtual_nodes_;
  std::set<std::string> sites_;
  std::map<std::string, std::size_t> links_;  ///< By id.
  int risks_ = 0;
};

}  // namespace

Draft read_net2plan(const XmlFile& xml, const Origin& origin, Reading& reading) {
  return Net2planReader(xml, origin, reading).read();
}

}  // namespace lightplan::core
