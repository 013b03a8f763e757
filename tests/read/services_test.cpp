#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "read/load.hpp"

namespace lightplan::core {
namespace {

using testing::ElementsAre;

constexpr const char* coherent_towns = LIGHTPLAN_SOURCE_DIR "/tests/read/samples/towns-coherent";

TEST(CoherentInput, ServicesWithTheSameEndsAndRulesAreOneDemand) {
  const std::vector<Demand> demands = load_problem(coherent_towns).network.demands;
  EXPECT_THAT(
      demands,
      ElementsAre(
          Demand{.id = "S1", .from = 0, .to = 1, .wavelengths = 2, .services = {{"S1", 400}, {"S3", 100}}},
          Demand{.id = "S2", .from = 1, .to = 2, .wavelengths = 1, .services = {{"S2", 2.5}}},
          Demand{.id = "S4", .from = 0, .to = 1, .wavelengths = 1, .paths = 1, .services = {{"S4", 10}}}));
}

TEST(CoherentInput, OnlyAHutThatSaysSoRegenerates) {
  std::vector<std::string> regenerating;
  const Problem problem = load_problem(coherent_towns);
  for (const Link& link : problem.network.links) {
    for (const Hut& hut : link.huts) {
      if (hut.can_regenerate) regenerating.push_back(hut.name);
    }
  }
  EXPECT_EQ(problem.network.links[2].huts.size(), 4);
  EXPECT_THAT(regenerating, ElementsAre("Mill"));
}

TEST(CoherentInput, WhatTheHutsLeaveOfALossIsSharedByKm) {
  const Problem problem = load_problem(coherent_towns);
  const auto section = [](double loss_db, int type) {
    return testing::AllOf(testing::Field(&Section::loss_db, loss_db),
                          testing::Field(&Section::fibre_type, type));
  };
  EXPECT_THAT(sections_of(problem.network.links[0], problem.equipment),
              ElementsAre(section(20.5, 2), section(13.5, 0), section(13.5, 0)));
}

}  // namespace
}  // namespace lightplan::core
