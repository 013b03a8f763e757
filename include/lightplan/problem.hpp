#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lightplan/common.hpp"

namespace lightplan {

enum class DemandUnit { wavelengths, gbps, mbps, tbps };
enum class DecimalMark { point, comma };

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
  /// What `lightplan inspect` prints.
  [[nodiscard]] std::string summary() const;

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

}  // namespace lightplan
