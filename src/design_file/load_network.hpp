#pragma once

#include "design_file/field.hpp"
#include "design_file/load.hpp"

namespace lightplan::core {

/// Reads the risk groups, nodes, links and demands with their decisions. The equipment and the settings must
/// be in place.
void read_network_and_plan(const DesignField& root, DesignFile& into);

}  // namespace lightplan::core
