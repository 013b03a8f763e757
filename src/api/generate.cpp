#include <algorithm>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "planning/generate/demands.hpp"
#include "planning/generate/network.hpp"

namespace lightplan {
namespace {

/// The generators' errors hold no text of the user's, so each flag in them is ours.
template <typename Generate>
Problem generated(const Generate& generate) {
  try {
    return detail::Access::wrap(generate());
  } catch (const core::InputError& error) {
    throw detail::PublicError(core::InputError(core::naming_options(error.what())));
  }
}

}  // namespace

Problem generate_network(const RandomNetworkOptions& options) {
  detail::with_public_errors([&] { detail::check_options(options); });
  const core::NetworkRecipe recipe{.nodes = options.nodes,
                                   .links = options.links,
                                   .mean_km = options.mean_km,
                                   .max_hut_km = options.max_hut_km,
                                   .max_pmd = options.max_pmd};
  return generated([&] { return core::Problem{core::generate_network(recipe, options.seed)}; });
}

Problem generate_demands(const Problem& problem, const RandomDemandOptions& options) {
  detail::with_public_errors([&] { detail::check_options(options); });
  core::DemandRecipe recipe{.count = options.count};
  recipe.min_wavelengths = options.min_wavelengths.value_or(
      std::min(recipe.min_wavelengths, options.max_wavelengths.value_or(recipe.max_wavelengths)));
  recipe.max_wavelengths =
      options.max_wavelengths.value_or(std::max(recipe.max_wavelengths, recipe.min_wavelengths));
  return generated([&] {
    core::Problem drawn = detail::Access::core_of(problem);
    drawn.network.demands = core::generate_demands(drawn, recipe, options.seed);
    return drawn;
  });
}

}  // namespace lightplan
