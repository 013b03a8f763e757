#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "api/boundary.hpp"
#include "crossing.hpp"
#include "read/options.hpp"
#include "write/export.hpp"

// lightplan._native, the private half of the package. python/lightplan/_native.pyi gives its types.

namespace lightplan::python {
namespace {

using FilePath = std::filesystem::path;

[[noreturn]] void refuse(const std::string& message) { throw InputError(message, {{.message = message}}); }

template <typename Enum, std::size_t Count>
Enum choice(const char* option, nb::handle given, const std::array<std::string_view, Count>& names) {
  std::string text;
  if (nb::try_cast(given, text)) {
    if (const auto value = core::named<Enum>(text, names)) return *value;
  }
  std::string message = std::string(option) + " must be one of ";
  for (const std::string_view name : names) message.append(name).append(", ");
  refuse(message + "not " + nb::repr(given).c_str());
}

/// Keyword arguments, which name the option at fault where a value does not fit.
class Options {
 public:
  explicit Options(nb::dict given) : given_(std::move(given)) {}

  template <typename Value>
  void read(const char* option, Value& value) const {
    nb::object given = given_[option];
    if (nb::hasattr(given, "tolist")) given = given.attr("tolist")();  // NumPy's scalars.
    if (!nb::try_cast(given, value)) refuse(std::string(option) + " cannot be " + nb::repr(given).c_str());
  }

  template <typename Value>
  void read(const char* option, std::optional<Value>& value) const {
    if (!given_[option].is_none()) read(option, value.emplace());
  }

  template <typename Enum, typename Names>
  void read(const char* option, Enum& value, const Names& names) const {
    value = choice<Enum>(option, given_[option], names);
  }

  template <typename Enum, typename Names>
  void read(const char* option, std::optional<Enum>& value, const Names& names) const {
    if (!given_[option].is_none()) read(option, value.emplace(), names);
  }

 private:
  nb::dict given_;
};

LoadOptions load_options(const nb::dict& keywords) {
  const Options given(keywords);
  LoadOptions options;
  given.read("demands", options.demands);
  given.read("equipment", options.equipment);
  given.read("demand_unit", options.demand_unit, core::demand_unit_names);
  given.read("demand_scale", options.demand_scale);
  given.read("coordinate_scale_km", options.coordinate_scale_km);
  given.read("degrees", options.degrees);
  given.read("default_km", options.default_km);
  given.read("encoding", options.encoding);
  given.read("decimal", options.decimal, core::decimal_mark_names);
  return options;
}

Design run_design(const Problem& problem, const nb::dict& keywords) {
  const Options given(keywords);
  DesignOptions options;
  given.read("architecture", options.architecture, core::architecture_names);
  given.read("method", options.method, core::method_names);
  given.read("paths", options.paths);
  given.read("target_minutes", options.target_minutes);
  given.read("lease_all_pairs", options.lease_all_pairs);
  given.read("lease_when", options.lease_when, core::lease_when_names);
  given.read("channels", options.channels);
  given.read("candidates", options.candidates);
  given.read("gap", options.gap);
  given.read("relocate_regenerators", options.relocate_regenerators);
  given.read("path_generator", options.path_generator, core::path_generator_names);
  given.read("seed", options.seed);
  given.read("threads", options.threads);
  given.read("time_limit_seconds", options.time_limit_seconds);
  return interruptibly([&](const Control& control) { return design(problem, options, control); });
}

nb::list run_simulation(const Design& built, const nb::dict& keywords) {
  const Options given(keywords);
  SimulationOptions options;
  given.read("years", options.years);
  given.read("target_minutes", options.target_minutes);
  given.read("seed", options.seed);
  given.read("threads", options.threads);
  const Simulation run =
      interruptibly([&](const Control& control) { return simulate(built, options, control); });
  nb::list demands;
  for (const SimulatedDemand& seen : run.demands) {
    demands.append(nb::make_tuple(seen.id, seen.formula_minutes, seen.mean_minutes, seen.low_minutes,
                                  seen.high_minutes, seen.outages_per_year, seen.p95_minutes,
                                  seen.p99_minutes, seen.worst_year_minutes, seen.target_minutes,
                                  seen.chance_over_target));
  }
  return demands;
}

template <typename Subject>
nb::tuple run_verification(const Subject& subject) {
  const Verification found = without_gil([&] { return verify(subject); });
  nb::list violations;
  for (const Violation& violation : found.violations) {
    violations.append(nb::make_tuple(violation.rule, text_of(violation.message)));
  }
  return nb::make_tuple(violations, texts_of(found.warnings), found.total_cost);
}

template <auto Write, typename Subject>
nb::str written(const Subject& subject) {
  return text_of(without_gil([&] { return std::invoke(Write, subject); }));
}

void bind_problem(nb::module_& module) {
  nb::class_<Problem>(module, "Problem")
      .def("name", written<&Problem::name, Problem>)
      .def("summary", written<&Problem::summary, Problem>)
      .def("snapshot", written<&detail::problem_snapshot, Problem>)
      .def("assumptions", [](const Problem& problem) { return texts_of(problem.assumptions()); });
  module.def("restored_problem", detail::restored_problem, nb::call_guard<ReleasedGil>());
  module.def("load", [](const FilePath& input, const nb::dict& keywords) {
    const LoadOptions options = load_options(keywords);
    return without_gil([&] { return load(input, options); });
  });
  module.def("load_text", [](std::string text, const std::string& name, const nb::dict& keywords) {
    const LoadOptions options = load_options(keywords);
    return without_gil([&] { return load_bytes(std::move(text), name, options); });
  });
}

void bind_design(nb::module_& module) {
  const nb::call_guard<ReleasedGil> released;
  nb::class_<Design>(module, "Design")
      .def("summary", written<&Design::summary, Design>)
      .def("to_json", written<&Design::to_json, Design>)
      .def("to_html", written<&Design::to_html, Design>)
      .def("warnings", [](const Design& built) { return texts_of(built.warnings()); })
      .def("save", &Design::save, released)
      .def("export_to", [](const Design& built, nb::handle name, const FilePath& path) {
        const auto format = choice<ExportFormat>("format", name, core::export_format_names);
        return without_gil([&] { return built.export_to(format, path); });
      });
  module.def("design", run_design);
  module.def("open_design", open_design, released);
  module.def("design_from_json", design_from_json, released);
  module.def("simulate", run_simulation);
  module.def("verify_design", run_verification<Design>);
  module.def("verify_file", run_verification<FilePath>);
}

}  // namespace
}  // namespace lightplan::python

NB_MODULE(_native, module) {
  using namespace lightplan::python;
  // A daemon thread may still hold a design when the interpreter ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(raise_input_error);
  module.def("version", lightplan::version);
  bind_problem(module);
  bind_design(module);
}
