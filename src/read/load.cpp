#include "read/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "accounting/installed.hpp"
#include "design_file/check.hpp"
#include "model/stages.hpp"
#include "read/assembly/assemble.hpp"
#include "read/equipment/equipment.hpp"
#include "read/formats/gnpy_library.hpp"
#include "read/recognise.hpp"
#include "read/routes/route_file.hpp"
#include "read/tables/own_tables.hpp"
#include "read/text/file.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

void read_equipment_file(const std::filesystem::path& path, Reading& reading) {
  const bool named_json = folded(path.extension().string()) == ".json";
  const std::string text =
      decode_text(read_file(path, named_json ? limits::file_bytes : limits::equipment_bytes), path.string())
          .text;
  if (named_json || trimmed(text).starts_with('{'))
    return read_gnpy_library(text, Origin::of_file(path.string()), reading);
  EquipmentReading read = equipment_from_toml(text, path.string(), reading.options.catalogue);
  reading.catalogue_chosen |= read.names_catalogue;
  reading.equipment = std::move(read).report_to(reading.findings);
}

std::optional<std::filesystem::path> equipment_file_in(const std::filesystem::path& folder) {
  for (const std::filesystem::path& path : files_in(folder)) {
    if (folded(path.filename().string()) == "equipment.toml") return path;
  }
  return std::nullopt;
}

/// The file's name without its ending, or the folder's.
std::string default_network_name(const std::filesystem::path& input, bool is_folder) {
  if (!is_folder) return input.stem().string();
  std::error_code ignored;
  const std::filesystem::path folder = (std::filesystem::absolute(input, ignored) / "").lexically_normal();
  return folder.parent_path().filename().string();
}

/// Its equipment counts unless the input has its own.
void read_kept_design(const std::filesystem::path& path, Reading& reading) {
  OpenedDesign opened = open_design(load_design(path));
  for (std::string& warning : opened.warnings) reading.findings.warn(std::move(warning));
  reading.kept = std::make_shared<Design>(all_installed(std::move(opened.design), opened.assessment));
  const Equipment& equipment = reading.kept->problem.equipment;
  if (reading.options.catalogue.value_or(equipment.catalogue) == equipment.catalogue)
    reading.equipment = equipment;
  reading.catalogue_chosen = true;
}

/// `read_input` gives the draft. The equipment comes first, since readers need its defaults.
template <typename ReadInput>
Problem load_with(const ReadInput& read_input, const std::optional<std::filesystem::path>& equipment_file,
                  const std::string& default_name, const LoadOptions& options) {
  Reading reading{options, {}, !options.demands && !options.skip_demands};
  if (options.keep) read_kept_design(*options.keep, reading);
  if (options.equipment_table != nullptr) {
    reading.equipment = read_equipment_table(*options.equipment_table, reading).value_or(reading.equipment);
  } else if (equipment_file) {
    read_equipment_file(*equipment_file, reading);
  }
  // Without its equipment, each of the input's own fibre types would be one more fault.
  if (reading.equipment.catalogue == CatalogueKind::coherent) reading.findings.throw_if_faulty();
  Draft draft = read_input(reading);
  if (equipment_file) draft.equipment.reset();
  if (clean_name(draft.name).empty()) draft.name = default_name;
  if (options.demands && !options.skip_demands) {
    reading.wants_demands = true;
    reading.network = &draft;
    Draft given =
        options.demand_table != nullptr
            ? read_own_demands({*options.demand_table}, Origin::of_file(options.demand_table->file), reading)
            : read_path(*options.demands, Wanted::demands, reading);
    reading.network = nullptr;
    if (given.demands.empty() && !reading.kept && reading.findings.fault_count() == 0) {
      reading.findings.fail(given.origin, "", "there are no demands in it");
    }
    draft.demands = std::move(given.demands);
    std::ranges::move(given.paths, std::back_inserter(draft.paths));
    draft.likely_unit = given.likely_unit;
    draft.names_transceivers = given.names_transceivers;
  }
  std::optional<RouteFile> routes;
  if (options.routes) {
    DrawnMap map = read_map_content(read_file(*options.routes), options.routes->string(), reading);
    reading.routes = &routes.emplace(std::move(map), reading.findings);
  }
  return assemble(std::move(draft), reading);
}

}  // namespace

Problem load_problem(const std::filesystem::path& input, const LoadOptions& options) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(input, ignored);
  return load_with([&](Reading& reading) { return read_path(input, Wanted::network, reading); },
                   options.equipment || !is_folder ? options.equipment : equipment_file_in(input),
                   default_network_name(input, is_folder), options);
}

Problem load_problem_from_bytes(std::string bytes, const std::string& name, const LoadOptions& options) {
  return load_with(
      [&](Reading& reading) { return read_content(std::move(bytes), name, Wanted::network, reading); },
      options.equipment, default_network_name(name, false), options);
}

Problem load_problem_from_tables(const std::vector<Table>& tables, const std::string& name,
                                 const LoadOptions& options) {
  return load_with([&](Reading& reading) { return read_own_tables(tables, Origin::of_file(name), reading); },
                   options.equipment, name, options);
}

Equipment load_equipment(const std::filesystem::path& file, std::optional<CatalogueKind> catalogue) {
  const LoadOptions options{.catalogue = catalogue};
  Reading reading{options};
  read_equipment_file(file, reading);
  reading.findings.throw_if_faulty();
  return reading.equipment;
}

void require_demands(const Problem& problem) {
  if (!problem.network.demands.empty() || has_installed(problem.network)) return;
  throw InputError(
      naming_options("The input has no demands. Give them with --demands FILE") +
      ", a table with the columns from, to and "
      "wavelengths, or draw some at random: lightplan generate INPUT --count 50 --out demands.csv");
}

}  // namespace lightplan::core
