// The sizes of a list's services: a rate or wavelengths, a quantity, and a figure for each year.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "read/tables/demand_tables.hpp"
#include "read/tables/size_columns.hpp"
#include "read/text/service_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using Holds = YearHeading::Holds;

bool is_rate(const Measure& size) {
  return size.traffic_unit.value_or(DemandUnit::wavelengths) != DemandUnit::wavelengths;
}

struct ServiceRow {
  DraftDemand entry;
  std::optional<Measure> size;
  std::string_view size_column;
  std::optional<double> quantity;
  std::vector<std::optional<Measure>> figures;  ///< For each year's column.
};

class ServiceListReader {
 public:
  ServiceListReader(const Table& table, Reading& reading)
      : table_(table), findings_(reading.findings), rows_(table, columns_of(TableKind::demands), reading) {}

  DemandRows read() {
    if (!rows_.complete() || !adopt_size_columns(table_, rows_, findings_, columns_)) return {};
    found_.likely_unit = columns_.likely_unit;
    const Origin headings = rows_.origin();
    std::vector<ServiceRow> services;
    while (rows_.next()) {
      services.push_back(read_row());
      findings_.check_limit(rows_.origin(), services.size() * std::max<std::size_t>(1, columns_.years.size()),
                            limits::demands, "demands");
    }
    warn_of_unticked_rows();
    settle_bare_years(services, headings);
    settle_multiples(services);
    for (ServiceRow& service : services) add_demands(service);
    return std::move(found_);
  }

 private:
  /// Where a column only ticks the protected services, its blank cells may mean no.
  void warn_of_unticked_rows() {
    if (!has_ticks_ || says_more_than_ticks_ || unticked_rows_.empty()) return;
    findings_.warn(
        fmt::format("In {}, only some rows are ticked as protected, but a blank cell does not mean "
                    "unprotected: it leaves that to --paths (row{} {}). Write no where one path will do.",
                    in_quotes(table_.name), unticked_rows_.size() == 1 ? "" : "s", list_of(unticked_rows_)));
  }

  void note_tick(const DraftDemand& entry) {
    if (!entry.demand.paths && !entry.demand.protection)
      unticked_rows_.push_back(std::to_string(entry.origin.row));
    const std::string word = rows_.word("protection");
    if (!word.empty()) (yes_or_no(word) == true ? has_ticks_ : says_more_than_ticks_) = true;
  }

  std::optional<Measure> sum_of_counts() {
    std::optional<Measure> sum;
    for (const auto& [gbps, name] : columns_.counts) {
      if (const std::optional<double> count = count_in(rows_.measure(name), rows_.origin(), name))
        sum = Measure{(sum ? sum->value : 0) + *count * gbps, DemandUnit::gbps};
    }
    return sum;
  }

  std::optional<double> count_in(const std::optional<Measure>& figure, const Origin& origin,
                                 std::string_view column) {
    if (figure && (is_rate(*figure) || figure->value > std::floor(figure->value)))
      findings_.fail(origin, column, "must be a whole number of services");
    return figure ? std::optional(figure->value) : std::nullopt;
  }

  void read_size(ServiceRow& service) {
    auto& [entry, size, column, quantity, figures] = service;
    if (!columns_.counts.empty()) {
      column = columns_.counts.front().name;
      size = sum_of_counts();
      quantity.reset();
      return;
    }
    column = "wavelengths";
    size = rows_.measure(column);
    if (size && !size->traffic_unit) size->traffic_unit = DemandUnit::wavelengths;
    // Beside a column of wavelengths, one that is headed `Demand` holds names.
    const bool names_demands = rows_.has("wavelengths") && rows_.heading("traffic") == "demand";
    if (names_demands && entry.demand.id.empty()) entry.demand.id = rows_.text("traffic");
    if (!size && !names_demands && rows_.has("traffic")) {
      column = "traffic";
      size = rows_.measure(column);
      if (const auto unit = traffic_unit(rows_.text("unit")); unit && size && !size->is_named_rate)
        size->traffic_unit = unit;
    } else if (!names_demands && !rows_.word("traffic").empty()) {
      const std::optional<Measure> rate = rows_.measure_if_any("traffic");
      if (rate && is_rate(*rate)) {
        if (!quantity && size && size->value > 1 &&
            is_among(rows_.heading("traffic"), "rate clientrate servicerate speed"))
          findings_.warn(fmt::format(
              R"(In {}, the wavelengths are not multiplied by the rate beside them. If they count services of that rate, head them "Qty".)",
              in_quotes(table_.name)));
        // The wavelengths are then those of all the row's services.
        entry.gbps_beside = rate->value * gbps_in(*rate->traffic_unit) * quantity.value_or(1);
        quantity.reset();
      } else {
        findings_.assume(std::string(wavelengths_before_rate));
      }
    }
  }

