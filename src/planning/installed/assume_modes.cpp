#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "optics/lightpaths.hpp"
#include "planning/installed/assumptions.hpp"
#include "planning/sequential/sequential.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

int known_carriers(const KnownPath& known) {
  int in_blocks = static_cast<int>(known.frequency_thz.size());
  for (const Block& block : known.blocks) in_blocks += block.wavelengths;
  return std::max(in_blocks, known.carriers.value_or(0));
}

class PathGuesser {
 public:
  PathGuesser(Design& design, const Control& control)
      : design_(design),
        equipment_(design.problem.equipment),
        control_(control),
        modes_(modes_of(equipment_)),
        lines_(lines_of(design)) {}

  /// Without its blocks. `lit` is the demand's first path, if this is a later one.
  Path path_of(DemandIndex demand, const KnownPath& known, const Path* lit) {
    const double gbps = gbps_of(design_.problem.network.demands[demand], equipment_);
    // A path whose route is given, with its mode or its frequency, is taken at its word: where it does not
    // reach, that is a finding, which assumed regenerators would hide.
    const bool is_taken_whole =
        known.regenerate_at || (!design_.problem.network.demands[demand].paths_assumed &&
                                (known.mode || !known.frequency_thz.empty() || !known.blocks.empty()));
    std::optional<std::pair<Merit, Path>> best;
    for (ModeIndex mode = 0; mode < std::ssize(modes_); ++mode) {
      if (known.mode.value_or(mode) != mode) continue;
      Path path{known.links,
                known.regenerate_at.value_or(std::vector<Site>()),
                {},
                mode,
                std::max(known_carriers(known), carriers_for(gbps, modes_[mode])),
                known.restores && lit != nullptr};
      if (known.regenerate_at && (known.mode || modes_.size() == 1)) return path;
      if (!is_taken_whole && excess_of(demand, path) > 1) regenerate(demand, path);
      const double price = 2 * modes_[mode].terminal_price +
                           static_cast<double>(path.regenerate_at.size()) * modes_[mode].regenerator_price;
      const Merit merit{
          .cannot_be_retuned = path.restores && (modes_[mode].transponder != modes_[lit->mode].transponder ||
                                                 path.carriers > lit->carriers),
          .lacks_carriers = known_carriers(known) > 0 && path.carriers > known_carriers(known),
          .excess = std::max(1.0, excess_of(demand, path)),
          .cost = path.carriers * price,
          .slots = path.carriers * modes_[mode].slots};
      if (!best || merit < best->first) best.emplace(merit, std::move(path));
    }
    if (!known.mode && modes_.size() > 1) modes_assumed_.push_back(demand);
    if (!known.regenerate_at && !best->second.regenerate_at.empty()) regenerators_assumed_.push_back(demand);
    return std::move(best->second);
  }

  /// A block's fibres stay empty where they are not known.
  void add_blocks(DemandIndex demand, const KnownPath& known, Path& path) {
    path.blocks = known.blocks;
    for (const double thz : known.frequency_thz)
      path.blocks.push_back({1, {}, {first_slot_at(demand, thz, path.mode)}});
    if (path.blocks.empty()) return;
    const std::size_t segments = trace_of(demand, path).lightpaths.size();
    int carriers = 0;
    for (Block& block : path.blocks) {
      if (block.first_channels.size() == 1)
        block.first_channels.resize(segments, block.first_channels.front());
      if (block.first_channels.size() != segments) refuse_channels(demand, block, segments);
      carriers += block.wavelengths;
    }
    if (carriers < path.carriers) neighbours_assumed_.push_back(demand);
    path.blocks.back().wavelengths += path.carriers - carriers;
  }

  void note_assumptions() {
    note_assumed(design_, modes_assumed_, "a mode is not given, and the cheapest that reaches is assumed");
    note_assumed(design_, regenerators_assumed_,
                 "regenerators are assumed where the light would not reach without");
    note_assumed(design_, neighbours_assumed_,
                 "there are more carriers than frequencies, and the rest are assumed just above the last");
    note_assumed(design_, off_grid_,
                 "a frequency is off the grid for its mode, and the nearest slots are assumed");
  }

