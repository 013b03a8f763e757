#include <fmt/core.h>

#include "api/boundary.hpp"
#include "design_file/load.hpp"
#include "design_file/save.hpp"
#include "read/checks/limits.hpp"
#include "read/load.hpp"
#include "write/terminal/inspection.hpp"

namespace lightplan {
namespace {

void check_load_options(const LoadOptions& options) {
  std::vector<core::Diagnostic> faults;
  const auto check_range = [&](std::string_view name, std::optional<double> value, double low, double high) {
    if (!value || (*value >= low && *value <= high)) return;
    faults.push_back({.message = fmt::format("{} must be from {} to {}, not {}", name, low, high, *value)});
  };
  check_range("demand_scale", options.demand_scale, 1e-12, 1e9);
  check_range("coordinate_scale_km", options.coordinate_scale_km, 1e-9, core::valid::km.high);
  check_range("default_km", options.default_km, 0, core::valid::km.high);
  if (options.degrees && options.coordinate_scale_km) {
    faults.push_back({.message = "Give degrees or coordinate_scale_km, not both."});
  }
  if (!faults.empty()) throw core::InputError(std::move(faults));
}

core::LoadOptions core_load_options(const LoadOptions& options) {
  check_load_options(options);
  core::LoadOptions converted{.demands = options.demands,
                              .equipment = options.equipment,
                              .demand_scale = options.demand_scale,
                              .coordinate_scale_km = options.coordinate_scale_km,
                              .degrees = options.degrees,
                              .default_km = options.default_km,
                              .encoding = options.encoding};
  if (options.demand_unit) {
    converted.demand_unit =
        detail::core_enum<core::DemandUnit>(*options.demand_unit, core::demand_unit_names);
  }
  if (options.decimal) {
    converted.decimal_mark = detail::core_enum<core::DecimalMark>(*options.decimal, core::decimal_mark_names);
  }
  return converted;
}

}  // namespace

Problem::Problem(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Problem::name() const { return state_->problem.network.name; }

std::vector<std::string> Problem::assumptions() const { return state_->problem.assumptions; }

std::string Problem::summary() const { return core::inspection_text(state_->problem); }

Problem load(const std::filesystem::path& input, const LoadOptions& options) {
  return detail::with_public_errors(
      [&] { return detail::Access::wrap(core::load_problem(input, core_load_options(options))); });
}

Problem load_bytes(std::string bytes, const std::string& name, const LoadOptions& options) {
  return detail::with_public_errors([&] {
    return detail::Access::wrap(
        core::load_problem_from_bytes(std::move(bytes), name, core_load_options(options)));
  });
}

// A design.json holds the whole input, so that of a design with nothing in it serves.
std::string detail::problem_snapshot(const Problem& problem) {
  core::Design empty{Access::core_of(problem)};
  empty.plan.links.resize(empty.problem.network.links.size());
  empty.plan.demands.resize(empty.problem.network.demands.size());
  return core::design_json(empty, core::assess(empty));
}

Problem detail::restored_problem(std::string_view snapshot) {
  return with_public_errors([&] {
    return Access::wrap(core::load_design_from_text(snapshot, "the pickled problem").design.problem);
  });
}

}  // namespace lightplan
