#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "model/services.hpp"
#include "model/stages.hpp"
#include "read/assembly/assemble.hpp"
#include "read/assembly/installed.hpp"
#include "read/assembly/kept.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr std::array<std::string_view, 4> demand_unit_labels = {"wavelengths", "Gb/s", "Mb/s", "Tb/s"};

double in_wavelengths(double amount, DemandUnit unit, const Equipment& equipment) {
  return unit == DemandUnit::wavelengths ? amount : amount * gbps_in(unit) / equipment.channel_gbps;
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
  const double whole = rounded_up_wavelengths(exact);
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

/// The row's own rate, where it gives one. A rate beside wavelengths must come to as many.
std::optional<double> stated_gbps(const DraftDemand& entry, DemandUnit unit, int wavelengths,
                                  const Equipment& equipment, Reading& reading,
                                  std::vector<std::string>& unused_rates) {
  const auto scaled = [&](double amount, double gbps_in_one) {
    constexpr int decimals_of_a_bit = 9;
    const double factor = gbps_in_one * reading.options.demand_scale;
    return factor == 1 ? amount : std::max(1e-9, rounded(amount * factor, decimals_of_a_bit));
  };
  if (std::isnan(entry.amount)) return std::nullopt;
  if (unit != DemandUnit::wavelengths) return scaled(entry.amount, gbps_in(unit));
  if (!entry.gbps_beside) return std::nullopt;
  const double gbps = scaled(*entry.gbps_beside, 1);
  const bool agree =
      gbps > 0 && rounded_up_wavelengths(*entry.gbps_beside / equipment.channel_gbps) == entry.amount;
  // Tables in files have always let the wavelengths count. In code, a row with both is an edit half made.
  if (equipment.catalogue == CatalogueKind::report && (agree || !reading.options.is_made_in_code)) {
    if (!agree)
      unused_rates.push_back(fmt::format("{} Gb/s in row {}", *entry.gbps_beside, entry.origin.row));
    return agree && rounded_up_wavelengths(gbps / equipment.channel_gbps) == wavelengths ? std::optional(gbps)
                                                                                         : std::nullopt;
  }
  if (!agree) {
    reading.findings.fail(
        entry.origin, "wavelengths",
        fmt::format("the row gives {} Gb/s, but also {} at {} Gb/s each. Keep one of the two",
                    *entry.gbps_beside, count_of(wavelengths, "wavelength"), equipment.channel_gbps));
  }
  return gbps;
}

/// Makes one demand of those with the same two ends and the same rules.
void share_carriers(std::vector<Demand>& demands, const Equipment& equipment, Findings& findings) {
  const auto services = std::ssize(demands);
  merge_like_demands(demands, equipment);
  if (std::ssize(demands) == services) return;
  // Spare Gb/s on earlier carriers make the count of demands the planner's.
  if (std::ranges::any_of(demands, [](const Demand& demand) { return demand.installed || demand.year; }))
    return findings.assume(
        "Services with the same ends and rules share carriers, and first take the spare Gb/s on earlier "
        "ones.");
  findings.assume(fmt::format("Services with the same ends and rules share carriers: {} make {}.",
                              count_of(services, "service"), count_of(std::ssize(demands), "demand")));
}

/// In their order, each once.
std::vector<NodeIndex> nodes_to_pass(const DraftDemand& entry, const Demand& demand, const NameIndex& nodes,
                                     Findings& findings) {
  std::vector<NodeIndex> via;
  for (const std::string& name : entry.via) {
    for (const std::string& part : nodes.find(name) ? std::vector{name} : split_list(name, ",;>")) {
      const std::optional<int> node = nodes.resolve(part, entry.origin, "via", findings);
      if (!node || node == demand.from || node == demand.to) continue;
      if (std::ranges::count(demand.avoid_nodes, *node) > 0 || std::ranges::count(via, *node) > 0)
        findings.fail(entry.origin, "via",
                      fmt::format("{} is named twice, here or under avoid_nodes", in_quotes(part)));
      via.push_back(*node);
    }
  }
  return via;
}

void read_rules(const DraftDemand& entry, const NameIndex& nodes, const NameIndex& links, Demand& demand,
                Findings& findings) {
  demand.avoid_nodes = resolve_all(entry.avoid_nodes, nodes, entry.origin, "avoid_nodes", findings);
  demand.avoid_links = resolve_all(entry.avoid_links, links, entry.origin, "avoid_links", findings);
  for (const NodeIndex node : demand.avoid_nodes) {
    if (node != demand.from && node != demand.to) continue;
    findings.fail(entry.origin, "avoid_nodes",
                  fmt::format("the demand cannot avoid its own end {}", in_quotes(nodes.names()[node])));
  }
  demand.via = nodes_to_pass(entry, demand, nodes, findings);
}

/// Nothing in a retired row is a fault. It need only be found among the kept services.
DemandRow retired_row(DemandRow row, DemandUnit unit, const NameIndex& nodes, const Equipment& equipment) {
  row.demand.from = nodes.find(row.entry->from).value_or(-1);
  row.demand.to = nodes.find(row.entry->to).value_or(-1);
  const double amount = std::isnan(row.entry->amount) ? 0 : row.entry->amount;
  row.demand.services = {
      {row.demand.id, amount * (unit == DemandUnit::wavelengths ? equipment.channel_gbps : gbps_in(unit))}};
  return row;
}

std::vector<DemandRow> numbered_rows(Draft& draft) {
  std::vector<DemandRow> rows;
  std::vector<std::string*> names;
  for (DraftDemand& entry : draft.demands) {
    rows.push_back({.entry = &entry, .has_id = !entry.demand.id.empty()});
    names.push_back(&entry.demand.id);
  }
  number_unnamed(names, "D");
  for (DemandRow& row : rows) row.demand = row.entry->demand;
  return rows;
}

void leave_out_later_years(std::vector<DemandRow>& rows, Reading& reading) {
  const std::optional<int> last = reading.options.year;
  if (!last) return;
  if (std::ranges::none_of(rows, [](const DemandRow& row) { return row.entry->demand.year.has_value(); })) {
    reading.findings.warn("The demands have no years, so --year changes nothing.");
    return;
  }
  const auto later = std::erase_if(
      rows, [&](const DemandRow& row) { return row.demand.year > last && !stands(*row.entry); });
  if (later > 0 &&
      std::ranges::none_of(rows, [](const DemandRow& row) { return row.demand.year && !stands(*row.entry); }))
    reading.findings.warn(
        fmt::format("No service is added by {}, so the plan has none of its years.", *last));
  reading.findings.assume(fmt::format("The plan stops at {}, which leaves out {}.", *last,
                                      count_of(static_cast<std::int64_t>(later), "later service")));
}

}  // namespace

