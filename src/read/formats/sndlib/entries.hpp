#pragma once

#include <string>

#include "read/draft.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

struct SndlibLink {
  Origin origin;
  std::string id;
  std::string from;
  std::string to;
  bool has_capacity = false;  ///< Some is installed.
};

/// Its figures are as the file writes them.
struct SndlibDemand {
  Origin origin;
  std::string id;
  std::string from;
  std::string to;
  std::string routing_unit;
  std::string value;
  std::string most_hops;
};

/// What SNDlib's entries mean, in either of its two forms.
class SndlibEntries {
 public:
  SndlibEntries(const Origin& origin, Reading& reading) : reading_(reading), draft_{.origin = origin} {}

  void add_node(const Origin& origin, std::string name, std::optional<Point> point);
  void add_link(SndlibLink link);
  void add_demand(SndlibDemand demand);
  void note_admissible_paths();
  /// The draft, not yet tidied.
  [[nodiscard]] Draft finish(Coordinates coordinates, std::string_view unit);

 private:
  Reading& reading_;
  Draft draft_;
  Remarks remarks_;
};

}  // namespace lightplan::core
