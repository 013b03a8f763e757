#include <gtest/gtest.h>

#include <bit>

#include "accounting/assessment.hpp"
#include "availability/plant.hpp"
#include "fixtures/hand_designs.hpp"

namespace lightplan::core {
namespace {

/// One physical part of a tiny design.
struct TinyPart {
  double down_chance = 0;
  int position = 0;  ///< In its pool.
  std::vector<Dependent> dependents;
};

std::vector<TinyPart> tiny_parts(const Design& design) {
  std::vector<TinyPart> parts;
  for (const PartPool& pool : plant_of(design)) {
    const double odds = pool.rate.per_hour * pool.rate.repair_hours;
    for (int position = 0; position < pool.parts; ++position) {
      TinyPart& part = parts.emplace_back(TinyPart{odds / (1 + odds), position});
      const double middle = (position + 0.5) / static_cast<double>(pool.parts);
      for (const Dependent& dependent : pool.dependents) {
        if (dependent.demand == 0 && dependent.from <= middle && middle < dependent.to)
          part.dependents.push_back(dependent);
      }
      if (part.dependents.empty()) parts.pop_back();
    }
  }
  return parts;
}

bool is_down(const std::vector<TinyPart>& parts, unsigned failed, int paths, const Tolerance& tolerance) {
  std::array<bool, 3> cut{};
  std::array<int, 3> amplifiers{};
  std::array<unsigned, 3> wavelengths{};
  for (; failed != 0; failed &= failed - 1) {
    const TinyPart& part = parts[std::countr_zero(failed)];
    for (const Dependent& dependent : part.dependents) {
      if (dependent.path == Dependent::whole_demand) return true;
      if (dependent.as == Dependent::As::vital) cut[dependent.path] = true;
      if (dependent.as == Dependent::As::amplifier) ++amplifiers[dependent.path];
      if (dependent.as == Dependent::As::wavelength)
        wavelengths[dependent.path] |= 1U << (part.position % tolerance.wavelengths);
    }
  }
  for (int path = 0; path < paths; ++path) {
    if (!cut[path] && amplifiers[path] <= tolerance.spare_amplifiers &&
        std::popcount(wavelengths[path]) <= tolerance.spare_wavelengths)
      return false;
  }
  return true;
}

/// Tries every state of the first demand's parts, with failures so common that each state counts. All kinds
/// of part together would be too many, so three fail at a time, in every combination.
void expect_formula_equals_enumeration(const DesignSketch& sketch, bool with_channels) {
  int enumerated = 0;
  for (unsigned kinds = 0; kinds < 64; ++kinds) {
    if (std::popcount(kinds) != 3) continue;
    Design design = sketch.finish(with_channels);
    Equipment& equipment = design.problem.equipment;
    unsigned kind = 0;
    for (FailureRate* rate : {&equipment.fibre_km, &equipment.amplifier, &equipment.mux, &equipment.oxc,
                              &equipment.regenerator, &equipment.terminal}) {
      *rate = {((kinds >> kind) & 1U) * 0.01 * (kind + 1), 2};
      ++kind;
    }
    const std::vector<TinyPart> parts = tiny_parts(design);
    if (parts.size() > 18) continue;
    ++enumerated;
    const Tolerance tolerance = tolerance_of(design.problem.network.demands[0].wavelengths, equipment);
    std::vector<double> chances = {1};
    for (const TinyPart& part : parts) {
      for (std::size_t state = 0, states = chances.size(); state < states; ++state) {
        chances.push_back(chances[state] * part.down_chance);
        chances[state] *= 1 - part.down_chance;
      }
    }
    double down = 0;
    const int paths = static_cast<int>(design.plan.demands[0].paths.size());
    for (unsigned failed = 0; failed < chances.size(); ++failed)
      down += is_down(parts, failed, paths, tolerance) ? chances[failed] : 0;
    EXPECT_NEAR(assess(design).demands[0].minutes / minutes_per_year, down, 1e-11) << "kinds " << kinds;
  }
  EXPECT_GE(enumerated, 8);
}

TEST(Enumeration, ThreeDisjointPaths) {
  DesignSketch sketch(2);
  for (const double km : {1, 1, 2}) sketch.link(0, 1, km);
  sketch.demand(0, 1, 1, {{{0}}, {{1}}, {{2}}});
  expect_formula_equals_enumeration(sketch, false);
}

TEST(Enumeration, PartialFailures) {
  DesignSketch sketch(2);
  sketch.link(0, 1, 1);
  sketch.link(0, 1, 2, 1);
  sketch.demand(0, 1, 2, {{{0}}, {{1}, {Site::at_hut(1, 0)}}});
  sketch.design.problem.equipment.tolerated_amplifiers = 1;
  sketch.design.problem.equipment.tolerated_wavelength_share = 0.5;
  expect_formula_equals_enumeration(sketch, false);
}

TEST(Enumeration, ASharedLinkThatAnotherDemandOpens) {
  DesignSketch sketch(3);
  sketch.link(0, 1, 2, 1).leased = true;
  sketch.link(1, 2, 1);
  sketch.link(1, 2, 1);
  sketch.demand(0, 2, 1, {{{0, 1}}, {{0, 2}}});
  sketch.demand(0, 1, 1, {{{0}, {Site::at_hut(0, 0)}}});
  sketch.design.problem.equipment.tolerated_amplifiers = 1;
  expect_formula_equals_enumeration(sketch, false);
  expect_formula_equals_enumeration(sketch, true);
}

TEST(Enumeration, ASharedRiskGroup) {
  DesignSketch sketch(2);
  sketch.design.problem.network.risks = {{"duct"}};
  sketch.link(0, 1, 1).risks = {0};
  sketch.link(0, 1, 4).risks = {0};
  sketch.demand(0, 1, 1, {{{0}}, {{1}}});
  expect_formula_equals_enumeration(sketch, true);
}

}  // namespace
}  // namespace lightplan::core
