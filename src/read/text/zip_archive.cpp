#include "read/text/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "read/checks/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// A workbook names its parts by URIs.
std::string without_percent_escapes(std::string_view target) {
  std::string name;
  for (std::size_t at = 0; at < target.size(); ++at) {
    unsigned char byte = 0;
    const bool escaped =
        target[at] == '%' && at + 2 < target.size() &&
        std::from_chars(&target[at + 1], &target[at + 2] + 1, byte, 16).ptr == &target[at + 2] + 1;
    name += escaped ? static_cast<char>(byte) : target[at];
    if (escaped) at += 2;
  }
  return name;
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes, std::string file, std::string_view kind)
    : file_(std::move(file)), kind_(kind), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  refuse(file_, fmt::format("the {} is damaged or cut short: it is not a whole zip archive", kind_));
}

std::vector<std::string> ZipArchive::parts() const {
  std::vector<std::string> names;
  for (zip_int64_t at = 0; at < zip_get_num_entries(archive_.get(), 0); ++at) {
    if (const char* name = zip_get_name(archive_.get(), at, 0)) names.emplace_back(name);
  }
  return names;
}

std::string ZipArchive::read(const std::string& part) {
  const auto damaged = [&] {
    refuse(file_, fmt::format("the {} is damaged: its part {} cannot be read", kind_, in_quotes(part)));
  };
  const auto too_large = [&] {
    refuse(file_, fmt::format("the {} unzips to more than {} MB, which is the limit", kind_,
                              limits::unzipped_bytes >> 20U));
  };
  const zip_int64_t index = index_of(part);
  zip_stat_t stated{};
  if (index < 0 || zip_stat_index(archive_.get(), index, 0, &stated) != 0) damaged();
  if (stated.size > bytes_left_) too_large();
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(zip_fopen_index(archive_.get(), index, 0),
                                                                zip_fclose);
  if (!entry) damaged();
  std::string bytes;
  std::array<char, 1U << 16U> block;  // NOLINT(*-member-init)
  // The stated size may be false, so the limit is kept on what really comes out.
  while (const zip_int64_t count = zip_fread(entry.get(), block.data(), block.size())) {
    if (count < 0) damaged();
    if (static_cast<std::size_t>(count) > bytes_left_) too_large();
    bytes_left_ -= count;
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::int64_t ZipArchive::index_of(const std::string& part) const {
  std::string for_windows = part;
  std::ranges::replace(for_windows, '/', '\\');
  zip_int64_t index = zip_name_locate(archive_.get(), part.c_str(), 0);
  for (const std::string& name : {part, without_percent_escapes(part), for_windows}) {
    if (index < 0) index = zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE);
  }
  return index;
}

}  // namespace lightplan::core
