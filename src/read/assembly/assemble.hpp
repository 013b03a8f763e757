#pragma once

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "model/problem.hpp"
#include "read/checks/name_index.hpp"
#include "read/draft.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

/// Resolves a draft's names, fills in what it left open and checks the result. Throws InputError with every
/// fault of the whole reading.
[[nodiscard]] Problem assemble(Draft draft, Reading& reading);

/// The nodes that a link's or a demand's row names, each -1 where its fault has been recorded.
template <typename Entry>
[[nodiscard]] std::pair<NodeIndex, NodeIndex> resolve_ends(const Entry& entry, std::string_view kind,
                                                           const NameIndex& nodes, Findings& findings) {
  const NodeIndex from = nodes.resolve(entry.from, entry.origin, "from", findings).value_or(-1);
  const NodeIndex to = nodes.resolve(entry.to, entry.origin, "to", findings).value_or(-1);
  if (from == to && from >= 0)
    findings.fail(entry.origin, "to", fmt::format("the {} starts and ends at {}", kind, in_quotes(entry.to)));
  return {from, to};
}

// The steps of `assemble`, in their order. `problem.network` holds a node and a link for each of the
// draft's; a link's end is -1 where its fault has been recorded.

/// Makes plain names of the risk groups and cable ids as people type them: it splits what is clearly a list,
/// drops what names nothing, and warns of what is in doubt.
void read_typed_groups(Draft& draft, Findings& findings);
/// Gives the nodes their places and the links their km.
void settle_geometry(Draft& draft, Problem& problem, Reading& reading);
/// Makes coefficients of the PMD that is given in ps.
void settle_whole_pmd(Draft& draft, Network& network, Findings& findings);
/// Joins the spans on either side of each site whose kind is a hut or a joint, in the draft and the network
/// alike. Such a site stays a node, with a warning, where it has traffic or not just two spans. Returns
/// whether the nodes and links are numbered anew. Does nothing after a fault. O(sites + spans).
bool chain_spans(Draft& draft, const NameIndex& sites, Problem& problem, Findings& findings);
/// Gives the links their listed huts, losses and fibre types, and assumed huts where the model says so.
void settle_huts(Draft& draft, Problem& problem, Reading& reading);
/// Makes each of the draft's demands an addition in its year, with an id of its own or none. Records a fault
/// where it is open whether the figures of several years are totals or additions. O(demands log demands).
void settle_forecast(Draft& draft, const NameIndex& nodes, Reading& reading);
/// Adds the demands: one for each row, or with the coherent catalogue one for the rows that share carriers.
void settle_demands(Draft& draft, const NameIndex& nodes, const NameIndex& links, Problem& problem,
                    Reading& reading);
/// Adds the risk groups that cable ids, parallel links and drawn courses suggest, but for what the user
/// overrules. Throws InputError if there is a fault so far, so it works only on a valid network.
void assume_risk_groups(const Draft& draft, const NameIndex& links, Network& network, Reading& reading);
/// Warns of each hut or manhole on two links that are in no risk group together.
void note_shared_sites(const Draft& draft, const Network& network, Findings& findings);

}  // namespace lightplan::core
