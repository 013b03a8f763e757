#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "planning/bound/link_choice.hpp"
#include "planning/bound/required_service.hpp"
#include "planning/bound/seen_sets.hpp"

namespace lightplan::core {

/// A set of paths that every design must have.
struct TolledSet {
  DemandIndex demand = 0;
  bool leases = false;
  RequiredSet required;
  RouteSet example;  ///< One that a design has.
};

/// A lower bound that also counts modules that are not full, what is paid once for a lit link, and that all
/// paths on a link have one line design.
///
/// Each demand chooses its routes, and on each link a class of line. Apart from that, each link stays dark or
/// chooses one class and the paths to carry. A Lagrange multiplier for each demand, width, link and class is
/// a toll that the demand pays and the link takes. In a real design the tolls cancel, so the sum of all the
/// choices is a bound whatever they are. A subgradient method looks for good ones.
class Lagrangian {
 public:
  /// A run ends with whichever is used up first.
  struct Budget {
    double work = 0;
    int steps = 0;
  };

  /// `data` must outlive it.
  Lagrangian(const ProblemData& data, std::vector<TolledSet> sets);

  /// The least work at which it can get anywhere.
  [[nodiscard]] static double least_work(const ProblemData& data);

  /// Goes on for the budget, or until the bound is `enough`. `best_cost` is that of some design.
  void improve(double best_cost, double enough, const Budget& budget);
  /// Without the OXCs.
  [[nodiscard]] double value() const { return value_; }
  /// By demand: the sets that it has chosen of late, the most often first.
  [[nodiscard]] std::vector<std::vector<RouteSet>> favourites() const;

 private:
  /// One width that a demand's paths can have. Its vectors are by line class.
  struct Width {
    int units = 0;
    std::vector<float> tolls;
    std::vector<float> least_tolls;
    /// The mean of late: paths that the demand chose, less those that the link did.
    std::vector<float> mismatch;
  };
  struct Payer {
    TolledSet set;
    std::vector<Width> widths;
    std::vector<int> width_of;  ///< By option of carriers.
    Tolls tolls;
    SeenSets seen;
    std::vector<float> link_mismatch;  ///< Over all its widths and the link's classes.
    float step_scale = 1;
    double cost = 0;
    std::int64_t work = 0;
  };

  using PayerWidth = std::pair<Payer*, int>;

  /// Where a demand looks for its set. Only the last proves a bound.
  enum class Scope { seen_sets, one_new_route, all_sets };

  void add_payer(TolledSet set);
  void search(Payer& payer, Scope scope) const;
  /// These return the sum of their choices, and count those into the mismatch.
  double choose_sets(Scope scope);
  double choose_lines();
  double choose_line(LinkIndex link, const std::vector<double>& most_tolls, Knapsack& knapsack);
  /// Lists what a line of the class could carry for more than `useless_toll`. Returns the most that those
  /// left out for their low tolls could have gained it.
  double collect_offers(LinkIndex link, int line_class, double useless_toll, std::vector<Offer>& offers,
                        std::vector<PayerWidth>& offered_by);
  /// `task(index)` for each, on several threads where that pays.
  void for_each(int count, const std::function<void(int)>& task) const;
  void count(Payer& payer, int width, int line_class, float paths) const;
  void step(double gain);

  const ProblemData& data_;
  LinearPrices linear_;
  int units_a_slot_;
  std::vector<Waste> wastes_;  ///< By line class.
  std::vector<Payer> payers_;
  std::array<Knapsack, 16> knapsacks_;  ///< Links take turns at them, so that threads can share the links.
  double value_ = 0;
  double work_ = 0;
  std::int64_t work_a_search_ = 0;
  int runs_ = 0;
};

}  // namespace lightplan::core
