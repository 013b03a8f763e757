#include "spectrum/channel_plan.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "resources/modules.hpp"
#include "spectrum/fibres.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

/// By leg.
using GroupPieces = std::vector<std::vector<Piece>>;

/// By link: the cheapest new fibres, largest first, that hold each slot as often as the groups use it.
std::vector<std::vector<int>> common_fibres_for(const Equipment& equipment, const Grouping& grouping) {
  const std::vector<Module> modules = usable_modules(equipment);
  std::vector links(grouping.links.size(), std::vector<int>(modules.back().channels));
  for (const CarrierGroup& group : grouping.groups) {
    if (group.has_own_fibres()) continue;
    for (std::size_t leg = 0; leg < group.legs.size(); ++leg) {
      for (std::size_t range = 0; range < group.ranges.size(); ++range) {
        if (group.seat(range, leg) != CarrierGroup::new_fibre) continue;
        for (int slot = group.ranges[range].first; slot < group.ranges[range].end; ++slot)
          ++links[group.legs[leg].link][slot];
      }
    }
  }
  for (std::vector<int>& link : links) {
    const std::vector<int> uses = std::exchange(link, {});
    for (auto slot = std::ssize(uses) - 1; slot >= 0; --slot) {
      if (uses[slot] > std::ssize(link))
        link.resize(uses[slot], std::ranges::upper_bound(modules, slot, {}, &Module::channels)->channels);
    }
  }
  return links;
}

/// By link: whether a group found no way around its reserved channels.
std::vector<char> trespasses(const Network& network, const Grouping& grouping) {
  std::vector<char> found(network.links.size());
  for (const CarrierGroup& group : grouping.groups) {
    for (const GroupLeg& leg : group.legs) {
      const std::vector<int>& reserved = network.links[leg.link].reserved_channels;
      for (const ChannelRange& range : group.ranges) {
        const auto next = std::ranges::upper_bound(reserved, range.first);
        if (next != reserved.end() && *next <= range.end) found[leg.link] = 1;
      }
    }
  }
  return found;
}

/// Ends the group at the nodes on both sides of its leg `leg`.
void regenerate_around(const Network& network, const CarrierGroup& group, int leg, Plan& plan) {
  Path& path = plan.demands[group.demand].paths[group.path];
  std::vector<Site> sites;
  NodeIndex node = network.demands[group.demand].from;
  for (int hop = 0; hop < std::ssize(path.links); ++hop) {
    node = network.links[path.links[hop]].other_end(node);
    std::ranges::copy_if(path.regenerate_at, std::back_inserter(sites),
                         [&](const Site& site) { return site.link == path.links[hop]; });
    const int after_leg = hop - group.first_hop;
    const bool is_new = (after_leg == leg || after_leg == leg - 1) && after_leg >= 0 &&
                        after_leg + 1 < std::ssize(group.legs);
    if (is_new || std::ranges::count(path.regenerate_at, Site::at_node(node)) > 0)
      sites.push_back(Site::at_node(node));
  }
  path.regenerate_at = std::move(sites);
}

/// Lets the `count` narrowest groups that go on beyond the link change channel at its ends. Returns whether
/// there was one.
bool relieve(const Network& network, const Grouping& grouping, LinkIndex link, int count, Plan& plan) {
  std::vector<std::pair<const CarrierGroup*, int>> through;
  for (const CarrierGroup& group : grouping.groups) {
    const auto leg = std::ranges::find(group.legs, link, &GroupLeg::link);
    if (leg != group.legs.end() && group.legs.size() > 1 && !group.has_own_fibres())
      through.emplace_back(&group, leg - group.legs.begin());
  }
  std::ranges::stable_sort(through, {}, [&](const auto& entry) {
    return plan.demands[entry.first->demand].paths[entry.first->path].carriers;
  });
  through.resize(std::min<std::size_t>(through.size(), count));
  for (const auto& [group, leg] : through) regenerate_around(network, *group, leg, plan);
  return !through.empty();
}

/// Lights each link's common fibres and then the groups' own. Returns the pieces of each group.
std::vector<GroupPieces> light_fibres(const Equipment& equipment, const Grouping& grouping,
                                      std::vector<std::vector<int>> fibres, int threads,
                                      const Control& control, Plan& plan) {
  std::vector<GroupPieces> pieces(grouping.groups.size());
  std::vector<std::vector<FibreRequest>> common(fibres.size());
  std::vector<std::vector<FibreRequest>> own(fibres.size());
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const CarrierGroup& group = grouping.groups[index];
    pieces[index].resize(group.legs.size());
    for (std::size_t leg = 0; leg < group.legs.size(); ++leg)
      (group.has_own_fibres() ? own : common)[group.legs[leg].link].push_back(
          {&group, &group.legs[leg], &pieces[index][leg]});
  }
  parallel_for(static_cast<int>(fibres.size()), threads, [&](LinkIndex link) {
    const int standing = static_cast<int>(grouping.links[link].standing->fibres.size());
    choose_fibres(standing, fibres[link], common[link], control);
    for (const FibreRequest& request : own[link]) {
      request.pieces->push_back(
          {0, request.group->ranges.front(), standing + static_cast<int>(fibres[link].size())});
      fibres[link].push_back(request.group->slots());
    }
    plan.links[link].fibres.resize(standing);
    std::ranges::copy(lit_sizes(std::move(fibres[link]), equipment),
                      std::back_inserter(plan.links[link].fibres));
  });
  return pieces;
}

