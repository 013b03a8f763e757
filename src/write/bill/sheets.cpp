#include "write/bill/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "design_file/figures.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {
namespace {

/// `leading`, and then the columns of a bill's line.
std::vector<SheetColumn> with_bill_columns(std::vector<SheetColumn> leading) {
  leading.insert(leading.end(), {{"Item", 16},
                                 {"Size (channels)", 12},
                                 {"Ownership", 13},
                                 {"Quantity", 12},
                                 {"Unit", 7},
                                 {"Unit price", 13, hundredths_format},
                                 {"Cost", 17, hundredths_format, true}});
  return leading;
}

/// `row` holds the leading cells, and is row `number` of its sheet as Excel counts.
SheetRow with_bill_line(SheetRow row, const BillLine& line, int number) {
  const auto quantity_column = static_cast<char>('A' + row.size() + 3);
  const auto price_column = static_cast<char>(quantity_column + 2);
  row.insert(row.end(),
             {std::string(name_of(line.item, item_titles)),
              line.size > 0 ? SheetCell(1.0 * line.size) : SheetCell(), line.leased ? "leased" : "owned",
              tidy_cost(line.quantity), line.item == Item::fibre ? "km" : "each", line.unit_price,
              CellFormula{fmt::format("{0}{2}*{1}{2}", quantity_column, price_column, number),
                          tidy_cost(line.cost())}});
  return row;
}

Sheet items_sheet(const Assessment& assessment) {
  return {"Bill by item", with_bill_columns({}), [&](const RowSink& add) {
            int number = 1;
            for (const BillLine& line : assessment.bill) add(with_bill_line({}, line, ++number));
          }};
}

Sheet sites_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Network& network = design.problem.network;
    int written = 0;
    const auto add_site = [&](const SheetRow& site, const Bill& bill) {
      for (const BillLine& line : bill) add(with_bill_line(site, line, written++ % most_sheet_rows + 2));
    };
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
      add_site({network.nodes[node].name, "node", {}, {}}, assessment.nodes[node]);
    }
    for (std::size_t at = 0; at < network.links.size(); ++at) {
      const Link& link = network.links[at];
      for (const HutIndex index : design.plan.links[at].amplified) {
        const Hut& hut = link.huts[index];
        add_site({hut.name, hut.assumed ? "assumed hut" : "hut", link.id, hut.km},
                 assessment.links[at].huts[index].bill);
      }
      add_site({link.id, "link", link.id, {}}, assessment.links[at].bill);
    }
  };
  return {"Bill by site",
          with_bill_columns(
              {{"Site", 22}, {"Kind of site", 13}, {"Link"}, {"Along the link (km)", 13, tenths_format}}),
          rows};
}

SheetRow link_row(const Design& design, const Assessment& assessment, LinkIndex index) {
  const Network& network = design.problem.network;
  const Link& link = network.links[index];
  const LinkPlan& plan = design.plan.links[index];
  const LinkAssessment& assessed = assessment.links[index];
  const bool lit = !plan.fibres.empty();
  const auto if_lit = [&](double figure) { return lit ? SheetCell(tidy_figure(figure)) : SheetCell(); };
  const auto count = [](auto whole) { return static_cast<double>(whole); };
  return {link.id,
          network.nodes[link.from].name,
          network.nodes[link.to].name,
          link.km,
          link.km_estimated ? "estimated" : "given",
          link.leased ? (lit ? "leased" : "offer") : "owned",
          link.pmd,
          count(plan.fibres.size()),
          fibres_label(plan),
          link.max_fibres ? SheetCell(count(*link.max_fibres)) : SheetCell(),
          count(assessed.load),
          count(assessed.capacity),
          if_lit(count(assessed.load) / count(std::max<std::int64_t>(assessed.capacity, 1))),
          count(plan.amplified.size()),
          count(std::ranges::count_if(plan.amplified, [&](HutIndex hut) { return link.huts[hut].assumed; })),
          if_lit(std::ranges::max(assessed.line.spans, {}, &Span::km).km),
          if_lit(assessed.line.budget.value_or(LinkBudget()).span_km),
          risks_label(network, link)};
}

Sheet links_sheet(const Design& design, const Assessment& assessment) {
  return {"Links",
          {{"Link"},
           {"From", 18},
           {"To", 18},
           {"Length (km)", 12, tenths_format, true},
           {"Length is", 11},
           {"Ownership", 13},
           {"PMD (ps/√km)", 11, hundredths_format},
           {"Lit fibres", 9, whole_format, true},
           {"Fibre sizes (channels)", 22},
           {"Fibre limit", 9},
           {"Load (wavelengths)", 15, whole_format, true},
           {"Capacity (channels)", 12, whole_format, true},
           {"Fill", 8, "0%"},
           {"Amplified huts", 12, whole_format, true},
           {"Of them assumed", 11, whole_format, true},
           {"Longest span (km)", 12, tenths_format},
           {"Link budget (km)", 13},
           {"Risk groups", 20}},
          [&](const RowSink& add) {
            for (LinkIndex link = 0; link < std::ssize(assessment.links); ++link)
              add(link_row(design, assessment, link));
          }};
}

}  // namespace

std::vector<Sheet> bill_sheets(const Design& design, const Assessment& assessment) {
  return {summary_sheet(design, assessment),     items_sheet(assessment),
          sites_sheet(design, assessment),       links_sheet(design, assessment),
          paths_sheet(design, assessment),       channel_plan_sheet(design, assessment),
          availability_sheet(design, assessment)};
}

}  // namespace lightplan::core
