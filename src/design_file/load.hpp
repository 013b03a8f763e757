#pragma once

#include <filesystem>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

inline constexpr std::string_view design_format_name = "lightplan-design";
inline constexpr int newest_design_version = 2;

/// A path that names a link, node or hut which the file does not have.
struct UnknownName {
  DemandIndex demand = 0;
  std::string message;
};

/// A design.json as it was read. Its problem is valid, but its plan is unchecked: `open_design` and
/// `verify_file` in design_file/check.hpp go on from here.
struct DesignFile {
  std::string file;
  Design design;
  std::vector<UnknownName> unknown_names;        ///< These demands are left with no path.
  std::vector<std::string> warnings;             ///< Keys that mean nothing to us.
  std::shared_ptr<const nlohmann::json> stated;  ///< The whole file, with the figures that it states.
};

/// Takes the file, or the folder that holds it as design.json. Throws InputError with the key path of every
/// fault in the file's form or in its input.
[[nodiscard]] DesignFile load_design(const std::filesystem::path& path);
/// `file` stands for the text in messages.
[[nodiscard]] DesignFile load_design_from_text(std::string_view text, const std::string& file);

}  // namespace lightplan::core
