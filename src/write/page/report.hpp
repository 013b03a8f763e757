#pragma once

#include <string>
#include <string_view>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// The page that web/ bundles to, with slots such as `{{design}}`. The build generates this function, and
/// leaves its text empty where LIGHTPLAN_REPORT_PAGE is off.
[[nodiscard]] std::string_view report_template();

[[nodiscard]] inline bool has_report_page() { return !report_template().empty(); }

/// One file that needs no other, and no network. Throws InputError where this build has no page.
[[nodiscard]] std::string report_html(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
