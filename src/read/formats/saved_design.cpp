#include <map>
#include <memory>
#include <nlohmann/json.hpp>

#include "accounting/installed.hpp"
#include "design_file/check.hpp"
#include "design_file/load.hpp"
#include "model/stages.hpp"
#include "read/equipment/equipment.hpp"
#include "read/equipment/write_back.hpp"
#include "read/formats/formats.hpp"

namespace lightplan::core {
namespace {

template <typename LinkOrHut>
DraftFibre saved_fibre(const LinkOrHut& saved) {
  DraftFibre fibre{saved.loss_db};
  if (!saved.fibre_type.empty()) fibre.types.push_back(saved.fibre_type);
  return fibre;
}

}  // namespace

Draft read_saved_design(std::string_view text, const Origin& origin, Reading& reading) {
  DesignFile file = load_design_from_text(text, origin.source->file);
  const Problem problem = file.design.problem;
  if (!reading.kept && (reading.options.installed || has_installed(problem.network))) {
    OpenedDesign opened = open_design(std::move(file));
    reading.kept = std::make_shared<Design>(reading.options.installed
                                                ? all_installed(std::move(opened.design), opened.assessment)
                                                : only_installed(std::move(opened.design)));
  }
  const Network& network = problem.network;
  Draft draft{.origin = origin, .name = network.name, .own_tables = true};
  if (!reading.options.equipment) {
    reading.catalogue_chosen = true;
    draft.equipment =
        equipment_from_json(equipment_json(problem.equipment), origin.source->file, reading.options.catalogue)
            .report_to(reading.findings);
  }
  for (const Node& node : network.nodes) {
    const auto point =
        node.place ? std::optional(Point{node.place->longitude, node.place->latitude}) : std::nullopt;
    draft.nodes.push_back(
        {.origin = origin, .name = node.name, .point = point, .point_estimated = node.place_estimated});
  }
  for (const Link& link : network.links) {
    if (link.generated) continue;
    DraftLink entry{.origin = origin,
                    .from = network.nodes[link.from].name,
                    .to = network.nodes[link.to].name,
                    .km = link.km,
                    .pmd = link.pmd,
                    .link = link,
                    .fibre = saved_fibre(link),
                    .lit_fibres = 0,
                    .reserved_channels = link.reserved_channels};
    for (const RiskIndex risk : link.risks) {
      if (!network.risks[risk].is_assumed()) entry.risks.push_back(network.risks[risk].name);
    }
    for (const Hut& hut : link.huts) {
      DraftHut& listed = entry.huts.emplace_back(DraftHut{origin, hut, saved_fibre(hut)});
      listed.hut.amplified = false;
      listed.hut.opened_fibres.clear();
      if (hut.can_regenerate != huts_regenerate_by_default(problem.equipment))
        listed.regenerators = hut.can_regenerate;
    }
    entry.link.risks.clear();
    entry.link.huts.clear();
    draft.links.push_back(std::move(entry));
  }
  if (!reading.wants_demands) return draft;
  std::map<std::string, std::size_t> rows;
  for (const Demand& demand : network.demands) {
    DraftDemand entry{origin,
                      network.nodes[demand.from].name,
                      network.nodes[demand.to].name,
                      static_cast<double>(demand.wavelengths),
                      DemandUnit::wavelengths,
                      {},
                      {},
                      demand};
    for (const NodeIndex node : demand.avoid_nodes) entry.avoid_nodes.push_back(network.nodes[node].name);
    for (const LinkIndex link : demand.avoid_links) entry.avoid_links.push_back(network.links[link].id);
    entry.via = node_names(network, demand.via);
    entry.forecast = Forecast::additions;
    entry.demand.services.clear();
    entry.demand.known_paths.clear();
    entry.demand.installed = entry.demand.paths_assumed = false;
    if (demand.services.empty()) draft.demands.push_back(entry);
    for (const Service& service : demand.services) {
      // The parts of a service that was split are one row again.
      const auto [row, is_new] = rows.try_emplace(service.id, draft.demands.size());
      if (!is_new) {
        draft.demands[row->second].amount += service.gbps;
        continue;
      }
      entry.demand.id = service.id;
      entry.demand.year = service.year ? service.year : demand.year;
      entry.amount = service.gbps;
      entry.unit = DemandUnit::gbps;
      draft.demands.push_back(entry);
    }
  }
  return draft;
}

}  // namespace lightplan::core
