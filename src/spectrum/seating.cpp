#include "spectrum/seating.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/fill.hpp"
#include "optics/reach_rule.hpp"
#include "resources/modules.hpp"
#include "spectrum/channel_plan.hpp"
#include "spectrum/free_spectrum.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

struct OpenPath {
  DemandIndex demand = 0;
  int index = 0;
  double priority = 0;
};

/// One pass over the open paths.
struct Pass {
  std::vector<Path> paths;               ///< In the order of the open paths.
  std::vector<std::vector<int>> fibres;  ///< By link.
  std::vector<int> taken_slots;          ///< By link.
  std::vector<int> squeaky;              ///< The paths that lit a fibre, or found no room.
  std::vector<LinkIndex> overfull;
  double cost = 0;

  [[nodiscard]] bool better_than(const Pass& other) const {
    return std::pair(overfull.size(), cost) < std::pair(other.overfull.size(), other.cost);
  }
};

Design without_open_paths(Design design) {
  for (DemandPlan& demand : design.plan.demands)
    std::erase_if(demand.paths, [](const Path& path) { return path.blocks.empty(); });
  return design;
}

class Seater {
 public:
  Seater(const Design& design, const SeatingRequest& request)
      : design_(design),
        equipment_(design.problem.equipment),
        request_(request),
        modes_(modes_of(equipment_)),
        seated_(without_open_paths(design)),
        problem_(seated_.problem_with({})) {
    for (std::size_t link = 0; link < seated_.links.size(); ++link) {
      for (std::size_t fibre = 0; const StandingFibre& given : (*request.standing)[link].fibres)
        seated_.links[link].fibres[fibre++].may_be_opened = given.may_be_opened;
    }
    for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
      for (int index = 0; const Path& path : design.plan.demands[demand].paths) {
        if (path.blocks.empty()) open_.push_back({demand, index, priority_of(path)});
        work_a_pass_ +=
            path.blocks.empty() ? static_cast<double>(path.links.size()) * (path.carriers + 2) : 0;
        ++index;
      }
    }
  }

  [[nodiscard]] const std::vector<OpenPath>& open_paths() const { return open_; }
  [[nodiscard]] double work_a_pass() const { return work_a_pass_; }

  /// The best of `passes`.
  [[nodiscard]] Pass search(int passes, Random random, const Control& control) const {
    constexpr double promotion = 0.3;
    constexpr double jitter = 0.05;
    std::vector<double> priorities;
    priorities.reserve(open_.size());
    for (const OpenPath& path : open_) priorities.push_back(path.priority);
    std::vector<std::vector<int>> ahead;
    ahead.reserve(request_.counted->links.size());
    for (const LinkPlan& link : request_.counted->links) ahead.push_back(link.fibres);
    std::optional<Pass> best;
    for (int done = 0; done < passes && !(best && control.should_stop()); ++done) {
      std::vector<int> order(open_.size());
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order, std::greater(), [&](int path) { return priorities[path]; });
      Pass pass = seat_all(order, ahead);
      for (const int path : pass.squeaky) priorities[path] += promotion * (1 + random.uniform());
      for (double& priority : priorities) priority += jitter * random.uniform();
      if (equipment_.modules.size() > 1) light_for_load(pass, ahead);
      const bool is_perfect = pass.squeaky.empty();
      if (!best || pass.better_than(*best)) best = std::move(pass);
      if (is_perfect) break;
    }
    return std::move(*best);
  }

 private:
  /// Paths that must line up over the most links come first.
  [[nodiscard]] double priority_of(const Path& path) const {
    const double hops =
        static_cast<double>(path.links.size()) / static_cast<double>(1 + path.regenerate_at.size());
    return std::log(hops * modes_[path.mode].slots);
  }

  /// Fibres that are lit as the need arises are small, and so dear.
  void light_for_load(const Pass& pass, std::vector<std::vector<int>>& ahead) const {
    for (std::size_t link = 0; link < ahead.size(); ++link) {
      const StandingLink& standing = seated_.links[link];
      ahead[link].resize(standing.fibres.size());
      std::ranges::copy(cheapest_fibres(problem_.network.links[link],
                                        static_cast<int>(design_.plan.links[link].amplified.size()),
                                        pass.taken_slots[link] - standing.free_slots, equipment_),
                        std::back_inserter(ahead[link]));
    }
  }

  [[nodiscard]] Pass seat_all(const std::vector<int>& order,
                              const std::vector<std::vector<int>>& ahead) const {
    FreeSpectrum spectrum(problem_, seated_, design_.plan.links);
    for (LinkIndex link = 0; link < std::ssize(ahead); ++link) {
      const auto most = problem_.network.links[link].max_fibres;
      const std::size_t lit = seated_.links[link].fibres.size();
      for (std::size_t fibre = lit;
           fibre < ahead[link].size() && (!most || std::cmp_less(fibre - lit, *most)); ++fibre)
        spectrum.light(link, ahead[link][fibre]);
    }
    RivalBudgets budgets = *request_.budgets;
    Pass pass{.paths = std::vector<Path>(open_.size())};
    for (const int at : order) {
      const std::size_t overfull = pass.overfull.size();
      const std::size_t fibres = spectrum.fibres_lit();
      const double spares = pass.cost;
      pass.paths[at] = seat_path(open_[at], spectrum, budgets, pass);
      if (spectrum.fibres_lit() > fibres || pass.cost > spares || pass.overfull.size() > overfull)
        pass.squeaky.push_back(at);
    }
    pass.cost += spectrum.cost();
    for (LinkIndex link = 0; link < std::ssize(ahead); ++link) {
      pass.fibres.push_back(spectrum.fibres_of(link));
      pass.taken_slots.push_back(spectrum.taken_slots(link));
    }
    return pass;
  }

  [[nodiscard]] std::vector<GroupLeg> legs_of(const Path& path, int first, int end) const {
    std::vector<GroupLeg> legs;
    for (int hop = first; hop < end; ++hop) {
      GroupLeg& leg = legs.emplace_back(GroupLeg{path.links[hop]});
      for (const Site& site : path.regenerate_at) {
        if (site.link == leg.link) insert_once(leg.regenerated_at, site.hut);
      }
    }
    return legs;
  }

  /// Leaves the spectrum as it was where they do not fit.
  std::optional<std::vector<Block>> try_seat(FreeSpectrum& spectrum, const std::vector<GroupLeg>& legs,
                                             const Path& path, const FreeSpectrum::Holder* holder) const {
    const bool can_fail = std::ranges::any_of(legs, [&](const GroupLeg& leg) {
      const Link& link = problem_.network.links[leg.link];
      return link.max_fibres || !link.reserved_channels.empty();
    });
    if (!can_fail) return spectrum.seat(legs, path.carriers, modes_[path.mode].slots, holder);
    FreeSpectrum trial = spectrum;
    std::optional<std::vector<Block>> blocks =
        trial.seat(legs, path.carriers, modes_[path.mode].slots, holder);
    if (blocks) (spectrum = std::move(trial)).settle();
    return blocks;
  }

  Path seat_path(const OpenPath& open, FreeSpectrum& spectrum, RivalBudgets& budgets, Pass& pass) const {
    const Network& network = design_.problem.network;
    const Path& given = design_.plan.demands[open.demand].paths[open.index];
    const std::vector<NodeIndex> nodes = nodes_along(network, network.demands[open.demand].from, given.links);
    const int hops = static_cast<int>(given.links.size());
    const auto regenerates_at = [&](int node) {
      return std::ranges::count(given.regenerate_at, Site::at_node(nodes[node])) > 0;
    };
    const auto converts_at = [&](int node) {
      return node == hops || regenerates_at(node) ||
             terminates_between(network.links[given.links[node - 1]].leased,
                                network.links[given.links[node]].leased, design_.settings.architecture);
    };
    enum Answer : char { unasked, yes, no };
    std::vector<Answer> answers;
    const FreeSpectrum::Holder holder{open.demand, [&](DemandIndex other) {
                                        if (answers[other] == unasked)
                                          answers[other] = budgets.admit(open.demand, other) ? yes : no;
                                        return answers[other] == yes;
                                      }};
    Path path{
        .links = given.links, .mode = given.mode, .carriers = given.carriers, .restores = given.restores};
    for (int first = 0, end = 0; first < hops; first = end) {
      for (end = first + 1; !converts_at(end);) ++end;
      if (given.restores) answers.assign(design_.plan.demands.size(), unasked);
      std::optional<std::vector<Block>> blocks;
      while (!(blocks = try_seat(spectrum, legs_of(given, first, end), given,
                                 given.restores ? &holder : nullptr)) &&
             end > first + 1)
        --end;
      std::vector<DemandIndex> sharers;
      for (int hop = first; hop < end; ++hop) {
        std::ranges::copy_if(given.regenerate_at, std::back_inserter(path.regenerate_at),
                             [&](const Site& site) { return site.link == given.links[hop]; });
        if (given.restores && blocks)
          std::ranges::copy(spectrum.sharers_of(open.demand, given.links[hop]), std::back_inserter(sharers));
      }
      budgets.settle(open.demand, sharers);
      if (!blocks) {
        pass.overfull.push_back(given.links[first]);
        break;
      }
      path.blocks = joined_blocks(std::move(path.blocks), std::move(*blocks), modes_[path.mode].slots);
      if (!converts_at(end)) pass.cost += path.carriers * modes_[path.mode].regenerator_price;
      if (!converts_at(end) || regenerates_at(end)) path.regenerate_at.push_back(Site::at_node(nodes[end]));
    }
    return path;
  }

  const Design& design_;
  const Equipment& equipment_;
  const SeatingRequest& request_;
  std::vector<Mode> modes_;
  Standing seated_;
  Problem problem_;
  std::vector<OpenPath> open_;
  double work_a_pass_ = 1;
};

