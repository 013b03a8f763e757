#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/recognise.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  std::ignore =
      assemble(read_content(std::string(bytes), origin.source->file, Wanted::network, reading), reading);
}

}  // namespace lightplan::core
