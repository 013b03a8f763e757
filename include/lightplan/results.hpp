#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// What a Design holds, under the names that design.json uses. Minutes are a year's.

namespace lightplan {

struct YearCost {
  int year = 0;
  double cost = 0;
};

struct Cost {
  double total = 0;
  double leased = 0;
  std::optional<double> lower_bound;      ///< On `to_buy`.
  std::optional<double> gap;              ///< to_buy / lower_bound - 1.
  std::map<std::string, double> by_kind;  ///< `terminals`, `regenerators`, `amplifiers`, ...
  double to_buy = 0;                      ///< design.json's `new`: the total less what is installed.
  double present_value = 0;               ///< Of that, in the first year.
  std::vector<YearCost> by_year{};
};

struct Counts {
  std::int64_t amplifiers = 0;
  std::int64_t muxes = 0;  ///< Or ROADM degrees.
  std::int64_t regenerators = 0;
  std::int64_t terminals = 0;
  std::int64_t oxcs = 0;
  std::int64_t nodes = 0;
  std::int64_t links = 0;
  std::int64_t lit_links = 0;
  std::int64_t leased_links = 0;  ///< That are lit.
  std::int64_t lit_fibres = 0;
  std::int64_t amplified_huts = 0;
  std::int64_t demands = 0;
  std::int64_t wavelengths = 0;  ///< The sum of `Demand::wavelengths`.
  std::int64_t paths = 0;
  std::int64_t added_paths = 0;        ///< Beyond those that the demands asked for.
  std::int64_t protected_demands = 0;  ///< With two or more paths that share nothing.
  std::int64_t demands_over_target = 0;
  std::int64_t demands_with_shortfalls = 0;
};

struct BillLine {
  std::string item;  ///< `terminal`, `regenerator`, `amplifier`, `mux`, `oxc`, `hut`, `fibre` or `lease`.
  std::optional<int> size;  ///< Channels, for amplifiers and MUX/DMUX.
  bool leased = false;
  double quantity = 0;  ///< Km for fibre, else a whole number.
  double unit_price = 0;
  double cost = 0;
  std::optional<std::string> transponder{};  ///< A terminal is one of this type, and a regenerator two.
  bool installed = false;                    ///< It is there already, and not to be bought.
  std::optional<int> year{};                 ///< In which it is bought.
};

struct Link {
  std::string id;
  std::string from;
  std::string to;
  double km = 0;
  bool leased = false;
  std::int64_t load = 0;      ///< Channels in use. With the coherent catalogue a channel is a slot.
  std::int64_t capacity = 0;  ///< Channels on its lit fibres.
  std::vector<int> fibres;    ///< The lit fibres' sizes.
  std::vector<std::string> amplified_huts;
  // For each span of a lit link, from its `from` node.
  std::vector<double> span_km{};
  std::vector<double> span_loss_db{};
  std::vector<std::string> span_fibre_type{};     ///< Several are joined by ` + `.
  int installed_fibres = 0;                       ///< The first of `fibres` that stood before.
  std::vector<std::optional<int>> fibre_years{};  ///< In which each is bought.
  std::vector<int> reserved_channels{};
  std::optional<int> runs_out_in{};  ///< The first year in which a path finds no room on it.
  std::int64_t held = 0;             ///< Of the `load`, what is held for restoration and not lit.
};

/// A node, or a hut of a link.
struct Site {
  std::string name;
  std::optional<std::string> link;  ///< Of a hut.
};

/// A lightpath: the stretch of a path between two conversions of its signal.
struct Segment {
  Site from;
  Site to;
  double km = 0;
  int spans = 0;
  double noise = 0;         ///< As a share of the limit.
  double noise_margin = 0;  ///< The share that is left.
  double pmd_ps = 0;
  double pmd_margin_ps = 0;
  double margin_db = 0;  ///< Left before the noise limit, with the margin that the equipment keeps.
  // Only the coherent catalogue has these.
  std::optional<double> gsnr_db{};  ///< In 0.1 nm.
  std::optional<double> dispersion_ps_nm{};
  std::optional<double> dispersion_margin_ps_nm{};
};

/// Neighbouring carriers of one path that stay together from end to end.
struct Block {
  int wavelengths = 0;              ///< Carriers.
  std::vector<int> fibres;          ///< For each link of the path, from 0.
  std::vector<int> first_channels;  ///< For each segment, the first carrier's lowest slot, from 1.
  std::vector<double> first_thz;    ///< For each segment, the centre of the first carrier.
  std::vector<double> last_thz;     ///< And that of the last.
  double width_ghz = 0;             ///< Of each carrier.
};

struct Path {
  std::vector<std::string> links;  ///< From the demand's `from` to its `to`.
  std::vector<std::string> nodes;  ///< With both ends.
  std::vector<Site> regenerate_at;
  double km = 0;
  double latency_ms = 0;
  double unavailability_minutes = 0;
  std::vector<Segment> segments{};
  std::vector<Block> blocks{};        ///< Empty without a channel plan.
  std::string role{};                 ///< `working`, `protection` or `restoration`.
  std::optional<std::string> mode{};  ///< The report's catalogue names none.
  int carriers = 0;
};

/// A way in which a demand gets less than it asked for.
struct Shortfall {
  std::string kind;  ///< `unserved`, `too-few-paths`, `shared` or `over-target`.
  std::string cause;
  std::string remedy;
};

/// A row of the demand table.
struct Service {
  std::string id;
  double gbps = 0;
  std::optional<int> year{};  ///< Where it comes later than its demand's carriers.
};

/// Services whose carriers are bought together.
struct Demand {
  std::string id;
  std::string from;
  std::string to;
  int wavelengths = 0;  ///< With the coherent catalogue only nominal: see `gbps` and `Path::carriers`.
  double unavailability_minutes = 0;
  std::optional<double> target_minutes;  ///< Its own, or else the design's.
  bool meets_target = false;             ///< Without a target: whether it has a path.
  std::vector<Path> paths;               ///< The working path comes first.
  std::vector<Shortfall> shortfalls;
  double gbps = 0;
  std::vector<Service> services{};
  double availability_percent = 0;
  bool installed = false;
  std::optional<int> year{};  ///< In which its carriers are bought.
  std::string scheme{};       ///< What its paths are: `none`, `1+1`, `1+R`, `1+1+R`, `1+1+1` and so on.
  int rivals = 0;             ///< The demands with which its restoration path shares a channel or a pool.
};

/// What a demand takes from a pool while it is restored.
struct PoolClaim {
  std::string demand;
  int quantity = 0;
};

/// Spares of one kind at one site, which restoration paths share. The bill includes them.
struct Pool {
  Site site;
  std::string item;                        ///< `regenerator` or `terminal`.
  std::optional<std::string> transponder;  ///< A terminal is one of this type, and a regenerator two.
  bool leased = false;
  int quantity = 0;
  std::string worst_failure;  ///< One that needs all of them.
  std::vector<PoolClaim> claims;
};

/// Links that one cut can take down.
struct RiskGroup {
  std::string name;
  std::string basis;   ///< `stated`, or why it is assumed: `cable`, `parallel` or `trench`.
  std::string reason;  ///< Of one that is assumed.
  std::vector<std::string> links;
  std::optional<double> km;          ///< The measured length of a trench.
  std::vector<std::string> demands;  ///< Those with more than one path in it.
};

/// A rule that the installed network breaks.
struct Finding {
  std::string rule;  ///< As a violation's.
  std::optional<std::string> demand;
  std::string message;
  std::string remedy;
};

}  // namespace lightplan
