#pragma once

#include <array>
#include <filesystem>
#include <string_view>
#include <vector>

#include "accounting/assessment.hpp"
#include "write/page/report.hpp"

namespace lightplan::core {

enum class ExportFormat { gnpy, geojson, xlsx, csv, html, kml };

/// As `--to` spells them, in the enumerators' order.
inline constexpr std::array<std::string_view, 6> export_format_names = {"gnpy", "geojson", "xlsx",
                                                                        "csv",  "html",    "kml"};

/// `path` is a folder for gnpy and csv. For the others it is a file, or a folder that exists or ends in a
/// slash. Returns the files written. docs/outputs.md describes them.
std::vector<std::filesystem::path> export_design(const Design& design, const Assessment& assessment,
                                                 ExportFormat format, const std::filesystem::path& path);

/// These throw InputError where `export_design` or `write_results` could not write there.
void require_writable_export(ExportFormat format, const std::filesystem::path& path);
void require_writable_results(const std::filesystem::path& folder);

/// Writes design.json, then report.html (where this build has the page) and bill.xlsx, and returns them.
std::vector<std::filesystem::path> write_results(const Design& design, const Assessment& assessment,
                                                 const std::filesystem::path& folder);

}  // namespace lightplan::core
