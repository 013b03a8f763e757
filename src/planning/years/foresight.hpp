#pragma once

#include <map>
#include <optional>
#include <vector>

#include "model/services.hpp"
#include "planning/years/lots.hpp"
#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// What a design for the last year, built at once, tells the years before it: its lines, its routes, its
/// sizes of fibre, and how many carriers to buy early.
class Foresight {
 public:
  /// `services` are all that are to come, each with its year.
  Foresight(const Standing& standing, std::vector<Demand> services, const Control& control);

  /// That design with each purchase put off until it is needed. There is none where services of several years
  /// share carriers, since each year's must then be bought as a whole; nor where links may have run out,
  /// since it does not know when.
  [[nodiscard]] std::optional<Design> staged_as_it_is() const;

  /// `built` with one more year's services. With `keeps_routes` they take the last year's routes, and there
  /// is no design where one of them then falls short.
  [[nodiscard]] std::optional<Design> with_year(Design built, std::vector<Demand> services, bool keeps_routes,
                                                const Control& control) const;

 private:
  /// What the last year's design has for some services.
  struct Outlook {
    std::vector<LinkIndex> links;  ///< Of its paths, rising.
    std::vector<PathOffers> offers;
    std::map<int, double> added_gbps;  ///< By year, after the first.
  };

  void look_at_demands(const Standing& standing, const Control& control);
  [[nodiscard]] const Outlook* outlook_of(const Demand& demand) const;
  [[nodiscard]] double lot_gbps(const Demand& demand, const Outlook& outlook) const;
  /// By link and fibre: the year in which the load outgrows the fibres before it.
  [[nodiscard]] std::vector<std::vector<std::optional<int>>> years_by_load() const;
  void light_ahead(Design& built, int year, bool only_where_limited) const;

  Design last_;
  std::size_t first_new_ = 0;
  std::vector<LineSites> lines_;
  std::vector<Outlook> outlooks_;
  std::map<std::string, int> by_service_;
  std::vector<std::vector<std::optional<int>>> fibre_years_;
};

}  // namespace lightplan::core
