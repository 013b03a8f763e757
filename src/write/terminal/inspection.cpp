#include "write/terminal/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/settings.hpp"
#include "model/stages.hpp"
#include "read/assembly/huts.hpp"
#include "read/checks/doubtful_losses.hpp"
#include "read/checks/plausibility.hpp"
#include "read/text/numbers.hpp"
#include "routing/weak_points.hpp"
#include "support/text.hpp"
#include "write/risk_groups.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

struct InputCounts {
  double km = 0;
  std::int64_t huts = 0;
  std::int64_t assumed_huts = 0;
  std::int64_t estimated_lengths = 0;
  std::int64_t leased_links = 0;
  std::int64_t lit_fibres = 0;
  std::int64_t installed_demands = 0;

  explicit InputCounts(const Network& network)
      : installed_demands(std::ranges::count(network.demands, true, &Demand::installed)) {
    for (const Link& link : network.links) {
      km += link.km;
      huts += std::ssize(link.huts);
      assumed_huts += std::ranges::count(link.huts, true, &Hut::assumed);
      if (link.km_estimated) ++estimated_lengths;
      if (link.leased) ++leased_links;
      lit_fibres += std::ssize(link.lit_fibres);
    }
  }
};

std::string traffic_text(const Problem& problem) {
  const Traffic traffic = traffic_of(problem);
  if (traffic.demands == 0) return "no demands";
  if (!wording_of(problem.equipment).counts_wavelengths) return amount_text(traffic, problem.equipment);
  return fmt::format("{} ({})", count_of(traffic.demands, "demand"),
                     count_of(traffic.wavelengths, "wavelength"));
}

template <typename Item, typename Describe>
auto describe_each(const std::vector<Item>& items, const Describe& describe) {
  std::vector<decltype(describe(items[0]))> all;
  all.reserve(items.size());
  for (const Item& item : items) all.push_back(describe(item));
  return all;
}

std::vector<std::string> names_of_nodes(const Network& network, const std::vector<NodeIndex>& nodes) {
  return describe_each(nodes, [&](NodeIndex node) { return network.nodes[node].name; });
}

std::string sentences_text(std::string_view title, const std::vector<std::string>& sentences) {
  std::string text = sentences.empty() ? "" : fmt::format("\n{}\n", title);
  for (const std::string& sentence : sentences) text += fmt::format("  {}\n", sentence);
  return text;
}

/// A line that says what the items are, and a line for each of the first few.
std::string finding_text(std::string_view noun, std::string_view meaning,
                         const std::vector<std::string>& items) {
  constexpr std::size_t shown = 8;
  if (items.empty()) return "";
  std::string text = fmt::format("  {}{}:\n", count_of(std::ssize(items), noun), meaning);
  for (std::size_t at = 0; at < std::min(shown, items.size()); ++at)
    text += fmt::format("    {}\n", items[at]);
  if (items.size() > shown) text += fmt::format("    and {} more; --json lists all\n", items.size() - shown);
  return text;
}

/// The stretches that only assumed huts bridge.
std::vector<HutGap> assumed_hut_gaps(const Problem& problem) {
  return describe_each(stretches_with_assumed_huts(problem), [](const HutlessStretch& stretch) {
    return HutGap{
        stretch.link, stretch.from_km, stretch.to_km,
        fmt::format("it rests on {} that may not exist", count_of(stretch.assumed_huts, "assumed hut"))};
  });
}

