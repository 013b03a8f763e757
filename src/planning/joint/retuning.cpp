#include "planning/joint/retuning.hpp"

namespace lightplan::core {

ModeSet modes_that_light(const ProblemData& data, DemandIndex demand, const Carriers& held) {
  ModeSet modes = 0;
  for (const Carriers& lit : data.carriers[demand])
    modes |= data.can_retune(lit, held) ? only_mode(lit.mode) : 0;
  return modes;
}

ModeSet modes_lit_by(const ProblemData& data, DemandIndex demand, const Carriers& lit) {
  ModeSet modes = 0;
  for (const Carriers& held : data.carriers[demand])
    modes |= data.can_retune(lit, held) ? only_mode(held.mode) : 0;
  return modes;
}

ModeSet modes_beside(const ProblemData& data, DemandIndex demand, const std::vector<Usage>& usages, int paths,
                     int path) {
  if (path + 1 < paths) return modes_that_light(data, demand, usages[paths - 1].carriers);
  ModeSet modes = every_mode;
  for (int lit = 0; lit < path; ++lit) modes &= modes_lit_by(data, demand, usages[lit].carriers);
  return modes;
}

}  // namespace lightplan::core
