// The one file that knows the solver.
#include <CbcEventHandler.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicRINS.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglTwomir.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <mutex>

#include "solver/integer_program.hpp"

namespace lightplan::core {
namespace {

class StopOnRequest : public CbcEventHandler {
 public:
  explicit StopOnRequest(const Control& control) : control_(&control) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent kind) override {
    return (kind == node || kind == treeStatus) && control_->should_stop() ? stop : noAction;
  }
  CbcEventHandler* clone() const override { return new StopOnRequest(*this); }

 private:
  const Control* control_;
};

/// Ends a simplex run, which can take long at the root. Cbc then takes that node for a dead end, so nothing
/// that it proves afterwards counts; its solutions are checked as always.
class StopSimplexOnRequest : public ClpEventHandler {
 public:
  explicit StopSimplexOnRequest(const Control& control) : control_(&control) {}
  int event(Event kind) override {
    constexpr int go_on = -1;
    return kind == endOfIteration && control_->should_stop() ? 0 : go_on;
  }
  ClpEventHandler* clone() const override { return new StopSimplexOnRequest(*this); }

 private:
  const Control* control_;
};

/// A cut generator that finds nothing after a stop, which ends the passes at the root.
template <typename Generator>
class Stoppable : public Generator {
 public:
  explicit Stoppable(const Control& control) : control_(&control) {}
  void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo info) override {
    if (!control_->should_stop()) Generator::generateCuts(solver, cuts, info);
  }
  CglCutGenerator* clone() const override { return new Stoppable(*this); }

 private:
  const Control* control_;
};

bool is_feasible(const IntegerProgram& program, const std::vector<int>& values) {
  constexpr double slack = 1e-6;
  return std::ranges::all_of(program.rows, [&](const IntegerProgram::Row& row) {
    double sum = 0;
    for (const IntegerProgram::Term& term : row.terms) sum += term.factor * values[term.variable];
    return sum >= row.least - slack && sum <= row.most + slack;
  });
}

void load_program(const IntegerProgram& program, OsiClpSolverInterface& solver) {
  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> factors;
  std::vector<double> row_least;
  std::vector<double> row_most;
  for (const IntegerProgram::Row& row : program.rows) {
    for (const IntegerProgram::Term& term : row.terms) {
      rows.push_back(static_cast<int>(row_least.size()));
      columns.push_back(term.variable);
      factors.push_back(term.factor);
    }
    row_least.push_back(row.least);
    row_most.push_back(row.most);
  }
  std::vector<double> costs;
  std::vector<double> most;
  for (const IntegerProgram::Variable& variable : program.variables) {
    costs.push_back(variable.cost);
    most.push_back(variable.most);
  }
  CoinPackedMatrix matrix(true, rows.data(), columns.data(), factors.data(),
                          static_cast<int>(factors.size()));
  matrix.setDimensions(static_cast<int>(row_least.size()), static_cast<int>(costs.size()));
  solver.loadProblem(matrix, nullptr, most.data(), costs.data(), row_least.data(), row_most.data());
  for (int column = 0; column < std::ssize(costs); ++column) solver.setInteger(column);
}

/// Rounding cuts close most of the gap that whole fibres open. The model keeps copies of all these.
void add_cuts_and_heuristics(CbcModel& model, bool brief, const Control& control) {
  constexpr int at_the_root = -99;
  constexpr int passes_whatever_they_gain = -30;
  Stoppable<CglGomory> gomory(control);
  gomory.setLimitAtRoot(brief ? 100 : 2000);
  Stoppable<CglMixedIntegerRounding2> rounding(control);
  Stoppable<CglTwomir> two_step(control);
  model.addCutGenerator(&gomory, at_the_root);
  model.addCutGenerator(&rounding, at_the_root);
  if (!brief) model.addCutGenerator(&two_step, at_the_root);
  model.setMaximumCutPassesAtRoot(brief ? 5 : passes_whatever_they_gain);
  CbcRounding nearest(model);
  CbcHeuristicDiveCoefficient dive(model);
  CbcHeuristicRINS neighbourhood(model);
  model.addHeuristic(&nearest);
  model.addHeuristic(&dive);
  if (!brief) model.addHeuristic(&neighbourhood);
}

}  // namespace

std::optional<ProgramSolution> solve(const IntegerProgram& program, const SolveLimits& limits) {
  const int size = static_cast<int>(program.variables.size());
  if (size == 0) {
    for (const IntegerProgram::Row& row : program.rows) {
      if (row.least > 0 || row.most < 0) return std::nullopt;
    }
    return ProgramSolution();
  }
  // Cbc keeps state in globals.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);

  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  ClpSolve simplex;
  simplex.setSolveType(ClpSolve::useDual);
  simplex.setSpecialOption(2, 1);  // Leaves the caller's SIGINT handler alone.
  solver.setSolveOptions(simplex);
  load_program(program, solver);
  const StopSimplexOnRequest simplex_stopper(limits.control);
  solver.getModelPtr()->passInEventHandler(&simplex_stopper);

  CbcModel model(solver);
  model.setLogLevel(0);
  model.setAllowableFractionGap(limits.gap);
  if (limits.brief) {
    model.setMaximumNodes(100);
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
  }
  const StopOnRequest stopper(limits.control);
  model.passInEventHandler(&stopper);
  add_cuts_and_heuristics(model, limits.brief, limits.control);
  model.initialSolve();
  if (limits.control.should_stop()) return std::nullopt;
  if (!limits.start.empty()) {
    const std::vector<double> start(limits.start.begin(), limits.start.end());
    double cost = 0;
    for (int column = 0; column < size; ++column) cost += start[column] * program.variables[column].cost;
    // The relaxation alone often proves the start good enough, and cuts at the root would only cost time.
    if (model.isInitialSolveProvenOptimal() && cost - model.solver()->getObjValue() <= limits.gap * cost) {
      return ProgramSolution{limits.start};
    }
    model.setBestSolution(start.data(), size, cost);
  }
  model.branchAndBound();

  if (model.bestSolution() == nullptr) return std::nullopt;
  std::vector<int> values(size);
  for (int column = 0; column < size; ++column) {
    values[column] = static_cast<int>(std::lround(model.bestSolution()[column]));
  }
  if (!is_feasible(program, values)) return std::nullopt;
  return ProgramSolution{std::move(values), model.status() == 0 && !limits.control.should_stop()};
}

}  // namespace lightplan::core
