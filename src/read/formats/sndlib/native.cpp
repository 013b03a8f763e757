#include <fmt/core.h>

#include <algorithm>

#include "read/assembly/directions.hpp"
#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

class SndlibReader {
 public:
  SndlibReader(std::string_view text, const Origin& origin, Reading& reading)
      : text_(text), reading_(reading), draft_{.origin = origin, .coordinates = Coordinates::unstated} {}

  Draft read() {
    const std::string_view header = trimmed(text_).substr(0, trimmed(text_).find_first_of("\r\n"));
    if (header.starts_with('?') && header.find("type") != std::string_view::npos &&
        header.find("network") == std::string_view::npos) {
      stop("this SNDlib file holds a model or a solution. Give the file of type \"network\"");
    }
    for (advance(); !token_.empty();) {
      const std::string section = folded(take_word());
      if (section != "nodes" && section != "links" && section != "demands" && section != "meta") {
        skip_brackets();
        continue;
      }
      for (expect("("); token_ != ")";) read_entry(section);
      advance();
    }
    for (DraftDemand& demand : draft_.demands) demand.unit = unit_;
    merge_demand_directions(draft_.demands, reading_.findings);
    tidy_foreign_draft(draft_, reading_.findings);
    return std::move(draft_);
  }

 private:
  void advance() {
    while (!text_.empty() &&
           (static_cast<unsigned char>(text_[0]) <= ' ' || text_[0] == '#' || text_[0] == '?')) {
      if (text_[0] == '\n') ++line_;
      text_.remove_prefix(
          text_[0] == '#' || text_[0] == '?' ? std::min(text_.find_first_of("\r\n"), text_.size()) : 1);
    }
    token_ = text_.substr(0, std::max<std::size_t>(1, text_.find_first_of(" \t\r\n()#")));
    text_.remove_prefix(token_.size());
  }

  [[noreturn]] void stop(std::string message) {
    reading_.findings.stop(draft_.origin.at_row(line_), std::move(message));
  }
  [[noreturn]] void stop_expecting(std::string_view wanted) {
    stop(token_.empty() ? "the file ends inside a section. Is it cut short?"
                        : fmt::format("{} should stand where {} does", wanted, in_quotes(token_)));
  }

  void expect(std::string_view bracket) {
    if (token_ != bracket) stop_expecting(in_quotes(bracket));
    advance();
  }

  std::string take_word() {
    if (token_.empty() || token_ == "(" || token_ == ")") stop_expecting("a name or a number");
    std::string word = clean_name(token_);
    advance();
    return word;
  }

  double take_number(const Origin& origin, std::string_view field, const Range& range) {
    return reading_.findings.number(origin, field, take_word(), range).value_or(0);
  }

  void skip_brackets() {
    expect("(");
    for (int depth = 1; depth > 0; advance()) {
      if (token_.empty()) stop_expecting("\")\"");
      if (token_ == "(" && ++depth > limits::nesting) stop(too_deeply_nested());
      if (token_ == ")") --depth;
    }
  }

  /// A line of META is free text, which may hold brackets of its own.
  void read_meta_line() {
    if (token_.empty()) stop_expecting("\")\"");
    const std::size_t end = std::min(text_.find_first_of("\r\n"), text_.size());
    const std::vector<std::string> parts = split_list(std::string(token_).append(text_.substr(0, end)), "=#");
    if (parts.size() > 1 && parts[0] == "unit") unit_ = traffic_unit(parts[1]);
    text_.remove_prefix(end);
    advance();
  }

  void read_entry(const std::string& section) {
    if (section == "meta") return read_meta_line();
    const Origin origin = draft_.origin.at_row(line_);
    std::string id = take_word();
    if (section == "nodes") return read_node(origin, std::move(id));
    expect("(");
    std::string from = take_word();
    std::string to = take_word();
    expect(")");
    if (section == "links") {
      for (int cost = 0; cost < 4; ++cost) take_word();
      skip_brackets();
      draft_.links.push_back({.origin = origin,
                              .from = std::move(from),
                              .to = std::move(to),
                              .listing = Listing::one_way,
                              .link = {.id = std::move(id)}});
      reading_.findings.check_limit(origin, draft_.links.size(), 2 * limits::links, "links");
    } else {
      take_word();
      const double amount = take_number(origin, "demand value", valid::traffic);
      take_word();
      if (!reading_.wants_demands) return;
      draft_.demands.push_back({.origin = origin,
                                .from = std::move(from),
                                .to = std::move(to),
                                .amount = amount,
                                .demand = {.id = std::move(id)}});
      reading_.findings.check_limit(origin, draft_.demands.size(), 2 * limits::demands, "demands");
    }
  }

  void read_node(const Origin& origin, std::string name) {
    DraftNode& node = draft_.nodes.emplace_back(DraftNode{.origin = origin, .key = std::move(name)});
    reading_.findings.check_limit(origin, draft_.nodes.size(), limits::nodes, "nodes");
    if (token_ != "(") return;
    advance();
    if (token_ != ")") {
      node.point = Point{take_number(origin, "longitude", valid::plane_coordinate),
                         take_number(origin, "latitude", valid::plane_coordinate)};
    }
    expect(")");
  }

  std::string_view text_;
  std::string_view token_;
  int line_ = 1;
  Reading& reading_;
  Draft draft_;
  std::optional<DemandUnit> unit_;
};

}  // namespace

bool is_sndlib_native(std::string_view text) {
  text = trimmed(text);
  while (text.starts_with('#')) text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  return folded(text.substr(0, 7)) == "?sndlib" ||
         (text.starts_with("NODES") && trimmed(text.substr(5)).starts_with('('));
}

Draft read_sndlib_native(std::string_view text, const Origin& origin, Reading& reading) {
  return SndlibReader(text, origin, reading).read();
}

}  // namespace lightplan::core
