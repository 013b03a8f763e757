#include "write/exports/kml_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace lightplan::core {
namespace {

/// Google Earth draws no longer line.
constexpr std::size_t most_points_of_a_line = 65'000;
/// The default balloon would take a name and the keys for HTML.
constexpr std::string_view balloon_style = "<BalloonStyle><text>$[description]</text></BalloonStyle>";

/// For XML and HTML alike. What XML cannot hold becomes a space, and `$[` would name a balloon's variable.
std::string without_markup(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF")) {
      safe += ' ';
      at += 2;
    } else if (rest[0] == '&' || rest[0] == '<' || rest[0] == '>') {
      safe += rest[0] == '&' ? "&amp;" : rest[0] == '<' ? "&lt;" : "&gt;";
    } else if (rest.starts_with("$[")) {
      safe += "&#36;";
    } else {
      safe += static_cast<unsigned char>(rest[0]) < ' ' || rest[0] == '\x7F' ? ' ' : rest[0];
    }
  }
  return safe;
}

/// To the centimetre, as places are read.
void append_degrees(std::string& text, double degrees) {
  fmt::format_to(std::back_inserter(text), "{:.7f}", degrees);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
}

void append_tuple(std::string& text, const Place& place) {
  append_degrees(text, place.longitude);
  text += ',';
  append_degrees(text, place.latitude);
}

std::string balloon_of(const KmlPlacemark& placemark) {
  std::string html = fmt::format("<b>{}</b><table>", without_markup(placemark.name));
  for (const KmlField& field : placemark.fields) {
    if (!field.title.empty() && !field.text.empty())
      html += fmt::format("<tr><td>{}</td><td>{}</td></tr>", field.title, without_markup(field.text));
  }
  return html + "</table>";
}

}  // namespace

std::string kml_point(const Place& place) {
  std::string text = "<Point><coordinates>";
  append_tuple(text, place);
  return text + "</coordinates></Point>";
}

std::string kml_lines(const std::vector<Polyline>& lines) {
  std::string text;
  int count = 0;
  for (const Polyline& line : lines) {
    for (std::size_t first = 0; first + 1 < line.size(); first += most_points_of_a_line - 1, ++count) {
      text += "<LineString><tessellate>1</tessellate><coordinates>";
      for (std::size_t at = first; at < std::min(line.size(), first + most_points_of_a_line); ++at) {
        if (at > first) text += ' ';
        append_tuple(text, line[at]);
      }
      text += "</coordinates></LineString>";
    }
  }
  return count > 1 ? "<MultiGeometry>" + text + "</MultiGeometry>" : text;
}

KmlDocument::KmlDocument(std::string_view name)
    : text_(fmt::format(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n"
          "<Document><name>{}</name><open>1</open>\n",
          without_markup(name))) {}

void KmlDocument::add_line_style(std::string_view id, std::string_view colour, double width) {
  text_ +=
      fmt::format("<Style id=\"{}\"><LineStyle><color>{}</color><width>{}</width></LineStyle>{}</Style>\n",
                  id, colour, width, balloon_style);
}

void KmlDocument::add_point_style(std::string_view id, std::string_view colour, double scale,
                                  bool is_labelled) {
  text_ += fmt::format(
      "<Style id=\"{}\"><IconStyle><color>{}</color><scale>{}</scale><Icon><href>"
      "https://maps.google.com/mapfiles/kml/shapes/placemark_circle.png</href></Icon></IconStyle>"
      "<LabelStyle><scale>{}</scale></LabelStyle>{}</Style>\n",
      id, colour, scale, is_labelled ? 0.9 : 0, balloon_style);
}

void KmlDocument::add_heading(std::string_view name) {
  text_ += fmt::format("<name>{}</name>{}", without_markup(name),
                       hidden_.back() ? "<visibility>0</visibility>" : "");
}

void KmlDocument::open_folder(std::string_view name, bool is_hidden) {
  hidden_.push_back(is_hidden || hidden_.back());
  text_ += "<Folder>";
  add_heading(name);
  text_ += '\n';
}

void KmlDocument::close_folder() {
  hidden_.pop_back();
  text_ += "</Folder>\n";
}

void KmlDocument::add(const KmlPlacemark& placemark) {
  text_ += "<Placemark>";
  add_heading(placemark.name);
  // The balloon is HTML inside XML, so users' text is escaped twice.
  text_ += fmt::format(
      "<Snippet maxLines=\"0\"/><description>{}</description><styleUrl>#{}</styleUrl><ExtendedData>",
      without_markup(balloon_of(placemark)), placemark.style);
  for (const KmlField& field : placemark.fields) {
    if (!field.key.empty() && !field.text.empty())
      text_ +=
          fmt::format("<Data name=\"{}\"><value>{}</value></Data>", field.key, without_markup(field.text));
  }
  text_.append("</ExtendedData>").append(placemark.geometry).append("</Placemark>\n");
}

std::string KmlDocument::finish() { return std::move(text_) + "</Document>\n</kml>\n"; }

}  // namespace lightplan::core
