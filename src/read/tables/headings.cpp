#include "read/tables/headings.hpp"

#include <algorithm>
#include <array>
#include <ranges>
#include <vector>

#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr Column from_column{
    "from",
    "source src origin start aend enda nodea anode sitea asite fromnode sourcenode startnode fromsite "
    "fromcity "
    "citya node1 site1 city1 end1 sourceid fromid ingress aloc alocation locationa | a",
    Quantity::text,
    {},
    true};
constexpr Column to_column{"to",
                           "target destination dest dst end zend endz bend endb nodez znode nodeb bnode "
                           "sitez zsite siteb bsite tonode "
                           "targetnode destinationnode endnode tosite tocity cityb cityz node2 site2 city2 "
                           "end2 targetid toid egress "
                           "zloc zlocation locationz locationb | z b",
                           Quantity::text,
                           {},
                           true};
constexpr Column latitude_column{"latitude", "lat", Quantity::latitude, valid::latitude};
constexpr Column longitude_column{"longitude", "lon long lng", Quantity::longitude, valid::longitude};
constexpr Column pmd_column{"pmd", "pmdcoefficient pmdcoef pmdcoeff", Quantity::number, valid::pmd};
constexpr Column loss_column{
    "loss_db",
    "totalloss linkloss spanloss sectionloss measuredloss measuredspanloss fibreloss fiberloss otdrloss "
    "totalattenuation spanattenuation | loss | attenuation att atten losscoefficient losscoef "
    "attenuationcoefficient",
    Quantity::loss, valid::loss_db};
constexpr Column fibre_type_column{
    "fibre_type", "fibertype typeoffibre typeoffiber fibrestandard fiberstandard fibreclass fiberclass"};
constexpr Column on_link_column{
    "link", "linkid linkname | span spanid edge edgeid", Quantity::text, {}, true};

constexpr std::array node_columns = {
    Column{"name", "nodename sitename | node | site | label | city | location pop"},
    Column{"id", "nodeid siteid | code sitecode nodecode clli"},
    latitude_column,
    longitude_column,
    Column{"x", "xcoord", Quantity::number, valid::plane_coordinate},
    Column{"y", "ycoord", Quantity::number, valid::plane_coordinate},
    Column{"place_estimated", ""},
};

constexpr std::array link_columns = {
    Column{"id", "linkid | link | linkname spanid edgeid | name | span edge"},
    from_column,
    to_column,
    Column{"km",
           "fibrelength fiberlength routelength linklength cablelength spanlength fibredistance "
           "fiberdistance routedistance | length distance dist len | fibre fiber route",
           Quantity::length, valid::km},
    pmd_column,
    loss_column,
    fibre_type_column,
    Column{"srlg",
           "srlgs srg srlgid riskgroup riskgroups sharedriskgroup sharedriskgroups sharedrisk | risks "
           "duct ducts"},
    Column{"max_fibres",
           "maxfibers fibrelimit fiberlimit maximumfibres maximumfibers availablefibres availablefibers",
           Quantity::number, valid::max_fibres},
    Column{"ownership", "ownedleased ownedorleased"},
    Column{"leased", "isleased"},
    Column{"lease_cost", "leaseprice leasefee leasingcost", Quantity::money, valid::price},
    Column{"cuts_per_1000_km_year", "cutsper1000kmperyear", Quantity::number, valid::cuts_per_1000_km_year},
    Column{"repair_hours", "mttr mttrhours mttrh repairtimehours repairtimeh", Quantity::number,
           valid::repair_hours},
    Column{"km_estimated", ""},
};

constexpr std::array hut_columns = {
    on_link_column,
    Column{"name", "hut hutname | hutid site sitename | id"},
    Column{"km", "position offset chainage distancefromstart fromstart | distance dist", Quantity::length,
           valid::km, true},
    latitude_column,
    longitude_column,
    pmd_column,
    loss_column,
    fibre_type_column,
    Column{"regenerators", "canregenerate regeneration regen"},
    Column{"assumed", ""},
};

constexpr std::array demand_columns = {
    Column{"id", "demandid | serviceid circuitid | name demandname | service circuit"},
    from_column,
    to_column,
    Column{"wavelengths",
           "wavelength lambdas lambda waves channels wl \u03bb lightpaths numberofwavelengths "
           "noofwavelengths numwavelengths wavelengthcount",
           Quantity::traffic, valid::traffic},
    Column{"traffic", "bandwidth capacity rate bitrate | demand | size amount volume value quantity count",
           Quantity::traffic, valid::traffic},
    Column{"paths", "numberofpaths numpaths minpaths", Quantity::number, valid::paths},
    Column{"target_minutes", "targetmin targetminyear targetminutesyear targetminutesperyear",
           Quantity::number, valid::target_minutes},
    Column{"avoid_nodes", "avoidnode excludenodes"},
    Column{"avoid_links", "avoidlink excludelinks"},
    Column{"max_latency_ms", "maximumlatencyms latencyms", Quantity::number, valid::latency_ms},
};

constexpr std::array route_columns = {
    on_link_column,
    Column{"latitude", latitude_column.others, Quantity::latitude, valid::latitude, true},
    Column{"longitude", longitude_column.others, Quantity::longitude, valid::longitude, true},
};

constexpr std::array equipment_columns = {
    Column{"setting", "key", Quantity::text, {}, true},
    Column{"value", "", Quantity::number, {-1e300, 1e300}},
    Column{"meaning", ""},
};

struct KindEntry {
  std::string_view names;  ///< Ours first.
  std::span<const Column> columns;
};

