#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "read/checks/name_index.hpp"
#include "read/draft.hpp"

namespace lightplan::core {

/// Gives the links their lit fibres, amplified huts and reserved channels.
void settle_installed_links(const Draft& draft, Problem& problem, Reading& reading);

/// Takes a link that a service in use crosses as lit, with one fibre, and amplified as far as its row tells.
void light_as_listed(const DraftLink& entry, Link& link, const Equipment& equipment);

/// A row of the demand table, as a demand of its own.
struct DemandRow {
  const DraftDemand* entry = nullptr;  ///< None for a kept demand, or for what is added to one.
  Demand demand;
  bool has_id = false;  ///< Otherwise its id only counts the rows.
};

/// Whether the row's service is in use. One with no status and no year is where it says how it runs.
[[nodiscard]] bool stands(const DraftDemand& entry);

/// Marks the rows that stand as installed, makes one demand of those that ride the same carriers, gives each
/// what is known of its paths, and takes the links on those as lit.
void settle_services_in_use(const Draft& draft, const NameIndex& nodes, const NameIndex& links,
                            std::vector<DemandRow>& rows, Problem& problem, Findings& findings);

/// A path as a row gives it, or nothing where its fault has been recorded. `others` are the demand's paths so
/// far.
[[nodiscard]] std::optional<KnownPath> known_path_of(const DraftPath& entry, const Demand& demand,
                                                     const std::vector<KnownPath>& others,
                                                     const NameIndex& nodes, const NameIndex& links,
                                                     const Problem& problem, Findings& findings);

}  // namespace lightplan::core