std::string weak_points_text(const Problem& problem) {
  const Network& network = problem.network;
  const WeakPoints weak = find_weak_points(problem);
  const Implausible odd = find_implausible(network);
  const auto part_line = [&](const std::vector<NodeIndex>& part) {
    return fmt::format("{}: {}", count_of(std::ssize(part), "node"),
                       list_of(names_of_nodes(network, part), 4));
  };
  const auto link_line = [&](LinkIndex link) { return label(network, network.links[link]); };
  const auto gap_line = [&](const HutGap& gap) {
    return fmt::format("{}: {:.1f} km, from km {:.1f} to {:.1f}; {}", link_line(gap.link),
                       gap.to_km - gap.from_km, gap.from_km, gap.to_km, gap.cause);
  };
  const auto length_line = [&](LinkIndex at) {
    const Link& link = network.links[at];
    return fmt::format("{}: {} km, straight line {} km", link_line(at), with_thousands(link.km),
                       with_thousands(*straight_line_km(network, link)));
  };
  std::string text;
  if (weak.parts.size() > 1)
    text += finding_text("separate part", " that no link joins", describe_each(weak.parts, part_line));
  text += finding_text("bridge", ", where one cut parts the network", describe_each(weak.bridges, link_line));
  text += finding_text("cut node", ", whose loss parts the network", names_of_nodes(network, weak.cut_nodes));
  text += finding_text("hut gap", " that no amplifier bridges", describe_each(weak.hut_gaps, gap_line));
  text += finding_text("hut gap", " where the input lists no hut",
                       describe_each(assumed_hut_gaps(problem), gap_line));
  text += finding_text("link", " beyond the reach of every mode between huts that can hold regenerators",
                       describe_each(weak.beyond_reach, link_line));
  text += finding_text("span", " whose loss is far off its length",
                       describe_each(find_doubtful_losses(problem),
                                     [&](const DoubtfulLoss& doubt) { return label(network, doubt); }));
  text += finding_text("link", " shorter than the straight line", describe_each(odd.too_short, length_line));
  text +=
      finding_text("link", " over three times the straight line", describe_each(odd.too_long, length_line));
  text += finding_text("node", " whose latitude and longitude seem swapped",
                       names_of_nodes(network, odd.swapped));
  if (odd.all_swapped) text += "  Latitude and longitude seem swapped for the whole network.\n";
  return text.empty() ? "\nNo weak points: no bridge, cut node, separate part or hut gap, and no length, "
                        "loss or place in doubt.\n"
                      : "\nWeak points\n" + text;
}

std::string assumed_risks_text(const Network& network) {
  constexpr std::size_t shown = 40;
  const auto links = links_by_risk(network);
  std::vector<std::string> lines;
  for (std::size_t risk = 0; risk < network.risks.size(); ++risk) {
    const RiskGroup& group = network.risks[risk];
    if (group.is_assumed())
      lines.push_back(fmt::format("\"{}\": {}; {}", group.name, list_of(links[risk]), group.reason));
  }
  if (const std::size_t count = lines.size(); count > shown) {
    lines.resize(shown);
    lines.push_back(fmt::format("and {} more; --json lists all", count - shown));
  }
  return sentences_text("Assumed risk groups", lines);
}

}  // namespace

std::string contents_text(const Problem& problem) {
  const Network& network = problem.network;
  const InputCounts counts(network);
  return fmt::format("{}, {} ({} km), {} and {}", count_of(std::ssize(network.nodes), "node"),
                     count_of(std::ssize(network.links), "link"), with_thousands(counts.km),
                     count_of(counts.huts, "hut"), traffic_text(problem));
}

Json contents_json(const Problem& problem) {
  const Network& network = problem.network;
  const Traffic traffic = traffic_of(problem);
  const InputCounts counts(network);
  return {{"name", network.name},
          {"nodes", network.nodes.size()},
          {"links", network.links.size()},
          {"huts", counts.huts},
          {"demands", network.demands.size()},
          {"wavelengths", traffic.wavelengths},
          {"km", rounded(counts.km, 3)},
          {"gbps", rounded(traffic.gbps, 9)},
          {"services", traffic.services},
          {"warnings", problem.warnings}};
}

std::string assumptions_text(const Problem& problem) {
  return sentences_text("Warnings", problem.warnings) + sentences_text("Assumed", problem.assumptions);
}

