#pragma once

#include <string_view>
#include <tuple>

#include "accounting/bill.hpp"
#include "api/options.hpp"

// The members of each result, by name. api/results.cpp fills them from design.json's records, and the Python
// binding hands them to its classes. A list that lacks one of its struct's members does not compile.

namespace lightplan::detail {

/// Takes the first name off `a, b, c`.
[[nodiscard]] inline std::string_view take_name(std::string_view& names) {
  const std::string_view name = names.substr(0, names.find(','));
  names.remove_prefix(name.size() == names.size() ? name.size() : name.size() + 2);
  return name;
}

#define LIGHTPLAN_FIELDS(Type, ...)                                                                  \
  constexpr const char* result_name(const Type&) { return #Type; }                                   \
  void visit_fields(MaybeConst<Type> auto& result, const auto& visit) {                              \
    auto& [__VA_ARGS__] = result;                                                                    \
    std::string_view names = #__VA_ARGS__;                                                           \
    std::apply([&](auto&... each) { (visit(take_name(names), each), ...); }, std::tie(__VA_ARGS__)); \
  }

// In the order of the members.
LIGHTPLAN_FIELDS(YearCost, year, cost)
LIGHTPLAN_FIELDS(Cost, total, leased, lower_bound, gap, by_kind, to_buy, present_value, by_year)
LIGHTPLAN_FIELDS(Counts, amplifiers, muxes, regenerators, terminals, oxcs, nodes, links, lit_links,
                 leased_links, lit_fibres, amplified_huts, demands, wavelengths, paths, added_paths,
                 protected_demands, demands_over_target, demands_with_shortfalls)
LIGHTPLAN_FIELDS(BillLine, item, size, leased, quantity, unit_price, cost, transponder, installed, year)
LIGHTPLAN_FIELDS(Link, id, from, to, km, leased, load, capacity, fibres, amplified_huts, span_km,
                 span_loss_db, span_fibre_type, installed_fibres, fibre_years, reserved_channels, runs_out_in,
                 held)
LIGHTPLAN_FIELDS(Site, name, link)
LIGHTPLAN_FIELDS(Segment, from, to, km, spans, noise, noise_margin, pmd_ps, pmd_margin_ps, margin_db, gsnr_db,
                 dispersion_ps_nm, dispersion_margin_ps_nm)
LIGHTPLAN_FIELDS(Block, wavelengths, fibres, first_channels, first_thz, last_thz, width_ghz)
LIGHTPLAN_FIELDS(Path, links, nodes, regenerate_at, km, latency_ms, unavailability_minutes, segments, blocks,
                 role, mode, carriers)
LIGHTPLAN_FIELDS(Shortfall, kind, cause, remedy)
LIGHTPLAN_FIELDS(Service, id, gbps, year)
LIGHTPLAN_FIELDS(Demand, id, from, to, wavelengths, unavailability_minutes, target_minutes, meets_target,
                 paths, shortfalls, gbps, services, availability_percent, installed, year, scheme, rivals)
LIGHTPLAN_FIELDS(PoolClaim, demand, quantity)
LIGHTPLAN_FIELDS(Pool, site, item, transponder, leased, quantity, worst_failure, claims)
LIGHTPLAN_FIELDS(Finding, rule, demand, message, remedy)
LIGHTPLAN_FIELDS(RiskGroup, name, basis, reason, links, km, demands)
LIGHTPLAN_FIELDS(Report, text, json)
LIGHTPLAN_FIELDS(Headroom, growth, gbps, report)
LIGHTPLAN_FIELDS(Violation, rule, message)
LIGHTPLAN_FIELDS(Verification, violations, warnings, total_cost, report)
LIGHTPLAN_FIELDS(SimulatedDemand, id, formula_minutes, mean_minutes, low_minutes, high_minutes,
                 outages_per_year, p95_minutes, p99_minutes, worst_year_minutes, target_minutes,
                 chance_over_target, availability_percent, services)
LIGHTPLAN_FIELDS(Simulation, years, demands, report)
LIGHTPLAN_FIELDS(Tables, name, nodes, links, huts, demands, routes, equipment, paths)

#undef LIGHTPLAN_FIELDS

template <typename Type>
concept HasFields = requires(const Type& result) { result_name(result); };

/// The keys of `Cost::by_kind`, in the bill's order.
inline constexpr auto cost_kinds = core::item_keys;

}  // namespace lightplan::detail
