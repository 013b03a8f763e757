#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <memory>
#include <optional>

#include "read/checks/findings.hpp"
#include "read/tables/sheet_builder.hpp"
#include "read/tables/workbooks.hpp"
#include "read/text/file.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "read/text/xml.hpp"

namespace lightplan::core {
namespace {

class ZipArchive {
 public:
  ZipArchive(std::string_view bytes, std::string file) : file_(std::move(file)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_) return;
    zip_source_free(source);
    refuse(file_, "the workbook is damaged or cut short: it is not a whole zip archive");
  }

  [[nodiscard]] bool has(const std::string& part) const { return index_of(part) >= 0; }

  std::string read(const std::string& part) {
    const zip_int64_t index = index_of(part);
    zip_stat_t stated{};
    if (index < 0 || zip_stat_index(archive_.get(), index, 0, &stated) != 0) damaged(part);
    if (stated.size > bytes_left_) too_large();
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(zip_fopen_index(archive_.get(), index, 0),
                                                                  zip_fclose);
    if (!entry) damaged(part);
    std::string bytes;
    std::array<char, 1U << 16U> block;  // NOLINT(*-member-init)
    // The stated size may be false, so the limit is kept on what really comes out.
    while (const zip_int64_t count = zip_fread(entry.get(), block.data(), block.size())) {
      if (count < 0) damaged(part);
      if (static_cast<std::size_t>(count) > bytes_left_) too_large();
      bytes_left_ -= count;
      bytes.append(block.data(), count);
    }
    return bytes;
  }

 private:
  [[nodiscard]] zip_int64_t index_of(const std::string& part) const {
    const zip_int64_t exact = zip_name_locate(archive_.get(), part.c_str(), 0);
    return exact >= 0 ? exact : zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
  }
  [[noreturn]] void damaged(const std::string& part) const {
    refuse(file_, fmt::format("the workbook is damaged: its part {} cannot be read", in_quotes(part)));
  }
  [[noreturn]] void too_large() const {
    refuse(file_, fmt::format("the workbook unzips to more than {} MB, which is the limit",
                              limits::unzipped_bytes >> 20U));
  }

  std::string file_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::size_t bytes_left_ = limits::unzipped_bytes;
};

/// The text of a run. Excel writes a control character as `_x000D_`.
std::string xlsx_run_text(pugi::xml_node run) {
  const std::string_view raw = child_named(run, "t").text().get();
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

std::string xlsx_string(pugi::xml_node item) {
  std::string text = xlsx_run_text(item);
  for (const pugi::xml_node run : children_named(item, "r")) text += xlsx_run_text(run);
  return text;
}

struct CellAddress {
  int row = 0;
  int column = 0;
};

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
      : file_(file), archive_(bytes, file), sheets_(file) {}

  std::vector<Table> read() {
    std::string main_part = "xl/workbook.xml";
    for (const auto& [id, relation] : relations_of("")) {
      if (relation.type == "officeDocument") main_part = relation.part;
    }
    if (!archive_.has(main_part) || !main_part.ends_with("workbook.xml")) {
      refuse(file_, "this zip archive is not an .xlsx workbook. Unpack it, or save the spreadsheet as .xlsx");
    }
    const std::map<std::string, Relation> relations = relations_of(main_part);
    for (const auto& [id, relation] : relations) {
      if (relation.type == "sharedStrings" && strings_.empty()) read_strings(open(relation.part).root());
      if (relation.type == "styles") read_styles(open(relation.part).root());
    }
    for (const XmlFile workbook = open(main_part);
         const pugi::xml_node sheet : children_named(child_named(workbook.root(), "sheets"), "sheet")) {
      const pugi::xml_attribute id = sheet.find_attribute(
          [](pugi::xml_attribute attribute) { return std::string_view(attribute.name()).ends_with(":id"); });
      const auto relation = relations.find(id.value());
      if (relation == relations.end()) refuse(file_, "the workbook is damaged: a sheet is missing");
      if (relation->second.type != "worksheet") continue;
      sheets_.start_sheet(sheet.attribute("name").value());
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
      dates_.add_format(format.attribute("numFmtId").as_int(), format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      dates_.add_style(style.attribute("numFmtId").as_int());
    }
  }

  void read_sheet(pugi::xml_node sheet) {
    // Rows and cells need not give their address, and then follow the one before.
    std::int64_t row_number = 0;
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      row_number = row.attribute("r").empty() ? row_number + 1 : row.attribute("r").as_int();
      CellAddress address{static_cast<int>(std::clamp<std::int64_t>(row_number - 1, -1, 1 << 20)), -1};
      for (const pugi::xml_node cell : children_named(row, "c")) {
        const pugi::xml_attribute stated = cell.attribute("r");
        address = stated.empty() ? CellAddress{address.row, address.column + 1}
                                 : parse_cell_address(stated.value());
        read_cell(cell, address);
      }
    }
    for (const pugi::xml_node merged : children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
      const std::string_view range = merged.attribute("ref").value();
      const CellAddress first = parse_cell_address(range);
      sheets_.merge_down(first.row, parse_cell_address(range.substr(range.find(':') + 1)).row, first.column);
    }
  }

  void read_cell(pugi::xml_node cell, const CellAddress& at) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = child_named(cell, "v").text().get();
    const std::optional<double> number = plain_number(trimmed(value));
    if (type == "inlineStr") {
      sheets_.put_text(at.row, at.column, xlsx_string(child_named(cell, "is")));
    } else if (value.empty()) {
      if (type != "str" && !child_named(cell, "f").empty())
        sheets_.put_text(at.row, at.column, formula_without_value);
    } else if (type == "s") {
      if (!number || *number < 0 || *number >= static_cast<double>(strings_.size())) {
        refuse(file_, "the workbook is damaged: a cell's text is missing");
      }
      sheets_.put_text(at.row, at.column, strings_[static_cast<std::size_t>(*number)]);
    } else if (type == "b") {
      sheets_.put_text(at.row, at.column, number == 0 ? "FALSE" : "TRUE");
    } else if (type == "n" && number) {
      sheets_.put_number(at.row, at.column, *number, dates_.is_date(cell.attribute("s").as_uint()));
    } else {
      sheets_.put_text(at.row, at.column, value);
    }
  }

  const std::string& file_;
  ZipArchive archive_;
  SheetBuilder sheets_;
  std::vector<std::string> strings_;
  DateStyles dates_;
};

}  // namespace

std::vector<Table> read_xlsx(std::string_view bytes, const std::string& file) {
  return XlsxReader(bytes, file).read();
}

}  // namespace lightplan::core
