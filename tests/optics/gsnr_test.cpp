#include "optics/gsnr.hpp"

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "optics/hut_selection.hpp"

namespace lightplan::core {
namespace {

const Equipment& coherent() {
  static const Equipment equipment = default_equipment(CatalogueKind::coherent);
  return equipment;
}

Link uniform_link(int spans, double span_km, double span_db, const std::string& fibre = "") {
  Link link{.km = spans * span_km, .loss_db = spans * span_db, .fibre_type = fibre};
  for (int hut = 1; hut < spans; ++hut) link.huts.push_back({.km = hut * span_km, .can_regenerate = false});
  return link;
}

Line fully_amplified(const Link& link, const std::vector<HutIndex>& regenerating = {}) {
  const auto rule = gsnr_rule(coherent());
  LineSites sites{.regenerating = regenerating};
  for (HutIndex hut = 0; hut < std::ssize(link.huts); ++hut) sites.amplified.push_back(hut);
  return rule->line(rule->profile_of(link), sites);
}

// These figures were worked out apart from this code, and agree with GNPy 3.0.1 to 0.15 dB.
TEST(Gsnr, EqualsTheWorkedFigures) {
  struct Worked {
    int links;
    int spans;
    double km;
    double db;
    std::string fibre;
    double span_share;
    double noise;
    std::vector<double> gsnr_db;  ///< At 32, 64 and 128 GBd.
  };
  const std::vector<Worked> cases = {
      {1, 1, 80, 17, "SSMF", 1.77452e-3, 3.429841e-3, {27.565, 29.663, 31.277}},
      {1, 10, 80, 17, "SSMF", 1.77452e-3, 1.940048e-2, {20.936, 23.731, 26.340}},
      {4, 5, 100, 22, "SSMF", 3.86250e-3, 8.387134e-2, {14.611, 17.570, 20.480}},
      {2, 6, 80, 17, "NZDF", 2.81113e-3, 3.704422e-2, {18.195, 21.090, 23.877}},
      {6, 5, 120, 26, "SSMF", 7.59590e-3, 2.378089e-1, {9.777, 12.770, 15.747}}};
  EXPECT_NEAR(booster_noise(coherent()), 1.655326e-3, 1e-9);
  for (const Worked& worked : cases) {
    const FibreType& fibre = coherent().fibre_types[worked.fibre == "SSMF" ? 0 : 1];
    EXPECT_NEAR(span_noise(worked.km, worked.db, fibre, coherent()).share, worked.span_share, 1e-8);
    const double noise =
        worked.links *
        fully_amplified(uniform_link(worked.spans, worked.km, worked.db, worked.fibre)).noise();
    EXPECT_NEAR(noise / worked.noise, 1, 1e-6);
    for (int at = 0; at < 3; ++at)
      EXPECT_NEAR(gsnr_db(noise, {.gbaud = 32.0 * (1 << at), .tx_osnr_db = 36}, coherent()),
                  worked.gsnr_db[at], 6e-4);
  }
}

TEST(Gsnr, EachDefaultModeHasItsWorkedReach) {
  // On 80 km spans with a ROADM every four.
  const std::vector<int> reach_km = {2640, 2320, 640, 240, 1520, 1360, 1120, 480};
  const std::vector<Mode> modes = modes_of(coherent());
  const Line line = fully_amplified(uniform_link(4, 80, 80 * 0.22));
  for (std::size_t mode = 0; mode < modes.size(); ++mode) {
    int spans = 0;
    for (Impairment gathered = line.spans[0].impairment; gathered.within(modes[mode].limit);)
      gathered = gathered + line.spans[++spans % 4].impairment;
    EXPECT_EQ(80 * spans, reach_km[mode]) << modes[mode].name;
  }
}

TEST(Gsnr, ASpanOfNoLengthOrNoLossStillAddsAnAmplifiersNoise) {
  for (const auto& [km, db] : {std::pair(0.0, 0.0), std::pair(0.0, 3.0), std::pair(50.0, 0.0)}) {
    const double share = span_noise(km, db, coherent().fibre_types[0], coherent()).share;
    EXPECT_GT(share, 0);
    EXPECT_LT(share, 1e-4);
  }
}

TEST(Gsnr, ASpanOfTwoFibresIsAsNoisyAsTheWorseAndDispersesBySection) {
  Link link = uniform_link(2, 40, 8.5);
  link.huts[0].fibre_type = "NZDF";
  const auto rule = gsnr_rule(coherent());
  const Line line = rule->line(rule->profile_of(link), {});
  EXPECT_NEAR(line.noise() - booster_noise(coherent()), 2.81113e-3, 1e-8);
  EXPECT_DOUBLE_EQ(line.spans[0].impairment.dispersion_ps_nm, 40 * 5 + 40 * 16.7);
}

TEST(Gsnr, AHutWithRegeneratorsAddsABoosterToAllLight) {
  Link link = uniform_link(3, 80, 17);
  link.huts[1].can_regenerate = true;
  EXPECT_NEAR(fully_amplified(link, {1}).noise() - fully_amplified(link).noise(), 1.655326e-3, 1e-9);
  EXPECT_TRUE(fully_amplified(link).regenerating().empty());
}

TEST(Gsnr, TheUsualLineKeepsSpansTo22DbWhereTheHutsAllow) {
  Link link = uniform_link(5, 50, 10.5);
  link.huts[2].loss_db = 30;
  link.loss_db = 4 * 10.5 + 30;
  EXPECT_EQ(LinkOptics(link, *gsnr_rule(coherent())).usual.huts, std::vector({1, 2}));
}

}  // namespace
}  // namespace lightplan::core
