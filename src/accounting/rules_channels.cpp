#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "accounting/rules.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The channels that a block takes on some spans of one fibre.
struct Claim {
  int fibre = 0;
  int first_channel = 0;
  int end_channel = 0;
  int first_span = 0;
  int end_span = 0;
  DemandIndex demand = 0;
  int path = 0;
  bool is_held = false;
};

void claim_channels(const Design& design, DemandIndex demand, int path_index, const Trace& trace,
                    int carrier_slots, std::vector<std::vector<Claim>>& claims,
                    std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  const Path& path = design.plan.demands[demand].paths[path_index];
  const auto report = [&](const char* rule, const std::string& fault) {
    violations.push_back({rule, fmt::format("{} {}", path_label(network, demand, path_index), fault),
                          network.demands[demand].installed && std::string_view(rule) != "blocks", demand});
  };
  std::int64_t wavelengths = 0;
  for (std::size_t at = 0; at < path.blocks.size(); ++at) {
    const Block& block = path.blocks[at];
    wavelengths += block.wavelengths;
    if (block.first_channels.size() != trace.lightpaths.size()) {
      report("blocks",
             fmt::format("has {}, but block {} names {}", count_of(std::ssize(trace.lightpaths), "segment"),
                         at + 1, count_of(std::ssize(block.first_channels), "first channel")));
      continue;
    }
    for (const TraceLeg& leg : trace.legs) {
      const LinkIndex link = path.links[leg.hop];
      const int fibre = block.fibres[leg.hop];
      const int size = design.plan.links[link].fibres[fibre];
      const int first = block.first_channels[leg.segment];
      const std::int64_t last = first + std::int64_t{block.wavelengths} * carrier_slots - 1;
      if (first < 1 || last > std::min(size, most_channels)) {
        report("channel-range",
               fmt::format("takes channels {} to {} on fibre {} of {}, which has channels 1 to {}", first,
                           last, fibre_number(fibre, network.demands[demand].installed),
                           network.links[link].id, size));
        continue;
      }
      const std::vector<int>& reserved = network.links[link].reserved_channels;
      if (const auto taken = std::ranges::lower_bound(reserved, first);
          taken != reserved.end() && *taken <= last) {
        report("reserved-channel",
               fmt::format("takes channel {} of {}, which is reserved", *taken, network.links[link].id));
      }
      claims[link].push_back({fibre, first, static_cast<int>(last) + 1, leg.first_span, leg.end_span, demand,
                              path_index, path.restores});
    }
  }
  if (wavelengths != path.carriers) {
    report("blocks", fmt::format("has {} in its blocks; it has {}", count_of(wavelengths, "wavelength"),
                                 path.carriers));
  }
}

void find_clashes(const Network& network, const Spares& spares, LinkIndex link, std::vector<Claim>& claims,
                  std::vector<Violation>& violations) {
  std::ranges::stable_sort(claims, {},
                           [](const Claim& claim) { return std::pair(claim.fibre, claim.first_channel); });
  for (auto claim = claims.begin(); claim != claims.end(); ++claim) {
    bool is_found = false;
    for (auto other = claim + 1;
         other != claims.end() && other->fibre == claim->fibre && other->first_channel < claim->end_channel;
         ++other) {
      if (other->first_span >= claim->end_span || claim->first_span >= other->end_span) continue;
      const bool both_hold = claim->is_held && other->is_held && claim->demand != other->demand;
      const std::optional<FailureIndex> failure =
          both_hold ? common_claim(spares.claims[claim->demand], spares.claims[other->demand]) : std::nullopt;
      if (both_hold && !failure) continue;
      const bool both_stand =
          network.demands[claim->demand].installed && network.demands[other->demand].installed;
      // One finding for each is enough, but it must not hide a clash with what is new.
      if (both_stand && std::exchange(is_found, true)) continue;
      violations.push_back({"channel-clash",
                            fmt::format("{} and {} both take channel {} on fibre {} of {}, in span {}{}",
                                        path_label(network, claim->demand, claim->path),
                                        path_label(network, other->demand, other->path), other->first_channel,
                                        fibre_number(claim->fibre, both_stand), network.links[link].id,
                                        std::max(claim->first_span, other->first_span) + 1,
                                        failure ? ", if " + failure_label(network, *failure) + " fails" : ""),
                            both_stand, other->demand});
      if (!both_stand) break;
    }
  }
}

}  // namespace

void check_channels(const Design& design, const Assessment& assessment, std::vector<Violation>& violations) {
  const Network& network = design.problem.network;
  std::vector<std::vector<Claim>> claims(network.links.size());
  for (DemandIndex demand = 0; demand < std::ssize(network.demands); ++demand) {
    const std::vector<PathAssessment>& paths = assessment.demands[demand].paths;
    for (int path = 0; path < std::ssize(paths); ++path) {
      const Mode& mode = assessment.modes[design.plan.demands[demand].paths[path].mode];
      claim_channels(design, demand, path, paths[path].trace, mode.slots, claims, violations);
    }
  }
  for (LinkIndex link = 0; link < std::ssize(claims); ++link)
    find_clashes(network, assessment.spares, link, claims[link], violations);
}

}  // namespace lightplan::core
