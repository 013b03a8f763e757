#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/formats/formats.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  std::vector<JsonText> files;
  for (const std::string_view part : parts_of(bytes, 3))
    files.push_back({decode_text(std::string(part), "input").text, origin});
  std::ignore = assemble(read_json_network(files, origin, reading), reading);
}

}  // namespace lightplan::core
