#pragma once

#include <optional>
#include <string_view>

// What a carrier's lists of sites and spans say, in the field's words.
namespace lightplan::core {

/// What a file calls a site. Those after `node` lie inside a link, and `chain_spans` puts them there.
enum class SiteKind {
  unstated,
  node,
  hut,
  amplifier,    ///< A hut that is listed as an amplifier's site.
  regenerator,  ///< Such a hut that can hold regenerators too.
  joint,        ///< Fibres are only spliced or patched there.
};

/// Reads a site's type: `ROADM`, `ILA`, `In-line amplifier`, `Splice`. `ILA + OADM` is a node.
[[nodiscard]] std::optional<SiteKind> site_kind_named(std::string_view type);

/// `Limburg ILA`, but not `La Coruña`.
[[nodiscard]] bool is_named_like_a_hut(std::string_view name);

enum class Tenure { in_hand, on_offer };

/// Reads `owned`, `IRU`, `leased` and their like.
[[nodiscard]] std::optional<Tenure> tenure_named(std::string_view text);

/// Whether a heading, a key or a table's name looks as if what it holds would change a design.
[[nodiscard]] bool bears_on_design(std::string_view heading);
/// Whether it is one of those that only describe a row: `Customer`, `Notes`.
[[nodiscard]] bool only_describes(std::string_view heading);

}  // namespace lightplan::core
