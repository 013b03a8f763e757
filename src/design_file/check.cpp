#include "design_file/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "design_file/records.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The figures of one record that differ from ours. A figure that is absent or null states nothing.
class Mismatches {
 public:
  void compare(const nlohmann::json& stated, const Json& ours, std::string& path, bool is_money) {
    if (stated.is_null()) return;
    const std::size_t length = path.size();
    if (stated.is_object() && ours.is_object()) {
      for (auto entry = ours.begin(); entry != ours.end(); ++entry) {
        const std::string& key = entry.key();
        const auto found = stated.find(key);
        if (found == stated.end() || is_input_in_any_order(key)) continue;
        path.append(length == 0 ? "" : ".").append(key);
        compare(*found, *entry, path, (is_money && key != "gap" && key != "year") || key == "cost");
        path.resize(length);
      }
    } else if (stated.is_array() && ours.is_array() && stated.size() == ours.size()) {
      for (std::size_t at = 0; at < ours.size(); ++at) {
        path.append("[").append(std::to_string(at)).append("]");
        compare(stated[at], ours[at], path, is_money);
        path.resize(length);
      }
    } else if (!agree(stated, ours, is_money) && ++count_ == 1) {
      first_ = fmt::format("{} is {}, recomputed {}", path, shown(stated), shown(ours));
    }
  }

  void report(const std::string& subject, std::vector<Violation>& violations) const {
    if (count_ == 0) return;
    violations.push_back(
        {"stated-figure",
         subject + first_ +
             (count_ > 1 ? fmt::format(" (and {} there)", count_of(count_ - 1, "more figure")) : "")});
  }

 private:
  static bool is_input_in_any_order(const std::string& key) { return key == "srlg"; }

  static bool agree(const nlohmann::json& stated, const Json& ours, bool is_money) {
    if (stated.is_string() && ours.is_string())
      return stated.get_ref<const std::string&>() == ours.get_ref<const std::string&>();
    if (stated.is_boolean() && ours.is_boolean()) return stated.get<bool>() == ours.get<bool>();
    if (!stated.is_number() || !ours.is_number()) return false;
    const double size = std::abs(ours.get<double>());
    const double slack = is_money ? 0.01 + 1e-12 * size : ours.is_number_float() ? 1e-4 * size + 2e-6 : 0;
    return std::abs(stated.get<double>() - ours.get<double>()) <= slack;
  }

  template <typename Tree>
  static std::string shown(const Tree& value) {
    if (value.is_array()) return fmt::format("a list of {}", value.size());
    return value.is_object() ? "an object" : value.dump();
  }

  int count_ = 0;
  std::string first_;
};

/// A pool that is smaller than a failure needs is no stale figure: those who order by it would lose traffic.
void check_stated_pools(const nlohmann::json& stated, const Json& ours, std::vector<Violation>& violations) {
  for (const Json& pool : ours) {
    std::int64_t quantity = 0;
    for (const nlohmann::json& given : stated) {
      const auto is_same = [&](const char* key) {
        return given.contains(key) && given[key] == nlohmann::json(pool[key]);
      };
      if (is_same("site") && is_same("item") && is_same("transponder") && is_same("leased") &&
          given.contains("quantity") && given["quantity"].is_number_integer())
        quantity = given["quantity"].get<std::int64_t>();
    }
    if (quantity >= pool["quantity"].get<std::int64_t>()) continue;
    const Json& site = pool["site"];
    violations.push_back(
        {"pool", fmt::format("the pool of {}s at {} has {}, but the failure of {} needs {}",
                             pool["item"].get<std::string>(),
                             site[site.contains("node") ? "node" : "hut"].get<std::string>(), quantity,
                             pool["worst_failure"].get<std::string>(), pool["quantity"].get<int>())});
  }
}

void check_stated_figures(const DesignFile& file, const Assessment& assessment,
                          std::vector<Violation>& violations) {
  const Design& design = file.design;
  const Network& network = design.problem.network;
  const auto check = [&](const nlohmann::json& stated, const Json& ours, std::string path,
                         const std::string& subject) {
    Mismatches mismatches;
    mismatches.compare(stated, ours, path, path == "cost");
    mismatches.report(subject, violations);
  };
  const Json head = head_record(design, assessment);
  if (const auto pools = file.stated->find("pools");
      pools != file.stated->end() && pools->is_array() && head.contains("pools"))
    check_stated_pools(*pools, head["pools"], violations);
  for (const char* key :
       {"cost", "counts", "as_built", "worst_minutes", "bill", "channel_thz", "modes", "pools"}) {
    if (file.stated->contains(key) && head.contains(key)) check(file.stated->at(key), head.at(key), key, "");
  }
  const auto check_list = [&](const char* key, const auto& items, const auto& record_of, const auto& name) {
    const auto list = file.stated->find(key);
    if (list == file.stated->end() || list->is_null()) return;
    for (int at = 0; at < std::ssize(items); ++at) {
      check(list->at(at), record_of(design, assessment, at), fmt::format("{}[{}]", key, at),
            std::invoke(name, items[at]) + ": ");
    }
  };
  check_list("nodes", network.nodes, node_record, &Node::name);
  const auto newest = [](auto record_of) {
    return [record_of](const Design& given, const Assessment& assessed, int at) {
      return record_of(given, assessed, at, newest_design_version);
    };
  };
  check_list("links", network.links, newest(link_record), &Link::id);
  check_list("demands", network.demands, newest(demand_record), &Demand::id);
}

}  // namespace

Verdict verify_file(const DesignFile& file) {
  std::vector<DemandIndex> unreadable;
  std::vector<Violation> unknown;
  for (const UnknownName& name : file.unknown_names) {
    unreadable.push_back(name.demand);
    unknown.push_back({"unknown-name", name.message});
  }
  Verdict verdict = examine(file.design, unreadable);
  verdict.violations.insert(verdict.violations.begin(), unknown.begin(), unknown.end());
  if (verdict.assessment) check_stated_figures(file, *verdict.assessment, verdict.violations);
  return verdict;
}

OpenedDesign open_design(DesignFile file) {
  Verdict verdict = verify_file(file);
  const auto stale = std::ranges::stable_partition(verdict.violations, [](const Violation& violation) {
    return violation.rule != "stated-figure" && violation.rule != "lower-bound";
  });
  if (const auto broken = stale.begin() - verdict.violations.begin(); broken > 0) {
    constexpr int most_shown = 5;
    std::vector<Diagnostic> faults;
    for (int at = 0; at < broken && at < most_shown; ++at)
      faults.push_back({.file = file.file, .message = verdict.violations[at].message});
    faults.push_back({.file = file.file,
                      .message = fmt::format("the design is invalid, with {}. `lightplan verify` lists all",
                                             count_of(broken, "violation"))});
    throw InputError(std::move(faults));
  }
  if (!stale.empty()) {
    file.warnings.push_back(fmt::format("{}: its stated figures are stale ({}). Recomputed ones are used{}.",
                                        file.file, stale.front().message,
                                        file.design.lower_bound ? ", and its lower bound is dropped" : ""));
    file.design.lower_bound.reset();
  }
  return {std::move(file.design), std::move(*verdict.assessment), std::move(file.warnings)};
}

}  // namespace lightplan::core
