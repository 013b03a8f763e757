#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "routing/overlap.hpp"
#include "support/text.hpp"
#include "write/terminal/failure.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

constexpr int lost_services_shown = 4;

/// A way to weigh a loss.
struct LossMeasure {
  std::string_view name;
  std::string_view expected_heading;
  double (*amount)(const Loss&);
  double Loss::* expected;
};

constexpr LossMeasure loss_in_wavelengths = {
    "wavelengths", "Wavelength-min/year",
    [](const Loss& loss) { return static_cast<double>(loss.wavelengths); }, &Loss::wavelength_minutes};
constexpr LossMeasure loss_in_gbps = {"Gb/s", "Gb/s x min/year", [](const Loss& loss) { return loss.gbps; },
                                      &Loss::gbps_minutes};

const LossMeasure& loss_measure_of(const Equipment& equipment) {
  return wording_of(equipment).counts_wavelengths ? loss_in_wavelengths : loss_in_gbps;
}

enum class Ranking { amount, expected_loss };

template <typename Entry>
std::vector<Entry> ranked_failures(std::vector<Entry> failures, const LossMeasure& measure, Ranking ranking) {
  std::ranges::stable_sort(failures, std::greater(), [&](const Entry& failure) {
    const double expected = failure.loss.*measure.expected;
    return std::pair(ranking == Ranking::amount ? measure.amount(failure.loss) : expected, expected);
  });
  return failures;
}

/// The worst of those that lose anything.
template <typename Entry>
std::vector<Entry> worst_failures(const std::vector<Entry>& failures, const LossMeasure& measure,
                                  Ranking ranking, int top) {
  std::vector<Entry> worst = ranked_failures(failures, measure, ranking);
  std::erase_if(worst, [](const Entry& failure) { return failure.loss.demands == 0; });
  worst.resize(std::min<std::size_t>(worst.size(), top));
  return worst;
}

const std::vector<DemandIndex>& demands_lost(const Design& /*design*/, const FailureStudy& /*study*/,
                                             const SingleFailure& single) {
  return single.lost;
}

