#include <fmt/core.h>

#include <string>

#include "write/bill/sheets.hpp"
#include "write/bill/stage_columns.hpp"
#include "write/exports/labels.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"

namespace lightplan::core {
namespace {

/// A row for each stage at which the pool grows. It counts the parts that the bill by site orders.
void add_pool_rows(const Problem& problem, const Assessment& assessment, const SparePool& pool,
                   const StageColumns& stages, const RowSink& add) {
  const Network& network = problem.network;
  const int parts = parts_per_item(pool, assessment);
  const OrderLine ordered = order_of_site({{.item = pooled_item(pool),
                                            .quantity = 1,
                                            .transponder = assessment.modes[pool.mode].transponder}},
                                          problem.equipment)
                                .front();
  std::string claimants;
  for (const auto& [demand, amount] : pool.claimants)
    append_listed(claimants, ", ", fmt::format("{} ({})", network.demands[demand].id, amount * parts));
  for (const auto& [stage, amount] : pool.added) {
    add(stages.after(
        {site_name(network, pool.site), kind_of_site(network, pool.site), ordered.title, ordered.type,
         ordered.part_number, pool.leased ? "leased" : "owned",
         pooled_item(pool) == Item::regenerator ? "regeneration" : "transit", 1.0 * amount * parts,
         1.0 * pool.size * parts, failure_label(network, pool.worst), claimants},
        stage));
  }
}

}  // namespace

Sheet pools_sheet(const Design& design, const Assessment& assessment) {
  const StageColumns stages(design.problem.network);
  return {"Pools",
          stages.after({{"Site", 22},
                        {"Kind of site", 13},
                        {"Item", 17},
                        {"Type"},
                        {"Part number", 18},
                        {"Ownership", 13},
                        {"Use"},
                        {"Quantity", 10, whole_format, true},
                        {"Whole pool", 10},
                        {"Worst failure", 36},
                        {"Claimants", 60}}),
          [&, stages](const RowSink& add) {
            for (const SparePool* pool : equipment_pools(assessment))
              add_pool_rows(design.problem, assessment, *pool, stages, add);
          }};
}

}  // namespace lightplan::core
