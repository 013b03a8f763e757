#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/draft.hpp"
#include "read/formats/json_value.hpp"

namespace lightplan::core {

/// What GNPy takes for a fused site that states no loss.
inline constexpr double gnpy_fused_loss_db = 1;
inline constexpr Range gnpy_lumped_loss_db{0, 1000};
inline constexpr std::string_view gnpy_amplifiers_unread =
    "Amplifiers' types, gains and output attenuators are not read: the design chooses its own amplifiers.";
inline constexpr std::string_view gnpy_roadms_unread =
    "ROADMs' types, powers and restrictions are not read: those of the equipment count.";

/// A loss in the direction in which a chain is built and, where one entry holds both, in the other.
struct TwoWayLoss {
  double ahead_db = 0;
  double back_db = 0;
};

struct GnpyFibre {
  double km = 0;
  std::optional<double> pmd;       ///< ps/√km.
  std::optional<TwoWayLoss> loss;  ///< Along the fibre.
  TwoWayLoss lumped;               ///< Connectors and attenuators.
  std::vector<std::string> types;
};

/// A Fiber or RamanFiber element of a topology.
[[nodiscard]] GnpyFibre read_gnpy_fibre(const JsonValue& element, Reading& reading);

/// A `pmd_coef` in s/√m, as ps/√km.
[[nodiscard]] std::optional<double> read_gnpy_pmd(const JsonValue& coefficient, Findings& findings);

/// Folds a row of fibres and amplifier sites into one link with huts.
class FibreChain {
 public:
  /// The equipment's defaults stand in for a fibre's PMD or loss where something else on the link states one.
  explicit FibreChain(Reading& reading) : reading_(&reading) {}

  void add_fibre(const GnpyFibre& fibre);
  void add_splice(double loss_db);
  /// One at either end of the link is a node's own, and makes no hut. The attenuator is at its input.
  void add_amplifier(const Origin& origin, std::string name, std::optional<Point> point,
                     double attenuator_db = 0);
  [[nodiscard]] DraftLink finish(const Origin& origin, std::string from, std::string to, Findings& findings);

 private:
  struct Piece {
    double km = 0;
    double pmd_ps2 = 0;
    TwoWayLoss loss;
    bool has_fibre = false;
    std::vector<std::string> types;
    DraftHut end;
  };

  void add_loss(const TwoWayLoss& loss);

  Reading* reading_;
  std::vector<Piece> sections_{1};
  bool has_pmd_ = false;
  bool lacks_pmd_ = false;
  bool has_loss_ = false;
};

}  // namespace lightplan::core
