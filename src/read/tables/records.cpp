#include "read/tables/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/tables/unread_columns.hpp"
#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// `Note: ...` or `* ...`, as stand under a table.
bool is_footnote(std::string_view text) {
  const std::size_t colon = text.find(':');
  return text.starts_with("* ") || text.starts_with("** ") ||
         (colon != std::string_view::npos &&
          mentions(text.substr(0, colon),
                   "note notes nb source sources legend comment comments remark remarks"));
}

}  // namespace

std::optional<int> find_heading_row(const Table& table, std::span<const Column> columns) {
  std::optional<int> best;
  int most = 0;
  for (int at = 0; at < std::min<int>(std::ssize(table.rows), heading_search_rows); ++at) {
    const auto is_numeric = [](const Cell& cell) { return plain_number(cell.text).has_value(); };
    if (most >= 2 && std::ranges::any_of(table.rows[at].cells, is_numeric)) continue;
    const int count = count_headings(table.rows[at], columns);
    if (count <= most) continue;
    most = count;
    best = at;
  }
  return best;
}

std::string traffic_unit_within(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    // The first one counts: `wavelengths of 100 Gb/s` are wavelengths, and so are `100 Gb/s wavelengths`.
    std::string found;
    for (const std::string& word : split_list(text, " ()[],:_-")) {
      const std::optional<DemandUnit> unit = word.size() > 1 ? traffic_unit(word) : std::nullopt;
      if (unit && (found.empty() || unit == DemandUnit::wavelengths)) found = word;
    }
    if (!found.empty()) return found;
  }
  return "";
}

void warn_of_marked_rows(const Table& table, const std::vector<std::string>& hidden,
                         const std::vector<std::string>& struck, Findings& findings) {
  for (const auto& [rows, mark] : {std::pair(&hidden, "hidden"), std::pair(&struck, "struck through")}) {
    if (rows->empty()) continue;
    findings.warn(
        fmt::format("In {}, what is {} is read like the rest: row{} {}. Delete what is not to count.",
                    in_quotes(table.name), mark, rows->size() == 1 ? "" : "s", list_of(*rows, 12)));
  }
}

Records::Records(const Table& table, std::span<const Column> columns, Reading& reading)
    : table_(table),
      columns_(columns),
      reading_(reading),
      source_(std::make_shared<Source>(Source{table.file, true})),
      origin_{source_} {
  const std::optional<int> heading_row = find_heading_row(table, columns);
  if (!heading_row) {
    std::vector<std::string> names;
    for (const Column& column : columns.first(std::min<std::size_t>(4, columns.size())))
      names.emplace_back(column.name);
    fail("", fmt::format("{}. It needs a row of headings such as {}",
                         table.rows.empty() ? "the table is empty" : "no heading is known", list_of(names)));
    complete_ = false;
    return;
  }
  row_ = heading_row_ = *heading_row;
  origin_.row = table.rows[row_].number;
  headings_ = table.rows[row_].cells;
  join_year_headings();
  for (const Column& column : columns) find_column(column);
  if (row_ == heading_row_) read_units_row();
  gather_decimal_marks();
}

/// `Gb/s` may stand over several columns, with a year under it in each.
void Records::join_year_headings() {
  if (body().empty()) return;
  const Row& under = body().front();
  std::vector<Cell> joined = headings_;
  joined.resize(std::max(joined.size(), under.cells.size()));
  std::string over;
  int years = 0;
  for (int at = 0; at < std::ssize(under.cells); ++at) {
    const std::string& text = under.cells[at].text;
    if (!joined[at].text.empty()) over = joined[at].text;
    if (text.empty() || text == joined[at].text) continue;
    if (!year_within(text) || !year_named(text)) return;
    joined[at] = {fmt::format("{} {}", over, text)};
    ++years;
  }
  if (years < 2) return;
  headings_ = std::move(joined);
  ++row_;
}

void Records::find_column(const Column& column) {
  const std::vector<Cell>& headings = headings_;
  std::optional<HeadingMatch> best;
  std::optional<int> rival;
  int position = 0;
  for (int at = 0; at < std::ssize(headings); ++at) {
    const std::optional<HeadingMatch> match = match_heading(headings[at].text, column);
    if (!match || (best && match->rank > best->rank)) continue;
    rival = best && match->rank == best->rank ? std::optional(at) : std::nullopt;
    if (rival) continue;
    best = match;
    position = at;
  }
  if (rival) {
    fail("", fmt::format("both {} and {} could be the column \"{}\". Rename or remove one",
                         in_quotes(headings[position].text), in_quotes(headings[*rival].text), column.name));
  }
  if (best) {
    found_[column.name] = {position, {column, best->unit, {}, table_.delimiter}};
    source_->headings.emplace(column.name, clean_name(headings[position].text));
  } else if (column.required) {
    std::vector<std::string> present;
    present.reserve(headings.size());
    for (const Cell& heading : headings) present.push_back(in_quotes(heading.text));
    fail("",
         fmt::format("the column \"{}\" is missing. The headings are {}", column.name, list_of(present, 12)));
    complete_ = false;
  }
}

