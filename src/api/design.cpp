#include "api/boundary.hpp"
#include "api/settings.hpp"
#include "design_file/check.hpp"
#include "design_file/save.hpp"
#include "read/load.hpp"
#include "support/files.hpp"
#include "write/export.hpp"
#include "write/terminal/summary.hpp"

namespace lightplan {
namespace {

core::Settings core_settings(const DesignOptions& options) {
  using detail::core_enum;
  return {
      .architecture = core_enum<core::Architecture>(options.architecture, core::architecture_names),
      .method = core_enum<core::Method>(options.method, core::method_names),
      .paths = options.paths,
      .target_minutes = options.target_minutes,
      .lease_all_pairs = options.lease_all_pairs,
      .lease_when = core_enum<core::LeaseWhen>(options.lease_when, core::lease_when_names),
      .channels = options.channels,
      .candidates = options.candidates,
      .gap = options.gap,
      .relocate_regenerators = options.relocate_regenerators,
      .path_generator = core_enum<core::PathGenerator>(options.path_generator, core::path_generator_names),
      .seed = options.seed,
      .threads = options.threads,
      .time_limit_seconds = options.time_limit_seconds};
}

Design opened(core::DesignFile file) {
  core::OpenedDesign valid = core::open_design(std::move(file));
  return detail::Access::wrap({std::move(valid.design), std::move(valid.assessment)},
                              std::move(valid.warnings));
}

}  // namespace

Design::Design(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Design::summary() const { return core::summary_text(state_->design, state_->assessment); }

std::string Design::to_json() const { return core::design_json(state_->design, state_->assessment); }

std::string Design::to_html() const {
  return detail::with_public_errors([&] { return core::report_html(state_->design, state_->assessment); });
}

std::vector<std::filesystem::path> Design::save(const std::filesystem::path& folder) const {
  return detail::with_public_errors([&] {
    core::require_writable_folder(folder);
    return core::write_results(state_->design, state_->assessment, folder);
  });
}

std::vector<std::filesystem::path> Design::export_to(ExportFormat format,
                                                     const std::filesystem::path& path) const {
  return detail::with_public_errors([&] {
    return core::export_design(state_->design, state_->assessment,
                               detail::core_enum<core::ExportFormat>(format, core::export_format_names),
                               path);
  });
}

Design design(const Problem& problem, const DesignOptions& options, const Control& control) {
  return detail::with_public_errors([&] {
    const core::Problem& input = detail::Access::core_of(problem);
    core::require_demands(input);
    core::check_settings(core_settings(options));
    return detail::Access::wrap(
        core::design_network(input, core_settings(options), detail::core_control(control)));
  });
}

Design open_design(const std::filesystem::path& path) {
  return detail::with_public_errors([&] { return opened(core::load_design(path)); });
}

Design design_from_json(std::string_view text) {
  return detail::with_public_errors([&] { return opened(core::load_design_from_text(text, "design.json")); });
}

}  // namespace lightplan
