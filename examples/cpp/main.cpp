#include <iostream>
#include <lightplan/lightplan.hpp>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: design_network INPUT FOLDER\n";
    return 2;
  }
  try {
    const lightplan::Problem problem = lightplan::load(argv[1]);
    const lightplan::Design design = lightplan::design(problem, {.paths = 2, .seed = 1});
    design.save(argv[2]);
    std::cout << "Cost " << static_cast<long>(design.cost().total) << '\n';
    for (const lightplan::Demand& demand : design.demands()) {
      for (const lightplan::Shortfall& shortfall : demand.shortfalls) std::cout << shortfall.cause << '\n';
    }
    return design.has_shortfall() ? 1 : 0;
  } catch (const lightplan::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
