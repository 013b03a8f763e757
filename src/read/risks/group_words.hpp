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

/// Whether two names may mean one thing: one holds the other, both start with one code, as `C7:1` and `C7:2`
/// do, or one only refers to something else.
[[nodiscard]] bool are_partly_the_same(const std::string& one, const std::string& other);

/// `c7` for `C7:1` and `C7 west`. Empty where nothing follows the first number, or only more of a serial
/// number, as in `FO-2019-004`.
[[nodiscard]] std::string leading_code(std::string_view name);

}  // namespace lightplan::core
