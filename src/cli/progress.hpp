#pragma once

#include <chrono>
#include <string_view>

#include "lightplan/common.hpp"

namespace lightplan::cli {

/// While it lives, a terminal shows the stage of a long run. From its start, Ctrl-C asks the run to wrap up.
/// A second Ctrl-C ends the program at once.
class Progress {
 public:
  Progress();
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  [[nodiscard]] Control control();

 private:
  void show(std::string_view stage);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool is_shown_ = false;
};

}  // namespace lightplan::cli
