#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <optional>

#include "read/checks/findings.hpp"
#include "read/tables/sheet_builder.hpp"
#include "read/tables/workbooks.hpp"
#include "read/text/file.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "read/text/xml.hpp"
#include "read/text/zip_archive.hpp"

namespace lightplan::core {
namespace {

/// Excel writes a control character as `_x000D_`.
std::string without_excel_escapes(std::string_view raw) {
  std::string text;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    unsigned code = 0;
    const bool escaped = raw[at] == '_' && at + 6 < raw.size() && raw[at + 1] == 'x' && raw[at + 6] == '_' &&
                         std::from_chars(&raw[at + 2], &raw[at + 6], code, 16).ptr == &raw[at + 6];
    if (escaped) {
      append_utf8(text, code);
      at += 6;
    } else {
      text += raw[at];
    }
  }
  return text;
}

std::string xlsx_run_text(pugi::xml_node run) {
  std::string raw;
  for (const pugi::xml_node piece : child_named(run, "t").children()) raw += piece.value();
  return without_excel_escapes(raw);
}

/// `<strike/>` is on unless its value says no.
bool is_struck_font(pugi::xml_node font) {
  const pugi::xml_node strike = child_named(font, "strike");
  return !strike.empty() && strike.attribute("val").as_bool(true);
}

struct XlsxString {
  std::string text;
  bool is_struck = false;
};

XlsxString xlsx_string(pugi::xml_node item) {
  XlsxString found{xlsx_run_text(item)};
  for (const pugi::xml_node run : children_named(item, "r")) {
    found.text += xlsx_run_text(run);
    found.is_struck = found.is_struck || is_struck_font(child_named(run, "rPr"));
  }
  return found;
}

/// Reads `B12`. What is no address gives one outside the sheet.
CellAddress parse_cell_address(std::string_view text) {
  CellAddress address;
  std::size_t at = 0;
  for (; at < std::min<std::size_t>(text.size(), 3) && text[at] >= 'A' && text[at] <= 'Z'; ++at) {
    address.column = address.column * 26 + (text[at] - 'A' + 1);
  }
  std::from_chars(text.data() + at, text.data() + text.size(), address.row);
  return {std::max(address.row, 0) - 1, address.column - 1};
}

class XlsxReader {
 public:
  XlsxReader(std::string_view bytes, const std::string& file)
      : file_(file), archive_(bytes, file, "workbook"), sheets_(file) {}

  std::vector<Table> read() {
    std::string main_part = "xl/workbook.xml";
    for (const auto& [id, relation] : relations_of("")) {
      if (relation.type == "officeDocument") main_part = relation.part;
    }
    const auto refuse_kind = [&] {
      refuse(file_, "this zip archive is not an .xlsx workbook. Unpack it, or save the spreadsheet as .xlsx");
    };
    if (!archive_.has(main_part) || main_part.ends_with(".bin")) refuse_kind();
    const XmlFile workbook = open(main_part);
    if (local_name(workbook.root()) != "workbook") refuse_kind();
    if (child_named(workbook.root(), "workbookPr").attribute("date1904").as_bool())
      sheets_.count_days_from_1904();
    awaits_calculation_ = child_named(workbook.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    const std::map<std::string, Relation> relations = relations_of(main_part);
    for (const auto& [id, relation] : relations) {
      if (!archive_.has(relation.part)) continue;
      if (relation.type == "sharedStrings" && strings_.empty()) read_strings(open(relation.part).root());
      if (relation.type == "styles") read_styles(open(relation.part).root());
    }
    for (const pugi::xml_node sheet : children_named(child_named(workbook.root(), "sheets"), "sheet")) {
      const pugi::xml_attribute id = sheet.find_attribute(
          [](pugi::xml_attribute attribute) { return std::string_view(attribute.name()).ends_with(":id"); });
      const auto relation = relations.find(id.value());
      if (relation == relations.end()) refuse(file_, "the workbook is damaged: a sheet is missing");
      if (relation->second.type != "worksheet") continue;
      sheets_.start_sheet(without_excel_escapes(sheet.attribute("name").value()),
                          std::string_view(sheet.attribute("state").as_string("visible")) != "visible");
      read_sheet(open(relation->second.part).root());
    }
    return sheets_.finish();
  }

 private:
  struct Relation {
    std::string type;
    std::string part;
  };

  XmlFile open(const std::string& part) {
    const std::string place = fmt::format("{}({})", file_, clean_name(part));
    return XmlFile(decode_text(archive_.read(part), place).text, place);
  }

  std::map<std::string, Relation> relations_of(const std::filesystem::path& part) {
    const std::string list = (part.parent_path() / "_rels" / part.filename()).generic_string() + ".rels";
    std::map<std::string, Relation> relations;
    if (!archive_.has(list)) return relations;
    for (const XmlFile xml = open(list);
         const pugi::xml_node entry : children_named(xml.root(), "Relationship")) {
      const std::string type = entry.attribute("Type").value();
      const std::filesystem::path target = part.parent_path() / entry.attribute("Target").value();
      relations[entry.attribute("Id").value()] = {type.substr(type.rfind('/') + 1),
                                                  target.lexically_normal().relative_path().generic_string()};
    }
    return relations;
  }

  void read_strings(pugi::xml_node list) {
    for (const pugi::xml_node item : children_named(list, "si")) strings_.push_back(xlsx_string(item));
  }

  void read_styles(pugi::xml_node styles) {
    for (const pugi::xml_node format : children_named(child_named(styles, "numFmts"), "numFmt")) {
      styles_.add_format(format.attribute("numFmtId").as_int(), format.attribute("formatCode").value());
    }
    for (const pugi::xml_node font : children_named(child_named(styles, "fonts"), "font"))
      styles_.add_font(is_struck_font(font));
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      styles_.add_style(style.attribute("numFmtId").as_int(), style.attribute("fontId").as_uint());
    }
  }

