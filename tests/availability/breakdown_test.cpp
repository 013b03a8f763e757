#include "availability/breakdown.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "availability/redundancy.hpp"
#include "availability/typed_path.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

Breakdown typed(const std::vector<std::string>& paths, Formula formula, const Equipment& equipment = {}) {
  return break_down({.oxcs = 2}, parse_typed_paths(paths, equipment), equipment, formula);
}

const std::vector<std::string> table_a1 = {
    "km=1500,amplifiers=14,muxes=2,terminals=80",
    "km=2000,amplifiers=19,muxes=6,oxcs=1,regenerators=40,terminals=80"};
const std::vector<std::string> table_a4 = {
    "km=1500,amplifiers=13/14,muxes=2,terminals=80,wavelengths=30/40",
    "km=2000,amplifiers=18/19,muxes=6,oxcs=1,regenerators=40,terminals=80,wavelengths=30/40"};

TEST(AppendixA, FibreAlone) {
  for (const Formula formula : {Formula::exact, Formula::additive}) {
    const Breakdown fibre = typed({"km=1500", "km=2000"}, formula);
    EXPECT_NEAR(fibre.paths[0].unavailability * hours_per_year, 33.5, 0.05);
  }
  const Breakdown fibre = typed({"km=1500", "km=2000"}, Formula::exact);
  EXPECT_NEAR(fibre.paths[0].unavailability * fibre.paths[1].unavailability * minutes_per_year, 10.2, 0.05);
}

TEST(AppendixA, TableA1) {
  const Breakdown additive = typed(table_a1, Formula::additive);
  EXPECT_NEAR(additive.minutes, 18.468, 0.0005);
  EXPECT_NEAR(additive.paths[0].unavailability, 0.0044833, 5e-8);
  EXPECT_NEAR(additive.paths[1].unavailability, 0.0060773, 5e-8);
  EXPECT_THAT(additive.paths[1].by_part,
              ::testing::Pointwise(::testing::DoubleNear(5e-8),
                                   ByPart{0.0051016, 0.0001606, 0.0005368, 0.0002684, 5.978e-6, 3.934e-6}));
  EXPECT_NEAR(typed(table_a1, Formula::exact).minutes, 18.393, 0.0005);
}

// The report's rates are those of whole years to failure, which Table 6 rounds to six digits. The eleventh
// power would carry that rounding into the digits that are checked here.
TEST(AppendixA, TableA2) {
  const auto wavelengths = [](int parts) {
    const double per_hour = 1 / (34 * hours_per_year);
    const double repair_hours = (std::pow(1 + 2 * per_hour, parts) - 1) / (parts * per_hour);
    return estimate_group(40, 10, {parts * per_hour, repair_hours});
  };
  EXPECT_NEAR(std::exp(wavelengths(2).log_mttf_hours), 3.09098e43, 0.000005e43);
  EXPECT_NEAR(std::exp(wavelengths(3).log_mttf_hours), 3.57337e41, 0.000005e41);
  EXPECT_NEAR(wavelengths(2).mttr_hours, 0.181818792, 5e-10);
  const ByPart shown = typed(table_a4, Formula::additive).paths[1].by_part;
  EXPECT_NEAR((shown[terminal_part] + shown[regenerator_part]) / (0.181819402 / 3.57337e41), 1, 1e-5);
}

TEST(AppendixA, TableA3) {
  Equipment equipment;
  equipment.amplifier.per_hour = 1 / (27 * hours_per_year);
  const Breakdown additive = typed(table_a4, Formula::additive, equipment);
  EXPECT_NEAR(additive.paths[0].by_part[amplifier_part], 6.49787e-9, 0.000005e-9);
  EXPECT_NEAR(additive.paths[1].by_part[amplifier_part], 1.22103e-8, 0.000005e-8);
  EXPECT_NEAR(std::exp(estimate_group(14, 1, equipment.amplifier).log_mttf_hours), 153896618.5, 0.05);
}

TEST(AppendixA, TableA4) {
  const Breakdown exact = typed(table_a4, Formula::exact);
  EXPECT_NEAR(exact.minutes, 14.384, 0.0005);
  EXPECT_NEAR(exact.paths[0].unavailability, 0.003820865, 1e-8);
  EXPECT_NEAR(exact.paths[1].unavailability, 0.005098461, 1e-8);
}

