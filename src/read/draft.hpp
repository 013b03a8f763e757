#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"
#include "read/checks/findings.hpp"
#include "read/options.hpp"
#include "read/text/service_words.hpp"
#include "read/text/site_words.hpp"

namespace lightplan::core {

struct Design;
class RouteFile;

/// Longitude and latitude, or a place in a drawing.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

struct DraftNode {
  Origin origin;
  std::string name;
  std::string key;                   ///< The file's own id for it, where that is not the name.
  std::vector<std::string> aliases;  ///< What else a demand may call it.
  std::optional<Point> point;
  bool point_estimated = false;
  SiteKind kind = SiteKind::unstated;
};

/// What a file says of the fibre of a link, or of the section that ends at a hut.
struct DraftFibre {
  std::optional<double> loss;  ///< dB
  bool loss_is_per_km = false;
  std::vector<std::string> types;  ///< Several where fibres are spliced, or the two directions differ.
  std::optional<double> pmd_ps;    ///< Over its whole length, in place of a coefficient.
};

struct DraftHut {
  Origin origin;
  Hut hut;  ///< The fields that need no further work. The name may be empty.
  DraftFibre fibre;
  std::optional<bool> regenerators;
  std::optional<bool> amplified;  ///< The row says whether an amplifier stands there.
  bool shows_amplifier = false;   ///< The format lists it as an amplifier's site.
};

/// Whether a file may list a link a second time, from its other end.
enum class Listing {
  once,
  one_way,      ///< It is one link with a one-way link that runs the other way.
  maybe_twice,  ///< It is one link with another of the same length that runs the other way.
};

[[nodiscard]] inline Listing listing_of(bool directed, bool multigraph) {
  return directed ? Listing::one_way : multigraph ? Listing::once : Listing::maybe_twice;
}

struct DraftLink {
  Origin origin;
  std::string from;
  std::string to;
  std::optional<double> km;
  std::optional<double> pmd;
  std::vector<std::string> risks;
  std::vector<DraftHut> huts;  ///< In any order.
  Listing listing = Listing::once;
  Link link;  ///< The fields that need no further work. The id may be empty.
  DraftFibre fibre;
  std::optional<int> lit_fibres;
  std::vector<int> lit_fibre_sizes;    ///< Their channels, where the row gives those in place of a count.
  std::vector<int> reserved_channels;  ///< From 1, rising.
  bool lists_all_huts = false;         ///< None may be assumed.
  /// The spans and huts that were chained into it, by any of which a demand may call it.
  std::vector<std::string> aliases;
};

/// What a row says of a path that stands, or of some of its carriers. Any of it may be missing.
struct DraftPath {
  Origin origin;
  std::string demand;  ///< The id of a service, or what its `carried_by` names.
  int number = 1;      ///< 1 is the working path.
  std::string route;   ///< As typed: nodes or links in order.
  std::string mode;
  std::optional<std::vector<std::string>> regenerate_at;
  std::optional<int> carriers;
  std::vector<int> fibres;            ///< For each link, from 1.
  std::vector<int> first_channels;    ///< For each segment, from 1.
  std::vector<double> frequency_thz;  ///< The centre of each carrier.
  std::optional<bool> restores;       ///< Where the row's role says whether it is lit.

  /// The number of a restoration path whose row gives none.
  static constexpr int after_the_others = 0;
};

struct DraftDemand {
  Origin origin;
  std::string from;
  std::string to;
  double amount = 0;
  std::optional<DemandUnit> unit;
  std::vector<std::string> avoid_nodes;
  std::vector<std::string> avoid_links;
  Demand demand;                      ///< The fields that need no further work. The id may be empty.
  std::optional<double> gbps_beside;  ///< A rate that the row gives beside its wavelengths.
  std::vector<std::string> via;       ///< Nodes to pass, in order.
  std::optional<ServiceStatus> status;
  std::string carried_by;            ///< The demand whose carriers a standing service rides.
  std::vector<DraftPath> paths;      ///< From the row's own route, backup_route, mode and frequency.
  int list = 0;                      ///< Of several tables of demands, the earliest is 0.
  int step = 0;                      ///< Orders the figures of one year, such as its quarters.
  bool is_year_column = false;       ///< It is one of several figures in its row.
  std::optional<Forecast> forecast;  ///< What its heading or its table's name says that the amount is.

  /// For the growth of a service that stands, which is yet to be built.
  void make_planned() {
    if (status != ServiceStatus::in_service) return;
    status = ServiceStatus::planned;
    carried_by.clear();
    paths.clear();
  }
};

/// A fibre, amplifier or joint inside a link, which a service's route may name.
struct LinePart {
  std::string name;
  std::string from;  ///< The keys or names of its link's ends.
  std::string to;
  bool one_way = false;  ///< Light passes it only from `from` to `to`.
};

/// A manhole or a hut on a map, which is no site of the network.
struct Landmark {
  std::string name;
  Place place;
};

/// What a file says of its coordinates.
enum class Coordinates { degrees, plane, unstated };

/// A network as a file gives it: things refer to each other by name, and much may be missing.
struct Draft {
  Origin origin;

  std::string name;
  std::vector<DraftNode> nodes;
  std::vector<DraftLink> links;
  std::vector<DraftDemand> demands;
  std::vector<DraftPath> paths;  ///< The table of paths that stand.
  std::vector<LinePart> line_parts;
  std::vector<Landmark> landmarks;
  std::optional<Equipment> equipment;

  Coordinates coordinates = Coordinates::degrees;
  bool own_tables = false;  ///< A fault in them is the user's to mend; in other formats we work around it.
  bool is_map = false;      ///< Its courses are meant to end at its points.
  bool lists_nodes = true;  ///< Otherwise the links' ends are the nodes.
  bool lists_huts = false;  ///< Even if no link has one.
  bool amplifies_gaps = false;  ///< The format leaves it to its reader to put amplifiers into long fibres.
  bool names_transceivers = false;            ///< Demands may call the node Lyon `trx Lyon`.
  DemandUnit likely_unit = DemandUnit::gbps;  ///< Of demands that state none.
};

inline const std::string demands_without_network = naming_options(
    "there are demands here but no network. Give the network as the input, and this with --demands");

inline constexpr std::string_view wavelengths_before_rate =
    "Where a demand gives both wavelengths and a rate, the wavelengths count.";

/// What a GNPy equipment library adds to the fibres of GNPy's own files.
struct GnpySpanDefaults {
  double con_in_db = 0;  ///< For a fibre that states none.
  double con_out_db = 0;
  double ageing_db = 0;  ///< On each span.
};

/// What every reader is given.
struct Reading {
  const LoadOptions& options;
  Findings findings;
  bool wants_demands = true;  ///< Otherwise a reader passes over them, and over their faults.
  /// What counts unless the input holds its own.
  Equipment equipment = default_equipment(options.catalogue.value_or(CatalogueKind::report));
  GnpySpanDefaults gnpy_span;
  bool catalogue_chosen = options.catalogue.has_value();  ///< By an option or by the equipment.
  const Draft* network = nullptr;      ///< While a file of demands is read: what they are for.
  std::shared_ptr<const Design> kept;  ///< All of it is installed.
  RouteFile* routes = nullptr;         ///< Courses for the links.
};

}  // namespace lightplan::core
