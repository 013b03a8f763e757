#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lightplan/problem.hpp"
#include "lightplan/results.hpp"

namespace lightplan {

enum class Architecture { all_optical, opaque };
enum class Method { joint, sequential };
enum class LeaseWhen { needed, cheaper, never };
enum class PathGenerator { flow, ilp };
/// `none`, `1+1`, `1+R`, `1+1+R`, and for each demand the cheapest that meets its target.
enum class Protection { none, dedicated, restored, dedicated_restored, cheapest };
enum class ExportFormat { gnpy, geojson, xlsx, csv, html, kml };

/// The flags of `lightplan design`, with the same defaults.
struct DesignOptions {
  Architecture architecture = Architecture::all_optical;
  Method method = Method::joint;
  int paths = 2;
  std::optional<double> target_minutes{};
  bool lease_all_pairs = false;
  LeaseWhen lease_when = LeaseWhen::needed;
  std::optional<bool> channels{};  ///< By default on for the joint method alone.
  std::optional<int> candidates{};
  std::optional<double> gap{};
  bool relocate_regenerators = false;
  PathGenerator path_generator = PathGenerator::flow;
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0: one a core. It never changes the result.
  std::optional<double> time_limit_seconds{};
  double discount = 0.08;                  ///< A year, for the present value of a plan with years.
  std::optional<Protection> protection{};  ///< Of demands that state none, in place of `paths`.
};

/// A design that keeps every rule. It never changes, and copies share it.
class LIGHTPLAN_API Design {
 public:
  // Without moves, no Design is ever empty.
  Design(const Design&) = default;
  Design& operator=(const Design&) = default;

  /// The network's.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Catalogue catalogue() const;
  /// Of every price and cost. Empty where the equipment names none.
  [[nodiscard]] std::string currency() const;
  /// The parts whose prices are still Lightplan's placeholders.
  [[nodiscard]] std::vector<std::string> default_prices() const;
  [[nodiscard]] Cost cost() const;
  [[nodiscard]] Counts counts() const;
  [[nodiscard]] std::vector<BillLine> bill() const;
  /// Every input link, and each generated lease that is lit.
  [[nodiscard]] std::vector<Link> links() const;
  [[nodiscard]] std::vector<Demand> demands() const;
  /// Empty where no restoration path needs a regenerator, or terminals on its way.
  [[nodiscard]] std::vector<Pool> pools() const;
  /// Those that the input states, and then those that are assumed.
  [[nodiscard]] std::vector<RiskGroup> risk_groups() const;
  /// The audit of what is installed.
  [[nodiscard]] std::vector<Finding> findings() const;
  /// The highest unavailability of a demand that has a path.
  [[nodiscard]] double worst_minutes() const;
  /// Whether a demand gets less than it asked for.
  [[nodiscard]] bool has_shortfall() const;
  /// The planner's, and for an opened design those about its file.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// Those about its file alone.
  [[nodiscard]] std::vector<std::string> file_warnings() const;

  /// What `lightplan design` prints.
  [[nodiscard]] std::string summary() const;
  /// The same with `--json`, but for the `files`.
  [[nodiscard]] std::string summary_json() const;
  /// The text of design.json.
  [[nodiscard]] std::string to_json() const;
  /// The text of report.html. Throws InputError where the library was built without the page.
  [[nodiscard]] std::string to_html() const;

  /// Writes design.json, report.html (where the library has the page) and bill.xlsx, and returns them.
  std::vector<std::filesystem::path> save(const std::filesystem::path& folder) const;
  /// As `lightplan export`: `path` is a folder for gnpy and csv, else a file. Returns the files written.
  std::vector<std::filesystem::path> export_to(ExportFormat format, const std::filesystem::path& path) const;

 private:
  friend struct detail::Access;
  struct State;
  explicit Design(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// Designs the network, and verifies the design. A demand that cannot be served is no error: it has a
/// shortfall.
[[nodiscard]] LIGHTPLAN_API Design design(const Problem& problem, const DesignOptions& options = {},
                                          const Control& control = {});

/// Throws InputError where `Design::save` could not write to this folder, so that a long run is not lost to
/// it.
LIGHTPLAN_API void check_destination(const std::filesystem::path& folder);
/// The same for `Design::export_to`.
LIGHTPLAN_API void check_destination(ExportFormat format, const std::filesystem::path& path);

/// Opens a design.json, or the folder that holds one. Throws InputError where the design breaks a rule.
/// Figures that are only stale are recomputed, with a warning.
[[nodiscard]] LIGHTPLAN_API Design open_design(const std::filesystem::path& path);

/// The same for the text of a design.json.
[[nodiscard]] LIGHTPLAN_API Design design_from_json(std::string_view text);

}  // namespace lightplan
