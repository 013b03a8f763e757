#include "spectrum/carrier_groups.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/fill.hpp"
#include "optics/lightpaths.hpp"
#include "optics/reach_rule.hpp"
#include "resources/modules.hpp"

namespace lightplan::core {
namespace {

class Grouper {
 public:
  Grouper(const Problem& problem, Architecture architecture, const std::vector<StandingLink>& standing,
          const Plan& plan)
      : problem_(problem),
        architecture_(architecture),
        plan_(plan),
        modes_(modes_of(problem.equipment)),
        fibre_slots_(fibre_slots(problem.equipment)),
        loads_(link_loads(problem, plan)) {
    for (std::size_t link = 0; link < loads_.size(); ++link) {
      result_.links.push_back({.most = problem.network.links[link].max_fibres, .standing = &standing[link]});
      loads_[link] -= standing[link].free_slots;
    }
  }

  Grouping run(std::vector<Isolation> isolation) && {
    for (DemandIndex demand = 0; demand < std::ssize(isolation); ++demand) {
      if (isolation[demand] == Isolation::own_fibres && !set_aside_fibres(plan_.demands[demand]))
        isolation[demand] = Isolation::keep_together;
    }
    for (DemandIndex demand = 0; demand < std::ssize(isolation); ++demand) {
      for (int path = 0; path < std::ssize(plan_.demands[demand].paths); ++path)
        split_at_nodes(demand, path, isolation[demand]);
    }
    for (LinkIndex index = 0; index < std::ssize(loads_); ++index) {
      CommonFibres& common = result_.links[index];
      common.amplified_huts = static_cast<int>(plan_.links[index].amplified.size());
      if (loads_[index] <= 0) continue;
      Link left = problem_.network.links[index];
      left.max_fibres = common.most;
      for (const int size : cheapest_fibres(left, common.amplified_huts, loads_[index], problem_.equipment))
        common.sizes.push_back(usable_channels(size, problem_.equipment));
    }
    return std::move(result_);
  }

 private:
  struct Taken {
    int fibres = 0;
    int slots = 0;
  };

  void take(LinkIndex link, const Taken& taken) {
    loads_[link] -= taken.slots;
    if (std::optional<int>& most = result_.links[link].most) *most -= taken.fibres;
  }

  /// Returns whether there is room.
  bool set_aside_fibres(const DemandPlan& demand) {
    std::map<LinkIndex, Taken> needs;
    for (const Path& path : demand.paths) {
      const int carrier_slots = modes_[path.mode].slots;
      for (const LinkIndex link : path.links) {
        needs[link].fibres += (path.carriers - 1) / (fibre_slots_ / carrier_slots) + 1;
        needs[link].slots += path.carriers * carrier_slots;
      }
    }
    const int lost_a_fibre = std::min(widest_slots(modes_), fibre_slots_) - 1;
    for (const auto& [link, need] : needs) {
      const std::optional<int> most = result_.links[link].most;
      if (has_reserved(link) || (most && *most < need.fibres)) return false;
      if (most && loads_[link] - need.slots > (*most - need.fibres) * (fibre_slots_ - lost_a_fibre))
        return false;
    }
    for (const auto& [link, need] : needs) take(link, need);
    return true;
  }

  void split_at_nodes(DemandIndex demand, int index, Isolation isolation) {
    const std::vector<Link>& links = problem_.network.links;
    const Path& path = plan_.demands[demand].paths[index];
    CarrierGroup whole{demand, index, 0, path.carriers, modes_[path.mode].slots, isolation};
    NodeIndex node = problem_.network.demands[demand].from;
    for (int hop = 0; hop < std::ssize(path.links); ++hop) {
      GroupLeg& leg = whole.legs.emplace_back(GroupLeg{path.links[hop]});
      for (const Site& site : path.regenerate_at) {
        if (site.link == leg.link) leg.regenerated_at.push_back(site.hut);
      }
      std::ranges::sort(leg.regenerated_at);
      node = links[leg.link].other_end(node);
      if (hop + 1 == std::ssize(path.links) ||
          terminates_between(links[leg.link].leased, links[path.links[hop + 1]].leased, architecture_) ||
          std::ranges::count(path.regenerate_at, Site::at_node(node)) > 0) {
        split_into_fibres(whole);
        whole.first_hop = hop + 1;
        whole.legs.clear();
      }
    }
  }

