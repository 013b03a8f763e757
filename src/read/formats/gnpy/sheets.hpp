#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "read/checks/name_index.hpp"
#include "read/draft.hpp"
#include "read/formats/gnpy/fibre.hpp"
#include "read/tables/headings.hpp"

// The sheets Links and Eqpt of a GNPy workbook, which have each column twice: east, from A to Z, and west.

namespace lightplan::core {

inline constexpr std::array gnpy_span_columns = {
    Column{"node_a", "", Quantity::text, {}, true},
    Column{"node_z", "", Quantity::text, {}, true},
    Column{"fiber_type", "fibretype"},
    Column{"lineic_att", "lineicattdbkm", Quantity::number, valid::loss_db_km},
    Column{"con_in", "con conindb", Quantity::number, gnpy_lumped_loss_db},
    Column{"con_out", "conoutdb", Quantity::number, gnpy_lumped_loss_db},
    Column{"cable_id", ""},
    Column{"distance", "", Quantity::length, valid::km},
    Column{"pmd", "pmdps", Quantity::number, {0, 10'000}},
    Column{"back_fiber_type", "backfibretype"},
    Column{"back_lineic_att", "backlineicattdbkm", Quantity::number, valid::loss_db_km},
    Column{"back_con_in", "backcon backconindb", Quantity::number, gnpy_lumped_loss_db},
    Column{"back_con_out", "backconoutdb", Quantity::number, gnpy_lumped_loss_db},
    Column{"back_cable_id", ""},
    Column{"back_distance", "", Quantity::length, valid::km},
    Column{"back_pmd", "backpmdps", Quantity::number, {0, 10'000}},
};

struct GnpySpan {
  Origin origin;
  std::array<int, 2> ends{};
  GnpyFibre fibre;  ///< Ahead is from the first end.
  std::string cable;
  std::string further_cables;  ///< Those of its other direction, as `a|b`.
};

/// A site's amplifiers on its side towards one neighbour.
struct GnpyAmplifiers {
  int site = 0;
  int neighbour = 0;
  bool fused = false;            ///< Both ways, so there are none.
  double from_neighbour_db = 0;  ///< The attenuator before the one that light from the neighbour enters.
  double to_neighbour_db = 0;
};

/// GNPy skips a row whose first cell is empty. So do we, where it lacks a cell that it needs.
[[nodiscard]] Table without_note_rows(Table sheet, std::span<const Column> columns, Findings& findings);

/// A cable that is listed from both its ends is one span.
[[nodiscard]] std::vector<GnpySpan> read_gnpy_spans(Table sheet, const NameIndex& sites, Reading& reading);
[[nodiscard]] std::vector<GnpyAmplifiers> read_gnpy_amplifiers(Table sheet, const NameIndex& sites,
                                                               Reading& reading);

}  // namespace lightplan::core
