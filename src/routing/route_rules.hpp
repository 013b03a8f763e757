#pragma once

#include <optional>
#include <vector>

#include "optics/modes.hpp"
#include "routing/graph.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Where one demand's paths may run.
struct RouteRules {
  NodeIndex from = 0;
  NodeIndex to = 0;
  Weights km;  ///< `infinite` on the links that it may not use.
  double most_km = infinite;
  /// By link: the modes in which it can cross, of which a path needs one throughout. Empty where the demand
  /// has one mode.
  std::vector<ModeSet> modes;
  std::vector<NodeIndex> via;        ///< One of its paths must pass these, in order.
  const Control* control = nullptr;  ///< Ends the searches that can take long.

  /// `weights`, infinite where these rules are.
  [[nodiscard]] Weights restrict(Weights weights) const;
  [[nodiscard]] bool has_a_mode(const Route& route) const;
  /// Whether the routes are open, short enough, free of loops and distinct, pass `via`, and overlap no more
  /// than `most_overlap` does, in whatever they overlap.
  [[nodiscard]] bool allow(const Network& network, const RouteSet& routes, const Overlap& most_overlap) const;
  /// The lightest route on the open `weights` that has a mode, whatever its length.
  [[nodiscard]] std::optional<Route> lightest_route(const Graph& graph, const Weights& weights,
                                                    bool passes_via = false) const;
  [[nodiscard]] bool should_stop() const { return control != nullptr && control->should_stop(); }

  /// Keeps the demand off the links that none of its `options` can cross in `room(link)` slots.
  /// `link_modes` is by link.
  template <typename Room>
  void keep_to(const std::vector<Carriers>& options, const std::vector<ModeSet>& link_modes, Room room) {
    if (options.size() > 1) modes.resize(km.size());
    for (LinkIndex link = 0; link < std::ssize(km); ++link) {
      const int free_slots = room(link);
      ModeSet fitting = 0;
      for (const Carriers& option : options)
        fitting |= option.slots <= free_slots ? only_mode(option.mode) : 0;
      fitting &= link_modes[link];
      if (fitting == 0) km[link] = infinite;
      if (!modes.empty()) modes[link] = fitting;
    }
  }
};

/// The slots that a link can hold within its `max_fibres`, the highest fill and its reserved channels.
[[nodiscard]] int capacity_of(const Link& link, const Equipment& equipment);

/// The slots that it can hold whichever way carriers of up to `widest` slots fall on its fibres.
[[nodiscard]] int sure_capacity_of(const Link& link, const Equipment& equipment, int widest);

/// The longest path that keeps a latency.
[[nodiscard]] double km_within(double latency_ms, const Equipment& equipment);

/// The demand's own rules: `km` without its avoided nodes and links, and its highest latency.
[[nodiscard]] RouteRules rules_of(const Graph& graph, const Equipment& equipment, const Demand& demand,
                                  Weights km);

}  // namespace lightplan::core
