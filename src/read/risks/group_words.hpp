#pragma once

#include <string>
#include <string_view>
#include <vector>

// What people type where the name of a risk group or the id of a cable should stand.
namespace lightplan::core {

enum class GroupWord {
  name,
  nothing,      ///< `-`, `none`: there is no group.
  placeholder,  ///< `TBD`, `?`: the group is not known.
  zero,         ///< A placeholder too, unless the groups are counted from 0.
  kind,         ///< `Own`, `Aerial`, `G.652`: what the duct or cable is like, and not which it is.
};

[[nodiscard]] GroupWord group_word_of(std::string_view text);

/// The form of a code, with `#` for each number: `D-#` for `D-12`. Empty for what is no code: a name that has
/// no digit and is no single letter.
[[nodiscard]] std::string code_form(std::string_view name);

/// Its words and numbers, however they are parted, cased or padded: `duct` and `7` for `Duct-07`.
[[nodiscard]] std::vector<std::string> name_tokens(std::string_view name);

}  // namespace lightplan::core
