#include "write/terminal/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <utility>

#include "design_file/figures.hpp"
#include "read/equipment/placeholders.hpp"
#include "support/text.hpp"
#include "write/margins.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"
#include "write/schemes.hpp"
#include "write/terminal/changes.hpp"
#include "write/terminal/summary.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

const std::string& currency_of(const ComparedDesign& compared) {
  return compared.design.problem.equipment.currency;
}

std::optional<double> cost_change(const ComparedDesign& compared, const ComparedDesign& first) {
  if (first.assessment.total_cost <= 0 || currency_of(compared) != currency_of(first)) return std::nullopt;
  return compared.assessment.total_cost / first.assessment.total_cost - 1;
}

/// By pair of nodes, since catalogues group the same services into different demands.
auto gbps_by_ends(const Problem& problem) {
  const Network& network = problem.network;
  std::map<std::pair<std::string, std::string>, double> traffic;
  for (const Demand& demand : network.demands)
    traffic[std::minmax(network.nodes[demand.from].name, network.nodes[demand.to].name)] +=
        gbps_of(demand, problem.equipment);
  for (auto& [ends, gbps] : traffic) gbps = tidy_figure(gbps);
  return traffic;
}

void note_prices(const ComparedDesign& compared, const ComparedDesign& first,
                 std::vector<std::string>& notes) {
  const Equipment& one = compared.design.problem.equipment;
  const Equipment& other = first.design.problem.equipment;
  if (one.currency != other.currency) {
    const auto unit = [](const Equipment& of) {
      return of.currency.empty() ? "no named currency" : of.currency;
    };
    notes.push_back(fmt::format(
        "{} is priced in {} and {} in {}. Nothing is converted, so their costs cannot be compared.",
        compared.file, unit(one), first.file, unit(other)));
  } else if (one.catalogue != other.catalogue &&
             !(parts_at_default_prices(one).empty() && parts_at_default_prices(other).empty())) {
    notes.push_back(
        fmt::format("{} has another catalogue than {}, and default prices are on no common scale. Put in "
                    "your own before you compare their costs.",
                    compared.file, first.file));
  }
}

