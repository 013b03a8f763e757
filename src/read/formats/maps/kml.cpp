// KML 2.2, with Google's tracks.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>
#include <tuple>
#include <utility>

#include "read/formats/maps/kml_text.hpp"
#include "read/formats/maps/map_formats.hpp"
#include "read/text/file.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr std::size_t most_nested_links = 8;
constexpr std::string_view kml_containers = "kml Document Folder";
constexpr std::string_view kml_overlays = "GroundOverlay PhotoOverlay ScreenOverlay";
/// What programs call a thing that was given no name.
constexpr std::string_view names_of_the_nameless =
    "untitled untitledpath untitledplacemark untitledfolder untitledlayer untitledmap pathmeasure "
    "linemeasure "
    "noname unnamed placemark polyline myplaces temporaryplaces";
/// What Google Earth and GDAL add to every feature.
constexpr std::string_view kml_own_keys =
    "description timestamp begin altitudemode tessellate extrude visibility draworder icon snippet";
/// A folder that is named so gives its lines that status.
constexpr std::array<Term<std::string_view>, 2> folder_statuses = {{
    {"decommissioned", "decommissioned abandoned retired dismantled"},
    {"planned", "planned proposed future construction"},
}};

/// Comments and CDATA sections part an element's text.
std::string whole_text(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) text += piece.value();
  return text;
}

std::string kml_name(pugi::xml_node feature) {
  const std::string name = clean_name(whole_text(child_named(feature, "name")).substr(0, limits::name_bytes));
  return is_among(squeezed(name), names_of_the_nameless) ? "" : name;
}

void add_extended_data(pugi::xml_node data, Attributes& attributes) {
  for (const pugi::xml_node entry : data.children()) {
    const std::string_view tag = local_name(entry);
    if (tag == "SchemaData") {
      add_extended_data(entry, attributes);
    } else if (entry.type() == pugi::node_element) {
      attributes.emplace_back(entry.attribute("name").empty() ? tag : entry.attribute("name").value(),
                              whole_text(tag == "Data" ? child_named(entry, "value") : entry));
    }
  }
}

class KmlReader {
 public:
  KmlReader(const XmlFile& xml, Origin origin, Kmz* archive, MapReader& map, Reading& reading)
      : xml_(&xml),
        origin_(std::move(origin)),
        archive_(archive),
        part_(archive == nullptr ? "" : archive->first_part()),
        map_(map),
        options_(reading.options),
        findings_(reading.findings) {}

  void read() {
    read_feature(xml_->root());
    if (archive_ != nullptr) archive_->report_unread(findings_);
    if (!map_.has_spans() && !linked_.empty()) {
      findings_.stop(origin_,
                     fmt::format("there are no lines in it, only links to other files, which are never "
                                 "fetched: {}. Give one of those, or save its content from Google Earth",
                                 list_of(linked_, 3)));
    }
    remarks_.report(findings_);
  }

 private:
  struct Shapes {
    std::vector<Place> points;
    std::vector<Polyline> lines;
    bool has_others = false;
  };

  [[nodiscard]] Origin origin_of(pugi::xml_node element) const {
    return origin_.at_row(xml_->line_of(element));
  }

  [[nodiscard]] std::string label_of(pugi::xml_node feature) const {
    const std::string name = kml_name(feature);
    return name.empty() ? fmt::format("line {}", xml_->line_of(feature)) : in_quotes(name);
  }

  void read_feature(pugi::xml_node feature) {
    const std::string_view tag = local_name(feature);
    if (tag == "Placemark") {
      read_placemark(feature);
    } else if (is_among(tag, kml_containers)) {
      read_container(feature);
    } else if (tag == "NetworkLink") {
      read_link(feature);
    } else if (is_among(tag, kml_overlays)) {
      remarks_.assume("Overlays are not read", label_of(feature));
    }
  }

  /// Only a file in the same KMZ is read, as if it stood here.
  void read_link(pugi::xml_node feature) {
    const pugi::xml_node link = child_named(feature, child_named(feature, "Link").empty() ? "Url" : "Link");
    const std::string href = child_text(link, "href");
    const std::optional<std::string> part =
        archive_ == nullptr ? std::nullopt : archive_->part_linked(href, part_);
    if (!part) {
      linked_.push_back(in_quotes(href));
      return remarks_.warn("Links to other files are never fetched, so their lines are missing",
                           linked_.back());
    }
    std::optional<PackedKml> kml = archive_->take(*part);
    if (!kml) return;
    findings_.check_limit(origin_of(feature), ++link_depth_, most_nested_links,
                          "files linked from within each other");
    const XmlFile xml(decode_text(std::move(kml->bytes), kml->file, options_.encoding).text, kml->file);
    auto outer = std::tuple(xml_, origin_, part_);
    std::tie(xml_, origin_, part_) = std::tuple(&xml, Origin::of_file(kml->file), *part);
    read_feature(xml.root());
    std::tie(xml_, origin_, part_) = std::move(outer);
    --link_depth_;
  }

  /// The outermost one is named after the file, and says nothing of its points.
  void read_container(pugi::xml_node container) {
    const std::string name = kml_name(container);
    const bool is_outermost = container == xml_->root() ||
                              (container.parent() == xml_->root() && local_name(container) == "Document");
    const std::string outer_name = std::exchange(folder_name_, name.empty() ? folder_name_ : name);
    const std::string_view outer_status = folder_status_;
    if (!is_outermost) {
      folders_.push_back(name);
      folder_status_ = meaning_within(name, folder_statuses).value_or(folder_status_);
      if (mentions(name, "and existing active")) folder_status_ = {};
    }
    for (const pugi::xml_node feature : container.children()) read_feature(feature);
    if (!is_outermost) folders_.pop_back();
    folder_name_ = outer_name;
    folder_status_ = outer_status;
  }

