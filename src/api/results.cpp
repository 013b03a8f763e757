#include "api/boundary.hpp"
#include "design_file/figures.hpp"

// Figures are rounded as design.json's are, so that the two agree to the last digit.

namespace lightplan {
namespace {

using core::tidy_cost;
using core::tidy_figure;

Site public_site(const core::Network& network, const core::Site& site) {
  if (site.is_node()) return {network.nodes[site.node].name, std::nullopt};
  const core::Link& link = network.links[site.link];
  return {link.huts[site.hut].name, link.id};
}

Path public_path(const core::Network& network, core::NodeIndex start, const core::Path& path,
                 const core::PathAssessment& assessed) {
  Path shown{.nodes = {network.nodes[start].name},
             .km = tidy_figure(assessed.km),
             .latency_ms = tidy_figure(assessed.latency_ms),
             .unavailability_minutes = tidy_figure(assessed.unavailability * core::minutes_per_year)};
  core::NodeIndex reached = start;
  for (const core::LinkIndex link : path.links) {
    reached = network.links[link].other_end(reached);
    shown.links.push_back(network.links[link].id);
    shown.nodes.push_back(network.nodes[reached].name);
  }
  for (const core::Site& site : path.regenerate_at) shown.regenerate_at.push_back(public_site(network, site));
  return shown;
}

}  // namespace

Cost Design::cost() const {
  const core::Assessment& assessment = state_->assessment;
  Cost sums{.total = tidy_cost(assessment.total_cost),
            .leased = tidy_cost(assessment.leased_cost),
            .lower_bound = state_->design.lower_bound};
  if (const auto gap = core::proven_gap(state_->design, assessment)) sums.gap = tidy_figure(*gap);
  for (std::size_t item = 0; item < core::item_keys.size(); ++item) {
    sums.by_kind.emplace(core::item_keys[item], tidy_cost(assessment.cost.figures[item]));
  }
  return sums;
}

std::vector<BillLine> Design::bill() const {
  std::vector<BillLine> lines;
  for (const core::BillLine& line : state_->assessment.bill) {
    lines.push_back({.item = std::string(core::name_of(line.item, core::item_names)),
                     .size = line.size > 0 ? std::optional(line.size) : std::nullopt,
                     .leased = line.leased,
                     .quantity = tidy_cost(line.quantity),
                     .unit_price = line.unit_price,
                     .cost = tidy_cost(line.cost())});
  }
  return lines;
}

std::vector<Link> Design::links() const {
  const core::Network& network = state_->design.problem.network;
  std::vector<Link> all;
  for (std::size_t at = 0; at < network.links.size(); ++at) {
    const core::Link& given = network.links[at];
    const core::LinkPlan& plan = state_->design.plan.links[at];
    Link& link = all.emplace_back(Link{.id = given.id,
                                       .from = network.nodes[given.from].name,
                                       .to = network.nodes[given.to].name,
                                       .km = given.km,
                                       .leased = given.leased,
                                       .load = state_->assessment.links[at].load,
                                       .capacity = state_->assessment.links[at].capacity,
                                       .fibres = plan.fibres});
    for (const core::HutIndex hut : plan.amplified) link.amplified_huts.push_back(given.huts[hut].name);
  }
  return all;
}

std::vector<Demand> Design::demands() const {
  const core::Network& network = state_->design.problem.network;
  std::vector<Demand> all;
  for (std::size_t at = 0; at < network.demands.size(); ++at) {
    const core::Demand& given = network.demands[at];
    const core::DemandPlan& plan = state_->design.plan.demands[at];
    const core::DemandAssessment& assessed = state_->assessment.demands[at];
    Demand& demand = all.emplace_back(Demand{.id = given.id,
                                             .from = network.nodes[given.from].name,
                                             .to = network.nodes[given.to].name,
                                             .wavelengths = given.wavelengths,
                                             .unavailability_minutes = tidy_figure(assessed.minutes),
                                             .target_minutes = state_->design.settings.target_of(given),
                                             .meets_target = assessed.meets_target});
    for (std::size_t path = 0; path < plan.paths.size(); ++path) {
      demand.paths.push_back(public_path(network, given.from, plan.paths[path], assessed.paths[path]));
    }
    for (const core::Shortfall& lack : plan.shortfalls) {
      demand.shortfalls.push_back(
          {std::string(core::name_of(lack.kind, core::shortfall_names)), lack.cause, lack.remedy});
    }
  }
  return all;
}

double Design::worst_minutes() const { return tidy_figure(state_->assessment.worst_minutes); }

bool Design::has_shortfall() const { return state_->has_shortfall(); }

std::vector<std::string> Design::warnings() const {
  std::vector<std::string> all = state_->design.warnings;
  all.insert(all.end(), state_->file_warnings.begin(), state_->file_warnings.end());
  return all;
}

}  // namespace lightplan