/// What the designs' catalogues call the item.
std::string muxes_title(const std::vector<ComparedDesign>& designs) {
  std::set<std::string_view> titles;
  for (const ComparedDesign& compared : designs)
    titles.insert(wording_of(compared.design.problem.equipment).muxes);
  return fmt::format("{}", fmt::join(titles, " or "));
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
    note_if(gbps_by_ends(design.problem) != gbps_by_ends(first.problem), "has other demands");
    note_if(design.problem.equipment != first.problem.equipment, "has other equipment");
    note_if(design.settings.has_channel_plan() != first.settings.has_channel_plan(),
            "counts its equipment in another way");
    note_prices(compared, designs.front(), notes);
    note_if(!compared.assessment.cost_by_year.empty() && !designs.front().assessment.cost_by_year.empty() &&
                (compared.assessment.cost_by_year.front().year !=
                     designs.front().assessment.cost_by_year.front().year ||
                 design.settings.discount != first.settings.discount),
            "has its present value in another year or at another rate");
    if (shows_schemes(design) && proven_gap(design, compared.assessment))
      notes.push_back(fmt::format("{}: {}", compared.file, loose_bound_notice));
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
  rows.add("Catalogue", [](const ComparedDesign& of) {
    return std::string(name_of(of.design.problem.equipment.catalogue, catalogue_names));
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
  rows.add("Default prices in use", [](const ComparedDesign& of) {
    return parts_at_default_prices(of.design.problem.equipment).empty() ? "no" : "yes";
  });
  rows.add("Cost", [](const ComparedDesign& of) {
    return money_text(of.assessment.total_cost, of.design.problem.equipment);
  });
  rows.add("  against the first", [&](const ComparedDesign& of) {
    const std::optional<double> change = cost_change(of, designs.front());
    return change && &of != designs.data() ? fmt::format("{:+.2f}%", 100 * *change) : "-";
  });
  const auto any_network = [&](const auto& has) {
    return std::ranges::any_of(designs,
                               [&](const ComparedDesign& of) { return has(of.design.problem.network); });
  };
  rows.add(any_network(has_installed) ? "  to buy, most above the optimum" : "  most above the optimum",
           [](const ComparedDesign& of) {
             const std::optional<double> gap = proven_gap(of.design, of.assessment);
             return gap ? gap_text(*gap) : "-";
           });
  for (std::size_t item = 0; item < item_keys.size(); ++item) {
    const auto cost = [&](const Assessment& assessment) { return assessment.cost.figures[item]; };
    if (std::ranges::any_of(designs, cost, &ComparedDesign::assessment))
      rows.add_figure("  for " + (static_cast<Item>(item) == Item::mux ? muxes_title(designs)
                                                                       : std::string(item_keys[item])),
                      cost);
  }
  rows.add_figure("  leased", &Assessment::leased_cost);
  if (any_network(has_installed)) {
    rows.add_figure("Installed", [](const Assessment& of) { return of.total_cost - of.new_cost; });
    rows.add_figure("To buy", &Assessment::new_cost);
  }
  if (any_network([](const Network& network) { return !years_of(network).empty(); }))
    rows.add_figure("Present value of purchases", &Assessment::present_value);
}

/// Those at the paths' ends and those that regenerate, together.
void add_transponder_type_rows(ComparisonRows& rows, const std::vector<ComparedDesign>& designs) {
  std::map<std::string, std::map<const ComparedDesign*, double>> by_type;
  for (const ComparedDesign& of : designs) {
    for (const OrderTotal& type :
         totals_by_type(order_of_network(of.assessment, of.design.problem.equipment), Item::terminal))
      by_type[type.name][&of] = type.quantity;
  }
  for (auto& type : by_type)
    rows.add(type.first + " transponders in all",
             [&](const ComparedDesign& of) { return with_thousands(type.second[&of]); });
}

void add_scheme_rows(ComparisonRows& rows, const std::vector<ComparedDesign>& designs) {
  if (std::ranges::any_of(designs, unprotected_by_choice, &ComparedDesign::design))
    rows.add("  that ask for one path",
             [](const ComparedDesign& of) { return with_thousands(unprotected_by_choice(of.design)); });
  if (std::ranges::none_of(designs, shows_schemes, &ComparedDesign::design)) return;
  std::map<std::string, std::map<const ComparedDesign*, int>> by_scheme;
  for (const ComparedDesign& of : designs) {
    for (const auto& [scheme, demands] : demands_by_scheme(of.design.plan)) by_scheme[scheme][&of] = demands;
  }
  for (auto& scheme : by_scheme)
    rows.add("  with scheme " + scheme.first,
             [&](const ComparedDesign& of) { return with_thousands(scheme.second[&of]); });
}

void add_sharing_rows(ComparisonRows& rows, const std::vector<ComparedDesign>& designs) {
  if (std::ranges::all_of(designs,
                          [](const ComparedDesign& of) { return of.assessment.restored_demands == 0; }))
    return;
  const auto add = [&](const std::string& title, std::int64_t RestorationCensus::* count) {
    rows.add_figure(title,
                    [&](const Assessment& of) { return static_cast<double>(restoration_census(of).*count); });
  };
  add("Regenerators in pools", &RestorationCensus::regenerators);
  add("Terminals in pools", &RestorationCensus::terminals);
  add("Channels or slots lit", &RestorationCensus::lit_slots);
  add("Channels or slots held", &RestorationCensus::held_slots);
}

}  // namespace

std::string comparison_text(const std::vector<ComparedDesign>& designs) {
  ComparisonRows rows(designs);
  add_setting_rows(rows);
  rows.add_gap();
  add_cost_rows(rows, designs);
  rows.add_gap();
  for (const Item item : {Item::amplifier, Item::mux, Item::regenerator, Item::terminal}) {
    rows.add_figure(item == Item::mux ? muxes_title(designs) : std::string(name_of(item, item_titles)),
                    [&](const Assessment& of) { return of.quantity[item]; });
  }
  add_transponder_type_rows(rows, designs);
  rows.add_figure("Lit fibre pairs", &Assessment::lit_fibres);
  rows.add_figure("Lit links", &Assessment::lit_links);
  rows.add_figure("  leased", &Assessment::leased_links);
  add_sharing_rows(rows, designs);
  rows.add_gap();
  rows.add("Traffic", [](const ComparedDesign& of) { return gbps_text(traffic_of(of.design.problem).gbps); });
  rows.add("Services", [](const ComparedDesign& of) {
    return with_thousands(static_cast<double>(traffic_of(of.design.problem).services));
  });
  rows.add_figure("Demands", [](const Assessment& of) { return static_cast<double>(of.demands.size()); });
  rows.add_figure("  fully protected", &Assessment::protected_demands);
  add_scheme_rows(rows, designs);
  rows.add_figure("  over their target", &Assessment::demands_over_target);
  rows.add_figure("Paths", &Assessment::paths);
  rows.add_figure("  added for the target", &Assessment::added_paths);
  rows.add("Most downtime (min/year)",
           [](const ComparedDesign& of) { return short_figure(of.assessment.worst_minutes); });
  rows.add("Least availability", [](const ComparedDesign& of) {
    return of.assessment.paths > 0 ? percent_text(of.assessment.worst_minutes) : "-";
  });
  rows.add("Least noise margin (dB)", [](const ComparedDesign& of) {
    const std::optional<MarginCensus> margins = margin_census(of.assessment, of.design.problem.equipment);
    if (margins && !std::isfinite(margins->least_db)) return std::string("out of reach");
    return margins ? fmt::format("{:.2f}", shown_margin_db(margins->least_db)) : "-";
  });
  std::string notes;
  for (const std::string& note : comparison_notes(designs)) notes += note + "\n";
  std::string text = rows.text() + (notes.empty() ? "" : "\n" + notes);
  for (std::size_t at = 1; at < designs.size(); ++at) text += changes_text(designs.front(), designs[at]);
  return text;
}

Json comparison_json(const std::vector<ComparedDesign>& designs) {
  Json columns = Json::array();
  for (const ComparedDesign& compared : designs) {
    const std::optional<double> change = cost_change(compared, designs.front());
    columns.push_back(
        {{"file", compared.file}, {"cost_change", change ? Json(tidy_figure(*change)) : Json()}});
    columns.back().update(summary_json(compared.design, compared.assessment));
  }
  Json changes = Json::array();
  for (std::size_t at = 1; at < designs.size(); ++at)
    changes.push_back(changes_json(designs.front(), designs[at]));
  return {{"designs", columns}, {"notes", comparison_notes(designs)}, {"changes", changes}};
}

}  // namespace lightplan::core
