#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"

namespace lightplan::core {

struct Table;

enum class DemandUnit { wavelengths, gbps, mbps, tbps };
enum class DecimalMark { point, comma };
enum class Forecast { totals, additions };

// As flags spell them, in the enumerators' order.
inline constexpr std::array<std::string_view, 4> demand_unit_names = {"wavelengths", "gbps", "mbps", "tbps"};
inline constexpr std::array<std::string_view, 2> decimal_mark_names = {"point", "comma"};
inline constexpr std::array<std::string_view, 2> forecast_names = {"totals", "additions"};

/// What the user adds to the input, and the answers to what a file can leave open.
struct LoadOptions {
  std::optional<std::filesystem::path> demands;    ///< In place of the input's own.
  std::optional<std::filesystem::path> equipment;  ///< In place of the input's own.
  std::optional<DemandUnit> demand_unit;           ///< Of demands that state none.
  double demand_scale = 1;                         ///< Multiplies every demand.
  std::optional<double> coordinate_scale_km;       ///< Coordinates lie on a plane, with this many km a unit.
  bool degrees = false;                            ///< Coordinates are degrees, however they look.
  std::optional<double> default_km;                ///< For links with neither a length nor coordinates.
  std::optional<std::string> encoding;             ///< Of text that is not Unicode, by its iconv name.
  std::optional<DecimalMark> decimal_mark;         ///< Settles numbers such as 1,234.
  std::optional<CatalogueKind> catalogue;          ///< In place of the equipment's own.
  std::optional<Forecast> forecast;                ///< What a year's figure is: all traffic, or what is new.
  std::optional<int> year;                         ///< The last whose demands count.
  bool no_assumed_huts = false;                    ///< There are no huts but those that the input lists.
  bool installed = false;                          ///< Each link is lit, and amplified at each listed hut.
  std::optional<std::filesystem::path> keep;       ///< A design, all of which is installed.
  std::optional<std::filesystem::path> routes;     ///< Courses for the links.
  std::vector<std::string> diverse;                ///< Pairs of links that share no assumed risk group.
  bool no_assumed_risks = false;                   ///< There are no risk groups but those that are stated.
  bool is_made_in_code = false;                    ///< The tables are a program's, and no file's.
  bool skip_demands = false;                       ///< For a caller that wants the network alone.
  // What `demands` and `equipment` hold, where a program gave them in memory. Those are only names then.
  const Table* demand_table = nullptr;
  const Table* equipment_table = nullptr;
};

}  // namespace lightplan::core
