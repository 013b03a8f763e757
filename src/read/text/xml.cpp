#include "read/text/xml.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/checks/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

XmlFile::XmlFile(std::string text, const std::string& file) : text_(std::move(text)) {
  std::size_t values = 0;
  for (unsigned at = 0; at < text_.size(); ++at) {
    const char byte = text_[at];
    if (byte == '\n') line_ends_.push_back(at);
    if ((byte == '<' || byte == '=' || byte == '\n') && ++values > limits::values) {
      refuse(file, past_limit(limits::values, "tags, attributes and lines"));
    }
  }
  const pugi::xml_parse_result result = document_.load_buffer_inplace(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
      pugi::encoding_utf8);
  if (!result)
    refuse(file, fmt::format("this is not valid XML: {}", folded(result.description())),
           line_at_offset(result.offset));
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      refuse(file,
             "the file declares XML entities, which are never expanded. Write their text in their place",
             line_of(node));
    }
  }
  check_nesting(file);
}

int XmlFile::line_at_offset(std::ptrdiff_t offset) const {
  return 1 + static_cast<int>(std::ranges::lower_bound(line_ends_, offset, std::less<std::ptrdiff_t>()) -
                              line_ends_.begin());
}

void XmlFile::check_nesting(const std::string& file) const {
  struct Walker : pugi::xml_tree_walker {
    pugi::xml_node too_deep;
    bool for_each(pugi::xml_node& node) override {
      if (depth() >= limits::nesting && node.type() == pugi::node_element) too_deep = node;
      return too_deep.empty();
    }
  } walker;
  if (!document_.root().traverse(walker)) refuse(file, too_deeply_nested(), line_of(walker.too_deep));
}

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child) == name) found.push_back(child);
  }
  return found;
}

std::string child_text(pugi::xml_node parent, std::string_view name) {
  return clean_name(child_named(parent, name).text().get());
}

}  // namespace lightplan::core
