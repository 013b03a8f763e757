#include "optics/span_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "optics/hut_selection.hpp"

namespace lightplan::core {
namespace {

Mode only_mode_of(const Equipment& equipment) {
  return {.gbps = equipment.channel_gbps,
          .terminal_price = equipment.terminal_price,
          .regenerator_price = equipment.regenerator_price,
          .limit = {std::pow(10, -equipment.margin_db / 10) + reach_tolerance,
                    equipment.pmd_limit_ps * equipment.pmd_limit_ps + reach_tolerance, infinite}};
}

class SpanTable final : public ReachRule {
 public:
  explicit SpanTable(const Equipment& given) : ReachRule(given, {only_mode_of(given)}) {}

  Line line(const LinkProfile& profile, LineSites sites) const override {
    Line made = noiseless_line(profile, std::move(sites.amplified));
    double longest_km = 0;
    for (int span = 0; span < std::ssize(made.spans); ++span)
      longest_km = std::max(longest_km, table_km(profile, made.start_of(span), made.end_of(span, profile)));
    made.budget = budget_for(longest_km);
    for (Span& span : made.spans)
      span.impairment.noise = made.budget ? 1.0 / made.budget->max_spans : infinite;
    return made;
  }

  bool regenerators_add_noise() const override { return false; }

  std::vector<SpanGraph> span_graphs(const LinkProfile& profile) const override {
    std::vector<SpanGraph> graphs;
    for (const LinkBudget& budget : equipment().link_budgets) {
      const auto fits = [&](int start, int end) {
        return table_km(profile, start, end) <= budget.span_km + reach_tolerance;
      };
      SpanGraph graph(profile, fits, 1.0 / budget.max_spans);
      if (graph.bridges_every_gap() && (graphs.empty() || !graphs.back().has_spans_of(graph)))
        graphs.push_back(std::move(graph));
    }
    return graphs;
  }

  // Greedy huts for each budget, and the budget that is cheapest for one full fibre. Where no greedy line
  // carries light, the cheapest line that does.
  std::optional<Line> usual_line(const LinkProfile& profile,
                                 const std::vector<SpanGraph>& graphs) const override {
    const Module& module = equipment().modules.back();
    const Mode& mode = modes().front();
    const LinePrices prices{
        module.amplifier_price + equipment().hut_price,
        module.channels * mode.regenerator_price + module.amplifier_price + 2 * module.mux_price};
    std::optional<Line> best;
    double best_cost = 0;
    const auto consider = [&](LineSites sites) {
      Line made = line(profile, std::move(sites));
      if (modes_across(made, modes()) == 0) return;
      const double cost = prices.of(made, mode.limit);
      if (best && cost >= best_cost) return;
      best = std::move(made);
      best_cost = cost;
    };
    for (const SpanGraph& graph : graphs) consider({graph.fewest_huts()});
    if (best) return best;
    for (const SpanGraph& graph : graphs) {
      if (auto sites = cheapest_sites(profile, graph, prices, mode.limit)) consider(std::move(*sites));
    }
    return best;
  }

  std::optional<std::string> span_fault(const LinkProfile& profile, int start, int end) const override {
    const double km = table_km(profile, start, end);
    if (budget_for(km)) return std::nullopt;
    std::string limit =
        fmt::format("the longest link budget is {:g} km", equipment().link_budgets.back().span_km);
    if (km == profile.km(start, end)) return limit;
    return fmt::format("its {:g} dB count as {:g} km, but {}", profile.loss_db(start, end), km, limit);
  }

  Margins margins(ModeIndex /*mode*/, const Impairment& gathered) const override {
    return {.noise = 1 - gathered.noise,
            .noise_db = -10 * std::log10(gathered.noise),
            .pmd_ps = equipment().pmd_limit_ps - std::sqrt(gathered.pmd_ps2)};
  }

 private:
  /// What a span counts as against the table, which knows no loss.
  [[nodiscard]] double table_km(const LinkProfile& profile, int start, int end) const {
    if (profile.points[start].measured_sections == profile.points[end].measured_sections)
      return profile.km(start, end);
    return std::max(profile.km(start, end), profile.loss_db(start, end) / equipment().budget_loss_db_km);
  }

  [[nodiscard]] std::optional<LinkBudget> budget_for(double span_km) const {
    for (const LinkBudget& budget : equipment().link_budgets) {
      if (span_km <= budget.span_km + reach_tolerance) return budget;
    }
    return std::nullopt;
  }
};

}  // namespace

std::unique_ptr<const ReachRule> span_table_rule(const Equipment& equipment) {
  return std::make_unique<SpanTable>(equipment);
}

}  // namespace lightplan::core
