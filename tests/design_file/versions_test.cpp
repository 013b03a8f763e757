#include <gmock/gmock.h>

#include <functional>
#include <nlohmann/json.hpp>
#include <string>

#include "accounting/assessment.hpp"
#include "design_file/load.hpp"
#include "design_file/save.hpp"
#include "fixtures/hand_designs.hpp"
#include "read/load.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

/// The design as its file, which must read back whole.
nlohmann::json saved_whole(const Design& design) {
  const std::string text = design_json(design, assess(design));
  const DesignFile file = load_design_from_text(text, "d.json");
  EXPECT_TRUE(file.design.problem == design.problem);
  EXPECT_THAT(file.warnings, testing::IsEmpty());
  return nlohmann::json::parse(text);
}

nlohmann::json saved_after(const std::function<void(Problem&)>& change) {
  Design design = ring_with_spur().finish(true);
  change(design.problem);
  return saved_whole(design);
}

Design unplanned_coherent_design() {
  Design design{load_problem(LIGHTPLAN_SOURCE_DIR "/tests/read/samples/towns-coherent")};
  design.plan.links.resize(design.problem.network.links.size());
  design.plan.demands.resize(design.problem.network.demands.size());
  return design;
}

TEST(DesignVersion, StaysOneWithNoKeyThatItsReadersLack) {
  const nlohmann::json tree = saved_after([](Problem& problem) {
    Demand& demand = problem.network.demands[0];
    demand.services = {{demand.id, 40.0 * demand.wavelengths - 5}};
  });
  EXPECT_EQ(tree["version"], 1);
  EXPECT_FALSE(tree.contains("catalogue") || tree["demands"][0].contains("services"));
  const DesignFile first = load_design(LIGHTPLAN_SOURCE_DIR "/tests/write/design_version_1.json");
  for (const nlohmann::json& change : nlohmann::json::diff(first.stated->at("equipment"), tree["equipment"]))
    EXPECT_EQ(change["op"], "replace") << change;
}

TEST(DesignVersion, IsTwoWithAnythingThatChangesTheRules) {
  EXPECT_EQ(saved_after([](Problem& problem) { problem.network.links[0].loss_db = 1; })["version"], 2);
  EXPECT_EQ(saved_after([](Problem& problem) { problem.network.links[4].huts[0].loss_db = 1; })["version"],
            2);
  EXPECT_EQ(saved_after([](Problem& problem) { problem.equipment.margin_db = 0.5; })["version"], 2);
  EXPECT_EQ(saved_after([](Problem& problem) { problem.equipment.highest_fill = 0.9; })["version"], 2);
  EXPECT_EQ(saved_after([](Problem& problem) { problem.equipment.part_numbers.mux = "M"; })["version"], 2);
}

TEST(DesignVersion, TwoHoldsCoherentInputAndIsAnInputItself) {
  const Design design = unplanned_coherent_design();
  const nlohmann::json tree = saved_whole(design);
  EXPECT_EQ(tree["catalogue"], "coherent");
  EXPECT_EQ(tree["demands"][0]["gbps"], 500);
  const Problem again = load_problem_from_bytes(tree.dump(), "d.json");
  EXPECT_TRUE(again.network == design.problem.network && again.equipment == design.problem.equipment);
}

TEST(DesignVersion, TwoRefusesInputThatContradictsItself) {
  const auto fault_with = [](const char* pointer, const nlohmann::json& value) -> std::string {
    nlohmann::json tree = saved_whole(unplanned_coherent_design());
    tree[nlohmann::json::json_pointer(pointer)] = value;
    try {
      return load_design_from_text(tree.dump(), "d.json").file;
    } catch (const InputError& error) {
      return error.what();
    }
  };
  EXPECT_THAT(fault_with("/catalogue", "report"), testing::HasSubstr("not the equipment's catalogue"));
  EXPECT_THAT(fault_with("/links/0/fibre_type", "Glass"), testing::HasSubstr("links[0].fibre_type"));
  EXPECT_THAT(fault_with("/links/0/loss_db", 20), testing::HasSubstr("add up to 20.5 dB"));
  EXPECT_THAT(fault_with("/demands/0/services/0/gbps", 900), testing::HasSubstr("1000 Gb/s make 3"));
}

}  // namespace
}  // namespace lightplan::core
