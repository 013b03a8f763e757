#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>

#include "read/draft.hpp"
#include "read/tables/cell_numbers.hpp"

namespace lightplan::core {

/// The row that looks most like headings for `columns`, as an index into the table's rows.
[[nodiscard]] std::optional<int> find_heading_row(const Table& table, std::span<const Column> columns);

/// The unit of traffic that the first of `texts` to name one names. Empty where none does.
[[nodiscard]] std::string traffic_unit_within(const std::vector<std::string>& texts);

/// Warns that rows which are hidden or struck through count like the others. Each list has their numbers.
void warn_of_marked_rows(const Table& table, const std::vector<std::string>& hidden,
                         const std::vector<std::string>& struck, Findings& findings);

/// A table read by its headings, one row at a time. Columns are asked for by our own names, and a bad cell
/// becomes a fault at its row and the user's heading.
class Records {
 public:
  /// Records a fault for each required column that is missing; there are no rows then.
  Records(const Table& table, std::span<const Column> columns, Reading& reading);

  /// Moves to the next row, past repeated headings, comments and totals.
  bool next();
  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] bool has(std::string_view column) const { return found_.contains(column); }
  /// Squeezed; empty where the table lacks the column.
  [[nodiscard]] std::string heading(std::string_view column) const;
  [[nodiscard]] bool states_unit(std::string_view column) const;
  /// Whether its heading, or the row under that, names a unit.
  [[nodiscard]] bool has_unit(std::string_view column) const;
  /// Says which columns of the table are not read, with a warning for those that seem to bear on the design.
  void note_unread_columns();

  // For a column that is known by what it holds, or that has no one name. Call them before `next`.
  [[nodiscard]] const std::vector<Cell>& headings() const { return headings_; }
  /// Our name for the column at `position`. Empty where it is not read.
  [[nodiscard]] std::string_view column_at(int position) const;
  /// The rows that `next` has yet to pass, and those above the headings.
  [[nodiscard]] std::span<const Row> body() const { return std::span(table_.rows).subspan(row_ + 1); }
  [[nodiscard]] std::span<const Row> titles() const { return std::span(table_.rows).first(heading_row_); }
  /// Reads what is at `position` as `column`, and as nothing else. Its name must outlive the records.
  void adopt(const Column& column, int position, std::string unit);

  /// Empty where the table lacks the column.
  [[nodiscard]] const Cell& cell(std::string_view column) const;
  /// Empty where the cell or the column is.
  [[nodiscard]] std::string text(std::string_view column) const;
  /// As `text`, but empty for `-` and `n/a` too.
  [[nodiscard]] std::string word(std::string_view column) const;
  [[nodiscard]] std::vector<std::string> list(std::string_view column) const;
  std::optional<Measure> measure(std::string_view column);
  /// As `measure`, for a cell that may hold anything: what is no number gives nothing, and no fault.
  [[nodiscard]] std::optional<Measure> measure_if_any(std::string_view column) const;
  std::optional<double> number(std::string_view column);
  std::optional<int> integer(std::string_view column);
  std::optional<bool> flag(std::string_view column);
  /// What `meaning_of_text` makes of the cell. Where that is nothing, a fault says what the cell must be.
  template <typename Meaning>
  std::optional<Meaning> term(std::string_view column,
                              std::optional<Meaning> (*meaning_of_text)(std::string_view),
                              std::string_view must_be) {
    if (cell(column).text.empty()) return std::nullopt;
    const std::optional<Meaning> meaning = meaning_of_text(cell(column).text);
    if (!meaning && !is_blank(cell(column))) fail_word(column, must_be);
    return meaning;
  }
  /// From two columns, which must both be filled or both be blank.
  std::optional<Point> point(std::string_view x_column, std::string_view y_column);
  void fail(std::string_view column, std::string message);

 private:
  struct Found {
    int position = 0;
    NumberReader numbers;
  };

  void join_year_headings();
  void find_column(const Column& column);
  void fail_word(std::string_view column, std::string_view must_be);
  void read_units_row();
  void gather_decimal_marks();
  [[nodiscard]] bool is_aside();
  void check_cells();

  const Table& table_;
  std::span<const Column> columns_;
  Reading& reading_;
  std::shared_ptr<Source> source_;
  Origin origin_;
  std::vector<Cell> headings_;
  std::map<std::string_view, Found> found_;
  std::vector<std::string> hidden_rows_;
  std::vector<std::string> struck_rows_;
  int heading_row_ = 0;
  int row_ = 0;
  bool complete_ = true;
};

}  // namespace lightplan::core
