#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "read/assembly/tidy.hpp"
#include "read/checks/name_index.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/gnpy/fibre.hpp"
#include "read/formats/gnpy/services.hpp"
#include "read/formats/gnpy/sheets.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/cables.hpp"
#include "read/tables/records.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr std::array gnpy_site_columns = {
    Column{"city", "", Quantity::text, {}, true},
    Column{"latitude", "", Quantity::number, valid::plane_coordinate},
    Column{"longitude", "", Quantity::number, valid::plane_coordinate},
    Column{"type", ""},
    Column{"booster_restriction", ""},
    Column{"preamp_restriction", ""},
    Column{"state", ""},
    Column{"country", ""},
    Column{"region", ""},
};

/// The headings that tell GNPy's links from ours.
constexpr std::span<const Column> gnpy_only_columns = std::span(gnpy_span_columns).subspan(2, 5);

constexpr std::array gnpy_service_columns = {
    Column{"source", "", Quantity::text, {}, true},
    Column{"destination", "", Quantity::text, {}, true},
    Column{"route_id", ""},
    Column{"routing_disjoint_from", ""},
    Column{"routing_path", ""},
    Column{"trx_type", ""},
    Column{"path_bandwidth", "", Quantity::traffic, valid::traffic},
    Column{"routing_is_loose", ""},
    Column{"mode", ""},
    Column{"system_spacing", ""},
    Column{"system_input_power_dbm", ""},
    Column{"system_nb_of_channels", ""},
};

/// The headings that tell GNPy's services from ours.
constexpr std::span<const Column> gnpy_telling_service_columns = std::span(gnpy_service_columns).first(7);

const Table* gnpy_sheet(const std::vector<Table>& sheets, std::string_view name) {
  const auto sheet = std::ranges::find(sheets, name, [](const Table& table) { return squeezed(table.name); });
  return sheet == sheets.end() ? nullptr : &*sheet;
}

int headings_in(const Table* sheet, std::span<const Column> columns) {
  const std::optional<int> row = sheet == nullptr ? std::nullopt : find_heading_row(*sheet, columns);
  return row ? count_headings(sheet->rows[*row], columns) : 0;
}

/// The converter names a site's elements `east edfa in Lyon to Nice` and `west fused spans in Lyon`.
std::string site_of_element(const std::string& name) {
  for (const std::string side : {"east ", "west "}) {
    for (const std::string kind : {"edfa in ", "fused spans in "}) {
      const std::size_t start = side.size() + kind.size();
      if (name.starts_with(side + kind)) return name.substr(start, name.find(" to ", start) - start);
    }
  }
  return name;
}

struct GnpySite {
  DraftNode node;
  bool in_line = false;
  bool fused = false;
  std::vector<int> spans;
  std::vector<GnpyAmplifiers> amplifiers;

  /// What light from a neighbour loses before this site amplifies it.
  [[nodiscard]] double attenuation_db(int from_site) const {
    double db = 0;
    if (fused && in_line) return db;
    for (const GnpyAmplifiers& side : amplifiers) {
      if (side.neighbour == from_site) db = side.from_neighbour_db;
      if (side.neighbour != from_site && in_line) db = side.to_neighbour_db;
    }
    return db;
  }
};

class GnpyWorkbookReader {
 public:
  GnpyWorkbookReader(const Origin& origin, Reading& reading)
      : reading_(reading), draft_{.origin = origin, .amplifies_gaps = true} {}

  Draft read(const std::vector<Table>& sheets) {
    const Table* services = gnpy_sheet(sheets, "service");
    const Table* sites = gnpy_sheet(sheets, "nodes");
    const Table* spans = gnpy_sheet(sheets, "links");
    if (sites != nullptr && spans != nullptr) {
      read_sites(*sites);
      spans_ = read_gnpy_spans(*spans, names_, reading_);
      traced_.resize(spans_.size());
      for (int at = 0; at < std::ssize(spans_); ++at) {
        for (const int end : spans_[at].ends) sites_[end].spans.push_back(at);
      }
      if (const Table* equipment = gnpy_sheet(sheets, "eqpt")) {
        for (const GnpyAmplifiers& side : read_gnpy_amplifiers(*equipment, names_, reading_))
          sites_[side.site].amplifiers.push_back(side);
      }
    }
    std::vector<GnpyService> requests;
    if (services != nullptr && !services->rows.empty() && reading_.wants_demands)
      requests = read_services(*services);
    trace_links();
    note_other_sheets(sheets);
    remarks_.report(reading_.findings);
    tidy_foreign_draft(draft_, reading_.findings);
    draft_.demands = services_as_demands(
        std::move(requests), reading_.network != nullptr ? *reading_.network : draft_, reading_.findings);
    draft_.names_transceivers = true;
    return std::move(draft_);
  }

