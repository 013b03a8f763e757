#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "read/checks/findings.hpp"

namespace lightplan::core {

/// Gathers the things that one sentence is true of, so that it is said once: `Left out: a, b and 5 more.`
class Remarks {
 public:
  void assume(std::string_view sentence, std::string name) { add(false, sentence, std::move(name)); }
  void warn(std::string_view sentence, std::string name) { add(true, sentence, std::move(name)); }
  void report(Findings& findings) const;

 private:
  struct Subjects {
    bool is_warning = false;
    std::vector<std::string> names;
    std::unordered_set<std::string> seen;
  };

  void add(bool is_warning, std::string_view sentence, std::string name);

  std::map<std::string, Subjects, std::less<>> by_sentence_;
};

}  // namespace lightplan::core
