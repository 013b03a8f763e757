#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "read/checks/name_index.hpp"

namespace lightplan::core {

/// The indices of the items that a user named in options, each once, with a fault for each unknown name.
template <typename Item, typename NameOf>
[[nodiscard]] std::vector<int> look_up(const std::vector<std::string>& names, const std::vector<Item>& items,
                                       NameOf name_of_item, const std::string& kind, Findings& findings) {
  NameIndex index(kind);
  for (const Item& item : items) index.add(std::invoke(name_of_item, item));
  const Origin options = Origin::of_file("");
  std::vector<int> found;
  for (const std::string& name : names) {
    if (name.empty()) findings.fail(options, "", "the name of a " + kind + " is empty");
    const std::optional<int> item = index.resolve(name, options, "", findings);
    if (item && std::ranges::count(found, *item) == 0) found.push_back(*item);
  }
  return found;
}

}  // namespace lightplan::core
