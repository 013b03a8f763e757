#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "model/network.hpp"

namespace lightplan::core {

enum class Architecture { all_optical, opaque };
enum class Method { joint, sequential };
enum class LeaseWhen { needed, cheaper, never };
enum class PathGenerator { flow, ilp };

// As flags and files spell them, in the enumerators' order.
inline constexpr std::array<std::string_view, 2> architecture_names = {"all-optical", "opaque"};
inline constexpr std::array<std::string_view, 2> method_names = {"joint", "sequential"};
inline constexpr std::array<std::string_view, 3> lease_when_names = {"needed", "cheaper", "never"};
inline constexpr std::array<std::string_view, 2> path_generator_names = {"flow", "ilp"};

template <typename Enum, std::size_t Count>
[[nodiscard]] std::string_view name_of(Enum value, const std::array<std::string_view, Count>& names) {
  return names[static_cast<std::size_t>(value)];
}

template <typename Enum, std::size_t Count>
[[nodiscard]] std::optional<Enum> named(std::string_view name,
                                        const std::array<std::string_view, Count>& names) {
  for (std::size_t at = 0; at < Count; ++at) {
    if (names[at] == name) return static_cast<Enum>(at);
  }
  return std::nullopt;
}

/// What the user asks of a design.
struct Settings {
  Architecture architecture = Architecture::all_optical;
  Method method = Method::joint;
  int paths = 2;
  std::optional<double> target_minutes;
  bool lease_all_pairs = false;
  LeaseWhen lease_when = LeaseWhen::needed;
  std::optional<bool> channels;  ///< By default on for the joint method alone.
  std::optional<int> candidates;
  std::optional<double> gap;
  bool relocate_regenerators = false;
  PathGenerator path_generator = PathGenerator::flow;
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0: one a core. It never changes the result, so it is not saved.
  std::optional<double> time_limit_seconds;
  double discount = 0.08;            ///< A year, for the present value.
  std::optional<Scheme> protection;  ///< In place of `paths`.

  [[nodiscard]] bool has_channel_plan() const { return channels.value_or(method == Method::joint); }
  /// Nothing where the demand just has a number of lit paths.
  [[nodiscard]] std::optional<Scheme> scheme_of(const Demand& demand) const {
    return demand.protection || demand.paths ? demand.protection : protection;
  }
  /// With the restoration path, if it asks for one.
  [[nodiscard]] int paths_of(const Demand& demand) const {
    const std::optional<Scheme> scheme = scheme_of(demand);
    return scheme ? paths_in(*scheme) : demand.paths.value_or(paths);
  }
  [[nodiscard]] std::optional<double> target_of(const Demand& demand) const {
    return demand.target_minutes ? demand.target_minutes : target_minutes;
  }
  bool operator==(const Settings&) const = default;
};

}  // namespace lightplan::core
