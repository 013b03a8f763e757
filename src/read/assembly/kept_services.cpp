#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/carrier_shares.hpp"
#include "model/services.hpp"
#include "optics/reach_rule.hpp"
#include "read/assembly/kept.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double same_gbps = 1e-6;

/// The path without the carriers that only the `retired` services ride.
Path without_idle_carriers(Path path, const Mode& mode, const std::vector<Service>& services,
                           const std::set<std::string>& retired) {
  std::vector<char> is_needed(path.carriers);
  for (const CarrierShare& share : share_out_carriers(services, path.carriers, mode.gbps)) {
    if (!retired.contains(services[share.service].id))
      std::fill_n(is_needed.begin() + share.first_carrier, share.carriers, 1);
  }
  path.carriers = static_cast<int>(std::ranges::count(is_needed, 1));
  auto needed = is_needed.begin();
  for (Block& block : std::exchange(path.blocks, {})) {
    for (int left = std::exchange(block.wavelengths, 0); left > 0; --left, ++needed) {
      if (*needed != 0) {
        if (block.wavelengths++ == 0) path.blocks.push_back(block);
        path.blocks.back().wavelengths = block.wavelengths;
      } else {
        block.wavelengths = 0;
      }
      for (int& first : block.first_channels) first += mode.slots;
    }
  }
  return path;
}

class KeptServices {
 public:
  KeptServices(const Design& kept, const Origin& origin, Problem& problem, Findings& findings)
      : kept_(kept),
        old_(kept.problem.network),
        equipment_(problem.equipment),
        origin_(origin),
        findings_(findings),
        network_(kept, origin, problem, findings) {
    for (const Demand& demand : old_.demands) {
      for (const Service& service : services_of(demand, equipment_)) {
        Known& known =
            known_
                .try_emplace(service.id,
                             Known{std::minmax(network_.node(demand.from), network_.node(demand.to))})
                .first->second;
        known.gbps += service.gbps;
      }
    }
  }

  /// Leaves the rows that are new, and of those that have grown what is new.
  void match(const std::vector<DemandRow>& retired, std::vector<DemandRow>& rows) {
    std::vector<const DemandRow*> unnamed;
    for (const std::vector<DemandRow>* list : {&std::as_const(rows), &retired}) {
      for (const DemandRow& row : *list) {
        if (row.has_id) {
          match_by_id(row);
        } else {
          unnamed.push_back(&row);
        }
      }
    }
    match_by_content(unnamed);
    for (const DemandRow& row : retired) {
      if (matches_.contains(&row)) retire(matches_.at(&row));
    }
    std::vector<DemandRow> left;
    for (DemandRow& row : rows) {
      const auto match = matches_.find(&row);
      if (match == matches_.end() || has_grown(row, match->second)) left.push_back(std::move(row));
    }
    rows = std::move(left);
  }

  std::vector<DemandRow> demands() {
    std::vector<DemandRow> rows;
    for (DemandIndex index = 0; index < std::ssize(old_.demands); ++index) {
      if (std::optional<Demand> demand = kept_demand(index)) rows.push_back({.demand = std::move(*demand)});
    }
    return rows;
  }

  /// So that no new service passes for a kept one.
  void rename_clashes(std::vector<DemandRow>& rows) {
    FreshNames ids;
    for (const Demand& demand : old_.demands) ids.reserve(demand.id);
    for (const auto& [id, known] : known_) ids.reserve(id);
    std::vector<DemandRow*> clashing;
    for (DemandRow& row : rows) {
      if (!ids.reserve(row.demand.id)) clashing.push_back(&row);
    }
    int number = static_cast<int>(known_.size());
    for (DemandRow* row : clashing) {
      std::string id = row->has_id ? ids.take(row->demand.id) : "";
      while (id.empty() || (!row->has_id && !ids.reserve(id))) id = fmt::format("D{}", ++number);
      if (!grown_.contains(row->demand.id) && row->demand.services.size() == 1)
        row->demand.services[0].id = id;
      row->demand.id = std::move(id);
    }
  }

