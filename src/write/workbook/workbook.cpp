#include "write/workbook/workbook.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <sstream>

#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

constexpr std::size_t most_cell_bytes = 32767;

[[noreturn]] void refuse_workbook(const std::string& cause) {
  throw InputError("cannot make the workbook in the folder for temporary files (TMPDIR): " + cause);
}

void expect_written(lxw_error error) {
  if (error != LXW_NO_ERROR) refuse_workbook(lxw_strerror(error));
}

/// libxlsxwriter writes only to a named file, and its numbers in the thread's locale.
class WorkbookScratch {
 public:
  WorkbookScratch() {
    std::error_code error;
    folder = std::filesystem::temp_directory_path(error).string();
    if (error) refuse_workbook(error.message());
    file = folder + "/lightplan-XXXXXX";
    const int descriptor = mkstemp(file.data());
    if (descriptor < 0) refuse_workbook(std::generic_category().message(errno));
    close(descriptor);
    plain_locale_ = newlocale(LC_ALL_MASK, "C", nullptr);
    users_locale_ = uselocale(plain_locale_);
  }
  WorkbookScratch(const WorkbookScratch&) = delete;
  WorkbookScratch& operator=(const WorkbookScratch&) = delete;
  ~WorkbookScratch() {
    uselocale(users_locale_);
    freelocale(plain_locale_);
    unlink(file.c_str());
  }

  std::string folder;
  std::string file;

 private:
  locale_t plain_locale_ = nullptr;
  locale_t users_locale_ = nullptr;
};

std::string cut_to_cell(const std::string& text) {
  std::size_t end = most_cell_bytes - 3;
  while ((text[end] & 0xC0) == 0x80) --end;
  return text.substr(0, end) + "...";
}

/// libxlsxwriter takes `<r>...</r>` for ready-made XML, and Excel takes `_x0041_` for a letter's code.
/// Neither does where the text is split into runs there.
std::vector<std::string> harmless_runs(const std::string& text) {
  std::vector<std::string> runs;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_markup = at == 0 && text.starts_with("<r>");
    const bool is_code =
        text[at] == '_' && at + 6 < text.size() && text[at + 1] == 'x' && text[at + 6] == '_';
    if (!is_markup && !is_code) continue;
    runs.push_back(text.substr(start, at + 1 - start));
    start = at + 1;
  }
  if (!runs.empty()) runs.push_back(text.substr(start));
  return runs;
}

/// Each is made once, because libxlsxwriter looks a twin up again at every cell.
struct CellFormats {
  lxw_format* text = nullptr;
  std::map<std::string, lxw_format*> numbers;
};

class SheetWriter {
 public:
  SheetWriter(lxw_workbook* book, const Sheet& sheet, int rows_per_sheet, CellFormats& known)
      : book_(book), sheet_(sheet), rows_per_sheet_(rows_per_sheet), text_format_(known.text) {
    for (const SheetColumn& column : sheet.columns) {
      lxw_format*& format = known.numbers[column.number_format];
      if (format == nullptr && !column.number_format.empty()) format = new_format(column);
      formats_.push_back(format);
    }
  }

  void write() {
    begin_page();
    sheet_.rows([&](const SheetRow& cells) {
      if (row_ == rows_per_sheet_) {
        end_page();
        begin_page();
      }
      ++row_;
      const auto filled = std::min(std::ssize(cells), std::ssize(sheet_.columns));
      for (int column = 0; column < filled; ++column) put(column, cells[column]);
    });
    end_page();
  }

 private:
  lxw_format* new_format(const SheetColumn& column) {
    lxw_format* format = workbook_add_format(book_);
    if (!column.number_format.empty()) format_set_num_format(format, column.number_format.c_str());
    return format;
  }

