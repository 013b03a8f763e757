#include "write/export.hpp"

#include <algorithm>
#include <cctype>

#include "design_file/save.hpp"
#include "support/diagnostics.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"
#include "write/bill/sheets.hpp"
#include "write/exports/geojson.hpp"
#include "write/exports/gnpy.hpp"
#include "write/exports/kml.hpp"

namespace lightplan::core {
namespace {

using WrittenFiles = std::vector<std::filesystem::path>;

/// In the formats' order. Empty for a format that is a folder of files.
constexpr std::array<std::string_view, 6> usual_file_names = {"", "design.geojson", "bill.xlsx",
                                                              "", "report.html",    "design.kml"};

std::filesystem::path exported_file(ExportFormat format, const std::filesystem::path& path) {
  std::error_code unreadable;
  const bool is_folder = !path.has_filename() || std::filesystem::is_directory(path, unreadable);
  return is_folder ? path / name_of(format, usual_file_names) : path;
}

WrittenFiles export_one_file(ExportFormat format, const std::filesystem::path& path, std::string_view bytes) {
  const std::filesystem::path file = exported_file(format, path);
  write_file(file, bytes);
  return {file};
}

/// The prefix keeps the Links sheet from replacing links.csv, should the folder hold the input.
std::string csv_name_of(const Sheet& sheet) {
  std::string name = sheet.name.starts_with("Bill") ? sheet.name : "design " + sheet.name;
  std::ranges::transform(name, name.begin(),
                         [](unsigned char letter) { return letter == ' ' ? '-' : std::tolower(letter); });
  return name + ".csv";
}

WrittenFiles export_csv(const Design& design, const Assessment& assessment,
                        const std::filesystem::path& folder) {
  WrittenFiles files;
  const std::vector<Sheet> sheets = bill_sheets(design, assessment);
  for (const Sheet& sheet : sheets) require_writable_file(folder / csv_name_of(sheet));
  for (const Sheet& sheet : sheets) {
    write_file(files.emplace_back(folder / csv_name_of(sheet)), csv_text(sheet));
  }
  return files;
}

WrittenFiles export_gnpy(const Design& design, const Assessment& assessment,
                         const std::filesystem::path& folder) {
  const GnpyFiles texts = gnpy_files(design, assessment);
  WrittenFiles files = {folder / "network.json", folder / "requests.json"};
  write_file(files[0], texts.network);
  write_file(files[1], texts.requests);
  if (texts.equipment) write_file(files.emplace_back(folder / "equipment.json"), *texts.equipment);
  return files;
}

}  // namespace

void require_writable_export(ExportFormat format, const std::filesystem::path& path) {
  if (path.empty()) throw InputError("the path to export to is empty");
  if (format == ExportFormat::gnpy)
    return require_writable_folder(path, {"network.json", "requests.json", "equipment.json"});
  if (format == ExportFormat::csv) return require_writable_folder(path);
  require_writable_file(exported_file(format, path));
}

void require_writable_results(const std::filesystem::path& folder) {
  require_writable_folder(folder, {"design.json", "bill.xlsx"});
  if (has_report_page()) require_writable_file(folder / "report.html");
}

std::vector<std::filesystem::path> export_design(const Design& design, const Assessment& assessment,
                                                 ExportFormat format, const std::filesystem::path& path) {
  require_writable_export(format, path);
  switch (format) {
    case ExportFormat::gnpy:
      return export_gnpy(design, assessment, path);
    case ExportFormat::geojson:
      return export_one_file(format, path, geojson_text(design, assessment));
    case ExportFormat::xlsx:
      return export_one_file(format, path, workbook_bytes(bill_sheets(design, assessment)));
    case ExportFormat::csv:
      return export_csv(design, assessment, path);
    case ExportFormat::html:
      return export_one_file(format, path, report_html(design, assessment));
    case ExportFormat::kml:
      return export_one_file(format, path, kml_text(design, assessment));
  }
  return {};
}

std::vector<std::filesystem::path> write_results(const Design& design, const Assessment& assessment,
                                                 const std::filesystem::path& folder) {
  require_writable_results(folder);
  const std::filesystem::path json_file = folder / "design.json";
  const std::filesystem::path page_file = folder / "report.html";
  const std::filesystem::path bill_file = folder / "bill.xlsx";
  std::string workbook;
  std::exception_ptr workbook_fault;  // It must not cost the user the design itself.
  parallel_for(2, design.settings.threads, [&](int task) {
    if (task == 0) {
      write_file(json_file, design_json(design, assessment));
      if (has_report_page()) write_file(page_file, report_html(design, assessment));
      return;
    }
    try {
      workbook = workbook_bytes(bill_sheets(design, assessment));
    } catch (const InputError&) {
      workbook_fault = std::current_exception();
    }
  });
  if (workbook_fault) std::rethrow_exception(workbook_fault);
  write_file(bill_file, workbook);
  if (!has_report_page()) return {json_file, bill_file};
  return {json_file, page_file, bill_file};
}

}  // namespace lightplan::core
