#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "optics/line.hpp"
#include "optics/modes.hpp"
#include "optics/span_graph.hpp"

namespace lightplan::core {

/// How far a catalogue's modes reach. A rule says what noise each span adds and how much each mode can take;
/// lines, regenerators, the search and the bound follow from that alone.
class ReachRule {
 public:
  ReachRule(const ReachRule&) = delete;
  ReachRule& operator=(const ReachRule&) = delete;
  virtual ~ReachRule() = default;

  [[nodiscard]] const std::vector<Mode>& modes() const { return modes_; }
  [[nodiscard]] LinkProfile profile_of(const Link& link) const;

  [[nodiscard]] virtual Line line(const LinkProfile& profile, LineSites sites) const = 0;
  /// Whether a hut that holds regenerators adds noise to the light that only passes it.
  [[nodiscard]] virtual bool regenerators_add_noise() const = 0;
  /// Graphs that bridge every gap, by rising reach. Each line that can be lit is in one of them, with no
  /// more noise there than it really has.
  [[nodiscard]] virtual std::vector<SpanGraph> span_graphs(const LinkProfile& profile) const = 0;
  /// The line that a planner who looks at this link alone would build, if some mode can cross it.
  [[nodiscard]] virtual std::optional<Line> usual_line(const LinkProfile& profile,
                                                       const std::vector<SpanGraph>& graphs) const = 0;
  /// Why no amplifier bridges two points, as a clause: `the longest link budget is 162 km`. Else nothing.
  [[nodiscard]] virtual std::optional<std::string> span_fault(const LinkProfile& profile, int start,
                                                              int end) const = 0;
  [[nodiscard]] virtual Margins margins(ModeIndex mode, const Impairment& gathered) const = 0;

 protected:
  ReachRule(const Equipment& equipment, std::vector<Mode> modes)
      : equipment_(equipment), modes_(std::move(modes)) {}
  [[nodiscard]] const Equipment& equipment() const { return equipment_; }

 private:
  const Equipment& equipment_;
  std::vector<Mode> modes_;
};

/// The rule of the equipment's catalogue. The equipment must outlive it.
[[nodiscard]] std::unique_ptr<const ReachRule> reach_rule_of(const Equipment& equipment);

[[nodiscard]] std::vector<Mode> modes_of(const Equipment& equipment);

}  // namespace lightplan::core
