#include "read/risks/box_index.hpp"

// Boost.Geometry 1.74 includes headers that Boost itself has deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <algorithm>
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <utility>

namespace lightplan::core {

struct BoxIndex::Tree {
  using Corner = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
  using Box = boost::geometry::model::box<Corner>;
  using Entry = std::pair<Box, std::size_t>;

  static Box box_of(const SpaceBox& box) {
    return {{box.low[0], box.low[1], box.low[2]}, {box.high[0], box.high[1], box.high[2]}};
  }

  explicit Tree(const std::vector<Entry>& entries) : packed(entries) {}

  boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16>> packed;
};

BoxIndex::BoxIndex(const std::vector<SpaceBox>& boxes) {
  std::vector<Tree::Entry> entries;
  entries.reserve(boxes.size());
  for (const SpaceBox& box : boxes) entries.emplace_back(Tree::box_of(box), entries.size());
  tree_ = std::make_unique<const Tree>(entries);
}

BoxIndex::~BoxIndex() = default;

std::vector<std::size_t> BoxIndex::meeting(const SpaceBox& box) const {
  std::vector<std::size_t> found;
  const auto take = [&](const Tree::Entry& entry) { found.push_back(entry.second); };
  tree_->packed.query(boost::geometry::index::intersects(Tree::box_of(box)),
                      boost::make_function_output_iterator(take));
  std::ranges::sort(found);
  return found;
}

}  // namespace lightplan::core
