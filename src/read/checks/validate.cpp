#include "read/checks/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "model/equipment.hpp"
#include "read/checks/limits.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

class NetworkValidator {
 public:
  NetworkValidator(const Network& network, const std::string& file) : network_(network), file_(file) {}

  std::vector<Diagnostic> run() && {
    check_counts();
    if (!faults_.empty()) return std::move(faults_);
    if (!is_utf8(network_.name)) fail("name", "is not valid UTF-8");
    each("nodes", network_.nodes, [&](const Node& node, Names& names) {
      check_name(".name", node.name, names);
      check_place(node.place);
    });
    each("risks", network_.risks,
         [&](const RiskGroup& risk, Names& names) { check_name("", risk.name, names); });
    each("links", network_.links, [&](const Link& link, Names& names) { check_link(link, names); });
    each("demands", network_.demands,
         [&](const Demand& demand, Names& names) { check_demand(demand, names); });
    return std::move(faults_);
  }

 private:
  using Names = std::unordered_set<std::string_view>;

  template <typename Item, typename Check>
  void each(std::string_view list, const std::vector<Item>& items, const Check& check) {
    const std::string outer = item_;
    Names names;
    for (std::size_t at = 0; at < items.size(); ++at) {
      item_ = fmt::format("{}{}[{}]", outer, list, at);
      check(items[at], names);
    }
    item_ = outer;
  }

  void fail(std::string_view key, std::string message) {
    faults_.push_back({file_, 0, item_ + std::string(key), std::move(message)});
  }

  void check_counts() {
    std::size_t huts = 0;
    std::size_t most_huts = 0;
    for (const Link& link : network_.links) {
      huts += link.huts.size();
      most_huts = std::max(most_huts, link.huts.size());
    }
    double wavelengths = 0;
    for (const Demand& demand : network_.demands) wavelengths += demand.wavelengths;
    const auto check = [&](double count, double limit, std::string_view what) {
      if (count <= limit) return;
      fail("", fmt::format("there are {} {}, and the limit is {}", with_thousands(count), what,
                           with_thousands(limit)));
    };
    check(network_.nodes.size(), limits::nodes, "nodes");
    check(network_.links.size(), limits::links, "links");
    check(huts, limits::huts, "huts");
    check(most_huts, limits::huts_of_a_link, "huts on one link");
    check(network_.demands.size(), limits::demands, "demands");
    check(wavelengths, limits::wavelengths, "wavelengths");
  }

  void check_name(std::string_view key, const std::string& name, Names& names) {
    if (name.empty()) {
      fail(key, "is empty");
    } else if (!is_utf8(name) || name.find('\0') != std::string::npos) {
      fail(key, "is not valid UTF-8 text");
    } else if (name.size() > 2 * limits::name_bytes) {  // Names that we make up join two of the user's.
      fail(key, fmt::format("{} is too long", in_quotes(name)));
    } else if (!names.insert(name).second) {
      fail(key, fmt::format("{} is used twice", in_quotes(name)));
    }
  }

  void check_number(std::string_view key, std::optional<double> value, const Range& range) {
    if (value && !range.holds(*value)) fail(key, *range.fault(*value));
  }

  void check_place(const std::optional<Place>& place) {
    if (!place) return;
    check_number(".latitude", place->latitude, valid::latitude);
    check_number(".longitude", place->longitude, valid::longitude);
  }

  void check_index(std::string_view key, int index, std::size_t count, std::string_view kind) {
    if (index < 0 || static_cast<std::size_t>(index) >= count)
      fail(key, fmt::format("there is no such {}", kind));
  }

  void check_ends(NodeIndex from, NodeIndex to) {
    check_index(".from", from, network_.nodes.size(), "node");
    check_index(".to", to, network_.nodes.size(), "node");
    if (from == to && from >= 0) fail(".to", "both ends are the same node");
  }

  void check_channels(std::string_view key, const std::vector<int>& channels) {
    for (const int channel : channels) check_number(key, channel, valid::channel);
  }

  void check_known_path(const KnownPath& path) {
    for (const LinkIndex link : path.links) check_index(".links", link, network_.links.size(), "link");
    if (path.mode.value_or(0) < 0) fail(".mode", "there is no such mode");
    for (const Site& site : path.regenerate_at.value_or(std::vector<Site>())) {
      if (site.is_node()) {
        check_index(".regenerate_at", site.node, network_.nodes.size(), "node");
      } else {
        const bool has_link = site.link >= 0 && site.link < std::ssize(network_.links);
        check_index(".regenerate_at", site.hut, has_link ? network_.links[site.link].huts.size() : 0, "hut");
      }
    }
  }

