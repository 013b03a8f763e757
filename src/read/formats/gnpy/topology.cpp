#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "read/formats/gnpy/sites.hpp"
#include "read/formats/json_formats.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

std::string without_role(const std::string& uid) {
  for (const std::string_view role : {"roadm ", "roadm_", "roadm-", "trx ", "trx_", "trx-"}) {
    if (folded(uid).starts_with(role) && uid.size() > role.size()) return uid.substr(role.size());
  }
  return uid;
}

class GnpyTracer {
 public:
  GnpyTracer(std::vector<GnpyElement> elements, Draft& draft, Reading& reading)
      : elements_(std::move(elements)), draft_(draft), reading_(reading) {}

  void trace() {
    for (int start = 0; start < std::ssize(elements_); ++start) {
      if (!elements_[start].ends_links()) continue;
      for (const int first : elements_[start].next) follow(start, first);
    }
    std::vector<GnpyWay> ways;
    std::ranges::transform(lines_, std::back_inserter(ways), &Traced::way);
    sites_ = gnpy_sites_of(elements_, ways);
    add_nodes();
    // In the order of their first fibres, which is the order of the workbook that a file was made from.
    std::ranges::stable_sort(lines_, {}, &Traced::first_fibre);
    for (const Traced& line : lines_) add_link(line);
    note_loose_fibres();
    note_one_way_lines();
    remarks_.report(reading_.findings);
  }

 private:
  using enum GnpyElement::Kind;

  struct Traced {
    GnpyWay way;
    int first_fibre = 0;
    std::vector<int> parts;
  };

  /// It ends, since no element on the way has two ways in.
  void follow(int start, int at) {
    Traced line{{.from = start}, start};
    for (; !elements_[at].ends_links(); at = elements_[at].next[0]) {
      if (elements_[at].next.empty()) return;
      line.parts.push_back(at);
      if (elements_[at].kind == fibre && !std::exchange(line.way.has_fibre, true)) line.first_fibre = at;
    }
    line.way.to = at;
    lines_.push_back(std::move(line));
  }

  /// A node is named after its city where no other node is in that city.
  void add_nodes() {
    const auto is_node = [&](int at) { return elements_[at].ends_links() && sites_[at] == at; };
    std::unordered_map<std::string, int> nodes_in_city;
    for (int at = 0; at < std::ssize(elements_); ++at) {
      if (is_node(at)) ++nodes_in_city[elements_[at].city];
    }
    for (int at = 0; at < std::ssize(elements_); ++at) {
      if (!is_node(at)) continue;
      const GnpyElement& element = elements_[at];
      const bool by_city = !element.city.empty() && nodes_in_city[element.city] == 1;
      node_positions_[at] = draft_.nodes.size();
      draft_.nodes.push_back({element.origin,
                              by_city ? element.city : without_role(element.uid),
                              element.uid,
                              {},
                              element.point});
    }
    for (int at = 0; at < std::ssize(elements_); ++at) {
      if (sites_[at] == at) continue;
      node_of(at).aliases.push_back(elements_[at].uid);
      if (elements_[at].kind == roadm && !elements_[at].is_degree) {
        // A table of demands may call it as it would if it were a node.
        node_of(at).aliases.push_back(without_role(elements_[at].uid));
        remarks_.assume("A ROADM that is patched to another at its site is part of that node",
                        in_quotes(elements_[at].uid));
      }
    }
  }

  DraftNode& node_of(int element) { return draft_.nodes[node_positions_[sites_[element]]]; }

  std::string label_of(const GnpyWay& way) {
    const auto [one, other] = std::minmax(node_of(way.from).name, node_of(way.to).name);
    return in_quotes(one + "-" + other);
  }

  void add_link(const Traced& line) {
    DraftNode& from = node_of(line.way.from);
    const DraftNode& to = node_of(line.way.to);
    if (&from == &to && !line.way.has_fibre) {
      for (const int part : line.parts) from.aliases.push_back(elements_[part].uid);
      return;
    }
    FibreChain chain(reading_);
    for (const int part : line.parts) {
      const GnpyElement& element = elements_[part];
      if (element.kind == amplifier)
        chain.add_amplifier(element.origin, element.city.empty() ? element.uid : element.city, element.point,
                            element.loss_db);
      if (element.kind == passive) chain.add_splice(element.loss_db);
      if (element.kind == fibre) chain.add_fibre(element.line);
      draft_.line_parts.push_back({element.uid, from.key, to.key, true});
    }
    DraftLink& link = draft_.links.emplace_back(
        chain.finish(elements_[line.first_fibre].origin, from.key, to.key, reading_.findings));
    link.listing = Listing::one_way;
    if (line.way.has_fibre) return;
    if (lie_apart(elements_[sites_[line.way.from]], elements_[sites_[line.way.to]])) {
      link = {.origin = link.origin, .from = link.from, .to = link.to, .listing = link.listing};
      remarks_.warn("No fibre is listed between nodes that lie apart, so its length is estimated",
                    label_of(line.way));
    } else {
      remarks_.warn("Nodes that are joined with no fibre have a link of 0 km", label_of(line.way));
    }
  }

  void note_loose_fibres() {
    std::vector<char> traced(elements_.size());
    for (const Traced& line : lines_) {
      for (const int part : line.parts) traced[part] = 1;
    }
    for (std::size_t at = 0; at < elements_.size(); ++at) {
      if (elements_[at].kind == fibre && traced[at] == 0)
        remarks_.warn("Fibres that are not connected to a node at both ends are left out",
                      in_quotes(elements_[at].uid));
    }
  }

  void note_one_way_lines() {
    std::map<std::pair<int, int>, int> ways;
    for (const Traced& line : lines_) {
      if (line.way.has_fibre) ++ways[{sites_[line.way.from], sites_[line.way.to]}];
    }
    for (const auto& [ends, count] : ways) {
      const auto back = ways.find({ends.second, ends.first});
      if (back == ways.end() || back->second < count)
        remarks_.assume("A line that is listed one way is taken to run both ways",
                        label_of({ends.first, ends.second}));
    }
  }

  std::vector<GnpyElement> elements_;
  Draft& draft_;
  Reading& reading_;
  Remarks remarks_;
  std::vector<Traced> lines_;
  std::vector<int> sites_;                               ///< By element: the one that stands for its site.
  std::unordered_map<int, std::size_t> node_positions_;  ///< By such an element.
};

}  // namespace

Draft read_gnpy_topology(const JsonValue& topology, Reading& reading) {
  Draft draft{.origin = topology.origin(), .name = topology["network_name"].text(), .amplifies_gaps = true};
  GnpyTracer(read_gnpy_elements(topology, reading), draft, reading).trace();
  return draft;
}

}  // namespace lightplan::core
