#pragma once

#include <string>
#include <vector>

#include "accounting/assessment.hpp"

// What the bill and the map layers both say of sites, links and paths.

namespace lightplan::core {

/// `Madrid`, `L3-H9` or `Burgos on L3`: a hut's name is unique only within its link.
[[nodiscard]] std::string site_name(const Network& network, const Site& site);
/// `working`, `protection`, `protection 2` or `restoration`, for the demand's path `index`.
[[nodiscard]] std::string path_role(const Path& path, int index);
/// `2 x 80 + 1 x 20`
[[nodiscard]] std::string fibres_label(const LinkPlan& plan);
[[nodiscard]] std::string risks_label(const Network& network, const Link& link);
/// For what may be read again, where an assumed group must not pass for a stated one.
[[nodiscard]] std::string stated_risks_label(const Network& network, const Link& link);
/// `L1 > L3`
[[nodiscard]] std::string links_label(const Network& network, const Path& path);
[[nodiscard]] std::string regeneration_label(const Network& network, const Path& path);

/// The least margin of each kind over the path's segments.
[[nodiscard]] Margins least_margins(const Trace& trace);
/// 0 for one that is a hair below it, within the reach rule's tolerance. A true deficit stays.
[[nodiscard]] double settled_margin(double margin);

/// `1 to 4, 9`
[[nodiscard]] std::string reserved_label(const Link& link);
/// `1 in 2027, 2 in 2030`
[[nodiscard]] std::string fibre_years_label(const LinkPlan& plan);

/// Adds `item` to a list in one text.
inline void append_listed(std::string& list, std::string_view separator, std::string_view item) {
  list.append(list.empty() ? "" : separator).append(item);
}

}  // namespace lightplan::core
