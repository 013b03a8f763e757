#include <fmt/core.h>

#include "read/assembly/directions.hpp"
#include "read/formats/graphs/attributed_graph.hpp"
#include "read/formats/json_formats.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

Attributes json_attributes(const JsonValue& object) {
  Attributes attributes;
  for (const auto& [key, value] : object.members()) {
    if (key.size() > 64) continue;
    std::string text = value.text();
    const std::vector<JsonValue> items = value.items();
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (at < 2) attributes.emplace_back(fmt::format("{}.{}", key, at), items[at].text());
      if (key != "pos") text.append(at == 0 ? "" : "|").append(items[at].text());
    }
    for (const std::string_view axis : {"x", "y"}) {
      if (value.is_object()) attributes.emplace_back(fmt::format("{}.{}", key, axis), value[axis].text());
    }
    attributes.emplace_back(key, std::move(text));
  }
  return attributes;
}

/// d3 puts a node's whole object in the place of its id.
std::string json_end(const JsonValue& object, std::string_view key, std::string_view other_key) {
  const JsonValue end = object[key].present() ? object[key] : object[other_key];
  return end.is_object() ? end["id"].id() : end.id();
}

/// A map of maps, as TopoHub has, or a list of objects.
void read_graph_demands(const JsonValue& demands, Draft& draft, Findings& findings) {
  for (const auto& [from, row] : demands.members()) {
    for (const auto& [to, amount] : row.members()) {
      draft.demands.push_back({amount.origin(), clean_name(from), clean_name(to),
                               amount.number(valid::traffic, findings).value_or(0)});
      findings.check_limit(demands.origin(), draft.demands.size(), 2 * limits::demands, "demands");
    }
  }
  merge_demand_directions(draft.demands, findings);
  for (const JsonValue& item : demands.items()) {
    const bool in_gbps = !item["wavelengths"].present();
    const std::optional<double> amount = in_gbps ? item["gbps"].number(valid::traffic, findings)
                                                 : item["wavelengths"].number(valid::wavelengths, findings);
    if (!amount) findings.fail(item.origin(), "", R"(a demand needs "wavelengths" or "gbps")");
    if (amount == 0) continue;
    draft.demands.push_back({.origin = item.origin(),
                             .from = json_end(item, "source", "from"),
                             .to = json_end(item, "target", "to"),
                             .amount = amount.value_or(1),
                             .unit = in_gbps ? DemandUnit::gbps : DemandUnit::wavelengths,
                             .demand = {.id = item["id"].id()}});
  }
}

}  // namespace

Draft read_node_link(const JsonValue& root, Reading& reading) {
  AttributedGraph graph(root.origin(), reading);
  int position = 0;
  for (const JsonValue& node : root["nodes"].items()) {
    const JsonValue id = node.is_object() ? node["id"] : node;
    graph.add_node(node.origin(), id.present() ? id.id() : std::to_string(position), json_attributes(node));
    ++position;
  }
  const Listing listing =
      listing_of(yes_or_no(root["directed"].text()) == true, yes_or_no(root["multigraph"].text()) == true);
  for (const JsonValue& edge : (root["edges"].is_list() ? root["edges"] : root["links"]).items()) {
    graph.add_edge(edge.origin(), json_end(edge, "source", "from"), json_end(edge, "target", "to"), listing,
                   json_attributes(edge));
  }
  Draft draft = graph.finish();
  draft.name = root["graph"]["name"].text();
  if (reading.wants_demands)
    read_graph_demands(root["demands"].present() ? root["demands"] : root["graph"]["demands"], draft,
                       reading.findings);
  return draft;
}

}  // namespace lightplan::core
