#include "harness.hpp"
#include "read/assembly/assemble.hpp"
#include "read/recognise.hpp"

namespace lightplan::core {

void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading) {
  const std::string archive = bytes.starts_with("PK") ? std::string(bytes) : stored_zip(parts_of(bytes, 20));
  std::ignore = assemble(read_content(archive, origin.source->file, Wanted::network, reading), reading);
}

}  // namespace lightplan::core
