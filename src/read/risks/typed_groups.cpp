#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "read/assembly/assemble.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/cables.hpp"
#include "read/risks/group_spelling.hpp"
#include "read/risks/group_words.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// A column whose cells name what links share.
struct GroupColumn {
  std::string_view name;
  std::string_view noun;
  bool ties_by_statement = false;  ///< Otherwise its groups are only assumed.
};

constexpr GroupColumn risk_group_column{"srlg", "risk group", true};
constexpr GroupColumn cable_id_column{"cable", "cable", false};

/// From the most to the fewest, since names hold spaces more often than slashes, and those than commas.
constexpr std::array<std::string_view, 3> group_separators = {",;/\\+& ", ",;/\\+&", ",;"};
constexpr std::size_t most_tokens_compared = 12;
/// Fewer links in one group are no sign of a mistake, even if they are most.
constexpr std::size_t fewest_suspect_links = 4;

std::vector<std::string> parts_of_group(const std::string& name, std::string_view separators) {
  std::vector<std::string> parts = split_list(without_arrows(name), separators);
  std::erase(parts, "and");
  return parts;
}

/// To split one name in two can only tie more links together, while to miss a list gives false protection.
class TypedGroups {
 public:
  /// `cells` has the names that each of the draft's links gives.
  TypedGroups(const GroupColumn& column, std::vector<std::vector<std::string>> cells, const Draft& draft,
              Findings& findings)
      : column_(column), cells_(std::move(cells)), draft_(draft), findings_(findings) {}

  std::vector<std::vector<std::string>> read() && {
    index();
    if (links_.empty()) return std::move(cells_);
    const auto& headings = draft_.links[links_[0][0]].origin.source->headings;
    const auto heading = headings.find(column_.name);
    heading_ = in_quotes(heading == headings.end() ? column_.name : heading->second);
    follow_references();
    replace_names([&](int group) { return bracketed_items(names_.names()[group]); });
    if (!column_.ties_by_statement)
      replace_names([&](int group) { return std::vector{as_cable(names_.names()[group])}; });
    replace_names([&](int group) { return as_list(names_.names()[group]); });
    unify_dashes();
    const bool drops_kinds = !column_.ties_by_statement || holds_only_kinds();
    replace_names([&](int group) {
      return is_no_group(group, drops_kinds) ? std::vector<std::string>()
                                             : std::vector{names_.names()[group]};
    });
    if (!links_.empty() && column_.ties_by_statement && mentions(heading_, "duct ducts"))
      findings_.assume(
          fmt::format("{} is read as risk groups: links that name the same one fail together.", heading_));
    note_sizes();
    note_names_within_names();
    note_common_parts();
    note_common_codes();
    remarks_.report(findings_);
    return std::move(cells_);
  }

 private:
  void index() {
    names_ = NameIndex(std::string(column_.noun));
    links_.clear();
    for (LinkIndex link = 0; link < std::ssize(cells_); ++link) {
      for (const std::string& name : cells_[link]) {
        if (name.empty()) continue;
        const std::optional<int> known = names_.find(name);
        LinkList& links = known ? links_[*known] : links_.emplace_back();
        if (!known) names_.add(name);
        if (links.empty() || links.back() != link) links.push_back(link);
      }
    }
  }

  template <typename NamesFor>
  void replace_names(const NamesFor& names_for) {
    std::vector<std::vector<std::string>> replacements;
    replacements.reserve(links_.size());
    for (int group = 0; group < std::ssize(links_); ++group) replacements.push_back(names_for(group));
    for (std::vector<std::string>& cell : cells_) {
      for (const std::string& name : std::exchange(cell, {})) {
        if (const std::optional<int> group = names_.find(name))
          cell.insert(cell.end(), replacements[*group].begin(), replacements[*group].end());
      }
    }
    index();
  }

  [[nodiscard]] bool is_clearly_a_list(const std::string& name, std::vector<std::string> parts,
                                       bool only_commas) const {
    const auto stands_alone = [&](const std::string& part) { return names_.find(part).has_value(); };
    const auto is_code = [](const std::string& part) { return !code_form(part).empty(); };
    std::erase_if(parts,
                  [](const std::string& part) { return group_word_of(part) == GroupWord::placeholder; });
    if (parts.empty()) return false;
    if (std::ranges::all_of(parts, stands_alone)) return true;
    const bool are_codes = std::ranges::all_of(parts, is_code);
    if (std::ranges::any_of(parts, stands_alone)) return are_codes || only_commas;
    // `12/3` may be the third tube of duct 12, and `A/B` the duct from A to B.
    const bool has_slash = name.find_first_of("/\\") != std::string::npos;
    return are_codes && std::ranges::all_of(parts, [&](const std::string& part) {
             return code_form(part) == code_form(parts[0]) &&
                    (!has_slash || (part.size() > 1 && part.size() == parts[0].size()));
           });
  }

