#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/formats/formats.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  std::ignore = is_gml(bytes);
  std::ignore = assemble(read_gml(decode_text(std::string(bytes), "input").text, origin, reading), reading);
}

}  // namespace lightplan::core
