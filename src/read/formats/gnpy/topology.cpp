#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "read/checks/name_index.hpp"
#include "read/formats/gnpy/fibre.hpp"
#include "read/formats/gnpy/services.hpp"
#include "read/formats/json_formats.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

struct GnpyElement {
  enum class Kind { transceiver, roadm, fibre, amplifier, passive };

  Origin origin;
  Kind kind = Kind::passive;
  std::string uid;
  std::string city;
  std::optional<Point> point;
  GnpyFibre line;
  double loss_db = 0;  ///< Of a fused site, or before an amplifier.
  std::vector<int> next;
  int entries = 0;
  bool is_degree = false;  ///< A part of the ROADM that it is patched to, as our own export writes it.

  /// Links end at ROADMs and transceivers, and wherever the line forks.
  [[nodiscard]] bool ends_links() const {
    return kind == Kind::transceiver || kind == Kind::roadm ||
           (kind != Kind::fibre && (next.size() > 1 || entries > 1));
  }
};

GnpyElement read_gnpy_element(const JsonValue& value, Reading& reading) {
  using enum GnpyElement::Kind;
  Findings& findings = reading.findings;
  const JsonValue location = value["metadata"]["location"];
  GnpyElement element{.origin = value.origin(), .uid = value["uid"].text(), .city = location["city"].text()};
  const auto x = location["longitude"].number(valid::plane_coordinate, findings);
  const auto y = location["latitude"].number(valid::plane_coordinate, findings);
  if (x && y) element.point = Point{*x, *y};
  if (element.uid.empty()) findings.fail(value.origin(), "uid", "is missing");
  const std::string stated = value["type"].text();
  const std::string type = squeezed(stated.substr(stated.find(':') + 1));
  if (type == "transceiver") {
    element.kind = transceiver;
  } else if (type == "roadm") {
    element.kind = roadm;
    element.is_degree = value["type_variety"].text() == "degree";
  } else if (type == "edfa" || type == "multibandamplifier") {
    element.kind = amplifier;
    std::vector<JsonValue> bands = value["amplifiers"].items();
    bands.push_back(value);
    for (const JsonValue& band : bands) {
      element.loss_db = std::max(
          element.loss_db, band["operational"]["in_voa"].number(gnpy_lumped_loss_db, findings).value_or(0));
      if (band["type_variety"].present() || band["operational"].present())
        findings.assume(std::string(gnpy_amplifiers_unread));
    }
  } else if (type == "fiber" || type == "ramanfiber") {
    element.kind = fibre;
    element.line = read_gnpy_fibre(value, reading);
  } else if (type == "fused") {
    element.loss_db =
        value["params"]["loss"].number(gnpy_lumped_loss_db, findings).value_or(gnpy_fused_loss_db);
  } else {
    findings.fail(
        value.origin(), "type",
        fmt::format(
            "must be Transceiver, Roadm, Fiber, RamanFiber, Edfa, Multiband_amplifier or Fused, not {}",
            in_quotes(stated)));
  }
  return element;
}

std::vector<GnpyElement> read_gnpy_elements(const JsonValue& topology, Reading& reading) {
  Findings& findings = reading.findings;
  std::vector<GnpyElement> elements;
  NameIndex uids("element");
  for (const JsonValue& value : topology["elements"].items()) {
    elements.push_back(read_gnpy_element(value, reading));
    uids.add_unique(elements.back().uid, value.origin(), "uid", findings);
  }
  std::vector<std::pair<int, int>> connections;
  for (const JsonValue& connection : topology["connections"].items()) {
    const auto end = [&](std::string_view key) {
      const std::string uid = connection[key].text();
      if (uid.empty()) findings.fail(connection.origin(), key, "is missing");
      return uids.resolve(uid, connection.origin(), key, findings);
    };
    const std::optional<int> from = end("from_node");
    const std::optional<int> to = end("to_node");
    if (from && to) connections.emplace_back(*from, *to);
  }
  std::ranges::sort(connections);
  connections.erase(std::ranges::unique(connections).begin(), connections.end());
  for (const auto& [from, to] : connections) {
    elements[from].next.push_back(to);
    ++elements[to].entries;
  }
  for (const GnpyElement& element : elements) {
    if (!element.ends_links() && (element.next.size() > 1 || element.entries > 1)) {
      findings.fail(element.origin, "",
                    fmt::format("the fibre {} must have one element before it and one after it",
                                in_quotes(element.uid)));
    }
  }
  findings.throw_if_faulty();
  return elements;
}

std::string without_role(const std::string& uid) {
  for (const std::string_view role : {"roadm ", "roadm_", "roadm-", "trx ", "trx_", "trx-"}) {
    if (folded(uid).starts_with(role) && uid.size() > role.size()) return uid.substr(role.size());
  }
  return uid;
}

class GnpyTracer {
 public:
  GnpyTracer(std::vector<GnpyElement> elements, Draft& draft, Reading& reading)
      : elements_(std::move(elements)), draft_(draft), reading_(reading), homes_(elements_.size(), -1) {}

  void trace() {
    for (int start = 0; start < std::ssize(elements_); ++start) {
      if (!elements_[start].ends_links()) continue;
      for (const int first : elements_[start].next) follow(start, first);
    }
    add_nodes();
    // In the order of their first fibres, which is the order of the workbook that a file was made from.
    std::ranges::stable_sort(lines_, {}, &Traced::first_fibre);
    for (Traced& line : lines_) {
      const std::string& from = elements_[node_of(line.from)].uid;
      const std::string& to = elements_[node_of(line.to)].uid;
      if (from == to && !line.chain.has_fibre()) continue;
      DraftLink& link = draft_.links.emplace_back(
          line.chain.finish(elements_[line.first_fibre].origin, from, to, reading_.findings));
      link.listing = Listing::one_way;
    }
    const auto loose =
        std::ranges::count(elements_, GnpyElement::Kind::fibre, &GnpyElement::kind) - fibres_traced_;
    if (loose > 0)
      reading_.findings.assume(
          fmt::format("Left out: {} not connected to a node at both ends.", count_of(loose, "fibre")));
  }

