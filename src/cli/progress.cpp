#include "cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

namespace lightplan::cli {
namespace {

std::atomic<bool> interrupt_received = false;

void on_interrupt(int /*signal*/) {
  interrupt_received = true;
  std::signal(SIGINT, SIG_DFL);
}

}  // namespace

Progress::Progress() { std::signal(SIGINT, on_interrupt); }

Progress::~Progress() {
  if (is_shown_) std::fputs("\r\x1b[K", stderr);
}

Control Progress::control() {
  Control control{.stop = &interrupt_received};
  if (isatty(STDERR_FILENO) != 0) control.on_progress = [this](std::string_view stage) { show(stage); };
  return control;
}

void Progress::show(std::string_view stage) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  fmt::print(stderr, "\r\x1b[K[{:.0f} s] {}", elapsed.count(), stage);
  is_shown_ = true;
}

}  // namespace lightplan::cli
