#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "availability/failure_model.hpp"
#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// Parts in series.
struct Parts {
  double km = 0;
  double fibre_hazard = 0;  ///< -ln(the fibre's availability). It adds up over links with rates of their own.
  int amplifiers = 0;
  int muxes = 0;
  int oxcs = 0;
  int regenerators = 0;
  int terminals = 0;
  int wavelengths = 1;  ///< A path's carriers, among which its terminals and regenerators are shared evenly.
  double cuts_per_hour = 0;
};

/// A demand is down when a shared part is, or when every path's own parts are.
struct DemandParts {
  Parts shared;  ///< The two end OXCs, and all that more than one path depends on.
  std::vector<Parts> paths;
  bool restores = false;    ///< The last path is a restoration path, and has no end terminals.
  double rival_hazard = 0;  ///< -ln(the share of the time in which no rival's lit path is down).
};

/// The shares of the time in which a demand with a restoration path is down, its shared parts aside.
struct RestoredDowntime {
  double ends = 0;  ///< No lit path's end terminals work.
  double unrestored =
      0;  ///< Else its lit paths are down, and so is the restoration path or a rival's lit one.
  double switching = 0;

  [[nodiscard]] double sum() const { return std::min(1.0, ends + unrestored + switching); }
};

enum PartKind { fibre_part, amplifier_part, terminal_part, regenerator_part, mux_part, oxc_part };
inline constexpr std::array<std::string_view, 6> part_names = {"fibre",        "amplifiers", "terminals",
                                                               "regenerators", "muxes",      "oxcs"};
/// A figure for each PartKind.
using ByPart = std::array<double, part_names.size()>;

/// -ln(the availability of one part), equation 8.
[[nodiscard]] double part_hazard(const FailureRate& rate);

/// -ln(the availability) of each kind of part. The wavelengths' goes to terminals and regenerators pro rata.
[[nodiscard]] ByPart hazards_of(const Parts& parts, const Tolerance& tolerance, const Equipment& equipment);

/// -ln(the availability of the link's fibre), by its own cut rate and repair time where it has them.
[[nodiscard]] double fibre_hazard(const Link& link, const Equipment& equipment);

/// The share of the time that a path is down: equation 11, with the equipment's partial failures.
[[nodiscard]] double path_unavailability(const Parts& parts, const Equipment& equipment);

[[nodiscard]] double cuts_per_hour(const Link& link, const Equipment& equipment);
/// How often each kind of part fails, whatever the path tolerates.
[[nodiscard]] ByPart failures_per_hour(const Parts& parts, const Equipment& equipment);
/// -ln(the availability) of a path that tolerates nothing.
[[nodiscard]] double plain_hazard(const Parts& parts, const Equipment& equipment);

/// `unavailabilities` is by path.
[[nodiscard]] RestoredDowntime restored_downtime(const DemandParts& parts,
                                                 std::span<const double> unavailabilities,
                                                 const Equipment& equipment);

/// Minutes a year. A demand with no path is down all year.
[[nodiscard]] double downtime_minutes(const DemandParts& parts, const Equipment& equipment);

}  // namespace lightplan::core
