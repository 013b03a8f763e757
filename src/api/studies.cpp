#include <algorithm>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "availability/typed_path.hpp"
#include "read/load.hpp"
#include "read/text/look_up.hpp"
#include "write/terminal/availability.hpp"
#include "write/terminal/comparison.hpp"
#include "write/terminal/failure.hpp"

namespace lightplan {
namespace {

core::Formula formula_of(bool additive) { return additive ? core::Formula::additive : core::Formula::exact; }

/// By their own ids, or by those of services that they carry.
std::vector<core::DemandIndex> demands_named(const std::vector<std::string>& ids,
                                             const core::Network& network) {
  using Known = std::pair<std::string, core::DemandIndex>;
  std::vector<Known> known;
  for (core::DemandIndex demand = 0; demand < std::ssize(network.demands); ++demand) {
    const core::Demand& given = network.demands[demand];
    known.emplace_back(given.id, demand);
    for (const core::Service& service : given.services) {
      if (service.id != given.id) known.emplace_back(service.id, demand);
    }
  }
  core::Findings findings;
  std::vector<core::DemandIndex> demands;
  for (const int found : core::look_up(ids, known, &Known::first, "demand or service", findings)) {
    if (std::ranges::count(demands, known[found].second) == 0) demands.push_back(known[found].second);
  }
  findings.throw_if_faulty();
  return demands;
}

}  // namespace

Report compare(const std::vector<NamedDesign>& designs) {
  return detail::with_public_errors([&] {
    if (designs.size() < 2) throw core::InputError("Give two or more designs to compare.");
    std::vector<core::ComparedDesign> compared;
    for (const NamedDesign& named : designs) {
      const core::AssessedDesign& built = detail::Access::core_of(named.design);
      compared.push_back({named.name, built.design, built.assessment});
    }
    return detail::report_of(core::comparison_text(compared), core::comparison_json(compared));
  });
}

Report fail(const Design& design, const Failure& failure) {
  return detail::with_public_errors([&] {
    if (failure.links.empty() && failure.nodes.empty() && failure.risks.empty())
      throw core::InputError(core::naming_options("Say what fails, with --link, --node or --risk."));
    const core::Design& built = detail::Access::core_of(design).design;
    const core::Failure down =
        core::failure_named(built.problem.network, failure.links, failure.nodes, failure.risks);
    const std::vector<core::Hit> hits = core::hits_of(built, down);
    return detail::report_of(core::hits_text(built.problem, down, hits),
                             core::hits_json(built.problem, down, hits));
  });
}

Report rank_failures(const Design& design, const RankingOptions& options) {
  return detail::with_public_errors([&] {
    detail::check_options(options);
    const core::Design& built = detail::Access::core_of(design).design;
    const core::FailureStudy study = core::study_failures(built);
    return detail::report_of(core::study_text(built, study, options.top),
                             core::study_json(built, study, options.top));
  });
}

Report availability(const Design& design, const AvailabilityOptions& options) {
  return detail::with_public_errors([&] {
    const core::AssessedDesign& built = detail::Access::core_of(design);
    const std::vector<core::DemandIndex> shown = demands_named(options.demands, built.design.problem.network);
    const core::Formula formula = formula_of(options.additive);
    return detail::report_of(core::availability_text(built.design, built.assessment, shown, formula),
                             core::availability_json(built.design, built.assessment, shown, formula));
  });
}

Report path_availability(const std::vector<std::string>& paths, const PathAvailabilityOptions& options) {
  return detail::with_public_errors([&] {
    if (paths.empty()) throw core::InputError("Give one or more paths, such as km=1500,amplifiers=14.");
    const core::Equipment equipment =
        options.equipment ? core::load_equipment(*options.equipment) : core::Equipment();
    const core::Formula formula = formula_of(options.additive);
    const core::Breakdown breakdown =
        core::break_down({.oxcs = 2}, core::parse_typed_paths(paths, equipment), equipment, formula);
    return detail::report_of(core::breakdown_text(breakdown, equipment, formula),
                             core::breakdown_json(breakdown, formula));
  });
}

}  // namespace lightplan
