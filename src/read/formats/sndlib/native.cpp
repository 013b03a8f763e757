#include <fmt/core.h>

#include <algorithm>

#include "read/assembly/directions.hpp"
#include "read/assembly/tidy.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/sndlib/entries.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

class SndlibReader {
 public:
  SndlibReader(std::string_view text, const Origin& origin, Reading& reading)
      : text_(text), origin_(origin), reading_(reading), entries_(origin, reading) {}

  Draft read() {
    const std::string_view header = trimmed(text_).substr(0, trimmed(text_).find_first_of("\r\n"));
    if (header.starts_with('?') && header.find("type") != std::string_view::npos &&
        header.find("network") == std::string_view::npos) {
      stop("this SNDlib file holds a model or a solution. Give the file of type \"network\"");
    }
    for (advance(); !token_.empty();) {
      const std::string section = folded(take_word());
      if (section == "nodes" || section == "links" || section == "demands" || section == "meta") {
        for (expect("("); token_ != ")";) read_entry(section);
        advance();
      } else if (const bool is_filled = skip_brackets(); is_filled && section == "admissible_paths") {
        entries_.note_admissible_paths();
      } else if (is_filled) {
        reading_.findings.warn(fmt::format("The section {} is not read.", in_quotes(section)));
      }
    }
    Draft draft = entries_.finish(Coordinates::unstated, unit_);
    merge_demand_directions(draft.demands, reading_.findings);
    tidy_foreign_draft(draft, reading_.findings);
    return draft;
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
    reading_.findings.stop(origin_.at_row(line_), std::move(message));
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

  /// A comma may part the two.
  Point take_point(const Origin& origin) {
    std::vector<std::string> parts = split_list(take_word(), ",");
    while (parts.size() < 2) std::ranges::move(split_list(take_word(), ","), std::back_inserter(parts));
    if (parts.size() > 2) stop("a node's place is two numbers, each with a decimal point");
    return {reading_.findings.required_number(origin, "longitude", parts[0], valid::plane_coordinate),
            reading_.findings.required_number(origin, "latitude", parts[1], valid::plane_coordinate)};
  }

  /// Returns whether they held anything.
  bool skip_brackets() {
    expect("(");
    const bool is_filled = token_ != ")";
    for (int depth = 1; depth > 0; advance()) {
      if (token_.empty()) stop_expecting("\")\"");
      if (token_ == "(" && ++depth > limits::nesting) stop(too_deeply_nested());
      if (token_ == ")") --depth;
    }
    return is_filled;
  }

  /// A line of META is free text, which may hold brackets of its own.
  void read_meta_line() {
    if (token_.empty()) stop_expecting("\")\"");
    const std::size_t end = std::min(text_.find_first_of("\r\n"), text_.size());
    const std::vector<std::string> parts = split_list(std::string(token_).append(text_.substr(0, end)), "=#");
    if (parts.size() > 1 && folded(parts[0]) == "unit") unit_ = parts[1];
    text_.remove_prefix(end);
    advance();
  }

  void read_entry(const std::string& section) {
    if (section == "meta") return read_meta_line();
    const Origin origin = origin_.at_row(line_);
    std::string id = take_word();
    if (section == "nodes") return read_node(origin, std::move(id));
    expect("(");
    std::string from = take_word();
    std::string to = take_word();
    expect(")");
    if (section == "links") {
      const bool has_capacity = plain_number(take_word()) > 0;
      for (int cost = 0; cost < 3; ++cost) take_word();
      skip_brackets();
      entries_.add_link({origin, std::move(id), std::move(from), std::move(to), has_capacity});
    } else {
      entries_.add_demand(
          {origin, std::move(id), std::move(from), std::move(to), take_word(), take_word(), take_word()});
    }
  }

  void read_node(const Origin& origin, std::string name) {
    std::optional<Point> point;
    if (token_ == "(") {
      advance();
      if (token_ != ")") point = take_point(origin);
      expect(")");
    }
    while (token_ == "(") {
      if (skip_brackets()) reading_.findings.assume("What follows a node's place is not read.");
    }
    entries_.add_node(origin, std::move(name), point);
  }

  std::string_view text_;
  std::string_view token_;
  int line_ = 1;
  const Origin& origin_;
  Reading& reading_;
  SndlibEntries entries_;
  std::string unit_;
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
