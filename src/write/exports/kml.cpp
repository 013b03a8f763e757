#include "write/exports/kml.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/exports/course.hpp"
#include "write/exports/kml_document.hpp"
#include "write/exports/labels.hpp"
#include "write/risk_groups.hpp"

namespace lightplan::core {
namespace {

/// Each path repeats its links' lines, which would else make up most of the file.
constexpr std::size_t most_points_of_a_hop = 200;

template <typename Figure>
std::string kml_figure(const std::optional<Figure>& figure) {
  return figure ? fmt::format("{}", *figure) : "";
}

std::string kml_flag(bool is_so) { return is_so ? "yes" : ""; }

Polyline thinned_for_paths(const Polyline& line) {
  if (line.size() <= most_points_of_a_hop) return line;
  Polyline thin;
  for (std::size_t at = 0; at < most_points_of_a_hop; ++at)
    thin.push_back(line[at * (line.size() - 1) / (most_points_of_a_hop - 1)]);
  return thin;
}

class KmlWriter {
 public:
  KmlWriter(const Design& design, const Assessment& assessment)
      : design_(design), network_(design.problem.network), assessment_(assessment), kml_(network_.name) {
    for (const Link& link : network_.links) {
      courses_.push_back(course_of(network_, link));
      hops_.push_back(thinned_for_paths(courses_.back().line));
    }
  }

  std::string write() {
    add_styles();
    kml_.open_folder("Links");
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) add_link(link);
    kml_.close_folder();
    kml_.open_folder("Sites");
    for (NodeIndex node = 0; node < std::ssize(network_.nodes); ++node) add_node(node);
    kml_.open_folder("Huts");
    for (LinkIndex link = 0; link < std::ssize(network_.links); ++link) add_huts(link);
    kml_.close_folder();
    kml_.close_folder();
    kml_.open_folder("Paths", /*is_hidden=*/true);
    for (DemandIndex demand = 0; demand < std::ssize(network_.demands); ++demand) add_paths(demand);
    kml_.close_folder();
    kml_.open_folder("Shared trenches");
    add_trenches();
    kml_.close_folder();
    return kml_.finish();
  }

 private:
  void add_styles() {
    kml_.add_line_style("lit", "ffe9b456", 3);
    kml_.add_line_style("leased", "ffa779cc", 3);
    kml_.add_line_style("dark", "ffb4b4b4", 1.5);
    kml_.add_line_style("working", "ff739e00", 5);
    kml_.add_line_style("protection", "ff009fe6", 5);
    kml_.add_line_style("restoration", "ff42e4f0", 5);
    kml_.add_line_style("trench", "c02828dc", 9);
    kml_.add_point_style("node", "ffffffff", 1.1, true);
    kml_.add_point_style("amplified", "ffe9b456", 0.6, false);
    kml_.add_point_style("hut", "ffb4b4b4", 0.4, false);
  }

  /// The course point for point, and on to the nodes. Its keys tell a reader what of the line is no course.
  void draw_link(const Link& link, KmlPlacemark& placemark) const {
    const std::optional<Place>& from = network_.nodes[link.from].place;
    const std::optional<Place>& to = network_.nodes[link.to].place;
    Polyline line = link.route;
    for (const Hut& hut : link.huts) {
      if (link.route.empty() && hut.place) line.push_back(*hut.place);
    }
    // A straight line needs no key, so that one which is redrawn in a viewer becomes a course.
    if (!line.empty()) placemark.fields.push_back({"course", "", link.route.empty() ? "none" : "drawn"});
    std::string added;
    if (from && (line.empty() || kml_point(line.front()) != kml_point(*from))) {
      line.insert(line.begin(), *from);
      append_listed(added, " ", "from");
    }
    if (to && (line.size() < 2 || kml_point(line.back()) != kml_point(*to))) {
      line.push_back(*to);
      append_listed(added, " ", "to");
    }
    if (!link.route.empty()) placemark.fields.push_back({"added_ends", "", added});
    if (!link.route.empty() || (from && to)) placemark.geometry = kml_lines({line});
  }

  void add_link(LinkIndex index) {
    const Link& link = network_.links[index];
    const LinkPlan& plan = design_.plan.links[index];
    const LinkAssessment& assessed = assessment_.links[index];
    KmlPlacemark placemark{
        link.id,
        plan.fibres.empty() ? "dark"
        : link.leased       ? "leased"
                            : "lit",
        {{"kind", "", "link"},
         {"from", "From", network_.nodes[link.from].name},
         {"to", "To", network_.nodes[link.to].name},
         {"km", "km", fmt::format("{}", link.km)},
         {"km_estimated", "Length estimated", kml_flag(link.km_estimated)},
         {"", "Course", link.route.empty() ? "not known" : ""},
         {"pmd", "", fmt::format("{}", link.pmd)},
         {"loss_db", "Measured loss, dB", kml_figure(link.loss_db)},
         {"loss_is", "", link.loss_db ? "measured" : ""},
         {"fibre_type", "Fibre type", link.fibre_type},
         {"cable", "Cable", link.cable},
         {"srlg", "", stated_risks_label(network_, link)},
         {"", "Risk groups", risks_label(network_, link)},
         {"diverse_from", "", fmt::format("{}", fmt::join(link.diverse_from, "|"))},
         {"max_fibres", "", kml_figure(link.max_fibres)},
         {"cuts_per_1000_km_year", "", kml_figure(link.cuts_per_1000_km_year)},
         {"repair_hours", "", kml_figure(link.repair_hours)},
         {"leased", "Leased", kml_flag(link.leased)},
         {"lease_cost", "", link.leased ? fmt::format("{}", link.lease_cost) : ""},
         {"fibre_sizes", "Lit fibres", fibres_label(plan)},
         {"", "Slots in use",
          plan.fibres.empty() ? "" : fmt::format("{} of {}", assessed.load, assessed.capacity)},
         {"cost", "", fmt::format("{}", tidy_cost(cost_of(assessed.bill)))}}};
    draw_link(link, placemark);
    kml_.add(placemark);
  }