  Polyline read_track(pugi::xml_node track) {
    std::string text;
    for (const pugi::xml_node point : children_named(track, "coord")) {
      for (const std::string& number : split_list(whole_text(point), " ,\t\n"))
        text.append(number).append(",");
      if (text.ends_with(',')) text.back() = ' ';
    }
    return read_kml_coordinates(text, origin_of(track), findings_);
  }

  void add_shapes(pugi::xml_node parent, Shapes& shapes) {
    for (const pugi::xml_node shape : parent.children()) {
      const std::string_view tag = local_name(shape);
      if (is_among(tag, "MultiGeometry MultiTrack GeometryCollection")) add_shapes(shape, shapes);
      if (is_among(tag, "Polygon Model")) shapes.has_others = true;
      if (!is_among(tag, "Point LineString LinearRing Track")) continue;
      const pugi::xml_node coordinates = child_named(shape, "coordinates");
      Polyline places =
          tag == "Track" ? read_track(shape)
                         : read_kml_coordinates(whole_text(coordinates), origin_of(coordinates), findings_);
      if (tag == "Point") {
        shapes.points.insert(shapes.points.end(), places.begin(), places.end());
      } else if (!places.empty()) {
        shapes.lines.push_back(std::move(places));
      }
    }
  }

  static nlohmann::json properties_of(pugi::xml_node placemark, const std::string& name) {
    Attributes attributes;
    add_extended_data(child_named(placemark, "ExtendedData"), attributes);
    if (attributes.empty())
      attributes = attributes_in_description(whole_text(child_named(placemark, "description")));
    nlohmann::json properties = nlohmann::json::object();
    for (const auto& [key, text] : attributes) {
      if (trimmed(text).empty() || is_among(folded(key), kml_own_keys)) continue;
      properties[clean_name(key)] = text;
    }
    if (!name.empty()) properties["name"] = name;
    return properties;
  }

  void read_placemark(pugi::xml_node placemark) {
    // A placemark's own name counts even where it looks like none, so that an export reads back.
    nlohmann::json keys =
        properties_of(placemark, keeps_name(placemark) ? child_text(placemark, "name") : kml_name(placemark));
    const JsonValue properties(&keys, origin_of(placemark));
    if (map_.passes_over_result(properties)) return;
    Shapes shapes;
    add_shapes(placemark, shapes);
    const std::string kind = properties["kind"].text();
    if (!shapes.lines.empty() || kind == "link") {
      if (!folder_status_.empty() && !properties["status"].present()) keys["status"] = folder_status_;
      add_line(properties, std::move(shapes.lines));
    } else if (!shapes.points.empty()) {
      for (const Place& place : shapes.points) add_point(properties, Point{place.longitude, place.latitude});
    } else if (kind == "node") {
      add_point(properties, std::nullopt);
    } else {
      remarks_.assume(
          shapes.has_others ? "Polygons and models are not read" : "Placemarks without a place are not read",
          label_of(placemark));
    }
  }

  static bool keeps_name(pugi::xml_node placemark) {
    return !child_named(placemark, "ExtendedData").find_child_by_attribute("name", "kind").empty();
  }

  void add_line(const JsonValue& properties, std::vector<Polyline> lines) {
    const std::string name = properties["name"].text();
    map_.add_span({.properties = properties,
                   .lines = std::move(lines),
                   .id = name.empty() ? properties["id"].text() : name,
                   .name = name.empty() ? folder_name_ : "",
                   .ends_are_hints = true});
  }

  /// A GIS fills a column `Id` with zeros, and numbers each layer anew.
  void add_point(const JsonValue& properties, const std::optional<Point>& point) {
    const std::string id = properties["id"].text();
    const bool is_new = !point_keys_.contains(id);
    point_keys_.insert({id, properties["name"].text()});
    map_.add_node({.properties = properties, .point = point, .id = is_new ? id : "", .folders = folders_});
  }

  const XmlFile* xml_;  ///< The file that is being read.
  Origin origin_;
  Kmz* archive_;
  std::string part_;
  std::size_t link_depth_ = 0;
  MapReader& map_;
  const LoadOptions& options_;
  Findings& findings_;
  Remarks remarks_;
  std::vector<std::string> folders_;
  std::string folder_name_;  ///< Of the innermost folder or document that has one.
  std::string_view folder_status_;
  std::set<std::string> point_keys_;
  std::vector<std::string> linked_;
};

}  // namespace

bool is_kml(const XmlFile& xml) {
  return is_among(local_name(xml.root()), kml_containers) || local_name(xml.root()) == "Placemark";
}

std::string add_kml(const XmlFile& xml, const Origin& origin, Kmz* archive, MapReader& map,
                    Reading& reading) {
  KmlReader(xml, origin, archive, map, reading).read();
  reading.findings.throw_if_faulty();
  const std::string name = kml_name(child_named(xml.root(), "Document"));
  const bool is_file_name = folded(name).ends_with(".kml") || folded(name).ends_with(".kmz");
  return is_file_name ? name.substr(0, name.rfind('.')) : name;
}

Draft read_kml(const XmlFile& xml, const Origin& origin, Kmz* archive, Reading& reading) {
  MapReader map(origin, reading.findings, MapUse::network);
  return map.finish_network(add_kml(xml, origin, archive, map, reading));
}

}  // namespace lightplan::core