void settle_demands(Draft& draft, const NameIndex& nodes, const NameIndex& links, Problem& problem,
                    Reading& reading) {
  Findings& findings = reading.findings;
  findings.check_limit(draft.origin, draft.demands.size(), limits::demands, "demands");
  const DemandUnit unstated_unit = choose_demand_unit(draft, problem.equipment, reading);
  // A service that is split has a row for each demand that carries a part of it.
  std::map<std::string, NameIndex> ids_by_carrier;
  const Equipment& equipment = problem.equipment;
  const bool is_coherent = equipment.catalogue == CatalogueKind::coherent;
  int rates = 0;
  std::vector<std::string> unused_rates;
  std::vector<DemandRow> rows;
  std::vector<DemandRow> retired;
  for (DemandRow& row : numbered_rows(draft)) {
    const DraftDemand& entry = *row.entry;
    const DemandUnit unit = entry.unit.value_or(unstated_unit);
    if (entry.status == ServiceStatus::retired) {
      retired.push_back(retired_row(std::move(row), unit, nodes, equipment));
      continue;
    }
    Demand& demand = rows.emplace_back(std::move(row)).demand;
    ids_by_carrier.try_emplace(entry.carried_by, "demand")
        .first->second.add_unique(demand.id, entry.origin, "id", findings);
    std::tie(demand.from, demand.to) = resolve_ends(entry, "demand", nodes, findings);
    demand.wavelengths = whole_wavelengths(entry, unit, equipment, reading);
    const std::optional<double> gbps =
        stated_gbps(entry, unit, demand.wavelengths, equipment, reading, unused_rates);
    if (gbps) ++rates;
    demand.services.clear();
    if (gbps || is_coherent)
      demand.services.push_back({demand.id, gbps.value_or(demand.wavelengths * equipment.channel_gbps)});
    read_rules(entry, nodes, links, demand, findings);
  }
  const auto services = std::ssize(rows);
  if (reading.options.demand_scale != 1 && !draft.demands.empty()) {
    findings.assume(fmt::format("Every demand is multiplied by {}{}.", reading.options.demand_scale,
                                is_coherent && rates == services ? "" : " and rounded up"));
  }
  if (!unused_rates.empty()) {
    findings.assume(fmt::format("{} Not used: {}. To use a rate, leave its wavelengths empty.",
                                wavelengths_before_rate, list_of(unused_rates)));
  }
  if (!is_coherent && rates > 0) {
    findings.assume(fmt::format("Rates are rounded up to whole wavelengths of {} Gb/s ({}).",
                                equipment.channel_gbps, count_of(rates, "demand")));
  }
  if (is_coherent && rates < services) {
    findings.assume(
        fmt::format("A wavelength counts {} Gb/s ({}). Change that with the equipment's channels.gbps.",
                    equipment.channel_gbps, count_of(services - rates, "service")));
  }
  if (!retired.empty()) {
    std::vector<std::string> ids;
    ids.reserve(retired.size());
    for (const DemandRow& row : retired) ids.push_back(row.demand.id);
    findings.assume(fmt::format("By their status, {} not carried: {}.",
                                count_of(std::ssize(ids), "service") + (ids.size() == 1 ? " is" : " are"),
                                list_of(ids)));
  }
  if (findings.fault_count() > 0) return;
  leave_out_later_years(rows, reading);
  if (reading.kept)
    keep_design(*reading.kept,
                reading.options.keep ? Origin::of_file(reading.options.keep->string()) : draft.origin,
                retired, rows, problem, findings);
  if (!reading.options.skip_demands) settle_services_in_use(draft, nodes, links, rows, problem, findings);
  FreshNames ids;
  for (DemandRow& row : rows) {
    row.demand.id = ids.take(row.demand.id);
    problem.network.demands.push_back(std::move(row.demand));
  }
  if (!reading.kept && has_installed(problem.network) &&
      std::ranges::none_of(problem.network.demands, &Demand::installed))
    findings.assume(
        "No service is listed as in use, so the lit fibres are taken as empty but for their reserved "
        "channels.");
  if (is_coherent && findings.fault_count() == 0)
    share_carriers(problem.network.demands, equipment, findings);
}

}  // namespace lightplan::core
