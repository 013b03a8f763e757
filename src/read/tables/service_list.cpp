// The sizes of a list's services: a rate or wavelengths, a quantity, and a figure for each year.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

#include "read/tables/demand_tables.hpp"
#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using Holds = YearHeading::Holds;

constexpr std::string_view headings_of_rates =
    "bandwidth capacity rate bitrate traffic servicerate clientrate datarate servicebandwidth speed "
    "portspeed bw";
constexpr Column rate_of_one_column{"rate", "bitrate servicerate clientrate datarate speed portspeed",
                                    Quantity::traffic};

const Column& demand_column(std::string_view name) {
  return *std::ranges::find(columns_of(TableKind::demands), name, &Column::name);
}

bool is_rate(const Measure& size) {
  return size.traffic_unit.value_or(DemandUnit::wavelengths) != DemandUnit::wavelengths;
}

struct YearColumn {
  YearHeading heading;
  std::string name;
};

/// A column that counts the services of one rate.
struct CountColumn {
  double gbps = 0;
  std::string name;
};

/// The Gb/s that a heading such as `100G`, `# 10GE` or `Wavelengths (100G)` counts services of.
std::optional<double> counted_rate(std::string_view heading) {
  std::string rest;
  for (const std::string& word : split_list(heading, " #()[]_")) {
    if (!is_among(squeezed(word),
                  "qty quantity count no number of n x waves wavelengths lambdas services circuits ports"))
      rest += word + ' ';
  }
  const std::optional<ServiceRate> rate = rate_named(rest);
  return rate && rate->has_unit && rate->each > 0 ? std::optional(rate->count * rate->each) : std::nullopt;
}

