#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/geography.hpp"
#include "read/assembly/assemble.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/assembly/estimated_lengths.hpp"
#include "read/routes/route_file.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

class LengthFiller {
 public:
  LengthFiller(Draft& draft, Problem& problem, Reading& reading)
      : draft_(draft),
        network_(problem.network),
        route_factor_(problem.equipment.route_factor),
        options_(reading.options),
        routes_(reading.routes),
        findings_(reading.findings) {}

  void fill(Coordinates kind) {
    std::vector<LinkIndex> unknown;
    int marked = 0;
    EstimatedLengths estimated;
    for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
      Link& link = network_.links[at];
      link.km = draft_.links[at].km.value_or(std::nan(""));
      if (draft_.links[at].km && link.km_estimated) ++marked;
      if (draft_.links[at].km || link.from < 0 || link.to < 0) continue;
      link.km_estimated = true;
      if (const std::optional<double> km = straight_km(link, kind)) {
        link.km =
            findings_.in_range(draft_.links[at].origin, "km", rounded(*km * route_factor_, 3), valid::km);
        estimated.spans.push_back(link.id);
      } else {
        unknown.push_back(at);
      }
    }
    estimated.method = fmt::format("{} times the straight line{}", route_factor_,
                                   kind == Coordinates::plane && options_.coordinate_scale_km
                                       ? fmt::format(", at {} km a unit", *options_.coordinate_scale_km)
                                       : "");
    routes_ == nullptr ? estimated.report(findings_) : routes_->hold_back(std::move(estimated));
    if (marked > 0 && draft_.own_tables)
      findings_.assume(fmt::format("The input marks {} as estimated.", count_of(marked, "length")));
    if (!unknown.empty()) fill_unknown(unknown);
  }

 private:
  [[nodiscard]] std::optional<double> straight_km(const Link& link, Coordinates kind) const {
    const auto& from = draft_.nodes[link.from].point;
    const auto& to = draft_.nodes[link.to].point;
    if (!from || !to) return std::nullopt;
    if (kind == Coordinates::degrees) return great_circle_km(as_place(*from), as_place(*to));
    if (!options_.coordinate_scale_km) return std::nullopt;
    return std::hypot(from->x - to->x, from->y - to->y) * *options_.coordinate_scale_km;
  }

  void fill_unknown(const std::vector<LinkIndex>& unknown) {
    const bool drawn = std::ranges::any_of(
        unknown, [&](LinkIndex at) { return draft_.nodes[network_.links[at].from].point.has_value(); });
    const bool all = unknown.size() == network_.links.size();
    if (options_.default_km) {
      assign(unknown, *options_.default_km, "as --default-km says");
    } else if (drawn) {
      findings_.fail(draft_.origin, "",
                     naming_options(fmt::format(
                         "no length is given for {}, and the coordinates look like a drawing's, not like "
                         "degrees. Give the km in one "
                         "unit with --coordinate-scale KM, or --degrees if they are longitude and latitude",
                         count_of(std::ssize(unknown), "link"))));
    } else if (all) {
      findings_.fail(
          draft_.origin, "",
          fmt::format(
              "the links have no lengths and the nodes no coordinates. {}",
              draft_.own_tables
                  ? "Add a column km to the links, or latitude and longitude to the nodes"
                  : naming_options("Give every link one length with --default-km KM; with that, \"lightplan "
                                   "convert\" writes tables in which you can type the real ones")));
    } else if (draft_.own_tables) {
      for (const LinkIndex at : unknown) {
        findings_.fail(draft_.links[at].origin, "km",
                       "the link has no length, and its nodes no coordinates to estimate one from");
      }
    } else {
      double total_km = 0;
      for (const Link& link : network_.links) total_km += std::isnan(link.km) ? 0 : link.km;
      assign(unknown, rounded(total_km / static_cast<double>(network_.links.size() - unknown.size()), 1),
             "the mean of the others. Change that with --default-km");
    }
  }

  void assign(const std::vector<LinkIndex>& links, double km, std::string_view reason) {
    for (const LinkIndex at : links) network_.links[at].km = km;
    findings_.assume(
        fmt::format("Neither a length nor coordinates are given for {}: each is taken as {} km, {}.",
                    count_of(std::ssize(links), "link"), km, reason));
  }

  Draft& draft_;
  Network& network_;
  double route_factor_;
  const LoadOptions& options_;
  RouteFile* routes_;
  Findings& findings_;
};

void estimate_missing_points(Draft& draft, const Network& network, Coordinates kind, Findings& findings) {
  const auto marked = std::ranges::count(draft.nodes, true, &DraftNode::point_estimated);
  if (marked > 0)
    findings.assume(fmt::format("The input marks the place of {} as estimated.", count_of(marked, "node")));
  const bool lengths_needed =
      std::ranges::any_of(draft.links, [](const DraftLink& link) { return !link.km; });
  if (!lengths_needed && (draft.own_tables || kind == Coordinates::plane)) return;
  std::vector<std::string> names;
  for (const NodeIndex node : place_between_neighbours(draft.nodes, network, kind))
    names.push_back(draft.nodes[node].name);
  if (!names.empty()) {
    findings.assume(
        fmt::format("No coordinates are given for {} ({}): each is placed between its neighbours.",
                    count_of(std::ssize(names), "node"), list_of(names, 3)));
  }
}

}  // namespace

void settle_geometry(Draft& draft, Problem& problem, Reading& reading) {
  // A point with a recorded fault gets a stand-in, so that it is not reported as missing too.
  for (DraftNode& node : draft.nodes) {
    if (node.point && std::isnan(node.point->x + node.point->y)) node.point = Point();
  }
  const std::size_t earlier_faults = reading.findings.fault_count();
  const Coordinates kind = judge_coordinates(draft, problem.network, reading);
  if (reading.findings.fault_count() > earlier_faults) reading.findings.throw_if_faulty();
  estimate_missing_points(draft, problem.network, kind, reading.findings);
  LengthFiller(draft, problem, reading).fill(kind);
  if (kind == Coordinates::plane) {
    reading.findings.assume(
        "The coordinates are not taken as degrees, so the nodes have no place on the globe.");
    for (Link& link : problem.network.links) link.route.clear();
    for (DraftLink& link : draft.links) {
      for (DraftHut& listed : link.huts) listed.hut.place.reset();
    }
    return;
  }
  for (std::size_t at = 0; at < draft.nodes.size(); ++at) {
    if (!draft.nodes[at].point) continue;
    problem.network.nodes[at].place = as_place(*draft.nodes[at].point);
    problem.network.nodes[at].place_estimated = draft.nodes[at].point_estimated;
  }
}

}  // namespace lightplan::core
