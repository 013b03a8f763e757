#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "read/checks/findings.hpp"
#include "read/text/zip_archive.hpp"

namespace lightplan::core {

struct PackedKml {
  std::string bytes;
  std::string part;  ///< Its path in the archive.
  std::string file;  ///< For messages: `routes.kmz(doc.kml)`.
};

/// The .kml files of a KMZ. Each is read at most once, and all within the one limit on unzipped bytes.
class Kmz {
 public:
  /// Nothing for a workbook, or for what is no zip archive. `bytes` must outlive it.
  [[nodiscard]] static std::unique_ptr<Kmz> open(std::string_view bytes, const std::string& file);
  Kmz(ZipArchive archive, const std::vector<std::string>& parts, std::string file);

  [[nodiscard]] const std::string& first_part() const { return first_part_; }
  /// The part that `href` means in the part `from`, if it is one of the .kml files.
  [[nodiscard]] std::optional<std::string> part_linked(std::string_view href, const std::string& from) const;
  /// Nothing if it has been read.
  std::optional<PackedKml> take(const std::string& part);
  void report_unread(Findings& findings) const;

 private:
  ZipArchive archive_;
  std::string file_;
  std::string first_part_;
  std::set<std::string> parts_;
  std::set<std::string> unread_;
};

}  // namespace lightplan::core
