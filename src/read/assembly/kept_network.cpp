#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "availability/spares.hpp"
#include "optics/reach_rule.hpp"
#include "read/assembly/kept.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/stated_groups.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double same_km = 1e-3;

template <typename Item>
std::unordered_map<std::string, int> indices_by(const std::vector<Item>& items, std::string Item::* name) {
  std::unordered_map<std::string, int> indices;
  for (int at = 0; at < std::ssize(items); ++at) indices.emplace(items[at].*name, at);
  return indices;
}

/// By its name, or else by its place. An assumed hut has no name of its own, so it goes by its place alone.
HutIndex same_hut(const Hut& hut, double km, const Link& link) {
  auto found = hut.assumed ? link.huts.end() : std::ranges::find(link.huts, hut.name, &Hut::name);
  const auto there =
      std::ranges::find_if(link.huts, [&](const Hut& other) { return std::abs(other.km - km) <= same_km; });
  if (found == link.huts.end() || there != link.huts.end()) found = there;
  return found == link.huts.end() ? -1 : static_cast<HutIndex>(found - link.huts.begin());
}

/// Whether the light meets the same fibre.
bool has_same_glass(const Link& one, const Equipment& its, const Link& other, const Equipment& theirs) {
  const auto sums = [](const Link& link, const Equipment& equipment) {
    std::pair<double, double> loss_and_pmd;
    for (const Section& section : sections_of(link, equipment)) {
      loss_and_pmd.first += section.loss_db;
      loss_and_pmd.second += section.pmd * section.pmd * section.km;
    }
    return loss_and_pmd;
  };
  const auto [loss, pmd] = sums(one, its);
  const auto [other_loss, other_pmd] = sums(other, theirs);
  return std::abs(loss - other_loss) < 1e-3 && std::abs(pmd - other_pmd) < 1e-3 &&
         one.fibre_type == other.fibre_type;
}

}  // namespace

KeptNetwork::KeptNetwork(const Design& kept, const Origin& origin, Problem& problem, Findings& findings)
    : kept_(kept),
      old_(kept.problem.network),
      problem_(problem),
      findings_(findings),
      huts_(old_.links.size()) {
  match_modes(origin);
  const auto nodes = indices_by(problem.network.nodes, &Node::name);
  for (const Node& node : old_.nodes) nodes_.push_back(nodes.contains(node.name) ? nodes.at(node.name) : -1);
  match_links();
  keep_stated_groups(origin);
  for (LinkIndex link = 0; link < std::ssize(old_.links); ++link) {
    if (links_[link] >= 0 && !old_.links[link].reserved_channels.empty() &&
        problem.network.links[links_[link]].reserved_channels.empty()) {
      problem.network.links[links_[link]].reserved_channels = old_.links[link].reserved_channels;
      findings.assume(
          "Where the input reserves no channels on a link, those of the kept design stay reserved.");
    }
    if (links_[link] >= 0) keep_whereabouts(link);
    if (old_.links[link].lit_fibres.empty()) continue;
    if (links_[link] >= 0) {
      keep_line(link);
    } else {
      findings.warn(
          fmt::format("Link {} of the kept design is not in the input, so its equipment is not counted.{}",
                      label(old_, old_.links[link]), users_of(link)));
    }
  }
  keep_spares();
}

void KeptNetwork::match_modes(const Origin& origin) {
  const Equipment& old = kept_.problem.equipment;
  const Equipment& now = problem_.equipment;
  if (old.catalogue != now.catalogue) {
    findings_.stop(
        origin, fmt::format("the kept design has the {} catalogue, and the input the {} one. Give {} {}",
                            name_of(old.catalogue, catalogue_names), name_of(now.catalogue, catalogue_names),
                            naming_options("--catalogue"), name_of(old.catalogue, catalogue_names)));
  }
  if (old.first_channel_thz != now.first_channel_thz || old.channel_spacing_ghz != now.channel_spacing_ghz)
    findings_.stop(origin, "the kept design's channels lie on another grid than the equipment's");
  for (const LinkPlan& link : kept_.plan.links) {
    for (const int size : link.fibres) {
      if (std::ranges::count(now.modules, size, &Module::channels) == 0)
        findings_.stop(
            origin,
            fmt::format("the kept design has fibres of {} channels, and the equipment has no such size",
                        size));
    }
  }
  const std::vector<Mode> old_modes = modes_of(old);
  const std::vector<Mode> modes = modes_of(now);
  for (const Mode& mode : old_modes) {
    const auto found = std::ranges::find_if(modes, [&](const Mode& other) {
      return other.name == mode.name && other.gbps == mode.gbps && other.slots == mode.slots;
    });
    modes_.push_back(found == modes.end() ? -1 : static_cast<ModeIndex>(found - modes.begin()));
  }
  for (const DemandPlan& demand : kept_.plan.demands) {
    for (const Path& path : demand.paths) {
      if (modes_[path.mode] >= 0) continue;
      const Mode& mode = old_modes[path.mode];
      findings_.stop(origin,
                     fmt::format("the kept design has carriers of {:g} Gb/s{}, and the equipment has none of "
                                 "that name, rate and width",
                                 mode.gbps, mode.name.empty() ? "" : " in the mode " + in_quotes(mode.name)));
    }
  }
}

