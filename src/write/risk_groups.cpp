#include "write/risk_groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "read/risks/overruling.hpp"
#include "read/routes/short_courses.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Cable ids and courses count only where they were compared.
struct ProtectionBasis {
  std::int64_t stated_groups = 0;
  std::int64_t links = 0;
  std::int64_t links_with_cable = 0;
  std::int64_t links_with_course = 0;
  std::int64_t short_courses = 0;
  std::int64_t overruled_links = 0;

  explicit ProtectionBasis(const Network& network)
      : stated_groups(std::ranges::count(network.risks, false, &RiskGroup::is_assumed)),
        links(std::ssize(network.links)) {
    for (const Link& link : network.links) {
      if (!link.diverse_from.empty()) ++overruled_links;
      if (is_diverse_from_all(link)) continue;
      if (!link.cable.empty()) ++links_with_cable;
      if (has_course(link)) ++links_with_course;
      if (has_short_course(network, link)) ++short_courses;
    }
  }
};

}  // namespace

std::vector<std::vector<std::string>> links_by_risk(const Network& network) {
  std::vector<std::vector<std::string>> ids(network.risks.size());
  for (const Link& link : network.links) {
    for (const RiskIndex risk : link.risks) ids[risk].push_back(link.id);
  }
  return ids;
}

std::vector<std::vector<std::string>> endangered_by_risk(const Network& network,
                                                         const Assessment& assessment) {
  std::vector<std::vector<std::string>> ids(network.risks.size());
  for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
    for (const RiskIndex risk : assessment.demands[demand].overlap.risks)
      ids[risk].push_back(network.demands[demand].id);
  }
  return ids;
}

Json assumed_risk_groups_json(const Network& network) {
  Json groups = Json::array();
  for (RiskIndex risk = 0; risk < std::ssize(network.risks); ++risk) {
    if (network.risks[risk].is_assumed()) groups.push_back(risk_group_json(network, risk));
  }
  return groups;
}

std::string protection_basis_text(const Network& network) {
  const ProtectionBasis basis(network);
  std::vector<std::string> grounds;
  const auto add_share = [&](std::string_view what, std::int64_t links) {
    if (links > 0)
      grounds.push_back(fmt::format("the {} of {} of {}", what, with_thousands(static_cast<double>(links)),
                                    count_of(basis.links, "link")));
  };
  if (basis.stated_groups > 0) grounds.push_back(count_of(basis.stated_groups, "stated risk group"));
  add_share("cable ids", basis.links_with_cable);
  add_share("drawn courses", basis.links_with_course);
  if (basis.short_courses > 0)
    grounds.back() +=
        fmt::format(" ({} only in part)", with_thousands(static_cast<double>(basis.short_courses)));
  std::string text =
      grounds.empty() ? "neither stated risk groups nor drawn courses, so a shared duct would go unseen"
                      : list_of(grounds) + (basis.links_with_course == 0 ? ", but on no drawn courses" : "");
  if (basis.overruled_links > 0)
    text += fmt::format("; the diversity of {} is taken on trust", count_of(basis.overruled_links, "link"));
  return text;
}

Json protection_basis_json(const Network& network) {
  const ProtectionBasis basis(network);
  return {{"stated_risk_groups", basis.stated_groups},  {"links", basis.links},
          {"links_with_cable", basis.links_with_cable}, {"links_with_course", basis.links_with_course},
          {"overruled_links", basis.overruled_links},   {"text", protection_basis_text(network)}};
}

}  // namespace lightplan::core
