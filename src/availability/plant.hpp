#pragma once

#include <cstdint>
#include <vector>

#include "availability/failure_model.hpp"
#include "model/design.hpp"

namespace lightplan::core {

/// Something that a failed part can take down.
struct Dependent {
  enum class As : std::uint8_t {
    vital,         ///< Any failure takes it down.
    amplifier,     ///< It survives its spare amplifiers.
    wavelength,    ///< Part p serves wavelength p mod r, and it survives its spare wavelengths.
    end_terminal,  ///< The same, and a restoration path needs it too.
  };
  DemandIndex demand = 0;
  std::int16_t path = whole_demand;
  As as = As::vital;
  float from = 0;  ///< It depends on the stretch [from, to) of the pool, which runs from 0 to 1.
  float to = 2;

  static constexpr std::int16_t whole_demand = -1;
};

/// Like parts that serve the same paths: a fibre's amplifiers, a duct's kilometres, a node's OXC.
struct PartPool {
  std::int64_t parts = 0;
  FailureRate rate;  ///< Of each part.
  std::vector<Dependent> dependents;
};

/// A design's physical parts, each once however many demands it serves. Without a channel plan, demands
/// take a link's fibres in turn. The design must be valid.
[[nodiscard]] std::vector<PartPool> plant_of(const Design& design);

}  // namespace lightplan::core