std::string inspection_text(const Problem& problem) {
  const Network& network = problem.network;
  std::string text = fmt::format("{}: {}\n", network.name, contents_text(problem));
  std::vector<std::string> extras;
  const auto mention = [&](std::int64_t count, std::string_view noun) {
    if (count > 0) extras.push_back(count_of(count, noun));
  };
  const InputCounts counts(network);
  mention(counts.lit_fibres, "lit fibre");
  mention(counts.installed_demands, "installed demand");
  if (const std::vector<int> years = years_of(network); !years.empty())
    extras.push_back(fmt::format("demands up to the year {}", years.back()));
  mention(counts.leased_links, "lease offer");
  mention(std::ranges::count(network.risks, false, &RiskGroup::is_assumed), "shared-risk group");
  mention(std::ranges::count_if(network.risks, &RiskGroup::is_assumed), "assumed risk group");
  mention(std::ranges::count_if(network.links, [](const Link& link) { return link.max_fibres.has_value(); }),
          "fibre limit");
  mention(std::ranges::count_if(network.links, [](const Link& link) { return !link.route.empty(); }),
          "drawn route");
  if (problem.equipment.catalogue == CatalogueKind::coherent) extras.emplace_back("the coherent catalogue");
  if (problem.equipment != default_equipment(problem.equipment.catalogue))
    extras.emplace_back("equipment other than the default");
  if (!extras.empty()) text += fmt::format("It has {}.\n", list_of(extras, 10));
  text += assumptions_text(problem) + assumed_risks_text(network) + weak_points_text(problem);
  if (network.demands.empty())
    text += "\nTo design it, give demands with --demands FILE, or draw some with \"lightplan generate\".\n";
  return text;
}

Json inspection_json(const Problem& problem) {
  const Network& network = problem.network;
  const InputCounts counts(network);
  const WeakPoints weak = find_weak_points(problem);
  const Implausible odd = find_implausible(network);
  const auto length_json = [&](LinkIndex at) {
    const Link& link = network.links[at];
    return Json{{"link", link.id},
                {"km", link.km},
                {"straight_line_km", rounded(*straight_line_km(network, link), 3)}};
  };
  const auto gap_json = [&](const HutGap& gap) {
    return Json{{"link", network.links[gap.link].id},
                {"from_km", gap.from_km},
                {"to_km", gap.to_km},
                {"cause", gap.cause}};
  };
  Json object = contents_json(problem);
  object["catalogue"] = name_of(problem.equipment.catalogue, catalogue_names);
  object["assumed_huts"] = counts.assumed_huts;
  object["estimated_lengths"] = counts.estimated_lengths;
  object["estimated_places"] = std::ranges::count(network.nodes, true, &Node::place_estimated);
  object["leased_links"] = counts.leased_links;
  object["lit_fibres"] = counts.lit_fibres;
  object["installed_demands"] = counts.installed_demands;
  object["years"] = years_of(network);
  object["risk_groups"] = std::ranges::count(network.risks, false, &RiskGroup::is_assumed);
  object["assumed_risk_groups"] = assumed_risk_groups_json(network);
  object["assumptions"] = problem.assumptions;
  object["parts"] = describe_each(
      weak.parts, [&](const std::vector<NodeIndex>& part) { return names_of_nodes(network, part); });
  object["bridges"] = describe_each(weak.bridges, [&](LinkIndex link) { return network.links[link].id; });
  object["cut_nodes"] = names_of_nodes(network, weak.cut_nodes);
  object["hut_gaps"] = describe_each(weak.hut_gaps, gap_json);
  for (const HutGap& gap : assumed_hut_gaps(problem)) object["hut_gaps"].push_back(gap_json(gap));
  object["links_beyond_reach"] =
      describe_each(weak.beyond_reach, [&](LinkIndex link) { return network.links[link].id; });
  object["doubtful_losses"] = describe_each(find_doubtful_losses(problem), [&](const DoubtfulLoss& doubt) {
    return Json{{"link", network.links[doubt.link].id},
                {"from_km", doubt.from_km},
                {"to_km", doubt.to_km},
                {"loss_db", rounded(doubt.loss_db, 3)}};
  });
  object["short_links"] = describe_each(odd.too_short, length_json);
  object["long_links"] = describe_each(odd.too_long, length_json);
  object["all_swapped"] = odd.all_swapped;
  object["swapped_nodes"] = names_of_nodes(network, odd.swapped);
  return object;
}

}  // namespace lightplan::core