  [[nodiscard]] bool has_reserved(LinkIndex link) const {
    return !problem_.network.links[link].reserved_channels.empty();
  }

  [[nodiscard]] int widest_fibre(const GroupLeg& leg) const {
    return usable_channels(std::ranges::max(plan_.links[leg.link].fibres), problem_.equipment);
  }

  /// Closes the slots that none of the link's fibres in the plan has free.
  void keep_to_offered(LinkIndex link, std::vector<char>& is_open) const {
    for (const int channel : problem_.network.links[link].reserved_channels) {
      if (channel <= std::ssize(is_open)) is_open[channel - 1] = 0;
    }
    const std::vector<StandingFibre>& standing = result_.links[link].standing->fibres;
    const std::vector<int>& sizes = plan_.links[link].fibres;
    const int on_new =
        sizes.size() > standing.size() ? usable_channels(sizes[standing.size()], problem_.equipment) : 0;
    for (int slot = on_new; slot < std::ssize(is_open); ++slot) {
      if (std::ranges::none_of(standing,
                               [&](const StandingFibre& fibre) { return fibre.is_free[slot] != 0; }))
        is_open[slot] = 0;
    }
  }

  /// A group takes no slot twice, so it must not have more carriers than its links have slots in common.
  [[nodiscard]] int most_carriers_of(const CarrierGroup& whole) const {
    if (whole.has_own_fibres()) return fibre_slots_ / whole.carrier_slots;
    std::vector<char> is_open(fibre_slots_, 1);
    for (const GroupLeg& leg : whole.legs) keep_to_offered(leg.link, is_open);
    int carriers = 0;
    for (int run = 0; const char open : is_open) {
      run = open != 0 ? run + 1 : 0;
      carriers += run > 0 && run % whole.carrier_slots == 0 ? 1 : 0;
    }
    return std::max(1, carriers);
  }

  void split_into_fibres(const CarrierGroup& whole) {
    const int most_carriers_a_fibre = most_carriers_of(whole);
    for (int left = whole.carriers; left > 0; left -= most_carriers_a_fibre) {
      CarrierGroup& group = result_.groups.emplace_back(whole);
      group.carriers = std::min(left, most_carriers_a_fibre);
      // Within a fibre limit, others may need the few slots that a full group leaves.
      const auto is_filled = [&](const GroupLeg& leg) {
        if (has_reserved(leg.link) || loads_[leg.link] < group.slots()) return false;
        return result_.links[leg.link].most ? group.slots() == fibre_slots_
                                            : group.slots() + group.carrier_slots > widest_fibre(leg);
      };
      if (!group.has_own_fibres() && std::ranges::all_of(group.legs, is_filled)) {
        group.isolation = Isolation::own_fibres;
        for (const GroupLeg& leg : group.legs) take(leg.link, {1, group.slots()});
      }
      if (group.has_own_fibres()) group.ranges = {{0, group.slots()}};
    }
  }

  const Problem& problem_;
  Architecture architecture_;
  const Plan& plan_;
  std::vector<Mode> modes_;
  int fibre_slots_;
  std::vector<int> loads_;  ///< Of the groups with no fibres of their own, less the standing fibres' room.
  Grouping result_;
};

}  // namespace

Grouping group_carriers(const Problem& problem, Architecture architecture,
                        const std::vector<StandingLink>& standing, const Plan& plan,
                        const std::vector<Isolation>& isolation) {
  return Grouper(problem, architecture, standing, plan).run(isolation);
}

}  // namespace lightplan::core
