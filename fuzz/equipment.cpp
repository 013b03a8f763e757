#include "read/equipment/equipment.hpp"

#include "harness.hpp"
#include "read/formats/gnpy_library.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  const std::string text = decode_text(std::string(bytes), "input").text;
  if (text.starts_with('{')) return read_gnpy_library(text, origin, reading);
  std::ignore =
      equipment_from_toml(text, origin.source->file, reading.options.catalogue).report_to(reading.findings);
}

}  // namespace lightplan::core
