#include "write/exports/gnpy_topology.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>

#include "support/text.hpp"
#include "write/exports/course.hpp"
#include "write/exports/gnpy_equipment.hpp"
#include "write/exports/gnpy_records.hpp"
#include "write/exports/labels.hpp"

namespace lightplan::core {

GnpyTopology::GnpyTopology(const Design& design, const Assessment& assessment)
    : network_(design.problem.network),
      equipment_(design.problem.equipment),
      has_every_fibre_(has_own_gnpy_library(equipment_) && design.settings.has_channel_plan()) {
  for (LinkIndex index = 0; index < std::ssize(network_.links); ++index) {
    const int lit = static_cast<int>(design.plan.links[index].fibres.size());
    if (lit == 0) continue;
    const Link& link = network_.links[index];
    std::vector<Stop> stops = stops_of(index, assessment.links[index]);
    const std::vector<ExportedSpan> spans = gnpy_spans(link, assessment.links[index].line, equipment_);
    const int fibres = has_every_fibre_ ? lit : 1;
    for (int fibre = 0; fibre < fibres; ++fibre) {
      const std::string name = fibres > 1 ? fmt::format("{} fibre {}", link.id, fibre + 1) : link.id;
      if (has_own_gnpy_library(equipment_)) part_parallel_lines(name, stops);
      add_line(name, {index, fibre, true}, stops, spans);
      add_line(name, {index, fibre, false}, stops, spans);
    }
  }
}

std::string GnpyTopology::text() const {
  return fmt::format("{{\"network_name\":{},\n\"elements\":[\n{}\n],\n\"connections\":[\n{}\n]}}\n",
                     gnpy_text(printable(network_.name)), elements_, connections_);
}

std::vector<std::string> GnpyTopology::waypoints(const Way& way, const TraceLeg& leg) const {
  std::vector<std::string> uids;
  for (int passed = 0; passed < leg.end_span - leg.first_span; ++passed) {
    const auto found =
        waypoints_.find({way, way.forward ? leg.first_span + passed : leg.end_span - 1 - passed});
    if (found != waypoints_.end()) uids.insert(uids.end(), found->second.begin(), found->second.end());
  }
  return uids;
}

std::vector<GnpyTopology::Stop> GnpyTopology::stops_of(LinkIndex index,
                                                       const LinkAssessment& assessed) const {
  const Link& link = network_.links[index];
  const Course course = course_of(network_, link);
  std::vector<Stop> stops = {{Site::at_node(link.from), network_.nodes[link.from].place, true}};
  for (const HutIndex hut : assessed.line.huts) {
    stops.push_back({Site::at_hut(index, hut), course.huts[hut], assessed.huts[hut].regenerated > 0});
  }
  stops.push_back({Site::at_node(link.to), network_.nodes[link.to].place, true});
  return stops;
}

std::string GnpyTopology::add_element(const std::string& name, const char* type, const Stop& stop,
                                      const Json& details) {
  std::string uid = take_gnpy_id(uids_, name);
  Json element = {{"uid", uid}, {"type", type}};
  element.update(details);
  const Place place = stop.place.value_or(Place());
  element["metadata"]["location"] = {{"city", printable(site_name(network_, stop.site))},
                                     {"region", ""},
                                     {"latitude", to_six_places(place.latitude)},
                                     {"longitude", to_six_places(place.longitude)}};
  append_gnpy_record(elements_, element);
  return uid;
}

void GnpyTopology::connect(const std::string& from, const std::string& to) {
  append_gnpy_record(connections_, {{"from_node", from}, {"to_node", to}});
}

const std::string& GnpyTopology::roadm_at(const Stop& stop) {
  const auto [entry, is_new] = add_drops_.try_emplace(stop.site);
  AddDrop& uids = entry->second;
  if (is_new) {
    const std::string name = site_name(network_, stop.site);
    uids = {add_element("roadm " + name, "Roadm", stop), add_element("trx " + name, "Transceiver", stop)};
    connect(uids.transceiver, uids.roadm);
    connect(uids.roadm, uids.transceiver);
  }
  return uids.roadm;
}

// GNPy books a carrier's way back on the first line that it finds between the same two ROADMs, so parallel
// lines would block each other. Each further one starts at a ROADM of its own, which adds no noise.
void GnpyTopology::part_parallel_lines(const std::string& name, std::vector<Stop>& stops) {
  Stop* start = &stops.front();
  for (std::size_t at = 1; at < stops.size(); ++at) {
    if (!stops[at].adds_and_drops) continue;
    if (!joined_roadms_.insert(std::minmax(start->site, stops[at].site)).second) {
      start->degree = add_element(fmt::format("degree {} at {}", name, site_name(network_, start->site)),
                                  "Roadm", *start, {{"type_variety", gnpy_roadm_degree}});
    }
    start = &stops[at];
  }
}

void GnpyTopology::add_line(const std::string& name, const Way& way, const std::vector<Stop>& stops,
                            const std::vector<ExportedSpan>& spans) {
  const Json lossless = {{"params", {{"loss", 0}}}};
  const int count = static_cast<int>(spans.size());
  const std::string line =
      fmt::format("{} to {}", name, site_name(network_, (way.forward ? stops.back() : stops.front()).site));
  std::string last = roadm_at(way.forward ? stops.front() : stops.back());
  const auto go_to = [&](std::string next) {
    connect(last, next);
    last = std::move(next);
  };
  for (int passed = 0; passed < count; ++passed) {
    const int at = way.forward ? passed : count - 1 - passed;
    const ExportedSpan& span = spans[at];
    const Stop& start = stops[way.forward ? at : at + 1];
    const Stop& end = stops[way.forward ? at + 1 : at];
    const std::string suffix = fmt::format("{}, span {}", line, passed + 1);
    const auto mark = [&] { waypoints_[{way, at}].push_back(last); };
    if (way.forward && !start.degree.empty()) {
      go_to(add_element("patch " + suffix, "Fused", start, lossless));
      mark();
      go_to(start.degree);
    }
    if (start.adds_and_drops)
      go_to(add_element("booster " + suffix, "Edfa", start, gnpy_amplifier(nullptr, &span, equipment_)));
    for (std::size_t piece = 0; piece < span.pieces.size(); ++piece) {
      if (piece > 0) go_to(add_element("splice " + suffix, "Fused", start, lossless));
      go_to(add_element("fiber " + suffix, "Fiber", start, span.pieces[piece]));
      if (piece == 0 && start.adds_and_drops) mark();
    }
    const ExportedSpan* next = end.adds_and_drops ? nullptr : &spans[way.forward ? at + 1 : at - 1];
    go_to(add_element((end.adds_and_drops ? "preamp " : "amp ") + suffix, "Edfa", end,
                      gnpy_amplifier(&span, next, equipment_)));
    if (!way.forward && !end.degree.empty()) {
      go_to(end.degree);
      go_to(add_element("patch " + suffix, "Fused", end, lossless));
      mark();
    }
    if (end.adds_and_drops) go_to(roadm_at(end));
  }
}

}  // namespace lightplan::core
