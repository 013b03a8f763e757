#include <fmt/core.h>

#include <algorithm>

#include "read/formats/maps/map_formats.hpp"
#include "read/text/words.hpp"
#include "read/text/zip_archive.hpp"

namespace lightplan::core {

std::optional<PackedKml> kml_in_archive(std::string_view bytes, const std::string& file, Findings& findings) {
  if (!is_zip(bytes)) return std::nullopt;
  const bool is_named_kmz = folded(file).ends_with(".kmz") || folded(file).ends_with(".kml");
  ZipArchive archive(bytes, file, is_named_kmz ? "KMZ file" : "workbook");
  std::vector<std::string> parts = archive.parts();
  // macOS packs a file of its own beside each.
  std::erase_if(parts, [](const std::string& part) {
    return !folded(clean_name(part)).ends_with(".kml") || part.starts_with("__MACOSX/");
  });
  if (archive.has("xl/workbook.xml") || (parts.empty() && !is_named_kmz)) return std::nullopt;
  if (parts.empty()) refuse(file, "there is no .kml file in this archive");
  Remarks remarks;
  for (std::size_t at = 1; at < parts.size(); ++at)
    remarks.warn("Only the first .kml file of a KMZ is read, and not", in_quotes(clean_name(parts[at])));
  remarks.report(findings);
  return PackedKml{archive.read(parts[0]), fmt::format("{}({})", file, clean_name(parts[0]))};
}

}  // namespace lightplan::core
