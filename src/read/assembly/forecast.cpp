// A forecast gives one service's traffic several times: by year, or as it is and as it will be.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "read/assembly/assemble.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using SiteEnds = std::pair<NodeIndex, NodeIndex>;
/// The figures of one service, or of one pair of nodes, by rising period.
using Series = std::vector<DraftDemand*>;

constexpr int amount_decimals = 9;

auto rules_of(const DraftDemand& entry) {
  return std::tuple(entry.demand.paths, entry.demand.protection, entry.demand.target_minutes,
                    entry.demand.max_latency_ms, entry.avoid_nodes, entry.avoid_links, entry.via);
}

std::string label_of(const DraftDemand& entry) {
  return fmt::format("{}{}", entry.demand.id.empty() ? entry.from + "-" + entry.to : entry.demand.id,
                     entry.demand.year ? fmt::format(" in {}", *entry.demand.year) : "");
}

class ForecastSettler {
 public:
  ForecastSettler(Draft& draft, const NameIndex& nodes, Reading& reading)
      : demands_(draft.demands),
        nodes_(nodes),
        findings_(reading.findings),
        answer_(reading.options.forecast) {
    for (DraftDemand& entry : demands_) {
      if (entry.status != ServiceStatus::retired) live_.push_back(&entry);
      has_lists_ = has_lists_ || entry.list > 0;
      if (entry.list == 0 && entry.status == ServiceStatus::in_service)
        present_year_ = std::max(present_year_, entry.demand.year.value_or(-1));
    }
    std::ranges::stable_sort(live_, {}, [&](const DraftDemand* entry) { return period_of(*entry); });
  }

  void run() {
    if (!live_.empty() && period_of(*live_.front()) != period_of(*live_.back())) {
      for (const auto& [key, series] : gather_series()) settle(series);
      note_outcome();
    } else if (answer_ && !demands_.empty()) {
      findings_.assume("The demands are of one year, so --forecast changes nothing.");
    }
    drop_empty_figures();
    make_ids_unique();
  }

 private:
  using Period = std::tuple<int, int, int>;

  /// A later table that names no year comes after all that stands.
  [[nodiscard]] Period period_of(const DraftDemand& entry) const {
    return {entry.demand.year.value_or(entry.list == 0 ? -1 : present_year_), entry.list, entry.step};
  }

  [[nodiscard]] SiteEnds ends_of(const DraftDemand& entry) const {
    return std::minmax({nodes_.find(entry.from).value_or(-1), nodes_.find(entry.to).value_or(-1)});
  }

  /// A row with a column for each year is one service, id or no id.
  [[nodiscard]] std::string identity_of(const DraftDemand& entry) const {
    return entry.demand.id.empty() && entry.is_year_column && !has_lists_
               ? fmt::format("\n{}", entry.origin.row)
               : entry.demand.id;
  }

  /// Tables that each list the same pairs again are no new services, whatever their ids.
  [[nodiscard]] bool lists_repeat_pairs() const {
    std::array<std::set<SiteEnds>, 2> pairs;
    for (const DraftDemand* entry : live_) pairs[entry->list == 0 ? 0 : 1].insert(ends_of(*entry));
    return has_lists_ && std::ranges::includes(pairs[1], pairs[0]);
  }

  /// Ids tell services apart unless some are missing, only number the rows, or never come again in totals.
  [[nodiscard]] bool ids_tell_services() const {
    std::map<std::string, SiteEnds> ends_by_id;
    bool some_recur = false;
    bool has_totals = answer_ == Forecast::totals;
    for (const DraftDemand* entry : live_) {
      const auto [known, is_new] = ends_by_id.emplace(identity_of(*entry), ends_of(*entry));
      if (known->first.empty() || known->second != ends_of(*entry)) return false;
      has_totals = has_totals || entry->forecast == Forecast::totals;
      some_recur = some_recur || !is_new;
    }
    const bool recur_across_lists = std::ranges::any_of(
        live_, [&, first_list = std::map<std::string, int>()](const DraftDemand* entry) mutable {
          return first_list.emplace(identity_of(*entry), entry->list).first->second != entry->list;
        });
    return (has_lists_ ? recur_across_lists : some_recur) || (!has_totals && !lists_repeat_pairs());
  }

