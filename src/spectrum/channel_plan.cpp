#include "spectrum/channel_plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "spectrum/fibres.hpp"
#include "spectrum/negotiation.hpp"
#include "spectrum/own_fibres.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

/// By group and leg.
using Seating = std::vector<std::vector<std::vector<Piece>>>;

std::vector<std::vector<int>> fibres_for(const Problem& problem, const std::vector<CarrierGroup>& groups) {
  std::vector links(problem.network.links.size(), std::vector<int>(problem.equipment.largest_size()));
  for (const CarrierGroup& group : groups) {
    for (const GroupLeg& leg : group.legs) {
      for (const ChannelRange& range : group.ranges) {
        for (int channel = range.first; channel < range.end; ++channel) ++links[leg.link][channel];
      }
    }
  }
  for (std::vector<int>& uses : links) uses = fibres_holding(uses, problem.equipment);
  return links;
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

/// Frees the `count` narrowest groups of each link that is over its limit. Returns whether there was one.
bool relieve_links_over_limit(const Network& network, const std::vector<CarrierGroup>& groups,
                              const std::vector<std::vector<int>>& fibres, int count, Plan& plan) {
  bool any_over = false;
  for (LinkIndex link = 0; link < std::ssize(fibres); ++link) {
    if (!network.links[link].max_fibres || std::ssize(fibres[link]) <= *network.links[link].max_fibres)
      continue;
    any_over = true;
    std::vector<std::pair<const CarrierGroup*, int>> through;
    for (const CarrierGroup& group : groups) {
      const auto leg = std::ranges::find(group.legs, link, &GroupLeg::link);
      if (leg != group.legs.end() && group.legs.size() > 1)
        through.emplace_back(&group, leg - group.legs.begin());
    }
    if (through.empty()) throw std::logic_error("a link holds more than its fibres can");
    std::ranges::stable_sort(
        through, {}, [&](const auto& entry) { return network.demands[entry.first->demand].wavelengths; });
    through.resize(std::min<std::size_t>(through.size(), count));
    for (const auto& [group, leg] : through) regenerate_around(network, *group, leg, plan);
  }
  return any_over;
}

/// Cuts each block of the path where the group's channels jump or change fibre, and adds the group's part.
/// `offset` counts the path's wavelengths before the group's.
void add_to_blocks(const CarrierGroup& group, const std::vector<std::vector<Piece>>& pieces, int offset,
                   Path& path) {
  int segments = 1;
  for (const GroupLeg& leg : group.legs) segments += static_cast<int>(leg.regenerated_at.size());
  int block = 0;
  for (; offset > 0; ++block) offset -= path.blocks[block].wavelengths;
  for (const ChannelRange& range : group.ranges) {
    for (int channel = range.first; channel < range.end; ++block) {
      int end = channel + path.blocks[block].wavelengths;
      std::vector<int> fibres;
      for (const std::vector<Piece>& on_leg : pieces) {
        const Piece& piece =
            *std::ranges::find_if(on_leg, [&](const Piece& one) { return channel < one.range.end; });
        end = std::min(end, piece.range.end);
        fibres.push_back(piece.fibre);
      }
      if (end - channel < path.blocks[block].wavelengths) {
        Block rest = path.blocks[block];
        path.blocks[block].wavelengths = end - channel;
        rest.wavelengths -= end - channel;
        for (int& first : rest.first_channels) first += end - channel;
        path.blocks.insert(path.blocks.begin() + block + 1, std::move(rest));
      }
      Block& current = path.blocks[block];
      current.fibres.insert(current.fibres.end(), fibres.begin(), fibres.end());
      current.first_channels.insert(current.first_channels.end(), segments, channel + 1);
      channel = end;
    }
  }
}

void share_fibres(const Problem& problem, const Settings& settings, const std::vector<Isolation>& isolation,
                  float range_price, const Control& control, Plan& plan) {
  const Network& network = problem.network;
  std::vector<CarrierGroup> groups;
  std::vector<std::vector<int>> fibres;
  for (int attempt = 0;; ++attempt) {
    groups = carrier_groups_of(network, settings.architecture, plan);
    for (CarrierGroup& group : groups) group.keep_together = isolation[group.demand] != Isolation::none;
    choose_channels(problem, plan, groups, {range_price, settings.seed}, control);
    fibres = fibres_for(problem, groups);
    if (!relieve_links_over_limit(network, groups, fibres, 1 << std::min(attempt / 2, 20), plan)) break;
  }

  Seating seating(groups.size());
  std::vector<std::vector<FibreRequest>> requests(network.links.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    seating[group].resize(groups[group].legs.size());
    for (std::size_t leg = 0; leg < groups[group].legs.size(); ++leg) {
      requests[groups[group].legs[leg].link].push_back(
          {&groups[group], &groups[group].legs[leg], &seating[group][leg]});
    }
  }
  parallel_for(static_cast<int>(network.links.size()), settings.threads, [&](LinkIndex link) {
    plan.links[link].fibres = fibres[link];
    choose_fibres(fibres[link], requests[link]);
  });

  int offset = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const CarrierGroup& group = groups[index];
    const int wavelengths = network.demands[group.demand].wavelengths;
    Path& path = plan.demands[group.demand].paths[group.path];
    if (path.blocks.empty()) path.blocks.push_back({wavelengths});
    add_to_blocks(group, seating[index], offset, path);
    offset = (offset + group.wavelengths) % wavelengths;
  }
}

}  // namespace

void add_channel_plan(const Problem& problem, const Settings& settings,
                      const std::vector<Isolation>& isolation, float range_price, const Control& control,
                      Plan& plan) {
  std::vector<DemandIndex> apart;
  for (DemandIndex demand = 0; demand < std::ssize(isolation); ++demand) {
    if (isolation[demand] == Isolation::own_fibres) apart.push_back(demand);
  }
  OwnFibres own(problem, apart, plan);
  share_fibres(own.rest(), settings, isolation, range_price, control, plan);
  own.give_back(settings.architecture, plan);
}

}  // namespace lightplan::core
