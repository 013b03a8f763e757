#include "read/checks/doubtful_losses.hpp"

#include <fmt/core.h>

#include "read/text/numbers.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double best_fibre_db_km = 0.14;
constexpr double worst_sound_fibre_db_km = 0.35;
constexpr double patch_panels_db = 3;
constexpr double rounding_db = 0.5;

bool is_far_off(double loss_db, double km) {
  return loss_db < best_fibre_db_km * km - rounding_db ||
         loss_db > worst_sound_fibre_db_km * km + patch_panels_db;
}

/// Whether the sections on the two sides of a hut only have their shares of one figure.
bool splits_one_figure(const Link& link, std::size_t hut) {
  const bool next_has_its_own = hut + 1 < link.huts.size() && link.huts[hut + 1].loss_db;
  if (!link.huts[hut].loss_db) return !next_has_its_own;
  return link.huts[hut].assumed && next_has_its_own && link.huts[hut + 1].loss_db == link.huts[hut].loss_db;
}

}  // namespace

std::vector<DoubtfulLoss> find_doubtful_losses(const Problem& problem) {
  std::vector<DoubtfulLoss> found;
  for (LinkIndex index = 0; index < std::ssize(problem.network.links); ++index) {
    const Link& link = problem.network.links[index];
    const std::vector<Section> sections = sections_of(link, problem.equipment);
    DoubtfulLoss stretch{index};
    for (std::size_t at = 0; at < sections.size(); ++at) {
      const bool last = at == link.huts.size();
      stretch.to_km = last ? link.km : link.huts[at].km;
      stretch.loss_db += sections[at].loss_db;
      if (!last && splits_one_figure(link, at)) continue;
      if (sections[at].loss_measured && is_far_off(stretch.loss_db, stretch.to_km - stretch.from_km))
        found.push_back(stretch);
      stretch = {index, stretch.to_km};
    }
  }
  return found;
}

std::string label(const Network& network, const DoubtfulLoss& doubt) {
  const double km = doubt.to_km - doubt.from_km;
  return fmt::format("{}: {} dB over {:.1f} km{}, from km {:.1f} to {:.1f}",
                     label(network, network.links[doubt.link]), rounded(doubt.loss_db, 2), km,
                     km > 0 ? fmt::format(" ({:.2f} dB/km)", doubt.loss_db / km) : "", doubt.from_km,
                     doubt.to_km);
}

std::optional<std::string> doubtful_loss_warning(const Problem& problem) {
  const std::vector<DoubtfulLoss> doubts = find_doubtful_losses(problem);
  if (doubts.empty()) return std::nullopt;
  return fmt::format("The loss of {} is far off its length, and the design takes it as given. {}{}.",
                     count_of(std::ssize(doubts), "span"),
                     doubts.size() > 1 ? "The first is on " : "It is on ",
                     label(problem.network, doubts.front()));
}

}  // namespace lightplan::core