/// The unit in `all figures in Mb/s` or `Traffic (Mb/s)`, but not in `Services over 100 Mb/s`.
std::string unit_stated_in(std::string_view title) {
  const std::vector<std::string> words = split_list(title, " ()[],:;_-");
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool is_rate_unit = words[at].size() > 1 && traffic_unit(words[at]).value_or(
                                                          DemandUnit::wavelengths) != DemandUnit::wavelengths;
    if (is_rate_unit && (at == 0 || !typed_number(words[at - 1]).with_point || year_within(words[at - 1])))
      return words[at];
  }
  return "";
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
    if (!rows_.complete()) return {};
    adopt_year_columns();
    adopt_rate_column();
    adopt_unit();
    if (!has_size_column() && years_.empty() && counts_.empty()) {
      rows_.fail(
          "", R"(the column "wavelengths" or "gbps" is missing. A column of rates such as 100G will do too)");
      return {};
    }
    rows_.note_unread_columns();
    if (is_among(rows_.heading("traffic"), headings_of_rates)) found_.likely_unit = DemandUnit::gbps;
    const Origin headings = rows_.origin();
    std::vector<ServiceRow> services;
    while (rows_.next()) {
      services.push_back(read_row());
      findings_.check_limit(rows_.origin(), services.size() * std::max<std::size_t>(1, years_.size()),
                            limits::demands, "demands");
    }
    warn_of_unticked_rows();
    settle_bare_years(services, headings);
    settle_multiples(services);
    for (ServiceRow& service : services) add_demands(service);
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool has_size_column() const { return rows_.has("wavelengths") || rows_.has("traffic"); }

  void adopt_year_columns() {
    constexpr std::size_t most_columns = 200;
    std::vector<std::string> titles = {table_.name};
    for (const Row& row : rows_.titles()) {
      for (const Cell& cell : row.cells) titles.push_back(cell.text);
    }
    std::ranges::reverse(titles);
    const std::string title_unit = traffic_unit_within(titles);
    for (int at = 0; at < std::ssize(rows_.headings()); ++at) {
      std::optional<YearHeading> heading =
          rows_.column_at(at).empty() ? year_heading(rows_.headings()[at]) : std::nullopt;
      if (!heading) continue;
      const std::string name = clean_name(rows_.headings()[at].text);
      for (const auto& [other, other_name] : years_) {
        if (std::tie(other.year, other.quarter, other.forecast) ==
            std::tie(heading->year, heading->quarter, heading->forecast))
          rows_.fail("", fmt::format("both {} and {} could be the traffic of {}. Rename or remove one",
                                     in_quotes(other_name), in_quotes(name), other.year));
      }
      if (heading->unit.empty() && heading->holds != Holds::counts) heading->unit = title_unit;
      if (is_among(squeezed(heading->rest), headings_of_rates)) found_.likely_unit = DemandUnit::gbps;
      const YearColumn& added = years_.emplace_back(YearColumn{*heading, name});
      rows_.adopt({added.name, "", Quantity::traffic, valid::traffic}, at, heading->unit);
      findings_.check_limit(rows_.origin(), years_.size(), most_columns, "columns of years");
    }
  }

  /// Whether most of the column's cells are such as `100G` or `OTU4`.
  [[nodiscard]] bool holds_rates(int position) const {
    constexpr std::size_t sampled_rows = 200;
    int balance = 0;
    for (const Row& row : rows_.body().first(std::min(sampled_rows, rows_.body().size()))) {
      const Cell& cell = row.at(position);
      if (!is_blank(cell))
        balance += rate_named(cell.text).value_or(ServiceRate{.has_unit = false}).has_unit ? 1 : -1;
    }
    return balance > 0;
  }

  /// Rates are known by their form, under any heading. What a quantity multiplies is the rate of one service,
  /// and not a sum in Gb/s beside it.
  void adopt_rate_column() {
    const bool has_size = has_size_column();
    if (has_size && !rows_.has("quantity")) return;
    std::optional<int> best;
    std::optional<int> quantity;
    for (int at = 0; at < std::ssize(rows_.headings()); ++at) {
      const std::string_view column = rows_.column_at(at);
      const std::string& heading = rows_.headings()[at].text;
      if (column == "quantity") quantity = at;
      if (!column.empty() && column != "id" && column != "traffic") continue;
      const bool is_candidate = match_heading(heading, rate_of_one_column) ||
                                (!mentions(heading, "total sum line trunk") && holds_rates(at));
      if (is_candidate && column == "traffic") return;
      if (is_candidate && !best) best = at;
    }
    if (!best && !has_size && years_.empty()) {
      if (adopt_total_column(quantity) || adopt_count_columns()) return;
      best = quantity;
    }
    if (!best) return;
    const std::string& heading = rows_.headings()[*best].text;
    rows_.adopt(demand_column("traffic"), *best,
                match_heading(heading, best == quantity ? demand_column("quantity") : rate_of_one_column)
                    .value_or(HeadingMatch())
                    .unit);
    if (best != quantity)
      findings_.assume(
          fmt::format("In {}, the column {} gives the rates.", in_quotes(table_.name), in_quotes(heading)));
  }

  /// With no rate of one service, `Total Gb/s` is the row's size, and the quantity is already in it.
  bool adopt_total_column(std::optional<int> quantity) {
    for (int at = 0; at < std::ssize(rows_.headings()); ++at) {
      const std::string& heading = rows_.headings()[at].text;
      if (!rows_.column_at(at).empty() || !folded(heading).starts_with("total")) continue;
      const std::optional<HeadingMatch> match =
          match_heading(heading.substr(std::string_view("total").size()), demand_column("traffic"));
      if (!match || match->unit.empty()) continue;
      rows_.adopt(demand_column("traffic"), at, match->unit);
      if (quantity) rows_.adopt({"quantity_in_total", ""}, *quantity, "");
      findings_.assume(fmt::format("In {}, the column {} gives each row's whole size.",
                                   in_quotes(table_.name), in_quotes(heading)));
      return true;
    }
    return false;
  }

  /// A list with no other sizes may have a column for each rate, which counts such services.
  bool adopt_count_columns() {
    constexpr std::size_t most_columns = 200;
    for (int at = 0; at < std::ssize(rows_.headings()); ++at) {
      const std::string name = clean_name(rows_.headings()[at].text);
      const std::optional<double> gbps = rows_.column_at(at).empty() ? counted_rate(name) : std::nullopt;
      if (!gbps) continue;
      if (rows_.has(name)) {
        rows_.fail("", fmt::format("two columns are headed {}. Rename or remove one", in_quotes(name)));
        continue;
      }
      rows_.adopt(
          {counts_.emplace_back(CountColumn{*gbps, name}).name, "", Quantity::traffic, valid::traffic}, at,
          "");
      findings_.check_limit(rows_.origin(), counts_.size(), most_columns, "columns of rates");
    }
    if (counts_.empty()) return false;
    findings_.assume(
        fmt::format("In {}, the figures under a rate count services of that rate.", in_quotes(table_.name)));
    if (rows_.has("quantity"))
      findings_.warn(
          fmt::format("In {}, the quantity is taken as the sum of the counts under the rates, and does not "
                      "multiply them.",
                      in_quotes(table_.name)));
    return true;
  }

  /// Where the sizes' heading names no unit, a column `Unit` may, or a title.
  void adopt_unit() {
    if (!rows_.has("traffic") || rows_.has("wavelengths") || !years_.empty() || rows_.has_unit("traffic"))
      return;
    int sizes = 0;
    for (int at = 0; at < std::ssize(rows_.headings()); ++at) {
      if (rows_.column_at(at) == "traffic") sizes = at;
      if (rows_.has("unit") || !is_among(squeezed(rows_.headings()[at].text),
                                         "unit units uom bandwidthunit rateunit capacityunit"))
        continue;
      const auto names_unit = [&](const Row& row) { return traffic_unit(row.at(at).text).has_value(); };
      const auto fits = [&](const Row& row) { return is_blank(row.at(at)) || names_unit(row); };
      if (std::ranges::any_of(rows_.body(), names_unit) && std::ranges::all_of(rows_.body(), fits))
        rows_.adopt({"unit", ""}, at, "");
    }
    if (!is_among(rows_.heading("traffic"), headings_of_rates)) return;
    for (const Row& row : rows_.titles()) {
      for (const Cell& cell : row.cells) {
        const std::string unit = unit_stated_in(cell.text);
        if (unit.empty()) continue;
        rows_.adopt(demand_column("traffic"), sizes, unit);
        findings_.assume(
            fmt::format("In {}, plain sizes are in {}, as its title says.", in_quotes(table_.name), unit));
        return;
      }
    }
  }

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
    for (const auto& [gbps, name] : counts_) {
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
    if (!counts_.empty()) {
      column = counts_.front().name;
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
    for (const YearColumn& year : years_) service.figures.push_back(rows_.measure(year.name));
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
            years_[at].heading.holds != Holds::either)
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
            years_.front().heading.year));
  }

  [[nodiscard]] bool counts_services(const ServiceRow& service, std::size_t year) const {
    const Holds holds = years_[year].heading.holds;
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
    if (!years_.empty()) return add_years(service);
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
    for (std::size_t at = 0; at < years_.size(); ++at) {
      if (!figures[at]) continue;
      const YearHeading& heading = years_[at].heading;
      DraftDemand of_year = entry;
      of_year.demand.year = heading.year;
      of_year.step = 2 * heading.quarter + (heading.forecast == Forecast::totals ? 2 : 1);
      of_year.forecast = heading.forecast;
      of_year.gbps_beside.reset();
      const bool is_first = std::ranges::all_of(years_, [&](const YearColumn& other) {
        return std::tie(other.heading.year, other.heading.quarter) >= std::tie(heading.year, heading.quarter);
      });
      if (has_start || !is_first || heading.forecast == Forecast::additions) of_year.make_planned();
      if (counts_services(service, at)) {
        findings_.assume(fmt::format("In {}, the figures under the years count services of the row's rate.",
                                     in_quotes(table_.name)));
        add(std::move(of_year), *size, count_in(figures[at], entry.origin, years_[at].name).value_or(0));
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
  std::deque<YearColumn> years_;    ///< The records refer to their names.
  std::deque<CountColumn> counts_;  ///< And to these.
  Records rows_;
  DemandRows found_;
  std::vector<std::string> unticked_rows_;
  bool has_ticks_ = false;
  bool says_more_than_ticks_ = false;
};

}  // namespace

std::optional<YearHeading> year_heading(const Cell& heading) {
  const std::optional<Dated> dated =
      heading.date_year > 0 ? Dated{heading.date_year} : year_within(heading.text);
  if (!dated) return std::nullopt;
  YearHeading found{.year = dated->year,
                    .quarter = quarter_within(heading.text),
                    .forecast = forecast_within(dated->rest),
                    .rest = without_forecast_words(dated->rest)};
  if (found.rest.empty()) return found;
  // `Value 2027` is as likely to be money.
  if (is_among(found.rest, "value amount")) return std::nullopt;
  for (const std::string_view name : {"wavelengths", "traffic", "quantity"}) {
    const std::optional<HeadingMatch> match = match_heading(found.rest, demand_column(name));
    if (!match) continue;
    found.unit = match->unit.empty() && name == "wavelengths" ? std::string(name) : match->unit;
    found.holds = !found.unit.empty() ? Holds::sizes : name == "quantity" ? Holds::counts : Holds::either;
    return found;
  }
  return std::nullopt;
}

DemandRows read_service_list(const Table& table, Reading& reading) {
  return ServiceListReader(table, reading).read();
}

}  // namespace lightplan::core
