#include "read/assembly/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "read/assembly/installed.hpp"
#include "read/checks/plausibility.hpp"
#include "read/checks/validate.hpp"
#include "read/risks/stated_groups.hpp"
#include "read/routes/route_file.hpp"
#include "read/routes/short_courses.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

void list_nodes_from_links(Draft& draft, Findings& findings) {
  NameIndex seen("node");
  for (const DraftNode& node : draft.nodes) seen.add_alias(node.key, seen.add(node.name));
  std::vector<std::string> respelled;
  for (const DraftLink& link : draft.links) {
    for (const std::string* name : {&link.from, &link.to}) {
      if (name->empty()) continue;
      const std::optional<int> node = seen.find(*name);
      if (!node) {
        seen.add(*name);
        draft.nodes.push_back({.origin = link.origin, .name = *name});
      } else if (seen.names()[*node] != *name && draft.nodes[*node].key != *name) {
        respelled.push_back(fmt::format("{} is {}", in_quotes(*name), in_quotes(seen.names()[*node])));
      }
    }
  }
  if (!respelled.empty()) {
    findings.assume(
        fmt::format("Names that differ only in letter case are one node: {}.", list_of(respelled, 3)));
  }
}

NameIndex index_nodes(const Draft& draft, Findings& findings) {
  findings.check_limit(draft.origin, draft.nodes.size(), limits::nodes, "nodes");
  NameIndex index("node");
  for (const DraftNode& node : draft.nodes) {
    const int added = index.add_unique(node.name, node.origin, "name", findings);
    index.add_alias(node.key, added);
    for (const std::string& alias : node.aliases) index.add_alias(alias, added);
    if (draft.names_transceivers) {
      for (const std::string role : {"trx ", "trx_", "roadm "}) index.add_alias(role + node.name, added);
    }
  }
  return index;
}

/// Where a table of nodes has ids and names, the links may use either, but a word must not be both.
void check_ids_against_names(const Draft& draft, const NameIndex& nodes, Findings& findings) {
  for (int at = 0; at < std::ssize(draft.nodes); ++at) {
    const DraftNode& node = draft.nodes[at];
    const int named = nodes.find(node.key).value_or(at);
    if (named != at && draft.nodes[named].name == node.key) {
      findings.fail(node.origin, "id",
                    fmt::format("{} is also the name of another node", in_quotes(node.key)));
    }
  }
}

void refuse_demands_at_manholes(const Draft& draft, const NameIndex& nodes, Findings& findings) {
  NameIndex manholes("manhole");
  for (const Landmark& landmark : draft.landmarks) manholes.add(landmark.name);
  for (const DraftDemand& demand : draft.demands) {
    for (const std::string* name : {&demand.from, &demand.to}) {
      if (demand.status == ServiceStatus::retired || !manholes.find(*name) || nodes.find(*name)) continue;
      findings.stop(
          demand.origin,
          fmt::format("the map's point {} is taken for a manhole, joint or pole, by its type, name or "
                      "folder. If it is a node, give it the type PoP, or put it in a folder \"PoPs\"",
                      in_quotes(*name)));
    }
  }
}

void add_links(Draft& draft, const NameIndex& nodes, Problem& problem, Findings& findings) {
  findings.check_limit(draft.origin, draft.links.size(), limits::links, "links");
  StatedGroups groups(problem.network);
  int default_pmds = 0;
  for (DraftLink& entry : draft.links) {
    Link link = std::move(entry.link);
    std::tie(link.from, link.to) = resolve_ends(entry, "link", nodes, findings);
    link.pmd = entry.pmd.value_or(problem.equipment.default_pmd);
    if (!entry.pmd && !entry.fibre.pmd_ps) ++default_pmds;
    groups.add(link, entry.risks, entry.origin, findings);
    problem.network.links.push_back(std::move(link));
  }
  if (default_pmds > 0) {
    findings.assume(fmt::format("No PMD is given for {}: {} ps/\u221akm is assumed.",
                                count_of(default_pmds, "link"), problem.equipment.default_pmd));
  }
}

NameIndex index_links(const Draft& draft, const Network& network, Findings& findings) {
  NameIndex index("link");
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    const int added = index.add_unique(network.links[at].id, draft.links[at].origin, "id", findings);
    for (const std::string& alias : draft.links[at].aliases) index.add_alias(alias, added);
  }
  return index;
}

void note_implausible(const Network& network, Findings& findings) {
  const Implausible odd = find_implausible(network);
  if (odd.all_swapped || !odd.swapped.empty()) {
    findings.assume(
        fmt::format("Latitude and longitude seem swapped for {}, but are taken as given. \"lightplan "
                    "inspect\" shows more.",
                    odd.all_swapped ? "the whole network" : count_of(std::ssize(odd.swapped), "node")));
  } else if (!odd.too_short.empty()) {
    findings.assume(fmt::format(
        "Lengths shorter than the straight line are taken as given ({}). \"lightplan inspect\" lists them.",
        count_of(std::ssize(odd.too_short), "link")));
  }
}

}  // namespace

Problem assemble(Draft draft, Reading& reading) {
  Findings& findings = reading.findings;
  Problem problem{.equipment = draft.equipment.value_or(reading.equipment)};
  if (!reading.catalogue_chosen && problem.equipment.catalogue == CatalogueKind::report) {
    findings.assume(
        "No catalogue is named, so the equipment is that of 2005. For today's, give --catalogue coherent.");
  }
  problem.network.name = clean_name(draft.name.substr(0, limits::name_bytes));
  if (draft.links.empty() && findings.fault_count() == 0) {
    const bool only_demands = !draft.demands.empty() || (draft.names_transceivers && draft.nodes.empty());
    findings.stop(draft.origin, only_demands ? demands_without_network : "the network has no links");
  }
  if (!draft.lists_nodes) list_nodes_from_links(draft, findings);
  NameIndex nodes = index_nodes(draft, findings);
  for (const DraftNode& node : draft.nodes) problem.network.nodes.push_back({.name = node.name});
  if (draft.own_tables) check_ids_against_names(draft, nodes, findings);
  refuse_demands_at_manholes(draft, nodes, findings);
  read_typed_groups(draft, findings);
  add_links(draft, nodes, problem, findings);
  if (reading.routes != nullptr) reading.routes->place_sites(draft, problem.network);
  settle_geometry(draft, problem, reading);
  settle_whole_pmd(draft, problem.network, findings);
  if (chain_spans(draft, nodes, problem, findings)) nodes = index_nodes(draft, findings);
  const NameIndex links = index_links(draft, problem.network, findings);
  if (reading.routes != nullptr) {
    reading.routes->give_courses(draft, problem.network);
  } else {
    continue_courses(problem.network, stated_places(problem.network), {}, draft.is_map, draft.origin,
                     findings);
  }
  settle_huts(draft, problem, reading);
  settle_forecast(draft, nodes, reading);
  settle_installed_links(draft, problem, reading);
  settle_demands(draft, nodes, links, problem, reading);
  findings.throw_if_faulty();
  findings.fail(validate(problem.network, draft.origin.source->file));
  if (reading.routes != nullptr) reading.routes->note_missing_courses(problem.network);
  assume_risk_groups(draft, links, problem.network, reading);
  note_shared_sites(draft, problem.network, findings);
  note_implausible(problem.network, findings);
  problem.assumptions = findings.assumptions();
  problem.warnings = findings.warnings();
  return problem;
}

}  // namespace lightplan::core
