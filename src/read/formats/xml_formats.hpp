#pragma once

#include "read/draft.hpp"
#include "read/text/xml.hpp"

namespace lightplan::core {

// Each returns a draft that is not yet tidied.
[[nodiscard]] Draft read_graphml(const XmlFile& xml, const Origin& origin, Reading& reading);
[[nodiscard]] Draft read_sndlib_xml(const XmlFile& xml, const Origin& origin, Reading& reading);
[[nodiscard]] Draft read_net2plan(const XmlFile& xml, const Origin& origin, Reading& reading);

}  // namespace lightplan::core
