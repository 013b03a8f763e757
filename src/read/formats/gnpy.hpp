#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Folds a row of fibres and amplifier sites into one link with huts.
class FibreChain {
 public:
  /// `default_pmd` stands in for a fibre without a coefficient where another on the link has one.
  explicit FibreChain(double default_pmd) : default_pmd_(default_pmd) {}

  void add_fibre(double km, std::optional<double> pmd);
  /// One at either end of the link is a node's own, and makes no hut.
  void add_amplifier(const Origin& origin, std::string name, std::optional<Point> point);
  [[nodiscard]] bool has_fibre() const { return has_fibre_; }
  [[nodiscard]] DraftLink finish(const Origin& origin, std::string from, std::string to, Findings& findings);

 private:
  struct Section {
    double km = 0;
    double pmd_ps2 = 0;
    DraftHut end;
  };

  double default_pmd_;
  std::vector<Section> sections_{1};
  bool has_fibre_ = false;
  bool has_pmd_ = false;
};

struct GnpyService {
  DraftDemand demand;
  std::vector<std::string> disjoint_from;  ///< Other services' ids.
  bool both_ways = false;
};

/// Services that are disjoint between the same ends become one protected demand, and so do a one-way service
/// and one that runs the other way. Each gets the larger size.
[[nodiscard]] std::vector<DraftDemand> services_as_demands(std::vector<GnpyService> services,
                                                           Findings& findings);

}  // namespace lightplan::core
