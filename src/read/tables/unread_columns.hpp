#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/checks/findings.hpp"
#include "read/tables/table.hpp"

namespace lightplan::core {

struct HeadedRows {
  std::string_view name;
  std::span<const Cell> headings;
  std::span<const Row> rows;
};

/// Names the columns at `positions`. It is a warning where a heading or the cells under it seem to bear on
/// the design, or where the heading is near one of ours that is `absent`.
void note_unread(const HeadedRows& table, const std::vector<int>& positions,
                 const std::vector<std::string>& absent, Findings& findings);

}  // namespace lightplan::core
