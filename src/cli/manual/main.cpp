#include <cstdio>

#include "cli/manual/manual.hpp"
#include "support/files.hpp"

/// Writes the man page and the completions into the working folder.
int main() {
  using namespace lightplan;
  using core::write_file;
  try {
    write_file("./lightplan.1", cli::man_page());
    write_file("./lightplan.bash", cli::bash_completion());
    write_file("./lightplan.fish", cli::fish_completion());
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
