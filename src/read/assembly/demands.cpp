#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "read/assembly/assemble.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr std::array<std::string_view, 4> demand_unit_labels = {"wavelengths", "Gb/s", "Mb/s", "Tb/s"};

double in_wavelengths(double amount, DemandUnit unit, const Equipment& equipment) {
  constexpr std::array<double, 4> gbps_in_unit = {0, 1, 1e-3, 1e3};
  if (unit == DemandUnit::wavelengths) return amount;
  return amount * gbps_in_unit[static_cast<std::size_t>(unit)] / equipment.channel_gbps;
}

/// The unit of the demands that state none.
DemandUnit choose_demand_unit(const Draft& draft, const Equipment& equipment, Reading& reading) {
  double largest = 0;
  const bool in_table = !draft.demands.empty() && draft.demands[0].origin.source->is_table;
  for (const DraftDemand& entry : draft.demands) {
    if (!entry.unit && entry.amount > largest) largest = entry.amount;
  }
  if (reading.options.demand_unit) {
    if (largest == 0 && !draft.demands.empty()) {
      reading.findings.assume("The demands state their own unit, so --demand-unit changes nothing.");
    }
    return *reading.options.demand_unit;
  }
  DemandUnit unit = draft.likely_unit;
  // Research files give traffic on any scale, and no one demand is a hundred full fibres.
  constexpr double most_likely_gbps = 400'000;
  if (unit == DemandUnit::gbps && !in_table && largest * reading.options.demand_scale > most_likely_gbps)
    unit = DemandUnit::mbps;
  if (largest > 0) {
    reading.findings.assume(fmt::format(
        "The demands have no unit and are taken as {}, which makes the largest {}. Change that with "
        "--demand-unit or --demand-scale.",
        demand_unit_labels[static_cast<std::size_t>(unit)],
        count_of(
            static_cast<std::int64_t>(std::min(
                1e15, std::ceil(in_wavelengths(largest * reading.options.demand_scale, unit, equipment)))),
            "wavelength")));
  }
  return unit;
}

int whole_wavelengths(const DraftDemand& entry, DemandUnit unit, const Equipment& equipment,
                      Reading& reading) {
  if (std::isnan(entry.amount)) return 1;
  const auto& headings = entry.origin.source->headings;
  const std::string_view field = !entry.origin.source->is_table     ? ""
                                 : headings.contains("wavelengths") ? "wavelengths"
                                                                    : "traffic";
  const double exact = in_wavelengths(entry.amount * reading.options.demand_scale, unit, equipment);
  const double whole = std::max(1.0, std::ceil(exact * (1 - 1e-12)));
  const bool typed_as_count = unit == DemandUnit::wavelengths && entry.origin.source->is_table &&
                              reading.options.demand_scale == 1 &&
                              (entry.unit || !reading.options.demand_unit);
  if (typed_as_count && exact != std::floor(exact)) {
    reading.findings.fail(
        entry.origin, field,
        fmt::format("{} is not a whole number of wavelengths. For a rate, {}", exact,
                    entry.unit ? "use the heading gbps" : naming_options("give --demand-unit gbps")));
  } else if (whole > limits::wavelengths_of_a_demand) {
    reading.findings.fail(
        entry.origin, field,
        fmt::format("the demand is {} wavelengths, and the limit is {}. Check its unit, or give {}",
                    with_thousands(whole), with_thousands(limits::wavelengths_of_a_demand),
                    naming_options("--demand-scale")));
    return 1;
  }
  return static_cast<int>(std::min<double>(whole, limits::wavelengths_of_a_demand));
}

std::vector<int> resolve_all(const std::vector<std::string>& names, const NameIndex& index,
                             const Origin& origin, std::string_view field, Findings& findings) {
  std::vector<int> found;
  for (const std::string& name : names) {
    // A list parted by commas or semicolons is clear where the whole is no name.
    for (const std::string& part : index.find(name) ? std::vector{name} : split_list(name, ",;")) {
      if (const auto item = index.resolve(part, origin, field, findings)) found.push_back(*item);
    }
  }
  std::ranges::sort(found);
  found.erase(std::ranges::unique(found).begin(), found.end());
  return found;
}

}  // namespace

void settle_demands(Draft& draft, const NameIndex& nodes, const NameIndex& links, Problem& problem,
                    Reading& reading) {
  Findings& findings = reading.findings;
  findings.check_limit(draft.origin, draft.demands.size(), limits::demands, "demands");
  std::vector<std::string*> names;
  names.reserve(draft.demands.size());
  for (DraftDemand& entry : draft.demands) names.push_back(&entry.demand.id);
  number_unnamed(names, "D");

  const DemandUnit unstated_unit = choose_demand_unit(draft, problem.equipment, reading);
  NameIndex ids("demand");
  int rates = 0;
  for (DraftDemand& entry : draft.demands) {
    Demand demand = std::move(entry.demand);
    ids.add_unique(demand.id, entry.origin, "id", findings);
    demand.from = nodes.resolve(entry.from, entry.origin, "from", findings).value_or(-1);
    demand.to = nodes.resolve(entry.to, entry.origin, "to", findings).value_or(-1);
    if (demand.from == demand.to && demand.from >= 0) {
      findings.fail(entry.origin, "to", fmt::format("the demand starts and ends at {}", in_quotes(entry.to)));
    }
    const DemandUnit unit = entry.unit.value_or(unstated_unit);
    if (unit != DemandUnit::wavelengths) ++rates;
    demand.wavelengths = whole_wavelengths(entry, unit, problem.equipment, reading);
    demand.avoid_nodes = resolve_all(entry.avoid_nodes, nodes, entry.origin, "avoid_nodes", findings);
    demand.avoid_links = resolve_all(entry.avoid_links, links, entry.origin, "avoid_links", findings);
    for (const NodeIndex node : demand.avoid_nodes) {
      if (node != demand.from && node != demand.to) continue;
      findings.fail(entry.origin, "avoid_nodes",
                    fmt::format("the demand cannot avoid its own end {}", in_quotes(nodes.names()[node])));
    }
    problem.network.demands.push_back(std::move(demand));
  }
  if (reading.options.demand_scale != 1 && !draft.demands.empty()) {
    findings.assume(
        fmt::format("Every demand is multiplied by {} and rounded up.", reading.options.demand_scale));
  }
  if (rates > 0) {
    findings.assume(fmt::format("Rates are rounded up to whole wavelengths of {} Gb/s ({}).",
                                problem.equipment.channel_gbps, count_of(rates, "demand")));
  }
}

}  // namespace lightplan::core
