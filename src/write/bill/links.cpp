#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "design_file/spans.hpp"
#include "write/bill/sheets.hpp"
#include "write/exports/labels.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

SheetRow link_row(const Design& design, const Assessment& assessment, LinkIndex index) {
  const Network& network = design.problem.network;
  const Link& link = network.links[index];
  const LinkPlan& plan = design.plan.links[index];
  const LinkAssessment& assessed = assessment.links[index];
  const bool lit = !plan.fibres.empty();
  const auto if_lit = [&](double figure) { return lit ? SheetCell(tidy_figure(figure)) : SheetCell(); };
  const auto count = [](auto whole) { return static_cast<double>(whole); };
  const Glass glass = glass_of_link(link, design.problem.equipment);
  const std::optional<LinkBudget>& budget = assessed.line.budget;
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
          budget ? if_lit(budget->span_km) : SheetCell(),
          risks_label(network, link),
          tidy_figure(glass.loss_db),
          std::string(name_of(glass.source, loss_source_names)),
          if_lit(std::ranges::max(assessed.line.spans, {}, &Span::loss_db).loss_db),
          glass.fibre_type,
          count(link.lit_fibres.size()),
          count(std::ssize(plan.fibres) - std::ssize(link.lit_fibres)),
          fibre_years_label(plan),
          plan.runs_out_in ? SheetCell(count(*plan.runs_out_in)) : SheetCell(),
          reserved_label(link)};
}

void add_span_rows(const Problem& problem, LinkIndex index, const Line& line, const RowSink& add) {
  const Link& link = problem.network.links[index];
  const std::vector<Glass> spans = glass_of_spans(link, line, problem.equipment);
  std::string from = problem.network.nodes[link.from].name;
  for (int at = 0; at < std::ssize(spans); ++at) {
    const std::string& to =
        at < std::ssize(line.huts) ? link.huts[line.huts[at]].name : problem.network.nodes[link.to].name;
    const double km = line.spans[at].km;
    const Glass& glass = spans[at];
    add({link.id, at + 1.0, from, to, tidy_figure(km), tidy_figure(glass.loss_db),
         std::string(name_of(glass.source, loss_source_names)),
         km > 0 ? SheetCell(tidy_figure(glass.loss_db / km)) : SheetCell(), glass.fibre_type});
    from = to;
  }
}

}  // namespace

Sheet links_sheet(const Design& design, const Assessment& assessment) {
  const Wording& words = wording_of(design.problem.equipment);
  std::vector<SheetColumn> columns = {{"Link"},
                                      {"From", 18},
                                      {"To", 18},
                                      {"Length (km)", 12, tenths_format, true},
                                      {"Length is", 11},
                                      {"Ownership", 13},
                                      {"PMD (ps/√km)", 11, hundredths_format},
                                      {"Lit fibres", 9, whole_format, true},
                                      {fmt::format("Fibre sizes ({}s)", words.channel), 22},
                                      {"Fibre limit", 9},
                                      {fmt::format("Load ({}s)", words.load), 15, whole_format, true},
                                      {fmt::format("Capacity ({}s)", words.channel), 12, whole_format, true},
                                      {"Fill", 8, "0%"},
                                      {"Amplified huts", 12, whole_format, true},
                                      {"Of them assumed", 11, whole_format, true},
                                      {"Longest span (km)", 12, tenths_format},
                                      {"Link budget (km)", 13},
                                      {"Risk groups", 20},
                                      {"Loss (dB)", 10, tenths_format},
                                      {"Loss is", 16},
                                      {"Highest span loss (dB)", 13, tenths_format},
                                      {"Fibre type", 16}};
  if (grows_in_stages(design.problem.network)) {
    columns.insert(columns.end(), {{"Installed fibres", 11, whole_format, true},
                                   {"Fibres to light", 10, whole_format, true},
                                   {"Fibres by year", 30},
                                   {"Runs out in", 10},
                                   {fmt::format("Reserved {}s", words.channel), 24}});
  }
  const std::size_t own_columns = columns.size();
  if (assessment.restored_demands > 0) {
    columns.insert(columns.end(), {{"Of the load, lit", 11, whole_format, true},
                                   {"Of the load, held", 11, whole_format, true}});
  }
  return {"Links", std::move(columns), [&, own_columns](const RowSink& add) {
            for (LinkIndex link = 0; link < std::ssize(assessment.links); ++link) {
              const LinkAssessment& assessed = assessment.links[link];
              SheetRow row = link_row(design, assessment, link);
              row.resize(own_columns);
              row.insert(row.end(), {static_cast<double>(assessed.load - assessed.held),
                                     static_cast<double>(assessed.held)});
              add(row);
            }
          }};
}

Sheet spans_sheet(const Design& design, const Assessment& assessment) {
  return {"Spans",
          {{"Link"},
           {"Span", 8},
           {"From", 20},
           {"To", 20},
           {"Length (km)", 12, tenths_format},
           {"Loss (dB)", 10, hundredths_format},
           {"Loss is", 22},
           {"Loss (dB/km)", 10, "0.000"},
           {"Fibre type", 16}},
          [&](const RowSink& add) {
            for (LinkIndex link = 0; link < std::ssize(assessment.links); ++link) {
              if (!design.plan.links[link].fibres.empty())
                add_span_rows(design.problem, link, assessment.links[link].line, add);
            }
          }};
}

}  // namespace lightplan::core
