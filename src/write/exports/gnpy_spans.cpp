#include "write/exports/gnpy_spans.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "optics/gsnr.hpp"
#include "support/text.hpp"
#include "write/exports/gnpy_equipment.hpp"
#include "write/exports/gnpy_records.hpp"

namespace lightplan::core {
namespace {

/// Where neither the input nor the catalogue's reach rule knows a loss.
constexpr double gnpy_usual_db_km = 0.2;
// GNPy divides by both.
constexpr double gnpy_least_km = 0.001;
constexpr double gnpy_least_db_km = 1e-6;

Json gnpy_fibre(const FibreType& type, double km, double db_km, double pmd_ps_per_root_km,
                const Equipment& equipment) {
  // GNPy wants s/√m, and reads 0 as "not given".
  const double pmd_coef = std::max(1.0, std::round(pmd_ps_per_root_km * 1e6 / std::sqrt(1000))) / 1e18;
  Json fibre = {
      {"type_variety", printable(type.name)},
      {"params", {{"length", km}, {"length_units", "km"}, {"loss_coef", db_km}, {"pmd_coef", pmd_coef}}}};
  // Our default types are those of GNPy's own library.
  const std::vector<FibreType> known = Equipment().fibre_types;
  if (has_own_gnpy_library(equipment) || std::ranges::find(known, type) != known.end()) return fibre;
  fibre["type_variety"] = known.front().name;
  fibre["params"]["dispersion"] = type.dispersion_ps_nm_km / 1e6;
  fibre["params"]["effective_area"] = type.area_um2 / 1e12;
  return fibre;
}

/// A span of several fibre types is one fibre of the noisiest, as it was designed. Spliced sections would
/// flatter it, since GNPy starts the interference afresh in each. A last metre makes up the dispersion.
ExportedSpan gnpy_span(const Span& span, std::span<const Section> sections, bool knows_loss,
                       const Equipment& equipment) {
  const double loss_db = knows_loss ? span.loss_db : gnpy_usual_db_km * span.km;
  const auto noise_on = [&](const Section& section) {
    return span_noise(span.km, loss_db, equipment.fibre_types[section.fibre_type], equipment);
  };
  const Section& noisiest = *std::ranges::max_element(
      sections, {}, [&](const Section& section) { return noise_on(section).share; });
  const FibreType& type = equipment.fibre_types[noisiest.fibre_type];
  const SpanNoise noise = noise_on(noisiest);

  const int pieces = std::max(1, static_cast<int>(std::ceil(span.km / (gnpy_cut_km(equipment) - 1))));
  const double piece_km = std::max(gnpy_least_km, to_six_places(span.km / pieces));
  const double db_km = std::max(gnpy_least_db_km, to_six_places(noise.glass_db_km));
  const double pmd = span.km > 0 ? std::sqrt(span.impairment.pmd_ps2 / span.km) : 0;
  ExportedSpan made{.pieces = std::vector<Json>(pieces, gnpy_fibre(type, piece_km, db_km, pmd, equipment)),
                    .launch_dbm = gnpy_reference_dbm(noise.launch_mw_ghz),
                    .loss_db = loss_db};
  if (knows_loss)
    made.pieces.back()["params"]["con_out"] =
        to_six_places(std::max(0.0, loss_db - db_km * piece_km * pieces));

  double missing_ps_nm = 0;
  for (const Section& section : sections)
    missing_ps_nm +=
        (equipment.fibre_types[section.fibre_type].dispersion_ps_nm_km - type.dispersion_ps_nm_km) *
        section.km;
  if (const double coefficient = to_six_places(missing_ps_nm / gnpy_least_km / 1e6); coefficient != 0) {
    made.pieces.push_back(gnpy_fibre(type, gnpy_least_km, gnpy_least_db_km, 0, equipment));
    made.pieces.back()["params"]["dispersion"] = coefficient;
  }
  return made;
}

}  // namespace

std::vector<ExportedSpan> gnpy_spans(const Link& link, const Line& line, const Equipment& equipment) {
  const std::vector<Section> sections = sections_of(link, equipment);
  const bool knows_loss =
      has_own_gnpy_library(equipment) || std::ranges::any_of(sections, &Section::loss_measured);
  std::vector<ExportedSpan> spans;
  spans.reserve(line.spans.size());
  for (int at = 0; at < std::ssize(line.spans); ++at) {
    const auto end = at < std::ssize(line.huts) ? sections.begin() + line.start_of(at + 1) : sections.end();
    const std::span<const Section> own(sections.begin() + line.start_of(at), end);
    spans.push_back(gnpy_span(line.spans[at], own, knows_loss, equipment));
  }
  return spans;
}

Json gnpy_amplifier(const ExportedSpan* before, const ExportedSpan* after, const Equipment& equipment) {
  if (!has_own_gnpy_library(equipment)) return Json::object();
  const double roadm_dbm = gnpy_reference_dbm(equipment.line_system.booster_input_mw_ghz);
  const double input_dbm = before != nullptr ? before->launch_dbm - before->loss_db : roadm_dbm;
  // A preamplifier makes up for its span. The ROADM then takes each carrier down to the booster's input.
  const double restored_dbm = before != nullptr ? std::max(before->launch_dbm, roadm_dbm) : roadm_dbm;
  const double output_dbm = after != nullptr ? after->launch_dbm : restored_dbm;
  const double step_down_db = std::max(0.0, input_dbm - output_dbm);
  return {{"type_variety", before != nullptr ? gnpy_line_amplifier : gnpy_booster},
          {"operational",
           {{"gain_target", to_six_places(output_dbm + step_down_db - input_dbm)},
            {"delta_p", to_six_places(output_dbm + step_down_db)},
            {"tilt_target", 0},
            {"out_voa", to_six_places(step_down_db)}}}};
}

}  // namespace lightplan::core
