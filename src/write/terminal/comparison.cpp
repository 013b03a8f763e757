#include "write/terminal/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/terminal/summary.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

std::optional<double> cost_change(const ComparedDesign& compared, const ComparedDesign& first) {
  if (first.assessment.total_cost <= 0) return std::nullopt;
  return compared.assessment.total_cost / first.assessment.total_cost - 1;
}

auto traffic_of(const Network& network) {
  std::vector<std::tuple<std::string, std::string, int>> traffic;
  for (const Demand& demand : network.demands) {
    const auto [one, other] = std::minmax(network.nodes[demand.from].name, network.nodes[demand.to].name);
    traffic.emplace_back(one, other, demand.wavelengths);
  }
  std::ranges::sort(traffic);
  return traffic;
}

int unserved_in(const Plan& plan) {
  return static_cast<int>(
      std::ranges::count_if(plan.demands, [](const DemandPlan& demand) { return demand.paths.empty(); }));
}

std::vector<std::string> comparison_notes(const std::vector<ComparedDesign>& designs) {
  const Design& first = designs.front().design;
  std::vector<std::string> notes;
  for (const ComparedDesign& compared : designs) {
    const Design& design = compared.design;
    const auto note_if = [&](bool differs, std::string_view how) {
      if (differs) notes.push_back(fmt::format("{} {} than {}.", compared.file, how, designs.front().file));
    };
    note_if(traffic_of(design.problem.network) != traffic_of(first.problem.network), "has other demands");
    note_if(design.problem.equipment != first.problem.equipment, "has other equipment");
    note_if(design.settings.has_channel_plan() != first.settings.has_channel_plan(),
            "counts its equipment in another way");
    if (const int unserved = unserved_in(design.plan); unserved > 0) {
      notes.push_back(fmt::format("{} leaves {} unserved, and out of its cost and downtime.", compared.file,
                                  count_of(unserved, "demand")));
    }
  }
  return notes;
}

class ComparisonRows {
 public:
  explicit ComparisonRows(const std::vector<ComparedDesign>& designs) : designs_(designs) {}

  void add(const std::string& title, const std::function<std::string(const ComparedDesign&)>& cell) {
    std::vector<std::string>& row = rows_.emplace_back(1, title);
    for (const ComparedDesign& compared : designs_) row.push_back(cell(compared));
  }
  void add_figure(const std::string& title, const std::function<double(const Assessment&)>& figure) {
    add(title, [&](const ComparedDesign& compared) { return with_thousands(figure(compared.assessment)); });
  }
  void add_gap() { rows_.emplace_back(); }
  [[nodiscard]] std::string text() const { return aligned_rows(rows_, "lr"); }

 private:
  const std::vector<ComparedDesign>& designs_;
  TextRows rows_;
};

void add_setting_rows(ComparisonRows& rows) {
  rows.add("", [](const ComparedDesign& of) {
    constexpr std::string_view usual = "/design.json";
    return of.file.substr(0, of.file.size() - (of.file.ends_with(usual) ? usual.size() : 0));
  });
  rows.add("Architecture", [](const ComparedDesign& of) {
    return std::string(name_of(of.design.settings.architecture, architecture_names));
  });
  rows.add("Method", [](const ComparedDesign& of) {
    return fmt::format("{}{}", name_of(of.design.settings.method, method_names),
                       of.design.settings.relocate_regenerators ? ", relocated" : "");
  });
  rows.add("Counted", [](const ComparedDesign& of) {
    return of.design.settings.has_channel_plan() ? "with a channel plan" : "aggregate";
  });
  rows.add("Target (min/year)", [](const ComparedDesign& of) {
    return of.design.settings.target_minutes ? fmt::format("{:g}", *of.design.settings.target_minutes) : "-";
  });
}

void add_cost_rows(ComparisonRows& rows, const std::vector<ComparedDesign>& designs) {
  rows.add_figure("Cost", &Assessment::total_cost);
  rows.add("  against the first", [&](const ComparedDesign& of) {
    const std::optional<double> change = cost_change(of, designs.front());
    return change && &of != designs.data() ? fmt::format("{:+.2f}%", 100 * *change) : "-";
  });
  rows.add("  most above the optimum", [](const ComparedDesign& of) {
    const std::optional<double> gap = proven_gap(of.design, of.assessment);
    return gap ? gap_text(*gap) : "-";
  });
  for (std::size_t item = 0; item < item_keys.size(); ++item) {
    const auto cost = [&](const Assessment& assessment) { return assessment.cost.figures[item]; };
    if (std::ranges::any_of(designs, cost, &ComparedDesign::assessment))
      rows.add_figure(fmt::format("  for {}", item_keys[item]), cost);
  }
  rows.add_figure("  leased", &Assessment::leased_cost);
}

}  // namespace

std::string comparison_text(const std::vector<ComparedDesign>& designs) {
  ComparisonRows rows(designs);
  add_setting_rows(rows);
  rows.add_gap();
  add_cost_rows(rows, designs);
  rows.add_gap();
  for (const Item item : {Item::amplifier, Item::mux, Item::regenerator, Item::terminal}) {
    rows.add_figure(std::string(name_of(item, item_titles)),
                    [&](const Assessment& of) { return of.quantity[item]; });
  }
  rows.add_figure("Lit fibres", &Assessment::lit_fibres);
  rows.add_figure("Lit links", &Assessment::lit_links);
  rows.add_figure("  leased", &Assessment::leased_links);
  rows.add_gap();
  rows.add_figure("Demands", [](const Assessment& of) { return static_cast<double>(of.demands.size()); });
  rows.add_figure("  fully protected", &Assessment::protected_demands);
  rows.add_figure("  over their target", &Assessment::demands_over_target);
  rows.add_figure("Paths", &Assessment::paths);
  rows.add_figure("  added for the target", &Assessment::added_paths);
  rows.add("Most downtime (min/year)",
           [](const ComparedDesign& of) { return short_figure(of.assessment.worst_minutes); });
  std::string notes;
  for (const std::string& note : comparison_notes(designs)) notes += note + "\n";
  return rows.text() + (notes.empty() ? "" : "\n" + notes);
}

Json comparison_json(const std::vector<ComparedDesign>& designs) {
  Json columns = Json::array();
  for (const ComparedDesign& compared : designs) {
    const std::optional<double> change = cost_change(compared, designs.front());
    columns.push_back(
        {{"file", compared.file}, {"cost_change", change ? Json(tidy_figure(*change)) : Json()}});
    columns.back().update(summary_json(compared.design, compared.assessment));
  }
  return {{"designs", columns}, {"notes", comparison_notes(designs)}};
}

}  // namespace lightplan::core