  void say_what_changed() {
    const auto say = [&](void (Findings::*how)(std::string), const auto& ids, std::string_view what) {
      if (!ids.empty()) (findings_.*how)(fmt::format("{}: {}.", what, list_of({ids.begin(), ids.end()}, 20)));
    };
    say(&Findings::assume, retired_,
        "These kept services are retired. Their channels are free, and the equipment that only they used is "
        "not counted");
    say(&Findings::assume, grown_,
        "These kept services are larger in the input, and the difference is added");
    say(&Findings::warn, shrunk_,
        "These kept services are smaller in the input, but stay as they are. To free channels, retire one "
        "and add it with a new id");
    say(&Findings::warn, moved_,
        "These services have other ends in the kept design. Those stay, and the input's are added under new "
        "ids");
    say(&Findings::warn, weakened_,
        "These kept demands have lost a path, and keep the rest. To protect one again, retire it and add it "
        "with a new id");
    say(&Findings::warn, homeless_, "These kept demands have lost every path, and are planned anew");
    const auto unlisted =
        std::ranges::count_if(known_, [](const auto& entry) { return !entry.second.is_listed; });
    findings_.assume(fmt::format(
        "All that {} holds is installed{}.", in_quotes(origin_.source->file),
        unlisted == 0
            ? ""
            : fmt::format(
                  ", with {} that the input does not list. To drop one, list it with the status retired",
                  count_of(unlisted, "service"))));
  }

 private:
  struct Known {
    std::pair<NodeIndex, NodeIndex> ends;
    double gbps = 0;
    bool is_listed = false;
    std::optional<Demand> rules;  ///< As the input has them now.
  };

  static std::pair<NodeIndex, NodeIndex> ends_of(const DemandRow& row) {
    return std::minmax(row.demand.from, row.demand.to);
  }

  void take(const DemandRow& row, const std::string& id) {
    matches_[&row] = id;
    known_.at(id).is_listed = true;
  }

  /// With what a forecast of totals added to it in later years, which goes by ids such as `S1/2028`.
  void retire(const std::string& id) {
    retired_.insert(id);
    const std::string opening = id + "/";
    for (auto growth = known_.lower_bound(opening);
         growth != known_.end() && growth->first.starts_with(opening); ++growth) {
      const bool ends_in_year =
          growth->first.size() == opening.size() + 4 &&
          growth->first.find_first_not_of("0123456789", opening.size()) == std::string::npos;
      if (!ends_in_year || growth->second.is_listed || growth->second.ends != known_.at(id).ends) continue;
      growth->second.is_listed = true;
      retired_.insert(growth->first);
    }
  }

  void match_by_id(const DemandRow& row) {
    const auto known = known_.find(row.demand.id);
    if (known == known_.end()) return;
    if (known->second.ends == ends_of(row) || (ends_of(row).first < 0 && known->second.ends.first < 0))
      return take(row, known->first);
    moved_.push_back(known->first);
  }

  /// A table with no ids is either the whole list again, or only what is new.
  void match_by_content(const std::vector<const DemandRow*>& rows) {
    std::multimap<std::pair<std::pair<NodeIndex, NodeIndex>, double>, std::string> open;
    for (const auto& [id, known] : known_) {
      if (!known.is_listed) open.emplace(std::pair(known.ends, known.gbps), id);
    }
    const std::size_t unlisted = open.size();
    std::vector<std::pair<const DemandRow*, std::string>> alike;
    for (const DemandRow* row : rows) {
      const auto [first, last] = open.equal_range({ends_of(*row), gbps_of(row->demand, equipment_)});
      if (first == last) continue;
      const auto same_id =
          std::find_if(first, last, [&](const auto& entry) { return entry.second == row->demand.id; });
      alike.emplace_back(row, open.extract(same_id == last ? first : same_id).mapped());
    }
    const bool is_whole_list = 2 * alike.size() > unlisted;
    int added_twice = 0;
    for (const auto& [row, id] : alike) {
      if (is_whole_list || row->entry->status.value_or(ServiceStatus::planned) != ServiceStatus::planned) {
        take(*row, id);
      } else {
        ++added_twice;
      }
    }
    if (is_whole_list) {
      findings_.assume(
          fmt::format("The demands have no ids, so the {} with the ends and rate of a kept service are taken "
                      "to be that service.",
                      count_of(std::ssize(alike), "row")));
    } else if (added_twice > 0) {
      findings_.warn(
          fmt::format("The demands have no ids, and most kept services are not among them, so all are added, "
                      "even the {} with the ends and rate of a kept one. Give ids to tell them apart.",
                      count_of(added_twice, "row")));
    }
  }

