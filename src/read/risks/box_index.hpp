#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace lightplan::core {

/// Km from the Earth's centre. Space has no seam at the 180th meridian, and does not stretch at the poles.
using SpacePoint = std::array<double, 3>;

struct SpaceBox {
  SpacePoint low{};
  SpacePoint high{};
};

/// An R-tree. It keeps Boost.Geometry's headers to one file.
class BoxIndex {
 public:
  /// O(n log n).
  explicit BoxIndex(const std::vector<SpaceBox>& boxes);
  BoxIndex(const BoxIndex&) = delete;
  BoxIndex& operator=(const BoxIndex&) = delete;
  ~BoxIndex();

  /// The positions of the boxes that meet this one, rising.
  [[nodiscard]] std::vector<std::size_t> meeting(const SpaceBox& box) const;

 private:
  struct Tree;
  std::unique_ptr<const Tree> tree_;
};

}  // namespace lightplan::core
