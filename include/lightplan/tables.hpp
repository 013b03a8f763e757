#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "lightplan/common.hpp"

namespace lightplan {

/// Text, a number, or nothing. Several names are written `a|b`, as in a file.
class LIGHTPLAN_API Cell {
 public:
  Cell() = default;
  Cell(std::string text) : text_(std::move(text)) {}
  Cell(const char* text) : text_(text) {}
  /// NaN counts as not given.
  Cell(double number);
  template <typename Whole>
    requires std::is_integral_v<Whole>
  Cell(Whole number) : Cell(static_cast<double>(number)) {}
  Cell(bool yes) : text_(yes ? "yes" : "no") {}

  [[nodiscard]] bool empty() const { return text_.empty(); }
  /// A number has its text too.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::optional<double> number() const { return number_; }
  bool operator==(const Cell&) const = default;

 private:
  std::string text_;
  std::optional<double> number_;
};

/// Cells by their headings, which are those of docs/input.md: `{{"from", "A"}, {"to", "B"}, {"km", 80}}`.
using Row = std::map<std::string, Cell>;

/// Settings of docs/equipment.md by their paths, such as `prices.terminal` and `prices.modules[0].mux`.
/// What is left out has its default.
using EquipmentSettings = std::map<std::string, Cell>;

/// A problem as plain data that may be changed. Nothing is checked until `build`.
struct LIGHTPLAN_API Tables {
  std::string name = "network";
  std::vector<Row> nodes{};  ///< Without any, the links' ends are the nodes.
  std::vector<Row> links{};
  std::vector<Row> huts{};
  std::vector<Row> demands{};
  std::vector<Row> routes{};
  EquipmentSettings equipment{};
  std::vector<Row> paths{};  ///< Of the services that stand.

  // These throw InputError where no row has that `name` or `id`.
  [[nodiscard]] Row& node(std::string_view node_name);
  [[nodiscard]] Row& link(std::string_view id);
  [[nodiscard]] Row& demand(std::string_view id);
  /// With its links. Its demands stay, so that `build` names them and none is lost unseen.
  void remove_node(std::string_view node_name);
  /// With its huts and its route.
  void remove_link(std::string_view id);
  /// With its paths.
  void remove_demand(std::string_view id);

  bool operator==(const Tables&) const = default;
};

}  // namespace lightplan
