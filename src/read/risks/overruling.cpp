#include "read/risks/overruling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// An id may itself hold a comma or a bar, so the place that leaves two known ids counts.
std::vector<std::string> ids_of_pair(const std::string& text, const NameIndex& links) {
  for (auto at = text.find_first_of("|,"); at != std::string::npos; at = text.find_first_of("|,", at + 1)) {
    std::vector<std::string> ids = {clean_name(text.substr(0, at)), clean_name(text.substr(at + 1))};
    if (links.find(ids[0]) && links.find(ids[1])) return ids;
  }
  return split_list(text, text.find('|') == std::string::npos ? "," : "|");
}

void add_diverse_option(const std::string& text, const NameIndex& links, Network& network,
                        Findings& findings) {
  const Origin options = Origin::of_file("");
  const auto fail = [&](const std::string& fault) {
    findings.fail(options, "", fmt::format("{} {}: {}", naming_options("--diverse"), in_quotes(text), fault));
  };
  const std::vector<std::string> ids = ids_of_pair(text, links);
  if (ids.size() != 2) return fail("give the ids of two links, as L1,L2 or 'L1|L2'");
  for (const std::string& id : ids) {
    if (!links.find(id))
      return fail(fmt::format("no link is named {}{}", in_quotes(id), did_you_mean(id, links.names())));
  }
  Link& link = network.links[*links.find(ids[0])];
  if (links.find(ids[0]) == links.find(ids[1])) return fail("both are the link " + in_quotes(link.id));
  link.diverse_from.push_back(ids[1]);
}

}  // namespace

bool is_diverse_from_all(const Link& link) { return std::ranges::count(link.diverse_from, every_link) > 0; }

std::set<LinkPair> settle_diverse_pairs(const Draft& draft, const NameIndex& links, Network& network,
                                        Reading& reading) {
  for (const std::string& text : reading.options.diverse)
    add_diverse_option(text, links, network, reading.findings);
  std::set<LinkPair> pairs;
  for (LinkIndex at = 0; at < std::ssize(draft.links); ++at) {
    Link& link = network.links[at];
    const bool from_all = is_diverse_from_all(link);
    std::set<LinkIndex> others;
    for (const std::string& listed : std::exchange(link.diverse_from, {})) {
      for (const std::string& name : links.find(listed) ? std::vector{listed} : split_list(listed, ",;")) {
        if (name == every_link) continue;
        const auto other = links.resolve(name, draft.links[at].origin, "diverse_from", reading.findings);
        if (other == at && draft.links[at].aliases.empty())
          reading.findings.fail(draft.links[at].origin, "diverse_from",
                                "a link cannot be diverse from itself");
        if (other && other != at) others.insert(*other);
      }
    }
    if (from_all) link.diverse_from.emplace_back(every_link);
    for (const LinkIndex other : others) {
      link.diverse_from.push_back(network.links[other].id);
      pairs.emplace(std::minmax(at, other));
    }
  }
  return pairs;
}

}  // namespace lightplan::core