/// A row right under the headings that holds units and nothing else.
void Records::read_units_row() {
  if (heading_row_ + 1 >= std::ssize(table_.rows)) return;
  const Row& row = table_.rows[heading_row_ + 1];
  // A heading that is merged down over both rows comes again. A frequency tells its own unit.
  const auto unit_of = [&](const Found& found) {
    const std::string& text = row.at(found.position).text;
    const bool is_idle = text == headings_[found.position].text || is_blank(row.at(found.position)) ||
                         is_among(folded(text), "thz ghz nm");
    return is_idle ? std::string() : text;
  };
  for (const auto& [name, found] : found_) {
    const std::string text = unit_of(found);
    const Quantity quantity = found.numbers.column.quantity;
    const bool unknown_unit = (quantity == Quantity::length && !km_in(text)) ||
                              (quantity == Quantity::loss && !loss_unit(text)) ||
                              (quantity == Quantity::traffic && !traffic_unit(text));
    if (!text.empty() && (quantity == Quantity::text || unknown_unit || typed_number(text).with_point ||
                          typed_number(text).with_comma))
      return;
  }
  for (auto& [name, found] : found_) {
    const std::string text = unit_of(found);
    if (km_in(text) || traffic_unit(text) || loss_unit(text)) found.numbers.unit = text;
    if (squeezed(text) == "ps") found.numbers.unit = "ps";
  }
  ++row_;
}

/// A column goes by its own numbers, and by the other columns' where its own leave the mark open.
void Records::gather_decimal_marks() {
  MarkEvidence of_table;
  for (auto& [name, found] : found_) {
    if (found.numbers.column.quantity == Quantity::text) continue;
    MarkEvidence& evidence = found.numbers.evidence;
    Column as_typed = found.numbers.column;
    as_typed.range.high /= km_in(found.numbers.unit).value_or(1);
    for (std::size_t at = row_ + 1; at < table_.rows.size(); ++at)
      evidence.add(table_.rows[at].at(found.position), as_typed);
    of_table = {of_table.point || evidence.point, of_table.comma || evidence.comma};
  }
  for (auto& [name, found] : found_) {
    MarkEvidence& evidence = found.numbers.evidence;
    if (!evidence.any()) evidence = {of_table.point, of_table.comma, evidence.whole_numbers};
  }
}

std::string_view Records::column_at(int position) const {
  const auto entry =
      std::ranges::find(found_, position, [](const auto& each) { return each.second.position; });
  return entry == found_.end() ? "" : entry->first;
}

void Records::adopt(const Column& column, int position, std::string unit) {
  std::erase_if(found_, [&](const auto& entry) { return entry.second.position == position; });
  found_[column.name] = {position, {column, std::move(unit), {}, table_.delimiter}};
  source_->headings[std::string(column.name)] = clean_name(headings_[position].text);
  gather_decimal_marks();
}

void Records::note_unread_columns() {
  if (!complete_) return;
  std::vector<std::string> absent;
  for (const Column& column : columns_) {
    if (!has(column.name)) absent.emplace_back(column.name);
  }
  std::vector<int> unread;
  for (int at = 0; at < std::ssize(headings_); ++at) {
    if (column_at(at).empty() && !headings_[at].text.empty()) unread.push_back(at);
  }
  note_unread({table_.name, headings_, body()}, unread, absent, reading_.findings);
}

bool Records::is_aside() {
  if (table_.only_records) return false;
  const Row& row = table_.rows[row_];
  const auto repeats_heading = [&](const auto& entry) {
    return row.at(entry.second.position).text == table_.rows[heading_row_].at(entry.second.position).text;
  };
  if (found_.size() > 1 && std::ranges::all_of(found_, repeats_heading)) return true;
  const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
  if (row.cells.size() > 1 && std::ranges::find_if(row.cells, is_filled)->is_void) return false;
  const std::string& first = std::ranges::find_if(row.cells, is_filled)->text;
  const auto is_rule = [](const Cell& cell) {
    return cell.text.find_first_not_of("-=_:+` ") == std::string::npos;
  };
  if (first.size() > 2 && std::ranges::all_of(row.cells, is_rule)) return true;
  if (first.starts_with("# ") && row.cells.size() == 1) return true;
  const bool lacks_something = std::ranges::any_of(found_, [&](const auto& entry) {
    return entry.second.numbers.column.required && row.at(entry.second.position).text.empty();
  });
  if (lacks_something && (first.starts_with("# ") || (first.starts_with('#') && row.cells.size() == 1)))
    return true;
  if (found_.size() > 1 && std::ranges::count_if(row.cells, is_filled) == 1 && is_footnote(first)) {
    reading_.findings.warn(fmt::format("In {}, row {} is taken as a note, and is not read: {}.",
                                       in_quotes(table_.name), row.number, in_quotes(first)));
    return true;
  }
  // A last row may be totals too if its label stands in for a link or a node, and its other words are
  // missing.
  const auto holds_word = [&](const auto& entry) {
    return entry.second.numbers.column.quantity == Quantity::text &&
           !row.at(entry.second.position).text.empty();
  };
  if (!lacks_something &&
      (row_ + 1 < std::ssize(table_.rows) || std::ranges::count_if(found_, holds_word) > 1))
    return false;
  const std::string word = squeezed(first);
  if (word != "total" && word != "totals" && word != "sum" && word != "subtotal" && word != "grandtotal")
    return false;
  reading_.findings.assume(fmt::format("In {}, rows of totals are not read.", in_quotes(table_.name)));
  return true;
}

