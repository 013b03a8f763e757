#include "lightplan/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "api/boundary.hpp"
#include "read/text/words.hpp"

namespace lightplan {
namespace {

std::string text_under(const Row& row, const std::string& heading) {
  const auto cell = row.find(heading);
  return cell == row.end() ? "" : cell->second.text();
}

std::vector<Row>::iterator find_row(std::vector<Row>& rows, const std::string& heading, std::string_view name,
                                    std::string_view kind) {
  const auto name_of = [&](const Row& row) { return text_under(row, heading); };
  const auto found = std::ranges::find(rows, name, name_of);
  if (found != rows.end()) return found;
  std::vector<std::string> names(rows.size());
  std::ranges::transform(rows, names.begin(), name_of);
  throw detail::PublicError(core::InputError(
      fmt::format("no {} is named {}{}", kind, core::in_quotes(name), core::did_you_mean(name, names))));
}

template <typename Test>
void remove_links_if(Tables& tables, const Test& goes) {
  std::set<std::string> ids;
  for (const Row& link : tables.links) {
    if (goes(link)) ids.insert(text_under(link, "id"));
  }
  const auto is_on_one = [&](const Row& row) { return ids.contains(text_under(row, "link")); };
  std::erase_if(tables.huts, is_on_one);
  std::erase_if(tables.routes, is_on_one);
  std::erase_if(tables.links, goes);
  for (Row& link : tables.links) {
    const auto cell = link.find("diverse_from");
    if (cell == link.end()) continue;
    std::vector<std::string> others = core::split_list(cell->second.text(), "|");
    if (std::erase_if(others, [&](const std::string& id) { return ids.contains(id); }) > 0)
      cell->second = fmt::format("{}", fmt::join(others, "|"));
  }
}

}  // namespace

Cell::Cell(double number) {
  if (std::isnan(number)) return;
  text_ = fmt::format("{}", number);
  number_ = number;
}

Row& Tables::node(std::string_view node_name) { return *find_row(nodes, "name", node_name, "node"); }

Row& Tables::link(std::string_view id) { return *find_row(links, "id", id, "link"); }

Row& Tables::demand(std::string_view id) { return *find_row(demands, "id", id, "demand"); }

// These copy the name, which may lie in a row that goes.
void Tables::remove_node(std::string_view node_name) {
  const std::string gone(node_name);
  const auto ends_there = [&](const Row& row) {
    return text_under(row, "from") == gone || text_under(row, "to") == gone;
  };
  if (!nodes.empty() || std::ranges::none_of(links, ends_there))
    nodes.erase(find_row(nodes, "name", gone, "node"));
  remove_links_if(*this, ends_there);
}

void Tables::remove_link(std::string_view id) {
  const std::string gone = text_under(link(id), "id");
  remove_links_if(*this, [&](const Row& row) { return text_under(row, "id") == gone; });
}

void Tables::remove_demand(std::string_view id) {
  const std::string gone(id);
  demands.erase(find_row(demands, "id", gone, "demand"));
  std::erase_if(paths, [&](const Row& row) { return text_under(row, "demand") == gone; });
}

}  // namespace lightplan
