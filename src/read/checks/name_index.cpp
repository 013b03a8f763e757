#include "read/checks/name_index.hpp"

#include <fmt/core.h>

#include "read/text/words.hpp"

namespace lightplan::core {

int NameIndex::add(const std::string& name) {
  const int index = static_cast<int>(names_.size());
  names_.push_back(name);
  if (exact_.emplace(name, index).second) {
    if (const auto [entry, added] = folded_.emplace(folded(name), index); !added) entry->second = several;
  }
  return index;
}

int NameIndex::add_unique(const std::string& name, const Origin& origin, std::string_view field,
                          Findings& findings) {
  if (name.size() > limits::name_bytes) {
    findings.fail(
        origin, field,
        fmt::format("{} is longer than {} bytes, which is the limit", in_quotes(name), limits::name_bytes));
  } else if (!name.empty() && exact_.contains(name)) {
    findings.fail(origin, field, fmt::format("there is already a {} named {}", kind_, in_quotes(name)));
  }
  return add(name);
}

void NameIndex::add_alias(const std::string& alias, int index) {
  if (alias.empty()) return;
  for (const auto entry :
       {aliases_.emplace(alias, index).first, folded_aliases_.emplace(folded(alias), index).first}) {
    if (entry->second != index) entry->second = several;
  }
}

std::optional<int> NameIndex::find(const std::string& name) const {
  if (name.empty()) return std::nullopt;
  if (const auto entry = exact_.find(name); entry != exact_.end()) return entry->second;
  if (const auto entry = aliases_.find(name); entry != aliases_.end() && entry->second != several) {
    return entry->second;
  }
  const std::string any_case = folded(name);
  const auto& index = folded_.contains(any_case) ? folded_ : folded_aliases_;
  const auto entry = index.find(any_case);
  return entry == index.end() || entry->second == several ? std::nullopt : std::optional(entry->second);
}

std::optional<int> NameIndex::resolve(const std::string& name, const Origin& origin, std::string_view field,
                                      Findings& findings) const {
  const std::optional<int> index = find(name);
  if (!index && !name.empty()) {
    // A suggestion reads every name, so a large file with many faults gets them for its first ones alone.
    const bool suggest = findings.fault_count() * names_.size() < 2'000'000;
    findings.fail(origin, field,
                  fmt::format("no {} is named {}{}", kind_, in_quotes(name),
                              suggest ? did_you_mean(name, names_) : ""));
  }
  return index;
}

std::string FreshNames::take(const std::string& wanted) {
  std::string name = wanted;
  while (!reserve(name)) name = fmt::format("{} ({})", wanted, ++repeats_[wanted] + 1);
  return name;
}

void number_unnamed(const std::vector<std::string*>& names, const std::string& prefix) {
  FreshNames fresh;
  for (const std::string* name : names) fresh.reserve(*name);
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at]->empty()) *names[at] = fresh.take(prefix + std::to_string(at + 1));
  }
}

}  // namespace lightplan::core
