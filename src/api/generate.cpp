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
  const core::Equipment equipment =
      core::default_equipment(static_cast<core::CatalogueKind>(options.catalogue));
  core::NetworkRecipe recipe = core::network_recipe_for(equipment);
  recipe.nodes = options.nodes;
  recipe.links = options.links;
  recipe.mean_km = options.mean_km;
  recipe.max_hut_km = options.max_hut_km;
  recipe.max_pmd = options.max_pmd.value_or(recipe.max_pmd);
  return generated([&] { return core::Problem{core::generate_network(recipe, options.seed), equipment}; });
}

Problem generate_demands(const Problem& problem, const RandomDemandOptions& options) {
  detail::with_public_errors([&] { detail::check_options(options); });
  core::DemandRecipe recipe = core::demand_recipe_for(detail::Access::core_of(problem).equipment);
  if (options.min_wavelengths || options.max_wavelengths) recipe.rates_gbps.clear();
  recipe.count = options.count;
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
