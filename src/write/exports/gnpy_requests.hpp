#pragma once

#include <string>

#include "accounting/assessment.hpp"
#include "write/exports/gnpy_topology.hpp"

namespace lightplan::core {

/// The text of requests.json. An id is `DEMAND/PATH/SEGMENT`, then `.2` and so on where a segment's carriers
/// take different fibres, then ` for ` and the demand's services. A restoration path's requests book no
/// spectrum.
[[nodiscard]] std::string gnpy_requests(const Design& design, const Assessment& assessment,
                                        const GnpyTopology& topology);

}  // namespace lightplan::core
