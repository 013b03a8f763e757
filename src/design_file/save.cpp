#include "design_file/save.hpp"

#include <nlohmann/json.hpp>

#include "design_file/records.hpp"

namespace lightplan::core {
namespace {

std::string on_one_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_a_line_each(std::string& text, const Json& list, std::string_view indent) {
  text += '[';
  for (std::size_t at = 0; at < list.size(); ++at) {
    text.append(at == 0 ? "\n" : ",\n").append(indent).append(on_one_line(list[at]));
  }
  text += ']';
}

/// A line for each record, and below it one for each entry of its list `inner_key`, if it has that.
void append_records(std::string& text, const std::string& key, std::size_t count,
                    const std::string& inner_key, const std::function<Json(int)>& record_at) {
  text += ",\n  \"" + key + "\": [";
  for (std::size_t at = 0; at < count; ++at) {
    text += at == 0 ? "\n    " : ",\n    ";
    Json record = record_at(static_cast<int>(at));
    if (!record.contains(inner_key)) {
      text += on_one_line(record);
      continue;
    }
    const Json inner = std::move(record[inner_key]);
    record.erase(inner_key);
    text += on_one_line(record);
    text.back() = ',';
    text += '"' + inner_key + "\":";
    append_a_line_each(text, inner, "      ");
    text += '}';
  }
  text += "\n  ]";
}

}  // namespace

std::string design_json(const Design& design, const Assessment& assessment) {
  std::string text;
  Json head = head_record(design, assessment);
  head["cost"] = versioned_cost_json(design, assessment);
  for (const auto& [key, value] : head.items()) {
    text += (text.empty() ? "{\n  \"" : ",\n  \"") + key + "\": ";
    if (key == "bill" || key == "assumptions" || key == "warnings" || key == "findings" || key == "pools" ||
        key == "assumed_risk_groups") {
      append_a_line_each(text, value, "    ");
    } else {
      text += on_one_line(value);
    }
  }
  const int version = format_version_for(design);
  const Network& network = design.problem.network;
  append_records(text, "nodes", network.nodes.size(), "",
                 [&](int node) { return node_record(design, assessment, node); });
  append_records(text, "links", network.links.size(), "huts",
                 [&](int link) { return link_record(design, assessment, link, version); });
  append_records(text, "demands", network.demands.size(), "paths",
                 [&](int demand) { return demand_record(design, assessment, demand, version); });
  text += "\n}\n";
  return text;
}

}  // namespace lightplan::core
