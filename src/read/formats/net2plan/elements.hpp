#pragma once

#include <initializer_list>
#include <set>
#include <string>

#include "read/draft.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/xml.hpp"

namespace lightplan::core {

/// The value of the first of the attributes that the element has. The dialects name them differently.
[[nodiscard]] std::string attribute_among(pugi::xml_node element, std::initializer_list<const char*> names);

/// The layer of fibres: the one named so, else the lowest, else the file's default, else the first.
[[nodiscard]] pugi::xml_node choose_fibre_layer(pugi::xml_node root, Findings& findings);

/// Reads the loss, PMD and amplifiers that the NIW library keeps in a link's `attribute` elements.
void read_niw_fibre(pugi::xml_node element, DraftLink& link, Remarks& remarks, Findings& findings);

/// Adds the layer's demands, but for those that end at one of `virtual_nodes`.
void read_net2plan_demands(const XmlFile& xml, pugi::xml_node layer,
                           const std::set<std::string>& virtual_nodes, Draft& draft, Reading& reading);

}  // namespace lightplan::core
