#include <nlohmann/json.hpp>
#include <utility>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "design_file/check.hpp"
#include "design_file/save.hpp"
#include "read/load.hpp"
#include "write/export.hpp"
#include "write/terminal/summary.hpp"

namespace lightplan {
namespace {

core::Settings core_settings(const DesignOptions& options) {
  detail::check_options(options);
  return {.architecture = static_cast<core::Architecture>(options.architecture),
          .method = static_cast<core::Method>(options.method),
          .paths = options.paths,
          .target_minutes = options.target_minutes,
          .lease_all_pairs = options.lease_all_pairs,
          .lease_when = static_cast<core::LeaseWhen>(options.lease_when),
          .channels = options.channels,
          .candidates = options.candidates,
          .gap = options.gap,
          .relocate_regenerators = options.relocate_regenerators,
          .path_generator = static_cast<core::PathGenerator>(options.path_generator),
          .seed = options.seed,
          .threads = options.threads,
          .time_limit_seconds = options.time_limit_seconds,
          .discount = options.discount,
          .protection = options.protection ? std::optional(static_cast<core::Scheme>(*options.protection))
                                           : std::nullopt};
}

core::ExportFormat core_format(ExportFormat format) {
  detail::OptionFaults faults;
  faults.check("format", format);
  faults.throw_if_any();
  return static_cast<core::ExportFormat>(format);
}

Design opened(core::DesignFile file) {
  core::OpenedDesign valid = core::open_design(std::move(file));
  return detail::Access::wrap({std::move(valid.design), std::move(valid.assessment)},
                              std::move(valid.warnings));
}

}  // namespace

Design::Design(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Design::summary() const { return core::summary_text(state_->design, state_->assessment); }

std::string Design::summary_json() const {
  return detail::json_text(core::summary_json(state_->design, state_->assessment));
}

std::string Design::to_json() const { return core::design_json(state_->design, state_->assessment); }

std::string Design::to_html() const {
  return detail::with_public_errors([&] { return core::report_html(state_->design, state_->assessment); });
}

std::vector<std::filesystem::path> Design::save(const std::filesystem::path& folder) const {
  return detail::with_public_errors(
      [&] { return core::write_results(state_->design, state_->assessment, folder); });
}

std::vector<std::filesystem::path> Design::export_to(ExportFormat format,
                                                     const std::filesystem::path& path) const {
  return detail::with_public_errors(
      [&] { return core::export_design(state_->design, state_->assessment, core_format(format), path); });
}

Design design(const Problem& problem, const DesignOptions& options, const Control& control) {
  return detail::with_public_errors([&] {
    const core::Settings settings = core_settings(options);
    const core::Problem& input = detail::Access::core_of(problem);
    core::require_demands(input);
    return detail::Access::wrap(core::design_network(input, settings, detail::core_control(control)));
  });
}

void check_destination(const std::filesystem::path& folder) {
  detail::with_public_errors([&] { core::require_writable_results(folder); });
}

void check_destination(ExportFormat format, const std::filesystem::path& path) {
  detail::with_public_errors([&] { core::require_writable_export(core_format(format), path); });
}

Design open_design(const std::filesystem::path& path) {
  return detail::with_public_errors([&] { return opened(core::load_design(path)); });
}

Design design_from_json(std::string_view text) {
  return detail::with_public_errors([&] { return opened(core::load_design_from_text(text, "design.json")); });
}

}  // namespace lightplan
