#include "read/tables/delimited.hpp"

#include <array>

#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/tables/own_tables.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  constexpr std::array names = {"links", "nodes", "demands", "huts", "routes", "equipment", "paths"};
  std::vector<Table> tables;
  for (const std::string_view part : parts_of(bytes, names.size())) {
    tables.push_back(read_delimited(decode_text(std::string(part), "input").text, names[tables.size()]));
  }
  std::ignore = assemble(read_own_tables(tables, origin, reading), reading);
}

}  // namespace lightplan::core
