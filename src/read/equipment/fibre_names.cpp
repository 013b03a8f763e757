#include "read/equipment/fibre_names.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

struct FibreClass {
  std::string_view name;    ///< Of the default type that stands for it.
  std::string_view others;  ///< Squeezed, and parted by spaces.
};

constexpr std::array<FibreClass, 3> fibre_classes = {{
    {"SSMF",
     "ssmf smf sm ndsf standard standardsmf singlemode standardsinglemode os2 g652 g652a g652b g652c g652d "
     "g657a g657a1 g657a2 smf28 smf28e smf28ultra allwave pureband 652 652d g657 smf28ull smf28eplus "
     "smf28contour smf28ell allwavezwp allwaveone allwaveflex allwavelowloss esmf bendbright bendbrightxs "
     "fullband futureguidelwp lwp zwp b11 b13 9125 smf9125 standardsinglemodefibre standardsinglemodefiber"},
    {"NZDF",
     "nzdf nzdsf nzds g655 g655a g655b g655c g655d g655e leaf eleaf truewave truewavers truewavereach twrs "
     "teralight teralightultra teralightmetro truewaveclassic truewaveplus truewavexl twc twreach leafep "
     "smfls freelight pureguide 655 g656"},
    {"LOF",
     "lof g654 g654a g654b g654c g654d g654e txf terawave pureadvance vascadeex2000 vascadeex3000 "
     "vascadeex2500 vascadeex1000 ex2000 ex3000 terawaveull terawavescuba pureadvance110 pureadvance125 "
     "zfiber zplus longline 654 654e"},
}};

const FibreClass* class_of(std::string_view name) {
  std::string word = squeezed(name);
  for (const std::string_view source :
       {"itut", "itu", "corning", "ofs", "lucent", "prysmian", "draka", "alcatel", "sumitomo"}) {
    if (word.starts_with(source)) word.erase(0, source.size());
  }
  const auto found = std::ranges::find_if(
      fibre_classes, [&](const FibreClass& fibre) { return is_among(word, fibre.others); });
  return found == fibre_classes.end() ? nullptr : &*found;
}

/// `SSMF (G.652)` and `G.655 LEAF` name one class twice.
const FibreClass* class_of_all_parts(std::string_view name) {
  const FibreClass* whole = class_of(name);
  std::vector<std::string> parts = split_list(name, "()/,");
  if (parts.size() == 1) parts = split_list(name, " ");
  std::erase_if(parts, [](const std::string& part) {
    return is_among(squeezed(part), "itu itut corning ofs fibre fiber");
  });
  if (whole != nullptr || parts.empty()) return whole;
  const FibreClass* first = class_of(parts[0]);
  return std::ranges::all_of(parts, [&](const std::string& part) { return class_of(part) == first; })
             ? first
             : nullptr;
}

template <typename Matches>
const FibreType* only_type(const std::vector<FibreType>& types, const Matches& matches) {
  return std::ranges::count_if(types, matches, &FibreType::name) == 1
             ? &*std::ranges::find_if(types, matches, &FibreType::name)
             : nullptr;
}

}  // namespace

const FibreType* find_fibre_type(std::string_view name, const std::vector<FibreType>& types) {
  const FibreType* type =
      only_type(types, [&](const std::string& own) { return folded(own) == folded(name); });
  if (type == nullptr)
    type = only_type(types, [&](const std::string& own) { return squeezed(own) == squeezed(name); });
  const FibreClass* fibre = class_of_all_parts(name);
  if (type != nullptr || fibre == nullptr) return type;
  type = only_type(types, [&](const std::string& own) { return own == fibre->name; });
  return type != nullptr
             ? type
             : only_type(types, [&](const std::string& own) { return class_of_all_parts(own) == fibre; });
}

bool is_known_fibre(std::string_view name) { return class_of_all_parts(name) != nullptr; }

}  // namespace lightplan::core
