#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lightplan/common.hpp"
#include "lightplan/tables.hpp"

namespace lightplan {

enum class DemandUnit { wavelengths, gbps, mbps, tbps };
enum class DecimalMark { point, comma };
enum class Catalogue { report, coherent };
enum class Forecast { totals, additions };

/// What you add to the input, and the answers to what a file can leave open.
struct LoadOptions {
  std::optional<std::filesystem::path> demands{};    ///< In place of the input's own.
  std::optional<std::filesystem::path> equipment{};  ///< In place of the input's own.
  std::optional<DemandUnit> demand_unit{};           ///< Of demands that state none.
  double demand_scale = 1;                           ///< Multiplies every demand.
  std::optional<double> coordinate_scale_km{};  ///< Coordinates are a drawing's, with this many km a unit.
  bool degrees = false;                         ///< Coordinates are degrees, however they look.
  std::optional<double> default_km{};           ///< For links with neither a length nor coordinates.
  std::optional<std::string> encoding{};        ///< Of text that is not Unicode, by its iconv name.
  std::optional<DecimalMark> decimal{};         ///< Settles numbers such as 1,234.
  std::optional<Catalogue> catalogue{};         ///< In place of the equipment's own.
  /// As `demands`, from memory. In errors they are the file `demands.csv`, from its row 2.
  std::optional<std::vector<Row>> demand_rows{};
  /// As `equipment`, from memory. In errors they are the file `equipment.toml`.
  std::optional<EquipmentSettings> equipment_settings{};
  bool skip_demands = false;           ///< Read the network alone, whatever faults its demands have.
  std::optional<Forecast> forecast{};  ///< What a year's figure is: all traffic, or what is new.
  std::optional<int> year{};           ///< The last whose demands count.
  bool no_assumed_huts = false;        ///< There are no huts but those that the input lists.
  bool installed = false;              ///< Each link is lit, and amplified at each hut that it lists.
  std::optional<std::filesystem::path> keep{};    ///< A design.json, all of which is installed.
  std::optional<std::filesystem::path> routes{};  ///< Courses for the links: KML, KMZ or GeoJSON.
  /// Pairs of link ids, each as `L1|L2`, that are in no assumed risk group together.
  std::vector<std::string> diverse{};
  bool no_assumed_risks = false;  ///< There are no risk groups but those that the input states.
};

/// A validated network with its demands and equipment. It never changes, and copies share it.
class LIGHTPLAN_API Problem {
 public:
  // Without moves, no Problem is ever empty.
  Problem(const Problem&) = default;
  Problem& operator=(const Problem&) = default;

  [[nodiscard]] std::string name() const;
  /// All that the input left open, a sentence each.
  [[nodiscard]] std::vector<std::string> assumptions() const;
  /// What the input says, bears on the design and is not used. A design repeats them.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// What `lightplan inspect` prints.
  [[nodiscard]] std::string summary() const;
  /// The same with `--json`.
  [[nodiscard]] std::string summary_json() const;

  /// A copy to change and give to `build`. It holds what `lightplan convert` writes.
  [[nodiscard]] Tables tables() const;
  /// As `lightplan convert`: one workbook if `path` ends in .xlsx, else a folder. Returns the files written.
  std::vector<std::filesystem::path> save(const std::filesystem::path& path) const;
  /// The table of demands alone, as a workbook or as CSV.
  void save_demands(const std::filesystem::path& path) const;

 private:
  friend struct detail::Access;
  struct State;
  explicit Problem(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// Reads a folder of tables, a workbook, or a file in any format that the program reads.
[[nodiscard]] LIGHTPLAN_API Problem load(const std::filesystem::path& input, const LoadOptions& options = {});

/// The same for a file's content. `name` stands for the file in messages.
[[nodiscard]] LIGHTPLAN_API Problem load_bytes(std::string bytes, const std::string& name,
                                               const LoadOptions& options = {});

/// Checks the tables as it would a folder's, and fills in what they leave open. An error's `file` is the
/// table's name, and its `row` counts from 1.
[[nodiscard]] LIGHTPLAN_API Problem build(const Tables& tables, const LoadOptions& options = {});

}  // namespace lightplan