 private:
  /// What speaks against a mode, the gravest first.
  struct Merit {
    bool cannot_be_retuned = false;
    bool lacks_carriers = false;
    double excess = 1;
    double cost = 0;
    int slots = 0;
    auto operator<=>(const Merit&) const = default;
  };

  [[nodiscard]] Trace trace_of(DemandIndex demand, const Path& path) const {
    return trace_path(design_, lines_, design_.problem.network.demands[demand].from, path);
  }

  /// The most that a segment gathers, as a share of the mode's limit.
  [[nodiscard]] double excess_of(DemandIndex demand, const Path& path) const {
    const Impairment& limit = modes_[path.mode].limit;
    double most = limit.noise > 0 ? 0 : infinite;
    for (const Lightpath& segment : trace_of(demand, path).lightpaths) {
      const Impairment& gathered = segment.impairment;
      most = std::max({most, gathered.noise / limit.noise, gathered.pmd_ps2 / limit.pmd_ps2,
                       gathered.dispersion_ps_nm / limit.dispersion_ps_nm});
    }
    return most;
  }

  void regenerate(DemandIndex demand, Path& path) {
    if (!data_) {
      Design links_alone = Standing::nothing_of(design_.problem, design_.settings).design;
      links_alone.plan.links = design_.plan.links;
      standing_.emplace(std::move(links_alone));
      problem_ = standing_->problem_with(design_.problem.network.demands);
      data_.emplace(problem_, design_.settings, control_, Circumstances{&*standing_});
    }
    if ((modes_along(data_->safest_links, path.links) & only_mode(path.mode)) == 0) return;
    path.regenerate_at =
        regenerated_late(*data_, data_->safest_links, demand, path.links, {path.mode, path.carriers})
            .regenerators;
  }

  int first_slot_at(DemandIndex demand, double thz, ModeIndex mode) {
    constexpr double slack_slots = 0.1;
    const double exact = 1 + (thz - equipment_.first_channel_thz) * 1000 / equipment_.channel_spacing_ghz -
                         (modes_[mode].slots - 1) / 2.0;
    const double nearest = std::floor(exact + 0.5 - slack_slots / 2);
    if (std::abs(exact - nearest) > slack_slots) off_grid_.push_back(demand);
    return static_cast<int>(nearest);
  }

  [[noreturn]] void refuse_channels(DemandIndex demand, const Block& block, std::size_t segments) const {
    const Network& network = design_.problem.network;
    throw InputError(
        fmt::format("A path of {} has {} segments, but the table of paths gives it {} first_channels. Check "
                    "its regenerate_at, and {}.",
                    label(network, network.demands[demand]), segments, block.first_channels.size(),
                    naming_options("--architecture")));
  }

  Design& design_;
  const Equipment& equipment_;
  const Control& control_;
  std::vector<Mode> modes_;
  std::vector<Line> lines_;
  // Only where regenerators must be placed.
  std::optional<Standing> standing_;
  Problem problem_;
  std::optional<ProblemData> data_;
  std::vector<DemandIndex> modes_assumed_;
  std::vector<DemandIndex> regenerators_assumed_;
  std::vector<DemandIndex> neighbours_assumed_;
  std::vector<DemandIndex> off_grid_;
};

}  // namespace

void assume_modes(Design& design, const Control& control) {
  PathGuesser guesser(design, control);
  std::vector<Demand>& demands = design.problem.network.demands;
  for (DemandIndex demand = 0; demand < std::ssize(demands); ++demand) {
    std::vector<Path>& paths = design.plan.demands.emplace_back().paths;
    for (const KnownPath& known : std::exchange(demands[demand].known_paths, {}))
      guesser.add_blocks(
          demand, known,
          paths.emplace_back(guesser.path_of(demand, known, paths.empty() ? nullptr : paths.data())));
  }
  guesser.note_assumptions();
}

}  // namespace lightplan::core