  void begin_page() {
    const std::string name = ++pages_ == 1 ? sheet_.name : fmt::format("{} {}", sheet_.name, pages_);
    page_ = workbook_add_worksheet(book_, name.c_str());
    if (page_ == nullptr) refuse_workbook("no room for the sheet " + name);
    row_ = 0;
    sums_.assign(sheet_.columns.size(), 0);
    lxw_format* heading = new_format({});
    format_set_bold(heading);
    format_set_text_wrap(heading);
    format_set_align(heading, LXW_ALIGN_CENTER);
    format_set_align(heading, LXW_ALIGN_VERTICAL_TOP);
    format_set_bg_color(heading, 0xE3EAF2);
    worksheet_set_row(page_, 0, 32, nullptr);
    for (int column = 0; column < std::ssize(sheet_.columns); ++column) {
      worksheet_set_column(page_, column, column, sheet_.columns[column].width, nullptr);
      put_text(column, sheet_.columns[column].heading, heading);
    }
    worksheet_freeze_panes(page_, 1, 0);
    worksheet_repeat_rows(page_, 0, 0);
    worksheet_set_landscape(page_);
    worksheet_fit_to_pages(page_, 1, 0);
  }

  void end_page() {
    if (row_ == 0) return;
    if (sheet_.filtered) worksheet_autofilter(page_, 0, 0, row_, sheet_.columns.size() - 1);
    if (std::ranges::none_of(sheet_.columns, &SheetColumn::totalled)) return;
    ++row_;
    for (int column = 0; column < std::ssize(sheet_.columns); ++column) {
      if (column > 0 && !sheet_.columns[column].totalled) continue;
      lxw_format* format = new_format(sheet_.columns[column]);
      format_set_bold(format);
      format_set_top(format, LXW_BORDER_THIN);
      if (column == 0) {
        put_text(column, "Total", format);
        continue;
      }
      // SUBTOTAL follows the filter, and stays at the foot when the rows are sorted.
      const std::string sum = fmt::format("SUBTOTAL(9,{0}2:{0}{1})", static_cast<char>('A' + column), row_);
      expect_written(worksheet_write_formula_num(page_, row_, column, sum.c_str(), format, sums_[column]));
    }
  }

  void put(int column, const SheetCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
      put_text(column, text->size() > most_cell_bytes ? cut_to_cell(*text) : *text, text_format_);
    } else if (const auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
      expect_written(worksheet_write_number(page_, row_, column, *number, formats_[column]));
      sums_[column] += *number;
    } else if (const auto* formula = std::get_if<CellFormula>(&cell)) {
      expect_written(worksheet_write_formula_num(page_, row_, column, formula->text.c_str(), formats_[column],
                                                 formula->value));
      sums_[column] += formula->value;
    }
  }

  void put_text(int column, const std::string& text, lxw_format* format) {
    std::vector<std::string> runs = harmless_runs(text);
    if (runs.empty()) {
      expect_written(worksheet_write_string(page_, row_, column, text.c_str(), format));
      return;
    }
    std::vector<lxw_rich_string_tuple> tuples(runs.size());
    std::vector<lxw_rich_string_tuple*> list(runs.size() + 1, nullptr);
    for (std::size_t run = 0; run < runs.size(); ++run) {
      tuples[run].string = runs[run].data();
      list[run] = &tuples[run];
    }
    expect_written(worksheet_write_rich_string(page_, row_, column, list.data(), format));
  }

  lxw_workbook* book_;
  const Sheet& sheet_;
  int rows_per_sheet_;
  lxw_format* text_format_;
  std::vector<lxw_format*> formats_;
  lxw_worksheet* page_ = nullptr;
  int pages_ = 0;
  int row_ = 0;  ///< The last that was written; the headings are row 0.
  std::vector<double> sums_;
};

}  // namespace

std::string workbook_bytes(const std::vector<Sheet>& sheets, int rows_per_sheet) {
  WorkbookScratch scratch;
  lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = scratch.folder.data()};
  std::unique_ptr<lxw_workbook, decltype(&workbook_close)> book(
      workbook_new_opt(scratch.file.c_str(), &options), workbook_close);
  if (!book) throw std::bad_alloc();
  CellFormats formats{.text = workbook_add_format(book.get())};
  format_set_indent(formats.text, 1);  // Clear of a figure in the column before.
  for (const Sheet& sheet : sheets) SheetWriter(book.get(), sheet, rows_per_sheet, formats).write();
  expect_written(workbook_close(book.release()));
  std::ostringstream bytes;
  bytes << std::ifstream(scratch.file, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

}  // namespace lightplan::core