 private:
  void note_other_sheets(const std::vector<Table>& sheets) {
    for (const Table& sheet : sheets) {
      const std::string name = squeezed(sheet.name);
      if (sheet.rows.empty() || is_among(name, "nodes links eqpt service")) continue;
      if (name == "roadms") {
        reading_.findings.assume(std::string(gnpy_roadms_unread));
      } else if (kind_named(sheet.name)) {
        remarks_.warn("A GNPy workbook has no such sheet, so it is not read", in_quotes(sheet.name));
      } else {
        remarks_.assume("Sheets that are not read", in_quotes(sheet.name));
      }
    }
  }

  void read_sites(const Table& whole_sheet) {
    const Table sheet = without_note_rows(whole_sheet, gnpy_site_columns, reading_.findings);
    Records rows(sheet, gnpy_site_columns, reading_);
    rows.note_unread_columns();
    if (!rows.complete()) reading_.findings.throw_if_faulty();
    bool has_types = false;
    while (rows.next()) {
      const std::string type = squeezed(rows.text("type"));
      const std::string city = rows.text("city");
      names_.add_unique(city, rows.origin(), "city", reading_.findings);
      sites_.push_back({{rows.origin(), city, city, {}, rows.point("longitude", "latitude")},
                        type != "roadm",
                        type == "fused"});
      if (!type.empty() && !is_among(type, "roadm ila fused"))
        remarks_.warn("As in GNPy, a Type other than ROADM or FUSED is ILA", in_quotes(rows.text("type")));
      if (!(rows.text("booster_restriction") + rows.text("preamp_restriction")).empty())
        reading_.findings.assume(std::string(gnpy_roadms_unread));
      has_types = has_types || !type.empty();
    }
    // GNPy makes an amplifier site of any untyped site with two links; with no types at all, that would lose
    // cities.
    if (!has_types) {
      for (GnpySite& site : sites_) site.in_line = false;
      reading_.findings.assume("No site has a Type, so each is a node.");
    }
  }

  std::vector<GnpyService> read_services(const Table& whole_sheet) {
    const Table sheet = without_note_rows(whole_sheet, gnpy_service_columns, reading_.findings);
    Records rows(sheet, gnpy_service_columns, reading_);
    rows.note_unread_columns();
    std::vector<GnpyService> services;
    while (rows.next()) {
      DraftDemand demand{rows.origin(), rows.text("source"), rows.text("destination")};
      const std::optional<Measure> size = rows.measure("path_bandwidth");
      if (!size) reading_.findings.assume("A service with no path bandwidth is one wavelength.");
      demand.amount = size ? size->value : 1;
      demand.unit = size ? size->traffic_unit.value_or(DemandUnit::gbps) : DemandUnit::wavelengths;
      demand.demand.id = rows.text("route_id");
      for (const std::string& hop : rows.list("routing_path"))
        demand.via.push_back(sites_.empty() ? hop : site_of_element(hop));
      if (!rows.text("trx_type").empty()) reading_.findings.warn(std::string(gnpy_modes_unkept));
      for (const std::string& end : {demand.from, demand.to}) {
        if (const std::optional<int> site = names_.find(end)) sites_[*site].in_line = false;
      }
      services.push_back({std::move(demand), rows.list("routing_disjoint_from")});
    }
    return services;
  }

