#include "read/formats/gnpy/sites.hpp"

#include <numeric>
#include <tuple>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"

namespace lightplan::core {
namespace {

constexpr double widest_site_km = 1;

bool has_gnpy_place(const GnpyElement& element) {
  return element.point && *element.point != Point() && could_be_degrees(*element.point);
}

class SiteJoiner {
 public:
  SiteJoiner(const std::vector<GnpyElement>& elements, const std::vector<GnpyWay>& ways)
      : elements_(elements), leaders_(elements.size()), sites_(elements.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
    for (std::size_t at = 0; at < elements.size(); ++at) {
      const GnpyElement& element = elements[at];
      sites_[at] = {element.kind == transceiver, false, element.city, &element};
    }
    for (const GnpyWay& way : ways) {
      if (way.has_fibre) sites_[way.from].has_fibre = sites_[way.to].has_fibre = true;
    }
  }

  /// A transceiver or a degree belongs to the first ROADM that it is patched to.
  void attach(int part, int whole) {
    const bool is_part = elements_[part].kind == transceiver || elements_[part].is_degree;
    const bool is_whole = elements_[whole].kind == roadm && !elements_[whole].is_degree;
    if (is_part && is_whole && leaders_[part] == part) absorb(whole, part);
  }

  void join_if_one_site(const GnpyWay& patch) {
    const int first = leader_of(patch.from);
    const int second = leader_of(patch.to);
    const Site& one = sites_[first];
    const Site& other = sites_[second];
    const bool names_cities = !one.city.empty() && !other.city.empty();
    if (first == second || lie_apart(*one.placed, *other.placed) || (names_cities && one.city != other.city))
      return;
    // Two that each end traffic are two nodes, unless one only adds and drops for the other.
    if (one.has_transceiver && other.has_transceiver && (!names_cities || (one.has_fibre && other.has_fibre)))
      return;
    const auto merit = [&](int at) {
      return std::tuple(elements_[at].kind == roadm, elements_[at].kind == transceiver, sites_[at].has_fibre,
                        -at);
    };
    merit(first) > merit(second) ? absorb(first, second) : absorb(second, first);
  }

  int leader_of(int element) {
    while (leaders_[element] != element) element = leaders_[element] = leaders_[leaders_[element]];
    return element;
  }

 private:
  using enum GnpyElement::Kind;

  struct Site {
    bool has_transceiver = false;
    bool has_fibre = false;
    std::string_view city;
    const GnpyElement* placed = nullptr;  ///< One with a place, if any has.
  };

  void absorb(int leader, int other) {
    leaders_[other] = leader;
    Site& site = sites_[leader];
    site.has_transceiver |= sites_[other].has_transceiver;
    site.has_fibre |= sites_[other].has_fibre;
    if (site.city.empty()) site.city = sites_[other].city;
    if (!has_gnpy_place(*site.placed)) site.placed = sites_[other].placed;
  }

  const std::vector<GnpyElement>& elements_;
  std::vector<int> leaders_;
  std::vector<Site> sites_;  ///< By leader.
};

}  // namespace

bool lie_apart(const GnpyElement& one, const GnpyElement& other) {
  return has_gnpy_place(one) && has_gnpy_place(other) &&
         great_circle_km(as_place(*one.point), as_place(*other.point)) > widest_site_km;
}

std::vector<int> gnpy_sites_of(const std::vector<GnpyElement>& elements, const std::vector<GnpyWay>& ways) {
  SiteJoiner joiner(elements, ways);
  for (const GnpyWay& way : ways) {
    if (way.has_fibre) continue;
    joiner.attach(way.from, way.to);
    joiner.attach(way.to, way.from);
  }
  for (const GnpyWay& way : ways) {
    if (!way.has_fibre) joiner.join_if_one_site(way);
  }
  std::vector<int> sites(elements.size());
  for (int at = 0; at < std::ssize(elements); ++at) sites[at] = joiner.leader_of(at);
  return sites;
}

}  // namespace lightplan::core
