#pragma once

#include <string_view>
#include <vector>

#include "model/equipment.hpp"

namespace lightplan::core {

/// The one of `types` that a user means: by its name in any spelling, or else by its ITU-T class or a trade
/// name, where only one type is of that class. Null otherwise.
[[nodiscard]] const FibreType* find_fibre_type(std::string_view name, const std::vector<FibreType>& types);

/// Whether `name` is an ITU-T class or a trade name of fibre.
[[nodiscard]] bool is_known_fibre(std::string_view name);

}  // namespace lightplan::core
