#include "read/tables/compound_file.hpp"

#include <algorithm>
#include <vector>

#include "read/checks/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

// The layout is that of Microsoft's [MS-CFB].
constexpr std::uint64_t first_special_sector = 0xFFFFFFFA;
constexpr std::size_t compound_header_bytes = 512;
constexpr std::size_t directory_entry_bytes = 128;
constexpr std::size_t mini_sector_bytes = 64;

/// Sectors of one size, and the table that gives each its successor.
struct Sectors {
  std::string_view bytes;
  std::size_t size = 0;
  std::string successors;
  const std::string& file;

  [[nodiscard]] std::string_view sector(std::uint64_t index) const {
    if (index * size >= bytes.size()) refuse_damaged_workbook(file);
    return bytes.substr(index * size, size);
  }

  [[nodiscard]] std::string chain(std::uint64_t index) const {
    std::string content;
    for (std::size_t count = 0; index < first_special_sector; ++count) {
      if (count * size > bytes.size()) refuse_damaged_workbook(file);  // The chain runs in a circle.
      content += sector(index);
      index = little_endian(successors, 4 * index, 4, file);
    }
    return content;
  }
};

Sectors main_sectors(std::string_view bytes, const std::string& file) {
  const std::uint64_t shift = little_endian(bytes, 30, 2, file);
  if ((shift != 9 && shift != 12) || bytes.size() <= std::size_t{1} << shift) refuse_damaged_workbook(file);
  Sectors sectors{bytes.substr(std::size_t{1} << shift), std::size_t{1} << shift, {}, file};
  // The table's own sectors are listed in the header, and then in a chain of lists.
  std::string lists(bytes.substr(76, compound_header_bytes - 76));
  for (std::uint64_t next = little_endian(bytes, 68, 4, file); next < first_special_sector;) {
    if (lists.size() > bytes.size()) refuse_damaged_workbook(file);
    const std::string_view list = sectors.sector(next);
    next = little_endian(list, sectors.size - 4, 4, file);
    lists += list.substr(0, sectors.size - 4);
  }
  const std::uint64_t table_sectors = little_endian(bytes, 44, 4, file);
  if (table_sectors * sectors.size > bytes.size()) refuse_damaged_workbook(file);
  for (std::size_t at = 0; at < table_sectors; ++at) {
    sectors.successors += sectors.sector(little_endian(lists, 4 * at, 4, file));
  }
  return sectors;
}

std::string directory_entry_name(std::string_view entry) {
  std::string name;
  for (std::size_t at = 0; at < 64 && entry[at] != 0; at += 2) name += entry[at];
  return folded(name);
}

/// The entries right under the root. An embedded workbook has the same streams, further down.
std::vector<std::string_view> top_entries(std::string_view directory, const std::string& file) {
  std::vector<std::string_view> entries;
  std::vector<std::uint64_t> waiting = {little_endian(directory, 76, 4, file)};
  while (!waiting.empty()) {
    const std::uint64_t index = waiting.back();
    waiting.pop_back();
    if (index >= first_special_sector) continue;
    if (std::max<std::uint64_t>(index, entries.size()) >= directory.size() / directory_entry_bytes)
      refuse_damaged_workbook(file);
    entries.push_back(directory.substr(index * directory_entry_bytes, directory_entry_bytes));
    for (const std::size_t sibling : {68, 72})
      waiting.push_back(little_endian(entries.back(), sibling, 4, file));
  }
  return entries;
}

}  // namespace

void refuse_damaged_workbook(const std::string& file) {
  refuse(file, "the workbook is damaged or cut short");
}

std::uint64_t little_endian(std::string_view bytes, std::size_t offset, std::size_t size,
                            const std::string& file) {
  if (offset + size > bytes.size()) refuse_damaged_workbook(file);
  std::uint64_t value = 0;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(bytes[offset + size]);
  return value;
}

std::optional<std::string> compound_stream(std::string_view bytes, std::string_view name,
                                           const std::string& file) {
  const Sectors sectors = main_sectors(bytes, file);
  const std::string directory = sectors.chain(little_endian(bytes, 48, 4, file));
  for (const std::string_view entry : top_entries(directory, file)) {
    if (entry[66] != 2 || directory_entry_name(entry) != folded(name)) continue;
    const std::uint64_t start = little_endian(entry, 116, 4, file);
    const std::uint64_t size = little_endian(entry, 120, 4, file);
    std::string content;
    if (size >= little_endian(bytes, 56, 4, file)) {
      content = sectors.chain(start);
    } else {
      // Small streams lie in small sectors, inside the stream of the first entry.
      const std::string small = sectors.chain(little_endian(directory, 116, 4, file));
      content =
          Sectors{small, mini_sector_bytes, sectors.chain(little_endian(bytes, 60, 4, file)), file}.chain(
              start);
    }
    if (content.size() < size) refuse_damaged_workbook(file);
    content.resize(size);
    return content;
  }
  return std::nullopt;
}

}  // namespace lightplan::core
