#include "read/formats/maps/kmz.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "read/formats/remarks.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

std::unique_ptr<Kmz> Kmz::open(std::string_view bytes, const std::string& file) {
  if (!is_zip(bytes)) return nullptr;
  const bool is_named_kmz = folded(file).ends_with(".kmz") || folded(file).ends_with(".kml");
  ZipArchive archive(bytes, file, is_named_kmz ? "KMZ file" : "workbook");
  std::vector<std::string> parts = archive.parts();
  // macOS packs a file of its own beside each.
  std::erase_if(parts, [](const std::string& part) {
    return !folded(clean_name(part)).ends_with(".kml") || part.starts_with("__MACOSX/");
  });
  if (archive.has("xl/workbook.xml") || (parts.empty() && !is_named_kmz)) return nullptr;
  if (parts.empty()) refuse(file, "there is no .kml file in this archive");
  return std::make_unique<Kmz>(std::move(archive), parts, file);
}

Kmz::Kmz(ZipArchive archive, const std::vector<std::string>& parts, std::string file)
    : archive_(std::move(archive)),
      file_(std::move(file)),
      first_part_(parts.front()),
      parts_(parts.begin(), parts.end()),
      unread_(parts_) {}

std::optional<std::string> Kmz::part_linked(std::string_view href, const std::string& from) const {
  if (href.size() > limits::name_bytes) return std::nullopt;
  std::string path(href);
  std::ranges::replace(path, '\\', '/');
  for (auto at = path.find("%20"); at != std::string::npos; at = path.find("%20", at))
    path.replace(at, 3, " ");
  for (const std::filesystem::path& folder :
       {std::filesystem::path(from).parent_path(), std::filesystem::path()}) {
    if (std::string part = (folder / path).lexically_normal().generic_string(); parts_.contains(part))
      return part;
  }
  return std::nullopt;
}

std::optional<PackedKml> Kmz::take(const std::string& part) {
  if (unread_.erase(part) == 0) return std::nullopt;
  return PackedKml{archive_.read(part), part, fmt::format("{}({})", file_, clean_name(part))};
}

void Kmz::report_unread(Findings& findings) const {
  Remarks remarks;
  for (const std::string& part : unread_)
    remarks.warn("Of a KMZ only the first .kml file and those that it links to are read, and not",
                 in_quotes(clean_name(part)));
  remarks.report(findings);
}

}  // namespace lightplan::core