  [[nodiscard]] std::map<std::pair<SiteEnds, std::string>, Series> gather_series() const {
    const bool by_id = ids_tell_services();
    std::map<std::pair<SiteEnds, std::string>, Series> all;
    for (DraftDemand* entry : live_)
      all[{ends_of(*entry), by_id ? identity_of(*entry) : ""}].push_back(entry);
    return all;
  }

  /// Whether all are in one unit then.
  bool bring_to_one_unit(const Series& series) {
    const auto has_unit = [](const DraftDemand* entry, std::optional<DemandUnit> unit) {
      return entry->unit == unit || entry->amount == 0;
    };
    const DraftDemand* largest = std::ranges::max(series, {}, &DraftDemand::amount);
    if (std::ranges::all_of(series, [&](const DraftDemand* entry) { return has_unit(entry, largest->unit); }))
      return true;
    for (DraftDemand* entry : series) {
      if (entry->amount > 0 && entry->unit.value_or(DemandUnit::wavelengths) == DemandUnit::wavelengths) {
        findings_.fail(
            entry->origin, "",
            fmt::format(
                "the totals of {} are not all in one unit. Give them all as rates, or all as wavelengths",
                label_of(*entry)));
        return false;
      }
      entry->amount *= gbps_in(entry->unit.value_or(DemandUnit::gbps));
      entry->unit = DemandUnit::gbps;
    }
    return true;
  }

  void ask(const DraftDemand& entry) {
    if (std::exchange(has_asked_, true)) return;
    findings_.fail(
        entry.origin, "",
        fmt::format("{} has an earlier figure too, so this one may be all its traffic by then, or only what "
                    "is new. {}",
                    label_of(entry), naming_options("Give --forecast totals or --forecast additions")));
  }

  /// Takes off each total of one period what is carried already: first of its own rules, then of any.
  void take_off_carried(std::span<DraftDemand* const> totals, std::span<DraftDemand* const> earlier) {
    std::map<decltype(rules_of(*totals.front())), double> carried;
    for (const DraftDemand* entry : earlier) carried[rules_of(*entry)] += entry->amount;
    const auto take = [](DraftDemand& entry, double& left) {
      const double taken = std::min(entry.amount, left);
      left = rounded(left - taken, amount_decimals);
      entry.amount = rounded(entry.amount - taken, amount_decimals);
      if (taken > 0) {
        entry.gbps_beside.reset();
        entry.make_planned();
      }
      return taken > 0;
    };
    for (DraftDemand* entry : totals) take(*entry, carried[rules_of(*entry)]);
    double left = 0;
    for (const auto& [rules, amount] : carried) left += amount;
    for (DraftDemand* entry : totals) {
      if (take(*entry, left) && (entry->demand.paths > earlier.front()->demand.paths ||
                                 entry->demand.protection > earlier.front()->demand.protection))
        changed_.push_back(label_of(*entry));
    }
    if (left > 0) fallen_.push_back(label_of(*totals.front()));
  }

  void settle(const Series& series) {
    const std::span<DraftDemand* const> all(series);
    bool has_totals = false;
    for (std::size_t first = 0, end = 0; first < series.size(); first = end) {
      const DraftDemand& entry = *series[first];
      while (end < series.size() && period_of(*series[end]) == period_of(entry)) ++end;
      const std::optional<Forecast> meaning = entry.forecast ? entry.forecast : answer_;
      if (!meaning && first > 0) return ask(entry);
      has_totals = has_totals || meaning == Forecast::totals;
      if (first == 0) continue;
      meanings_.insert(*meaning);
      if (meaning == Forecast::totals && bring_to_one_unit(series))
        take_off_carried(all.subspan(first, end - first), all.first(first));
    }
    if (has_totals) meanings_.insert(Forecast::totals);
    const DraftDemand& last = *series.back();
    const bool ends_early = std::get<0>(period_of(last)) < std::get<0>(period_of(*live_.back())) ||
                            last.list < live_.back()->list;
    if (ends_early &&
        live_.back()->forecast.value_or(answer_.value_or(Forecast::additions)) == Forecast::totals)
      fallen_.push_back("after " + label_of(last));
  }

