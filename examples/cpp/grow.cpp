#include <iostream>
#include <lightplan/lightplan.hpp>

int main() {
  const lightplan::Problem today = lightplan::build({
      .links = {{{"id", "north"}, {"from", "A"}, {"to", "B"}, {"km", 300}},
                {{"id", "east"}, {"from", "B"}, {"to", "C"}, {"km", 250}},
                {{"id", "south"}, {"from", "C"}, {"to", "A"}, {"km", 410}}},
      .demands = {{{"id", "D1"}, {"from", "A"}, {"to", "B"}, {"wavelengths", 10}}},
      .equipment = {{"prices.regenerator", 200}},
  });

  lightplan::Tables tables = today.tables();
  tables.demand("D1")["wavelengths"] = 30;
  tables.remove_link("east");
  tables.links.push_back({{"from", "C"}, {"to", "B"}, {"km", 180}});
  const lightplan::Design design = lightplan::design(lightplan::build(tables));

  for (const lightplan::Demand& demand : design.demands()) {
    for (const lightplan::Path& path : demand.paths) {
      for (const lightplan::Segment& segment : path.segments)
        std::cout << segment.from.name << " to " << segment.to.name << ": " << segment.km << " km\n";
      for (const lightplan::Block& block : path.blocks)
        std::cout << "  " << block.wavelengths << " from " << block.first_thz.front() << " THz\n";
    }
  }
}
