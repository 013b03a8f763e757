#include "read/equipment/equipment.hpp"

#include "harness.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  std::ignore = equipment_from_toml(decode_text(std::string(bytes), "input").text, origin.source->file)
                    .report_to(reading.findings);
}

}  // namespace lightplan::core
