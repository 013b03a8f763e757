#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/formats/gnpy/fibre.hpp"

namespace lightplan::core {

struct GnpyElement {
  enum class Kind { transceiver, roadm, fibre, amplifier, passive };

  Origin origin;
  Kind kind = Kind::passive;
  std::string uid;
  std::string city;
  std::optional<Point> point;
  GnpyFibre line;
  double loss_db = 0;  ///< Of a fused site, or before an amplifier.
  std::vector<int> next;
  int entries = 0;
  bool is_degree = false;  ///< A part of the ROADM that it is patched to, as our own export writes it.

  /// Links end at ROADMs and transceivers, and wherever the line forks.
  [[nodiscard]] bool ends_links() const {
    return kind == Kind::transceiver || kind == Kind::roadm ||
           (kind != Kind::fibre && (next.size() > 1 || entries > 1));
  }
};

/// The elements of a topology, with their connections. Throws InputError if any has a fault.
[[nodiscard]] std::vector<GnpyElement> read_gnpy_elements(const JsonValue& topology, Reading& reading);

}  // namespace lightplan::core
