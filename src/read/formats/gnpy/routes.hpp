#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/checks/name_index.hpp"
#include "read/draft.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

/// Turns the elements that a service's route names into the nodes and links of a tidied network.
class GnpyRoutes {
 public:
  explicit GnpyRoutes(const Draft& network);

  /// Rewrites `via` and `avoid_nodes`, which hold GNPy's names, and fills `avoid_links`.
  void settle(DraftDemand& demand, Remarks& remarks) const;

 private:
  [[nodiscard]] std::string node_called(const std::string& name) const;
  void add_part(LinePart part);
  void settle_via(DraftDemand& demand, Remarks& remarks) const;
  void settle_exclusions(DraftDemand& demand, Remarks& remarks) const;

  NameIndex nodes_{"node"};
  std::unordered_map<std::string, LinePart> parts_;  ///< With their ends' names.
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> link_ids_;
};

}  // namespace lightplan::core
