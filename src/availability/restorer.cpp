#include "availability/restorer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace lightplan::core {

Restorer::Restorer(const Spares& spares, double switching_hours)
    : contest_(spares),
      switching_hours_(switching_hours),
      lit_at_(spares.claims.size()),
      last_wake_(lit_at_.size(), std::numeric_limits<double>::infinity()) {}

void Restorer::set_need(DemandIndex demand, bool needs, double now) {
  if (needs) {
    if (!contest_.holds(demand) && std::ranges::count(waiting_, demand) == 0 && !grant(demand, now))
      waiting_.push_back(demand);
    return;
  }
  std::erase(waiting_, demand);
  if (!contest_.holds(demand)) return;
  contest_.release(demand);
  for (const DemandIndex next : std::exchange(waiting_, {})) {
    if (!grant(next, now)) waiting_.push_back(next);
  }
}

bool Restorer::grant(DemandIndex demand, double now) {
  if (!contest_.claim(demand)) return false;
  lit_at_[demand] = now + switching_hours_;
  wakes_.push({lit_at_[demand], demand});
  return true;
}

void Restorer::wake_at(double time, DemandIndex demand) {
  if (std::isfinite(time) && std::exchange(last_wake_[demand], time) != time) wakes_.push({time, demand});
}

std::optional<Restorer::Wake> Restorer::next_wake(double latest) {
  if (wakes_.empty() || wakes_.top().time > latest) return std::nullopt;
  const Wake wake = wakes_.top();
  wakes_.pop();
  return wake;
}

}  // namespace lightplan::core
