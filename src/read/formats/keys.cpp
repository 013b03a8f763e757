#include "read/formats/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/formats/remarks.hpp"
#include "read/text/numbers.hpp"
#include "read/text/site_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr std::size_t longest_key_bytes = 64;

std::string outer_key(const std::string& key) { return key.substr(0, key.find('.')); }

}  // namespace

Attributes attributes_of(const JsonValue& object) {
  Attributes attributes;
  for (const auto& [key, value] : object.members()) {
    if (key.size() > longest_key_bytes) continue;
    std::string text = value.text();
    const std::vector<JsonValue> items = value.items();
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (at < 2) attributes.emplace_back(fmt::format("{}.{}", key, at), items[at].text());
      if (key != "pos") text.append(at == 0 ? "" : "|").append(items[at].text());
    }
    for (const auto& [inner_key, inner] : value.members())
      attributes.emplace_back(fmt::format("{}.{}", key, inner_key), inner.text());
    attributes.emplace_back(key, std::move(text));
  }
  return attributes;
}

Keys::Meaning Keys::meaning_of(const std::string& key) const {
  const std::string word = squeezed(key);
  if (word == "loss") return {};  // Outside our own tables, it may well be of packets.
  if (word == "weight") return {"weight"};
  if (const auto rank = group_holding("lengthunit lengthunits distanceunit distanceunits | unit units", word))
    return {"length_unit", *rank};
  Meaning meaning;
  for (const Column& column : columns_) {
    const std::optional<HeadingMatch> match = match_heading(key, column);
    if (!match) continue;
    meaning = {column.name, 2 * match->rank, word == "km" ? word : match->unit};
    // `length_km` and `length_m` are surer than `length`.
    if (column.quantity == Quantity::length && meaning.unit.empty()) meaning.rank += 3;
  }
  return meaning;
}

void Keys::load(const Origin& origin, const Attributes& attributes) {
  origin_ = origin;
  values_.clear();
  for (const auto& [key, text] : attributes) {
    if (trimmed(text).empty()) continue;
    const auto [entry, is_new] = meanings_.try_emplace(key);
    if (is_new) entry->second = meaning_of(key);
    const Meaning& meaning = entry->second;
    if (meaning.column.empty()) continue;
    Value& value = values_[meaning.column];
    if (value.text.empty() || meaning.rank < value.rank) value = {key, text, meaning.unit, meaning.rank};
  }
}

const Keys::Value& Keys::value_of(std::string_view column) {
  static const Value none;
  if (!columns_asked_.contains(column)) columns_asked_.emplace(column);
  const auto entry = values_.find(column);
  return entry == values_.end() ? none : entry->second;
}

std::optional<double> Keys::number(std::string_view column, const Range& range) {
  const Value& value = value_of(column);
  if (value.text.empty() || value.text == "None") return std::nullopt;
  if (words_ == Words::are_unread && !plain_number(trimmed(value.text))) {
    reject(column);
    return std::nullopt;
  }
  return findings_.number(origin_, value.key, value.text, range);
}

std::optional<double> Keys::length(std::string_view column) {
  const std::optional<double> figure = number(column, valid::any_number);
  const std::string stated = unit(column).empty() ? text("length_unit") : unit(column);
  if (!figure) return std::nullopt;
  return findings_.km_or_metres(origin_, value_of(column).key, *figure * km_in(stated).value_or(1));
}

void Keys::pass_over(std::string_view keys) {
  for (const std::string& key : split_list(keys, " ")) passed_over_.insert(folded(key));
}

void Keys::report_unread() const {
  std::set<std::string> read = passed_over_;
  for (const auto& [key, meaning] : meanings_) {
    if (columns_asked_.contains(meaning.column)) read.insert(folded(outer_key(key)));
  }
  Remarks remarks;
  for (const auto& [key, meaning] : meanings_) {
    if (read.contains(folded(outer_key(key)))) continue;
    if (!meaning.column.empty() || bears_on_design(key)) {
      const bool is_item = key.ends_with(".0") || key.ends_with(".1");
      remarks.warn(fmt::format("Keys of the {} that may bear on the design are not read", owners_),
                   in_quotes(is_item ? outer_key(key) : key));
    } else {
      remarks.assume(fmt::format("Keys of the {} that are not read", owners_), in_quotes(outer_key(key)));
    }
  }
  for (const std::string& key : rejected_)
    remarks.warn(
        fmt::format("Keys of the {} are not read where they hold no plain number or known word", owners_),
        in_quotes(key));
  remarks.report(findings_);
}

void read_group_keys(Keys& keys, DraftLink& entry) {
  entry.risks = split_list(keys.text("srlg"), "|");
  entry.link.cable = keys.text("cable");
}

void read_link_keys(Keys& keys, DraftLink& entry) {
  entry.km = keys.length("km");
  entry.pmd = keys.number("pmd", valid::pmd);
  entry.fibre.pmd_ps = keys.number("pmd_ps", valid::pmd_ps);
  entry.fibre.loss_is_per_km = loss_unit(keys.unit("loss_db")) == LossUnit::db_per_km;
  entry.fibre.loss = keys.number("loss_db", entry.fibre.loss_is_per_km ? valid::loss_db_km : valid::loss_db);
  if (const std::string type = clean_name(keys.text("fibre_type")); !type.empty() && type != "None")
    entry.fibre.types = {type};
  read_group_keys(keys, entry);
  Link& link = entry.link;
  link.diverse_from = split_list(keys.text("diverse_from"), "|");
  std::erase(link.diverse_from, "None");
  if (const auto most = keys.number("max_fibres", valid::max_fibres); most && !std::isnan(*most))
    link.max_fibres = static_cast<int>(*most);
  link.cuts_per_1000_km_year = keys.number("cuts_per_1000_km_year", valid::cuts_per_1000_km_year);
  link.repair_hours = keys.number("repair_hours", valid::repair_hours);
  const std::optional<double> lease_cost = keys.number("lease_cost", valid::price);
  const std::optional<Tenure> tenure = tenure_named(keys.text("ownership"));
  if (!tenure && !keys.text("ownership").empty()) keys.reject("ownership");
  const bool marked_leased = yes_or_no(keys.text("leased")) == true;
  link.leased = tenure == Tenure::on_offer || marked_leased;
  link.lease_cost = link.leased ? lease_cost.value_or(0) : 0;
  link.km_estimated = yes_or_no(keys.text("km_estimated")) == true;
}

}  // namespace lightplan::core
