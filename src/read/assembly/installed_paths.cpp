#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "read/assembly/installed.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Reads a route as people type it: its nodes or its links in order, from either end, with or without the
/// ends.
class RouteReading {
 public:
  RouteReading(const Network& network, const NameIndex& nodes, const NameIndex& links,
               const std::vector<KnownPath>& others)
      : network_(network), nodes_(nodes), links_(links), others_(others) {}

  /// Names may hold the very marks that part them, so each cut is tried, the longest name first.
  [[nodiscard]] std::optional<std::vector<std::string>> names_in(std::string_view text) const {
    if (std::vector<std::string> parts = split_list(text, "|");
        std::ranges::all_of(parts, [&](const std::string& part) { return is_known(part); }))
      return parts;
    // By where the rest starts: how long its first name is, 0 for a mark, or -1 where it cannot be read.
    std::vector<int> first_name(text.size() + 1, -1);
    first_name.back() = 0;
    for (auto start = std::ssize(text) - 1; start >= 0; --start) {
      const std::string_view rest = text.substr(start);
      for (auto length = std::min<std::ptrdiff_t>(std::ssize(rest), limits::name_bytes);
           length > 0 && first_name[start] < 0; --length) {
        const bool ends = length == std::ssize(rest) || mark_length(rest.substr(length)) > 0;
        if (ends && first_name[start + length] >= 0 && is_known(std::string(rest.substr(0, length))))
          first_name[start] = static_cast<int>(length);
      }
      if (const int mark = mark_length(rest);
          first_name[start] < 0 && mark > 0 && first_name[start + mark] >= 0)
        first_name[start] = 0;
    }
    if (first_name.front() < 0) return std::nullopt;
    std::vector<std::string> names;
    for (std::size_t at = 0; at < text.size();
         at += first_name[at] > 0 ? first_name[at] : mark_length(text.substr(at))) {
      if (first_name[at] > 0) names.emplace_back(text.substr(at, first_name[at]));
    }
    return names;
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return nodes_.find(name) || links_.find(name);
  }

  /// The links from `from` to `to`, or nothing. `fault` then says where it broke off.
  std::optional<std::vector<LinkIndex>> walk(const std::vector<std::string>& names, NodeIndex from,
                                             NodeIndex to, bool links_first) {
    std::vector<LinkIndex> route;
    NodeIndex node = from;
    is_ambiguous = false;
    const auto step = [&](LinkIndex link) {
      route.push_back(link);
      node = network_.links[link].other_end(node);
    };
    const auto go_to = [&](NodeIndex next) {
      const std::optional<LinkIndex> link = next == node ? std::nullopt : link_between(node, next);
      if (link) step(*link);
      return node == next ||
             broke_off(route, fmt::format("no link joins {} and {}", network_.nodes[node].name,
                                          network_.nodes[next].name));
    };
    for (const std::string& name : names) {
      const std::optional<int> link = links_first || !nodes_.find(name) ? links_.find(name) : std::nullopt;
      if (!link) {
        if (!go_to(*nodes_.find(name))) return std::nullopt;
      } else if (route.empty() || route.back() != *link) {
        if (network_.links[*link].from != node && network_.links[*link].to != node) {
          broke_off(route, fmt::format("it has come to {}, which {} does not touch",
                                       network_.nodes[node].name, label(network_, network_.links[*link])));
          return std::nullopt;
        }
        step(*link);
      }
    }
    if (!go_to(to)) return std::nullopt;
    std::vector<NodeIndex> passed = nodes_along(network_, from, route);
    std::ranges::sort(passed);
    if (const auto twice = std::ranges::adjacent_find(passed); twice != passed.end()) {
      broke_off({}, fmt::format("it comes to {} twice", network_.nodes[*twice].name));
      return std::nullopt;
    }
    return route;
  }

  std::string fault;
  bool is_ambiguous = false;  ///< Whether the last walk chose among parallel links.

 private:
  static int mark_length(std::string_view text) {
    constexpr std::array<std::string_view, 13> marks = {"|", ">", "<",      ",",      ";",      "/",     "-",
                                                        " ", "=", "\u2013", "\u2014", "\u2192", "\u2194"};
    const auto* mark =
        std::ranges::find_if(marks, [&](std::string_view one) { return text.starts_with(one); });
    return mark == marks.end() ? 0 : static_cast<int>(mark->size());
  }