TEST(Breakdown, TheEndOxcsAloneTake4Point14Minutes) {
  const Breakdown perfect = typed({"km=0"}, Formula::exact);
  EXPECT_NEAR(perfect.minutes, 4.14, 0.005);
  EXPECT_DOUBLE_EQ(perfect.minutes_by_part[oxc_part], perfect.minutes);
  EXPECT_NEAR(nines_of(5.2596), 5, 1e-9);
}

TEST(Breakdown, StaysWithinAYearForHugeGroupsAndAbsurdRates) {
  Equipment absurd;
  absurd.amplifier = absurd.terminal = absurd.fibre_km = {1, 8766};
  Equipment flawless;
  flawless.amplifier = flawless.terminal = flawless.oxc = {0, 2};
  Equipment instant;
  instant.amplifier = instant.terminal = {1e-5, 0};
  for (const Equipment& equipment : {Equipment(), absurd, flawless, instant}) {
    for (const Formula formula : {Formula::exact, Formula::additive}) {
      for (const char* path :
           {"amplifiers=750000/1000000", "terminals=100000000,wavelengths=2/3",
            "amplifiers=99999999/100000000", "km=50000,terminals=200000,wavelengths=75000/100000"}) {
        const Breakdown breakdown = typed({path}, formula, equipment);
        EXPECT_TRUE(breakdown.minutes >= 0 && breakdown.minutes <= minutes_per_year) << path;
        for (const double minutes : breakdown.minutes_by_part) EXPECT_TRUE(std::isfinite(minutes)) << path;
      }
    }
  }
}

TEST(Redundancy, EqualsAPartByPartCount) {
  for (const double down : {1e-5, 0.02, 0.5, 0.97}) {
    std::vector<long double> chance_of_count = {1};
    for (int parts = 1; parts <= 400; ++parts) {
      chance_of_count.push_back(0);
      for (int count = parts; count >= 0; --count) {
        chance_of_count[count] =
            chance_of_count[count] * (1 - down) + (count > 0 ? chance_of_count[count - 1] * down : 0);
      }
      if (parts > 12 && parts < 400) continue;
      long double tail = 0;
      for (int spare = parts; spare >= 0; tail += chance_of_count[spare--]) {
        const double found = -std::expm1(-group_hazard(parts, spare, -std::log1p(-down)));
        EXPECT_NEAR(found, static_cast<double>(tail), 1e-9 * static_cast<double>(tail) + 1e-300)
            << parts << " " << spare;
      }
    }
  }
}

TEST(Redundancy, HalfOfAMillionFairCoinsFailHalfTheTime) {
  EXPECT_NEAR(std::exp(-group_hazard(1'000'001, 500'000, std::log(2))), 0.5, 1e-6);
}

TEST(Tolerance, RoundsTheShareDownAndKeepsOneWavelength) {
  Equipment equipment;
  equipment.tolerated_wavelength_share = 0.29;
  EXPECT_EQ(tolerance_of(100, equipment).spare_wavelengths, 29);
  EXPECT_EQ(tolerance_of(3, equipment).spare_wavelengths, 0);
  equipment.tolerated_wavelength_share = 1 - 1e-12;
  EXPECT_EQ(tolerance_of(4, equipment).spare_wavelengths, 3);
}

TEST(TypedPaths, PlainCountsTakeTheEquipmentsTolerance) {
  Equipment equipment;
  equipment.tolerated_amplifiers = 1;
  equipment.tolerated_wavelength_share = 0.25;
  EXPECT_NEAR(
      typed({table_a1[0] + ",wavelengths=40", table_a1[1] + ", wavelengths = 40"}, Formula::exact, equipment)
          .minutes,
      14.384, 0.0005);
  EXPECT_EQ(parse_typed_paths({"amplifiers=5/5"}, equipment)[0].tolerance.spare_amplifiers, 0);
}

TEST(TypedPaths, EveryFaultIsNamed) {
  try {
    std::ignore = parse_typed_paths(
        {"km=-1,amps=3,muxes=2.5,oxcs", "amplifiers=5/4,wavelengths=0,km=nan,terminals=1,terminals=2", ""},
        {});
    FAIL();
  } catch (const InputError& error) {
    EXPECT_EQ(error.diagnostics().size(), 9U) << error.what();
    EXPECT_THAT(error.what(), ::testing::HasSubstr("path 1: no part is named \"amps\""));
    EXPECT_THAT(error.what(), ::testing::HasSubstr("path 2: terminals is given twice"));
  }
}

}  // namespace
}  // namespace lightplan::core
