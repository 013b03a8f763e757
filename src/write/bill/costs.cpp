#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/order.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

SheetColumn size_column(const Equipment& equipment) {
  return {fmt::format("Size ({}s)", wording_of(equipment).channel), 12};
}
SheetCell size_cell(const BillLine& line) { return line.size > 0 ? SheetCell(1.0 * line.size) : SheetCell(); }
const char* ownership_of(const BillLine& line) { return line.leased ? "leased" : "owned"; }
const char* unit_of(const BillLine& line) { return line.item == Item::fibre ? "km" : "each"; }

/// `leading`, and then the columns of an order's line.
std::vector<SheetColumn> with_order_columns(std::vector<SheetColumn> leading, const Equipment& equipment) {
  leading.insert(leading.end(), {{"Item", 17},
                                 size_column(equipment),
                                 {"Ownership", 13},
                                 {"Quantity", 12},
                                 {"Unit", 7},
                                 {"Unit price", 13, hundredths_format},
                                 {"Cost", 17, hundredths_format, true},
                                 {"Currency", 11},
                                 {"Type", 16},
                                 {"Part number", 20}});
  return leading;
}

/// `row` holds the leading cells, and is row `number` of its sheet as Excel counts.
SheetRow with_order_line(SheetRow row, const OrderLine& ordered, const Equipment& equipment, int number) {
  const BillLine& line = ordered.bought;
  const auto quantity_column = static_cast<char>('A' + row.size() + 3);
  const auto price_column = static_cast<char>(quantity_column + 2);
  row.insert(row.end(), {ordered.title, size_cell(line), ownership_of(line), tidy_cost(line.quantity),
                         unit_of(line), line.unit_price,
                         CellFormula{fmt::format("{0}{2}*{1}{2}", quantity_column, price_column, number),
                                     tidy_cost(line.cost())},
                         equipment.currency, ordered.type, ordered.part_number});
  return row;
}

const char* price_source(const BillLine& line, const Equipment& equipment) {
  if (line.unit_price == 0) return "not set";
  return has_default_price(line, equipment) ? "a default" : "yours";
}

std::vector<SheetColumn> site_columns() {
  return {{"Site", 22}, {"Kind of site", 13}, {"Link"}, {"Along the link (km)", 13, tenths_format}};
}

/// The nodes, and then each link's amplified huts and the link itself. `visit` gets the cells that name it.
void for_each_billed_site(const Design& design, const Assessment& assessment,
                          const std::function<void(const SheetRow&, const Bill&)>& visit) {
  const Network& network = design.problem.network;
  for (std::size_t node = 0; node < network.nodes.size(); ++node)
    visit({network.nodes[node].name, "node", {}, {}}, assessment.nodes[node]);
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    const Link& link = network.links[at];
    for (const HutIndex index : design.plan.links[at].amplified) {
      const Hut& hut = link.huts[index];
      visit({hut.name, kind_of_site(network, Site::at_hut(at, index)), link.id, hut.km},
            assessment.links[at].huts[index].bill);
    }
    visit({link.id, "link", link.id, {}}, assessment.links[at].bill);
  }
}

}  // namespace

Sheet items_sheet(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  std::vector<SheetColumn> columns = with_order_columns({}, equipment);
  columns.insert(columns.end(), {{"Price is", 12}, {"Note", 66}});
  return {"Bill by item", std::move(columns), [&equipment, &assessment](const RowSink& add) {
            int number = 1;
            for (const OrderLine& line : purchases_of_network(assessment, equipment)) {
              SheetRow row = with_order_line({}, line, equipment, ++number);
              row.insert(row.end(), {price_source(line.bought, equipment), line.note});
              add(row);
            }
          }};
}

Sheet sites_sheet(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  std::vector<SheetColumn> columns = with_order_columns(site_columns(), equipment);
  if (!assessment.cost_by_year.empty()) columns.push_back({"Year", 9});
  return {"Bill by site", std::move(columns), [&](const RowSink& add) {
            int written = 0;
            for_each_billed_site(design, assessment, [&](const SheetRow& site, const Bill& bill) {
              for (const OrderLine& line : to_buy(order_of_site(bill, equipment))) {
                SheetRow row = with_order_line(site, line, equipment, written++ % most_sheet_rows + 2);
                row.push_back(year_cell(line.bought.stage));
                add(row);
              }
            });
          }};
}

Sheet purchases_by_year_sheet(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  return {"Bill by year", with_order_columns({{"Year", 9}}, equipment), [&](const RowSink& add) {
            std::vector<OrderLine> order = to_buy(order_of_network(assessment, equipment));
            std::ranges::stable_sort(order, {}, [](const OrderLine& line) { return line.bought.stage; });
            int number = 1;
            for (const OrderLine& line : order)
              add(with_order_line({year_cell(line.bought.stage)}, line, equipment, ++number));
          }};
}

// It has no prices, so that it cannot pass for an order.
Sheet installed_sheet(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  std::vector<SheetColumn> columns = site_columns();
  columns.insert(columns.end(), {{"Item", 17},
                                 {"Type", 16},
                                 size_column(equipment),
                                 {"Ownership", 13},
                                 {"Installed", 12},
                                 {"Unit", 7},
                                 {"Part number", 20}});
  return {"Installed", std::move(columns), [&](const RowSink& add) {
            for_each_billed_site(design, assessment, [&](const SheetRow& site, const Bill& bill) {
              for (const OrderLine& standing : installed_part(order_of_site(bill, equipment))) {
                const BillLine& line = standing.bought;
                SheetRow row = site;
                row.insert(row.end(), {standing.title, standing.type, size_cell(line), ownership_of(line),
                                       tidy_cost(line.quantity), unit_of(line), standing.part_number});
                add(row);
              }
            });
          }};
}

}  // namespace lightplan::core
