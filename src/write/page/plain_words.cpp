#include "write/page/plain_words.hpp"

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

namespace lightplan::core {
namespace {

struct Rewording {
  std::string_view ours;
  std::string_view plain;
};

constexpr auto rewordings = std::to_array<Rewording>({
    {"Try --lease-when needed.", "Allow leases where they are needed."},
    {", or try --lease-all-pairs.", ", or allow a lease between any two nodes."},
    {"or give the search a --time-limit.", "or give the search more time."},
    {"Raise max_fibres there", "Allow more fibres there"},
    {"With --gap it runs until it has.", "Given a gap to prove, it runs until it has."},
    {"With --time-limit it keeps trying.", "Given more time, it keeps trying."},
    {"as --default-km says", "the length that was set for such links"},
    {"Change that with --default-km", "Another length can be set for them"},
    {"so --demand-unit changes nothing.", "so the unit that was set changes nothing."},
    {"Change that with --demand-unit or --demand-scale.", "Another unit or scale can be set."},
    {"If they are a drawing's, give --coordinate-scale.", "If they are a drawing's, its scale must be set."},
    {"If names look wrong, give --encoding.", "If names look wrong, the file's encoding must be set."},
    {"For today's, give --catalogue coherent.", "The coherent catalogue has today's."},
    {"If they stand, give --installed.", "If they stand, they can be planned as installed."},
    {"To assume one, give --channels on.", "One can be assumed on request."},
    {"so --year changes nothing.", "so the last year that was set changes nothing."},
    {"so --forecast changes nothing.", "so the kind of forecast that was set changes nothing."},
    {"If there are none, give --no-assumed-huts.", "If there are none, a design can be made without them."},
    {"say so with --diverse or in the column diverse_from.", "the input can say so."},
    {"lit_fibres is not given", "the number of lit fibres is not given"},
    {"lit_fibre_sizes is not given", "the lit fibres' size is not given"},
    {"give the link its lit_fibres", "state the link's lit fibres"},
    {"give them one carried_by.", "state that one demand carries them."},
    {"the link's reserved_channels.", "the link's reserved channels."},
    {"the link's lit_fibres.", "the link's lit fibres."},
    {"the link's max_fibres and lit_fibres.", "the link's fibre limit and lit fibres."},
    {"raise its max_latency_ms.", "raise its latency limit."},
    {" (reach.margin_db);", ";"},
    {"set reach.margin_db = 2 in the equipment file.", "ask for that margin in the equipment file."},
    {"\"lightplan inspect\" lists them.", "An inspection of the input lists them."},
    {"`lightplan verify` lists them all.", "The bill lists them all."},
});

}  // namespace

std::string in_plain_words(std::string text) {
  for (const auto& [ours, plain] : rewordings) {
    for (std::size_t at = text.find(ours); at != std::string::npos; at = text.find(ours, at + plain.size()))
      text.replace(at, ours.size(), plain);
  }
  return text;
}

Design in_plain_words(Design design) {
  const auto reword = [](std::string& text) { text = in_plain_words(std::move(text)); };
  for (std::string& assumption : design.problem.assumptions) reword(assumption);
  for (std::string& warning : design.warnings) reword(warning);
  for (DemandPlan& demand : design.plan.demands) {
    for (Shortfall& shortfall : demand.shortfalls) {
      reword(shortfall.cause);
      reword(shortfall.remedy);
    }
  }
  return design;
}

std::vector<Finding> in_plain_words(std::vector<Finding> findings) {
  for (Finding& finding : findings) finding.remedy = in_plain_words(std::move(finding.remedy));
  return findings;
}

}  // namespace lightplan::core
