#include "read/formats/sndlib/entries.hpp"

#include "read/formats/stated_unit.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

void SndlibEntries::add_node(const Origin& origin, std::string name, std::optional<Point> point) {
  draft_.nodes.push_back({.origin = origin, .key = std::move(name), .point = point});
  reading_.findings.check_limit(origin, draft_.nodes.size(), limits::nodes, "nodes");
}

void SndlibEntries::add_link(SndlibLink link) {
  if (link.has_capacity)
    remarks_.warn("Pre-installed capacity is not read, so all equipment is bought for", in_quotes(link.id));
  draft_.links.push_back({.origin = link.origin,
                          .from = std::move(link.from),
                          .to = std::move(link.to),
                          .listing = Listing::one_way,
                          .link = {.id = std::move(link.id)}});
  reading_.findings.check_limit(link.origin, draft_.links.size(), 2 * limits::links, "links");
}

void SndlibEntries::add_demand(SndlibDemand demand) {
  if (!reading_.wants_demands) return;
  Findings& findings = reading_.findings;
  const double value = findings.required_number(demand.origin, "demand value", demand.value, valid::traffic);
  double routing_unit =
      findings.number(demand.origin, "routing unit", demand.routing_unit, {0, 1e12}).value_or(1);
  if (routing_unit == 0) routing_unit = 1;  // Generators write 0 for none.
  if (routing_unit != 1) findings.assume("A demand's size is its value times its routing unit.");
  if (plain_number(demand.most_hops) > 0)
    remarks_.warn("A limit on a path's links is not kept for", in_quotes(demand.id));
  draft_.demands.push_back({.origin = demand.origin,
                            .from = std::move(demand.from),
                            .to = std::move(demand.to),
                            .amount = value * routing_unit,
                            .demand = {.id = std::move(demand.id)}});
  findings.check_limit(demand.origin, draft_.demands.size(), 2 * limits::demands, "demands");
}

void SndlibEntries::note_admissible_paths() {
  if (reading_.wants_demands)
    reading_.findings.warn("The admissible paths are not read: a demand may take any path.");
}

Draft SndlibEntries::finish(Coordinates coordinates, std::string_view unit) {
  draft_.coordinates = coordinates;
  draft_.lists_nodes = !draft_.nodes.empty();
  apply_stated_unit(unit, draft_.demands, reading_);
  if (!draft_.links.empty())
    reading_.findings.assume("The links' modules and costs are not read: those of the equipment count.");
  remarks_.report(reading_.findings);
  return std::move(draft_);
}

}  // namespace lightplan::core
