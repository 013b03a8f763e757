#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

/// When equipment comes. Stages compare by time: what is installed, and then each year's purchases.
struct Stage {
  bool is_new = true;
  std::optional<int> year;

  [[nodiscard]] static Stage installed() { return {.is_new = false}; }
  auto operator<=>(const Stage&) const = default;
};

/// Of its carriers.
[[nodiscard]] inline Stage stage_of(const Demand& demand) { return {!demand.installed, demand.year}; }
[[nodiscard]] Stage stage_of_fibre(const Design& design, LinkIndex link, int fibre);

/// The years in which a service is added, rising.
[[nodiscard]] std::vector<int> years_of(const Network& network);
[[nodiscard]] bool has_installed(const Network& network);
/// Whether anything is installed, reserved or dated, so that some paths must fit around what is there.
[[nodiscard]] bool grows_in_stages(const Network& network);

/// What is worth 1 in `base_year`, when it is paid in `year`.
[[nodiscard]] double discount_factor(const Settings& settings, int base_year, int year);

}  // namespace lightplan::core
