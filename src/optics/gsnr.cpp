#include "optics/gsnr.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lightplan::core {
namespace {

constexpr double planck_j_s = 6.62607015e-34;
constexpr double light_m_s = 299'792'458;
constexpr double wavelength_m = 1550e-9;
constexpr double nonlinear_index_m2_w = 2.6e-20;
constexpr double tenth_nm_ghz = 12.5;
constexpr double w_hz_in_mw_ghz = 1e-12;
/// Glass loses no more than this; the rest is splices and connectors.
constexpr double most_glass_db_km = 0.2;
/// Fitted to GNPy: the gaps between carriers cause no interference.
constexpr double interference_fit = 0.91;
/// The longest span that a careful planner builds where the huts leave a choice.
constexpr double usual_span_db = 22;

double from_db(double db) { return std::pow(10, db / 10); }

double band_hz(const Equipment& equipment) {
  return equipment.largest_size() * equipment.channel_spacing_ghz * 1e9;
}

/// At the top of the band, where amplifiers are noisiest.
double photon_j(const Equipment& equipment) {
  return planck_j_s *
         (equipment.channel_thz(equipment.largest_size()) * 1e12 + equipment.channel_spacing_ghz * 1e9 / 2);
}

/// 1/OSNR of what a lightpath has before any fibre.
double terminal_noise(const TransponderMode& mode, const Equipment& equipment) {
  return from_db(-mode.tx_osnr_db) + from_db(-equipment.line_system.add_drop_osnr_db);
}

/// The inverse of `gsnr_db`; below 0 where the mode does not work back to back.
double noise_at(double gsnr_db, const TransponderMode& mode, const Equipment& equipment) {
  const double room = from_db(-gsnr_db) - terminal_noise(mode, equipment);
  return room < 0 ? room : std::log1p(room * mode.gbaud / tenth_nm_ghz);
}

std::vector<Mode> coherent_modes(const Equipment& equipment) {
  std::vector<Mode> modes;
  for (const TransponderMode& mode : equipment.modes) {
    const double price =
        std::ranges::find(equipment.transponders, mode.transponder, &Transponder::name)->price;
    modes.push_back(
        {.name = mode.name,
         .transponder = mode.transponder,
         .gbps = mode.gbps,
         .slots = static_cast<int>(std::ceil(mode.width_ghz / equipment.channel_spacing_ghz - 1e-9)),
         .terminal_price = price,
         .regenerator_price = 2 * price,
         .limit = {noise_at(mode.osnr_db + equipment.margin_db - reach_tolerance, mode, equipment),
                   mode.pmd_limit_ps * mode.pmd_limit_ps + reach_tolerance,
                   mode.dispersion_limit_ps_nm + reach_tolerance}});
  }
  return modes;
}

class GsnrRule final : public ReachRule {
 public:
  explicit GsnrRule(const Equipment& given)
      : ReachRule(given, coherent_modes(given)), booster_(booster_noise(given)) {}

  // A hut with regenerators is a ROADM, so a booster follows it as one follows a node.
  Line line(const LinkProfile& profile, LineSites sites) const override {
    Line made = noiseless_line(profile, std::move(sites.amplified));
    bool after_roadm = true;
    for (int at = 0; at < std::ssize(made.spans); ++at) {
      Span& span = made.spans[at];
      const int start = made.start_of(at);
      const int end = made.end_of(at, profile);
      span.impairment.noise =
          fits(profile, start, end) ? span_noise(profile, start, end, equipment()).share : infinite;
      span.impairment.noise += after_roadm ? booster_ : 0;
      after_roadm = end == profile.last_point() || std::ranges::binary_search(sites.regenerating, end - 1);
      span.can_regenerate = span.can_regenerate && after_roadm;
    }
    return made;
  }

  bool regenerators_add_noise() const override { return true; }

  std::vector<SpanGraph> span_graphs(const LinkProfile& profile) const override {
    SpanGraph graph(
        profile, [&](int start, int end) { return fits(profile, start, end); },
        [&](int start, int end) { return span_noise(profile, start, end, equipment()).share; }, booster_);
    if (!graph.bridges_every_gap()) return {};
    return {std::move(graph)};
  }

