#include "harness.hpp"

#include <zlib.h>

#include <algorithm>

namespace lightplan::core {
namespace {

std::string zip_number(std::uint64_t value, int size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

}  // namespace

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

std::vector<std::string_view> parts_of(std::string_view bytes, std::size_t most) {
  std::vector<std::string_view> parts;
  while (parts.size() < most && !bytes.empty()) {
    parts.push_back(bytes.substr(0, bytes.find('\f')));
    bytes.remove_prefix(std::min(bytes.size(), parts.back().size() + 1));
  }
  return parts;
}

}  // namespace lightplan::core

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lightplan::core;
  // The length picks the options, so that every seed is a plain file.
  LoadOptions options;
  if (size % 3 == 1) options.default_km = 100;
  if (size % 5 == 1) options.coordinate_scale_km = 2;
  if (size % 7 == 1) options.demand_unit = DemandUnit::wavelengths;
  if (size % 4 == 1) options.catalogue = CatalogueKind::coherent;
  if (size % 11 < 9) options.forecast = size % 11 < 6 ? Forecast::totals : Forecast::additions;
  options.installed = size % 13 < 3;
  Reading reading{options};
  try {
    fuzz_reader({reinterpret_cast<const char*>(data), size}, Origin::of_file("input"), reading);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