std::vector<std::string> ids_of_services(const Problem& problem, const std::vector<DemandIndex>& demands) {
  std::vector<std::string> ids;
  std::set<std::string> seen;
  for (const DemandIndex demand : demands) {
    for (const Service& service : services_of(problem.network.demands[demand], problem.equipment)) {
      if (seen.insert(service.id).second) ids.push_back(service.id);
    }
  }
  return ids;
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
std::string rankings_text(std::string_view subject, const Design& design, const FailureStudy& study,
                          const std::vector<Entry>& failures, int top) {
  const Problem& problem = design.problem;
  const LossMeasure& measure = loss_measure_of(problem.equipment);
  const bool counts_wavelengths = wording_of(problem.equipment).counts_wavelengths;
  std::string text;
  for (const Ranking ranking : {Ranking::amount, Ranking::expected_loss}) {
    TextRows rows = {{"", "Demands lost", counts_wavelengths ? "Wavelengths lost" : "", "Traffic lost",
                      std::string(measure.expected_heading), "Services lost"}};
    for (const Entry& failure : worst_failures(failures, measure, ranking, top)) {
      const Loss& loss = failure.loss;
      rows.push_back(
          {failure_title(problem.network, failure), with_thousands(loss.demands),
           counts_wavelengths ? with_thousands(static_cast<double>(loss.wavelengths)) : "",
           gbps_text(loss.gbps), short_figure(loss.*measure.expected),
           list_of(ids_of_services(problem, demands_lost(design, study, failure)), lost_services_shown)});
    }
    if (rows.size() == 1) break;
    text += fmt::format("\n{} by {}\n{}", subject,
                        ranking == Ranking::amount ? fmt::format("{} lost", measure.name) : "expected loss",
                        aligned_rows(rows, "lrrrrl"));
  }
  return text;
}

bool restores_any(const Design& design) {
  return std::ranges::any_of(design.plan.demands, has_restoration, &DemandPlan::paths);
}

double gbps_lost_in_contest(const Problem& problem, const DoubleCut& cut) {
  double gbps = 0;
  for (const DemandIndex demand : cut.lost_contest)
    gbps += gbps_of(problem.network.demands[demand], problem.equipment);
  return gbps;
}

/// The pairs that leave a demand with a restoration path that is whole, but taken. The worst come first.
std::vector<DoubleCut> lost_contests(const Problem& problem, const FailureStudy& study) {
  std::vector<DoubleCut> cuts;
  std::ranges::copy_if(study.pairs, std::back_inserter(cuts),
                       [](const DoubleCut& cut) { return !cut.lost_contest.empty(); });
  std::ranges::stable_sort(cuts, std::greater(),
                           [&](const DoubleCut& cut) { return gbps_lost_in_contest(problem, cut); });
  return cuts;
}

std::string contests_text(const Design& design, const FailureStudy& study, int top) {
  if (!restores_any(design)) return "";
  const Problem& problem = design.problem;
  const std::vector<DoubleCut> cuts = lost_contests(problem, study);
  if (cuts.empty())
    return "\nNo pair of cuts, in the links' order, loses a demand because a rival has what it holds.\n";
  TextRows rows = {{"", "Demands", "Traffic", "Services"}};
  for (const DoubleCut& cut : std::span(cuts).first(std::min<std::size_t>(cuts.size(), top))) {
    rows.push_back({failure_title(problem.network, cut),
                    with_thousands(static_cast<double>(cut.lost_contest.size())),
                    gbps_text(gbps_lost_in_contest(problem, cut)),
                    list_of(ids_of_services(problem, cut.lost_contest), lost_services_shown)});
  }
  return fmt::format(
      "\nLost to a rival, which came first to what the restoration path needs: {} of cuts\n{}"
      "The first link of each pair is cut first. In the other order, other demands may lose.\n",
      count_of(std::ssize(cuts), "pair"), aligned_rows(rows, "lrrl"));
}

Json loss_json(const Problem& problem, const Loss& loss, const std::vector<DemandIndex>& demands) {
  return {{"demands_lost", loss.demands},
          {"wavelengths_lost", loss.wavelengths},
          {"expected_wavelength_minutes", tidy_figure(loss.wavelength_minutes)},
          {"gbps_lost", tidy_figure(loss.gbps)},
          {"expected_gbps_minutes", tidy_figure(loss.gbps_minutes)},
          {"services_lost", ids_of_services(problem, demands)}};
}

Json single_json(const Problem& problem, const SingleFailure& single) {
  const Network& network = problem.network;
  Json entry = single.kind == SingleFailure::Kind::link
                   ? Json{{"kind", "link"}, {"name", network.links[single.index].id}}
               : single.kind == SingleFailure::Kind::node
                   ? Json{{"kind", "node"}, {"name", network.nodes[single.index].name}}
                   : Json{{"kind", "risk-group"}, {"name", network.risks[single.index].name}};
  entry.update(loss_json(problem, single.loss, single.lost));
  entry.update({{"demands_switched", single.demands_switched},
                {"protected_demands_lost", single.protected_demands_lost}});
  return entry;
}

Json pairs_json(const Design& design, const FailureStudy& study, const std::vector<DoubleCut>& cuts) {
  const Network& network = design.problem.network;
  Json pairs = Json::array();
  for (const DoubleCut& cut : cuts) {
    pairs.push_back({{"links", Json::array({network.links[cut.first].id, network.links[cut.second].id})}});
    pairs.back().update(loss_json(design.problem, cut.loss, demands_lost(design, study, cut)));
    pairs.back()["services_lost_in_contest"] = ids_of_services(design.problem, cut.lost_contest);
  }
  return pairs;
}

std::int64_t protected_losses(const FailureStudy& study) {
  std::int64_t losses = 0;
  for (const SingleFailure& single : study.singles) losses += single.protected_demands_lost;
  return losses;
}

}  // namespace

std::string study_text(const Design& design, const FailureStudy& study, int top) {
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
         rankings_text("Single failures", design, study, study.singles, top) +
         rankings_text("Pairs of cuts", design, study, study.pairs, top) + contests_text(design, study, top);
}

Json study_json(const Design& design, const FailureStudy& study, int top) {
  const LossMeasure& measure = loss_measure_of(design.problem.equipment);
  Json singles = Json::array();
  for (const SingleFailure& single : ranked_failures(study.singles, measure, Ranking::amount))
    singles.push_back(single_json(design.problem, single));
  const auto pairs_by = [&](const LossMeasure& by, Ranking ranking) {
    return pairs_json(design, study, worst_failures(study.pairs, by, ranking, top));
  };
  Json record = {{"protected_demands_lost", protected_losses(study)},
                 {"pairs_studied", study.pairs_studied},
                 {"pairs_that_lose", study.pairs.size()},
                 {"single_failures", std::move(singles)},
                 {"pairs_by_wavelengths", pairs_by(loss_in_wavelengths, Ranking::amount)},
                 {"pairs_by_gbps", pairs_by(loss_in_gbps, Ranking::amount)},
                 {"pairs_by_expected_loss", pairs_by(measure, Ranking::expected_loss)}};
  if (!restores_any(design)) return record;
  std::vector<DoubleCut> contests = lost_contests(design.problem, study);
  record["pairs_that_lose_a_contest"] = contests.size();
  contests.resize(std::min<std::size_t>(contests.size(), top));
  record["pairs_by_contest"] = pairs_json(design, study, contests);
  return record;
}

}  // namespace lightplan::core
