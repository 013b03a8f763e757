#include <iostream>
#include <lightplan/lightplan.hpp>

int main() {
  const lightplan::Problem today = lightplan::build({
      .links = {{{"id", "north"}, {"from", "A"}, {"to", "B"}, {"km", 300}},
                {{"id", "east"}, {"from", "B"}, {"to", "C"}, {"km", 250}},
                {{"id", "south"}, {"from", "C"}, {"to", "A"}, {"km", 410}}},
      .demands = {{{"id", "D1"}, {"from", "A"}, {"to", "B"}, {"gbps", 400}}},
      .equipment = {{"catalogue", "coherent"}, {"prices.amplifier", 90}},
  });

  lightplan::Tables tables = today.tables();
  tables.demand("D1")["gbps"] = 1200;
  tables.remove_link("east");
  tables.links.push_back({{"from", "C"}, {"to", "B"}, {"km", 180}});
  const lightplan::Design design = lightplan::design(lightplan::build(tables));

  for (const lightplan::Demand& demand : design.demands()) {
    for (const lightplan::Path& path : demand.paths) {
      std::cout << path.role << ": " << path.carriers << " x " << path.mode.value_or("") << '\n';
      for (const lightplan::Segment& segment : path.segments)
        std::cout << "  to " << segment.to.name << " with " << segment.margin_db << " dB of margin\n";
      for (const lightplan::Block& block : path.blocks)
        std::cout << "  " << block.wavelengths << " from " << block.first_thz.front() << " THz\n";
    }
  }
}