  /// The reading that came furthest is the likeliest to be meant.
  bool broke_off(const std::vector<LinkIndex>& route, std::string why) {
    if (fault.empty() || route.size() > furthest_) fault = std::move(why);
    furthest_ = std::max(furthest_, route.size());
    return false;
  }

  /// Of parallel links, the first that is lit and that the demand's other paths leave free.
  std::optional<LinkIndex> link_between(NodeIndex one, NodeIndex other) {
    std::vector<LinkIndex> parallel;
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) {
      if (std::minmax(network_.links[link].from, network_.links[link].to) == std::minmax(one, other))
        parallel.push_back(link);
    }
    if (parallel.empty()) return std::nullopt;
    is_ambiguous = is_ambiguous || parallel.size() > 1;
    return std::ranges::min(parallel, {}, [&](LinkIndex link) {
      return std::pair(network_.links[link].lit_fibres.empty(),
                       std::ranges::any_of(others_, [&](const KnownPath& path) {
                         return std::ranges::count(path.links, link) > 0;
                       }));
    });
  }

  const Network& network_;
  const NameIndex& nodes_;
  const NameIndex& links_;
  const std::vector<KnownPath>& others_;
  std::size_t furthest_ = 0;
};

/// Returns whether it was typed from the demand's far end.
bool read_route(const DraftPath& entry, std::string_view field, const Demand& demand, RouteReading reading,
                KnownPath& path, Findings& findings) {
  const std::optional<std::vector<std::string>> names = reading.names_in(entry.route);
  if (!names) {
    const std::vector<std::string> parts =
        split_list(entry.route, entry.route.find_first_of("|>,;") == std::string::npos ? "-" : "|>,;");
    const auto unknown =
        std::ranges::find_if_not(parts, [&](const std::string& part) { return reading.is_known(part); });
    findings.fail(entry.origin, field,
                  fmt::format("no node or link is named {}",
                              in_quotes(unknown == parts.end() ? entry.route : *unknown)));
    return false;
  }
  // The table of paths is what `convert` writes, and that lists links.
  for (const bool links_first : {!entry.demand.empty(), entry.demand.empty()}) {
    for (const bool is_turned : {false, true}) {
      auto route = reading.walk(*names, is_turned ? demand.to : demand.from,
                                is_turned ? demand.from : demand.to, links_first);
      if (!route) continue;
      path.links = std::move(*route);
      if (is_turned) std::ranges::reverse(path.links);
      if (reading.is_ambiguous)
        findings.assume(
            "Where a route names two nodes that several links join, the first lit one is assumed, and the "
            "next for its backup. Name the links to be sure.");
      return is_turned;
    }
  }
  findings.fail(
      entry.origin, field,
      fmt::format("{} is no route between the demand's ends: {}", in_quotes(entry.route), reading.fault));
  return false;
}

/// In the path's order. A hut is called by its name, or as `L3:H9`.
std::vector<Site> sites_named(const DraftPath& entry, const Demand& demand, const KnownPath& path,
                              const NameIndex& nodes, const Network& network, Findings& findings) {
  std::vector<Site> sites;
  std::vector<std::string> left = *entry.regenerate_at;
  const auto take = [&](const Site& site, auto is_its_name) {
    const auto name = std::ranges::find_if(left, is_its_name);
    if (name == left.end()) return;
    left.erase(name);
    sites.push_back(site);
  };
  NodeIndex node = demand.from;
  for (const LinkIndex index : path.links) {
    const Link& link = network.links[index];
    for (HutIndex step = 0; step < std::ssize(link.huts) && !left.empty(); ++step) {
      const HutIndex hut = node == link.from ? step : static_cast<HutIndex>(link.huts.size()) - 1 - step;
      take(Site::at_hut(index, hut), [&](const std::string& name) {
        return name == link.id + ":" + link.huts[hut].name ||
               (name == link.huts[hut].name && !nodes.find(name));
      });
    }
    node = link.other_end(node);
    if (node != demand.to)
      take(Site::at_node(node), [&](const std::string& name) { return nodes.find(name) == node; });
  }
  for (const std::string& name : left)
    findings.fail(entry.origin, "regenerate_at",
                  fmt::format("the route passes no node or hut {}", in_quotes(name)));
  return sites;
}

