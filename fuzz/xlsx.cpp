#include <zlib.h>

#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/recognise.hpp"

namespace lightplan::core {
namespace {

std::string zip_number(std::uint64_t value, int size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

/// A changed archive fails its checksums, so the fuzzer changes the parts and they are packed here. Each is
/// its name, a line break and its content.
std::string stored_zip(const std::vector<std::string_view>& parts) {
  std::string entries;
  std::string directory;
  for (const std::string_view part : parts) {
    const std::string name(part.substr(0, part.find('\n')));
    const std::string content(part.substr(std::min(part.size(), name.size() + 1)));
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const std::string header = zip_number(20, 10) + zip_number(checksum, 4) + zip_number(content.size(), 4) +
                               zip_number(content.size(), 4) + zip_number(name.size(), 4);
    directory.append("PK\1\2")
        .append(zip_number(20, 2))
        .append(header)
        .append(10, 0)
        .append(zip_number(entries.size(), 4))
        .append(name);
    entries.append("PK\3\4").append(header).append(name).append(content);
  }
  return entries + directory + "PK\5\6" + zip_number(0, 4) + zip_number(parts.size(), 2) +
         zip_number(parts.size(), 2) + zip_number(directory.size(), 4) + zip_number(entries.size(), 6);
}

}  // namespace

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  const std::string archive = bytes.starts_with("PK") ? std::string(bytes) : stored_zip(parts_of(bytes, 20));
  std::ignore = assemble(read_content(archive, origin.source->file, Wanted::network, reading), reading);
}

}  // namespace lightplan::core
