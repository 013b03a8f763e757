#include "model/network.hpp"

#include <fmt/core.h>

namespace lightplan::core {

std::string label(const Network& network, const Demand& demand) {
  return fmt::format("{} {}-{}", demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name);
}

std::string label(const Network& network, const Link& link) {
  if (link.generated) return link.id;  // It is named after its ends.
  return fmt::format("{} ({}-{})", link.id, network.nodes[link.from].name, network.nodes[link.to].name);
}

}  // namespace lightplan::core
