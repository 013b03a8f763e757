#include "read/assembly/tidy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "read/assembly/directions.hpp"
#include "read/checks/name_index.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::string shortened(const std::string& name) { return clean_name(name.substr(0, limits::name_bytes - 20)); }

/// The first to bear a name keeps it. Returns the new names of the others.
std::vector<std::string> make_unique_names(const std::vector<std::string*>& names) {
  FreshNames fresh;
  std::vector<std::string*> repeated;
  for (std::string* name : names) {
    *name = shortened(*name);
    if (!name->empty() && !fresh.reserve(*name)) repeated.push_back(name);
  }
  std::vector<std::string> renamed;
  renamed.reserve(repeated.size());
  for (std::string* name : repeated) renamed.push_back(*name = fresh.take(*name));
  return renamed;
}

void name_nodes(Draft& draft, Findings& findings) {
  std::vector<std::string*> names;
  for (DraftNode& node : draft.nodes) {
    if (clean_name(node.name).empty()) node.name = node.key;
    names.push_back(&node.name);
  }
  const std::vector<std::string> renamed = make_unique_names(names);
  number_unnamed(names, "N");
  if (!renamed.empty()) {
    findings.assume(
        fmt::format("Nodes that repeat a name stay apart and are numbered: {}.", list_of(renamed, 3)));
  }
}

void call_nodes_by_name(Draft& draft, Findings& findings) {
  std::unordered_map<std::string, const DraftNode*> by_key;
  for (const DraftNode& node : draft.nodes) {
    if (!by_key.emplace(node.key, &node).second) {
      findings.fail(node.origin, "",
                    fmt::format("there is already a node with the id {}", in_quotes(node.key)));
    }
  }
  for (const DraftNode& node : draft.nodes) by_key.emplace(node.name, &node);
  const auto rename = [&](std::string& end, const Origin& origin) {
    const auto node = by_key.find(end);
    if (end.empty()) {
      findings.fail(origin, "", "one of its two ends is missing");
    } else if (node != by_key.end()) {
      end = node->second->name;
    } else if (draft.lists_nodes) {
      findings.fail(origin, "", fmt::format("no node has the id {}", in_quotes(end)));
      end.clear();
    }
  };
  for (DraftLink& link : draft.links) {
    rename(link.from, link.origin);
    rename(link.to, link.origin);
  }
  for (DraftDemand& demand : draft.demands) {
    rename(demand.from, demand.origin);
    rename(demand.to, demand.origin);
  }
}

/// Programs write 0, 0 for a place that they do not know. Only a grid of made-up places really has one there.
void drop_null_points(Draft& draft) {
  const auto at_zero = std::ranges::count(draft.nodes, std::optional(Point()), &DraftNode::point);
  const bool is_grid = std::ranges::all_of(draft.nodes, [](const DraftNode& node) {
    return !node.point ||
           (node.point->x == std::floor(node.point->x) && node.point->y == std::floor(node.point->y));
  });
  if (at_zero != std::ssize(draft.nodes) &&
      (draft.coordinates != Coordinates::degrees || (is_grid && at_zero == 1)))
    return;
  for (DraftNode& node : draft.nodes) {
    if (node.point == Point()) node.point.reset();
  }
}

/// To the metre and the centimetre, so that a network reads the same from each of its formats.
void round_figures(Draft& draft) {
  const auto round_loss = [](DraftFibre& fibre) {
    if (fibre.loss) fibre.loss = rounded(*fibre.loss, loss_decimals);
  };
  for (DraftNode& node : draft.nodes) {
    if (node.point) node.point = Point{rounded(node.point->x, 7), rounded(node.point->y, 7)};
  }
  for (DraftLink& link : draft.links) {
    if (link.km) link.km = rounded(*link.km, 3);
    round_loss(link.fibre);
    for (DraftHut& listed : link.huts) {
      listed.hut.km = rounded(listed.hut.km, 3);
      round_loss(listed.fibre);
    }
  }
}

}  // namespace

void tidy_foreign_draft(Draft& draft, Findings& findings) {
  findings.check_limit(draft.origin, draft.nodes.size(), limits::nodes, "nodes");
  name_nodes(draft, findings);
  call_nodes_by_name(draft, findings);
  drop_null_points(draft);
  const auto loops = std::erase_if(
      draft.links, [](const DraftLink& link) { return link.from == link.to && !link.from.empty(); });
  if (loops > 0) findings.assume(fmt::format("Left out: {} from a node to itself.", count_of(loops, "link")));
  merge_link_directions(draft.links, findings);
  round_figures(draft);
  std::vector<std::string*> ids;
  ids.reserve(draft.links.size());
  for (DraftLink& link : draft.links) ids.push_back(&link.link.id);
  make_unique_names(ids);
  number_unnamed(ids, "L");
  ids.clear();
  for (DraftDemand& demand : draft.demands) ids.push_back(&demand.demand.id);
  make_unique_names(ids);
}

}  // namespace lightplan::core