  static void add_equipment(const Bill& bill, KmlPlacemark& placemark) {
    constexpr std::array<std::pair<Item, std::string_view>, 4> titles = {{{Item::terminal, "Terminals"},
                                                                          {Item::regenerator, "Regenerators"},
                                                                          {Item::amplifier, "Amplifiers"},
                                                                          {Item::mux, "MUX/DMUX"}}};
    ByItem quantity;
    for (const BillLine& line : bill) quantity[line.item] += line.quantity;
    for (const auto& [item, title] : titles) {
      if (quantity[item] > 0)
        placemark.fields.push_back({name_of(item, item_keys), title, fmt::format("{:.0f}", quantity[item])});
    }
    placemark.fields.push_back({"cost", "Cost", fmt::format("{}", tidy_cost(cost_of(bill)))});
  }

  void add_node(NodeIndex index) {
    const Node& node = network_.nodes[index];
    KmlPlacemark placemark{
        node.name,
        "node",
        {{"kind", "", "node"}, {"place_estimated", "Place estimated", kml_flag(node.place_estimated)}},
        node.place ? kml_point(*node.place) : ""};
    add_equipment(assessment_.nodes[index], placemark);
    kml_.add(placemark);
  }

  void add_huts(LinkIndex index) {
    const Link& link = network_.links[index];
    for (HutIndex at = 0; at < std::ssize(link.huts); ++at) {
      const Hut& hut = link.huts[at];
      const std::optional<Place>& place = courses_[index].huts[at];
      const bool is_amplified = std::ranges::binary_search(design_.plan.links[index].amplified, at);
      if (!place) continue;
      KmlPlacemark placemark{hut.name,
                             is_amplified ? "amplified" : "hut",
                             {{"kind", "", "hut"},
                              {"link", "Link", link.id},
                              {"km", "At km", fmt::format("{}", hut.km)},
                              {"assumed", "Assumed", kml_flag(hut.assumed)},
                              {"place_estimated", "Place estimated", kml_flag(!hut.place)}},
                             kml_point(*place)};
      add_equipment(assessment_.links[index].huts[at].bill, placemark);
      kml_.add(placemark);
    }
  }

  void add_paths(DemandIndex index) {
    const Demand& demand = network_.demands[index];
    const DemandAssessment& whole = assessment_.demands[index];
    if (whole.paths.empty()) return;
    kml_.open_folder(label(network_, demand));
    for (int at = 0; at < std::ssize(whole.paths); ++at) {
      const Path& path = design_.plan.demands[index].paths[at];
      const PathAssessment& assessed = whole.paths[at];
      const std::string role = path_role(path, at);
      std::vector<Polyline> hops;
      for (std::size_t hop = 0; hop < path.links.size(); ++hop) {
        Polyline& line = hops.emplace_back(hops_[path.links[hop]]);
        if (network_.links[path.links[hop]].from != assessed.trace.nodes[hop]) std::ranges::reverse(line);
      }
      kml_.add({demand.id + " " + role,
                path.restores ? "restoration"
                : at == 0     ? "working"
                              : "protection",
                {{"kind", "", "path"},
                 {"demand", "", demand.id},
                 {"role", "", role},
                 {"links", "Links", links_label(network_, path)},
                 {"km", "km", fmt::format("{:.1f}", assessed.km)},
                 {"mode", "Mode", assessment_.modes[path.mode].name},
                 {"wavelengths", "Wavelengths", fmt::format("{}", path.carriers)},
                 {"regenerate_at", "Regenerated at", regeneration_label(network_, path)},
                 {"demand_minutes", "Demand down, min/year", fmt::format("{:.2f}", whole.minutes)}},
                kml_lines(hops)});
    }
    kml_.close_folder();
  }

  void add_trenches() {
    constexpr int most_demands_named = 30;
    const auto links = links_by_risk(network_);
    const auto endangered = endangered_by_risk(network_, assessment_);
    for (std::size_t at = 0; at < network_.risks.size(); ++at) {
      const RiskGroup& risk = network_.risks[at];
      if (risk.basis != RiskBasis::trench) continue;
      kml_.add({risk.name,
                "trench",
                {{"kind", "", "trench"},
                 {"links", "Links", fmt::format("{}", fmt::join(links[at], "|"))},
                 {"km", "km", kml_figure(risk.km)},
                 {"reason", "Reason", risk.reason},
                 {"demands", "", fmt::format("{}", fmt::join(endangered[at], "|"))},
                 {"", "Demands with several paths in it",
                  endangered[at].empty() ? "none" : list_of(endangered[at], most_demands_named)}},
                kml_lines(risk.courses)});
    }
  }

  const Design& design_;
  const Network& network_;
  const Assessment& assessment_;
  KmlDocument kml_;
  std::vector<Course> courses_;
  std::vector<Polyline> hops_;  ///< By link: its line in a path.
};

}  // namespace

std::string kml_text(const Design& design, const Assessment& assessment) {
  require_places(design.problem.network, "KML");
  return KmlWriter(design, assessment).write();
}

}  // namespace lightplan::core
