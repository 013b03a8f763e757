#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <string_view>

#define LIGHTPLAN_API __attribute__((visibility("default")))

namespace lightplan {

namespace detail {
struct Access;
}

/// Of the library, such as `1.0.0`.
[[nodiscard]] LIGHTPLAN_API std::string_view version();

/// What a command prints.
struct Report {
  std::string text;
  std::string json;  ///< With `--json`. The manual lists its keys.
};

/// How to follow a long call, and end it early.
struct Control {
  std::function<void(std::string_view stage)> on_progress{};  ///< Called on the caller's thread.
  /// Set it from any thread or a signal handler, and the call returns the best that it has.
  const std::atomic<bool>* stop = nullptr;
};

}  // namespace lightplan
