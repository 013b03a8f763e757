#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/network.hpp"
#include "read/checks/name_index.hpp"

namespace lightplan::core {

/// Puts links into a network's risk groups by name, before any is assumed.
class StatedGroups {
 public:
  explicit StatedGroups(Network& network) : network_(network) {
    for (const RiskGroup& group : network.risks) names_.add(group.name);
  }

  void add(Link& link, const std::vector<std::string>& names, const Origin& origin, Findings& findings) {
    for (const std::string& name : names) {
      const std::optional<int> known = names_.find(name);
      link.risks.push_back(known ? *known : names_.add_unique(name, origin, "srlg", findings));
      if (!known) network_.risks.push_back({name});
    }
    std::ranges::sort(link.risks);
    link.risks.erase(std::ranges::unique(link.risks).begin(), link.risks.end());
  }

 private:
  Network& network_;
  NameIndex names_{"risk group"};
};

}  // namespace lightplan::core
