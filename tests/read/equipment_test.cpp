#include "read/equipment/equipment.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "read/equipment/write_back.hpp"
#include "read/load.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {
namespace {

using testing::HasSubstr;

std::string equipment_faults(std::string_view toml, std::optional<CatalogueKind> chosen = {}) {
  return InputError(equipment_from_toml(toml, "e.toml", chosen).faults).what();
}

Equipment valid_equipment(std::string_view toml, std::optional<CatalogueKind> chosen = {}) {
  EXPECT_EQ(equipment_faults(toml, chosen), "");
  return equipment_from_toml(toml, "e.toml", chosen).equipment;
}

void expect_reads_back(const Equipment& equipment) {
  EXPECT_EQ(valid_equipment(equipment_toml(equipment)), equipment);
  EXPECT_EQ(equipment_from_json(equipment_json(equipment, format_version_for(equipment)), "e.json").equipment,
            equipment);
}

TEST(EquipmentFile, TheExampleHoldsExactlyTheDefaults) {
  const char* path = LIGHTPLAN_SOURCE_DIR "/examples/europe/equipment.toml";
  EXPECT_EQ(read_file(path), equipment_toml(Equipment()));
  EXPECT_EQ(load_equipment(path), Equipment());
}

TEST(EquipmentFile, EachKeySetsItsOwnField) {
  const Equipment equipment = valid_equipment(R"(
      prices = {terminal = 1, regenerator = 2, oxc = 3, fibre_per_km = 4, hut = 5, modules = [
          {channels = 96, amplifier = 8, mux = 9}, {channels = 48, amplifier = 6, mux = 7}]}
      channels = {gbps = 100, first_thz = 192, spacing_ghz = 37.5}
      reach = {pmd_limit_ps = 20, link_budgets = [{span_km = 120, max_spans = 9}, {span_km = 90, max_spans = 30}]}
      fibre = {default_pmd = 0.2, latency_us_per_km = 5, route_factor = 1.3, assumed_hut_spacing_km = 70}
      failures_per_hour = {fibre_km = 0.1, amplifier = 0.2, mux = 0.3, oxc = 0.4, regenerator = 0.5, terminal = 0.6}
      repair_hours = {fibre = 11, amplifier = 12, mux = 13, oxc = 14, regenerator = 15, terminal = 16}
      partial_failures = {wavelength_share = 0.25, amplifiers = 1}
      lease = {factor = 2, route_factor = 1.5, hut_spacing_km = 90, pmd = 0.3, cost = 17})");
  const Equipment expected{.terminal_price = 1,
                           .regenerator_price = 2,
                           .oxc_price = 3,
                           .fibre_price_per_km = 4,
                           .hut_price = 5,
                           .modules = {{48, 6, 7}, {96, 8, 9}},
                           .channel_gbps = 100,
                           .first_channel_thz = 192,
                           .channel_spacing_ghz = 37.5,
                           .link_budgets = {{90, 30}, {120, 9}},
                           .pmd_limit_ps = 20,
                           .default_pmd = 0.2,
                           .latency_us_per_km = 5,
                           .route_factor = 1.3,
                           .assumed_hut_spacing_km = 70,
                           .fibre_km = {0.1, 11},
                           .amplifier = {0.2, 12},
                           .mux = {0.3, 13},
                           .oxc = {0.4, 14},
                           .regenerator = {0.5, 15},
                           .terminal = {0.6, 16},
                           .tolerated_wavelength_share = 0.25,
                           .tolerated_amplifiers = 1,
                           .lease_factor = 2,
                           .lease_route_factor = 1.5,
                           .lease_hut_spacing_km = 90,
                           .lease_pmd = 0.3,
                           .lease_cost = 17};
  EXPECT_EQ(equipment, expected);
  EXPECT_EQ(format_version_for(expected), 1);
  expect_reads_back(expected);
}

TEST(EquipmentFile, FaultsHaveTheirLineAndKey) {
  EXPECT_EQ(equipment_faults("[prices]\nterminl = 1"),
            R"(e.toml:2: "prices.terminl": there is no such setting. Did you mean "terminal"?)");
  EXPECT_THAT(equipment_faults("[lease]\n\nfactor = 0"), HasSubstr(R"(:3: "lease.factor": must be above 0)"));
  EXPECT_THAT(equipment_faults("prices.hut = nan"), HasSubstr("not nan"));
  EXPECT_THAT(equipment_faults("prices.hut = '3'"), HasSubstr("must be a number"));
  EXPECT_THAT(equipment_faults("prices = 3"), HasSubstr("must be a table"));
  EXPECT_THAT(equipment_faults("[prices"), HasSubstr(":1: this is not valid TOML"));
  EXPECT_THAT(equipment_faults("prices.modules = []"), HasSubstr("1 to 8 entries"));
  EXPECT_THAT(equipment_faults("prices.modules = [{channels = 8, mux = 1}]"),
              HasSubstr("amplifier is missing"));
  EXPECT_THAT(equipment_faults("prices.modules = [{channels = 8, mux = 2, amplifier = 2}, {channels = 9, mux "
                               "= 1, amplifier = 2}]"),
              HasSubstr("lower price"));
  EXPECT_THAT(
      equipment_faults("reach.link_budgets = [{span_km = 80, max_spans = 2}, {span_km = 90, max_spans = 3}]"),
      HasSubstr("allows more spans"));
  std::string deep = "a";
  for (int level = 0; level < 50'000; ++level) deep += ".a";
  EXPECT_THAT(equipment_faults(deep + " = 1"), HasSubstr("the limit"));
}

}  // namespace
}  // namespace lightplan::core
