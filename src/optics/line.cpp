#include "optics/line.hpp"

#include <algorithm>
#include <utility>

namespace lightplan::core {

LinkProfile LinkProfile::mirrored() const {
  const Point& end = points.back();
  LinkProfile back;
  for (int at = last_point(); at >= 0; --at) {
    const Point& point = points[at];
    back.points.push_back(
        {end.km - point.km, end.loss_db - point.loss_db, end.pmd_ps2 - point.pmd_ps2,
         end.dispersion_ps_nm - point.dispersion_ps_nm, end.measured_sections - point.measured_sections,
         points[std::min(at + 1, last_point())].fibre_type, point.can_regenerate, point.is_kept});
  }
  return back;
}

double Line::noise() const {
  double sum = 0;
  for (const Span& span : spans) sum += span.impairment.noise;
  return sum;
}

std::vector<HutIndex> Line::regenerating() const {
  std::vector<HutIndex> fitted;
  for (std::size_t at = 0; at < huts.size(); ++at) {
    if (spans[at].can_regenerate) fitted.push_back(huts[at]);
  }
  return fitted;
}

Line noiseless_line(const LinkProfile& profile, std::vector<HutIndex> huts) {
  Line line{.huts = std::move(huts)};
  line.spans.reserve(line.huts.size() + 1);
  for (int span = 0; span <= std::ssize(line.huts); ++span) {
    const int start = line.start_of(span);
    const int end = line.end_of(span, profile);
    line.spans.push_back({profile.km(start, end), profile.loss_db(start, end),
                          profile.impairment(start, end, 0), profile.points[end].can_regenerate});
  }
  return line;
}

ModeSet modes_across(const Line& line, const std::vector<Mode>& modes) {
  Impairment worst;
  Impairment carried;
  for (const Span& span : line.spans) {
    carried = carried + span.impairment;
    worst = {std::max(worst.noise, carried.noise), std::max(worst.pmd_ps2, carried.pmd_ps2),
             std::max(worst.dispersion_ps_nm, carried.dispersion_ps_nm)};
    if (span.can_regenerate) carried = {};
  }
  ModeSet across = 0;
  for (ModeIndex mode = 0; mode < std::ssize(modes); ++mode)
    across |= worst.within(modes[mode].limit) ? only_mode(mode) : 0;
  return across;
}

std::vector<HutIndex> latest_regenerations(const Line& line, const Impairment& limit) {
  std::vector<HutIndex> sites;
  HutIndex last_allowed = -1;
  Impairment since_regeneration;
  Impairment since_last_allowed;
  for (std::size_t at = 0; at < line.spans.size(); ++at) {
    since_regeneration = since_regeneration + line.spans[at].impairment;
    since_last_allowed = since_last_allowed + line.spans[at].impairment;
    if (!since_regeneration.within(limit)) {
      sites.push_back(last_allowed);
      since_regeneration = since_last_allowed;
    }
    if (at < line.huts.size() && line.spans[at].can_regenerate) {
      last_allowed = line.huts[at];
      since_last_allowed = {};
    }
  }
  return sites;
}

}  // namespace lightplan::core
