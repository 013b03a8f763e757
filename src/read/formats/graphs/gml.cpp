#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/graphs/attributed_graph.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// The character of an HTML entity such as `amp` or `#233`, or 0.
char32_t entity_character(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(hex ? 2 : 1);
    unsigned code = 0;
    const std::string digits(name);
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, code, hex ? 16 : 10).ptr == end ? code : 0;
  }
  static const std::map<std::string, char32_t, std::less<>> named = [] {
    std::map<std::string, char32_t, std::less<>> all = {
        {"amp", '&'},  {"lt", '<'},       {"gt", '>'},       {"quot", '"'},    {"apos", '\''},
        {"nbsp", ' '}, {"ndash", 0x2013}, {"Scaron", 0x160}, {"scaron", 0x161}};
    char32_t code = 0xC0;  // The letters of ISO 8859-1, in its order.
    for (const std::string& letter : split_list("Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
                                                "Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
                                                "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash "
                                                "Ugrave Uacute Ucirc Uuml Yacute THORN szlig "
                                                "agrave aacute acirc atilde auml aring aelig ccedil egrave "
                                                "eacute ecirc euml igrave iacute icirc iuml "
                                                "eth ntilde ograve oacute ocirc otilde ouml divide oslash "
                                                "ugrave uacute ucirc uuml yacute thorn yuml",
                                                " ")) {
      all[letter] = code++;
    }
    return all;
  }();
  const auto entry = named.find(name);
  return entry == named.end() ? 0 : entry->second;
}

std::string without_entities(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t length = text[at] == '&' ? text.substr(at, 12).find(';') : std::string_view::npos;
    const char32_t character =
        length == std::string_view::npos ? 0 : entity_character(text.substr(at + 1, length - 1));
    if (character == 0) {
      plain += text[at];
    } else {
      append_utf8(plain, character);
      at += length;
    }
  }
  return plain;
}

class GmlTokens {
 public:
  explicit GmlTokens(std::string_view text) : text_(text) {}

  [[nodiscard]] int line() const { return line_; }

  /// A word, a bracket, or a string with its quotes. Empty at the end.
  std::string_view next() {
    while (!text_.empty() && (static_cast<unsigned char>(text_[0]) <= ' ' || text_[0] == '#')) {
      take(text_[0] == '#' ? text_.find_first_of("\r\n") : 1);
    }
    if (text_.empty() || text_[0] == '[' || text_[0] == ']') return take(1);
    if (text_[0] == '"') return take(std::min(text_.find('"', 1), text_.size()) + 1);
    return take(text_.find_first_of(" \t\r\n[]\""));
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view token = text_.substr(0, count);
    line_ += static_cast<int>(std::ranges::count(token, '\n'));
    text_.remove_prefix(token.size());
    return token;
  }

  std::string_view text_;
  int line_ = 1;
};

std::string gml_value(const Attributes& attributes, std::string_view key) {
  const auto entry =
      std::ranges::find_if(attributes, [&](const auto& pair) { return folded(pair.first) == key; });
  return entry == attributes.end() ? "" : clean_name(entry->second);
}

class GmlReader {
 public:
  GmlReader(std::string_view text, const Origin& origin, Reading& reading)
      : tokens_(text), origin_(origin), findings_(reading.findings), graph_(origin, reading) {}

  Draft read() {
    Attributes ignored;
    read_list(0, "", ignored);
    if (graphs_ == 0) findings_.stop(origin_, "there is no \"graph [ ... ]\" in it");
    const bool directed = yes_or_no(gml_value(of_graph_, "directed")) == true;
    const bool multigraph = yes_or_no(gml_value(of_graph_, "multigraph")) == true;
    graph_.list_edges_as(listing_of(directed, multigraph));
    Draft draft = graph_.finish(of_graph_);
    for (const std::string_view key : {"network", "label", "name"}) {
      if (std::string name = gml_value(of_graph_, key); !name.empty()) draft.name = std::move(name);
    }
    tidy_foreign_draft(draft, findings_);
    return draft;
  }

 private:
  [[noreturn]] void stop(std::string message) {
    findings_.stop(origin_.at_row(tokens_.line()), std::move(message));
  }

  /// Reads keys and values up to the closing bracket, or at depth 0 to the end.
  void read_list(int depth, const std::string& prefix, Attributes& attributes) {
    if (depth > limits::nesting) stop(too_deeply_nested());
    const int first_line = tokens_.line();
    for (std::string_view key = tokens_.next(); key != (depth == 0 ? "" : "]"); key = tokens_.next()) {
      if (key.empty())
        findings_.stop(origin_.at_row(first_line),
                       "a list opens here and is never closed. Is the file cut short?");
      if (key == "[" || key == "]" || key[0] == '"')
        stop(fmt::format("a key should stand where {} does", in_quotes(key)));
      findings_.check_limit(origin_, ++values_, limits::values, "values");
      std::string_view value = tokens_.next();
      if (value.empty() || value == "]") stop(fmt::format("{} has no value", in_quotes(key)));
      key = key.substr(0, 64);
      if (value == "[") {
        read_inner_list(depth, prefix, key, attributes);
        continue;
      }
      if (value[0] == '"' && (value.size() < 2 || !value.ends_with('"'))) stop("a string is never closed");
      if (value[0] == '"') value = value.substr(1, value.size() - 2);
      if (depth <= 3) add_value(attributes, prefix + std::string(key), without_entities(value));
    }
  }

  /// NetworkX writes a list by repeating its key.
  static void add_value(Attributes& attributes, std::string key, std::string value) {
    if (!attributes.empty() && attributes.back().first == key) {
      attributes.back().second += key == "pos" ? ',' : '|';
      attributes.back().second += value;
    } else if (value != "_networkx_list_start") {
      attributes.emplace_back(std::move(key), std::move(value));
    }
  }

  void read_inner_list(int depth, const std::string& prefix, std::string_view key, Attributes& outer) {
    const std::string word = folded(key);
    if (depth == 0 && word == "graph") {
      if (++graphs_ > 1) stop("a second graph starts here. Keep one in a file");
      return read_list(1, "", of_graph_);
    }
    if (depth != 1 || !prefix.empty() || (word != "node" && word != "edge")) {
      return read_list(depth + 1, depth < 3 ? fmt::format("{}{}.", prefix, key) : prefix, outer);
    }
    const Origin origin = origin_.at_row(tokens_.line());
    Attributes attributes;
    read_list(2, "", attributes);
    if (word == "node") {
      const std::string id = gml_value(attributes, "id");
      graph_.add_node(origin, id.empty() ? gml_value(attributes, "label") : id, attributes);
    } else {
      graph_.add_edge(origin, gml_value(attributes, "source"), gml_value(attributes, "target"), Listing::once,
                      attributes);
    }
  }

  GmlTokens tokens_;
  const Origin& origin_;
  Findings& findings_;
  AttributedGraph graph_;
  Attributes of_graph_;
  std::size_t values_ = 0;
  int graphs_ = 0;
};

}  // namespace

bool is_gml(std::string_view text) {
  GmlTokens tokens(text);
  // A few pairs such as `Creator "..."` may come first.
  for (int pair = 0; pair < 20; ++pair) {
    const std::string_view key = tokens.next();
    if (tokens.next() == "[") return folded(key) == "graph";
  }
  return false;
}

Draft read_gml(std::string_view text, const Origin& origin, Reading& reading) {
  return GmlReader(text, origin, reading).read();
}

}  // namespace lightplan::core