  [[nodiscard]] std::vector<std::string> listed_in(const std::string& name) const {
    if (group_word_of(name) != GroupWord::name) return {name};
    for (const std::string_view separators : group_separators) {
      std::vector<std::string> parts = parts_of_group(name, separators);
      if (parts.size() < 2 || !is_clearly_a_list(name, parts, separators == group_separators.back()))
        continue;
      return parts;
    }
    return with_prefix_repeated(name);
  }

  std::vector<std::string> as_list(const std::string& name) {
    std::vector<std::string> parts = listed_in(name);
    if (parts.size() > 1)
      remarks_.assume(fmt::format("Under {}, these are read as several {}s each", heading_, column_.noun),
                      in_quotes(name));
    return parts;
  }

  std::string as_cable(const std::string& id) {
    std::string cable = without_strands(id);
    if (cable != id)
      remarks_.assume(fmt::format("Under {}, the pairs or fibres that an id names are left out", heading_),
                      fmt::format("{} is {}", in_quotes(id), in_quotes(cable)));
    return cable;
  }

  /// The first spelling counts.
  void unify_dashes() {
    std::unordered_map<std::string, std::string> spellings;
    replace_names([&](int group) {
      const std::string& name = names_.names()[group];
      return std::vector{spellings.emplace(folded(with_plain_dashes(name)), name).first->second};
    });
  }

  /// `ditto` is the cell above, and `same as L1` that link's.
  void follow_references() {
    constexpr std::size_t most_names_copied = 50;
    NameIndex ids("link");
    for (const DraftLink& entry : draft_.links) ids.add(entry.link.id);
    for (LinkIndex link = 0; link < std::ssize(cells_); ++link) {
      if (cells_[link].empty()) continue;
      const std::string name = cells_[link][0];
      const std::optional<std::string> id = referred_to(name);
      if (!id && !is_ditto(name)) continue;
      const LinkIndex other = is_ditto(name) ? link - 1 : ids.find(*id).value_or(-1);
      const std::string subject = fmt::format("{} of {}", in_quotes(name), draft_.links[link].link.id);
      if (other < 0 || other == link || cells_[other].size() > most_names_copied ||
          (is_ditto(name) && cells_[other].empty())) {
        remarks_.warn(fmt::format("Under {}, it is not clear what these refer to. Write the {} itself",
                                  heading_, column_.noun),
                      subject);
        if (is_ditto(name)) cells_[link].clear();
        continue;
      }
      tie(link, other);
      remarks_.assume(fmt::format("Under {}, these are read as the cell that they refer to", heading_),
                      subject);
    }
    index();
  }

  /// Where the other's cell names nothing of its own, the two get a name for what they share.
  void tie(LinkIndex link, LinkIndex other) {
    const auto is_name = [](const std::string& name) {
      return group_word_of(name) == GroupWord::name && !is_ditto(name) && !referred_to(name);
    };
    const bool is_copy = is_ditto(cells_[link][0]) || std::ranges::any_of(cells_[other], is_name);
    if (!is_copy) cells_[other].push_back("of " + draft_.links[other].link.id);
    std::vector<std::string>& cell = cells_[link];
    cell.erase(cell.begin());
    cell.insert(cell.end(), is_copy ? cells_[other].begin() : cells_[other].end() - 1, cells_[other].end());
  }

  [[nodiscard]] bool holds_most_links(int group) const { return 2 * links_[group].size() > cells_.size(); }

  /// One such word on a few links, as `aerial`, may well be meant as a risk that they share.
  [[nodiscard]] bool holds_only_kinds() const {
    const auto count = [&](GroupWord word) {
      return std::ranges::count(names_.names(), word, group_word_of);
    };
    return count(GroupWord::name) == 0 && !links_.empty() &&
           (count(GroupWord::kind) > 1 || links_[0].size() == cells_.size());
  }

  [[nodiscard]] std::string with_size(int group) const {
    return fmt::format("{} ({} of {})", in_quotes(names_.names()[group]), links_[group].size(),
                       count_of(std::ssize(cells_), "link"));
  }

  bool is_no_group(int group, bool drops_kinds) {
    const GroupWord word = group_word_of(names_.names()[group]);
    if (word == GroupWord::zero && names_.find("1") && !holds_most_links(group)) {
      remarks_.warn(fmt::format("Under {}, 0 is read as a {}, as 1 is one. If it means none, leave it blank",
                                heading_, column_.noun),
                    with_size(group));
      return false;
    }
    if (word == GroupWord::placeholder || word == GroupWord::zero) {
      remarks_.warn(fmt::format("Under {}, a placeholder is no {}, so what those links share is not known",
                                heading_, column_.noun),
                    with_size(group));
    } else if (word == GroupWord::kind && drops_kinds) {
      remarks_.warn(fmt::format("{} is read as {}s, but a word that tells a kind names none, and is left out",
                                heading_, column_.noun),
                    with_size(group));
    } else if (word != GroupWord::nothing) {
      return false;
    }
    return true;
  }

