#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <utility>

#include "api/boundary.hpp"
#include "api/extras.hpp"
#include "api/rows.hpp"
#include "design_file/load.hpp"
#include "design_file/save.hpp"
#include "support/text.hpp"
#include "write/exports/tables.hpp"
#include "write/terminal/inspection.hpp"

namespace lightplan {

Problem::Problem(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Problem::name() const { return state_->problem.network.name; }

std::vector<std::string> Problem::assumptions() const { return state_->problem.assumptions; }

std::vector<std::string> Problem::warnings() const { return state_->problem.warnings; }

std::string Problem::summary() const { return core::inspection_text(state_->problem); }

std::string Problem::summary_json() const {
  return detail::json_text(core::inspection_json(state_->problem));
}

Tables Problem::tables() const { return detail::tables_of(state_->problem); }

std::vector<std::filesystem::path> Problem::save(const std::filesystem::path& path) const {
  return detail::with_public_errors([&] { return core::write_tables(state_->problem, path); });
}

void Problem::save_demands(const std::filesystem::path& path) const {
  detail::with_public_errors([&] { core::write_demand_table(state_->problem, path); });
}

void detail::check_tables_destination(const std::filesystem::path& path) {
  with_public_errors([&] { core::require_writable_tables(path); });
}

bool detail::names_a_design(const std::filesystem::path& path) {
  constexpr std::streamsize opening_bytes = 4096;
  std::error_code ignored;
  std::string opening(opening_bytes, ' ');
  if (std::filesystem::is_regular_file(path, ignored))
    std::ifstream(path, std::ios::binary).read(opening.data(), opening_bytes);
  return path.extension() == ".json" &&
         opening.find(fmt::format("\"{}\"", core::design_format_name)) != std::string::npos;
}

Report detail::tables_report(const Problem& problem, const std::vector<std::filesystem::path>& files) {
  const core::Problem& held = Access::core_of(problem);
  const std::vector<std::string> names(files.begin(), files.end());
  core::Json object = core::contents_json(held);
  object["assumptions"] = held.assumptions;
  object["warnings"] = held.warnings;
  object["files"] = names;
  std::string advice;
  if (held.kept && (held.kept->architecture == core::Architecture::opaque || !held.kept->channels)) {
    advice = fmt::format(
        "Tables do not hold a design's settings. For the same network, design them with --architecture {} "
        "--channels {}.\n",
        core::name_of(held.kept->architecture, core::architecture_names), held.kept->channels ? "on" : "off");
  }
  return report_of(fmt::format("{}: {}\n{}\nWrote {}\n{}", held.network.name, core::contents_text(held),
                               core::assumptions_text(held), core::list_of(names), advice),
                   object);
}

// A design.json holds the whole input, so that of a design with nothing in it serves.
std::string detail::problem_snapshot(const Problem& problem) {
  core::Design empty{Access::core_of(problem)};
  empty.warnings = empty.problem.warnings;
  for (const core::Link& link : empty.problem.network.links)
    empty.plan.links.push_back({.fibres = link.lit_fibres});
  empty.plan.demands.resize(empty.problem.network.demands.size());
  return core::design_json(empty, core::assess(empty));
}

Problem detail::restored_problem(std::string_view snapshot) {
  return with_public_errors([&] {
    core::Design empty = core::load_design_from_text(snapshot, "the pickled problem").design;
    empty.problem.warnings = std::move(empty.warnings);
    return Access::wrap(std::move(empty.problem));
  });
}

}  // namespace lightplan
