#include "read/load.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "read/checks/validate.hpp"
#include "read/recognise.hpp"
#include "read/text/file.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

TEST(Load, ReadsAFolderOfTables) {
  const Problem problem = load_problem(LIGHTPLAN_SOURCE_DIR "/bench/cases/EU110-ducts/");
  const Network& network = problem.network;
  EXPECT_EQ(network.name, "EU110-ducts");
  EXPECT_EQ(network.nodes.size(), 18U);
  EXPECT_EQ(network.demands.size(), 50U);
  ASSERT_EQ(network.links.size(), 35U);
  EXPECT_EQ(label(network, network.links[2]), "L3 (Madrid-Paris)");
  EXPECT_EQ(network.links[2].km, 1480.4);
  EXPECT_EQ(network.links[2].pmd, 0.9);
  EXPECT_EQ(network.risks[network.links[2].risks.at(0)].name, "Madrid duct");
  EXPECT_EQ(network.links[0].huts.at(1), (Hut{.name = "L1-H2", .km = 151.2}));
  EXPECT_EQ(network.demands[1].wavelengths, 63);
  EXPECT_THAT(problem.assumptions, testing::ElementsAre(testing::StartsWith("No catalogue is named")));
}

TEST(Validate, CatchesEachBrokenInvariant) {
  const Network good = load_problem(LIGHTPLAN_SOURCE_DIR "/tests/read/samples/towns").network;
  EXPECT_TRUE(validate(good, "file").empty());
  const std::vector<std::pair<std::string, std::function<void(Network&)>>> breaks = {
      {"nodes[1].name", [](Network& bad) { bad.nodes[1].name = "Aby"; }},
      {"nodes[1].name", [](Network& bad) { bad.nodes[1].name = "\xFF"; }},
      {"nodes[0].latitude", [](Network& bad) { bad.nodes[0].place->latitude = 91; }},
      {"links[2].id", [](Network& bad) { bad.links[2].id.clear(); }},
      {"links[0].to", [](Network& bad) { bad.links[0].to = 4; }},
      {"links[0].to", [](Network& bad) { bad.links[0].to = 0; }},
      {"links[2].km", [](Network& bad) { bad.links[2].km = 1e6; }},
      {"links[0].srlg", [](Network& bad) { bad.links[0].risks = {1, 0}; }},
      {"links[0].huts[1].km", [](Network& bad) { bad.links[0].huts[1].km = 70.5; }},
      {"links[0].huts[1].km", [](Network& bad) { bad.links[0].huts[1].km = 210.5; }},
      {"demands[0].wavelengths", [](Network& bad) { bad.demands[0].wavelengths = 0; }},
      {"demands[0].paths", [](Network& bad) { bad.demands[0].paths = most_paths + 1; }},
      {"demands[0].avoid_nodes", [](Network& bad) { bad.demands[0].avoid_nodes = {0}; }},
      {"demands[0].avoid_links", [](Network& bad) { bad.demands[0].avoid_links = {5}; }},
  };
  for (const auto& [path, damage] : breaks) {
    Network bad = good;
    damage(bad);
    const std::vector<Diagnostic> faults = validate(bad, "file");
    ASSERT_EQ(faults.size(), 1U) << path;
    EXPECT_EQ(faults[0].column, path);
  }
}

std::string damaged_at_random(std::string bytes, Random& random) {
  const std::vector<std::string> pieces = {"-", "1e99", "\"", "[",    "]",    "(",
                                           "<", "\n",   ",",  "null", "\xFF", "0"};
  for (int left = random.between(1, 3); left > 0 && !bytes.empty(); --left) {
    const int at = random.below(std::ssize(bytes));
    if (random.chance(0.5)) {
      bytes[at] = static_cast<char>(random.chance(0.5) ? random.below(256) : random.between('0', '9'));
    } else {
      bytes.replace(
          at, random.below(12),
          random.chance(0.5) ? random.pick(pieces) : bytes.substr(random.below(std::ssize(bytes)), 40));
    }
  }
  return bytes;
}

/// The fuzzers' question, quick and seeded: any other exception, or an assertion, fails the test.
TEST(Load, ADamagedFileIsReadOrRefused) {
  std::vector<std::filesystem::path> samples = files_in(LIGHTPLAN_SOURCE_DIR "/tests/read/samples");
  samples.emplace_back(LIGHTPLAN_SOURCE_DIR "/tests/read/samples/towns/links.csv");
  Random random(1);
  int read = 0;
  int refused = 0;
  for (const std::filesystem::path& sample : samples) {
    const std::string whole = read_file(sample);
    for (int round = 0; round < 150; ++round) {
      try {
        read +=
            load_problem_from_bytes(damaged_at_random(whole, random), "file").network.links.empty() ? 0 : 1;
      } catch (const InputError& error) {
        ++refused;
        EXPECT_EQ(error.diagnostics().at(0).file.substr(0, 4), "file");
      }
    }
  }
  EXPECT_GT(read, 100);
  EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace lightplan::core
