#include <gtest/gtest.h>

#include "read/formats/gnpy/routes.hpp"
#include "read/recognise.hpp"

namespace lightplan::core {
namespace {

using Hops = std::vector<std::string>;

/// Ash-Elm, through the hut Mill, then Elm-Oak and Oak-Yew.
Hops via_of(const std::string& from, const std::string& to, Hops hops) {
  const Draft network{
      .nodes = {{.name = "Ash"}, {.name = "Elm", .aliases = {"booster"}}, {.name = "Oak"}, {.name = "Yew"}},
      .links = {{.from = "Ash", .to = "Elm", .huts = {{.hut = {.name = "Mill"}}}},
                {.from = "Elm", .to = "Oak"},
                {.from = "Oak", .to = "Yew"}},
      .line_parts = {{"fibre", "Oak", "Elm", true}}};
  DraftDemand demand{.from = from, .to = to, .via = std::move(hops)};
  Remarks remarks;
  GnpyRoutes(network).settle(demand, remarks);
  return demand.via;
}

TEST(GnpyRoutes, PassEachNodeOnceAndNotTheEnds) {
  EXPECT_EQ(via_of("trx Ash", "trx Yew", {"roadm Ash", "roadm Elm", "booster", "Oak", "trx Yew"}),
            Hops({"Elm", "Oak"}));
}

TEST(GnpyRoutes, AFibreIsPassedInItsOwnDirection) {
  EXPECT_EQ(via_of("Yew", "Ash", {"fibre"}), Hops({"Oak", "Elm"}));
}

TEST(GnpyRoutes, AHutIsPassedInTheDirectionThatItsNeighboursShow) {
  EXPECT_EQ(via_of("Ash", "Yew", {"Mill"}), Hops({"Elm"}));
  EXPECT_EQ(via_of("Oak", "Yew", {"Mill", "Ash"}), Hops({"Elm", "Ash"}));
  EXPECT_EQ(via_of("Oak", "Yew", {"Mill"}), Hops());
}

TEST(GnpyRoutes, ServicesAreReadForTheNetworkThatIsGiven) {
  const std::filesystem::path samples = LIGHTPLAN_SOURCE_DIR "/tests/read/samples/formats";
  const LoadOptions options;
  Reading reading{options};
  const Draft network = read_path(samples / "gnpy-route-rules-dropped/net.json", Wanted::network, reading);
  reading.network = &network;
  for (const char* file : {"gnpy-route-rules-dropped/include.json", "every-field/services.json"}) {
    const Draft services = read_path(samples / file, Wanted::demands, reading);
    ASSERT_EQ(services.demands.size(), 1U);
    EXPECT_EQ(services.demands[0].via, Hops({"Dunmere"}));
    EXPECT_EQ(services.demands[0].avoid_nodes, Hops());
  }
}

TEST(GnpyHuts, ShowTheirAmplifiers) {
  const LoadOptions options;
  Reading reading{options};
  const Draft draft =
      read_path(LIGHTPLAN_SOURCE_DIR "/tests/read/samples/towns-gnpy.json", Wanted::network, reading);
  ASSERT_EQ(draft.links[0].huts.size(), 1U);
  EXPECT_TRUE(draft.links[0].huts[0].shows_amplifier);
}

}  // namespace
}  // namespace lightplan::core
