// Excel 97-2003 workbooks, by Microsoft's [MS-XLS]. FreeXL is not used because it gives a formula's cell
// as empty, which would turn a computed length into a missing one.

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "read/checks/findings.hpp"
#include "read/tables/compound_file.hpp"
#include "read/tables/sheet_builder.hpp"
#include "read/tables/workbooks.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

enum class Biff : std::uint16_t {
  formula = 0x06,
  end = 0x0A,
  date_system = 0x22,
  password = 0x2F,
  font = 0x31,
  continuation = 0x3C,
  sheet = 0x85,
  packed_numbers = 0xBD,
  rich_text = 0xD6,
  style = 0xE0,
  merged_cells = 0xE5,
  shared_strings = 0xFC,
  shared_text = 0xFD,
  number = 0x203,
  text = 0x204,
  boolean_or_error = 0x205,
  formula_text = 0x207,
  row = 0x208,
  packed_number = 0x27E,
  number_format = 0x41E,
  begin = 0x809,
};

/// Reads one record after another, each as one run of bytes with those that continue it.
class BiffCursor {
 public:
  BiffCursor(std::string_view stream, std::size_t offset, const std::string& file)
      : stream_(stream), next_(offset), file_(file) {}

  Biff next_record() {
    const auto type = static_cast<Biff>(little_endian(stream_, next_, 2, file_));
    const std::size_t size = little_endian(stream_, next_ + 2, 2, file_);
    if (next_ + 4 + size > stream_.size()) refuse_damaged_workbook(file_);
    rest_ = stream_.substr(next_ + 4, size);
    next_ += 4 + size;
    return type;
  }

