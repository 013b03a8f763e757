#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "routing/overlap.hpp"
#include "support/text.hpp"
#include "write/terminal/failure.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

enum class Ranking { wavelengths, expected_loss };

/// The worst of those that lose anything. The study lists them by wavelengths already.
template <typename Entry>
std::vector<Entry> worst_failures(std::vector<Entry> failures, Ranking ranking, int top) {
  std::erase_if(failures, [](const Entry& failure) { return failure.loss.demands == 0; });
  if (ranking == Ranking::expected_loss) {
    std::ranges::stable_sort(failures, std::greater(),
                             [](const Entry& failure) { return failure.loss.wavelength_minutes; });
  }
  failures.resize(std::min<std::size_t>(failures.size(), top));
  return failures;
}

std::string failure_title(const Network& network, const SingleFailure& single) {
  if (single.kind == SingleFailure::Kind::link) return describe(network, {.links = {single.index}});
  if (single.kind == SingleFailure::Kind::node) return describe(network, {.nodes = {single.index}});
  return describe(network, {.risks = {single.index}});
}

std::string failure_title(const Network& network, const DoubleCut& cut) {
  return label(network, network.links[cut.first]) + " + " + label(network, network.links[cut.second]);
}

template <typename Entry>
std::string rankings_text(std::string_view subject, const Network& network,
                          const std::vector<Entry>& failures, int top) {
  std::string text;
  for (const Ranking ranking : {Ranking::wavelengths, Ranking::expected_loss}) {
    TextRows rows = {{"", "Demands lost", "Wavelengths lost", "Wavelength-min/year"}};
    for (const Entry& failure : worst_failures(failures, ranking, top)) {
      rows.push_back({failure_title(network, failure), with_thousands(failure.loss.demands),
                      with_thousands(static_cast<double>(failure.loss.wavelengths)),
                      short_figure(failure.loss.wavelength_minutes)});
    }
    if (rows.size() == 1) break;
    text += fmt::format("\n{} by {}\n{}", subject,
                        ranking == Ranking::wavelengths ? "wavelengths lost" : "expected loss",
                        aligned_rows(rows, "lr"));
  }
  return text;
}

Json loss_json(const Loss& loss) {
  return {{"demands_lost", loss.demands},
          {"wavelengths_lost", loss.wavelengths},
          {"expected_wavelength_minutes", tidy_figure(loss.wavelength_minutes)}};
}

Json single_json(const Network& network, const SingleFailure& single) {
  Json entry = single.kind == SingleFailure::Kind::link
                   ? Json{{"kind", "link"}, {"name", network.links[single.index].id}}
               : single.kind == SingleFailure::Kind::node
                   ? Json{{"kind", "node"}, {"name", network.nodes[single.index].name}}
                   : Json{{"kind", "risk-group"}, {"name", network.risks[single.index]}};
  entry.update(loss_json(single.loss));
  entry.update({{"demands_switched", single.demands_switched},
                {"protected_demands_lost", single.protected_demands_lost}});
  return entry;
}

Json pairs_json(const Network& network, const std::vector<DoubleCut>& cuts) {
  Json pairs = Json::array();
  for (const DoubleCut& cut : cuts) {
    pairs.push_back({{"links", Json::array({network.links[cut.first].id, network.links[cut.second].id})}});
    pairs.back().update(loss_json(cut.loss));
  }
  return pairs;
}

std::int64_t protected_losses(const FailureStudy& study) {
  std::int64_t losses = 0;
  for (const SingleFailure& single : study.singles) losses += single.protected_demands_lost;
  return losses;
}

}  // namespace

std::string study_text(const Network& network, const FailureStudy& study, int top) {
  const auto losing = [&](SingleFailure::Kind kind, std::string_view noun) {
    const auto all = std::ranges::count(study.singles, kind, &SingleFailure::kind);
    const auto bad = std::ranges::count_if(study.singles, [&](const SingleFailure& single) {
      return single.kind == kind && single.loss.demands > 0;
    });
    return all == 0
               ? ""
               : fmt::format("  {} of {}\n", with_thousands(static_cast<double>(bad)), count_of(all, noun));
  };
  const std::int64_t losses = protected_losses(study);
  return fmt::format(
             "{}, other than at its own ends.\n\nFailures that lose a demand\n{}{}{}  {} of {} of cuts, "
             "beyond what each cut loses alone\n",
             losses == 0 ? "No single failure loses a fully protected demand"
                         : "Single failures lose a fully protected demand " + count_of(losses, "time"),
             losing(SingleFailure::Kind::link, "cut"), losing(SingleFailure::Kind::risk_group, "risk group"),
             losing(SingleFailure::Kind::node, "node"),
             with_thousands(static_cast<double>(study.pairs.size())), count_of(study.pairs_studied, "pair")) +
         rankings_text("Single failures", network, study.singles, top) +
         rankings_text("Pairs of cuts", network, study.pairs, top);
}

Json study_json(const Network& network, const FailureStudy& study, int top) {
  Json singles = Json::array();
  for (const SingleFailure& single : study.singles) singles.push_back(single_json(network, single));
  return {
      {"protected_demands_lost", protected_losses(study)},
      {"pairs_studied", study.pairs_studied},
      {"pairs_that_lose", study.pairs.size()},
      {"single_failures", std::move(singles)},
      {"pairs_by_wavelengths", pairs_json(network, worst_failures(study.pairs, Ranking::wavelengths, top))},
      {"pairs_by_expected_loss",
       pairs_json(network, worst_failures(study.pairs, Ranking::expected_loss, top))}};
}

}  // namespace lightplan::core
