#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <span>

#include "model/settings.hpp"
#include "read/assembly/assemble.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/cables.hpp"
#include "read/risks/group_words.hpp"
#include "read/risks/overruling.hpp"
#include "read/risks/trenches.hpp"
#include "read/text/numbers.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double same_length_share = 0.01;
/// One cable that was measured from both its ends differs by no more.
constexpr double remeasured_share = 0.1;

constexpr std::string_view how_to_overrule =
    "If two of them are apart, say so with --diverse or in the column diverse_from.";

using LinkSet = std::vector<LinkIndex>;

/// Sets in which every two links are `tied`, and of which one holds each pair that is. It asks about each
/// pair once. O(links^2) a set.
template <typename Tied>
std::vector<LinkSet> sets_of_tied_links(const LinkSet& links, const Tied& tied) {
  enum class Tie : char { none, open, held };
  const std::size_t count = links.size();
  std::vector<std::vector<Tie>> ties(count, std::vector<Tie>(count));
  for (std::size_t one = 0; one < count; ++one) {
    for (std::size_t other = one + 1; other < count; ++other)
      ties[one][other] = ties[other][one] = tied(LinkPair(links[one], links[other])) ? Tie::open : Tie::none;
  }
  std::vector<LinkSet> sets;
  const auto grow = [&](std::vector<std::size_t> members) {
    for (std::size_t next = 0; next < count; ++next) {
      if (std::ranges::none_of(members, [&](std::size_t at) { return ties[next][at] == Tie::none; }))
        members.push_back(next);
    }
    std::ranges::sort(members);
    LinkSet& set = sets.emplace_back();
    for (const std::size_t one : members) {
      set.push_back(links[one]);
      for (const std::size_t other : members) ties[one][other] = one == other ? Tie::none : Tie::held;
    }
  };
  for (std::size_t one = 0; one < count; ++one) {
    for (std::size_t other = one + 1; other < count; ++other) {
      if (ties[one][other] == Tie::open) grow({one, other});
    }
  }
  return sets;
}

bool lengths_agree(const Link& one, const Link& other, double share) {
  constexpr double rounding_km = 1e-9;
  return std::abs(one.km - other.km) <= share * std::max(one.km, other.km) + rounding_km;
}

/// Two links have a name in common, or clearly different ones.
bool names_decide(const std::vector<std::string>& these, const std::vector<std::string>& those) {
  constexpr std::size_t most_compared = 8;
  bool is_in_doubt = these.empty() || those.empty();
  for (const std::string& one : std::span(these).first(std::min(these.size(), most_compared))) {
    for (const std::string& other : std::span(those).first(std::min(those.size(), most_compared))) {
      if (folded(one) == folded(other)) return true;
      is_in_doubt = is_in_doubt || are_partly_the_same(one, other);
    }
  }
  return !is_in_doubt;
}

