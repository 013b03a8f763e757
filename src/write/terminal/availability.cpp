#include "write/terminal/availability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/schemes.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

std::string_view formula_name(Formula formula) { return formula == Formula::exact ? "exact" : "additive"; }

std::string formula_text(Formula formula) {
  return formula == Formula::exact ? "exact, equation 11" : "additive, equation 12";
}

/// Rounded down, so that no claim is flattered: 5.3 minutes is not five nines.
std::string nines_text(double minutes) {
  return minutes > 0 ? fmt::format("{:.2f}", std::floor(nines_of(minutes) * 100 + 1e-9) / 100) : "-";
}

/// The share of the time in which no path carries the demand, its common parts aside.
double all_paths_down(const Breakdown& breakdown) {
  if (breakdown.restored) return breakdown.restored->sum();
  double share = 1;
  for (const SeriesFigures& path : breakdown.paths) share *= path.unavailability;
  return share;
}

void add_series_rows(TextRows& rows, const std::string& title, const SeriesFigures& figures,
                     const Equipment& equipment) {
  const std::vector<std::string> part_titles = part_titles_of(equipment);
  const Parts& parts = figures.series.parts;
  const Tolerance& tolerance = figures.series.tolerance;
  const auto add = [&](const std::string& name, const std::string& quantity, double share,
                       const std::string& note) {
    rows.push_back(
        {name, quantity, fmt::format("{:.4e}", share), short_figure(share * minutes_per_year), note});
  };
  add(title, "", figures.unavailability, "");
  const ByPart quantities = {
      parts.km,          1.0 * parts.amplifiers, 1.0 * parts.terminals, 1.0 * parts.regenerators,
      1.0 * parts.muxes, 1.0 * parts.oxcs};
  for (std::size_t kind = 0; kind < quantities.size(); ++kind) {
    if (quantities[kind] == 0) continue;
    std::string note;
    if (kind == amplifier_part && tolerance.spare_amplifiers > 0) {
      note = fmt::format("{} may be down", tolerance.spare_amplifiers);
    } else if ((kind == terminal_part || kind == regenerator_part) && tolerance.spare_wavelengths > 0) {
      note = fmt::format("{} of {} {}s may be down", tolerance.spare_wavelengths, tolerance.wavelengths,
                         wording_of(equipment).carrier);
    }
    add(fmt::format("  {}", part_titles[kind]),
        with_thousands(quantities[kind]) + (kind == fibre_part ? " km" : ""), figures.by_part[kind], note);
  }
}

void add_restored_rows(TextRows& rows, const Breakdown& breakdown, const RestoredDowntime& down,
                       const Equipment& equipment) {
  const auto add = [&](const std::string& title, double share) {
    add_series_rows(rows, title, {.unavailability = share}, equipment);
  };
  add("A rival's lit path down", breakdown.rivals_unavailability);
  add("On no path", down.sum());
  add("  End terminals down", down.ends);
  add("  Not restored", down.unrestored);
  rows.back().back() = "the restoration path is down too, or a rival may have it";
  add("  Switching", down.switching);
  rows.back().back() = fmt::format("{:g} min each time", equipment.restoration_minutes);
}

/// `1+R with 3 rivals`
std::string scheme_with_rivals(const DemandPlan& plan, const DemandAssessment& assessed) {
  return fmt::format("{} with {}", scheme_label(plan),
                     assessed.rivals == 0 ? "no rival" : count_of(assessed.rivals, "rival"));
}

std::vector<std::string> ids_of_rivals(const Network& network, const Spares& spares, DemandIndex demand) {
  std::vector<std::string> ids;
  for (const DemandIndex rival : spares.rivals_of(demand)) ids.push_back(network.demands[rival].id);
  return ids;
}

Json series_json(const SeriesFigures& figures) {
  return {{"parts", parts_json(figures.series.parts)},
          {"spare_amplifiers", figures.series.tolerance.spare_amplifiers},
          {"spare_wavelengths", figures.series.tolerance.spare_wavelengths},
          {"unavailability", tidy_figure(figures.unavailability)},
          {"unavailability_minutes", tidy_figure(figures.unavailability * minutes_per_year)},
          {"unavailability_by_part", by_part_json(figures.by_part)}};
}

