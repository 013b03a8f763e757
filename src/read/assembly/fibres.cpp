#include "read/assembly/fibres.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "read/assembly/assemble.hpp"
#include "read/assembly/huts.hpp"
#include "read/equipment/fibre_names.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {

void settle_whole_pmd(Draft& draft, Network& network, Findings& findings) {
  const auto coefficient = [&](double ps2, double km, const Origin& origin) {
    constexpr int decimals = 6;
    if (std::isnan(ps2 + km) || km <= 0) return 0.0;
    return findings.in_range(origin, "pmd_ps", rounded(std::sqrt(ps2 / km), decimals), valid::pmd);
  };
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    DraftLink& entry = draft.links[at];
    Link& link = network.links[at];
    const auto gives_ps = [](const DraftHut& listed) { return listed.fibre.pmd_ps.has_value(); };
    if (!entry.fibre.pmd_ps && std::ranges::none_of(entry.huts, gives_ps)) continue;
    keep_huts_inside(entry, link, findings);
    // The squares add up. What the huts' sections leave of the link's goes to its other sections.
    double left_ps2 = std::pow(entry.fibre.pmd_ps.value_or(0), 2);
    double open_km = link.km;
    double start_km = 0;
    for (DraftHut& listed : entry.huts) {
      const double km = listed.hut.km - std::exchange(start_km, listed.hut.km);
      if (listed.fibre.pmd_ps && !listed.hut.pmd)
        listed.hut.pmd = coefficient(std::pow(*listed.fibre.pmd_ps, 2), km, listed.origin);
      left_ps2 -= std::pow(listed.hut.pmd.value_or(0), 2) * km;
      if (listed.hut.pmd) open_km -= km;
    }
    if (!entry.fibre.pmd_ps || entry.pmd) continue;
    constexpr double slack_ps2 = 0.01;
    if (left_ps2 < -slack_ps2)
      findings.fail(entry.origin, "pmd_ps", "the link has less PMD in all than its huts' sections add up to");
    link.pmd = coefficient(std::max(0.0, left_ps2), open_km, entry.origin);
  }
}

/// Under the report's catalogue a fibre's type changes no figure, so an unknown one need not stop the run.
const FibreType* FibreSettler::type_named(const std::string& name, const Origin& origin) {
  const auto [entry, is_new] = types_.try_emplace(name);
  if (!is_new) return entry->second;
  entry->second = find_fibre_type(name, equipment_.fibre_types);
  if (entry->second == nullptr && equipment_.catalogue == CatalogueKind::coherent) {
    std::vector<std::string> known;
    known.reserve(equipment_.fibre_types.size());
    for (const FibreType& type : equipment_.fibre_types) known.push_back(type.name);
    findings_.fail(
        origin, "fibre_type",
        fmt::format("no fibre type is named {}. The equipment has {}; add yours to its fibre.types",
                    in_quotes(name), list_of(known, 10)));
  }
  return entry->second;
}

std::string FibreSettler::noisiest_of(const std::vector<std::string>& names, const Origin& origin) {
  // Nonlinear noise falls with the dispersion and with the square of the area.
  const auto quietness = [](const FibreType* type) {
    return type->dispersion_ps_nm_km * type->area_um2 * type->area_um2;
  };
  const FibreType* noisiest = nullptr;
  bool is_mixed = false;
  for (const std::string& name : names) {
    const FibreType* type = type_named(name, origin);
    if (type == nullptr) continue;
    is_mixed = is_mixed || (noisiest != nullptr && type != noisiest);
    if (noisiest == nullptr || quietness(type) < quietness(noisiest)) noisiest = type;
  }
  if (is_mixed) ++mixed_sections_;
  return noisiest == nullptr ? "" : noisiest->name;
}

void FibreSettler::settle(const DraftLink& entry, Link& link) {
  const auto loss_over = [](const DraftFibre& fibre, double km) {
    return fibre.loss && fibre.loss_is_per_km ? rounded(*fibre.loss * km, loss_decimals) : fibre.loss;
  };
  link.fibre_type = noisiest_of(entry.fibre.types, entry.origin);
  double huts_db = 0;
  double open_km = link.km;
  double start_km = 0;
  for (std::size_t at = 0; at < link.huts.size(); ++at) {
    Hut& hut = link.huts[at];
    const DraftHut& listed = entry.huts[at];
    hut.fibre_type = noisiest_of(listed.fibre.types, listed.origin);
    if (hut.fibre_type == link.fibre_type) hut.fibre_type.clear();
    hut.loss_db = loss_over(listed.fibre, hut.km - start_km);
    huts_db += hut.loss_db.value_or(0);
    if (hut.loss_db) open_km -= hut.km - start_km;
    start_km = hut.km;
  }
  link.loss_db = loss_over(entry.fibre, open_km);
  if (link.loss_db && entry.fibre.loss_is_per_km)
    link.loss_db = rounded(*link.loss_db + huts_db, loss_decimals);
  if (link.loss_db && huts_db > *link.loss_db + loss_slack_db) {
    findings_.fail(
        entry.origin, "loss_db",
        fmt::format("link {} loses {} dB in all, but its huts' sections add up to {} dB. A hut's loss "
                    "is that of the one section that ends at it",
                    in_quotes(link.id), *link.loss_db, rounded(huts_db, loss_decimals)));
  }
}

void FibreSettler::note_assumptions(const std::vector<Link>& links) {
  std::vector<std::string> renamed;
  std::vector<std::string> unknown;
  for (const auto& [name, type] : types_) {
    if (type == nullptr) {
      unknown.push_back(in_quotes(name));
    } else if (squeezed(name) != squeezed(type->name)) {
      renamed.push_back(fmt::format("{} as {}", in_quotes(name), type->name));
    }
  }
  if (!renamed.empty())
    findings_.assume(fmt::format("Fibre types are taken by their class: {}.", list_of(renamed)));
  if (!unknown.empty())
    findings_.assume(fmt::format("Fibre types that the equipment lacks are not used: {}.", list_of(unknown)));
  if (mixed_sections_ > 0) {
    findings_.assume(
        fmt::format("A section of several fibre types counts as its noisiest, in dispersion too ({}).",
                    count_of(mixed_sections_, "section")));
  }
  if (equipment_.catalogue != CatalogueKind::coherent) return;
  if (const auto count = std::ranges::count(links, std::optional<double>(), &Link::loss_db); count > 0) {
    findings_.assume(fmt::format("No total loss is given for {}: {} dB/km is assumed where no hut gives one.",
                                 count_of(count, "link"), equipment_.default_loss_db_km));
  }
  if (const auto count = std::ranges::count(links, "", &Link::fibre_type); count > 0) {
    findings_.assume(fmt::format("No fibre type is given for {}: {} is assumed.", count_of(count, "link"),
                                 equipment_.fibre_types.front().name));
  }
}

}  // namespace lightplan::core
