#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "model/services.hpp"
#include "model/stages.hpp"
#include "optics/lightpaths.hpp"
#include "optics/reach_rule.hpp"
#include "read/assembly/installed.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// A service that stands with a restoration path, and states no protection, asks for what it has.
void take_scheme_from_roles(Demand& demand) {
  const std::vector<KnownPath>& paths = demand.known_paths;
  if (demand.protection || demand.paths || paths.empty() || !paths.back().restores) return;
  demand.protection = paths.size() > 2 ? Scheme::dedicated_restored : Scheme::restored;
}

/// The rows of one demand's paths, each with its number. The demand's own row gives `own_paths`.
std::vector<DraftPath> numbered_paths(const std::vector<const DraftPath*>& listed, int own_paths) {
  int last_lit = std::max(1, own_paths);
  for (const DraftPath* entry : listed) {
    if (entry->restores != true) last_lit = std::max(last_lit, entry->number);
  }
  std::vector<DraftPath> entries;
  for (const DraftPath* entry : listed) {
    int& number = entries.emplace_back(*entry).number;
    if (number == DraftPath::after_the_others) number = std::min(last_lit + 1, most_paths);
  }
  return entries;
}

class ServicesInUse {
 public:
  ServicesInUse(const Draft& draft, const NameIndex& nodes, const NameIndex& links, Problem& problem,
                Findings& findings)
      : draft_(draft),
        nodes_(nodes),
        links_(links),
        problem_(problem),
        findings_(findings),
        modes_(modes_of(problem.equipment)) {
    for (const DraftPath& entry : draft.paths) listed_[entry.demand].push_back(&entry);
  }

  void settle(std::vector<DemandRow>& rows) {
    std::vector<DemandRow> demands;
    std::vector<std::string> unused;
    for (DemandRow& row : rows) {
      if (row.entry == nullptr) {
        demands.push_back(std::move(row));
        continue;
      }
      const std::string& name = row.entry->carried_by.empty() ? row.entry->demand.id : row.entry->carried_by;
      const auto listed = listed_.find(name);
      row.demand.installed = stands(*row.entry) || (!row.entry->status && listed != listed_.end());
      if (!row.demand.installed &&
          (!row.entry->paths.empty() || (listed != listed_.end() && !named_.contains(name))))
        unused.push_back(row.demand.id);
      if (row.demand.installed && !join_or_begin(name, row, demands)) continue;
      demands.push_back(std::move(row));
    }
    rows = std::move(demands);
    for (DemandRow& row : rows) take_scheme_from_roles(row.demand);
    if (!unused.empty()) {
      findings_.warn(
          fmt::format("A route, mode or frequency counts only for a service in use, so those of {} are not "
                      "used: {}. To steer a new one, give via.",
                      count_of(std::ssize(unused), "new service"), list_of(unused)));
    }
    if (lit_.empty()) return;
    findings_.assume(
        fmt::format("Services in use cross {} with no lit_fibres, taken as lit with one fibre pair and "
                    "amplified at each hut, unless the huts' rows say otherwise: {}.",
                    count_of(std::ssize(lit_), "link"), list_of(lit_, 4)));
  }

 private:
  /// Returns whether the row is a demand of its own.
  bool join_or_begin(const std::string& name, DemandRow& row, std::vector<DemandRow>& demands) {
    Demand& demand = row.demand;
    demand.year.reset();
    if (const auto first = named_.find(name); first != named_.end()) {
      Demand& onto = demands[first->second].demand;
      if (ends_and_rules(onto) != ends_and_rules(demand))
        findings_.fail(row.entry->origin, "carried_by",
                       fmt::format("{} carries services with other ends or rules", in_quotes(name)));
      join(demand, onto);
      return false;
    }
    read_paths(name, row);
    if (row.entry->carried_by.empty() && !problem_.equipment.modes.empty()) {
      std::vector<std::size_t>& alike = alike_[ends_and_rules(demand)];
      const auto found = std::ranges::find_if(
          alike, [&](std::size_t other) { return rides_with(demand, demands[other].demand); });
      if (found != alike.end()) {
        join(demand, demands[*found].demand);
        return false;
      }
      alike.push_back(demands.size());
    }
    if (!row.entry->carried_by.empty()) demand.id = name;
    named_[name] = demands.size();
    return true;
  }

