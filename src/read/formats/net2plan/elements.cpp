#include "read/formats/net2plan/elements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr auto fibre_layer_words =
    std::to_array<std::string_view>({"wdm", "dwdm", "optical", "physical", "fiber", "fibre"});

/// Each amplifier is `stride` numbers, of which the first is its km from the link's origin.
void read_niw_amplifiers(std::string text, std::size_t stride, DraftLink& link, Findings& findings) {
  // A list of lists has its inner spaces escaped.
  std::ranges::replace_if(
      text,
      [](char letter) { return std::string_view("0123456789.-E").find(letter) == std::string_view::npos; },
      ' ');
  const std::vector<std::string> numbers = split_list(text, " ");
  if (numbers.size() % stride != 0)
    return findings.warn("A list of line amplifiers is not understood, and not read.");
  std::set<double> positions_km;
  for (std::size_t at = 0; at < numbers.size(); at += stride) {
    const double km = rounded(plain_number(numbers[at]).value_or(0), 3);
    if (km > 0 && km < link.km.value_or(0) - 0.001) positions_km.insert(km);  // At an end it is the node's.
  }
  link.huts.clear();
  for (const double km : positions_km)
    link.huts.push_back({.origin = link.origin, .hut = {.km = km}, .shows_amplifier = true});
}

/// Pairing two directions needs a loss in dB for each section.
void spread_loss(double db_km, DraftLink& link) {
  link.fibre = {.loss = db_km * link.km.value_or(1), .loss_is_per_km = !link.km};
  double start_km = 0;
  for (DraftHut& listed : link.huts)
    listed.fibre.loss = db_km * (listed.hut.km - std::exchange(start_km, listed.hut.km));
}

}  // namespace

std::string attribute_among(pugi::xml_node element, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const pugi::xml_attribute attribute = element.attribute(name); !attribute.empty())
      return clean_name(attribute.value());
  }
  return "";
}

pugi::xml_node choose_fibre_layer(pugi::xml_node root, Findings& findings) {
  const std::vector<pugi::xml_node> layers = children_named(root, "layer");
  if (layers.empty()) return root;
  // Version 3 counts links from 0 in each layer, and names the layer. Later ids are unique in the file.
  std::set<std::string> upper_layers;
  std::set<std::string> carried_links;
  for (const pugi::xml_node coupling : root.children()) {
    if (const std::string layer = attribute_among(coupling, {"upperLayerId"}); !layer.empty()) {
      upper_layers.insert(layer);
    } else {
      for (std::string& id :
           split_list(attribute_among(coupling, {"upperLayerLinkId", "upperLayerLinkIds"}), " "))
        carried_links.insert(std::move(id));
    }
  }
  const auto merit = [&](pugi::xml_node layer) {
    const std::vector<std::string> words = words_of(layer.attribute("name").value());
    const bool is_named = std::ranges::find_first_of(words, fibre_layer_words) != words.end();
    const std::vector<pugi::xml_node> links = children_named(layer, "link");
    const bool is_carried = upper_layers.contains(attribute_among(layer, {"id"})) ||
                            std::ranges::any_of(links, [&](pugi::xml_node link) {
                              return carried_links.contains(attribute_among(link, {"id"}));
                            });
    return std::tuple(!links.empty(), is_named, !is_carried, layer.attribute("isDefaultLayer").as_bool());
  };
  std::vector<decltype(merit(root))> merits;
  std::ranges::transform(layers, std::back_inserter(merits), merit);
  const pugi::xml_node chosen = layers[std::ranges::max_element(merits) - merits.begin()];
  if (layers.size() > 1) {
    findings.assume(fmt::format("Of {} layers, {} is taken as the fibre network, with its own demands.",
                                layers.size(), in_quotes(attribute_among(chosen, {"name", "id"}))));
  }
  return chosen;
}

void read_niw_fibre(pugi::xml_node element, DraftLink& link, Remarks& remarks, Findings& findings) {
  constexpr std::string_view mark = "Fiber_";
  constexpr std::size_t figures_of_an_amplifier = 9;
  std::optional<double> db_km;
  for (const pugi::xml_node attribute : children_named(element, "attribute")) {
    const std::string key = attribute_among(attribute, {"key"});
    const std::string value = attribute_among(attribute, {"value"});
    const std::size_t start = key.find(mark);
    const std::string name = start == std::string::npos ? "" : key.substr(start + mark.size());
    if (name == "FiberAttenuationCoefficient_dbPerKm") {
      db_km = findings.number(link.origin, name, value, valid::loss_db_km);
    } else if (name == "FiberPmdCoef_psPerSqrKm") {
      link.pmd = findings.number(link.origin, name, value, valid::pmd);
    } else if (name == "AmplifierPositionsFromOriginNode_km") {
      read_niw_amplifiers(value, 1, link, findings);
    } else if (name == "OpticalLineAmplifiersInfo") {
      read_niw_amplifiers(value, figures_of_an_amplifier, link, findings);
    } else if (name == "FiberCdCoef_psPerNmKm" || name == "OpticalSlotRanges") {
      remarks.warn("Attributes of the links that bear on the design are not read", in_quotes(name));
    } else {
      remarks.assume("Attributes of the links that are not read", in_quotes(name.empty() ? key : name));
    }
  }
  if (db_km) spread_loss(*db_km, link);
}

}  // namespace lightplan::core
