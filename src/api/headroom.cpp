#include "planning/headroom.hpp"

#include <nlohmann/json.hpp>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "read/text/look_up.hpp"
#include "write/terminal/headroom.hpp"

namespace lightplan {
namespace {

std::optional<std::pair<core::NodeIndex, core::NodeIndex>> pair_named(const HeadroomOptions& options,
                                                                      const core::Network& network) {
  if (!options.from_node && !options.to_node) return std::nullopt;
  if (!options.from_node || !options.to_node)
    throw core::InputError(core::naming_options("Give --from and --to together."));
  core::Findings findings;
  const std::vector<int> from =
      core::look_up({*options.from_node}, network.nodes, &core::Node::name, "node", findings);
  const std::vector<int> to =
      core::look_up({*options.to_node}, network.nodes, &core::Node::name, "node", findings);
  findings.throw_if_faulty();
  if (from == to) throw core::InputError(core::naming_options("--from and --to are the same node."));
  return std::pair(from.front(), to.front());
}

}  // namespace

Headroom headroom(const Design& design, const HeadroomOptions& options, const Control& control) {
  return detail::with_public_errors([&] {
    detail::check_options(options);
    const core::AssessedDesign& built = detail::Access::core_of(design);
    core::Design planned = built.design;
    planned.settings.threads = options.threads;
    const core::Headroom room =
        core::headroom_of(planned, built.assessment, pair_named(options, planned.problem.network),
                          detail::core_control(control));
    return Headroom{room.growth, room.pair ? std::optional(room.pair->gbps) : std::nullopt,
                    detail::report_of(core::headroom_text(planned, built.assessment, room),
                                      core::headroom_json(planned, built.assessment, room))};
  });
}

}  // namespace lightplan