class RiskAssumer {
 public:
  RiskAssumer(const Origin& origin, std::set<LinkPair> diverse, Network& network, Findings& findings)
      : origin_(origin),
        diverse_(std::move(diverse)),
        network_(network),
        findings_(findings),
        stated_groups_(static_cast<RiskIndex>(network.risks.size())) {
    for (const RiskGroup& group : network.risks) names_.reserve(group.name);
    for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
      const Link& link = network.links[at];
      // Between two nodes in one building there is no cable to cut.
      if (link.km > 0) parallel_[std::minmax(link.from, link.to)].push_back(at);
    }
    std::erase_if(parallel_, [](const auto& entry) { return entry.second.size() < 2; });
  }

  /// It is noted on the links, so that their tables and their design say it too.
  void overrule_all() {
    for (Link& link : network_.links) {
      if (!link.cable.empty() || has_course(link) || parallel_.contains(std::minmax(link.from, link.to)))
        link.diverse_from = {std::string(every_link)};
    }
    diverse_.clear();
  }

  void assume() {
    LinkSet drawn;
    for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
      if (is_diverse_from_all(network_.links[at])) {
        remarks_.warn(
            "As asked, these links are in no assumed risk group, whatever their cables, lengths and "
            "courses",
            network_.links[at].id);
      } else if (has_course(network_.links[at])) {
        drawn.push_back(at);
      }
    }
    std::optional<CloseCourses> close = find_close_courses(network_, drawn);
    if (!close) refuse_as("the drawn courses are too long or too crowded to compare");
    group_cables();
    for (auto& [ends, links] : parallel_) group_parallel(std::move(links), *close);
    group_trenches(*close);
    report();
  }

 private:
  [[noreturn]] void refuse_as(const std::string& fault) {
    findings_.stop(origin_, fault + naming_options(". To assume no risk groups, give --no-assumed-risks"));
  }

  [[nodiscard]] std::vector<std::string> ids_of(const LinkSet& links) const {
    std::vector<std::string> ids;
    ids.reserve(links.size());
    for (const LinkIndex link : links) ids.push_back(network_.links[link].id);
    return ids;
  }

  [[nodiscard]] std::string pair_label(const LinkPair& pair) const {
    return network_.links[pair.first].id + " with " + network_.links[pair.second].id;
  }

  /// `L1+L2`, or `L1+L2+5 more`
  [[nodiscard]] std::string joined_ids(const LinkSet& links) const {
    constexpr std::size_t most_named = 3;
    if (links.size() <= most_named) return fmt::format("{}", fmt::join(ids_of(links), "+"));
    return fmt::format("{}+{} more", joined_ids({links[0], links[1]}), links.size() - 2);
  }

  void add_group(RiskGroup group, const std::string& subject, const LinkSet& links) {
    constexpr std::size_t longest_subject_bytes = 200;
    group.name = names_.take(fmt::format("{} {}", name_of(group.basis, risk_basis_names),
                                         clean_name(subject.substr(0, longest_subject_bytes))));
    group.reason = (links.size() == 2 ? "both " : "all ") + group.reason;
    for (const LinkIndex link : links)
      network_.links[link].risks.push_back(static_cast<RiskIndex>(network_.risks.size()));
    network_.risks.push_back(std::move(group));
  }

  /// For a pair that would be in a group.
  bool is_overruled(const LinkPair& pair, const std::string& reason) {
    if (!diverse_.contains(pair)) return false;
    overruled_.try_emplace(pair, reason);
    return true;
  }

  void require_few(const LinkSet& links, std::string_view what) {
    if (links.size() > limits::links_side_by_side) refuse_as(past_limit(limits::links_side_by_side, what));
  }

  void group_cables() {
    NameIndex cables("cable");
    std::vector<LinkSet> members;
    std::vector<std::set<int>> cables_by_link(network_.links.size());
    for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
      if (is_diverse_from_all(network_.links[at])) continue;
      for (const std::string& id : cables_of(network_.links[at])) {
        const std::optional<int> known = cables.find(id);
        const int cable = known ? *known : cables.add(id);
        members.resize(cables.names().size());
        if (cables_by_link[at].insert(cable).second) members[cable].push_back(at);
      }
    }
    std::set<int> in_doubt;
    for (const auto& [one, other] : diverse_) {
      std::ranges::set_intersection(cables_by_link[one], cables_by_link[other],
                                    std::inserter(in_doubt, in_doubt.end()));
    }
    for (int cable = 0; cable < std::ssize(members); ++cable) {
      const std::string& id = cables.names()[cable];
      const std::string reason = "are in cable " + id;
      std::vector<LinkSet> sets = {members[cable]};
      if (in_doubt.contains(cable)) {
        require_few(members[cable], "links in a cable of which some are diverse");
        sets = sets_of_tied_links(members[cable],
                                  [&](const LinkPair& pair) { return !is_overruled(pair, reason); });
      }
      for (const LinkSet& links : sets) {
        if (links.size() > 1) add_group({.basis = RiskBasis::cable, .reason = reason}, id, links);
      }
    }
  }

  /// Whether both links state something that says if they lie together. A blank says nothing.
  [[nodiscard]] bool is_settled(const LinkPair& pair, const CloseCourses& close) const {
    const Link& one = network_.links[pair.first];
    const Link& other = network_.links[pair.second];
    const auto groups_of = [&](const Link& link) {
      std::vector<std::string> names;
      for (const RiskIndex risk : link.risks) {
        if (risk < stated_groups_) names.push_back(network_.risks[risk].name);
      }
      return names;
    };
    return names_decide(cables_of(one), cables_of(other)) || names_decide(groups_of(one), groups_of(other)) ||
           (has_course(one) && has_course(other) &&
            (close.shared_km.contains(pair) || !close.alike.contains(pair)));
  }

  /// For parallel links that only their lengths tell apart.
  void note_doubt(const LinkPair& pair) {
    const Link& one = network_.links[pair.first];
    const Link& other = network_.links[pair.second];
    if (diverse_.contains(pair)) return;
    if (one.km_estimated || other.km_estimated) {
      remarks_.warn("Parallel links are taken as diverse, though only an estimated length tells them apart",
                    pair_label(pair));
    } else if (one.from != other.from && lengths_agree(one, other, remeasured_share)) {
      remarks_.warn(
          "Parallel links of nearly one length are taken as diverse, though one may be the other, "
          "listed again from its far end",
          pair_label(pair));
    } else if (one.from != other.from) {
      remarks_.assume("Links that are listed from opposite ends, with different lengths, are two cables",
                      pair_label(pair));
    }
  }

  void group_parallel(LinkSet links, const CloseCourses& close) {
    std::erase_if(links, [&](LinkIndex at) { return is_diverse_from_all(network_.links[at]); });
    if (links.size() < 2) return;
    require_few(links, "links between two nodes");
    const Link& first = network_.links[links.front()];
    const auto reason_for = [&](const LinkSet& set) {
      const bool is_estimated =
          std::ranges::any_of(set, [&](LinkIndex at) { return network_.links[at].km_estimated; });
      return fmt::format("join {} and {}, with {}lengths that agree within 1%",
                         network_.nodes[first.from].name, network_.nodes[first.to].name,
                         is_estimated ? "estimated " : "");
    };
    const auto tied = [&](const LinkPair& pair) {
      if (is_settled(pair, close)) return false;
      if (lengths_agree(network_.links[pair.first], network_.links[pair.second], same_length_share))
        return !is_overruled(pair, reason_for({pair.first, pair.second}));
      note_doubt(pair);
      return false;
    };
    for (const LinkSet& set : sets_of_tied_links(links, tied))
      add_group({.basis = RiskBasis::parallel, .reason = reason_for(set)}, joined_ids(set), set);
  }

  void group_trenches(CloseCourses& close) {
    const auto reason_for = [](double km) {
      return fmt::format("run within {:g} m of each other for {:.1f} km", 1000 * trench_width_km, km);
    };
    for (const LinkPair& pair : diverse_) {
      const auto shared = close.shared_km.find(pair);
      if (shared == close.shared_km.end()) continue;
      overruled_.try_emplace(pair, reason_for(shared->second));
      close.shared_km.erase(shared);
      close.beside[pair.first].erase(pair.second);
      close.beside[pair.second].erase(pair.first);
    }
    for (Trench& trench : trenches_of(close)) {
      add_group({.basis = RiskBasis::trench,
                 .reason = reason_for(trench.km),
                 .km = std::min(rounded(trench.km, 3), valid::km.high),
                 .courses = std::move(trench.courses)},
                joined_ids(trench.links), trench.links);
    }
  }

  void report() {
    constexpr std::array<std::pair<RiskBasis, std::string_view>, 3> subjects = {{
        {RiskBasis::cable, "Links with the same cable id"},
        {RiskBasis::parallel, "Parallel links of the same length, which nothing tells apart,"},
        {RiskBasis::trench, "Links that are drawn in one trench"},
    }};
    for (const auto& [basis, subject] : subjects) {
      std::vector<std::string> names;
      for (const RiskGroup& group : network_.risks) {
        if (group.basis == basis) names.push_back('"' + group.name + '"');
      }
      if (!names.empty())
        findings_.warn(fmt::format("{} are taken to fail together, as {}: {}. {}", subject,
                                   count_of(std::ssize(names), "assumed risk group"), list_of(names),
                                   how_to_overrule));
    }
    for (const LinkPair& pair : diverse_) {
      const std::vector<RiskIndex>& risks = network_.links[pair.first].risks;
      const auto stated = std::ranges::find_first_of(risks, network_.links[pair.second].risks);
      if (stated != risks.end()) {
        remarks_.warn("Links that are said to be diverse stay in the risk group that the input states",
                      fmt::format("{} ({})", pair_label(pair), network_.risks[*stated].name));
      } else if (const auto reason = overruled_.find(pair); reason != overruled_.end()) {
        remarks_.warn("As asked, these links are taken as diverse",
                      fmt::format("{} (though both {})", pair_label(pair), reason->second));
      } else {
        remarks_.assume("Links that are said to be diverse, and were in no assumed risk group",
                        pair_label(pair));
      }
    }
    remarks_.report(findings_);
  }

  const Origin& origin_;
  std::set<LinkPair> diverse_;
  Network& network_;
  Findings& findings_;
  RiskIndex stated_groups_;  ///< They come first.
  std::map<std::pair<NodeIndex, NodeIndex>, LinkSet> parallel_;
  std::map<LinkPair, std::string> overruled_;  ///< With the reason that they would have had.
  FreshNames names_;
  Remarks remarks_;
};

}  // namespace

void assume_risk_groups(const Draft& draft, const NameIndex& links, Network& network, Reading& reading) {
  std::set<LinkPair> diverse = settle_diverse_pairs(draft, links, network, reading);
  reading.findings.throw_if_faulty();
  RiskAssumer assumer(draft.origin, std::move(diverse), network, reading.findings);
  if (reading.options.no_assumed_risks) assumer.overrule_all();
  assumer.assume();
}

}  // namespace lightplan::core
