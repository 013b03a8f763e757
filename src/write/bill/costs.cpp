#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "write/bill/sheets.hpp"
#include "write/order.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// `leading`, and then the columns of an order's line.
std::vector<SheetColumn> with_order_columns(std::vector<SheetColumn> leading, const Equipment& equipment) {
  leading.insert(leading.end(), {{"Item", 17},
                                 {fmt::format("Size ({}s)", wording_of(equipment).channel), 12},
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
  row.insert(row.end(), {ordered.title, line.size > 0 ? SheetCell(1.0 * line.size) : SheetCell(),
                         line.leased ? "leased" : "owned", tidy_cost(line.quantity),
                         line.item == Item::fibre ? "km" : "each", line.unit_price,
                         CellFormula{fmt::format("{0}{2}*{1}{2}", quantity_column, price_column, number),
                                     tidy_cost(line.cost())},
                         equipment.currency, ordered.type, ordered.part_number});
  return row;
}

const char* price_source(const BillLine& line, const Equipment& equipment) {
  if (line.unit_price == 0) return "not set";
  return has_default_price(line, equipment) ? "a default" : "yours";
}

}  // namespace

Sheet items_sheet(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  std::vector<SheetColumn> columns = with_order_columns({}, equipment);
  columns.insert(columns.end(), {{"Price is", 12}, {"Note", 66}});
  return {"Bill by item", std::move(columns), [&equipment, &assessment](const RowSink& add) {
            int number = 1;
            for (const OrderLine& line : order_of_network(assessment, equipment)) {
              SheetRow row = with_order_line({}, line, equipment, ++number);
              row.insert(row.end(), {price_source(line.bought, equipment), line.note});
              add(row);
            }
          }};
}

Sheet sites_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Network& network = design.problem.network;
    const Equipment& equipment = design.problem.equipment;
    int written = 0;
    const auto add_site = [&](const SheetRow& site, const Bill& bill) {
      for (const OrderLine& line : order_of_site(bill, equipment))
        add(with_order_line(site, line, equipment, written++ % most_sheet_rows + 2));
    };
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
      add_site({network.nodes[node].name, "node", {}, {}}, assessment.nodes[node]);
    }
    for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
      const Link& link = network.links[at];
      for (const HutIndex index : design.plan.links[at].amplified) {
        const Hut& hut = link.huts[index];
        add_site({hut.name, kind_of_site(network, Site::at_hut(at, index)), link.id, hut.km},
                 assessment.links[at].huts[index].bill);
      }
      add_site({link.id, "link", link.id, {}}, assessment.links[at].bill);
    }
  };
  return {"Bill by site",
          with_order_columns(
              {{"Site", 22}, {"Kind of site", 13}, {"Link"}, {"Along the link (km)", 13, tenths_format}},
              design.problem.equipment),
          rows};
}

}  // namespace lightplan::core
