#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/checks/limits.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {

/// A file, or a sheet of one.
struct Source {
  std::string file;
  bool is_table = false;
  std::map<std::string, std::string, std::less<>> headings;  ///< The user's heading for each of our columns.
};

/// Where a node, link, hut or demand was written.
struct Origin {
  std::shared_ptr<const Source> source;
  int row = 0;
  std::string item;  ///< A key's path, in a format that has no rows.

  [[nodiscard]] static Origin of_file(std::string file);
  [[nodiscard]] Origin at_row(int number) const { return {source, number, {}}; }
  [[nodiscard]] Origin at_item(std::string path) const { return {source, 0, std::move(path)}; }
  [[nodiscard]] Diagnostic diagnostic(std::string_view field, std::string message) const;
};

/// The faults and assumptions of one reading. A number whose fault is recorded here goes on as NaN, so
/// that later steps neither miss it nor report it again.
class Findings {
 public:
  /// Throws InputError when the faults have become too many to be worth listing.
  void fail(const Origin& origin, std::string_view field, std::string message);
  void fail(const std::vector<Diagnostic>& faults);
  /// For a fault after which reading cannot go on. Throws it, with those found so far.
  [[noreturn]] void stop(const Origin& origin, std::string message);
  /// Stops where `count` of `what` is past `limit`.
  void check_limit(const Origin& origin, std::size_t count, std::size_t limit, std::string_view what);
  /// `value`, or NaN and a fault where it is out of range.
  double in_range(const Origin& origin, std::string_view field, double value, const Range& range);
  /// As `in_range`, for a length in km that may yet turn out to be in metres.
  double km_or_metres(const Origin& origin, std::string_view field, double length);
  /// A number as programs write it. Nothing for empty text, NaN and a fault for bad text.
  std::optional<double> number(const Origin& origin, std::string_view field, std::string_view text,
                               const Range& range);

  double required_number(const Origin& origin, std::string_view field, std::string_view text,
                         const Range& range);

  void assume(std::string sentence);
  /// For what bears on the design and is not used. It is shown before all else.
  void warn(std::string sentence);

  [[nodiscard]] std::size_t fault_count() const { return faults_.size(); }
  void throw_if_faulty();
  [[nodiscard]] const std::vector<std::string>& assumptions() const { return assumptions_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void sort_faults();

  std::vector<Diagnostic> faults_;
  std::vector<std::string> assumptions_;
  std::vector<std::string> warnings_;
};

/// Throws InputError for a fault of a whole file.
[[noreturn]] void refuse(const std::string& file, std::string message, int row = 0);

}  // namespace lightplan::core
