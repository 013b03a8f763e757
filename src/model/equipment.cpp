#include "model/equipment.hpp"

namespace lightplan::core {

std::vector<LinkBudget> report_link_budgets() {
  return {{100, 24}, {102, 23}, {104, 22}, {106, 21}, {108, 20}, {110, 19}, {112, 18}, {114, 17},
          {116, 16}, {118, 15}, {120, 14}, {122, 13}, {124, 12}, {126, 11}, {128, 10}, {130, 9},
          {134, 8},  {138, 7},  {142, 6},  {146, 5},  {150, 4},  {154, 3},  {158, 2},  {162, 1}};
}

}  // namespace lightplan::core
