#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// What a Design holds, under the names that design.json uses. Minutes are a year's.

namespace lightplan {

struct Cost {
  double total = 0;
  double leased = 0;
  std::optional<double> lower_bound;
  std::optional<double> gap;              ///< total / lower_bound - 1.
  std::map<std::string, double> by_kind;  ///< `terminals`, `regenerators`, `amplifiers`, ...
};

struct BillLine {
  std::string item;  ///< `terminal`, `regenerator`, `amplifier`, `mux`, `oxc`, `hut`, `fibre` or `lease`.
  std::optional<int> size;  ///< Channels, for amplifiers and MUX/DMUX.
  bool leased = false;
  double quantity = 0;  ///< Km for fibre, else a whole number.
  double unit_price = 0;
  double cost = 0;
};

struct Link {
  std::string id;
  std::string from;
  std::string to;
  double km = 0;
  bool leased = false;
  std::int64_t load = 0;      ///< Wavelengths.
  std::int64_t capacity = 0;  ///< Channels on its lit fibres.
  std::vector<int> fibres;    ///< The lit fibres' sizes.
  std::vector<std::string> amplified_huts;
};

/// A node, or a hut of a link.
struct Site {
  std::string name;
  std::optional<std::string> link;  ///< Of a hut.
};

struct Path {
  std::vector<std::string> links;  ///< From the demand's `from` to its `to`.
  std::vector<std::string> nodes;  ///< With both ends.
  std::vector<Site> regenerate_at;
  double km = 0;
  double latency_ms = 0;
  double unavailability_minutes = 0;
};

/// A way in which a demand gets less than it asked for.
struct Shortfall {
  std::string kind;  ///< `unserved`, `too-few-paths`, `shared` or `over-target`.
  std::string cause;
  std::string remedy;
};

struct Demand {
  std::string id;
  std::string from;
  std::string to;
  int wavelengths = 0;
  double unavailability_minutes = 0;
  std::optional<double> target_minutes;  ///< Its own, or else the design's.
  bool meets_target = false;             ///< Without a target: whether it has a path.
  std::vector<Path> paths;               ///< The working path comes first.
  std::vector<Shortfall> shortfalls;
};

}  // namespace lightplan
