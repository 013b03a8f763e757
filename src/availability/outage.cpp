#include "availability/outage.hpp"

namespace lightplan::core {

Outage::Outage(const Design& design)
    : design_(design),
      spares_(design, lines_of(design)),
      contest_(spares_),
      carried_(failure_count(design.problem.network)),
      down_(design.plan.demands.size()) {
  const Network& network = design.problem.network;
  for (DemandIndex demand = 0; demand < std::ssize(down_); ++demand) {
    PathBits bit = 1;
    const auto carry = [&](FailureIndex failure) {
      if (carried_[failure].empty() || carried_[failure].back().demand != demand)
        carried_[failure].push_back({demand});
      carried_[failure].back().paths |= bit;
    };
    for (const Path& path : design.plan.demands[demand].paths) {
      for (const NodeIndex node : nodes_along(network, network.demands[demand].from, path.links))
        carry(node_failure(network, node));
      for (const LinkIndex link : path.links) {
        carry(link);
        for (const RiskIndex risk : network.links[link].risks) carry(risk_failure(network, risk));
      }
      bit <<= 1U;
    }
  }
}

void Outage::fail(FailureIndex failure) {
  for (const auto& [demand, paths] : carried_[failure]) {
    if (down_[demand] == 0) touched_.push_back(demand);
    down_[demand] |= paths;
    if ((paths & restoration_bit(demand)) != 0) contest_.release(demand);
  }
  for (const DemandIndex demand : touched_) {
    if (is_waiting(demand)) contest_.claim(demand);
  }
}

void Outage::mend_all() {
  for (const DemandIndex demand : touched_) {
    down_[demand] = 0;
    contest_.release(demand);
  }
  touched_.clear();
}

PathBits Outage::paths_left(DemandIndex demand) const {
  return all_paths(demand) & ~down_[demand] & ~(is_waiting(demand) ? restoration_bit(demand) : 0);
}

}  // namespace lightplan::core