  [[nodiscard]] std::size_t bytes_left() const { return rest_.size(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] std::size_t offset() const { return next_; }
  [[nodiscard]] bool has_more() const {
    return !rest_.empty() || static_cast<Biff>(little_endian(stream_, next_, 2, file_)) == Biff::continuation;
  }

  std::uint64_t take(std::size_t size) {
    if (rest_.empty()) continue_record();
    const std::uint64_t value = little_endian(rest_, 0, size, file_);
    rest_.remove_prefix(size);
    return value;
  }
  int take_short() { return static_cast<int>(take(2)); }

  /// A string whose count of characters takes `count_bytes`.
  std::string take_string(std::size_t count_bytes) {
    const std::size_t count = take(count_bytes);
    if (count == 0 && !has_more()) return "";
    std::uint64_t flags = take(1);
    std::uint64_t trailing_bytes = (flags & 8U) != 0 ? 4 * take(2) : 0;
    trailing_bytes += (flags & 4U) != 0 ? take(4) : 0;
    std::string text;
    char32_t high_half = 0;
    for (std::size_t at = 0; at < count; ++at) {
      if (rest_.empty()) flags = take(1);  // Each continuation says anew how wide its characters are.
      const auto unit = static_cast<char32_t>(take(1 + (flags & 1U)));
      const bool is_high_half = unit >= 0xD800 && unit < 0xDC00;
      const bool completes_pair = high_half != 0 && unit >= 0xDC00 && unit < 0xE000;
      if (!is_high_half)
        append_utf8(text, completes_pair ? 0x10000 + ((high_half - 0xD800) << 10U) + (unit - 0xDC00) : unit);
      high_half = is_high_half ? unit : 0;
    }
    while (trailing_bytes-- > 0) take(1);
    return text;
  }

 private:
  void continue_record() {
    if (next_record() != Biff::continuation) refuse_damaged_workbook(file_);
  }

  std::string_view stream_;
  std::string_view rest_;
  std::size_t next_;
  const std::string& file_;
};

double unpack_number(std::uint64_t bits) {
  const double value =
      (bits & 2U) != 0 ? static_cast<std::int32_t>(bits) >> 2 : std::bit_cast<double>((bits & ~3ULL) << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

class XlsReader {
 public:
  XlsReader(std::string_view stream, const std::string& file) : stream_(stream), file_(file), sheets_(file) {}

  std::vector<Table> read() {
    std::size_t read_up_to = 0;
    for (const auto& [offset, sheet] : read_globals()) {
      if (offset < read_up_to) refuse_damaged_workbook(file_);
      sheets_.start_sheet(sheet.name, sheet.is_hidden);
      read_up_to = read_sheet(offset);
    }
    return sheets_.finish();
  }

 private:
  struct SheetEntry {
    std::string name;
    bool is_hidden = false;
  };

  /// Returns the worksheets by their offsets.
  std::map<std::size_t, SheetEntry> read_globals() {
    std::map<std::size_t, SheetEntry> sheets;
    BiffCursor cursor(stream_, 0, file_);
    for (Biff type = cursor.next_record(); type != Biff::end; type = cursor.next_record()) {
      if (type == Biff::password) refuse(file_, "the workbook has a password. Save it without one");
      if (type == Biff::sheet) {
        const std::size_t offset = cursor.take(4);
        const bool is_hidden = (cursor.take(1) & 3U) != 0;
        if (cursor.take(1) == 0) sheets[offset] = {cursor.take_string(1), is_hidden};
      } else if (type == Biff::date_system) {
        if (cursor.take(2) == 1) sheets_.count_days_from_1904();
      } else if (type == Biff::font) {
        styles_.add_font((cursor.take(4) >> 16U & 8U) != 0);
      } else if (type == Biff::number_format) {
        const int id = cursor.take_short();
        styles_.add_format(id, cursor.take_string(2));
      } else if (type == Biff::style) {
        const std::size_t font = cursor.take(2);
        styles_.add_style(cursor.take_short(), font > 4 ? font - 1 : font);  // No font has the number 4.
      } else if (type == Biff::shared_strings) {
        for (std::uint64_t left = cursor.take(8) >> 32U; left > 0 && cursor.has_more(); --left) {
          if (strings_.size() == limits::cells) refuse(file_, past_limit(limits::cells, "cells"));
          strings_.push_back(cursor.take_string(2));
        }
      }
    }
    return sheets;
  }

  /// Returns the offset of its end.
  std::size_t read_sheet(std::size_t offset) {
    BiffCursor cursor(stream_, offset, file_);
    formulas_ = {};
    int depth = 0;  // A chart lies inside its sheet, with a beginning and an end of its own.
    do {
      const Biff type = cursor.next_record();
      if (type == Biff::begin) ++depth;
      if (type == Biff::end) --depth;
      if (depth == 1) read_sheet_record(type, cursor);
    } while (depth > 0);
    // A program that cannot calculate saves empty text for each formula, even for one that never gives it.
    if (!formulas_.has_results && formulas_.one_is_never_empty) {
      for (const CellAddress at : formulas_.empty) sheets_.put_formula_without_value(at);
    }
    return cursor.offset();
  }

  void read_sheet_record(Biff type, BiffCursor& cursor) {
    switch (type) {
      case Biff::number:
        take_address(cursor);
        return take_number(cursor, false);
      case Biff::packed_number:
      case Biff::packed_numbers:
        for (take_address(cursor); cursor.bytes_left() >= 6; ++at_.column) take_number(cursor, true);
        return;
      case Biff::formula:
        take_address(cursor);
        return take_formula(cursor);
      case Biff::formula_text:
        return put_text(cursor.take_string(2));
      case Biff::text:
      case Biff::rich_text:
        take_address(cursor);
        take_style(cursor);
        return put_text(cursor.take_string(2));
      case Biff::shared_text: {
        take_address(cursor);
        take_style(cursor);
        const std::size_t index = cursor.take(4);
        if (index >= strings_.size()) refuse_damaged_workbook(file_);
        return put_text(strings_[index]);
      }
      case Biff::boolean_or_error: {
        take_address(cursor);
        take_style(cursor);
        const std::uint64_t value = cursor.take(2);
        return put_text(value == 0 ? "FALSE" : value == 1 ? "TRUE" : "#ERROR");
      }
      case Biff::row: {
        const int row = cursor.take_short();
        cursor.take(8);
        if ((cursor.take(4) >> 16U & 0x20U) != 0) sheets_.hide_row(row);
        return;
      }
      case Biff::merged_cells:
        for (int left = cursor.take_short(); left > 0; --left) {
          const int first_row = cursor.take_short();
          const int last_row = cursor.take_short();
          sheets_.merge_down(first_row, last_row, static_cast<int>(cursor.take(4) & 0xFFFFU));
        }
        return;
      default:
        return;
    }
  }

  void take_address(BiffCursor& cursor) {
    at_.row = cursor.take_short();
    at_.column = cursor.take_short();
  }

  void take_style(BiffCursor& cursor) { style_ = styles_[cursor.take(2)]; }

  void take_number(BiffCursor& cursor, bool packed) {
    take_style(cursor);
    sheets_.put_number(at_, packed ? unpack_number(cursor.take(4)) : std::bit_cast<double>(cursor.take(8)),
                       style_);
  }

  void take_formula(BiffCursor& cursor) {
    enum Result : std::uint8_t { text, truth, error, empty_text };
    take_style(cursor);
    const std::uint64_t bits = cursor.take(8);
    const bool is_number = bits >> 48U != 0xFFFF;
    // Otherwise the first byte gives the kind of result; text follows in a record of its own.
    const std::uint64_t result = bits & 0xFFU;
    if (!is_number && result == empty_text) {
      constexpr std::array<std::string_view, 3> may_be_empty = {
          std::string_view("\x17\0\0", 3), std::string_view("\x17\0\1", 3), std::string_view("\5\0\1", 3)};
      formulas_.empty.push_back(at_);
      // The token of "", or a formula that is shared and stands elsewhere.
      formulas_.one_is_never_empty |= std::ranges::none_of(may_be_empty, [&](std::string_view token) {
        return cursor.rest().find(token) != std::string_view::npos;
      });
      return;
    }
    formulas_.has_results = true;
    if (is_number) return sheets_.put_number(at_, std::bit_cast<double>(bits), style_);
    if (result == truth) put_text((bits >> 16U & 1U) != 0 ? "TRUE" : "FALSE");
    if (result == error) put_text("#ERROR");
  }

  void put_text(std::string_view text) { sheets_.put_text(at_, text, style_.is_struck); }

  /// Those of one sheet.
  struct Formulas {
    std::vector<CellAddress> empty;
    bool one_is_never_empty = false;
    bool has_results = false;
  };

  std::string_view stream_;
  const std::string& file_;
  SheetBuilder sheets_;
  std::vector<std::string> strings_;
  CellStyles styles_;
  Formulas formulas_;
  CellAddress at_;
  CellStyle style_;
};

}  // namespace

std::vector<Table> read_xls(std::string_view bytes, const std::string& file) {
  if (const std::optional<std::string> stream = compound_stream(bytes, "Workbook", file))
    return XlsReader(*stream, file).read();
  if (compound_stream(bytes, "EncryptedPackage", file))
    refuse(file, "the workbook has a password. Save it without one");
  refuse(file, "this is not a workbook of Excel 97 or later. Save it as .xlsx");
}

}  // namespace lightplan::core
