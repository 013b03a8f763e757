#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/assembly/directions.hpp"
#include "read/formats/graphs/attributed_graph.hpp"
#include "read/formats/json_formats.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// d3 puts a node's whole object in the place of its id.
std::string json_end(const JsonValue& object, std::string_view key, std::string_view other_key) {
  const JsonValue end = object.first_of({key, other_key});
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
  Keys keys("demands", columns_of(TableKind::demands), Keys::Words::are_faults, findings);
  keys.pass_over("id source target from to wavelengths gbps");
  for (const JsonValue& item : demands.items()) {
    keys.load(item.origin(), attributes_of(item));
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
  keys.report_unread();
}

/// NetworkX 1 and early d3 name an edge's ends by their positions in the list of nodes.
void read_ends_as_positions(Draft& draft, Findings& findings) {
  std::set<std::string_view> known;
  std::map<std::string, std::string> keys_by_position;
  for (const DraftNode& node : draft.nodes) {
    known.insert({node.key, node.name});
    keys_by_position.emplace(std::to_string(keys_by_position.size()), node.key);
  }
  const auto holds_all_ends = [&](const auto& names) {
    return std::ranges::all_of(draft.links, [&](const DraftLink& link) {
      return names.contains(link.from) && names.contains(link.to);
    });
  };
  // With ids that are numbers too, one end that is no id may as well be a slip.
  const bool ids_are_words = std::ranges::none_of(
      draft.nodes, [&](const DraftNode& node) { return keys_by_position.contains(node.key); });
  if (!ids_are_words || holds_all_ends(known) || !holds_all_ends(keys_by_position)) return;
  for (DraftLink& link : draft.links) {
    link.from = keys_by_position[link.from];
    link.to = keys_by_position[link.to];
  }
  findings.assume("The edges name their ends by position in the list of nodes, from 0.");
}

}  // namespace

Draft read_node_link(const JsonValue& root, Reading& reading) {
  AttributedGraph graph(root.origin(), reading);
  int position = 0;
  for (const JsonValue& node : root["nodes"].items()) {
    const JsonValue id = node.is_object() ? node["id"] : node;
    graph.add_node(node.origin(), id.present() ? id.id() : std::to_string(position), attributes_of(node));
    ++position;
  }
  const Listing listing =
      listing_of(yes_or_no(root["directed"].text()) == true, yes_or_no(root["multigraph"].text()) == true);
  for (const JsonValue& edge : (root["edges"].is_list() ? root["edges"] : root["links"]).items()) {
    graph.add_edge(edge.origin(), json_end(edge, "source", "from"), json_end(edge, "target", "to"), listing,
                   attributes_of(edge));
  }
  Draft draft = graph.finish(attributes_of(root["graph"]));
  read_ends_as_positions(draft, reading.findings);
  draft.name = root["graph"]["name"].text();
  if (reading.wants_demands)
    read_graph_demands(root["demands"].present() ? root["demands"] : root["graph"]["demands"], draft,
                       reading.findings);
  return draft;
}

}  // namespace lightplan::core