std::vector<DemandIndex> all_demands_of(const Design& design) {
  std::vector<DemandIndex> all(design.plan.demands.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::string demand_lines(const Design& design, const Assessment& assessment, Formula formula) {
  const Network& network = design.problem.network;
  std::vector<Breakdown> breakdowns;
  breakdowns.reserve(assessment.demands.size());
  for (const DemandAssessment& demand : assessment.demands)
    breakdowns.push_back(break_down(demand.parts, design.problem.equipment, formula));
  std::vector<DemandIndex> order = all_demands_of(design);
  std::ranges::stable_sort(order, std::greater(),
                           [&](DemandIndex demand) { return breakdowns[demand].minutes; });
  TextRows rows = {{"Demand", "Paths", "Min/year", "Available", "Nines"}};
  const std::vector<std::string> part_titles = part_titles_of(design.problem.equipment);
  rows[0].insert(rows[0].end(), part_titles.begin(), part_titles.end());
  for (const DemandIndex demand : order) {
    const Breakdown& breakdown = breakdowns[demand];
    std::vector<std::string> row = {label(network, network.demands[demand]),
                                    std::to_string(breakdown.paths.size()), short_figure(breakdown.minutes),
                                    percent_text(breakdown.minutes), nines_text(breakdown.minutes)};
    for (const double minutes : breakdown.minutes_by_part)
      row.push_back(breakdown.paths.empty() ? "-" : fmt::format("{:.2f}", minutes));
    std::vector<std::string> notes;
    const std::optional<double> target = design.settings.target_of(network.demands[demand]);
    if (breakdown.paths.empty()) notes.emplace_back("unserved");
    if (breakdown.restored)
      notes.push_back(scheme_with_rivals(design.plan.demands[demand], assessment.demands[demand]));
    if (!assessment.demands[demand].overlap.empty()) notes.emplace_back("partly protected");
    if (assessment.demands[demand].restoration_is_faulty)
      notes.emplace_back("its restoration path has a finding, and is not counted");
    if (target && breakdown.minutes > *target) notes.push_back(fmt::format("over target {:g}", *target));
    row.push_back(list_of(notes));
    row.push_back(services_note(network.demands[demand]));
    rows.push_back(std::move(row));
  }
  return fmt::format(
      "Downtime in minutes a year, and the parts that cause it ({})\n\n{}\n--demand ID shows the paths of a "
      "demand, or of a service, part by part.\n",
      formula_text(formula), aligned_rows(rows, "lrrrrrrrrrrl"));
}

}  // namespace

std::string breakdown_text(const Breakdown& breakdown, const Equipment& equipment, Formula formula) {
  if (breakdown.paths.empty()) return "It has no path, so it is down all year.\n";
  TextRows rows = {{"", "Quantity", "Unavailability", "Min/year"}};
  for (std::size_t path = 0; path < breakdown.paths.size(); ++path) {
    const bool is_held = breakdown.restored && path + 1 == breakdown.paths.size();
    add_series_rows(rows, fmt::format("Path {}{}", path + 1, is_held ? ", restoration" : ""),
                    breakdown.paths[path], equipment);
  }
  if (breakdown.restored) {
    add_restored_rows(rows, breakdown, *breakdown.restored, equipment);
  } else {
    add_series_rows(rows, "All paths down at once", {.unavailability = all_paths_down(breakdown)}, equipment);
  }
  add_series_rows(rows, "Common to all paths", breakdown.shared, equipment);
  const std::vector<std::string> part_titles = part_titles_of(equipment);
  std::vector<std::string> causes;
  for (std::size_t kind = 0; kind < part_titles.size(); ++kind) {
    if (breakdown.minutes_by_part[kind] > 0)
      causes.push_back(
          fmt::format("{} {}", part_titles[kind], short_figure(breakdown.minutes_by_part[kind])));
  }
  return aligned_rows(rows, "lrrrl") +
         fmt::format("\nDown {:.3f} min/year: availability {:.6f}%, {} nines ({})\n", breakdown.minutes,
                     availability_percent(breakdown.minutes), nines_text(breakdown.minutes),
                     formula_text(formula)) +
         (causes.empty() ? "" : "Minutes by cause: " + list_of(causes) + "\n") +
         (breakdown.restored ? "That overstates: it has the demand lose to every rival.\n" : "");
}

Json breakdown_json(const Breakdown& breakdown, Formula formula) {
  Json paths = Json::array();
  for (const SeriesFigures& path : breakdown.paths) paths.push_back(series_json(path));
  Json record = {{"formula", formula_name(formula)},
                 {"unavailability_minutes", tidy_figure(breakdown.minutes)},
                 {"availability_percent", availability_percent(breakdown.minutes)},
                 {"nines", breakdown.minutes > 0 ? Json(tidy_figure(nines_of(breakdown.minutes))) : Json()},
                 {"minutes_by_part", by_part_json(breakdown.minutes_by_part)},
                 {"all_paths_down_minutes", tidy_figure(all_paths_down(breakdown) * minutes_per_year)},
                 {"common", series_json(breakdown.shared)},
                 {"paths", paths}};
  if (!breakdown.restored) return record;
  const auto minutes = [](double share) { return tidy_figure(share * minutes_per_year); };
  record["restoration"] = {{"rivals_down_minutes", minutes(breakdown.rivals_unavailability)},
                           {"end_terminals_minutes", minutes(breakdown.restored->ends)},
                           {"not_restored_minutes", minutes(breakdown.restored->unrestored)},
                           {"switching_minutes", minutes(breakdown.restored->switching)}};
  return record;
}

std::string availability_text(const Design& design, const Assessment& assessment,
                              const std::vector<DemandIndex>& chosen, Formula formula) {
  if (chosen.empty()) return demand_lines(design, assessment, formula);
  const Network& network = design.problem.network;
  std::string text;
  for (const DemandIndex demand : chosen) {
    const DemandAssessment& assessed = assessment.demands[demand];
    text += fmt::format("{}{}, {}\n", text.empty() ? "" : "\n", label(network, network.demands[demand]),
                        amount_text(network.demands[demand], design.problem.equipment));
    if (const std::string note = services_note(network.demands[demand]); !note.empty())
      text += "It " + note + ".\n";
    if (assessed.parts.restores) {
      text += fmt::format("It has {}{}{}.\n", scheme_with_rivals(design.plan.demands[demand], assessed),
                          assessed.rivals > 0 ? ": " : "",
                          list_of(ids_of_rivals(network, assessment.spares, demand), 12));
    }
    if (!assessed.overlap.empty())
      text += fmt::format("Its paths share {}, counted as common.\n", describe(network, assessed.overlap));
    text += breakdown_text(break_down(assessed.parts, design.problem.equipment, formula),
                           design.problem.equipment, formula);
  }
  return text;
}

Json availability_json(const Design& design, const Assessment& assessment,
                       const std::vector<DemandIndex>& chosen, Formula formula) {
  const Network& network = design.problem.network;
  const bool with_schemes = shows_schemes(design);
  Json demands = Json::array();
  for (const DemandIndex demand : chosen.empty() ? all_demands_of(design) : chosen) {
    const Breakdown breakdown =
        break_down(assessment.demands[demand].parts, design.problem.equipment, formula);
    const std::optional<double> target = design.settings.target_of(network.demands[demand]);
    Json& entry = demands.emplace_back(demand_traffic_json(design.problem, demand));
    entry["target_minutes"] = optional_json(target);
    entry["meets_target"] = target ? breakdown.minutes <= *target : !breakdown.paths.empty();
    entry.update(breakdown_json(breakdown, formula));
    entry.erase("formula");
    if (!with_schemes) continue;
    entry["scheme"] = scheme_name_of(design.plan.demands[demand].paths);
    entry["rivals"] = assessment.demands[demand].rivals;
    // For all demands, the lists would grow with the square of their number.
    if (breakdown.restored && !chosen.empty())
      entry["restoration"]["rival_demands"] = ids_of_rivals(network, assessment.spares, demand);
  }
  return {{"formula", formula_name(formula)}, {"demands", std::move(demands)}};
}

}  // namespace lightplan::core
