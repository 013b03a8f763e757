#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "support/control.hpp"

namespace lightplan::core {

/// Minimise a linear cost over whole numbers from 0 up.
struct IntegerProgram {
  static constexpr double unbounded = std::numeric_limits<double>::max();

  struct Variable {
    double cost = 0;
    double most = 1;
  };
  struct Term {
    int variable = 0;
    double factor = 1;
  };
  struct Row {
    double least = -unbounded;
    double most = unbounded;
    std::vector<Term> terms;  ///< Each variable at most once.
  };

  std::vector<Variable> variables;
  std::vector<Row> rows;

  int add_variable(double cost, double most = 1) {
    variables.push_back({cost, most});
    return static_cast<int>(variables.size()) - 1;
  }
};

struct SolveLimits {
  double gap = 0;          ///< As a share of the cost.
  std::vector<int> start;  ///< A feasible solution, or empty.
  /// Stops after a few rounds of cuts and a hundred nodes. Unlike a time limit, this repeats exactly.
  bool brief = false;
  Control control;
};

struct ProgramSolution {
  std::vector<int> values;
  bool within_gap = true;  ///< False where a limit ended the search first.
};

/// Nothing where no solution exists, or a limit came before the first. Safe from
/// several threads.
[[nodiscard]] std::optional<ProgramSolution> solve(const IntegerProgram& program,
                                                   const SolveLimits& limits = {});

}  // namespace lightplan::core
