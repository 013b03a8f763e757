#include "write/terminal/headroom.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "model/stages.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

/// Rounded down.
double own_growth(const LinkRoom& room) {
  return std::floor(100.0 * (room.load + room.free_slots) / room.load) / 100;
}

std::string blockage_text(const Network& network, const Blockage& blockage) {
  const auto labels = [&](const std::vector<Link>& links) {
    std::vector<std::string> all;
    all.reserve(links.size());
    for (const Link& link : links) all.push_back(label(network, link));
    return list_of(all, 4);
  };
  std::string text;
  if (!blockage.to_light.empty())
    text += fmt::format("  More would light a fibre on {}.\n", labels(blockage.to_light));
  if (!blockage.out_of_fibre.empty())
    text += fmt::format("  More finds no room within max_fibres on {}.\n", labels(blockage.out_of_fibre));
  return text.empty() && !blockage.shortfall.empty() ? fmt::format("  With more, {}\n", blockage.shortfall)
                                                     : text;
}

Json blockage_json(const Blockage& blockage) {
  const auto ids = [](const std::vector<Link>& links) {
    Json all = Json::array();
    for (const Link& link : links) all.push_back(link.id);
    return all;
  };
  return {{"to_light", ids(blockage.to_light)},
          {"out_of_fibre", ids(blockage.out_of_fibre)},
          {"shortfall", blockage.shortfall.empty() ? Json() : Json(blockage.shortfall)}};
}

std::string fullest_links_text(const Design& design, const Assessment& assessment, const Headroom& headroom) {
  constexpr std::size_t most_shown = 8;
  const Network& network = design.problem.network;
  const char* unit = design.problem.equipment.modes.empty() ? "channels" : "slots";
  const bool holds_some = assessment.restored_demands > 0;
  TextRows rows = {{"", fmt::format("{} in use", unit), holds_some ? "of them held" : "", "free", "full at"}};
  for (std::size_t at = 0; at < std::min(headroom.links.size(), most_shown); ++at) {
    const LinkRoom& room = headroom.links[at];
    rows.push_back({label(network, network.links[room.link]), with_thousands(room.load),
                    holds_some ? with_thousands(static_cast<double>(assessment.links[room.link].held)) : "",
                    with_thousands(room.free_slots), fmt::format("{:.2f} times", own_growth(room))});
  }
  return "\nThe links that fill first, if traffic grows on the routes that it has\n" +
         aligned_rows(rows, "lrrr");
}

std::string pair_text(const Design& design, const PairHeadroom& pair) {
  const Network& network = design.problem.network;
  std::string text = fmt::format("\n{} can be added between {} and {} with no new fibre.\n",
                                 pair.gbps > 0 ? with_thousands(pair.gbps) + " Gb/s" : "Nothing",
                                 network.nodes[pair.from].name, network.nodes[pair.to].name);
  for (const Route& route : pair.routes)
    text += fmt::format("  Over {}\n",
                        fmt::join(node_names(network, nodes_along(network, pair.from, route)), "-"));
  if (const Scheme scheme = design.settings.protection.value_or(Scheme::none);
      restores(scheme) && !pair.routes.empty())
    text += fmt::format("  That is with {}, and the routes include those that are only held.\n",
                        name_of(scheme, scheme_names));
  return text + blockage_text(network, pair.blockage);
}

}  // namespace

std::string headroom_text(const Design& design, const Assessment& assessment, const Headroom& headroom) {
  const Network& network = design.problem.network;
  const std::vector<int> years = years_of(network);
  std::string text =
      years.empty() ? "" : fmt::format("This is the network of {}, the plan's last year.\n", years.back());
  if (headroom.growth) {
    text += *headroom.growth > 1
                ? fmt::format("All traffic can grow {:.2f} times before a fibre is lit.\n", *headroom.growth)
                : "All traffic cannot grow by even 1% before a fibre is lit.\n";
    text += blockage_text(network, headroom.blockage) + fullest_links_text(design, assessment, headroom);
  } else {
    text += "The design carries no traffic that could grow.\n";
  }
  return headroom.pair ? text + pair_text(design, *headroom.pair) : text;
}

Json headroom_json(const Design& design, const Assessment& assessment, const Headroom& headroom) {
  const Network& network = design.problem.network;
  Json links = Json::array();
  for (const LinkRoom& room : headroom.links) {
    links.push_back({{"id", network.links[room.link].id},
                     {"load", room.load},
                     {"free", room.free_slots},
                     {"growth", own_growth(room)}});
    if (assessment.restored_demands > 0) links.back()["held"] = assessment.links[room.link].held;
  }
  Json record = {{"growth", headroom.growth ? Json(*headroom.growth) : Json()},
                 {"growth_blocked_by", blockage_json(headroom.blockage)},
                 {"links", links}};
  if (!headroom.pair) return record;
  const PairHeadroom& pair = *headroom.pair;
  Json routes = Json::array();
  for (const Route& route : pair.routes) {
    Json& ids = routes.emplace_back(Json::array());
    for (const LinkIndex link : route) ids.push_back(network.links[link].id);
  }
  record.update({{"from", network.nodes[pair.from].name},
                 {"to", network.nodes[pair.to].name},
                 {"gbps", pair.gbps},
                 {"routes", routes},
                 {"blocked_by", blockage_json(pair.blockage)}});
  return record;
}

}  // namespace lightplan::core