  ServiceRow read_row() {
    ServiceRow service{read_service_rules(rows_, findings_)};
    if (service.entry.status == ServiceStatus::retired) {
      service.size = rows_.measure_if_any(rows_.word("wavelengths").empty() ? "traffic" : "wavelengths");
      return service;
    }
    note_tick(service.entry);
    service.quantity = count_in(rows_.measure("quantity"), rows_.origin(), "quantity");
    read_size(service);
    for (const YearColumn& year : columns_.years) service.figures.push_back(rows_.measure(year.name));
    return service;
  }

  /// Under a bare year and beside a rate, a figure counts such services, unless it could be Gb/s.
  void settle_bare_years(const std::vector<ServiceRow>& services, const Origin& headings) {
    constexpr double least_telling_gbps = 10;
    bool some_below = false;
    bool some_reach = false;
    bool plain_reached = false;
    for (const ServiceRow& service : services) {
      for (std::size_t at = 0; service.size && at < service.figures.size(); ++at) {
        const std::optional<Measure>& figure = service.figures[at];
        if (!figure || !(figure->value > 0) || !counts_services(service, at) ||
            columns_.years[at].heading.holds != Holds::either)
          continue;
        const bool reaches = figure->value >= service.size->value;
        some_below = some_below || !reaches;
        some_reach = some_reach || (reaches && service.size->value >= least_telling_gbps);
        plain_reached = plain_reached || (reaches && !service.size->is_named_rate);
      }
    }
    if (!plain_reached && (some_below || !some_reach)) return;
    findings_.fail(
        headings, "",
        fmt::format(
            R"(the figures under the years could be traffic, or numbers of services. Head them as "Gb/s {0}" or as "Qty {0}")",
            columns_.years.front().heading.year));
  }

  [[nodiscard]] bool counts_services(const ServiceRow& service, std::size_t year) const {
    const Holds holds = columns_.years[year].heading.holds;
    const std::optional<Measure>& figure = service.figures[year];
    if (holds != Holds::either) return holds == Holds::counts && service.size;
    return service.size && service.size->traffic_unit != DemandUnit::wavelengths &&
           !(figure && figure->traffic_unit);
  }

  /// A list may say `4x100G` and give 4 as the quantity too. If each such row does, that is one count.
  void settle_multiples(std::vector<ServiceRow>& services) {
    std::vector<ServiceRow*> multiples;
    bool all_repeat = true;
    for (ServiceRow& service : services) {
      if (!service.size || service.size->multiple == 1) continue;
      std::optional<double> count = service.quantity;
      for (std::size_t at = 0; !count && at < service.figures.size(); ++at) {
        if (service.figures[at] && service.figures[at]->value > 0 && counts_services(service, at))
          count = service.figures[at]->value;
      }
      if (!count) continue;
      multiples.push_back(&service);
      all_repeat = all_repeat && *count == service.size->multiple;
    }
    if (multiples.empty()) return;
    std::vector<std::string> numbers;
    for (ServiceRow* service : multiples) {
      numbers.push_back(std::to_string(service->entry.origin.row));
      if (all_repeat) service->size->value /= service->size->multiple;
    }
    findings_.warn(fmt::format(
        "In {}, a rate such as 4x100G has a count beside it (row{} {}). {}", in_quotes(table_.name),
        numbers.size() == 1 ? "" : "s", list_of(numbers),
        all_repeat
            ? "The first count repeats the rate's own, so the counts are of single services: 4 are 400 Gb/s."
            : "The two are multiplied: 2 are 800 Gb/s."));
  }

