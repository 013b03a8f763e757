#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

/// UTF-8 XML within the limits on nesting and size. Nothing outside the text is ever fetched.
class XmlFile {
 public:
  /// Throws InputError with the line of a fault.
  XmlFile(std::string text, const std::string& file);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] int line_of(pugi::xml_node element) const { return line_at_offset(element.offset_debug()); }

 private:
  [[nodiscard]] int line_at_offset(std::ptrdiff_t offset) const;
  void check_nesting(const std::string& file) const;

  std::string text_;  ///< Parsed in place.
  std::vector<unsigned> line_ends_;
  pugi::xml_document document_;
};

// These ignore namespace prefixes, which writers choose freely.
[[nodiscard]] std::string_view local_name(pugi::xml_node element);
[[nodiscard]] pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
[[nodiscard]] std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
/// The child's text, trimmed.
[[nodiscard]] std::string child_text(pugi::xml_node parent, std::string_view name);

}  // namespace lightplan::core