  void note_outcome() {
    const auto dated =
        std::ranges::find_if(live_, [](const DraftDemand* entry) { return entry->demand.year.has_value(); });
    const int first = dated == live_.end() ? 0 : *(*dated)->demand.year;
    const int last = std::ranges::max(live_, {}, [](const DraftDemand* entry) {
                       return entry->demand.year;
                     })->demand.year.value_or(0);
    const std::string figures = dated == live_.end() ? "The later table's figures"
                                : first == last
                                    ? fmt::format("The figures of the year {}", last)
                                    : fmt::format("The figures of the years {} to {}", first, last);
    if (!meanings_.contains(Forecast::totals)) {
      findings_.assume(figures + " are taken as additions: each comes on top of those before it.");
    } else if (meanings_.size() == 1) {
      findings_.assume(figures + " are taken as totals: each adds only its growth over those before it.");
    } else {
      findings_.assume(figures + " are taken as totals or as additions, as their headings say.");
    }
    if (!fallen_.empty())
      findings_.warn(
          fmt::format("Totals fall or end, but what is built stays, so the highest so far counts: {}.",
                      list_of(fallen_)));
    if (!changed_.empty())
      findings_.warn(
          fmt::format("A later total's protection holds only for its growth: {}.", list_of(changed_)));
  }

  void drop_empty_figures() {
    std::map<std::pair<const Source*, int>, bool> has_traffic;
    for (const DraftDemand& entry : demands_) {
      if (entry.is_year_column)
        has_traffic[{entry.origin.source.get(), entry.origin.row}] |= entry.amount != 0;
    }
    if (const auto idle = std::ranges::count(has_traffic, false, [](const auto& row) { return row.second; });
        idle > 0)
      findings_.assume(fmt::format("Left out: {} with nothing to add in any year.", count_of(idle, "row")));
    for (DraftDemand* entry : live_) {
      if (entry->amount != 0) continue;
      // A mistyped name is a fault, even where it costs nothing.
      if (!entry->is_year_column || entry->demand.year == live_.back()->demand.year)
        std::ignore = resolve_ends(*entry, "demand", nodes_, findings_);
    }
    std::erase_if(live_, [](const DraftDemand* entry) { return entry->amount == 0; });
  }

  /// The earliest figure keeps the id. One that comes twice in one period stays, to be reported.
  void make_ids_unique() {
    FreshNames ids;
    for (const DraftDemand& entry : demands_) ids.reserve(entry.demand.id);
    std::map<std::string, Period> first_period;
    for (DraftDemand* entry : live_) {
      std::string& id = entry->demand.id;
      if (id.empty() || first_period.emplace(id, period_of(*entry)).first->second == period_of(*entry))
        continue;
      id = ids.take(entry->demand.year ? fmt::format("{}/{}", id, *entry->demand.year) : id);
    }
    std::erase_if(demands_, [](const DraftDemand& entry) { return entry.amount == 0; });
  }

  std::vector<DraftDemand>& demands_;
  const NameIndex& nodes_;
  Findings& findings_;
  std::optional<Forecast> answer_;
  Series live_;
  int present_year_ = -1;
  bool has_lists_ = false;
  bool has_asked_ = false;
  std::set<Forecast> meanings_;
  std::vector<std::string> fallen_;
  std::vector<std::string> changed_;
};

}  // namespace

void settle_forecast(Draft& draft, const NameIndex& nodes, Reading& reading) {
  const bool has_periods = std::ranges::any_of(draft.demands, [](const DraftDemand& entry) {
    return entry.demand.year || entry.list > 0 || entry.is_year_column;
  });
  if (has_periods || reading.options.forecast) ForecastSettler(draft, nodes, reading).run();
}

}  // namespace lightplan::core
