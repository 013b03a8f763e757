#include "read/tables/size_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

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

class SizeColumnFinder {
 public:
  SizeColumnFinder(const Table& table, Records& rows, Findings& findings, SizeColumns& found)
      : table_(table), rows_(rows), findings_(findings), found_(found) {}

  bool adopt_all() {
    adopt_year_columns();
    adopt_rate_column();
    adopt_unit();
    if (!has_size_column() && found_.years.empty() && found_.counts.empty()) {
      rows_.fail(
          "", R"(the column "wavelengths" or "gbps" is missing. A column of rates such as 100G will do too)");
      return false;
    }
    rows_.note_unread_columns();
    if (is_among(rows_.heading("traffic"), headings_of_rates)) found_.likely_unit = DemandUnit::gbps;
    return true;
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
      for (const auto& [other, other_name] : found_.years) {
        if (std::tie(other.year, other.quarter, other.forecast) ==
            std::tie(heading->year, heading->quarter, heading->forecast))
          rows_.fail("", fmt::format("both {} and {} could be the traffic of {}. Rename or remove one",
                                     in_quotes(other_name), in_quotes(name), other.year));
      }
      if (heading->unit.empty() && heading->holds != Holds::counts) heading->unit = title_unit;
      if (is_among(squeezed(heading->rest), headings_of_rates)) found_.likely_unit = DemandUnit::gbps;
      const YearColumn& added = found_.years.emplace_back(YearColumn{*heading, name});
      rows_.adopt({added.name, "", Quantity::traffic, valid::traffic}, at, heading->unit);
      findings_.check_limit(rows_.origin(), found_.years.size(), most_columns, "columns of years");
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
    if (!best && !has_size && found_.years.empty()) {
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
          {found_.counts.emplace_back(CountColumn{*gbps, name}).name, "", Quantity::traffic, valid::traffic},
          at, "");
      findings_.check_limit(rows_.origin(), found_.counts.size(), most_columns, "columns of rates");
    }
    if (found_.counts.empty()) return false;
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
    if (!rows_.has("traffic") || rows_.has("wavelengths") || !found_.years.empty() ||
        rows_.has_unit("traffic"))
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

  const Table& table_;
  Records& rows_;
  Findings& findings_;
  SizeColumns& found_;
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

bool adopt_size_columns(const Table& table, Records& rows, Findings& findings, SizeColumns& found) {
  return SizeColumnFinder(table, rows, findings, found).adopt_all();
}

}  // namespace lightplan::core
