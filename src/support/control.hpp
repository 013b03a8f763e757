#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

namespace lightplan::core {

/// How a long computation reports to its caller, and learns that it should wrap up.
struct Control {
  std::function<void(std::string_view stage)> on_progress;  ///< Called on the caller's thread.
  const std::atomic<bool>* interrupted = nullptr;
  std::optional<std::chrono::steady_clock::time_point> deadline;

  void report(std::string_view stage) const {
    if (on_progress) on_progress(stage);
  }
  [[nodiscard]] bool should_stop() const {
    return (interrupted != nullptr && *interrupted) ||
           (deadline && std::chrono::steady_clock::now() >= *deadline);
  }
};

}  // namespace lightplan::core
