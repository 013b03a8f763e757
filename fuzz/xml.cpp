#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/formats/formats.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  const auto read = [&](std::string_view part) {
    return read_xml_network(decode_text(std::string(part), "input").text, origin, reading);
  };
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  Draft network = read(parts.empty() ? bytes : parts[0]);
  if (parts.size() > 1) {
    reading.network = &network;
    network.demands = read(parts[1]).demands;
    reading.network = nullptr;
  }
  std::ignore = assemble(std::move(network), reading);
}

}  // namespace lightplan::core
