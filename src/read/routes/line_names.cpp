#include "read/routes/line_names.hpp"

#include <algorithm>
#include <set>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr std::size_t most_words_of_a_name = 8;

std::vector<std::string> words_in_name(std::string_view name) {
  std::string text(name.substr(0, limits::name_bytes));
  for (const std::string_view sign :
       {"\u2010", "\u2011", "\u2013", "\u2014", "\u2212", "\u2192", "\u2194", "\u21d4"}) {
    for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
      text.replace(at, sign.size(), " ");
  }
  std::vector<std::string> words = words_of(text);
  for (std::string& word : words) word = folded(word);
  return words;
}

void add_bearer(std::unordered_map<std::string, int>& bearers, std::string_view name, int index) {
  const std::string bare = bare_name(name);
  if (bare.empty()) return;
  if (int& bearer = bearers.try_emplace(bare, index).first->second; bearer != index) bearer = -1;
}

/// Of names that start at one word, the longest counts. What follows `via` is no end.
std::set<int> bearers_within(std::string_view text, const std::unordered_map<std::string, int>& bearers) {
  const std::vector<std::string> words = words_in_name(text);
  std::set<int> found;
  for (std::size_t first = 0; first < words.size();) {
    if (words[first] == "via" && found.size() > 1) break;
    std::string name;
    std::size_t next = first + 1;
    int longest = -1;
    for (std::size_t last = first; last < std::min(words.size(), first + most_words_of_a_name); ++last) {
      const auto bearer = bearers.find(name += words[last]);
      if (bearer == bearers.end()) continue;
      longest = bearer->second;
      next = last + 1;
    }
    if (longest >= 0) found.insert(longest);
    first = next;
  }
  return found;
}

/// Unlike `2` or `North`, which a line's name may hold for other reasons.
bool looks_like_a_code(std::string_view id) {
  return id.find_first_of("0123456789") != std::string_view::npos &&
         id.find_first_not_of("0123456789") != std::string_view::npos;
}

}  // namespace

std::string bare_name(std::string_view name) {
  std::string bare;
  for (const std::string& word : words_in_name(name)) bare += word;
  return bare;
}

LineNames::LineNames(const Draft& draft, const Network& network) : network_(network) {
  for (NodeIndex node = 0; node < std::ssize(network.nodes); ++node) {
    add_bearer(sites_, draft.nodes[node].name, node);
    if (draft.own_tables) add_bearer(sites_, draft.nodes[node].key, node);
    for (const std::string& alias : draft.nodes[node].aliases) add_bearer(sites_, alias, node);
  }
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    const Link& link = network.links[at];
    by_ends_[std::minmax(link.from, link.to)].push_back(at);
    ids_.add(link.id);
    add_bearer(links_, link.id, at);
    for (const std::string& alias : draft.links[at].aliases) ids_.add_alias(alias, at);
    for (const DraftHut& listed : draft.links[at].huts)
      add_bearer(sites_, listed.hut.name, static_cast<int>(network.nodes.size()) + at);
  }
}

std::vector<LinkIndex> LineNames::links_between(NodeIndex one, NodeIndex other) const {
  const auto links = by_ends_.find(std::minmax(one, other));
  return links == by_ends_.end() ? std::vector<LinkIndex>() : links->second;
}

std::vector<LinkIndex> LineNames::links_by_sites(const std::string& text) const {
  const std::set<int> sites = bearers_within(text, sites_);
  if (sites.size() < 2) return {};
  const LinkIndex with_hut = *sites.rbegin() - static_cast<int>(network_.nodes.size());
  if (with_hut < 0)
    return sites.size() == 2 ? links_between(*sites.begin(), *sites.rbegin()) : std::vector<LinkIndex>();
  const Link& link = network_.links[with_hut];
  const auto is_on_it = [&](int site) {
    return site == link.from || site == link.to || site == *sites.rbegin();
  };
  return std::ranges::all_of(sites, is_on_it) ? std::vector{with_hut} : std::vector<LinkIndex>();
}

std::vector<LinkIndex> LineNames::links_of(const MappedSpan& line) const {
  std::vector<LinkIndex> between = links_by_sites(line.ends[0].name + " | " + line.ends[1].name);
  if (between.empty()) between = links_by_sites(line.name);
  const auto is_possible = [&](LinkIndex link) {
    return between.empty() || std::ranges::binary_search(between, link);
  };
  for (const std::string* word : {&line.name, &line.link.link.id, &line.own_id}) {
    const std::optional<int> link = ids_.find(*word);
    // Of parallel links, `A-B` is the id of the first by chance.
    const bool only_names_ends =
        between.size() > 1 && !line.is_exported && link &&
        bare_name(*word) == bare_name(network_.nodes[network_.links[*link].from].name + " " +
                                      network_.nodes[network_.links[*link].to].name);
    if (only_names_ends) return between;
    if (link && is_possible(*link)) return {*link};
  }
  const std::set<int> mentioned = bearers_within(line.name, links_);
  if (mentioned.size() == 1 && is_possible(*mentioned.begin()) &&
      looks_like_a_code(network_.links[*mentioned.begin()].id))
    return {*mentioned.begin()};
  return between;
}

}  // namespace lightplan::core
