#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

struct KmlField {
  std::string_view key;    ///< For programs. Empty for what only people need.
  std::string_view title;  ///< For the balloon. Empty for what only programs need.
  std::string text;        ///< Without it the field is left out.
};

struct KmlPlacemark {
  std::string name;
  std::string_view style;
  std::vector<KmlField> fields;
  std::string geometry;
};

[[nodiscard]] std::string kml_point(const Place& place);
/// They follow the ground, on great circles.
[[nodiscard]] std::string kml_lines(const std::vector<Polyline>& lines);

/// Writes elements in the schema's order, and all text so that no viewer takes it for markup.
class KmlDocument {
 public:
  explicit KmlDocument(std::string_view name);

  // Styles come first. A colour is `aabbggrr`.
  void add_line_style(std::string_view id, std::string_view colour, double width);
  void add_point_style(std::string_view id, std::string_view colour, double scale, bool is_labelled);

  /// All that is in a hidden folder is hidden.
  void open_folder(std::string_view name, bool is_hidden = false);
  void close_folder();
  void add(const KmlPlacemark& placemark);
  [[nodiscard]] std::string finish();

 private:
  void add_heading(std::string_view name);

  std::string text_;
  std::vector<bool> hidden_ = {false};  ///< By depth.
};

}  // namespace lightplan::core