  void note_sizes() {
    for (int group = 0; group < std::ssize(links_); ++group) {
      if (holds_most_links(group) && links_[group].size() >= fewest_suspect_links) {
        remarks_.warn(fmt::format("Under {}, one {} holds most links, so few paths can be diverse", heading_,
                                  column_.noun),
                      with_size(group));
      } else if (links_[group].size() == 1 && column_.ties_by_statement) {
        remarks_.assume("A risk group that is named only once ties no links together",
                        in_quotes(names_.names()[group]));
      }
    }
  }

  /// It makes no difference where the links of one are in the other anyway.
  void note_likeness(int group, int other) {
    if (std::ranges::includes(links_[other], links_[group])) return;
    const auto [first, second] = std::minmax(group, other);
    remarks_.warn(
        fmt::format("Under {}, names that are partly the same are read as different {}s. Write one "
                    "the same way each time, and several as a|b",
                    heading_, column_.noun),
        fmt::format("{} beside {}", in_quotes(names_.names()[first]), in_quotes(names_.names()[second])));
  }

  void note_names_within_names() {
    std::vector<std::vector<std::string>> tokens;
    std::unordered_map<std::string, int> by_tokens;
    for (int group = 0; group < std::ssize(links_); ++group) {
      tokens.push_back(name_tokens(names_.names()[group]));
      by_tokens.emplace(fmt::format("{}", fmt::join(tokens.back(), " ")), group);
    }
    for (int group = 0; group < std::ssize(links_); ++group) {
      const std::size_t count = std::min(tokens[group].size(), most_tokens_compared);
      for (std::size_t first = 0; first < count; ++first) {
        std::string run;
        for (std::size_t last = first; last < count; ++last) {
          run.append(run.empty() ? "" : " ").append(tokens[group][last]);
          if (const auto held = by_tokens.find(run); held != by_tokens.end())
            note_likeness(group, held->second);
        }
      }
    }
  }

  void note_common_codes() {
    std::unordered_map<std::string, int> holders;
    for (int group = 0; group < std::ssize(links_); ++group) {
      const std::string code = leading_code(names_.names()[group]);
      if (!code.empty()) note_likeness(group, holders.emplace(code, group).first->second);
    }
  }

  /// `a, b` beside `b, c` could be two groups or three.
  void note_common_parts() {
    for (const std::string_view separators : group_separators) {
      std::unordered_map<std::string, int> holders;
      for (int group = 0; group < std::ssize(links_); ++group) {
        const std::string& name = names_.names()[group];
        const std::vector<std::string> parts = parts_of_group(name, separators);
        const bool are_words =
            std::ranges::any_of(parts, [](const std::string& part) { return code_form(part).empty(); });
        if (parts.size() < 2 || (separators == group_separators.front() && are_words)) continue;
        for (const std::string& part : parts) {
          const int holder = holders.emplace(folded(part), group).first->second;
          if (holder == group) continue;
          if (separators != group_separators.back() || !draft_.own_tables || !column_.ties_by_statement) {
            note_likeness(group, holder);
            continue;
          }
          findings_.fail(
              draft_.links[links_[group][0]].origin, column_.name,
              fmt::format("{} could be one group or several. Write several as a|b, and one without , or ;",
                          in_quotes(name)));
          break;
        }
      }
    }
  }

  using LinkList = std::vector<LinkIndex>;

  const GroupColumn& column_;
  std::vector<std::vector<std::string>> cells_;
  const Draft& draft_;
  Findings& findings_;
  std::string heading_;  ///< The user's, in quotes.
  NameIndex names_{""};
  std::vector<LinkList> links_;  ///< Of each name, rising.
  Remarks remarks_;
};

}  // namespace

void read_typed_groups(Draft& draft, Findings& findings) {
  std::vector<std::vector<std::string>> risks;
  std::vector<std::vector<std::string>> cables;
  for (DraftLink& entry : draft.links) {
    risks.push_back(std::move(entry.risks));
    cables.push_back(cables_of(entry.link));
  }
  risks = TypedGroups(risk_group_column, std::move(risks), draft, findings).read();
  cables = TypedGroups(cable_id_column, std::move(cables), draft, findings).read();
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    DraftLink& entry = draft.links[at];
    entry.risks = std::move(risks[at]);
    entry.link.cable.clear();
    for (const std::string& id : cables[at]) add_cables(entry.link, id);
  }
}

}  // namespace lightplan::core
