#pragma once

#include <vector>

#include "read/tables/records.hpp"

// The cells that say what is installed. They are parsed and kept in range here, and not yet held against
// the network.
namespace lightplan::core {

/// Reads a link's lit fibres and reserved channels.
void read_standing_fibres(Records& rows, DraftLink& entry);
/// The working and the backup path of a service's row, each only where the row says something of it.
[[nodiscard]] std::vector<DraftPath> read_paths_of_service(Records& rows);
void read_path_table(const Table& table, Draft& draft, Reading& reading);

}  // namespace lightplan::core
