#include "design_file/spans.hpp"

#include <algorithm>
#include <iterator>

namespace lightplan::core {
namespace {

/// Of the sections [first, end) that have no loss of their own. The link's last section never has one.
int sections_without_loss(const Link& link, int first, int end) {
  int count = 0;
  for (int at = first; at < end; ++at) count += at == std::ssize(link.huts) || !link.huts[at].loss_db ? 1 : 0;
  return count;
}

LossSource loss_source_of(const Link& link, int first, int end, int open_in_link) {
  const int open = sections_without_loss(link, first, end);
  if (open == 0) return LossSource::measured;
  if (link.loss_db) return open == open_in_link ? LossSource::measured : LossSource::share_of_link;
  return open == end - first ? LossSource::assumed : LossSource::partly_assumed;
}

std::vector<Glass> glass_between(const Link& link, std::vector<HutIndex> last_sections,
                                 const Equipment& equipment) {
  const std::vector<Section> sections = sections_of(link, equipment);
  const int count = static_cast<int>(sections.size());
  const int open_in_link = sections_without_loss(link, 0, count);
  last_sections.push_back(count - 1);
  std::vector<Glass> all;
  int at = 0;
  for (const int last : last_sections) {
    Glass& glass = all.emplace_back(Glass{.source = loss_source_of(link, at, last + 1, open_in_link)});
    std::vector<int> types;
    for (; at <= last; ++at) {
      const Section& section = sections[at];
      glass.loss_db += section.loss_db;
      if (std::ranges::count(types, section.fibre_type) > 0) continue;
      glass.fibre_type += (types.empty() ? "" : " + ") + equipment.fibre_types[section.fibre_type].name;
      types.push_back(section.fibre_type);
    }
  }
  return all;
}

}  // namespace

std::vector<Glass> glass_of_spans(const Link& link, const Line& line, const Equipment& equipment) {
  return glass_between(link, line.huts, equipment);
}

Glass glass_of_link(const Link& link, const Equipment& equipment) {
  return glass_between(link, {}, equipment).front();
}

}  // namespace lightplan::core
