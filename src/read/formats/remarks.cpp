#include "read/formats/remarks.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace lightplan::core {

void Remarks::add(bool is_warning, std::string_view sentence, std::string name) {
  Subjects& subjects = by_sentence_[std::string(sentence)];
  subjects.is_warning = is_warning;
  if (subjects.seen.insert(name).second) subjects.names.push_back(std::move(name));
}

void Remarks::report(Findings& findings) const {
  for (const auto& [sentence, subjects] : by_sentence_) {
    std::string text = fmt::format("{}: {}.", sentence, list_of(subjects.names));
    subjects.is_warning ? findings.warn(std::move(text)) : findings.assume(std::move(text));
  }
}

}  // namespace lightplan::core
