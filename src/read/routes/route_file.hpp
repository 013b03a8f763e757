#pragma once

#include <string>
#include <unordered_set>

#include "read/assembly/estimated_lengths.hpp"
#include "read/formats/maps/drawn_map.hpp"
#include "read/formats/remarks.hpp"
#include "read/routes/found_courses.hpp"
#include "read/routes/site_places.hpp"

namespace lightplan::core {

/// The map that is given beside a network, for the courses of its links. In both steps `network` has a node
/// and a link for each of the draft's.
class RouteFile {
 public:
  RouteFile(DrawnMap map, Findings& findings) : map_(std::move(map)), points_(map_), findings_(findings) {}

  /// Before lengths are estimated: gives sites without coordinates those of the points of their name.
  void place_sites(Draft& draft, const Network& network);
  /// It is reported without the lengths that `give_courses` measures.
  void hold_back(EstimatedLengths estimated) { estimated_ = std::move(estimated); }
  /// After spans are chained, and before huts are settled: gives the links their courses, and their lengths
  /// where the input has none. Warns of the lines that are left over. Does nothing after a fault.
  void give_courses(Draft& draft, Network& network);
  /// After a kept design has given its courses.
  void note_missing_courses(const Network& network);

 private:
  void lay_courses(const NamedLines& named, FoundCourses& found, Network& network);
  void add_landmarks(Draft& draft) const;
  void settle_length(DraftLink& entry, Link& link, const Network& network);
  [[nodiscard]] bool may_be_measured(const DraftLink& entry, const Link& link) const;

  DrawnMap map_;
  NamedPoints points_;
  Findings& findings_;
  Remarks remarks_;
  EstimatedLengths estimated_;
  std::unordered_set<std::string> measured_spans_;
  std::vector<std::pair<LinkIndex, std::string_view>> without_course_;  ///< With what to say of each.
  /// The ids of spans with figures that rest on their km: in any link, and once they are chained.
  std::unordered_set<std::string> fixed_spans_;
  std::unordered_set<std::string> fixed_in_chains_;
};

}  // namespace lightplan::core
