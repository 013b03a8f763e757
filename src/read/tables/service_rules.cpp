#include <fmt/core.h>

#include <cmath>

#include "read/tables/demand_tables.hpp"
#include "read/tables/standing_cells.hpp"
#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

std::optional<StatedProtection> read_protection(Records& rows) {
  // Under `Protection`, a 1 may be one path or a yes.
  const std::optional<bool> is_protected = yes_or_no(rows.text("protection"));
  if (is_protected && (!*is_protected || !plain_number(rows.text("protection")) ||
                       rows.heading("protection").ends_with("protected")))
    return StatedProtection{*is_protected ? 2 : 1};
  return rows.term("protection", protection_named, "unprotected, 1+1, 1+R, 1+1+R, 1+1+1 or cheapest");
}

void read_paths(Records& rows, Demand& demand) {
  const std::optional<StatedProtection> in_words = protection_named(rows.word("paths"));
  const std::optional<int> paths = in_words ? in_words->paths : rows.integer("paths");
  const std::optional<StatedProtection> protection = read_protection(rows);
  demand.protection = protection && protection->scheme ? protection->scheme
                      : in_words                       ? in_words->scheme
                                                       : std::nullopt;
  const bool agree =
      !paths || !protection ||
      (demand.protection ? *paths == protection->paths : (*paths > 1) == (protection->paths > 1));
  if (!agree) {
    rows.fail("protection", fmt::format("{} disagrees with the row's paths, which are {}",
                                        in_quotes(rows.text("protection")), *paths));
  }
  if (!demand.protection) demand.paths = protection ? std::max(paths.value_or(1), protection->paths) : paths;
}

std::optional<double> read_target_minutes(Records& rows, Findings& findings) {
  constexpr int decimals = 6;
  constexpr std::array<Term<double>, 4> nines = {{{99.9, "threenines 3nines"},
                                                  {99.99, "fournines 4nines"},
                                                  {99.999, "fivenines 5nines"},
                                                  {99.9999, "sixnines 6nines"}}};
  const std::optional<double> minutes = rows.number("target_minutes");
  if (minutes || rows.word("availability").empty()) return minutes;
  std::optional<double> percent = meaning_of(rows.text("availability"), nines);
  if (!percent && rows.heading("availability") == "sla" && !rows.cell("availability").is_void &&
      !rows.measure_if_any("availability")) {
    findings.warn(
        fmt::format("The SLA {} is no figure, and sets no target. Give the availability in per cent.",
                    in_quotes(rows.text("availability"))));
    return std::nullopt;
  }
  if (!percent) percent = rows.number("availability");
  if (!percent || std::isnan(*percent)) return std::nullopt;
  // A spreadsheet holds 99.99% as 0.9999.
  if (*percent <= 1) *percent *= 100;
  const double down_minutes = rounded((100 - *percent) / 100 * hours_per_year * 60, decimals);
  if (valid::availability_percent.holds(*percent) && down_minutes > 0) return down_minutes;
  rows.fail("availability", fmt::format("must be from 50% to under 100%, such as 99.99, not {}",
                                        in_quotes(rows.text("availability"))));
  return std::nullopt;
}

std::optional<int> read_year(Records& rows) {
  // An early date is a plain number that was only formatted as one.
  constexpr Range true_years{1990, last_year};
  const int of_date = rows.cell("year").date_year;
  return true_years.holds(of_date) ? of_date
                                   : rows.term("year", year_named, "one year, such as 2027, FY27 or Q3 2027");
}

}  // namespace

DraftDemand read_service_rules(Records& rows, Findings& findings) {
  DraftDemand entry{.origin = rows.origin(), .from = rows.text("from"), .to = rows.text("to")};
  entry.demand.id = rows.text("id");
  entry.status = rows.term("status", status_named, "in service, planned or retired");
  entry.demand.year = read_year(rows);
  entry.step = quarter_within(rows.cell("year").text);
  if (entry.status == ServiceStatus::retired) return entry;
  read_paths(rows, entry.demand);
  entry.demand.target_minutes = read_target_minutes(rows, findings);
  entry.demand.max_latency_ms = rows.number("max_latency_ms");
  entry.avoid_nodes = rows.list("avoid_nodes");
  entry.avoid_links = rows.list("avoid_links");
  entry.via = rows.list("via");
  entry.carried_by = rows.word("carried_by");
  entry.paths = read_paths_of_service(rows);
  return entry;
}

}  // namespace lightplan::core
