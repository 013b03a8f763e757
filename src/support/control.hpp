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

/// For work that must be finished after a stop, and that is far worse in its quickest form: it may go on in
/// its usual way for half a second.
class GracePeriod {
 public:
  explicit GracePeriod(const Control& control) : control_(control) {}

  [[nodiscard]] bool has_begun() const { return control_.should_stop(); }
  [[nodiscard]] bool is_over() {
    if (!has_begun()) return false;
    const auto now = std::chrono::steady_clock::now();
    if (!end_) end_ = now + std::chrono::milliseconds(500);
    return now >= *end_;
  }

 private:
  const Control& control_;
  std::optional<std::chrono::steady_clock::time_point> end_;
};

}  // namespace lightplan::core