/// Makes each new fibre as large as the aggregate count's fibre of the same rank, where it is smaller.
void enlarge_new_fibres(Design& design, const SeatingRequest& request) {
  for (std::size_t link = 0; link < design.plan.links.size(); ++link) {
    std::vector<int>& fibres = design.plan.links[link].fibres;
    const std::vector<int>& counted = request.counted->links[link].fibres;
    for (std::size_t fibre = (*request.standing)[link].fibres.size();
         fibre < std::min(fibres.size(), counted.size()); ++fibre)
      fibres[fibre] = fibre + 1 < counted.size() ? design.problem.equipment.largest_size()
                                                 : std::max(fibres[fibre], counted[fibre]);
  }
}

}  // namespace

void trim_new_fibres(Design& design, const std::vector<StandingLink>& standing) {
  const Equipment& equipment = design.problem.equipment;
  const std::vector<Mode> modes = modes_of(equipment);
  const std::vector<Line> lines = lines_of(design);
  std::vector<std::vector<int>> ends;
  ends.reserve(design.plan.links.size());
  for (const LinkPlan& link : design.plan.links) ends.emplace_back(link.fibres.size());
  const auto for_each_path = [&](auto visit) {
    for (std::size_t demand = 0; demand < design.plan.demands.size(); ++demand) {
      for (Path& path : design.plan.demands[demand].paths)
        visit(design.problem.network.demands[demand], path);
    }
  };
  for_each_path([&](const Demand& demand, const Path& path) {
    for (const TraceLeg& leg : trace_path(design, lines, demand.from, path).legs) {
      for (const Block& block : path.blocks) {
        int& end = ends[path.links[leg.hop]][block.fibres[leg.hop]];
        end =
            std::max(end, block.first_channels[leg.segment] - 1 + block.wavelengths * modes[path.mode].slots);
      }
    }
  });
  // From here on, `ends` has each fibre's new index.
  for (std::size_t link = 0; link < ends.size(); ++link) {
    std::vector<int>& fibres = design.plan.links[link].fibres;
    const std::vector<int> sizes = std::exchange(fibres, {});
    for (std::size_t fibre = 0; fibre < sizes.size(); ++fibre) {
      const int end = std::exchange(ends[link][fibre], static_cast<int>(fibres.size()));
      const auto has_them = [&](const Module& module) {
        return usable_channels(module.channels, equipment) >= end;
      };
      if (fibre < standing[link].fibres.size()) {
        fibres.push_back(sizes[fibre]);
      } else if (end > 0) {
        const auto smallest = std::ranges::find_if(equipment.modules, has_them);
        fibres.push_back(smallest == equipment.modules.end() ? sizes[fibre]
                                                             : std::min(sizes[fibre], smallest->channels));
      }
    }
  }
  for_each_path([&](const Demand&, Path& path) {
    for (Block& block : path.blocks) {
      for (std::size_t hop = 0; hop < path.links.size(); ++hop)
        block.fibres[hop] = ends[path.links[hop]][block.fibres[hop]];
    }
  });
}

std::vector<LinkIndex> seat_open_paths(Design& design, const SeatingRequest& request,
                                       const Control& control) {
  constexpr double work_a_search = 1e6;
  constexpr int most_passes = 200;
  constexpr int searches = 2;
  enlarge_new_fibres(design, request);
  const Seater seater(design, request);
  const int passes =
      request.one_pass
          ? 1
          : static_cast<int>(std::clamp(work_a_search / seater.work_a_pass(), 2.0, 1.0 * most_passes));
  std::vector<Pass> results(passes > 2 ? searches : 1);
  parallel_for(static_cast<int>(results.size()), design.settings.threads, [&](int search) {
    results[search] = seater.search(passes, Random(design.settings.seed, search), control);
  });
  Pass& best = *std::ranges::min_element(results, &Pass::better_than);
  if (!best.overfull.empty()) return best.overfull;
  for (std::size_t at = 0; const OpenPath& open : seater.open_paths())
    design.plan.demands[open.demand].paths[open.index] = std::move(best.paths[at++]);
  for (std::size_t link = 0; link < best.fibres.size(); ++link)
    design.plan.links[link].fibres = std::move(best.fibres[link]);
  trim_new_fibres(design, *request.standing);
  return {};
}

}  // namespace lightplan::core
