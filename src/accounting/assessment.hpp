#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "accounting/bill.hpp"
#include "availability/parts.hpp"
#include "availability/spares.hpp"
#include "model/design.hpp"
#include "optics/lightpaths.hpp"
#include "routing/overlap.hpp"

namespace lightplan::core {

struct PathAssessment {
  Trace trace;
  int slots = 0;  ///< On each of its links.
  double km = 0;
  double latency_ms = 0;
  Parts parts;                ///< All that the path depends on but the two end OXCs, shared or not.
  double unavailability = 0;  ///< Of `parts`, as a share of the time.
};

struct DemandAssessment {
  std::vector<PathAssessment> paths;
  Overlap overlap;
  DemandParts parts;  ///< With what is shared counted once.
  double minutes = 0;
  ByPart minutes_by_part{};   ///< Sums to `minutes`, unless there is no path.
  bool meets_target = false;  ///< Without a target: whether it has a path.
  int rivals = 0;             ///< Of its restoration path.
  /// Its restoration path has a fault, and counts as never there.
  bool restoration_is_faulty = false;

  [[nodiscard]] bool is_fully_protected() const {
    return paths.size() > (restoration_is_faulty ? 2 : 1) && overlap.empty();
  }
};

/// A lit fibre under a channel plan.
struct FibreUse {
  std::int64_t wavelengths = 0;     ///< That are lit.
  std::int64_t slots = 0;           ///< Lit or held.
  std::int64_t held_slots = 0;      ///< For restoration, each once however many paths hold it.
  std::vector<HutIndex> opened_at;  ///< Rising.
  bool has_new_traffic = false;
};

struct HutAssessment {
  std::int64_t regenerated = 0;  ///< Wavelengths.
  std::int64_t regenerated_slots = 0;
  std::vector<int> opened_fibres;  ///< Their sizes, without a channel plan.
  Bill bill;
};

struct LinkAssessment {
  std::int64_t load = 0;  ///< Slots, which on a fixed grid are wavelengths.
  std::int64_t held = 0;  ///< Those of them that are held for restoration.
  bool has_new_traffic = false;
  std::int64_t capacity = 0;        ///< Slots on its lit fibres.
  Line line;                        ///< Budget and spans; they mean nothing on a dark link.
  std::vector<FibreUse> fibres;     ///< Empty without a channel plan.
  std::vector<HutAssessment> huts;  ///< For every hut, amplified or not.
  Bill bill;                        ///< What stands at no site: the fibre and the lease fee.
};

/// A rule that the installed network breaks.
struct Finding {
  std::string rule;  ///< As a violation's.
  std::string message;
  std::string remedy;
  DemandIndex demand = -1;  ///< Where it is about one.
};

struct YearCost {
  int year = 0;
  double cost = 0;
};

/// All that follows from a design's decisions. Nodes, links and demands are in the network's order.
struct Assessment {
  std::vector<Mode> modes;  ///< The catalogue's, which paths name by index.
  double total_cost = 0;
  double new_cost = 0;                 ///< Of what must be bought.
  double present_value = 0;            ///< Of that, in the first year.
  std::vector<YearCost> cost_by_year;  ///< For each year in which a service is added.
  double leased_cost = 0;
  ByItem cost;
  ByItem quantity;
  Bill bill;  ///< The sum of the bills of all nodes, huts and links.
  std::vector<Bill> nodes;
  std::vector<LinkAssessment> links;
  std::vector<DemandAssessment> demands;
  Spares spares;
  std::vector<Finding> findings;  ///< `examine` fills them in.

  int lit_links = 0;
  int leased_links = 0;  ///< That are lit.
  int lit_fibres = 0;
  int paths = 0;
  int added_paths = 0;        ///< Beyond those that the demands asked for.
  int protected_demands = 0;  ///< With two or more paths that share nothing.
  int restored_demands = 0;   ///< With a restoration path.
  int demands_over_target = 0;
  double worst_minutes = 0;  ///< Of the demands that have a path.
};

/// How `assess` finds downtimes.
struct Rating {
  DemandIndex first_demand = 0;  ///< Those before it are priced, but get none.
  /// A channel plan is still to come, and can keep restoration paths apart. Only equipment makes rivals then.
  bool channels_to_come = false;
};

/// By the channel plan where the settings ask for one, else the aggregate way. The design may break rules
/// such as reach or capacity, but must be well formed: each path a walk in one of the modes, with blocks that
/// fit its links.
[[nodiscard]] Assessment assess(const Design& design, const Rating& rating = {});

/// new cost / lower bound - 1: the most by which the design can be above the optimum.
[[nodiscard]] std::optional<double> proven_gap(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
