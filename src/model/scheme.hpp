#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "model/path.hpp"

namespace lightplan::core {

/// How a demand is protected. A restoration path is planned and held, and lit only on a failure.
enum class Scheme {
  none,
  dedicated,           ///< Two lit paths.
  restored,            ///< A lit path and a restoration path.
  dedicated_restored,  ///< Two lit paths and a restoration path.
  cheapest,            ///< Whichever meets its target at least cost.
};
inline constexpr std::array<std::string_view, 5> scheme_names = {"none", "1+1", "1+R", "1+1+R", "cheapest"};

/// The disjoint paths that it needs at the least.
[[nodiscard]] constexpr int paths_in(Scheme scheme) {
  return scheme == Scheme::dedicated_restored                        ? 3
         : scheme == Scheme::dedicated || scheme == Scheme::restored ? 2
                                                                     : 1;
}

[[nodiscard]] constexpr bool restores(Scheme scheme) {
  return scheme == Scheme::restored || scheme == Scheme::dedicated_restored;
}

/// What these paths are: `none`, `1+R`, `1+1+1` and so on.
[[nodiscard]] inline std::string scheme_name_of(const std::vector<Path>& paths) {
  std::string name = paths.size() < 2 ? "none" : "1";
  for (std::size_t path = 1; path < paths.size(); ++path) name += paths[path].restores ? "+R" : "+1";
  return name;
}

/// `working`, `protection` or `restoration`.
[[nodiscard]] inline std::string_view role_of(const std::vector<Path>& paths, std::size_t path) {
  return paths[path].restores ? "restoration" : path == 0 ? "working" : "protection";
}

}  // namespace lightplan::core
