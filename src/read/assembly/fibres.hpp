#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Turns what a draft says of its fibre into the losses and fibre types of the model.
class FibreSettler {
 public:
  FibreSettler(const Equipment& equipment, Findings& findings) : equipment_(equipment), findings_(findings) {}

  /// `entry.huts` must be the link's own, in their order.
  void settle(const DraftLink& entry, Link& link);
  /// Says what was assumed for all the links so far.
  void note_assumptions(const std::vector<Link>& links);

 private:
  const FibreType* type_named(const std::string& name, const Origin& origin);
  std::string noisiest_of(const std::vector<std::string>& names, const Origin& origin);

  const Equipment& equipment_;
  Findings& findings_;
  std::map<std::string, const FibreType*> types_;  ///< By the input's name; null for an unknown one.
  int mixed_sections_ = 0;
};

}  // namespace lightplan::core