 private:
  using enum GnpyElement::Kind;

  struct Traced {
    int from = 0;
    int to = 0;
    int first_fibre = 0;
    FibreChain chain;
  };

  /// It ends, since no element on the way has two ways in.
  void follow(int start, int at) {
    Traced line{start, 0, start, FibreChain(reading_)};
    int fibres = 0;
    for (; !elements_[at].ends_links(); at = elements_[at].next[0]) {
      const GnpyElement& element = elements_[at];
      if (element.next.empty()) return;
      if (element.kind == amplifier)
        line.chain.add_amplifier(element.origin, element.city.empty() ? element.uid : element.city,
                                 element.point, element.loss_db);
      if (element.kind == passive) line.chain.add_splice(element.loss_db);
      if (element.kind != fibre) continue;
      if (fibres++ == 0) line.first_fibre = at;
      line.chain.add_fibre(element.line);
    }
    line.to = at;
    fibres_traced_ += fibres;
    for (const auto& [one, other] : {std::pair(start, at), std::pair(at, start)}) {
      const bool is_part = elements_[one].kind == transceiver || elements_[one].is_degree;
      const bool is_whole = elements_[other].kind == roadm && !elements_[other].is_degree;
      if (fibres == 0 && is_part && is_whole && homes_[one] < 0) homes_[one] = other;
    }
    lines_.push_back(std::move(line));
  }

  [[nodiscard]] int node_of(int element) const { return homes_[element] < 0 ? element : homes_[element]; }

  /// A node is named after its city where no other node is in that city.
  void add_nodes() {
    std::unordered_map<int, std::size_t> positions;
    std::unordered_map<std::string, int> nodes_in_city;
    for (int at = 0; at < std::ssize(elements_); ++at) {
      if (elements_[at].ends_links() && homes_[at] < 0) ++nodes_in_city[elements_[at].city];
    }
    for (int at = 0; at < std::ssize(elements_); ++at) {
      const GnpyElement& element = elements_[at];
      if (!element.ends_links() || homes_[at] >= 0) continue;
      const bool by_city = !element.city.empty() && nodes_in_city[element.city] == 1;
      positions[at] = draft_.nodes.size();
      draft_.nodes.push_back({element.origin,
                              by_city ? element.city : without_role(element.uid),
                              element.uid,
                              {},
                              element.point});
    }
    for (int at = 0; at < std::ssize(elements_); ++at) {
      if (homes_[at] >= 0) draft_.nodes[positions[homes_[at]]].aliases.push_back(elements_[at].uid);
    }
  }

  std::vector<GnpyElement> elements_;
  Draft& draft_;
  Reading& reading_;
  std::vector<int> homes_;  ///< The ROADM that a transceiver or a degree stands at, or -1.
  std::vector<Traced> lines_;
  std::int64_t fibres_traced_ = 0;
};

}  // namespace

Draft read_gnpy_topology(const JsonValue& topology, Reading& reading) {
  Draft draft{.origin = topology.origin(), .name = topology["network_name"].text(), .amplifies_gaps = true};
  GnpyTracer(read_gnpy_elements(topology, reading), draft, reading).trace();
  return draft;
}

std::vector<DraftDemand> read_gnpy_services(const JsonValue& services, Findings& findings) {
  std::vector<GnpyService> all;
  std::unordered_map<std::string, std::size_t> by_id;
  for (const JsonValue& request : services["path-request"].items()) {
    const JsonValue bandwidth = request["path-constraints"]["te-bandwidth"]["path_bandwidth"];
    const std::optional<double> bits = bandwidth.number(valid::traffic, findings);
    DraftDemand demand{request.origin(), request["source"].text(), request["destination"].text(),
                       bits.value_or(0) / 1e9, DemandUnit::gbps};
    if (!bits) findings.fail(bandwidth.origin(), "", "is missing");
    if (demand.from.empty() || demand.to.empty())
      findings.fail(request.origin(), demand.from.empty() ? "source" : "destination", "is missing");
    demand.demand.id = request["request-id"].text();
    if (request["explicit-route-objects"].present())
      findings.assume("The routes that services name are not kept.");
    if (!request["path-constraints"]["te-bandwidth"]["trx_type"].text().empty())
      findings.assume(std::string(gnpy_modes_unkept));
    by_id.emplace(demand.demand.id, all.size());
    all.push_back({std::move(demand), {}, yes_or_no(request["bidirectional"].text()) == true});
  }
  for (const JsonValue& rule : services["synchronization"].items()) {
    // Within one rule, each service is tied to the one before it that has the same ends.
    std::map<std::pair<std::string, std::string>, std::string> last_between;
    for (const JsonValue& member : rule["svec"]["request-id-number"].items()) {
      const auto entry = by_id.find(member.text());
      if (entry == by_id.end()) continue;
      GnpyService& service = all[entry->second];
      const std::pair<std::string, std::string> ends = std::minmax(service.demand.from, service.demand.to);
      if (!last_between.empty())
        service.disjoint_from.push_back(last_between.contains(ends) ? last_between[ends]
                                                                    : last_between.begin()->second);
      last_between[ends] = entry->first;
    }
  }
  return services_as_demands(std::move(all), findings);
}

}  // namespace lightplan::core
