#include "design_file/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design_file/load_network.hpp"
#include "read/checks/validate.hpp"
#include "read/equipment/equipment.hpp"
#include "read/text/json_file.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

void check_design_format(const DesignField& root, DesignReading& reading) {
  const nlohmann::json* format = root["format"].value();
  if (format == nullptr || *format != std::string(design_format_name)) {
    refuse(
        reading.file,
        fmt::format(
            R"(this is not a design: it lacks "format": "{}". `lightplan design` writes one as design.json)",
            design_format_name));
  }
  const int version = root.required("version").integer({1, 1e9}).value_or(1);
  reading.findings.throw_if_faulty();
  if (version <= newest_design_version) return;
  refuse(reading.file, fmt::format("this design has format version {}, and this Lightplan reads up to "
                                   "version {}. Install a newer Lightplan",
                                   version, newest_design_version));
}

Settings settings_in(const DesignField& root) {
  Settings settings;
  settings.architecture =
      root.required("architecture").choice<Architecture>(architecture_names).value_or(settings.architecture);
  settings.method = root["method"].choice<Method>(method_names).value_or(settings.method);
  settings.target_minutes = root["target_minutes"].number(valid::target_minutes);
  const DesignField record = root["settings"];
  if (!record.is_record({"paths", "channels", "lease_all_pairs", "lease_when", "relocate_regenerators",
                         "path_generator", "seed", "candidates", "gap", "time_limit_seconds", "discount",
                         "protection"})) {
    return settings;
  }
  settings.paths = record["paths"].integer(valid::paths).value_or(settings.paths);
  settings.protection = record["protection"].choice<Scheme>(scheme_names);
  settings.channels = record["channels"].flag();
  settings.lease_all_pairs = record["lease_all_pairs"].flag().value_or(false);
  settings.lease_when =
      record["lease_when"].choice<LeaseWhen>(lease_when_names).value_or(settings.lease_when);
  settings.relocate_regenerators = record["relocate_regenerators"].flag().value_or(false);
  settings.path_generator =
      record["path_generator"].choice<PathGenerator>(path_generator_names).value_or(settings.path_generator);
  settings.candidates = record["candidates"].integer({1, 1e9});
  settings.gap = record["gap"].number({0, 1e9});
  settings.time_limit_seconds = record["time_limit_seconds"].number({0, 1e18});
  settings.discount = record["discount"].number({0, 1}).value_or(settings.discount);
  if (const nlohmann::json* seed = record["seed"].value()) {
    // A double would lose the low bits of a large seed.
    if (seed->is_number_unsigned()) {
      settings.seed = seed->get<std::uint64_t>();
    } else {
      record["seed"].fail("must be a whole number from 0 to 2^64 - 1");
    }
  }
  return settings;
}

Equipment equipment_in(const DesignField& root, DesignReading& reading) {
  const auto catalogue = root["catalogue"].choice<CatalogueKind>(catalogue_names);
  const nlohmann::json* object = root["equipment"].value();
  if (object == nullptr) return default_equipment(catalogue.value_or(CatalogueKind::report));
  const bool names_its_own = root["equipment"].has_key("catalogue");
  EquipmentReading read =
      equipment_from_json(*object, reading.file, names_its_own ? std::nullopt : catalogue);
  for (Diagnostic& fault : read.faults)
    fault.column = fault.column.empty() ? "equipment" : "equipment." + fault.column;
  if (catalogue && catalogue != read.equipment.catalogue)
    root["catalogue"].fail("is not the equipment's catalogue");
  return std::move(read).report_to(reading.findings);
}

bool has_blocks(const Plan& plan) {
  return std::ranges::any_of(plan.demands, [](const DemandPlan& demand) {
    return std::ranges::any_of(demand.paths, [](const Path& path) { return !path.blocks.empty(); });
  });
}

DesignFile design_file_of(nlohmann::json tree, const std::string& file) {
  DesignFile loaded{.file = file, .stated = std::make_shared<const nlohmann::json>(std::move(tree))};
  DesignReading reading{.file = file};
  const DesignField root(*loaded.stated, reading);
  check_design_format(root, reading);
  Design& design = loaded.design;
  if (root.is_record({"format",         "version",      "written_by",
                      "name",           "architecture", "method",
                      "target_minutes", "settings",     "as_built",
                      "cost",           "counts",       "worst_minutes",
                      "assumptions",    "warnings",     "bill",
                      "equipment",      "channel_thz",  "risk_groups",
                      "nodes",          "links",        "demands",
                      "catalogue",      "modes",        "default_prices",
                      "findings",       "kept",         "assumed_risk_groups",
                      "pools"})) {
    design.problem.network.name = root["name"].text().value_or("");
    design.settings = settings_in(root);
    design.lower_bound = root["cost"]["lower_bound"].number({0, 1e24});
    design.problem.assumptions = root["assumptions"].texts();
    design.warnings = root["warnings"].texts();
    design.problem.equipment = equipment_in(root, reading);
    if (const DesignField kept = root["kept"];
        kept.value() != nullptr && kept.is_record({"architecture", "channels"})) {
      design.problem.kept = {
          kept["architecture"].choice<Architecture>(architecture_names).value_or(Architecture()),
          kept["channels"].flag().value_or(true)};
    }
    read_network_and_plan(root, loaded);
  }
  reading.findings.throw_if_faulty();
  reading.findings.fail(validate(design.problem.network, file));
  reading.findings.throw_if_faulty();
  if (!root["settings"].has_key("channels")) design.settings.channels = has_blocks(design.plan);
  for (const std::string& note : reading.findings.assumptions()) {
    if (std::ranges::count(design.problem.assumptions, note) == 0)
      loaded.warnings.push_back(fmt::format("{}: {}", file, note));
  }
  std::vector<std::string> ignored;
  ignored.reserve(reading.unknown_keys.size());
  for (const auto& [key, path] : reading.unknown_keys) ignored.push_back(in_quotes(path));
  if (!ignored.empty())
    loaded.warnings.push_back(fmt::format("{}: ignored {}: {}", file,
                                          count_of(std::ssize(ignored), "unknown key"), list_of(ignored)));
  return loaded;
}

}  // namespace

DesignFile load_design(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path file =
      std::filesystem::is_directory(path, ignored) ? path / "design.json" : path;
  return design_file_of(read_json_file(file), file.string());
}

DesignFile load_design_from_text(std::string_view text, const std::string& file) {
  return design_file_of(parse_json(text, file), file);
}

}  // namespace lightplan::core
