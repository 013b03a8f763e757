#pragma once

#include <array>
#include <compare>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/path.hpp"
#include "model/scheme.hpp"

namespace lightplan::core {

using DemandIndex = int;
using RiskIndex = int;

/// Degrees.
struct Place {
  double latitude = 0;
  double longitude = 0;
  bool operator==(const Place&) const = default;
};

/// A drawn line.
using Polyline = std::vector<Place>;

/// Why links are taken to fail together. All but the first are assumed.
enum class RiskBasis { stated, cable, parallel, trench };
inline constexpr std::array<std::string_view, 4> risk_basis_names = {"stated", "cable", "parallel", "trench"};

/// Links that one cut can take down. Each link lists the groups that it is in.
struct RiskGroup {
  std::string name;
  RiskBasis basis = RiskBasis::stated;
  std::string reason;             ///< Of one that is assumed: a phrase such as `both are in cable C7`.
  std::optional<double> km;       ///< That its links have in common, where that was measured.
  std::vector<Polyline> courses;  ///< Where those km lie.

  [[nodiscard]] bool is_assumed() const { return basis != RiskBasis::stated; }
  bool operator==(const RiskGroup&) const = default;
};

struct Node {
  std::string name;
  std::optional<Place> place;
  bool place_estimated = false;
  bool operator==(const Node&) const = default;
};

struct Hut {
  std::string name;  ///< Unique within its link.
  double km = 0;     ///< From the link's `from` node.
  std::optional<Place> place;
  std::optional<double> pmd;  ///< ps/√km, of the section that ends at this hut.
  bool assumed = false;
  bool can_regenerate = true;
  std::optional<double> loss_db;   ///< Measured, of the section that ends at this hut.
  std::string fibre_type;          ///< Of that section. Empty: the link's.
  bool amplified = false;          ///< Its link's installed fibres are amplified here.
  bool shows_amplifier = false;    ///< The input has an amplifier here, though not as installed.
  std::vector<int> opened_fibres;  ///< The sizes of those that stand opened here, without a channel plan.
  bool operator==(const Hut&) const = default;
};

struct Link {
  std::string id;
  NodeIndex from = 0;
  NodeIndex to = 0;  ///< Never `from`.
  double km = 0;     ///< May be 0, between two nodes in one building.
  bool km_estimated = false;
  double pmd = 0.1;              ///< ps/√km.
  std::vector<Hut> huts;         ///< By rising km, strictly inside the link.
  std::vector<RiskIndex> risks;  ///< Rising.
  std::optional<int> max_fibres;
  bool leased = false;
  bool generated = false;  ///< An offer that --lease-all-pairs made up.
  double lease_cost = 0;
  std::optional<double> cuts_per_1000_km_year;
  std::optional<double> repair_hours;
  Polyline route;                      ///< The cable's course from `from` to `to`, where the input drew one.
  std::optional<double> loss_db;       ///< Measured, from end to end. No less than what its huts give.
  std::string fibre_type;              ///< A name in the equipment. Empty: the equipment's first.
  std::vector<int> lit_fibres;         ///< The sizes of those that are installed.
  std::vector<int> reserved_channels;  ///< From 1, rising. They stay free on every fibre.
  std::string cable;                   ///< The id of the cable that it is in, where the input has one.
  /// The ids of the links with which it is in no assumed risk group, because the user says so.
  std::vector<std::string> diverse_from;

  [[nodiscard]] NodeIndex other_end(NodeIndex node) const { return node == from ? to : from; }
  bool operator==(const Link&) const = default;
};

/// A row of the demand table.
struct Service {
  std::string id;
  double gbps = 0;
  std::optional<int> year;  ///< Where it comes later than its demand's carriers.
  bool joined = false;      ///< It took spare Gb/s on carriers that were there before it.
  bool operator==(const Service&) const = default;
};

/// Traffic whose carriers are bought together.
struct Demand {
  std::string id;
  NodeIndex from = 0;
  NodeIndex to = 0;     ///< Never `from`.
  int wavelengths = 1;  ///< Its rate in wavelengths of the equipment's `channel_gbps`, rounded up.
  std::optional<int> paths;
  std::optional<double> target_minutes;
  std::vector<NodeIndex> avoid_nodes;  ///< Never its own ends.
  std::vector<LinkIndex> avoid_links;
  std::optional<double> max_latency_ms;  ///< One way, on every path.
  std::vector<Service> services;         ///< None where the demand is just its `wavelengths`.
  std::optional<int> year;               ///< In which it is added. None: from the start.
  std::vector<NodeIndex> via;            ///< Nodes that one of its paths passes, in order. Never its ends.
  bool installed = false;                ///< It is in service, so its paths stay. It then has no year.
  std::vector<KnownPath> known_paths;    ///< Of one that is installed, until a design has its paths.
  bool paths_assumed = false;            ///< It is installed, but the input left a route or a channel open.
  std::optional<Scheme> protection;      ///< In place of `paths`, where those cannot say it.
  /// While the cheapest scheme is sought: its restoration path is lit if its rivals would break its target.
  bool lights_for_target = false;
  bool operator==(const Demand&) const = default;
};

/// Spare regenerators or terminals of one kind at one site.
struct PoolName {
  std::string link;  ///< Empty at a node.
  std::string site;  ///< The node's name, or the hut's.
  bool of_terminals = false;
  std::string transponder;
  bool leased = false;
  auto operator<=>(const PoolName&) const = default;
};

/// Names and ids are valid UTF-8, not empty, and unique among their kind.
struct Network {
  std::string name;
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Demand> demands;
  std::vector<RiskGroup> risks;
  /// What these pools have. What the installed demands need beyond that is bought, as when a risk has come to
  /// light since they were sized.
  std::map<PoolName, int> installed_spares;
  bool operator==(const Network&) const = default;
};

/// The years that a demand can have. Plans that count 1, 2, 3 have years too.
inline constexpr int first_year = 0;
inline constexpr int last_year = 2200;

/// The most paths that one demand can ask for or get.
inline constexpr int most_paths = 8;

/// Whether a walk from `from` comes to each of `nodes`, in their order.
[[nodiscard]] bool passes_in_order(const Network& network, NodeIndex from, const std::vector<LinkIndex>& walk,
                                   const std::vector<NodeIndex>& nodes);
/// With both ends.
[[nodiscard]] std::vector<NodeIndex> nodes_along(const Network& network, NodeIndex from,
                                                 const std::vector<LinkIndex>& walk);
[[nodiscard]] std::vector<std::string> node_names(const Network& network,
                                                  const std::vector<NodeIndex>& nodes);

/// `D7 Lisbon-Oslo`
[[nodiscard]] std::string label(const Network& network, const Demand& demand);
/// `L3 (Madrid-Paris)`
[[nodiscard]] std::string label(const Network& network, const Link& link);

}  // namespace lightplan::core
