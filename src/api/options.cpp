#include "api/options.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "model/settings.hpp"
#include "read/options.hpp"
#include "write/export.hpp"

namespace lightplan::detail {

Choices choices_of(Architecture /*any*/) { return core::architecture_names; }
Choices choices_of(Catalogue /*any*/) { return core::catalogue_names; }
Choices choices_of(DecimalMark /*any*/) { return core::decimal_mark_names; }
Choices choices_of(DemandUnit /*any*/) { return core::demand_unit_names; }
Choices choices_of(ExportFormat /*any*/) { return core::export_format_names; }
Choices choices_of(Forecast /*any*/) { return core::forecast_names; }
Choices choices_of(LeaseWhen /*any*/) { return core::lease_when_names; }
Choices choices_of(Method /*any*/) { return core::method_names; }
Choices choices_of(PathGenerator /*any*/) { return core::path_generator_names; }
Choices choices_of(Protection /*any*/) { return core::scheme_names; }

core::Diagnostic bad_choice(std::string_view flag, Choices choices, std::string_view shown) {
  return {.message = fmt::format("{} must be one of {}, not {}", core::naming_options(flag),
                                 fmt::join(choices, ", "), shown)};
}

void OptionFaults::check(std::string_view flag, double value, const core::Range& range) {
  if (range.holds(value)) return;
  const std::string fault = std::isinf(range.high)
                                ? fmt::format("must be {} or more, not {}", range.low, value)
                                : *range.fault(value);
  faults_.push_back({.message = core::naming_options(flag) + " " + fault});
}

void OptionFaults::check_conflicts(const LoadOptions& options) {
  if (options.degrees && options.coordinate_scale_km)
    faults_.push_back({.message = core::naming_options("Give --degrees or --coordinate-scale, not both.")});
  if (options.demands && options.demand_rows)
    faults_.push_back({.message = "Give demands or demand_rows, not both."});
  if (options.equipment && options.equipment_settings)
    faults_.push_back({.message = "Give equipment or equipment_settings, not both."});
}

void OptionFaults::check_conflicts(const DesignOptions& options) {
  if (options.protection && options.paths != DesignOptions().paths)
    faults_.push_back({.message = core::naming_options("Give --protection or --paths, not both.")});
  if (options.method != Method::joint || !options.relocate_regenerators) return;
  faults_.push_back(
      {.message = core::naming_options("--relocate-regenerators is a rule of --method sequential; the joint "
                                       "method already puts each regenerator where it is cheapest")});
}

void OptionFaults::throw_if_any() {
  if (!faults_.empty()) throw core::InputError(std::move(faults_));
}

}  // namespace lightplan::detail
