#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/stages.hpp"
#include "read/assembly/installed.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::vector<int> lit_fibres_of(const DraftLink& entry, bool is_lit, const Equipment& equipment,
                               Findings& findings) {
  for (const int size : entry.lit_fibre_sizes) {
    if (std::ranges::count(equipment.modules, size, &Module::channels) == 0)
      findings.fail(entry.origin, "lit_fibre_sizes",
                    fmt::format("the equipment has no fibre of {} channels", size));
  }
  if (entry.lit_fibre_sizes.empty())
    return std::vector(entry.lit_fibres.value_or(is_lit ? 1 : 0), equipment.largest_size());
  if (entry.lit_fibres && *entry.lit_fibres != std::ssize(entry.lit_fibre_sizes)) {
    findings.fail(entry.origin, "lit_fibre_sizes",
                  fmt::format("has {}, but lit_fibres is {}",
                              count_of(std::ssize(entry.lit_fibre_sizes), "size"), *entry.lit_fibres));
  }
  return entry.lit_fibre_sizes;
}

const DraftHut* listed_as(const DraftLink& entry, const Hut& hut) {
  const auto found =
      std::ranges::lower_bound(entry.huts, hut.km, {}, [](const DraftHut& listed) { return listed.hut.km; });
  return found != entry.huts.end() && found->hut.km == hut.km ? &*found : nullptr;
}

/// Returns whether the input leaves open which huts are amplified.
bool mark_amplified_huts(const DraftLink& entry, bool all_are, Link& link) {
  const bool is_stated =
      std::ranges::any_of(entry.huts, [](const DraftHut& listed) { return listed.amplified.has_value(); });
  const bool is_shown = std::ranges::any_of(entry.huts, &DraftHut::shows_amplifier);
  bool is_open = false;
  for (Hut& hut : link.huts) {
    const DraftHut* listed = listed_as(entry, hut);
    const bool is_guess = listed == nullptr || (!all_are && !is_stated && !is_shown);
    hut.amplified =
        is_guess || listed->amplified.value_or(all_are || (!is_stated && listed->shows_amplifier));
    is_open = is_open || is_guess;
  }
  return is_open;
}

}  // namespace

void light_as_listed(const DraftLink& entry, Link& link, const Equipment& equipment) {
  link.lit_fibres = {equipment.largest_size()};
  mark_amplified_huts(entry, false, link);
}

void settle_installed_links(const Draft& draft, Problem& problem, Reading& reading) {
  Findings& findings = reading.findings;
  const Equipment& equipment = problem.equipment;
  std::vector<std::string> uncounted;
  std::vector<std::string> unsized;
  std::vector<std::string> guessed;
  // The kept design's lines will take the place of what is assumed here.
  std::set<std::string> kept_lit;
  for (std::size_t at = 0; reading.kept && at < reading.kept->plan.links.size(); ++at) {
    if (!reading.kept->plan.links[at].fibres.empty())
      kept_lit.insert(reading.kept->problem.network.links[at].id);
  }
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    const DraftLink& entry = draft.links[at];
    Link& link = problem.network.links[at];
    link.reserved_channels = entry.reserved_channels;
    if (!link.reserved_channels.empty() && link.reserved_channels.back() > equipment.largest_size()) {
      findings.fail(entry.origin, "reserved_channels",
                    fmt::format("there is no channel {}: a fibre has 1 to {}", link.reserved_channels.back(),
                                equipment.largest_size()));
    }
    for (Hut& hut : link.huts) {
      const DraftHut* listed = listed_as(entry, hut);
      hut.shows_amplifier = listed != nullptr && listed->shows_amplifier && listed->amplified != false;
    }
    const bool has_amplifier = std::ranges::count(entry.huts, true, &DraftHut::amplified) > 0;
    link.lit_fibres = lit_fibres_of(entry, has_amplifier || reading.options.installed, equipment, findings);
    if (link.lit_fibres.empty()) {
      if (has_amplifier)
        findings.fail(entry.origin, "lit_fibres", "is 0, but a hut of the link is amplified");
      continue;
    }
    const bool is_guessed = mark_amplified_huts(entry, reading.options.installed, link);
    if (kept_lit.contains(link.id)) continue;
    if (is_guessed) guessed.push_back(link.id);
    if (!entry.lit_fibre_sizes.empty()) continue;
    if (!entry.lit_fibres) uncounted.push_back(link.id);
    if (equipment.modules.size() > 1) unsized.push_back(link.id);
  }
  const auto note = [&](const std::vector<std::string>& ids, const std::string& what) {
    if (!ids.empty())
      findings.assume(
          fmt::format("On {}, {}: {}.", count_of(std::ssize(ids), "lit link"), what, list_of(ids, 4)));
  };
  note(uncounted, "lit_fibres is not given, and one fibre pair is assumed, with its end equipment");
  note(unsized, fmt::format("lit_fibre_sizes is not given, and each is assumed to have {} channels",
                            equipment.largest_size()));
  note(guessed, "huts that are not known to be amplified are assumed to be");
}

}  // namespace lightplan::core