bool Records::next() {
  if (!complete_) return false;
  do {
    if (row_ + 1 == std::ssize(table_.rows)) {
      warn_of_marked_rows(table_, hidden_rows_, struck_rows_, reading_.findings);
      return false;
    }
    ++row_;
  } while (is_aside());
  const Row& row = table_.rows[row_];
  origin_.row = row.number;
  const std::size_t width = headings_.size();
  // Commas and bars occur inside cells too, so a cell too many means that the others may have shifted.
  if (row.cells.size() > width && (table_.delimiter == ',' || table_.delimiter == '|')) {
    fail("", fmt::format("the row has {} cells under {}. Put quotes around a cell that holds \"{}\", or give "
                         "the last column a heading",
                         row.cells.size(), count_of(width, "heading"), table_.delimiter));
  }
  check_cells();
  return true;
}

void Records::check_cells() {
  const Row& row = table_.rows[row_];
  bool is_struck = false;
  for (const auto& [name, found] : found_) {
    const Column& column = found.numbers.column;
    const Cell& content = row.at(found.position);
    is_struck = is_struck || content.is_struck;
    if (column.required && (column.quantity == Quantity::text ? content.text.empty() : is_blank(content))) {
      fail(name, "the cell is empty");
    } else if (content.is_void && column.quantity == Quantity::text) {
      fail(name, fmt::format("the cell has no true value: it holds {}{}", content.text,
                             content.date_year > 0 ? ". Format it as text, and type it again" : ""));
    }
  }
  if (row.is_hidden) hidden_rows_.push_back(std::to_string(row.number));
  if (is_struck) struck_rows_.push_back(std::to_string(row.number));
}

const Cell& Records::cell(std::string_view column) const {
  const Row& row = table_.rows[row_];
  const auto entry = found_.find(column);
  if (entry == found_.end()) return row.at(-1);
  const Cell& content = row.at(entry->second.position);
  // Its fault is recorded, and it must not pass for a name.
  return content.is_void && entry->second.numbers.column.quantity == Quantity::text ? row.at(-1) : content;
}

std::string Records::heading(std::string_view column) const {
  return has(column) ? squeezed(headings_[found_.at(column).position].text) : "";
}

bool Records::states_unit(std::string_view column) const {
  return heading(column) == squeezed(column) || has_unit(column);
}

bool Records::has_unit(std::string_view column) const {
  return has(column) && !found_.at(column).numbers.unit.empty();
}

std::string Records::text(std::string_view column) const { return clean_name(cell(column).text); }

std::string Records::word(std::string_view column) const {
  return is_blank(cell(column)) ? "" : text(column);
}

std::vector<std::string> Records::list(std::string_view column) const {
  return is_blank(cell(column)) ? std::vector<std::string>() : split_list(cell(column).text, "|\n");
}

std::optional<Measure> Records::measure(std::string_view column) {
  const auto entry = found_.find(column);
  if (entry == found_.end()) return std::nullopt;
  return entry->second.numbers.read(cell(column), origin_, column, reading_);
}

std::optional<Measure> Records::measure_if_any(std::string_view column) const {
  if (!has(column)) return std::nullopt;
  Reading aside{reading_.options};
  const std::optional<Measure> found = found_.at(column).numbers.read(cell(column), origin_, column, aside);
  return aside.findings.fault_count() == 0 ? found : std::nullopt;
}

std::optional<double> Records::number(std::string_view column) {
  const std::optional<Measure> found = measure(column);
  return found ? std::optional(found->value) : std::nullopt;
}

std::optional<int> Records::integer(std::string_view column) {
  const std::optional<double> value = number(column);
  return value && !std::isnan(*value) ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<bool> Records::flag(std::string_view column) { return term(column, yes_or_no, "yes or no"); }

void Records::fail_word(std::string_view column, std::string_view must_be) {
  fail(column, fmt::format("must be {}, not {}", must_be, in_quotes(cell(column).text)));
}

std::optional<Point> Records::point(std::string_view x_column, std::string_view y_column) {
  const std::optional<double> y = number(y_column);
  const std::optional<double> x = number(x_column);
  if (!x && !y) return std::nullopt;
  if (!x || !y)
    fail(x ? y_column : x_column,
         fmt::format("there is a {} but no {}", x ? x_column : y_column, x ? y_column : x_column));
  return Point{x.value_or(std::nan("")), y.value_or(std::nan(""))};
}

void Records::fail(std::string_view column, std::string message) {
  reading_.findings.fail(origin_, column, std::move(message));
}

}  // namespace lightplan::core
