#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/services.hpp"
#include "read/assembly/kept.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double same_gbps = 1e-6;

/// Tells which rows of the input are services of the kept design.
class KeptServices {
 public:
  KeptServices(const Design& kept, const KeptNetwork& network, const Origin& origin,
               const Equipment& equipment, Findings& findings)
      : old_(kept.problem.network), equipment_(equipment), origin_(origin), findings_(findings) {
    for (const Demand& demand : old_.demands) {
      for (const Service& service : services_of(demand, equipment_)) {
        Known& known =
            known_
                .try_emplace(service.id,
                             Known{std::minmax(network.node(demand.from), network.node(demand.to))})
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

  [[nodiscard]] const ServiceFates& fates() const { return fates_; }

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
    say(&Findings::assume, fates_.retired,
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
    say(&Findings::assume, respelled_, "Some ids are spelled otherwise in the kept design");
    say(&Findings::warn, unmatched_,
        "These kept services stay beside a row with their ends and another rate, which is added whole. To "
        "enlarge one, give its id");
    say(&Findings::warn, unknown_retired_,
        "These retired services are not in the kept design, so they free nothing");
    say(&Findings::warn, rerouted_,
        "These kept services run as the kept design has them, and their rows' routes, modes and frequencies "
        "are not used");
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
      if (part == id || !std::exchange(known_.at(part).is_listed, true)) fates_.retired.insert(part);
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
      if (fates_.retired.contains(part)) continue;
      kept_gbps += known_.at(part).gbps;
      known_.at(part).is_listed = true;
    }
    std::ranges::stable_sort(rows, {}, [](const DemandRow* row) { return row->demand.year; });
    for (DemandRow* row : rows) {
      fates_.restated[matches_.at(row)] = row->demand;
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

  const Network& old_;
  const Equipment& equipment_;
  const Origin& origin_;
  Findings& findings_;
  std::map<std::string, Known> known_;  ///< The kept services, by id.
  std::map<const DemandRow*, std::string> matches_;
  ServiceFates fates_;
  std::set<std::string> grown_;
  std::multimap<std::string, std::string> by_plain_id_;
  std::set<std::string> unmatched_;
  std::vector<std::string> respelled_;
  std::vector<std::string> unknown_retired_;
  std::vector<std::string> rerouted_;
  std::vector<std::string> shrunk_;
  std::vector<std::string> moved_;
};

}  // namespace

void keep_design(const Design& kept, const Origin& origin, const std::vector<DemandRow>& retired,
                 std::vector<DemandRow>& rows, Problem& problem, Findings& findings) {
  problem.kept = {kept.settings.architecture, kept.settings.has_channel_plan()};
  const KeptNetwork network(kept, origin, problem, findings);
  KeptServices services(kept, network, origin, problem.equipment, findings);
  services.match(retired, rows);
  services.rename_clashes(rows);
  std::vector<DemandRow> all = kept_demands(kept, network, services.fates(), origin, findings);
  std::ranges::move(rows, std::back_inserter(all));
  rows = std::move(all);
  services.say_what_changed();
}

}  // namespace lightplan::core
