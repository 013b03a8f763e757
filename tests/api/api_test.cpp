#include <gmock/gmock.h>
#include <unistd.h>

#include <future>
#include <lightplan/lightplan.hpp>
#include <nlohmann/json.hpp>

namespace lightplan {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Problem iberia() { return load(LIGHTPLAN_SOURCE_DIR "/examples/iberia"); }

constexpr DesignOptions by_the_report{.method = Method::sequential};

std::vector<Diagnostic> faults_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.diagnostics();
  }
  return {};
}

TEST(Api, DesignsATriangleThatCanBeCountedByHand) {
  const Problem problem = load_bytes(R"({"nodes": ["A", "B", "C"],
    "edges": [{"source": "A", "target": "B", "km": 50}, {"source": "C", "target": "B", "km": 60},
              {"source": "C", "target": "A", "km": 70}],
    "demands": [{"from": "A", "to": "B", "wavelengths": 10}]})",
                                     "triangle.json");
  EXPECT_EQ(problem.name(), "triangle");
  const Design built = design(problem);
  const Demand demand = built.demands().at(0);
  EXPECT_THAT(demand.paths.at(0).nodes, ElementsAre("A", "B"));
  EXPECT_THAT(demand.paths.at(1).nodes, ElementsAre("A", "C", "B"));
  EXPECT_EQ(demand.paths.at(1).km, 130);
  // Two paths of ten wavelengths, with a terminal at each end.
  EXPECT_EQ(built.cost().by_kind.at("terminals"), 2 * 10 * 2 * 75);
  EXPECT_FALSE(built.has_shortfall());
}

TEST(Api, ResultsAreThoseOfTheDesignFile) {
  const Design built = design(load(LIGHTPLAN_SOURCE_DIR "/examples/europe"),
                              {.method = Method::sequential, .target_minutes = 30});
  const nlohmann::json file = nlohmann::json::parse(built.to_json());
  EXPECT_EQ(built.cost().total, file["cost"]["total"]);
  EXPECT_EQ(nlohmann::json(built.cost().by_kind), file["cost"]["by_kind"]);
  EXPECT_EQ(built.worst_minutes(), file["worst_minutes"]);
  double billed = 0;
  for (const BillLine& line : built.bill()) billed += line.cost;
  EXPECT_NEAR(billed, built.cost().total, 0.01);

  std::size_t amplified = 0;
  for (int at = 0; const Link& link : built.links()) {
    const nlohmann::json& stated = file["links"][at++];
    EXPECT_EQ(stated["from"], link.from);
    EXPECT_EQ(link.load, stated["load"]);
    EXPECT_EQ(link.capacity, stated["capacity"]);
    amplified += link.amplified_huts.size();
  }
  EXPECT_EQ(amplified, file["counts"]["amplified_huts"]);

  int regenerations = 0;
  for (int at = 0; const Demand& demand : built.demands()) {
    const nlohmann::json& stated = file["demands"][at++];
    EXPECT_EQ(demand.unavailability_minutes, stated["unavailability_minutes"]);
    EXPECT_EQ(demand.target_minutes, 30);
    EXPECT_EQ(demand.shortfalls.size(), stated["shortfalls"].size());
    for (int number = 0; const Path& path : demand.paths) {
      const nlohmann::json& stated_path = stated["paths"][number++];
      EXPECT_EQ(path.nodes.back(), demand.to);
      EXPECT_EQ(path.unavailability_minutes, stated_path["unavailability_minutes"]);
      nlohmann::json sites = nlohmann::json::array();
      for (const Site& site : path.regenerate_at) {
        sites.push_back(site.link ? nlohmann::json{{"link", *site.link}, {"hut", site.name}}
                                  : nlohmann::json{{"node", site.name}});
        ++regenerations;
      }
      EXPECT_EQ(sites, stated_path["regenerate_at"]);
    }
  }
  EXPECT_GT(regenerations, 0);
}

