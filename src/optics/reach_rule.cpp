#include "optics/reach_rule.hpp"

#include <algorithm>

#include "optics/gsnr.hpp"
#include "optics/span_table.hpp"

namespace lightplan::core {

LinkProfile ReachRule::profile_of(const Link& link) const {
  // What limits no mode is left out, so that searches do not keep routes apart for it.
  const bool dispersion_limits =
      std::ranges::any_of(modes_, [](const Mode& mode) { return mode.limit.dispersion_ps_nm != infinite; });
  LinkProfile profile{{LinkProfile::Point()}};
  profile.points.reserve(link.huts.size() + 2);
  for (const Section& section : sections_of(link, equipment_)) {
    const HutIndex hut = profile.last_point();
    const bool is_hut = hut < std::ssize(link.huts);
    LinkProfile::Point point = profile.points.back();
    point.km = is_hut ? link.huts[hut].km : link.km;
    point.loss_db += section.loss_db;
    point.pmd_ps2 += section.pmd * section.pmd * section.km;
    if (dispersion_limits)
      point.dispersion_ps_nm += equipment_.fibre_types[section.fibre_type].dispersion_ps_nm_km * section.km;
    point.measured_sections += section.loss_measured ? 1 : 0;
    point.fibre_type = section.fibre_type;
    point.can_regenerate = !is_hut || link.huts[hut].can_regenerate;
    const auto is_assumed = [&](HutIndex at) {
      return at >= 0 && at < std::ssize(link.huts) && link.huts[at].assumed;
    };
    point.is_kept = is_hut && !is_assumed(hut) && (is_assumed(hut - 1) || is_assumed(hut + 1));
    profile.points.push_back(point);
  }
  return profile;
}

std::unique_ptr<const ReachRule> reach_rule_of(const Equipment& equipment) {
  return equipment.catalogue == CatalogueKind::report ? span_table_rule(equipment) : gsnr_rule(equipment);
}

std::vector<Mode> modes_of(const Equipment& equipment) { return reach_rule_of(equipment)->modes(); }

}  // namespace lightplan::core