  /// Where it has, the row is left with the difference.
  bool has_grown(DemandRow& row, const std::string& id) {
    Known& known = known_.at(id);
    known.rules = row.demand;
    const double more_gbps = gbps_of(row.demand, equipment_) - known.gbps;
    if (more_gbps < -same_gbps) shrunk_.push_back(id);
    if (more_gbps <= same_gbps) return false;
    grown_.insert(id);
    set_services(row.demand, {{id, more_gbps}}, equipment_);
    row.demand.installed = false;
    row.demand.known_paths.clear();
    return true;
  }

  /// A rule that the input states takes the place of the kept one.
  void restate_rules(Demand& demand) const {
    const auto move_over = [](std::vector<int>& items, auto now) {
      std::ranges::transform(items, items.begin(), now);
      std::erase(items, -1);
    };
    for (std::vector<NodeIndex>* nodes : {&demand.avoid_nodes, &demand.via})
      move_over(*nodes, [&](NodeIndex node) { return network_.node(node); });
    move_over(demand.avoid_links, [&](LinkIndex link) { return network_.link(link); });
    std::ranges::sort(demand.avoid_nodes);
    std::ranges::sort(demand.avoid_links);
    const std::optional<Demand>& now = known_.at(services_of(demand, equipment_).front().id).rules;
    if (!now) return;
    if (now->paths) demand.paths = now->paths;
    if (now->target_minutes) demand.target_minutes = now->target_minutes;
    if (now->max_latency_ms) demand.max_latency_ms = now->max_latency_ms;
    if (!now->avoid_nodes.empty()) demand.avoid_nodes = now->avoid_nodes;
    if (!now->avoid_links.empty()) demand.avoid_links = now->avoid_links;
  }

  std::optional<Demand> kept_demand(DemandIndex index) {
    Demand demand = old_.demands[index];
    const std::vector<Service> services = services_of(demand, equipment_);
    std::vector<Service> staying = services;
    const bool loses_some =
        std::erase_if(staying, [&](const Service& service) { return retired_.contains(service.id); }) > 0;
    if (staying.empty()) return std::nullopt;
    if (loses_some) set_services(demand, std::move(staying), equipment_);
    for (NodeIndex* end : {&demand.from, &demand.to}) {
      if (network_.node(*end) < 0) {
        findings_.fail(origin_, "",
                       fmt::format("the kept demand {} ends at {}, which is not in the input. Put that node "
                                   "back, or list its services as retired",
                                   demand.id, in_quotes(old_.nodes[*end].name)));
        return std::nullopt;
      }
      *end = network_.node(*end);
    }
    restate_rules(demand);
    const std::vector<Path>& paths = kept_.plan.demands[index].paths;
    for (const Path& path : paths) {
      if (auto known = network_.path(
              loses_some ? without_idle_carriers(path, modes_of(kept_.problem.equipment)[path.mode], services,
                                                 retired_)
                         : path))
        demand.known_paths.push_back(std::move(*known));
    }
    demand.installed = !demand.known_paths.empty();
    if (demand.known_paths.size() < paths.size())
      (demand.installed ? weakened_ : homeless_).push_back(demand.id);
    if (demand.installed) return demand;
    demand.paths_assumed = false;
    for (Service& service : demand.services) service.joined = false;
    return demand;
  }

  const Design& kept_;
  const Network& old_;
  const Equipment& equipment_;
  const Origin& origin_;
  Findings& findings_;
  KeptNetwork network_;
  std::map<std::string, Known> known_;  ///< The kept services, by id.
  std::map<const DemandRow*, std::string> matches_;
  std::set<std::string> retired_;
  std::set<std::string> grown_;
  std::vector<std::string> shrunk_;
  std::vector<std::string> moved_;
  std::vector<std::string> weakened_;
  std::vector<std::string> homeless_;
};

}  // namespace

void keep_design(const Design& kept, const Origin& origin, const std::vector<DemandRow>& retired,
                 std::vector<DemandRow>& rows, Problem& problem, Findings& findings) {
  problem.kept = {kept.settings.architecture, kept.settings.has_channel_plan()};
  KeptServices services(kept, origin, problem, findings);
  services.match(retired, rows);
  services.rename_clashes(rows);
  std::vector<DemandRow> all = services.demands();
  std::ranges::move(rows, std::back_inserter(all));
  rows = std::move(all);
  services.say_what_changed();
}

}  // namespace lightplan::core