  void read_sheet(pugi::xml_node sheet) {
    // Rows and cells need not give their address, and then follow the one before.
    std::int64_t row_number = 0;
    formulas_.clear();
    has_results_ = false;
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      row_number = row.attribute("r").empty() ? row_number + 1 : row.attribute("r").as_int();
      CellAddress address{static_cast<int>(std::clamp<std::int64_t>(row_number - 1, -1, 1 << 20)), -1};
      if (row.attribute("hidden").as_bool() || row.attribute("ht").as_double(1) == 0)
        sheets_.hide_row(address.row);
      for (const pugi::xml_node cell : children_named(row, "c")) {
        const pugi::xml_attribute stated = cell.attribute("r");
        address = stated.empty() ? CellAddress{address.row, address.column + 1}
                                 : parse_cell_address(stated.value());
        read_cell(cell, address);
      }
    }
    // A program that cannot calculate saves 0 for each formula, and asks the next one to.
    if (awaits_calculation_ && !has_results_) {
      for (const CellAddress at : formulas_) sheets_.put_formula_without_value(at);
    }
    for (const pugi::xml_node merged : children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
      const std::string_view range = merged.attribute("ref").value();
      const CellAddress first = parse_cell_address(range);
      sheets_.merge_down(first.row, parse_cell_address(range.substr(range.find(':') + 1)).row, first.column);
    }
  }

  void put_string(CellAddress at, const XlsxString& string, const CellStyle& style) {
    sheets_.put_text(at, string.text, string.is_struck || style.is_struck);
  }

  void read_cell(pugi::xml_node cell, CellAddress at) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = trimmed(child_named(cell, "v").text().get());
    const std::optional<double> number = plain_number(value);
    const CellStyle style = styles_[cell.attribute("s").as_uint()];
    if (!child_named(cell, "f").empty()) {
      formulas_.push_back(at);
      has_results_ = has_results_ || (!value.empty() && number != 0) || !child_named(cell, "is").empty();
    }
    if (!child_named(cell, "is").empty()) {
      put_string(at, xlsx_string(child_named(cell, "is")), style);
    } else if (value.empty()) {
      if (!child_named(cell, "f").empty() && (type != "str" || child_named(cell, "v").empty()))
        sheets_.put_formula_without_value(at);
    } else if (type == "s") {
      if (!number || *number < 0 || *number >= static_cast<double>(strings_.size())) {
        refuse(file_, "the workbook is damaged: a cell's text is missing");
      }
      put_string(at, strings_[static_cast<std::size_t>(*number)], style);
    } else if (type == "b") {
      put_string(at, {number == 0 || value == "false" ? "FALSE" : "TRUE"}, style);
    } else if (type == "e" || type == "d") {
      sheets_.put_void(at, type == "e" ? std::string(value) : fmt::format("a date ({})", value));
    } else if (type == "n" && number) {
      sheets_.put_number(at, *number, style);
    } else {
      put_string(at, {without_excel_escapes(value)}, style);
    }
  }

  const std::string& file_;
  ZipArchive archive_;
  SheetBuilder sheets_;
  std::vector<XlsxString> strings_;
  CellStyles styles_;
  bool awaits_calculation_ = false;
  std::vector<CellAddress> formulas_;  ///< Of this sheet.
  bool has_results_ = false;           ///< One of them has a value other than 0.
};

}  // namespace

std::vector<Table> read_xlsx(std::string_view bytes, const std::string& file) {
  return XlsxReader(bytes, file).read();
}

}  // namespace lightplan::core
