#include "read/checks/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr std::size_t most_faults = 500;

}  // namespace

Origin Origin::of_file(std::string file) {
  return {std::make_shared<Source>(Source{.file = std::move(file)})};
}

Diagnostic Origin::diagnostic(std::string_view field, std::string message) const {
  Diagnostic fault{source->file, row, std::string(field), std::move(message)};
  if (source->is_table) {
    if (const auto heading = source->headings.find(field); heading != source->headings.end()) {
      fault.column = heading->second;
    }
  } else if (row > 0 && !field.empty()) {
    fault.message = fmt::format("\"{}\": {}", field, fault.message);
    fault.column.clear();
  } else if (!item.empty()) {
    fault.column = field.empty() ? item : fmt::format("{}.{}", item, field);
  }
  return fault;
}

void Findings::fail(const Origin& origin, std::string_view field, std::string message) {
  fail({origin.diagnostic(field, std::move(message))});
}

void Findings::fail(const std::vector<Diagnostic>& faults) {
  for (const Diagnostic& fault : faults) {
    if (faults_.size() == most_faults) {
      sort_faults();
      faults_.push_back({.message = fmt::format("Reading stopped after {} faults.", most_faults)});
      throw InputError(std::move(faults_));
    }
    faults_.push_back(fault);
  }
}

void Findings::stop(const Origin& origin, std::string message) {
  sort_faults();
  faults_.push_back(origin.diagnostic("", std::move(message)));
  throw InputError(std::move(faults_));
}

void Findings::check_limit(const Origin& origin, std::size_t count, std::size_t limit,
                           std::string_view what) {
  if (count > limit) stop(origin, past_limit(limit, what));
}

double Findings::in_range(const Origin& origin, std::string_view field, double value, const Range& range) {
  if (range.holds(value)) return value + 0.0;  // Turns -0 into 0.
  fail(origin, field, *range.fault(value));
  return std::nan("");
}

double Findings::km_or_metres(const Origin& origin, std::string_view field, double length) {
  return std::isnan(length) || valid::km.holds(length / 1000) ? length
                                                              : in_range(origin, field, length, valid::km);
}

std::optional<double> Findings::number(const Origin& origin, std::string_view field, std::string_view text,
                                       const Range& range) {
  text = trimmed(text);
  if (text.empty()) return std::nullopt;
  if (const auto value = plain_number(text)) return in_range(origin, field, *value, range);
  fail(origin, field, fmt::format("{} is not a number", in_quotes(text)));
  return std::nan("");
}

double Findings::required_number(const Origin& origin, std::string_view field, std::string_view text,
                                 const Range& range) {
  const std::optional<double> value = number(origin, field, text, range);
  if (!value) fail(origin, field, "is missing");
  return value.value_or(std::nan(""));
}

void Findings::assume(std::string sentence) {
  if (std::ranges::find(assumptions_, sentence) == assumptions_.end()) {
    assumptions_.push_back(std::move(sentence));
  }
}

void Findings::warn(std::string sentence) {
  if (std::ranges::find(warnings_, sentence) == warnings_.end()) warnings_.push_back(std::move(sentence));
}

void Findings::throw_if_faulty() {
  if (faults_.empty()) return;
  sort_faults();
  throw InputError(std::move(faults_));
}

/// By row within a file, and files in the order of their first fault.
void Findings::sort_faults() {
  std::map<std::string, std::size_t> rank;
  for (const Diagnostic& fault : faults_) rank.emplace(fault.file, rank.size());
  std::ranges::stable_sort(faults_, {},
                           [&](const Diagnostic& fault) { return std::pair(rank[fault.file], fault.row); });
}

void refuse(const std::string& file, std::string message, int row) {
  throw InputError(std::vector{Diagnostic{.file = file, .row = row, .message = std::move(message)}});
}

}  // namespace lightplan::core