TEST(Api, EnumsMeanWhatTheyAreNamed) {
  const Design built = design(iberia(), {.architecture = Architecture::opaque,
                                         .method = Method::sequential,
                                         .lease_when = LeaseWhen::never,
                                         .path_generator = PathGenerator::ilp});
  const nlohmann::json file = nlohmann::json::parse(built.to_json());
  EXPECT_EQ(file["architecture"], "opaque");
  EXPECT_EQ(file["method"], "sequential");
  EXPECT_EQ(file["settings"]["lease_when"], "never");
  EXPECT_EQ(file["settings"]["path_generator"], "ilp");
}

TEST(Api, SavesOpensAndExports) {
  const auto folder =
      std::filesystem::path(testing::TempDir()) / ("lightplan-api-" + std::to_string(getpid()));
  const Design built = design(iberia(), by_the_report);
  EXPECT_EQ(built.save(folder).front(), folder / "design.json");
  EXPECT_EQ(open_design(folder).to_json(), built.to_json());
  EXPECT_TRUE(verify(folder).valid());
  EXPECT_EQ(verify(built).total_cost, built.cost().total);
  EXPECT_THAT(built.export_to(ExportFormat::geojson, folder), ElementsAre(folder / "design.geojson"));
  EXPECT_THAT(built.export_to(ExportFormat::xlsx, folder), ElementsAre(folder / "bill.xlsx"));
  EXPECT_EQ(built.export_to(ExportFormat::gnpy, folder).front(), folder / "network.json");
  EXPECT_THROW(built.save(folder / "design.json" / "below"), InputError);
  std::filesystem::remove_all(folder);
}

TEST(Api, RefusesABrokenDesignAndWarnsOfAStaleOne) {
  const Design built = design(iberia(), by_the_report);
  nlohmann::json file = nlohmann::json::parse(built.to_json());
  file["cost"]["total"] = 1;
  const Design stale = design_from_json(file.dump());
  EXPECT_EQ(stale.cost().total, built.cost().total);
  EXPECT_THAT(stale.warnings().back(), HasSubstr("stale"));
  file["demands"][0]["paths"][0]["links"] = {"LIS-FAR"};
  EXPECT_THROW(std::ignore = design_from_json(file.dump()), InputError);
}

TEST(Api, ErrorsCarryEveryFaultAndItsPlace) {
  const auto faults = faults_of([] { std::ignore = load_bytes("from,to,km\nA,B,-1\nB,C,x\n", "links.csv"); });
  ASSERT_EQ(faults.size(), 2U);
  EXPECT_EQ(faults[1].file, "links.csv");
  EXPECT_EQ(faults[1].row, 3);
  EXPECT_EQ(faults[1].column, "km");
  EXPECT_EQ(faults_of([] { std::ignore = load("any", {.demand_scale = 0, .default_km = -1}); }).size(), 2U);
  EXPECT_EQ(faults_of([] { std::ignore = design(iberia(), {.paths = 0, .gap = 2}); }).size(), 2U);
  EXPECT_THROW(std::ignore = design(load_bytes("from,to,km\nA,B,1\n", "links.csv")), InputError);
  EXPECT_THROW(std::ignore = simulate(design(iberia(), by_the_report), {.years = 0}), InputError);
}

TEST(Api, AStoppedSearchGivesAValidDesign) {
  std::atomic<bool> stop = false;
  const Design built = design(iberia(), {.time_limit_seconds = 1e6},
                              {.on_progress = [&](std::string_view) { stop = true; }, .stop = &stop});
  EXPECT_TRUE(verify(built).valid());
  EXPECT_THAT(built.warnings(), testing::Contains(HasSubstr("interrupted")));
}

TEST(Api, ThreadsShareAProblemAndAgree) {
  const Problem problem = iberia();
  for (const Method method : {Method::joint, Method::sequential}) {
    const auto run = [&] {
      const Design built = design(problem, {.method = method, .threads = 2});
      return std::pair(built.to_json(), simulate(built, {.years = 200}).demands.back().mean_minutes);
    };
    auto first = std::async(std::launch::async, run);
    auto second = std::async(std::launch::async, run);
    EXPECT_EQ(first.get(), second.get());
  }
}

}  // namespace
}  // namespace lightplan
