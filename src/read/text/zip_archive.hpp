#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "read/checks/limits.hpp"

struct zip;

namespace lightplan::core {

[[nodiscard]] inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// An archive in memory, within the limit on unzipped bytes. Throws InputError where it is damaged.
class ZipArchive {
 public:
  /// `bytes` must outlive it. `kind` is for messages: `workbook`.
  ZipArchive(std::string_view bytes, std::string file, std::string_view kind);

  /// In the archive's order.
  [[nodiscard]] std::vector<std::string> parts() const;
  [[nodiscard]] bool has(const std::string& part) const { return index_of(part) >= 0; }
  std::string read(const std::string& part);

 private:
  [[nodiscard]] std::int64_t index_of(const std::string& part) const;

  std::string file_;
  std::string_view kind_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t bytes_left_ = limits::unzipped_bytes;
};

}  // namespace lightplan::core
