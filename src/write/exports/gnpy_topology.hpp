#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "accounting/assessment.hpp"
#include "support/json.hpp"
#include "write/exports/gnpy_spans.hpp"

namespace lightplan::core {

/// The lit network as GNPy's directed graph of elements.
class GnpyTopology {
 public:
  /// One direction of one fibre pair.
  struct Way {
    LinkIndex link = 0;
    int fibre = 0;
    bool forward = true;
    auto operator<=>(const Way&) const = default;
  };

  GnpyTopology(const Design& design, const Assessment& assessment);

  [[nodiscard]] std::string text() const;
  /// Whether each lit fibre is a line of its own. Otherwise one pair stands for all of a link's.
  [[nodiscard]] bool has_every_fibre() const { return has_every_fibre_; }
  [[nodiscard]] const std::string& transceiver_at(const Site& site) const {
    return add_drops_.at(site).transceiver;
  }
  /// An element after each ROADM that the leg leaves. GNPy follows each of them to the next ROADM.
  [[nodiscard]] std::vector<std::string> waypoints(const Way& way, const TraceLeg& leg) const;

 private:
  /// An amplified site of a link.
  struct Stop {
    Site site;
    std::optional<Place> place;
    bool adds_and_drops = false;
    /// The ROADM degree by which the fibre in hand leaves towards the link's `to`, where it has its own.
    std::string degree;
  };
  struct AddDrop {
    std::string roadm;
    std::string transceiver;
  };

  [[nodiscard]] std::vector<Stop> stops_of(LinkIndex index, const LinkAssessment& assessed) const;
  std::string add_element(const std::string& name, const char* type, const Stop& stop,
                          const Json& details = Json::object());
  void connect(const std::string& from, const std::string& to);
  const std::string& roadm_at(const Stop& stop);
  void part_parallel_lines(const std::string& name, std::vector<Stop>& stops);
  void add_line(const std::string& name, const Way& way, const std::vector<Stop>& stops,
                const std::vector<ExportedSpan>& spans);

  const Network& network_;
  const Equipment& equipment_;
  bool has_every_fibre_;
  std::set<std::string> uids_;
  std::map<Site, AddDrop> add_drops_;
  std::set<std::pair<Site, Site>> joined_roadms_;
  std::map<std::pair<Way, int>, std::vector<std::string>> waypoints_;  ///< By span.
  std::string elements_;
  std::string connections_;
};

}  // namespace lightplan::core
