#include "harness.hpp"

#include <algorithm>

namespace lightplan::core {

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