constexpr std::array<KindEntry, 6> table_kinds = {{
    {"nodes node sites cities pops locations", node_columns},
    {"links link edges spans", link_columns},
    {"huts hut ilas", hut_columns},
    {"demands demand traffic services matrix", demand_columns},
    {"routes", route_columns},
    {"equipment", equipment_columns},
}};

/// The group of `list` that holds `word`, from 0.
std::optional<int> group_holding(std::string_view list, std::string_view word) {
  if (word.empty()) return std::nullopt;
  for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
      return static_cast<int>(std::ranges::count(list.substr(0, at), '|'));
    }
  }
  return std::nullopt;
}

std::optional<int> rank_of_name(std::string_view name, const Column& column) {
  if (std::ranges::equal(name, std::views::filter(column.name, [](char letter) { return letter != '_'; })))
    return 0;
  const std::optional<int> group = group_holding(column.others, name);
  return group ? std::optional(*group + 1) : std::nullopt;
}

bool is_unit_of(const std::string& unit, const Column& column) {
  switch (column.quantity) {
    case Quantity::length:
      return km_in(unit).has_value();
    case Quantity::loss:
      return loss_unit(unit).has_value();
    case Quantity::traffic:
      return traffic_unit(unit).has_value();
    case Quantity::latitude:
    case Quantity::longitude:
      return group_holding("deg degrees decimal decimaldegrees dd wgs84 \u00b0", unit).has_value();
    case Quantity::money:
      return group_holding("usd eur gbp chf \u20ac \u00a3", unit).has_value();
    default:
      return column.name == "pmd" &&
             group_holding("ps\u221akm pssqrtkm pskm05 pskm12 pskm pskm\u00bd", unit).has_value();
  }
}

/// A way to read a heading: its first words are the name and the others its unit.
struct HeadingSplit {
  std::string name;
  std::string unit;
};

std::vector<HeadingSplit> splits_of(std::string_view heading) {
  std::vector<HeadingSplit> splits;
  const std::vector<std::string> words = heading.size() > 60 ? std::vector<std::string>() : words_of(heading);
  if (words.empty() || words.size() > 8) return splits;
  for (std::size_t name_words = words.size() + 1; name_words-- > 0;) {
    HeadingSplit& split = splits.emplace_back();
    for (std::size_t at = 0; at < words.size(); ++at) {
      if (at + 1 != name_words || words[at] != "in") (at < name_words ? split.name : split.unit) += words[at];
    }
  }
  return splits;
}

std::optional<HeadingMatch> match_splits(const std::vector<HeadingSplit>& splits, const Column& column) {
  constexpr int per_km_rank = 100;
  for (const auto& [name, unit] : splits) {
    if (!unit.empty() && column.quantity == Quantity::text) break;
    // The unit alone, as in `miles` or `gbps`.
    const bool is_unit_alone =
        name.empty() && unit.size() > 1 &&
        (column.name == "km" || (column.quantity == Quantity::loss && unit.starts_with("db")) ||
         (column.name == "traffic" && traffic_unit(unit) != DemandUnit::wavelengths));
    const std::optional<int> rank = is_unit_alone ? 0 : rank_of_name(name, column);
    if (!rank || (!unit.empty() && !is_unit_of(unit, column))) continue;
    // `Fibre km` is a length, but `Fibre` may be a kind or a count.
    if (unit.empty() && group_holding("fibre fiber route", name)) continue;
    // `Attenuation` is given in dB as often as in dB/km.
    if (unit.empty() && column.quantity == Quantity::loss && *rank > 2) continue;
    // Of one length in two units, the km count; of a loss, the dB.
    if (loss_unit(unit) == LossUnit::db_per_km) return HeadingMatch{per_km_rank + *rank, unit};
    return HeadingMatch{2 * *rank + (km_in(unit).value_or(1) == 1 ? 0 : 1), unit};
  }
  return std::nullopt;
}

}  // namespace

std::span<const Column> columns_of(TableKind kind) {
  return table_kinds[static_cast<std::size_t>(kind)].columns;
}

std::string_view table_name(TableKind kind) {
  const std::string_view names = table_kinds[static_cast<std::size_t>(kind)].names;
  return names.substr(0, names.find(' '));
}

std::optional<TableKind> kind_named(std::string_view name) {
  std::optional<TableKind> named;
  for (std::string word : words_of(name)) {
    word.erase(word.find_last_not_of("0123456789") + 1);
    for (std::size_t kind = 0; kind < table_kinds.size(); ++kind) {
      if (group_holding(table_kinds[kind].names, word)) named = static_cast<TableKind>(kind);
    }
  }
  return named;
}

std::optional<HeadingMatch> match_heading(std::string_view heading, const Column& column) {
  return match_splits(splits_of(heading), column);
}

int count_headings(const Row& row, std::span<const Column> columns) {
  constexpr int searched_cells = 200;
  std::vector<char> found(columns.size());
  for (int at = 0; at < std::min<int>(std::ssize(row.cells), searched_cells); ++at) {
    const std::string& text = row.cells[at].text;
    if (text.empty() || (text[0] >= '0' && text[0] <= '9')) continue;
    const std::vector<HeadingSplit> splits = splits_of(text);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (match_splits(splits, columns[column])) found[column] = 1;
    }
  }
  return static_cast<int>(std::ranges::count(found, 1));
}

int count_known_headings(const Row& row) {
  int most = 0;
  for (const KindEntry& kind : table_kinds) most = std::max(most, count_headings(row, kind.columns));
  return most;
}

}  // namespace lightplan::core
