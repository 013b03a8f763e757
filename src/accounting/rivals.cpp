#include "accounting/rivals.hpp"

namespace lightplan::core {

Rival as_rival(const Design& design, const DemandAssessment& assessed, DemandIndex demand) {
  const std::vector<Path>& paths = design.plan.demands[demand].paths;
  Rival rival;
  for (std::size_t path = 0; path + 1 < paths.size(); ++path) {
    rival.links.insert(rival.links.end(), paths[path].links.begin(), paths[path].links.end());
    Parts between = assessed.paths[path].parts;
    between.fibre_hazard = 0;
    between.terminals -= 2 * between.wavelengths;
    rival.equipment_hazard += plain_hazard(between, design.problem.equipment);
  }
  return rival;
}

double RivalHazard::value_with(const Rival& rival) const {
  double hazard = hazard_ + rival.equipment_hazard;
  for (const LinkIndex link : rival.links) {
    if (!is_counted_[link]) hazard += fibre_hazard(problem_->network.links[link], problem_->equipment);
  }
  return hazard;
}

void RivalHazard::add(const Rival& rival) {
  hazard_ = value_with(rival);
  for (const LinkIndex link : rival.links) is_counted_[link] = true;
}

}  // namespace lightplan::core
