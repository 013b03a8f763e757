// Huts and manholes that several links pass.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/geography.hpp"
#include "read/assembly/assemble.hpp"
#include "read/formats/maps/line_chains.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/close_courses.hpp"

namespace lightplan::core {
namespace {

/// Of a site's links, and of the sites of one name.
constexpr std::size_t most_compared_at_a_site = 30;

struct PassedSite {
  std::string name;
  std::optional<Place> place;
  std::vector<LinkIndex> links;
};

/// Without a place, `ILA 1` may be the first of each link.
bool is_same_hut(const PassedSite& site, const Hut& hut) {
  if (site.place && hut.place) return great_circle_km(*site.place, *hut.place) <= site_reach_km;
  return hut.name.find_first_of("0123456789") == std::string::npos &&
         !std::ranges::all_of(words_of(hut.name), [](const std::string& word) {
           return word.size() == 1 || site_kind_named(word);
         });
}

std::vector<PassedSite> listed_huts(const Network& network) {
  std::vector<PassedSite> sites;
  std::map<std::string, std::vector<std::size_t>> by_name;
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    for (const Hut& hut : network.links[link].huts) {
      if (hut.assumed) continue;
      std::vector<std::size_t>& namesakes = by_name[folded(hut.name)];
      const auto same =
          std::ranges::find_if(namesakes, [&](std::size_t at) { return is_same_hut(sites[at], hut); });
      if (same != namesakes.end()) {
        sites[*same].links.push_back(link);
        continue;
      }
      if (namesakes.size() < most_compared_at_a_site) namesakes.push_back(sites.size());
      sites.push_back({hut.name, hut.place, {link}});
    }
  }
  return sites;
}

void add_passing_courses(std::vector<PassedSite>& sites, const Network& network, MapEffort& effort) {
  std::vector<Place> places;
  std::vector<PassedSite*> placed;
  for (PassedSite& site : sites) {
    if (!site.place) continue;
    places.push_back(*site.place);
    placed.push_back(&site);
  }
  if (places.empty()) return;
  const PlaceIndex index(places);
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    if (!has_course(network.links[link])) continue;
    for (const LinePass& pass :
         MeasuredLine(network.links[link].route).passes(index, trench_width_km, effort))
      placed[pass.place]->links.push_back(link);
  }
}

/// Whether the two pass for diverse though both pass the site.
bool is_unseen_risk(const PassedSite& site, const Link& one, const Link& other, const Network& network) {
  const auto is_at_common_end = [&](NodeIndex node) {
    const std::optional<Place>& place = network.nodes[node].place;
    return (node == other.from || node == other.to) && place && site.place &&
           great_circle_km(*place, *site.place) <= node_approach_km;
  };
  return &one != &other && std::ranges::find_first_of(one.risks, other.risks) == one.risks.end() &&
         !is_at_common_end(one.from) && !is_at_common_end(one.to);
}

std::optional<LinkPair> pair_at_risk(const PassedSite& site, const Network& network) {
  for (std::size_t second = 1; second < std::min(site.links.size(), most_compared_at_a_site); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (is_unseen_risk(site, network.links[site.links[first]], network.links[site.links[second]], network))
        return LinkPair(site.links[first], site.links[second]);
    }
  }
  return std::nullopt;
}

}  // namespace

void note_shared_sites(const Draft& draft, const Network& network, Findings& findings) {
  std::vector<PassedSite> sites = listed_huts(network);
  for (const Landmark& landmark : draft.landmarks) sites.push_back({landmark.name, landmark.place, {}});
  MapEffort effort(draft.origin, findings);
  add_passing_courses(sites, network, effort);
  Remarks remarks;
  for (const PassedSite& site : sites) {
    if (const std::optional<LinkPair> pair = pair_at_risk(site, network)) {
      remarks.warn(
          "Links that pass one hut or manhole are taken as diverse, though it is a single point of "
          "failure. To keep a demand's paths from sharing it, state a risk group for them",
          fmt::format("{} with {} at {}", network.links[pair->first].id, network.links[pair->second].id,
                      in_quotes(site.name)));
    }
  }
  remarks.report(findings);
}

}  // namespace lightplan::core