  std::optional<Line> usual_line(const LinkProfile& profile,
                                 const std::vector<SpanGraph>& graphs) const override {
    if (graphs.empty()) return std::nullopt;
    const double most_db = std::min(usual_span_db, equipment().line_system.most_span_db) + reach_tolerance;
    const SpanGraph usual(
        profile,
        [&](int start, int end) { return end == start + 1 || profile.loss_db(start, end) <= most_db; }, 0);
    Line made = line(profile, {usual.fewest_huts()});
    return modes_across(made, modes()) != 0 ? std::optional(std::move(made)) : std::nullopt;
  }

  std::optional<std::string> span_fault(const LinkProfile& profile, int start, int end) const override {
    if (fits(profile, start, end)) return std::nullopt;
    return fmt::format("its {:g} dB are past the amplifier's gain of {:g} dB", profile.loss_db(start, end),
                       equipment().line_system.most_span_db);
  }

  Margins margins(ModeIndex index, const Impairment& gathered) const override {
    const TransponderMode& mode = equipment().modes[index];
    const double gsnr = gsnr_db(gathered.noise, mode, equipment());
    return {.noise = 1 - gathered.noise / noise_at(mode.osnr_db, mode, equipment()),
            .noise_db = gsnr - mode.osnr_db,
            .pmd_ps = mode.pmd_limit_ps - std::sqrt(gathered.pmd_ps2),
            .gsnr_db = gsnr,
            .dispersion_ps_nm = mode.dispersion_limit_ps_nm - gathered.dispersion_ps_nm};
  }

 private:
  [[nodiscard]] bool fits(const LinkProfile& profile, int start, int end) const {
    return profile.loss_db(start, end) <= equipment().line_system.most_span_db + reach_tolerance;
  }

  double booster_;
};

}  // namespace

SpanNoise span_noise(double km, double loss_db, const FibreType& fibre, const Equipment& equipment) {
  using std::numbers::pi;
  const LineSystem& system = equipment.line_system;
  const double band = band_hz(equipment);
  const double glass_db_km = km > 0 ? std::min(most_glass_db_km, loss_db / km) : most_glass_db_km;
  const double alpha = glass_db_km * std::numbers::ln10 / 1e4;
  // Interference tends to 0 with the length, and in this closed form with the attenuation too.
  double eta = 0;
  if (alpha > 0) {
    const double effective_m = -std::expm1(-alpha * km * 1e3) / alpha;
    const double beta2 =
        fibre.dispersion_ps_nm_km * 1e-6 * wavelength_m * wavelength_m / (2 * pi * light_m_s);
    const double gamma = 2 * pi * nonlinear_index_m2_w / (wavelength_m * fibre.area_um2 * 1e-12);
    eta = interference_fit * 8 / 27 * std::pow(gamma * effective_m, 2) * alpha / (pi * beta2) *
          std::asinh(pi * pi * beta2 * band * band / (2 * alpha));
  }
  const double ase = photon_j(equipment) * from_db(system.noise_figure_db + loss_db);
  const double most_launch = 1e-3 * from_db(system.output_dbm) / (most_baud_share * band);
  const double launch = eta > 0 ? std::min(std::cbrt(ase / (2 * eta)), most_launch) : most_launch;
  return {ase / launch + eta * launch * launch, launch / w_hz_in_mw_ghz, glass_db_km};
}

SpanNoise span_noise(const LinkProfile& profile, int start, int end, const Equipment& equipment) {
  SpanNoise noisiest;
  for (int point = start + 1; point <= end; ++point) {
    const int type = profile.points[point].fibre_type;
    if (point > start + 1 && type == profile.points[point - 1].fibre_type) continue;
    const SpanNoise noise = span_noise(profile.km(start, end), profile.loss_db(start, end),
                                       equipment.fibre_types[type], equipment);
    if (noise.share > noisiest.share) noisiest = noise;
  }
  return noisiest;
}

double booster_noise(const Equipment& equipment) {
  const LineSystem& system = equipment.line_system;
  return photon_j(equipment) * from_db(system.booster_noise_figure_db) /
         (system.booster_input_mw_ghz * w_hz_in_mw_ghz);
}

// Noise takes its share of an amplifier's output from the signal, which is why the shares compound.
double gsnr_db(double noise, const TransponderMode& mode, const Equipment& equipment) {
  return -10 * std::log10(std::expm1(noise) * tenth_nm_ghz / mode.gbaud + terminal_noise(mode, equipment));
}

std::unique_ptr<const ReachRule> gsnr_rule(const Equipment& equipment) {
  return std::make_unique<GsnrRule>(equipment);
}

}  // namespace lightplan::core
