#pragma once

#include <string>
#include <vector>

#include "accounting/verify.hpp"

// The parts of `verify`. Each adds what it finds to `violations`.

namespace lightplan::core {

/// `D7 Lisbon-Oslo, path 2`
[[nodiscard]] std::string path_label(const Network& network, DemandIndex demand, std::size_t path);
/// `Madrid`, or `hut H9 of L3`
[[nodiscard]] std::string site_label(const Network& network, const Site& site);

/// A violation counts fibres from 0, as the file does. A finding is read beside the bill, which counts
/// from 1.
[[nodiscard]] inline int fibre_number(int index, bool is_finding) { return is_finding ? index + 1 : index; }

/// Whether the link's amplified huts exist and rise.
[[nodiscard]] bool check_link_form(const Design& design, LinkIndex link, std::vector<Violation>& violations);
/// Whether `assess` can count the demand's paths: walks with no loop, through sites and fibres that exist.
[[nodiscard]] bool check_demand_form(const Design& design, const std::vector<Mode>& modes, DemandIndex demand,
                                     std::vector<Violation>& violations);

/// Fibre sizes, capacity, fill, fibre limits, span lengths and leases.
void check_link(const Design& design, const Assessment& assessment, LinkIndex link,
                std::vector<Violation>& violations);
/// Regeneration sites, reach, avoid lists and latency.
void check_paths(const Design& design, const Assessment& assessment, DemandIndex demand,
                 std::vector<Violation>& violations);
/// Every block lies within its fibres and off the reserved channels, and no two share a channel on a span.
void check_channels(const Design& design, const Assessment& assessment, std::vector<Violation>& violations);
/// The demand has its paths and they are disjoint, or it declares otherwise, and truly.
void check_protection(const Design& design, const Assessment& assessment, DemandIndex demand,
                      std::vector<Violation>& violations);
/// Two paths that declare what they share could not share less, on the links that have room for them.
void check_least_overlap(const Design& design, const Assessment& assessment,
                         std::vector<Violation>& violations);
/// The working path comes first, and the target is met or truly declared to be missed.
void check_downtime(const Design& design, const Assessment& assessment, DemandIndex demand,
                    std::vector<Violation>& violations);

/// What is installed stays, and each year's traffic fits the fibres that there are by then.
void check_stages(const Design& design, const Assessment& assessment, std::vector<Violation>& violations);

/// Gives each of the assessment's findings its remedy.
void add_remedies(const Design& design, Assessment& assessment);

}  // namespace lightplan::core
