#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <utility>

#include "api/extras.hpp"
#include "arguments.hpp"
#include "crossing.hpp"
#include "results.hpp"

// lightplan._native, the private half of the package. python/lightplan/_native.pyi gives its types.

namespace lightplan::python {
namespace {

using FilePath = std::filesystem::path;

/// Problems and designs stay in C++, and all else becomes Python's own.
template <typename Work>
auto answer(const Work& work) {
  auto result = without_gil(work);
  if constexpr (std::is_same_v<decltype(result), Problem>) {
    return result;
  } else {
    return to_python(result);
  }
}

template <auto Get, typename Subject>
nb::object asked(const Subject& subject) {
  return answer([&] { return std::invoke(Get, subject); });
}

/// For a function of a subject and its options.
template <typename Result, typename Subject, typename Options>
auto with_keywords(Result (*function)(const Subject&, const Options&)) {
  return [function](const Subject& subject, const nb::dict& keywords) {
    const auto options = options_of<Options>(keywords);
    return answer([&] { return function(subject, options); });
  };
}

void bind_problem(nb::module_& module) {
  const nb::call_guard<ReleasedGil> released;
  nb::class_<Problem>(module, "Problem")
      .def("name", asked<&Problem::name, Problem>)
      .def("assumptions", asked<&Problem::assumptions, Problem>)
      .def("warnings", asked<&Problem::warnings, Problem>)
      .def("summary", asked<&Problem::summary, Problem>)
      .def("summary_json", asked<&Problem::summary_json, Problem>)
      .def("tables", asked<&Problem::tables, Problem>)
      .def("snapshot", asked<&detail::problem_snapshot, Problem>)
      .def("save", &Problem::save, released)
      .def("save_demands", &Problem::save_demands, released);
  module.def("restored_problem", detail::restored_problem, released);
  module.def("load", with_keywords(load));
  module.def("load_text", [](std::string text, const std::string& name, const nb::dict& keywords) {
    const auto options = options_of<LoadOptions>(keywords);
    return answer([&] { return load_bytes(std::move(text), name, options); });
  });
  module.def("build", [](const nb::dict& tables, const nb::dict& keywords) {
    return with_keywords(build)(tables_from(tables), keywords);
  });
  module.def("generate_network", [](const nb::dict& keywords) {
    const auto options = options_of<RandomNetworkOptions>(keywords);
    return answer([&] { return generate_network(options); });
  });
  module.def("generate_demands", with_keywords(generate_demands));
}

void bind_design(nb::module_& module) {
  const nb::call_guard<ReleasedGil> released;
  nb::class_<Design>(module, "Design")
      .def("name", asked<&Design::name, Design>)
      .def("catalogue", asked<&Design::catalogue, Design>)
      .def("currency", asked<&Design::currency, Design>)
      .def("default_prices", asked<&Design::default_prices, Design>)
      .def("cost", asked<&Design::cost, Design>)
      .def("counts", asked<&Design::counts, Design>)
      .def("bill", asked<&Design::bill, Design>)
      .def("links", asked<&Design::links, Design>)
      .def("demands", asked<&Design::demands, Design>)
      .def("pools", asked<&Design::pools, Design>)
      .def("risk_groups", asked<&Design::risk_groups, Design>)
      .def("findings", asked<&Design::findings, Design>)
      .def("worst_minutes", &Design::worst_minutes)
      .def("has_shortfall", &Design::has_shortfall)
      .def("warnings", asked<&Design::warnings, Design>)
      .def("summary", asked<&Design::summary, Design>)
      .def("summary_json", asked<&Design::summary_json, Design>)
      .def("to_json", asked<&Design::to_json, Design>)
      .def("to_html", asked<&Design::to_html, Design>)
      .def("save", &Design::save, released)
      .def("export_to", [](const Design& built, nb::handle name, const FilePath& path) {
        ExportFormat format{};
        read_argument("format", name, format);
        return without_gil([&] { return built.export_to(format, path); });
      });
  module.def("design", [](const Problem& problem, const nb::dict& keywords) {
    const auto options = options_of<DesignOptions>(keywords);
    return interruptibly([&](const Control& control) { return design(problem, options, control); });
  });
  module.def("check_destination", [](const FilePath& folder) { check_destination(folder); }, released);
  module.def("open_design", open_design, released);
  module.def("design_from_json", design_from_json, released);
}

void bind_studies(nb::module_& module) {
  module.def("verify", [](const Design& built) { return answer([&] { return verify(built); }); });
  module.def("verify", [](const FilePath& path) { return answer([&] { return verify(path); }); });
  module.def("simulate", [](const Design& built, const nb::dict& keywords) {
    const auto options = options_of<SimulationOptions>(keywords);
    return to_python(
        interruptibly([&](const Control& control) { return simulate(built, options, control); }));
  });
  module.def("headroom", [](const Design& built, const nb::dict& keywords) {
    const auto options = options_of<HeadroomOptions>(keywords);
    return to_python(
        interruptibly([&](const Control& control) { return headroom(built, options, control); }));
  });
  module.def("compare", [](const std::vector<std::pair<std::string, const Design*>>& given) {
    std::vector<NamedDesign> designs;
    designs.reserve(given.size());
    for (const auto& [name, built] : given) designs.push_back({name, *built});
    return answer([&] { return compare(designs); });
  });
  module.def("fail", with_keywords(fail));
  module.def("rank_failures", with_keywords(rank_failures));
  module.def("availability", with_keywords(availability));
  module.def("path_availability", with_keywords(path_availability));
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
  bind_studies(module);
}