  void join(const Demand& demand, Demand& onto) const {
    std::vector<Service> services = services_of(onto, problem_.equipment);
    std::ranges::copy(services_of(demand, problem_.equipment), std::back_inserter(services));
    set_services(onto, std::move(services), problem_.equipment);
  }

  /// Services that run alike share carriers, unless those that their frequencies name could not hold them
  /// all.
  [[nodiscard]] bool rides_with(const Demand& demand, const Demand& other) const {
    std::vector<KnownPath> paths = demand.known_paths;
    for (KnownPath& path : paths) {
      if (demand.from != other.from) std::ranges::reverse(path.links);
    }
    const double gbps = gbps_of(demand, problem_.equipment) + gbps_of(other, problem_.equipment);
    return paths == other.known_paths && std::ranges::all_of(paths, [&](const KnownPath& path) {
             const Mode& mode =
                 path.mode ? modes_[*path.mode] : *std::ranges::max_element(modes_, {}, &Mode::gbps);
             return path.blocks.empty() && !path.carriers &&
                    (path.frequency_thz.empty() ||
                     carriers_for(gbps, mode) <= std::ssize(path.frequency_thz));
           });
  }

  void read_paths(const std::string& name, DemandRow& row) {
    std::vector<KnownPath>& paths = row.demand.known_paths;
    for (const DraftPath& entry : row.entry->paths) add_path(entry, row.demand);
    const auto listed = listed_.find(name);
    const std::optional<Scheme> scheme = row.demand.protection;
    std::optional<bool> last_restores;
    if (listed != listed_.end()) {
      const std::vector<DraftPath> entries = numbered_paths(listed->second, static_cast<int>(paths.size()));
      for (const DraftPath& entry : entries) add_path(entry, row.demand);
      last_restores = stated_restoration(entries, static_cast<int>(paths.size()));
    } else if (!paths.empty()) {
      // A row that states its protection has those paths, whether or not it gives their routes.
      paths.resize(
          std::max<std::size_t>(paths.size(), scheme ? paths_in(*scheme) : row.demand.paths.value_or(0)));
    }
    if (paths.size() < 2) return;
    paths.back().restores =
        last_restores.value_or(scheme && restores(*scheme) && std::ssize(paths) >= paths_in(*scheme));
  }

  /// Whether the roles say that the last path restores, where they say.
  std::optional<bool> stated_restoration(const std::vector<DraftPath>& entries, int paths) {
    std::optional<bool> stated;
    for (const DraftPath& entry : entries) {
      if (entry.restores == true && entry.number < paths) {
        findings_.fail(
            entry.origin, "role",
            fmt::format("only the last path can restore, and this is {} of {}", entry.number, paths));
      } else if (entry.restores && entry.number == paths) {
        if (stated && stated != entry.restores)
          findings_.fail(entry.origin, "role", "differs from that of an earlier row of this path");
        stated = entry.restores;
      }
    }
    return stated;
  }

  /// Several rows of one path each give some of its carriers.
  void add_path(const DraftPath& entry, Demand& demand) {
    std::optional<KnownPath> given =
        known_path_of(entry, demand,
                      {demand.known_paths.begin(),
                       demand.known_paths.begin() +
                           std::min<std::ptrdiff_t>(entry.number - 1, std::ssize(demand.known_paths))},
                      nodes_, links_, problem_, findings_);
    if (!given) return;
    demand.known_paths.resize(std::max<std::size_t>(demand.known_paths.size(), entry.number));
    KnownPath& path = demand.known_paths[entry.number - 1];
    const auto take = [&](auto& held, auto& stated, bool is_held, bool is_stated, std::string_view field) {
      if (is_held && is_stated && held != stated)
        findings_.fail(entry.origin, field, "differs from that of an earlier row of this path");
      if (is_stated) held = std::move(stated);
    };
    light_route(entry, *given);
    note_if_opaque(*given);
    take(path.links, given->links, !path.links.empty(), !given->links.empty(), "route");
    take(path.mode, given->mode, path.mode.has_value(), given->mode.has_value(), "mode");
    take(path.regenerate_at, given->regenerate_at, path.regenerate_at.has_value(),
         given->regenerate_at.has_value(), "regenerate_at");
    if (given->carriers) path.carriers = path.carriers.value_or(0) + *given->carriers;
    std::ranges::move(given->blocks, std::back_inserter(path.blocks));
    std::ranges::copy(given->frequency_thz, std::back_inserter(path.frequency_thz));
  }