std::optional<ModeIndex> mode_named(const DraftPath& entry, std::string_view field,
                                    const Equipment& equipment, Findings& findings) {
  if (equipment.modes.empty()) {
    findings.warn(
        "The services' modes are not used, as the 2005 catalogue has only one. For today's, give --catalogue "
        "coherent.");
    return std::nullopt;
  }
  std::vector<std::string> names;
  names.reserve(equipment.modes.size());
  for (const TransponderMode& mode : equipment.modes) names.push_back(mode.name);
  auto found = std::ranges::find(names, entry.mode);
  if (found == names.end()) found = std::ranges::find(names, squeezed(entry.mode), squeezed);
  if (found != names.end()) return static_cast<ModeIndex>(found - names.begin());
  findings.fail(
      entry.origin, field,
      fmt::format("the equipment has no mode {}. It has {}", in_quotes(entry.mode), list_of(names, 10)));
  return std::nullopt;
}

void check_in_band(const DraftPath& entry, std::string_view field, const Equipment& equipment,
                   Findings& findings) {
  const double half_a_slot_thz = equipment.channel_spacing_ghz / 2000;
  const double low = equipment.channel_thz(1) - half_a_slot_thz;
  const double high = equipment.channel_thz(equipment.largest_size()) + half_a_slot_thz;
  for (const double thz : entry.frequency_thz) {
    if (thz < low || thz > high)
      findings.fail(
          entry.origin, field,
          fmt::format("{:g} THz is outside the equipment's band, {:g} to {:g} THz", thz, low, high));
  }
}

}  // namespace

std::optional<KnownPath> known_path_of(const DraftPath& entry, const Demand& demand,
                                       const std::vector<KnownPath>& others, const NameIndex& nodes,
                                       const NameIndex& links, const Problem& problem, Findings& findings) {
  const auto field = [&](std::string_view name) {
    return fmt::format("{}{}", entry.demand.empty() && entry.number > 1 ? "backup_" : "", name);
  };
  const std::size_t faults_before = findings.fault_count();
  KnownPath path{.carriers = entry.carriers, .frequency_thz = entry.frequency_thz};
  const bool is_turned =
      !entry.route.empty() &&
      read_route(entry, field("route"), demand, {problem.network, nodes, links, others}, path, findings);
  if (!entry.mode.empty()) path.mode = mode_named(entry, field("mode"), problem.equipment, findings);
  check_in_band(entry, field("frequency_thz"), problem.equipment, findings);
  if (findings.fault_count() > faults_before) return std::nullopt;
  if (path.links.empty() &&
      (!entry.fibres.empty() || (entry.regenerate_at && !entry.regenerate_at->empty()))) {
    findings.fail(entry.origin, "route", "is needed where the row gives fibres or regenerators");
  } else if (!entry.fibres.empty() &&
             (entry.fibres.size() != path.links.size() || entry.first_channels.empty())) {
    findings.fail(entry.origin, "fibres",
                  fmt::format("needs one for each of the route's {}, and first_channels beside it",
                              count_of(std::ssize(path.links), "link")));
  } else if (entry.regenerate_at) {
    path.regenerate_at = sites_named(entry, demand, path, nodes, problem.network, findings);
  }
  if (!entry.first_channels.empty()) {
    if (!entry.frequency_thz.empty())
      findings.fail(entry.origin, "frequency_thz", "give this or first_channels, not both");
    Block& block = path.blocks.emplace_back(
        Block{std::exchange(path.carriers, std::nullopt).value_or(1), entry.fibres, entry.first_channels});
    for (int& fibre : block.fibres) --fibre;
    if (is_turned) {
      std::ranges::reverse(block.fibres);
      std::ranges::reverse(block.first_channels);
    }
  }
  return findings.fault_count() > faults_before ? std::nullopt : std::optional(std::move(path));
}

}  // namespace lightplan::core