// Ids that only count the rows shift when one is added, so an id holds only with the same ends.
void KeptNetwork::match_links() {
  std::vector<Link>& links = problem_.network.links;
  const auto ids = indices_by(links, &Link::id);
  std::vector<char> is_taken(links.size());
  const auto fits = [&](const Link& old, LinkIndex index) {
    return is_taken[index] == 0 &&
           std::minmax(links[index].from, links[index].to) == std::minmax(nodes_[old.from], nodes_[old.to]);
  };
  for (const Link& old : old_.links) {
    const auto same_id = ids.find(old.id);
    links_.push_back(same_id != ids.end() && fits(old, same_id->second) ? same_id->second : -1);
    if (links_.back() >= 0) is_taken[links_.back()] = 1;
  }
  for (std::size_t at = 0; at < old_.links.size(); ++at) {
    const Link& old = old_.links[at];
    for (LinkIndex index = 0; links_[at] < 0 && index < std::ssize(is_taken); ++index) {
      if (!fits(old, index) || std::abs(links[index].km - old.km) > same_km) continue;
      links_[at] = index;
      is_taken[index] = 1;
      findings_.assume(
          "Links of the kept design that have other ids now are found by their ends and their km.");
    }
    if (links_[at] >= 0 || !old.generated || old.lit_fibres.empty() || nodes_[old.from] < 0 ||
        nodes_[old.to] < 0)
      continue;
    links_[at] = static_cast<LinkIndex>(links.size());
    Link& lease = links.emplace_back(old);
    lease.from = nodes_[old.from];
    lease.to = nodes_[old.to];
    while (ids.contains(lease.id)) lease.id += "'";
  }
}

// An input that states no group says nothing of them. One that does has the last word.
void KeptNetwork::keep_stated_groups(const Origin& origin) {
  Network& network = problem_.network;
  std::vector<std::vector<LinkIndex>> members(old_.risks.size());
  for (std::size_t link = 0; link < old_.links.size(); ++link) {
    for (const RiskIndex risk : old_.links[link].risks) {
      if (links_[link] >= 0 && !old_.risks[risk].is_assumed()) members[risk].push_back(links_[link]);
    }
  }
  const bool states_groups = !network.risks.empty();
  StatedGroups groups(network);
  Remarks remarks;
  for (std::size_t risk = 0; risk < members.size(); ++risk) {
    const std::string& name = old_.risks[risk].name;
    const std::vector<LinkIndex>& links = members[risk];
    const auto holds_all = [&](RiskIndex group) {
      return std::ranges::all_of(
          links, [&](LinkIndex at) { return std::ranges::binary_search(network.links[at].risks, group); });
    };
    if (!states_groups && !links.empty()) {
      for (const LinkIndex link : links) groups.add(network.links[link], {name}, origin, findings_);
      remarks.assume("The input states no risk groups, so those of the kept design count", in_quotes(name));
    } else if (links.size() > 1 && std::ranges::none_of(network.links[links[0]].risks, holds_all)) {
      remarks.warn(
          "Risk groups of the kept design are gone from the input, or have lost links, so those may now pass "
          "for diverse",
          in_quotes(name));
    }
  }
  remarks.report(findings_);
}

// Without them, what the kept design knew to share a cable or a trench would pass for diverse.
void KeptNetwork::keep_whereabouts(LinkIndex kept) {
  const Link& old = old_.links[kept];
  Link& link = problem_.network.links[links_[kept]];
  if (link.cable.empty() && !old.cable.empty()) {
    link.cable = old.cable;
    findings_.assume("Where the input gives a link no cable id, that of the kept design counts.");
  }
  if (link.route.empty() && !old.route.empty()) {
    link.route = old.route;
    if (nodes_[old.from] != link.from) std::ranges::reverse(link.route);
    findings_.assume("Where the input draws no course for a link, that of the kept design counts.");
  }
}

