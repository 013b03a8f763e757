// Uses all that the library of release 1.0.0 offers. It takes the folder of that release's files.
// Structs are filled by position, so that a member that moves is noticed.

#include <cassert>
#include <iostream>
#include <lightplan/lightplan.hpp>

using namespace lightplan;

namespace {

void fill_results() {
  const Cost cost{1, 2, 3, 4, {{"terminals", 5}}};
  assert(cost.total == 1 && cost.leased == 2 && cost.lower_bound == 3 && cost.gap == 4);
  assert(cost.by_kind.at("terminals") == 5);
  const BillLine line{"mux", 1, true, 2, 3, 4};
  assert(line.item == "mux" && line.size == 1 && line.leased && line.quantity == 2 && line.unit_price == 3);
  assert(line.cost == 4);
  const Link link{"L", "A", "B", 1, true, 2, 3, {4}, {"H"}};
  assert(link.id == "L" && link.from == "A" && link.to == "B" && link.km == 1 && link.leased);
  assert(link.load == 2 && link.capacity == 3 && link.fibres[0] == 4 && link.amplified_huts[0] == "H");
  const Path path{{"L"}, {"A"}, {Site{"H", "L"}}, 1, 2, 3};
  assert(path.links[0] == "L" && path.nodes[0] == "A" && path.km == 1 && path.latency_ms == 2);
  assert(path.unavailability_minutes == 3 && path.regenerate_at[0].name == "H");
  assert(path.regenerate_at[0].link == "L");
  const Demand demand{"D", "A", "B", 1, 2, 3, true, {path}, {Shortfall{"kind", "cause", "remedy"}}};
  assert(demand.id == "D" && demand.from == "A" && demand.to == "B" && demand.wavelengths == 1);
  assert(demand.unavailability_minutes == 2 && demand.target_minutes == 3 && demand.meets_target);
  assert(demand.paths.size() == 1 && demand.shortfalls[0].kind == "kind");
  assert(demand.shortfalls[0].cause == "cause" && demand.shortfalls[0].remedy == "remedy");
  const Verification found{{Violation{"rule", "message"}}, {"warning"}, 1};
  assert(!found.valid() && found.violations[0].rule == "rule" && found.violations[0].message == "message");
  assert(found.warnings[0] == "warning" && found.total_cost == 1);
  const Simulation run{1, {SimulatedDemand{"D", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}}};
  const SimulatedDemand& seen = run.demands[0];
  assert(run.years == 1 && seen.id == "D" && seen.formula_minutes == 1 && seen.mean_minutes == 2);
  assert(seen.low_minutes == 3 && seen.high_minutes == 4 && seen.outages_per_year == 5);
  assert(seen.p95_minutes == 6 && seen.p99_minutes == 7 && seen.worst_year_minutes == 8);
  assert(seen.target_minutes == 9 && seen.chance_over_target == 10);
  const InputError error("text", {Diagnostic{"file", 1, "column", "message"}});
  const Diagnostic& fault = error.diagnostics()[0];
  assert(fault.file == "file" && fault.row == 1 && fault.column == "column" && fault.message == "message");
}

template <typename Enum>
bool count_from_zero(std::initializer_list<Enum> values) {
  for (int expected = 0; const Enum value : values) {
    if (static_cast<int>(value) != expected++) return false;
  }
  return true;
}

void name_choices() {
  assert(count_from_zero({Architecture::all_optical, Architecture::opaque}));
  assert(count_from_zero({Method::joint, Method::sequential}));
  assert(count_from_zero({LeaseWhen::needed, LeaseWhen::cheaper, LeaseWhen::never}));
  assert(count_from_zero({PathGenerator::flow, PathGenerator::ilp}));
  assert(count_from_zero({DemandUnit::wavelengths, DemandUnit::gbps, DemandUnit::mbps, DemandUnit::tbps}));
  assert(count_from_zero({DecimalMark::point, DecimalMark::comma}));
  assert(count_from_zero({ExportFormat::gnpy, ExportFormat::geojson, ExportFormat::xlsx, ExportFormat::csv,
                          ExportFormat::html}));
}

Problem read(const std::filesystem::path& stored) {
  const LoadOptions how{
      std::nullopt,   stored / "equipment.toml", DemandUnit::gbps, 2, std::nullopt, true, 10,
      "windows-1252", DecimalMark::point};
  assert(!how.demands && how.equipment && how.demand_unit && how.demand_scale == 2 && how.degrees);
  assert(!how.coordinate_scale_km && how.default_km == 10 && how.encoding && how.decimal);
  const Problem problem = load(stored / "network.xlsx", how);
  assert(problem.name() == "network" && !problem.assumptions().empty() && !problem.summary().empty());
  return problem;
}

void design_and_check(const Problem& problem) {
  constexpr DesignOptions options{Architecture::all_optical,
                                  Method::sequential,
                                  2,
                                  500,
                                  true,
                                  LeaseWhen::needed,
                                  true,
                                  3,
                                  0.05,
                                  false,
                                  PathGenerator::flow,
                                  7,
                                  1,
                                  600};
  static_assert(options.architecture == Architecture::all_optical && options.method == Method::sequential);
  static_assert(options.paths == 2 && options.target_minutes == 500 && options.lease_all_pairs);
  static_assert(options.lease_when == LeaseWhen::needed && *options.channels && options.candidates == 3);
  static_assert(options.gap == 0.05 && !options.relocate_regenerators && options.seed == 7);
  static_assert(options.path_generator == PathGenerator::flow && options.threads == 1);
  static_assert(options.time_limit_seconds == 600);
  const std::atomic<bool> stop = false;
  int stages = 0;
  const Control control{[&](std::string_view) { ++stages; }, &stop};
  assert(control.on_progress && control.stop == &stop);

  const Design made = design(problem, options, control);
  assert(stages > 0 && made.cost().total > 0 && !made.bill().empty() && made.links().size() >= 5);
  assert(made.demands().at(0).wavelengths == 100 && made.worst_minutes() > 0 && !made.summary().empty());
  assert(made.to_html().find("<html") != std::string::npos);
  assert(made.save("out").size() == 3 && verify("out").valid() && verify(made).valid());
  assert(made.export_to(ExportFormat::geojson, "map.geojson").at(0) == "map.geojson");
  assert(design_from_json(made.to_json()).warnings() == made.warnings());

  constexpr SimulationOptions years{30, 5, 3, 1};
  static_assert(years.years == 30 && years.target_minutes == 5 && years.seed == 3 && years.threads == 1);
  assert(simulate(made, years, control).demands.size() == 3);
}

}  // namespace

int main(int argc, char** argv) {
  assert(argc == 2 && version().starts_with("1."));
  const std::filesystem::path stored = argv[1];
  fill_results();
  name_choices();
  design_and_check(read(stored));
  assert(open_design(stored / "shortfalls.json").has_shortfall());
  try {
    [[maybe_unused]] const Problem bad = load_bytes("from,to,km\nA,B,-1\n", "links.csv", {});
  } catch (const InputError& error) {
    const std::runtime_error& plain = error;
    assert(std::string(plain.what()).starts_with("links.csv:2") && error.diagnostics().at(0).column == "km");
    std::cout << "done\n";
  }
}