/// Adds the group's carriers as blocks of its own legs, cut wherever slots jump or a leg changes fibre.
void add_blocks(const CarrierGroup& group, const GroupPieces& pieces, std::vector<Block>& blocks) {
  std::size_t lightpaths = 1;
  for (const GroupLeg& leg : group.legs) lightpaths += leg.regenerated_at.size();
  for (int range = 0; range < std::ssize(group.ranges); ++range) {
    for (int slot = group.ranges[range].first, end = 0; slot < group.ranges[range].end; slot = end) {
      Block& block = blocks.emplace_back(Block{.first_channels = std::vector(lightpaths, slot + 1)});
      end = group.ranges[range].end;
      for (const std::vector<Piece>& on_leg : pieces) {
        const Piece& piece = *std::ranges::find_if(
            on_leg, [&](const Piece& one) { return one.range == range && slot < one.slots.end; });
        end = std::min(end, piece.slots.end);
        block.fibres.push_back(piece.fibre);
      }
      block.wavelengths = (end - slot) / group.carrier_slots;
    }
  }
}

void write_blocks(const std::vector<CarrierGroup>& groups, const std::vector<GroupPieces>& pieces,
                  Plan& plan) {
  std::vector<Block> blocks;
  int carriers = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const CarrierGroup& group = groups[index];
    Path& path = plan.demands[group.demand].paths[group.path];
    add_blocks(group, pieces[index], blocks);
    carriers += group.carriers;
    if (carriers < path.carriers) continue;
    path.blocks = joined_blocks(std::move(path.blocks), std::exchange(blocks, {}), group.carrier_slots);
    carriers = 0;
  }
}

}  // namespace

std::vector<Block> joined_blocks(std::vector<Block> before, std::vector<Block> after, int carrier_slots) {
  if (before.empty()) return after;
  std::vector<Block> blocks;
  for (auto one = before.begin(), other = after.begin(); one != before.end();) {
    Block& block = blocks.emplace_back(*one);
    block.wavelengths = std::min(one->wavelengths, other->wavelengths);
    block.fibres.insert(block.fibres.end(), other->fibres.begin(), other->fibres.end());
    block.first_channels.insert(block.first_channels.end(), other->first_channels.begin(),
                                other->first_channels.end());
    for (auto* used : {&one, &other}) {
      for (int& first : (*used)->first_channels) first += block.wavelengths * carrier_slots;
      (*used)->wavelengths -= block.wavelengths;
      if ((*used)->wavelengths == 0) ++*used;
    }
  }
  return blocks;
}

std::vector<LinkIndex> add_channel_plan(const Problem& problem, const Settings& settings,
                                        const std::vector<StandingLink>& standing,
                                        const std::vector<Isolation>& isolation, SpectrumOptions options,
                                        const Control& control, Plan& plan) {
  GracePeriod grace(control);
  for (int attempt = 0;; ++attempt) {
    Grouping grouping = group_carriers(problem, settings.architecture, standing, plan, isolation);
    choose_channels(problem, options, settings.seed, grace, grouping);
    std::vector<std::vector<int>> fibres = common_fibres_for(problem.equipment, grouping);

    const int freed = grace.is_over() ? std::numeric_limits<int>::max() : 1 << std::min(attempt / 2, 20);
    std::vector<LinkIndex> overfull;
    bool is_relieved = false;
    const std::vector<char> is_trespassed = trespasses(problem.network, grouping);
    for (LinkIndex link = 0; link < std::ssize(fibres); ++link) {
      if (is_trespassed[link] == 0 &&
          std::ssize(fibres[link]) <= grouping.links[link].most.value_or(std::numeric_limits<int>::max()))
        continue;
      if (relieve(problem.network, grouping, link, freed, plan)) {
        is_relieved = true;
      } else {
        overfull.push_back(link);
      }
    }
    if (!overfull.empty()) return overfull;
    // Each attempt starts from nothing, and there may be dozens.
    options.patience = 0;
    if (is_relieved) continue;
    write_blocks(
        grouping.groups,
        light_fibres(problem.equipment, grouping, std::move(fibres), settings.threads, control, plan), plan);
    return {};
  }
}

}  // namespace lightplan::core