  void check_link(const Link& link, Names& ids) {
    check_name(".id", link.id, ids);
    check_ends(link.from, link.to);
    check_number(".km", link.km, valid::km);
    check_number(".pmd", link.pmd, valid::pmd);
    check_number(".max_fibres", link.max_fibres, valid::max_fibres);
    check_number(".lease_cost", link.lease_cost, valid::price);
    check_number(".cuts_per_1000_km_year", link.cuts_per_1000_km_year, valid::cuts_per_1000_km_year);
    check_number(".repair_hours", link.repair_hours, valid::repair_hours);
    for (const RiskIndex risk : link.risks) check_index(".srlg", risk, network_.risks.size(), "risk group");
    if (std::ranges::adjacent_find(link.risks, std::greater_equal()) != link.risks.end()) {
      fail(".srlg", "the risk groups must be in rising order, each once");
    }
    check_number(".loss_db", link.loss_db, valid::loss_db);
    check_channels(".lit_fibres", link.lit_fibres);
    check_channels(".reserved_channels", link.reserved_channels);
    if (std::ranges::adjacent_find(link.reserved_channels, std::greater_equal()) !=
        link.reserved_channels.end())
      fail(".reserved_channels", "the channels must be in rising order, each once");
    double last_km = 0;
    double huts_db = 0;
    each(".huts", link.huts, [&](const Hut& hut, Names& names) {
      check_name(".name", hut.name, names);
      check_place(hut.place);
      check_number(".pmd", hut.pmd, valid::pmd);
      check_number(".loss_db", hut.loss_db, valid::loss_db);
      check_channels(".opened_fibres", hut.opened_fibres);
      huts_db += hut.loss_db.value_or(0);
      if (hut.km > last_km && hut.km < link.km) {
        last_km = hut.km;
      } else {
        fail(".km",
             fmt::format("must be above {} and below the link's {} km, not {}", last_km, link.km, hut.km));
      }
    });
    if (link.loss_db && huts_db > *link.loss_db + loss_slack_db)
      fail(".loss_db",
           fmt::format("is {} dB, but its huts' sections add up to {:g} dB", *link.loss_db, huts_db));
    each(".route", link.route, [&](const Place& place, Names&) { check_place(place); });
  }

  void check_demand(const Demand& demand, Names& ids) {
    check_name(".id", demand.id, ids);
    check_ends(demand.from, demand.to);
    check_number(".wavelengths", demand.wavelengths, valid::wavelengths);
    check_number(".paths", demand.paths, valid::paths);
    check_number(".target_minutes", demand.target_minutes, valid::target_minutes);
    check_number(".max_latency_ms", demand.max_latency_ms, valid::latency_ms);
    for (const NodeIndex node : demand.avoid_nodes) {
      check_index(".avoid_nodes", node, network_.nodes.size(), "node");
      if (node == demand.from || node == demand.to) fail(".avoid_nodes", "a demand cannot avoid its own end");
    }
    for (const LinkIndex link : demand.avoid_links)
      check_index(".avoid_links", link, network_.links.size(), "link");
    std::unordered_set<NodeIndex> passed = {demand.from, demand.to};
    for (const NodeIndex node : demand.via) {
      check_index(".via", node, network_.nodes.size(), "node");
      if (!passed.insert(node).second) fail(".via", "a node to pass must be no end, and come only once");
    }
    if (demand.installed && demand.year) fail(".year", "a demand that is installed has no year");
    each(".known_paths", demand.known_paths, [&](const KnownPath& path, Names&) { check_known_path(path); });
    each(".services", demand.services, [&](const Service& service, Names& names) {
      check_name(".id", service.id, names);
      check_number(".gbps", service.gbps, valid::gbps);
    });
  }

  const Network& network_;
  const std::string& file_;
  std::string item_;
  std::vector<Diagnostic> faults_;
};

}  // namespace

std::vector<Diagnostic> validate(const Network& network, const std::string& file) {
  return NetworkValidator(network, file).run();
}

}  // namespace lightplan::core
