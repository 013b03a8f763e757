#include "read/equipment/equipment.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "read/equipment/placeholders.hpp"
#include "read/equipment/write_back.hpp"
#include "read/load.hpp"
#include "read/text/file.hpp"

namespace lightplan::core {
namespace {

using testing::ElementsAre;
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

TEST(EquipmentFile, TheExamplesHoldExactlyTheDefaults) {
  const char* path = LIGHTPLAN_SOURCE_DIR "/examples/europe/equipment.toml";
  EXPECT_EQ(read_file(path), equipment_toml(Equipment()));
  EXPECT_EQ(load_equipment(path), Equipment());
  path = LIGHTPLAN_SOURCE_DIR "/examples/coherent.toml";
  EXPECT_EQ(read_file(path), equipment_toml(default_equipment(CatalogueKind::coherent)));
  EXPECT_EQ(load_equipment(path), default_equipment(CatalogueKind::coherent));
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

TEST(EquipmentFile, EachCoherentKeySetsItsOwnField) {
  const Equipment equipment = valid_equipment(R"(
      catalogue = "Coherent"
      currency = "EUR"
      transponders = [{name = 'Box "A"', price = 1, part_number = "P"}]
      prices = {amplifier = 2, roadm_degree = 3}
      part_numbers = {line_amplifier = "a", end_amplifier = "b", roadm_degree = "c", oxc = "d"}
      channels = {gbps = 100, highest_fill = 0.75}
      band = {low_thz = 191.275, high_thz = 195.275}
      amplifiers = {noise_figure_db = 4, output_dbm = 23, most_span_db = 30}
      roadm = {booster_noise_figure_db = 7, booster_input_mw_ghz = 0.001, add_drop_osnr_db = 35}
      reach = {margin_db = 1}
      fibre = {default_loss_db_km = 0.2, types = [{name = "Own", dispersion_ps_nm_km = 8, area_um2 = 60}]}
      [[modes]]
      name = "M"
      transponder = 'box "a"'
      gbps = 200
      gbaud = 44
      width_ghz = 50
      osnr_db = 15
      tx_osnr_db = 33
      dispersion_limit_ps_nm = 9000
      pmd_limit_ps = 12)");
  const Equipment expected{
      .catalogue = CatalogueKind::coherent,
      .currency = "EUR",
      .part_numbers = {.line_amplifier = "a", .end_amplifier = "b", .mux = "c", .oxc = "d"},
      .modules = {{320, 2, 3}},
      .channel_gbps = 100,
      .first_channel_thz = 191.28125,
      .channel_spacing_ghz = 12.5,
      .margin_db = 1,
      .highest_fill = 0.75,
      .transponders = {{R"(Box "A")", 1, "P"}},
      .modes = {{"M", R"(Box "A")", 200, 44, 50, 15, 33, 9000, 12}},
      .line_system = {4, 23, 30, 7, 0.001, 35},
      .fibre_types = {{"Own", 8, 60}},
      .default_loss_db_km = 0.2};
  EXPECT_EQ(equipment, expected);
  expect_reads_back(expected);
}

TEST(EquipmentFile, AModeThatCannotWorkGetsItsCauseAndARemedy) {
  const auto faults_of = [](const std::string& mode, const std::string& rest = "") {
    return equipment_faults(
        "catalogue = 'coherent'\nmodes = [{name = 'M', gbps = 400, gbaud = 60, tx_osnr_db = 34, "
        "dispersion_limit_ps_nm = 1, pmd_limit_ps = 1, " +
        mode + "}]\n" + rest);
  };
  const std::string sound = "transponder = 'LH', width_ghz = 75, osnr_db = 30.5";
  EXPECT_EQ(faults_of(sound), "");
  EXPECT_EQ(
      faults_of("transponder = 'LH', width_ghz = 62.5, osnr_db = 20"),
      R"(e.toml:2: "modes[0]": mode "M" cannot work: 60 GBd is above 0.88 of its width of 62.5 GHz. Widen it to 75 GHz)");
  EXPECT_THAT(faults_of("transponder = 'X', width_ghz = 75, osnr_db = 20"),
              HasSubstr("which has ZR+, LH and HB"));
  EXPECT_THAT(faults_of(sound, "reach.margin_db = 2.1"), HasSubstr("leave 32.5 dB even back to back"));
  EXPECT_THAT(faults_of(sound, "band.high_thz = 191.35"), HasSubstr("wider than the band's 50 GHz"));
  EXPECT_THAT(faults_of(sound, "channels.highest_fill = 0.015"), HasSubstr("Raise channels.highest_fill"));
}

TEST(EquipmentFile, DefaultModesThatOtherSettingsRuleOutAreLeftOutAloud) {
  const EquipmentReading reading =
      equipment_from_toml("transponders = [{name = 'LH', price = 9}]", "e.toml", CatalogueKind::coherent);
  ASSERT_EQ(reading.equipment.modes.size(), 1);
  EXPECT_THAT(reading.notes, testing::Contains(HasSubstr(R"("HB 800")")));
  EXPECT_THAT(equipment_faults("transponders = [{name = 'X', price = 9}]", CatalogueKind::coherent),
              HasSubstr("no default mode is left"));
}

TEST(EquipmentFile, SettingsMustFitEachOtherAndTheCatalogue) {
  EXPECT_THAT(equipment_faults("catalogue = 'modern'"), HasSubstr(R"(not "modern")"));
  EXPECT_THAT(equipment_faults("[prices]\ncatalogue = 'coherent'"), HasSubstr("Move it above"));
  EXPECT_THAT(equipment_faults("band.low_thz = 191.3"), HasSubstr(R"(set catalogue = "coherent")"));
  EXPECT_THAT(equipment_faults("catalogue = 'coherent'\nprices.terminal = 75"),
              HasSubstr("means nothing in the coherent"));
  EXPECT_THAT(equipment_faults("catalogue = 'coherent'\nband.low_thz = 191.301"),
              HasSubstr("The next edge is 191.30625"));
  EXPECT_THAT(equipment_faults("catalogue = 'coherent'\nband.high_thz = 196.11"),
              HasSubstr("End it at 196.1"));
  EXPECT_THAT(equipment_faults("catalogue = 'coherent'\nband.high_thz = 190"),
              HasSubstr("must be 1 to 1,000 slots"));
  EXPECT_THAT(equipment_faults("channels.highest_fill = 0.04"), HasSubstr("Raise it to 0.05"));
  EXPECT_THAT(equipment_faults("transponders = [{name = 'LH', price = 1}, {name = 'lh', price = 2}]",
                               CatalogueKind::coherent),
              HasSubstr("listed twice"));
}

TEST(EquipmentFile, AChosenCatalogueOverrulesTheFileAloud) {
  const EquipmentReading reading =
      equipment_from_toml(equipment_toml(Equipment()), "e.toml", CatalogueKind::coherent);
  Equipment expected = default_equipment(CatalogueKind::coherent);
  expected.channel_gbps = 40;
  EXPECT_EQ(reading.equipment, expected);
  EXPECT_THAT(reading.notes, ElementsAre(HasSubstr(R"(names "report")"), HasSubstr("prices.terminal")));
  EXPECT_EQ(
      valid_equipment(equipment_toml(default_equipment(CatalogueKind::coherent)), CatalogueKind::report),
      Equipment());
  EXPECT_EQ(valid_equipment("reach.margin_db = 0", CatalogueKind::coherent).margin_db, 0);
  EXPECT_THAT(equipment_faults("prices.terminal = 90", CatalogueKind::coherent),
              HasSubstr("keep the report catalogue"));
}

TEST(EquipmentFile, DefaultPricesAreKnownUntilReplaced) {
  EXPECT_THAT(parts_at_default_prices(valid_equipment("prices.terminal = 9")),
              ElementsAre("regenerator", "amplifier", "MUX/DMUX"));
  Equipment equipment = default_equipment(CatalogueKind::coherent);
  equipment.transponders[0].price = equipment.transponders[2].price = equipment.modules[0].amplifier_price =
      9;
  EXPECT_THAT(parts_at_default_prices(equipment), ElementsAre("LH transponder", "ROADM degree"));
  EXPECT_THAT(
      parts_at_default_prices(load_equipment(LIGHTPLAN_SOURCE_DIR "/tests/read/samples/gnpy-library.json")),
      ElementsAre("Box transponder", "amplifier", "ROADM degree"));
}

}  // namespace
}  // namespace lightplan::core