void KeptNetwork::keep_line(LinkIndex kept) {
  const Link& old = old_.links[kept];
  Link& link = problem_.network.links[links_[kept]];
  const auto warn = [&](const std::string& what) {
    findings_.warn(fmt::format("Link {} {}.{}", label(problem_.network, link), what, users_of(kept)));
  };
  if (std::abs(link.km - old.km) > same_km) {
    warn(fmt::format("is {:g} km long, but {:g} km in the kept design. What stands on it is checked anew",
                     link.km, old.km));
  } else if (!has_same_glass(old, kept_.problem.equipment, link, problem_.equipment)) {
    warn("has another loss, PMD or type of fibre than in the kept design. What stands on it is checked anew");
  }
  if (link.leased != old.leased) {
    warn(fmt::format("is {} in the kept design, whose terminals were placed for that, so it stays so",
                     old.leased ? "leased" : "owned"));
    link.leased = old.leased;
  }
  // Fibres that the input gives beyond the kept ones were lit since.
  link.lit_fibres.resize(std::max(link.lit_fibres.size(), old.lit_fibres.size()));
  std::ranges::copy(old.lit_fibres, link.lit_fibres.begin());
  for (Hut& hut : link.huts) hut.amplified = false;
  const bool is_turned = nodes_[old.from] != link.from;
  // Huts that were only assumed are spread anew over a new length, so the kept ones go with it.
  if (std::ranges::all_of(old.huts, &Hut::assumed) && std::ranges::all_of(link.huts, &Hut::assumed) &&
      old.km > 0 && link.km > 0) {
    link.huts = old.huts;
    if (is_turned) std::ranges::reverse(link.huts);
    for (Hut& hut : link.huts)
      hut.km = link.km == old.km && !is_turned ? hut.km
                                               : (is_turned ? old.km - hut.km : hut.km) * link.km / old.km;
    for (HutIndex hut = 0; hut < std::ssize(old.huts); ++hut)
      huts_[kept].push_back(is_turned ? static_cast<HutIndex>(old.huts.size()) - 1 - hut : hut);
    return;
  }
  for (const Hut& hut : old.huts) {
    const HutIndex now = huts_[kept].emplace_back(same_hut(hut, is_turned ? old.km - hut.km : hut.km, link));
    if (!hut.amplified) continue;
    if (now < 0) {
      warn(fmt::format(
          "has lost the hut {}, where the kept design has an amplifier. Its line is checked without",
          hut.name));
      continue;
    }
    link.huts[now].amplified = true;
    link.huts[now].opened_fibres = hut.opened_fibres;
  }
}

std::string KeptNetwork::users_of(LinkIndex kept) const {
  std::vector<std::string> ids;
  for (std::size_t demand = 0; demand < old_.demands.size(); ++demand) {
    if (std::ranges::any_of(kept_.plan.demands[demand].paths,
                            [&](const Path& path) { return std::ranges::count(path.links, kept) > 0; }))
      ids.push_back(old_.demands[demand].id);
  }
  return ids.empty() ? "" : fmt::format(" That affects {}.", list_of(ids, 20));
}

Site KeptNetwork::site_of(const Site& kept) const {
  if (kept.is_node()) return Site::at_node(nodes_[kept.node]);
  return links_[kept.link] < 0 ? Site() : Site::at_hut(links_[kept.link], huts_[kept.link][kept.hut]);
}

void KeptNetwork::keep_spares() {
  const std::vector<Mode> modes = modes_of(kept_.problem.equipment);
  Spares spares(kept_, lines_of(kept_));
  for (SparePool& pool : spares.pools) {
    if (!pool.is_equipment()) continue;
    pool.site = site_of(pool.site);
    if (pool.site.is_node() || pool.site.hut >= 0)
      problem_.network.installed_spares[pool.name(problem_.network, modes)] = pool.size;
  }
}

std::optional<KnownPath> KeptNetwork::path(const Path& kept) const {
  KnownPath path = KnownPath::of(kept);
  path.mode = modes_[kept.mode];
  for (LinkIndex& link : path.links) link = links_[link];
  if (std::ranges::count(path.links, -1) > 0) return std::nullopt;
  for (Site& site : *path.regenerate_at) {
    site = site_of(site);
    if (!site.is_node() && site.hut < 0) return std::nullopt;
  }
  return path;
}

}  // namespace lightplan::core
