#include <tuple>

#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/recognise.hpp"
#include "read/routes/route_file.hpp"

namespace lightplan::core {

/// One part is a network. Of two, the first is the routes of the second.
void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  if (parts.empty()) return;
  const std::string& file = origin.source->file;
  const std::string map = parts[0].starts_with("doc.kml\n") ? stored_zip({parts[0]}) : std::string(parts[0]);
  if (parts.size() == 1) {
    std::ignore = assemble(read_content(map, file, Wanted::network, reading), reading);
    return;
  }
  Draft network = read_content(std::string(parts[1]), file, Wanted::network, reading);
  RouteFile routes(read_map_content(map, file, reading), reading.findings);
  reading.routes = &routes;
  std::ignore = assemble(std::move(network), reading);
  reading.routes = nullptr;
}

}  // namespace lightplan::core
