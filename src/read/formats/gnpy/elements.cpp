#include "read/formats/gnpy/elements.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/checks/name_index.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr std::string_view gnpy_bands_unread =
    "The bands of ROADMs and amplifiers are not read: the design uses the equipment's one band.";

void note_node_settings(const JsonValue& value, Findings& findings) {
  for (const auto& [key, setting] : value["params"].members()) {
    if (key.find("design_bands") == std::string::npos) {
      findings.assume(std::string(gnpy_roadms_unread));
    } else if (!setting.items().empty() || !setting.members().empty()) {
      findings.warn(std::string(gnpy_bands_unread));
    }
  }
}

GnpyElement read_gnpy_element(const JsonValue& value, Reading& reading) {
  using enum GnpyElement::Kind;
  Findings& findings = reading.findings;
  const JsonValue location = value["metadata"]["location"];
  GnpyElement element{.origin = value.origin(), .uid = value["uid"].text(), .city = location["city"].text()};
  const auto x = location["longitude"].number(valid::plane_coordinate, findings);
  const auto y = location["latitude"].number(valid::plane_coordinate, findings);
  if (x && y) element.point = Point{*x, *y};
  if (element.uid.empty()) findings.fail(value.origin(), "uid", "is missing");
  const std::string type = squeezed(value["type"].identity());
  if (type == "transceiver") {
    element.kind = transceiver;
  } else if (type == "roadm") {
    element.kind = roadm;
    element.is_degree = value["type_variety"].text() == "degree";
    note_node_settings(value, findings);
  } else if (type == "edfa" || type == "multibandamplifier") {
    element.kind = amplifier;
    if (type != "edfa") findings.warn(std::string(gnpy_bands_unread));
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
            in_quotes(value["type"].text())));
  }
  return element;
}

}  // namespace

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

}  // namespace lightplan::core
