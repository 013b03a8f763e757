#include "model/equipment.hpp"

#include <algorithm>

namespace lightplan::core {

std::vector<LinkBudget> report_link_budgets() {
  return {{100, 24}, {102, 23}, {104, 22}, {106, 21}, {108, 20}, {110, 19}, {112, 18}, {114, 17},
          {116, 16}, {118, 15}, {120, 14}, {122, 13}, {124, 12}, {126, 11}, {128, 10}, {130, 9},
          {134, 8},  {138, 7},  {142, 6},  {146, 5},  {150, 4},  {154, 3},  {158, 2},  {162, 1}};
}

Equipment default_equipment(CatalogueKind catalogue) {
  if (catalogue == CatalogueKind::report) return {};
  return {.catalogue = catalogue,
          .modules = {{384, 80, 200}},
          .channel_gbps = 400,
          .first_channel_thz = 191.30625,
          .channel_spacing_ghz = 12.5,
          .margin_db = 2,
          .transponders = {{"ZR+", 100}, {"LH", 140}, {"HB", 180}},
          .modes = {{"ZR+ 100", "ZR+", 100, 30.07, 50, 12.5, 34, 100'000, 30},
                    {"ZR+ 200", "ZR+", 200, 60.14, 75, 16, 34, 50'000, 25},
                    {"ZR+ 300", "ZR+", 300, 60.14, 75, 21, 34, 40'000, 25},
                    {"ZR+ 400", "ZR+", 400, 60.14, 75, 24, 34, 20'000, 20},
                    {"LH 400", "LH", 400, 87.4, 100, 19.5, 37, 52'000, 20},
                    {"HB 400", "HB", 400, 118.2, 150, 17.2, 37, 24'000, 25},
                    {"HB 600", "HB", 600, 118.8, 150, 21.8, 37, 22'000, 25},
                    {"HB 800", "HB", 800, 131.3, 162.5, 25.1, 37, 20'000, 20}}};
}

double gbps_of(const Demand& demand, const Equipment& equipment) {
  if (demand.services.empty()) return demand.wavelengths * equipment.channel_gbps;
  double gbps = 0;
  for (const Service& service : demand.services) gbps += service.gbps;
  return gbps;
}

std::vector<Section> sections_of(const Link& link, const Equipment& equipment) {
  const auto type_named = [&](const std::string& name, int otherwise) {
    const auto found = std::ranges::find(equipment.fibre_types, name, &FibreType::name);
    return name.empty() ? otherwise : static_cast<int>(found - equipment.fibre_types.begin());
  };
  const int link_type = type_named(link.fibre_type, 0);
  std::vector<Section> sections;
  sections.reserve(link.huts.size() + 1);
  double start_km = 0;
  for (const Hut& hut : link.huts) {
    sections.push_back({hut.km - start_km, hut.pmd.value_or(link.pmd), hut.loss_db.value_or(0),
                        hut.loss_db.has_value(), type_named(hut.fibre_type, link_type)});
    start_km = hut.km;
  }
  sections.push_back({.km = link.km - start_km, .pmd = link.pmd, .fibre_type = link_type});

  double left_db = link.loss_db.value_or(0);
  double open_km = 0;
  for (const Section& section : sections) {
    left_db -= section.loss_db;
    open_km += section.loss_measured ? 0 : section.km;
  }
  for (Section& section : sections) {
    if (section.loss_measured) continue;
    // Only a link of no length has no km to share its loss by, and that has one section.
    const double share = open_km > 0 ? section.km / open_km : 1;
    section.loss_db =
        link.loss_db ? std::max(0.0, left_db) * share : section.km * equipment.default_loss_db_km;
    section.loss_measured = link.loss_db.has_value();
  }
  return sections;
}

}  // namespace lightplan::core
