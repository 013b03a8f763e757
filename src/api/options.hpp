#pragma once

#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "availability/simulation.hpp"
#include "lightplan/lightplan.hpp"
#include "read/checks/limits.hpp"
#include "support/diagnostics.hpp"

// Each option's flag and range, once. The checks, the commands and the Python binding all walk these lists,
// with `visit(flag, member)` or `visit(flag, member, range)`. `core::argument_name` gives a flag's other
// name.

namespace lightplan::detail {

template <typename Given, typename Type>
concept MaybeConst = std::same_as<std::remove_const_t<Given>, Type>;

inline constexpr core::Range thread_counts{0, 1024};

void visit_options(MaybeConst<LoadOptions> auto& options, const auto& visit) {
  visit("--demands", options.demands);
  visit("--equipment", options.equipment);
  visit("--demand-unit", options.demand_unit);
  visit("--demand-scale", options.demand_scale, core::Range{1e-12, 1e9});
  visit("--coordinate-scale", options.coordinate_scale_km, core::Range{1e-9, core::valid::km.high});
  visit("--degrees", options.degrees);
  visit("--default-km", options.default_km, core::valid::km);
  visit("--encoding", options.encoding);
  visit("--decimal", options.decimal);
  visit("--catalogue", options.catalogue);
  visit("--forecast", options.forecast);
  visit("--year", options.year, core::Range{core::first_year, core::last_year});
  visit("--no-assumed-huts", options.no_assumed_huts);
  visit("--installed", options.installed);
  visit("--keep", options.keep);
  visit("--routes", options.routes);
  visit("--diverse", options.diverse);
  visit("--no-assumed-risks", options.no_assumed_risks);
}

void visit_options(MaybeConst<DesignOptions> auto& options, const auto& visit) {
  visit("--architecture", options.architecture);
  visit("--method", options.method);
  visit("--paths", options.paths, core::Range{1, core::most_paths});
  visit("--target", options.target_minutes, core::Range{0.001, core::minutes_per_year});
  visit("--lease-all-pairs", options.lease_all_pairs);
  visit("--lease-when", options.lease_when);
  visit("--channels", options.channels);
  visit("--candidates", options.candidates, core::Range{1, 1000});
  visit("--gap", options.gap, core::Range{0, 1});
  visit("--relocate-regenerators", options.relocate_regenerators);
  visit("--path-generator", options.path_generator);
  visit("--seed", options.seed);
  visit("--threads", options.threads, thread_counts);
  visit("--time-limit", options.time_limit_seconds, core::Range{0, 1e7});
  visit("--discount", options.discount, core::Range{0, 1});
  visit("--protection", options.protection);
}

void visit_options(MaybeConst<SimulationOptions> auto& options, const auto& visit) {
  visit("--years", options.years, core::Range{1, core::most_simulated_years});
  visit("--target", options.target_minutes, core::Range{0, std::numeric_limits<double>::infinity()});
  visit("--seed", options.seed);
  visit("--threads", options.threads, thread_counts);
}

void visit_options(MaybeConst<HeadroomOptions> auto& options, const auto& visit) {
  visit("--from", options.from_node);
  visit("--to", options.to_node);
  visit("--threads", options.threads, thread_counts);
}

void visit_options(MaybeConst<RandomNetworkOptions> auto& options, const auto& visit) {
  visit("--nodes", options.nodes, core::Range{3, core::limits::nodes});
  visit("--links", options.links, core::Range{3, core::limits::links});
  visit("--mean-km", options.mean_km, core::Range{1, core::valid::km.high});
  visit("--max-hut-km", options.max_hut_km, core::Range{20, 1000});
  visit("--max-pmd", options.max_pmd, core::Range{0.1, core::valid::pmd.high});
  visit("--catalogue", options.catalogue);
  visit("--seed", options.seed);
}

void visit_options(MaybeConst<RandomDemandOptions> auto& options, const auto& visit) {
  visit("--count", options.count, core::Range{1, core::limits::demands});
  visit("--min-wavelengths", options.min_wavelengths, core::valid::wavelengths);
  visit("--max-wavelengths", options.max_wavelengths, core::valid::wavelengths);
  visit("--seed", options.seed);
}

void visit_options(MaybeConst<Failure> auto& failure, const auto& visit) {
  visit("--link", failure.links);
  visit("--node", failure.nodes);
  visit("--risk", failure.risks);
}

void visit_options(MaybeConst<RankingOptions> auto& options, const auto& visit) {
  visit("--top", options.top, core::Range{1, 1e9});
}

void visit_options(MaybeConst<AvailabilityOptions> auto& options, const auto& visit) {
  visit("--demand", options.demands);
  visit("--additive", options.additive);
}

void visit_options(MaybeConst<PathAvailabilityOptions> auto& options, const auto& visit) {
  visit("--equipment", options.equipment);
  visit("--additive", options.additive);
}

/// An enum's values as users spell them, in its order, which is that of the core's enum too.
using Choices = std::span<const std::string_view>;
[[nodiscard]] Choices choices_of(Architecture);
[[nodiscard]] Choices choices_of(Catalogue);
[[nodiscard]] Choices choices_of(DecimalMark);
[[nodiscard]] Choices choices_of(DemandUnit);
[[nodiscard]] Choices choices_of(ExportFormat);
[[nodiscard]] Choices choices_of(Forecast);
[[nodiscard]] Choices choices_of(LeaseWhen);
[[nodiscard]] Choices choices_of(Method);
[[nodiscard]] Choices choices_of(PathGenerator);
[[nodiscard]] Choices choices_of(Protection);

/// `shown` stands for the value in the message.
[[nodiscard]] core::Diagnostic bad_choice(std::string_view flag, Choices choices, std::string_view shown);

template <typename Enum>
[[nodiscard]] Enum chosen(std::string_view flag, std::string_view word, std::string_view shown) {
  const Choices choices = choices_of(Enum());
  for (std::size_t at = 0; at < choices.size(); ++at) {
    if (choices[at] == word) return static_cast<Enum>(at);
  }
  throw core::InputError(std::vector{bad_choice(flag, choices, shown)});
}

/// Gathers every fault of a set of options.
class OptionFaults {
 public:
  void check(std::string_view flag, double value, const core::Range& range);
  template <typename Value>
  void check(std::string_view flag, const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      if (static_cast<std::size_t>(value) >= choices_of(value).size())
        faults_.push_back(bad_choice(flag, choices_of(value), std::to_string(static_cast<int>(value))));
    }
  }
  template <typename Value, typename... Range>
  void check(std::string_view flag, const std::optional<Value>& value, const Range&... range) {
    if (value) check(flag, *value, range...);
  }

  /// Options that cannot go together.
  void check_conflicts(const LoadOptions& options);
  void check_conflicts(const DesignOptions& options);
  void check_conflicts(const auto& /*options*/) {}

  void throw_if_any();

 private:
  std::vector<core::Diagnostic> faults_;
};

template <typename Options>
void check_options(const Options& options) {
  OptionFaults faults;
  visit_options(options, [&](std::string_view flag, const auto& value, const auto&... range) {
    faults.check(flag, value, range...);
  });
  faults.check_conflicts(options);
  faults.throw_if_any();
}

}  // namespace lightplan::detail
