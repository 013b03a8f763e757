#pragma once

#include <optional>

#include "model/design.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

/// The joint method's --gap and --time-limit, while a design is made in several runs. Each run has the
/// default effort, since the first would otherwise use all the time. The control still ends the work.
class AskedEffort {
 public:
  /// Takes them out of the settings.
  explicit AskedEffort(Settings& settings);

  void put_back(Settings& settings) const;
  /// Says so if the design is not proven within the gap.
  void warn_of_gap(Design& design) const;

 private:
  std::optional<double> gap_;
  std::optional<double> time_limit_seconds_;
};

}  // namespace lightplan::core
