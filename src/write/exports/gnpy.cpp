#include "write/exports/gnpy.hpp"

#include "support/diagnostics.hpp"
#include "write/exports/gnpy_equipment.hpp"
#include "write/exports/gnpy_requests.hpp"
#include "write/exports/gnpy_topology.hpp"

namespace lightplan::core {

GnpyFiles gnpy_files(const Design& design, const Assessment& assessment) {
  if (assessment.lit_links == 0)
    throw InputError("the design lights no link, so GNPy would have nothing to check");
  const GnpyTopology topology(design, assessment);
  GnpyFiles files{topology.text(), gnpy_requests(design, assessment, topology)};
  if (has_own_gnpy_library(design.problem.equipment))
    files.equipment = gnpy_library(design.problem.equipment, assessment.modes);
  return files;
}

}  // namespace lightplan::core
