#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/design.hpp"
#include "read/assembly/installed.hpp"

namespace lightplan::core {

/// Where the sites and links of a kept design are in the new input.
class KeptNetwork {
 public:
  /// Marks the kept design's fibres and amplifiers as installed in `problem`, adds the leases that it made
  /// up, and warns of each way in which the input contradicts it.
  KeptNetwork(const Design& kept, const Origin& origin, Problem& problem, Findings& findings);

  /// -1 where it is gone.
  [[nodiscard]] NodeIndex node(NodeIndex kept) const { return nodes_[kept]; }
  [[nodiscard]] LinkIndex link(LinkIndex kept) const { return links_[kept]; }
  /// Nothing where one of its links or regeneration sites is gone.
  [[nodiscard]] std::optional<KnownPath> path(const Path& kept) const;

 private:
  void match_links();
  void keep_stated_groups(const Origin& origin);
  void keep_whereabouts(LinkIndex kept);
  void keep_line(LinkIndex kept);
  void match_modes(const Origin& origin);
  void keep_spares();
  /// With no node and no hut where it is gone.
  [[nodiscard]] Site site_of(const Site& kept) const;
  /// `D1, D7 and D9`, or nothing.
  [[nodiscard]] std::string users_of(LinkIndex kept) const;

  const Design& kept_;
  const Network& old_;
  Problem& problem_;
  Findings& findings_;
  std::vector<NodeIndex> nodes_;
  std::vector<LinkIndex> links_;
  std::vector<std::vector<HutIndex>> huts_;
  std::vector<ModeIndex> modes_;
};

/// What the input says of kept services, by their ids.
struct ServiceFates {
  std::set<std::string> retired;
  std::map<std::string, Demand> restated;
};

/// The kept design's demands on the new network, without what is retired or has lost its way.
[[nodiscard]] std::vector<DemandRow> kept_demands(const Design& kept, const KeptNetwork& network,
                                                  const ServiceFates& fates, const Origin& origin,
                                                  Findings& findings);

/// Puts the kept design's demands before the rows, less the `retired` services, and takes out the rows that
/// it already serves.
void keep_design(const Design& kept, const Origin& origin, const std::vector<DemandRow>& retired,
                 std::vector<DemandRow>& rows, Problem& problem, Findings& findings);

}  // namespace lightplan::core
