#include <nlohmann/json.hpp>
#include <string>

#include "design_file/figures.hpp"
#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/exports/labels.hpp"
#include "write/terminal/growth.hpp"

namespace lightplan::core {
namespace {

std::string listed_links(const Json& ids) {
  std::string text;
  for (const Json& id : ids) append_listed(text, ", ", id.get<std::string>());
  return text;
}

void add_year_rows(const Design& design, const Assessment& assessment, const RowSink& add) {
  double undated_cost = 0;
  for (const BillLine& line : assessment.bill) undated_cost += line.stage == Stage() ? line.cost() : 0;
  if (undated_cost > 0) add({year_cell(Stage()), {}, tidy_cost(undated_cost), 1.0, tidy_cost(undated_cost)});
  for (const Json& summary : years_json(design, assessment)) {
    const auto year = summary["year"].get<int>();
    const auto cost = summary["cost"].get<double>();
    const double factor = discount_factor(design.settings, assessment.cost_by_year.front().year, year);
    add({1.0 * year, summary["added_gbps"].get<double>(), cost, tidy_figure(factor), tidy_cost(cost * factor),
         listed_links(summary["links_first_lit"]), listed_links(summary["links_with_another_fibre"]),
         listed_links(summary["links_out_of_fibre"])});
  }
}

}  // namespace

Sheet years_sheet(const Design& design, const Assessment& assessment) {
  return {"Years",
          {{"Year", 9},
           {"Added (Gb/s)", 12, "", true},
           {"To buy", 17, hundredths_format, true},
           {"Discount factor", 11, "0.0000"},
           {"Present value", 17, hundredths_format, true},
           {"Links first lit", 40},
           {"Links that get another fibre", 40},
           {"Links that run out of fibre", 40}},
          [&](const RowSink& add) { add_year_rows(design, assessment, add); }};
}

}  // namespace lightplan::core
