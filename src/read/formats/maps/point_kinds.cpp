#include "read/formats/maps/point_kinds.hpp"

#include <array>

#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

/// Fewer words than a site's type may have, as these must not be found in the names of towns.
constexpr std::string_view marker_words =
    "mh mhs manhole manholes hh hhs handhole handholes joint joints splice splices closure closures fosc "
    "chamber chambers vault vaults pullbox jointbox pole poles pylon pylons marker markers slack "
    "schacht muffe muffen chambre chambres poteau poteaux arqueta arquetas empalme empalmes poste postes";
constexpr std::string_view node_words = "pop pops roadm roadms oadm oadms datacentre datacenter";

/// The first that is mentioned counts: `ILA 3 manhole` is a manhole.
constexpr std::array<Term<SiteKind>, 5> point_terms = {{
    {SiteKind::joint, marker_words},
    {SiteKind::node, node_words},
    {SiteKind::regenerator, "regen regens regenerator regenerators regeneration"},
    {SiteKind::amplifier, "ila ilas ola olas amp amps amplifier amplifiers repeater repeaters edfa"},
    {SiteKind::hut, "hut huts shelter shelters"},
}};

/// These stand in ordinary names too: `North Pole`, `Shelter Bay`.
constexpr std::string_view everyday_words =
    "joint joints closure closures chamber chambers vault vaults pole poles pylon pylons marker markers "
    "slack "
    "schacht chambre chambres poteau poteaux empalme empalmes poste postes hut huts shelter shelters "
    "regeneration amp amps ola olas";

/// An everyday word counts before a code, as in `Mill Road pole 7`, or beside no ordinary word. `Mill hut` is
/// a hut too.
std::optional<SiteKind> kind_in_name(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_code = [](const std::string& word) {
    return word.size() == 1 || word.find_first_of("0123456789") != std::string::npos;
  };
  const bool is_ordinary = std::ranges::any_of(
      words, [&](const std::string& word) { return !is_code(word) && !meaning_of(word, point_terms); });
  std::string telling;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool counts = at + 1 < words.size() ? is_code(words[at + 1]) : is_among(words[at], "hut amp ola");
    telling += !is_ordinary || counts || !is_among(words[at], everyday_words) ? words[at] + ' ' : "";
  }
  return meaning_of(name, point_terms) ? meaning_of(name, point_terms) : meaning_within(telling, point_terms);
}

/// `Sites and manholes` says nothing of any one of them.
std::optional<SiteKind> kind_in_folder(std::string_view folder) {
  const auto kinds =
      std::ranges::count_if(point_terms, [&](const auto& term) { return mentions(folder, term.vocabulary); });
  const bool has_sites = mentions(folder, "site sites node nodes town towns city cities");
  if (kinds > 1 || (has_sites && mentions(folder, "and")) ||
      (has_sites && folder.find_first_of("&+,/") != std::string_view::npos))
    return SiteKind::unstated;
  return kinds == 0 && has_sites ? SiteKind::unstated : meaning_within(folder, point_terms);
}

}  // namespace

SiteKind kind_of_point(std::string_view name, std::span<const std::string> folders) {
  std::optional<SiteKind> kind = kind_in_name(name);
  for (std::size_t depth = folders.size(); depth-- > 0;) {
    if (kind && kind != SiteKind::joint) break;
    const std::optional<SiteKind> of_folder = kind_in_folder(folders[depth]);
    // `HH` among the PoPs is Hamburg.
    if (!kind || of_folder == SiteKind::node) kind = of_folder;
    if (of_folder) break;
  }
  return kind.value_or(SiteKind::unstated);
}

}  // namespace lightplan::core
