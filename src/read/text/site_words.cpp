#include "read/text/site_words.hpp"

#include <array>

#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

/// Where a type has several of these words, the first kind counts.
constexpr std::array<Term<SiteKind>, 6> site_terms = {{
    {SiteKind::node,
     "roadm oadm foadm toadm adm oxc wss adddrop drop terminal otm pop hub datacentre datacenter dc gateway "
     "junction endpoint"},
    {SiteKind::regenerator, "regen regens regenerator regenerators regeneration reg 3r oeo"},
    {SiteKind::amplifier,
     "ila ilas ola olas oa la amp amps amplifier amplifiers amplification amplified inline inlineamp lineamp "
     "inlineamplifier lineamplifier repeater repeaters edfa raman booster 1r dge verst\u00e4rker "
     "amplificateur amplificador"},
    {SiteKind::joint,
     "splice splices spliced joint fused passive manhole handhole closure patch patchthrough "
     "glassthrough"},
    {SiteKind::hut, "hut huts shelter cabin passthrough bypass express"},
    {SiteKind::node,
     "node city core edge metro access backbone exchange co centraloffice office cls landingstation customer "
     "switch router"},
}};

constexpr std::array<Term<Tenure>, 2> tenure_terms = {{
    {Tenure::in_hand,
     "owned own ownfibre ownfiber ownedfibre ownedfiber ownbuild selfbuilt onnet iru irus irufibre irufiber "
     "darkfibreiru darkfiberiru irudarkfibre irudarkfiber indefeasiblerightofuse swap swapped"},
    {Tenure::on_offer, "leased lease leaseoffer offer"},
}};

constexpr std::string_view describing_words =
    "note notes comment comments remark remarks description customer contact address updated modified "
    "created author revenue";

constexpr std::string_view bearing_words =
    // The line.
    "km miles length distance loss losses db attenuation pmd dgd dispersion osnr margin fibre fibres fiber "
    "fibers pairs strands cores lit spare amplifier amplifiers amplified amp amps ila ilas hut huts regen "
    "regenerator regenerators roadm oadm adddrop ownership owned leased lease iru "
    // What fails together, and how often.
    "srlg srlgs srg risk risks duct ducts conduit conduits trench cable cables shared shares sharing diverse "
    "diversity "
    "disjoint mttr mtbf cuts repair "
    // The traffic.
    "qty quantity count amount volume gbps mbps tbps gb gbit bandwidth capacity rate speed traffic demand "
    "demands services circuits wavelengths waves lambdas channel channels frequency growth cagr forecast "
    "year rfs "
    "direction unidirectional current today now baseline "
    // Its rules.
    "protection protected unprotected resilience resiliency redundancy restoration backup paths availability "
    "sla uptime latency delay rtt rtd via avoid exclude include priority "
    // Whether the row counts at all.
    "status active enabled cancelled decommissioned existing installed planned reserved "
    "enddate endyear cease ceased disconnect expiry expires";

}  // namespace

std::optional<SiteKind> site_kind_named(std::string_view type) {
  // `ILA (no add/drop)` and `ILA (future ROADM)` name what the site is not, too.
  std::string affirmed;
  for (const std::string& word : words_of(type)) {
    if (is_among(word, "no non not without")) break;
    if (is_among(word, "future later planned upgradable upgradeable ex former formerly was") &&
        meaning_within(affirmed, site_terms))
      break;
    affirmed += word + ' ';
  }
  return meaning_within(affirmed, site_terms);
}

bool is_named_like_a_hut(std::string_view name) {
  return mentions(name, "ila ola amp amplifier repeater hut edfa");
}

std::optional<Tenure> tenure_named(std::string_view text) {
  if (const std::optional<Tenure> tenure = meaning_of(text, tenure_terms)) return tenure;
  // An IRU is often given with its term, as in `IRU 20y` or `IRU until 2040`.
  const auto tells_term = [](const std::string& word) {
    const std::size_t digits = std::min(word.size(), word.find_first_not_of("0123456789"));
    return digits == word.size() || is_among(word.substr(digits), "iru y yr yrs year years to until");
  };
  return mentions(text, "iru") && std::ranges::all_of(words_of(text), tells_term)
             ? std::optional(Tenure::in_hand)
             : std::nullopt;
}

bool only_describes(std::string_view heading) {
  return mentions(heading, describing_words) || is_among(squeezed(heading), "date state");
}

bool bears_on_design(std::string_view heading) {
  return mentions(heading, bearing_words) && !only_describes(heading);
}

}  // namespace lightplan::core