  void trace_links() {
    for (GnpySite& site : sites_) {
      if (site.in_line && site.spans.size() != 2)
        remarks_.assume("Sites without a ROADM are nodes where they have not exactly two links",
                        in_quotes(site.node.name));
      site.in_line = site.in_line && site.spans.size() == 2;
    }
    trace_from_nodes();
    // What is left are rings with no node on them, so their sites become nodes.
    for (std::size_t at = 0; at < spans_.size(); ++at) {
      if (traced_[at] == 0) sites_[spans_[at].ends[0]].in_line = sites_[spans_[at].ends[1]].in_line = false;
    }
    trace_from_nodes();
    int folded_sites = 0;
    for (const GnpySite& site : sites_) {
      if (site.in_line) ++folded_sites;
      if (!site.in_line) draft_.nodes.push_back(site.node);
    }
    if (folded_sites > 0) {
      reading_.findings.assume(
          fmt::format("Sites with two links and no ROADM lie inside links, the amplified ones as huts ({}).",
                      count_of(folded_sites, "site")));
    }
  }

  void trace_from_nodes() {
    for (int first = 0; first < std::ssize(spans_); ++first) {
      for (const int start : spans_[first].ends) {
        if (traced_[first] == 0 && !sites_[start].in_line) follow(start, first);
      }
    }
  }

  void follow(int start, int first) {
    FibreChain chain(reading_);
    std::string cables;
    int at = start;
    const std::size_t earlier_parts = draft_.line_parts.size();
    for (int next = first;;) {
      const GnpySpan& span = spans_[next];
      traced_[next] = 1;
      cables += span.cable + "|" + span.further_cables + "|";
      const int last = std::exchange(at, span.ends[span.ends[0] == at ? 1 : 0]);
      const GnpySite& site = sites_[at];
      GnpyFibre fibre = span.fibre;
      if (span.ends[0] != last) {
        std::swap(fibre.loss->ahead_db, fibre.loss->back_db);
        std::swap(fibre.lumped.ahead_db, fibre.lumped.back_db);
      }
      fibre.lumped.ahead_db += site.attenuation_db(last);
      fibre.lumped.back_db += sites_[last].attenuation_db(at);
      chain.add_fibre(fibre);
      if (!site.in_line) break;
      draft_.line_parts.push_back({.name = site.node.name, .from = sites_[start].node.key});
      if (site.fused) {
        chain.add_splice(gnpy_fused_loss_db);
      } else if (std::ranges::none_of(site.amplifiers, &GnpyAmplifiers::fused)) {
        chain.add_amplifier(site.node.origin, site.node.name, site.node.point);
      }
      next = site.spans[site.spans[0] == next ? 1 : 0];
    }
    for (LinePart& part : std::span(draft_.line_parts).subspan(earlier_parts)) part.to = sites_[at].node.key;
    draft_.links.push_back(
        chain.finish(spans_[first].origin, sites_[start].node.key, sites_[at].node.key, reading_.findings));
    add_cables(draft_.links.back().link, cables);
  }

  Reading& reading_;
  Draft draft_;
  NameIndex names_{"site"};
  std::vector<GnpySite> sites_;
  std::vector<GnpySpan> spans_;
  std::vector<char> traced_;  ///< By span.
  Remarks remarks_;
};

}  // namespace

bool is_gnpy_workbook(const std::vector<Table>& sheets) {
  const Table* links = gnpy_sheet(sheets, "links");
  if (links == nullptr) return headings_in(gnpy_sheet(sheets, "service"), gnpy_telling_service_columns) >= 4;
  if (headings_in(gnpy_sheet(sheets, "nodes"), std::span(gnpy_site_columns).first(1)) == 0 ||
      headings_in(links, std::span(gnpy_span_columns).first(2)) < 2) {
    return false;
  }
  // Our own tables may use those three headings too. GNPy's have more of its own, or their place on row 5.
  const bool has_our_sheets = std::ranges::any_of(sheets, [](const Table& sheet) {
    return kind_named(sheet.name) == TableKind::demands || kind_named(sheet.name) == TableKind::huts;
  });
  return headings_in(links, gnpy_only_columns) >= 2 || gnpy_sheet(sheets, "service") != nullptr ||
         (links->rows[*find_heading_row(*links, gnpy_span_columns)].number == 5 && !has_our_sheets);
}

Draft read_gnpy_workbook(const std::vector<Table>& sheets, const Origin& origin, Reading& reading) {
  return GnpyWorkbookReader(origin, reading).read(sheets);
}

}  // namespace lightplan::core