  void light_route(const DraftPath& entry, const KnownPath& path) {
    for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
      Link& link = problem_.network.links[path.links[hop]];
      const DraftLink& stated = draft_.links[path.links[hop]];
      const int fibres =
          path.blocks.empty() || path.blocks[0].fibres.empty() ? 1 : path.blocks[0].fibres[hop] + 1;
      if (fibres <= std::ssize(link.lit_fibres)) continue;
      if (stated.lit_fibres || !stated.lit_fibre_sizes.empty()) {
        findings_.fail(entry.origin, "",
                       fmt::format("the service is in use on fibre {} of {}, which has {}", fibres,
                                   in_quotes(link.id), count_of(std::ssize(link.lit_fibres), "lit fibre")));
        continue;
      }
      if (link.lit_fibres.empty()) {
        lit_.push_back(link.id);
        light_as_listed(stated, link, problem_.equipment);
      }
      link.lit_fibres.resize(fibres, problem_.equipment.largest_size());
    }
  }

  /// Tables do not state the architecture, but a channel for every link shows it.
  void note_if_opaque(const KnownPath& path) {
    if (path.blocks.empty() || !path.regenerate_at) return;
    const auto segments = [&](Architecture architecture) {
      std::size_t count = 1 + path.regenerate_at->size();
      for (std::size_t hop = 1; hop < path.links.size(); ++hop) {
        count += terminates_between(problem_.network.links[path.links[hop - 1]].leased,
                                    problem_.network.links[path.links[hop]].leased, architecture)
                     ? 1
                     : 0;
      }
      return count;
    };
    const std::size_t given = path.blocks[0].first_channels.size();
    if (given == segments(Architecture::opaque) && given != segments(Architecture::all_optical))
      problem_.kept = {Architecture::opaque};
  }

  const Draft& draft_;
  const NameIndex& nodes_;
  const NameIndex& links_;
  Problem& problem_;
  Findings& findings_;
  std::vector<Mode> modes_;
  std::unordered_map<std::string, std::vector<const DraftPath*>> listed_;
  std::unordered_map<std::string, std::size_t> named_;
  std::map<EndsAndRules, std::vector<std::size_t>> alike_;
  std::vector<std::string> lit_;
};

void check_paths_have_demands(const Draft& draft, Findings& findings) {
  NameIndex names("demand");
  for (const DraftDemand& entry : draft.demands)
    names.add(entry.carried_by.empty() ? entry.demand.id : entry.carried_by);
  for (const DraftPath& entry : draft.paths) {
    if (names.find(entry.demand)) continue;
    findings.fail(entry.origin, "demand",
                  fmt::format("no demand is named {}. {}", in_quotes(entry.demand),
                              naming_options("With --demands, that file must list the services in use too")));
  }
}

}  // namespace

bool stands(const DraftDemand& entry) {
  if (entry.status) return entry.status == ServiceStatus::in_service;
  return !entry.demand.year && (!entry.paths.empty() || !entry.carried_by.empty());
}

void settle_services_in_use(const Draft& draft, const NameIndex& nodes, const NameIndex& links,
                            std::vector<DemandRow>& rows, Problem& problem, Findings& findings) {
  if (!draft.paths.empty()) check_paths_have_demands(draft, findings);
  ServicesInUse(draft, nodes, links, problem, findings).settle(rows);
}

}  // namespace lightplan::core
