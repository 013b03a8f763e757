#include "write/terminal/protection.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <vector>

#include "support/text.hpp"
#include "write/restoration.hpp"
#include "write/schemes.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

std::string pools_sentence(const RestorationCensus& census, const Network& network) {
  if (census.pool_sites == 0) return "Restoration needs no spare regenerator or terminal.";
  std::vector<std::string> spares;
  if (census.regenerators > 0) spares.push_back(count_of(census.regenerators, "regenerator"));
  if (census.terminals > 0) spares.push_back(count_of(census.terminals, "terminal"));
  return fmt::format("The pools at {} have {}, {}.", count_of(census.pool_sites, "site"), list_of(spares),
                     has_installed(network) ? "installed or to buy" : "which the cost includes");
}

std::string spectrum_sentence(const RestorationCensus& census, const Equipment& equipment) {
  return fmt::format("Summed over the links: {} lit and {} held, which unshared would be {}.",
                     count_of(census.lit_slots, wording_of(equipment).channel),
                     with_thousands(static_cast<double>(census.held_slots)),
                     with_thousands(static_cast<double>(census.unshared_slots)));
}

}  // namespace

std::string protection_text(const Design& design, const Assessment& assessment) {
  if (!shows_schemes(design) || assessment.paths == 0) return "";
  TextRows rows;
  for (const auto& [scheme, demands] : demands_by_scheme(design.plan))
    rows.push_back({scheme, count_of(demands, "demand")});
  std::string text = "\nProtection\n" + aligned_rows(rows, "lr");
  if (assessment.restored_demands == 0) return text;
  const Equipment& equipment = design.problem.equipment;
  const RestorationCensus census = restoration_census(assessment);
  text += fmt::format("  {}\n  {}\n", pools_sentence(census, design.problem.network),
                      spectrum_sentence(census, equipment));
  if (census.most_rivals > 0)
    text +=
        fmt::format("  A demand has up to {} for what it holds.\n", count_of(census.most_rivals, "rival"));
  return text + fmt::format("  {}\n", restoration_needs_text(equipment));
}

Json protection_json(const Design& design, const Assessment& assessment) {
  if (!shows_schemes(design)) return Json::object();
  Json keys = {{"schemes", Json::object()}, {"restoration", nullptr}};
  for (const auto& [scheme, demands] : demands_by_scheme(design.plan)) keys["schemes"][scheme] = demands;
  if (assessment.restored_demands == 0) return keys;
  const RestorationCensus census = restoration_census(assessment);
  keys["restoration"] = {{"demands", assessment.restored_demands},
                         {"pool_sites", census.pool_sites},
                         {"regenerators", census.regenerators},
                         {"terminals", census.terminals},
                         {"lit", census.lit_slots},
                         {"held", census.held_slots},
                         {"held_unshared", census.unshared_slots},
                         {"most_rivals", census.most_rivals},
                         {"minutes", design.problem.equipment.restoration_minutes},
                         {"notes", Json::array({restoration_needs_text(design.problem.equipment)})}};
  if (proven_gap(design, assessment)) keys["restoration"]["notes"].push_back(loose_bound_notice);
  return keys;
}

}  // namespace lightplan::core