  void add(DraftDemand entry, const Measure& size, double count) {
    entry.amount = size.value * count;
    entry.unit = size.traffic_unit;
    found_.demands.push_back(std::move(entry));
  }

  void add_demands(ServiceRow& service) {
    auto& [entry, size, column, quantity, figures] = service;
    const Measure unknown{std::nan("")};
    if (entry.status == ServiceStatus::retired)
      return add(std::move(entry), size && size->value > 0 ? *size : Measure{1, DemandUnit::gbps}, 1);
    if (!columns_.years.empty()) return add_years(service);
    // In a forecast, a year may have no traffic.
    const bool lacks_size = size && (size->value == 0 || quantity == 0) && !entry.demand.year;
    if (!size) findings_.fail(entry.origin, column, "the cell is empty");
    if (lacks_size)
      findings_.fail(entry.origin, size->value == 0 ? column : "quantity",
                     "must be above 0. Remove the row if there is no demand");
    add(std::move(entry), size && !lacks_size ? *size : unknown, quantity.value_or(1));
  }

  void add_years(ServiceRow& service) {
    auto& [entry, size, column, quantity, figures] = service;
    entry.is_year_column = true;
    const bool has_figures =
        std::ranges::any_of(figures, [](const auto& figure) { return figure.has_value(); });
    if (!size && !has_figures) return add(entry, Measure(), 0);
    // The row's own size comes before the years, unless it only names the kind of service.
    const bool has_start =
        size && (quantity || !has_figures || (!size->is_named_rate && !counts_services(service, 0)));
    if (has_start) add(entry, *size, quantity.value_or(1));
    for (std::size_t at = 0; at < columns_.years.size(); ++at) {
      if (!figures[at]) continue;
      const YearHeading& heading = columns_.years[at].heading;
      DraftDemand of_year = entry;
      of_year.demand.year = heading.year;
      of_year.step = 2 * heading.quarter + (heading.forecast == Forecast::totals ? 2 : 1);
      of_year.forecast = heading.forecast;
      of_year.gbps_beside.reset();
      const bool is_first = std::ranges::all_of(columns_.years, [&](const YearColumn& other) {
        return std::tie(other.heading.year, other.heading.quarter) >= std::tie(heading.year, heading.quarter);
      });
      if (has_start || !is_first || heading.forecast == Forecast::additions) of_year.make_planned();
      if (counts_services(service, at)) {
        findings_.assume(fmt::format("In {}, the figures under the years count services of the row's rate.",
                                     in_quotes(table_.name)));
        add(std::move(of_year), *size,
            count_in(figures[at], entry.origin, columns_.years[at].name).value_or(0));
      } else {
        const bool lacks_unit = !size && !figures[at]->traffic_unit && figures[at]->value > 0;
        if (lacks_unit &&
            (rows_.has("traffic") || (heading.holds == Holds::counts && rows_.has("wavelengths"))))
          findings_.fail(entry.origin, column, "the cell is empty");
        if (size && !figures[at]->traffic_unit) figures[at]->traffic_unit = size->traffic_unit;
        add(std::move(of_year), *figures[at], 1);
      }
    }
  }

  const Table& table_;
  Findings& findings_;
  SizeColumns columns_;
  Records rows_;
  DemandRows found_;
  std::vector<std::string> unticked_rows_;
  bool has_ticks_ = false;
  bool says_more_than_ticks_ = false;
};

}  // namespace

DemandRows read_service_list(const Table& table, Reading& reading) {
  return ServiceListReader(table, reading).read();
}

}  // namespace lightplan::core
