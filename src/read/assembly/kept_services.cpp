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
    for (const auto& [id, known] : known_) {
      if (std::ranges::all_of(id, [](char byte) { return (byte & 0x80) == 0; }))
        by_plain_id_.emplace(squeezed(id), id);
    }
  }

  /// Leaves the rows that are new, and of those that have grown what is new.
  void match(const std::vector<DemandRow>& retired, std::vector<DemandRow>& rows) {
    std::vector<const DemandRow*> all;
    for (const std::vector<DemandRow>* list : {&std::as_const(rows), &retired}) {
      for (const DemandRow& row : *list) all.push_back(&row);
    }
    for (const auto step :
         {&KeptServices::match_by_id, &KeptServices::match_by_like_id, &KeptServices::match_growth}) {
      for (const DemandRow* row : all) {
        if (row->has_id && !matches_.contains(row)) (this->*step)(*row);
      }
    }
    std::erase_if(all, [](const DemandRow* row) { return row->has_id; });
    match_by_content(all);
    for (const DemandRow& row : retired) {
      if (matches_.contains(&row))
        retire(matches_.at(&row));
      else
        unknown_retired_.push_back(row.demand.id);
    }
    std::map<std::string, std::vector<DemandRow*>> listed;
    for (DemandRow& row : rows) {
      if (const auto match = matches_.find(&row); match != matches_.end())
        listed[whole_of(match->second)].push_back(&row);
    }
    std::set<const DemandRow*> served;
    for (auto& [id, parts] : listed) take_off_kept(id, parts, served);
    std::vector<DemandRow> left;
    for (DemandRow& row : rows) {
      if (!served.contains(&row)) left.push_back(std::move(row));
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

  /// A forecast of totals gives what a service adds in later years ids such as `S1/2028`.
  static std::string without_year(const std::string& id) {
    constexpr std::size_t ending = 5;
    const bool has_year = id.size() > ending && id[id.size() - ending] == '/' &&
                          id.find_first_not_of("0123456789", id.size() - ending + 1) == std::string::npos;
    return has_year ? id.substr(0, id.size() - ending) : id;
  }

  /// The service that a kept one is the growth of, where the input lists that; else itself.
  [[nodiscard]] const std::string& whole_of(const std::string& id) const {
    const auto whole = known_.find(without_year(id));
    return whole != known_.end() && whole->second.is_listed && whole->second.ends == known_.at(id).ends
               ? whole->first
               : id;
  }

  [[nodiscard]] std::vector<std::string> parts_of(const std::string& id) const {
    std::vector<std::string> parts = {id};
    for (auto part = known_.lower_bound(id + "/"); part != known_.end() && part->first.starts_with(id + "/");
         ++part) {
      if (whole_of(part->first) == id) parts.push_back(part->first);
    }
    return parts;
  }

  void retire(const std::string& id) {
    for (const std::string& part : parts_of(id)) {
      if (part == id || !std::exchange(known_.at(part).is_listed, true)) retired_.insert(part);
    }
  }

  /// `s-1` is `S1`, where the input has no such row and their ends agree.
  void match_by_like_id(const DemandRow& row) {
    for (auto [like, end] = by_plain_id_.equal_range(squeezed(row.demand.id)); like != end; ++like) {
      const Known& known = known_.at(like->second);
      if (known.is_listed || known.ends != ends_of(row)) continue;
      respelled_.push_back(fmt::format("{} is {}", row.demand.id, like->second));
      return take(row, like->second);
    }
  }

  void match_growth(const DemandRow& row) {
    const auto whole = known_.find(without_year(row.demand.id));
    if (whole != known_.end() && whole->second.is_listed && whole->second.ends == ends_of(row) &&
        row.entry->status != ServiceStatus::retired)
      take(row, whole->first);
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
    for (const DemandRow* row : is_whole_list ? rows : std::vector<const DemandRow*>()) {
      const auto left = open.lower_bound({ends_of(*row), 0});
      if (!matches_.contains(row) && left != open.end() && left->first.first == ends_of(*row))
        unmatched_.insert(left->second);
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

  /// Sets what is kept of a service against its rows, the earliest first. A row is left with what it has
  /// beyond.
  void take_off_kept(const std::string& id, std::vector<DemandRow*>& rows,
                     std::set<const DemandRow*>& served) {
    double kept_gbps = 0;
    for (const std::string& part : parts_of(id)) {
      if (retired_.contains(part)) continue;
      kept_gbps += known_.at(part).gbps;
      known_.at(part).is_listed = true;
    }
    std::ranges::stable_sort(rows, {}, [](const DemandRow* row) { return row->demand.year; });
    for (DemandRow* row : rows) {
      known_.at(matches_.at(row)).rules = row->demand;
      if (!row->entry->paths.empty()) rerouted_.push_back(row->demand.id);
      const double gbps = gbps_of(row->demand, equipment_);
      const double covered_gbps = std::min(gbps, kept_gbps);
      kept_gbps -= covered_gbps;
      if (gbps - covered_gbps <= same_gbps) {
        served.insert(row);
      } else if (covered_gbps > same_gbps) {
        grown_.insert(row->demand.id);
        set_services(row->demand, {{row->demand.id, gbps - covered_gbps}}, equipment_);
        row->entry = nullptr;
      }
    }
    if (kept_gbps > same_gbps) shrunk_.push_back(id);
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
  std::multimap<std::string, std::string> by_plain_id_;
  std::set<std::string> unmatched_;
  std::vector<std::string> respelled_;
  std::vector<std::string> unknown_retired_;
  std::vector<std::string> rerouted_;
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
