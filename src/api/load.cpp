#include "read/load.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "api/rows.hpp"

namespace lightplan {
namespace {

template <typename CoreEnum, typename Enum>
std::optional<CoreEnum> core_choice(const std::optional<Enum>& value) {
  return value ? std::optional(static_cast<CoreEnum>(*value)) : std::nullopt;
}

core::LoadOptions core_load_options(const LoadOptions& options) {
  detail::check_options(options);
  return {.demands = options.demands,
          .equipment = options.equipment,
          .demand_unit = core_choice<core::DemandUnit>(options.demand_unit),
          .demand_scale = options.demand_scale,
          .coordinate_scale_km = options.coordinate_scale_km,
          .degrees = options.degrees,
          .default_km = options.default_km,
          .encoding = options.encoding,
          .decimal_mark = core_choice<core::DecimalMark>(options.decimal),
          .catalogue = core_choice<core::CatalogueKind>(options.catalogue),
          .forecast = core_choice<core::Forecast>(options.forecast),
          .year = options.year,
          .no_assumed_huts = options.no_assumed_huts,
          .installed = options.installed,
          .keep = options.keep,
          .routes = options.routes,
          .diverse = options.diverse,
          .no_assumed_risks = options.no_assumed_risks,
          .skip_demands = options.skip_demands};
}

/// Runs `work`, and places its faults in `settings` by their paths.
template <typename Work>
core::Problem placing_faults(const core::Table& settings, const Work& work) {
  try {
    return work();
  } catch (const core::InputError& error) {
    std::vector<core::Diagnostic> faults = error.diagnostics();
    for (core::Diagnostic& fault : faults) detail::place_at_setting(fault, settings);
    throw core::InputError(std::move(faults));
  }
}

/// `read` takes the core's options.
template <typename Read>
Problem problem_from(const LoadOptions& options, const Read& read) {
  return detail::with_public_errors([&] {
    core::LoadOptions converted = core_load_options(options);
    core::Table demands;
    core::Table settings;
    if (options.demand_rows) {
      if (options.demand_rows->empty()) throw core::InputError("there are no rows of demands");
      demands = detail::table_of(*options.demand_rows, "demands", "demands.csv", 2);
      converted.demands = demands.file;
      converted.demand_table = &demands;
    }
    if (options.equipment_settings) {
      settings = detail::table_of(*options.equipment_settings, "equipment.toml");
      converted.equipment = settings.file;
      converted.equipment_table = &settings;
    }
    return detail::Access::wrap(placing_faults(settings, [&] { return read(converted); }));
  });
}

}  // namespace

Problem load(const std::filesystem::path& input, const LoadOptions& options) {
  return problem_from(options, [&](const core::LoadOptions& how) { return core::load_problem(input, how); });
}

Problem load_bytes(std::string bytes, const std::string& name, const LoadOptions& options) {
  return problem_from(options, [&](const core::LoadOptions& how) {
    return core::load_problem_from_bytes(std::move(bytes), name, how);
  });
}

Problem build(const Tables& tables, const LoadOptions& options) {
  return problem_from(options, [&](core::LoadOptions how) {
    how.is_made_in_code = true;
    const std::vector<core::Table> given = detail::tables_to_read(tables);
    const auto read = [&] { return core::load_problem_from_tables(given, tables.name, how); };
    return tables.equipment.empty() ? read() : placing_faults(given.back(), read);
  });
}

}  // namespace lightplan
